(** * Automata that meet the hypotheses of the reduction to universal automata *)

From Coq Require Import Arith Bool Lia List Classical FunctionalExtensionality.
From HistDet Require Import Automata Games Runs Strategies Simulation Examples.
From HistDet.Definitions Require Import Universal.
From HistDet.Universal Require Import Counting.

(** ** Eve wins the 1-token game on [persistence], and Adam the HD game *)

Lemma persistence_buchi : buchi persistence.
Proof. intros [] a c q; simpl; tauto. Qed.

Lemma persistence_accepts w : accepts persistence w <-> eventually_always (fun i => w i = true).
Proof.
  split.
  - intros [r [Hrun Hoften]%(buchi_accepting_run _ _ _ persistence_buchi)].
    destruct (Hoften 0) as (n & _ & Hc). exists n. intros i Hi.
    enough (H : w i = true /\ target (r i) = true) by easy.
    induction Hi as [|i _ [_ IH]]; [specialize (Hrun n)|specialize (Hrun (S i))];
      unfold legal in Hrun.
    + destruct (state_at persistence r n); simpl in Hrun; [easy|lia].
    + simpl in Hrun. now rewrite IH in Hrun.
  - intros [n Hn]. exists (fun i => Move (if n <? i then 2 else 1) (n <? S i)).
    apply (buchi_accepting_run _ _ _ persistence_buchi). split.
    + intros i. unfold legal. replace (state_at _ _ i) with (n <? i) by now destruct i.
      simpl. destruct (Nat.ltb_spec n i); [|easy]. rewrite Nat.ltb_lt, Hn; repeat split; lia.
    + intros m. exists (S n + m). split; [lia|]. simpl.
      now destruct (Nat.ltb_spec n (S (n + m))); [|lia].
Qed.

Lemma persistence_not_universal : ~ universal persistence.
Proof.
  intros H. destruct (proj1 (persistence_accepts _) (H (fun _ => false))) as [n Hn].
  now specialize (Hn n (le_n n)).
Qed.

(** She follows Adam's token, one round late. *)
Lemma persistence_one_token : wins_token_game 1 persistence.
Proof.
  apply one_token_game, (step_ahead_simulates_intro _ _ (fun _ r n =>
    Move (if state_at persistence r (pred n) then 2 else 1) (state_at persistence r n))).
  - intros _ _ r r' n _ H. rewrite !(state_at_agree persistence r r'); try easy.
    apply (agree_le _ _ _ _ H). lia.
  - intros w r. rewrite !(buchi_accepting_run _ _ _ persistence_buchi). intros [Hrun Hoften]. split.
    + intros [|i]; [easy|]. pose proof (Hrun i) as Hnow. specialize (Hrun (S i)).
      unfold legal in *. simpl in *. destruct (state_at persistence r i); [|easy].
      destruct Hnow as (_ & _ & Htarget). now rewrite Htarget in *.
    + intros n. destruct (Hoften n) as (i & Hi & Hc). exists (S i). split; [lia|].
      specialize (Hrun i). unfold legal in Hrun. simpl in *.
      destruct (state_at persistence r i); [easy|lia].
Qed.

(** He waits in [None] for her guess, refutes it with one [false], and goes on with [true]. *)
Definition refuter : transducer bool bool (option bool) := {|
  first_memory := None;
  next_letter m := match m with None => true | Some a => a end;
  next_memory m (e : move bool) :=
    match m with None => if target e then Some false else None | _ => Some true end
|}.

Lemma persistence_adam_wins : adam_wins_with_finite_memory persistence.
Proof.
  exists _, refuter. split; [apply finite_option, finite_bool|]. intros r. split.
  - apply persistence_accepts. unfold spelled.
    destruct (classic (exists n a, memory_at refuter r n = Some a)) as [(n & a & Hn)|Hwaits].
    + exists (S n). intros i Hi. replace (memory_at refuter r i) with (Some true); [easy|].
      induction Hi as [|i _ IH]; simpl; [now rewrite Hn|now rewrite <- IH].
    + exists 0. intros i _. destruct (memory_at refuter r i) eqn:Hi; [exfalso; eauto|easy].
  - intros [Hrun Hoften]%(buchi_accepting_run _ _ _ persistence_buchi).
    assert (Hwaits : forall i, memory_at refuter r i = None /\ state_at persistence r i = false).
    { induction i as [|i [IH _]]; [easy|]. specialize (Hrun (S i)). unfold legal, spelled in Hrun.
      simpl in *. rewrite IH in *. now destruct (target (r i)). }
    destruct (Hoften 0) as (i & _ & Hc). specialize (Hrun i). unfold legal in Hrun.
    rewrite (proj2 (Hwaits i)) in Hrun. simpl in Hrun. lia.
Qed.

(** ** Adam wins on a semantically deterministic automaton too *)

Lemma two_booleans : at_most 2 bool.
Proof. exists (true :: false :: nil). split; [easy|]. intros []; simpl; auto. Qed.

(** He remembers her state, and plays the other letter. *)
Lemma guess_adam_wins : adam_wins_with_finite_memory Specimens.Guess.A.
Proof.
  exists bool, {| first_memory := true; next_letter := negb; next_memory _ e := target e |}.
  split; [apply finite_bool|]. intros r. split; [apply (Guess.universal true)|].
  intros [Hrun Hoften]%buchi_accepting_run; [|apply clique_buchi].
  destruct (Hoften 0) as (i & _ & Hc). rewrite (Hrun i) in Hc. unfold spelled in Hc.
  destruct i; simpl in Hc; [easy|]. now rewrite eqb_negb2 in Hc.
Qed.

(** ** With one letter there is nothing to guess *)

Lemma one_letter_hd {Q} (A : automaton unit Q) : history_deterministic A.
Proof.
  destruct (classic (exists w, accepts A w)) as [(w & r & Hr)|Hempty].
  - apply (history_deterministic_intro A (fun _ => r)); [easy|]. intros w' _.
    replace w' with w; [exact Hr|]. extensionality i. now destruct (w i), (w' i).
  - exists (fun _ _ => Move 0 (initial A)). intros w Hw. exfalso. eauto.
Qed.

Lemma free_choice_buchi : buchi free_choice.
Proof. now right. Qed.

Lemma free_choice_sd : semantically_deterministic free_choice.
Proof.
  split; intros _; exists (fun _ => Move 2 true);
    (apply buchi_accepting_run; [apply free_choice_buchi|]); (split; [easy|]);
    intros n; now exists n.
Qed.

Lemma free_choice_nondeterministic : ~ deterministic free_choice.
Proof. intros H. now destruct (H true tt 2 true 2 false). Qed.
