(** * The Joker game does not characterise HD parity automata

    The paper's automaton with two states and priorities 1, 2 and 3. *)

From Coq Require Import Arith Lia Classical.
From HistDet Require Import Automata Games Runs Strategies.
From HistDet.Definitions Require Export Specimens.

Module TwoStates.
  Import Specimens.TwoStates.

  (** The run from [x] that moves to [goal i] in round [i]. *)
  Definition visit (x : state) (w : word letter) (goal : word state) : run state :=
    fun i => Move (label (prepend x goal i) (w i) (goal i)) (goal i).

  Lemma visit_is_run x w goal : is_run (from A x) w (visit x w goal).
  Proof. now intros []. Qed.

  Lemma settles x w y :
    infinitely_often (fun i => label y (w i) y = 2) -> accepts (from A x) w.
  Proof.
    intros Hoften. exists (visit x w (fun _ => y)). split; [apply visit_is_run|].
    apply (parity_tail (fun i => label y (w i) y) _ 1 1); [easy|].
    exists 2. split; [now exists 1|]. split; [exact Hoften|].
    exists 0. intros i _. destruct y, (w i); simpl; lia.
  Qed.

  Lemma universal x w : accepts (from A x) w.
  Proof.
    destruct (classic (infinitely_often (fun i => label p (w i) p = 2)))
      as [H|[n H]%not_infinitely_often]; [exact (settles x w p H)|].
    apply (settles x w q). intros m. exists (n + m). split; [lia|].
    specialize (H (n + m)). destruct (w (n + m)); simpl in *; lia.
  Qed.

  Lemma is_complete : complete A.
  Proof. intros x l. now exists (label x l x), x. Qed.

  Lemma is_semantically_deterministic : semantically_deterministic A.
  Proof. split; intros _; apply universal. Qed.

  (** Adam picks [a] when Eve is in [p], and [b] when she is in [q]. *)
  Lemma not_hd : ~ history_deterministic A.
  Proof.
    intros [s Hs].
    destruct (word_against A s (fun x => match x with p => a | q => b end)) as [w Hw].
    destruct (Hs w (universal p w)) as (Hrun & c & [half Heven] & Hoften & _).
    destruct (Hoften 0) as (i & _ & Hc). rewrite (Hrun i), (Hw i) in Hc.
    destruct (state_at A (resolve s w) i), (target (resolve s w i)); simpl in Hc; lia.
  Qed.

  Lemma accepting_run_stays x w r :
    accepting_run (from A x) w r -> eventually_always (fun i => target (r (S i)) = target (r i)).
  Proof.
    intros (Hrun & c & [half Heven] & Hoften & n & Hmax).
    assert (Hc : c <= 3).
    { destruct (Hoften 0) as (i & _ & <-). rewrite (Hrun i).
      destruct (state_at _ r i), (w i), (target (r i)); simpl; lia. }
    exists n. intros i Hi. specialize (Hmax (S i)). simpl in Hmax.
    rewrite (Hrun (S i)) in Hmax. simpl in Hmax.
    destruct (target (r i)), (w (S i)), (target (r (S i))); simpl in Hmax; easy || lia.
  Qed.

  (** Eve moves to the state where Adam's token stands. *)
  Definition chase (w : word letter) (x : word (bool * move state)) : run state :=
    visit p w (state_at A (fun i => snd (x i))).

  Lemma chase_step_causal : step_causal chase.
  Proof.
    intros w w' x x' n Hw Hx. unfold chase, visit. rewrite Hw by lia.
    destruct n as [|[|n]]; cbn [prepend state_at]; now rewrite ?Hx by lia.
  Qed.

  Lemma wins_joker : wins_joker_game A.
  Proof.
    destruct (step_causal_strategy (false, Move 0 p) chase chase_step_causal) as [s Hs].
    exists s. intros w joker r n. rewrite Hs. intros eve _ _ Hr.
    split; [apply (visit_is_run p)|].
    destruct (accepting_run_stays _ _ _ Hr) as [k Hstays]. destruct Hr as [Hrun Hparity].
    apply (parity_tail _ _ (2 + k) (2 + n + k)) with (2 := Hparity). intros i. simpl.
    rewrite (Hrun (S (S (k + i)))). simpl.
    rewrite (Hstays (S (k + i))), (Hstays (k + i)) at 1 by lia.
    specialize (Hstays (k + i)). unfold suffix in *.
    rewrite !Nat.add_succ_r, !Nat.add_assoc in *. now rewrite ?Hstays by lia.
  Qed.
End TwoStates.
