(** * A won 2-token game keeps Eve on dominant transitions

    Eve plays against three tokens, by nesting her strategy against two: Adam's
    token, and two that shadow her own.  At any time the shadows could set off
    by themselves, so each of her moves is dominant and leads to a state from
    which she wins the 2-token game again. *)

From Coq Require Import Arith Lia List FunctionalExtensionality.
From HistDet Require Import Automata Games Runs Strategies Dominance.
Import ListNotations.

(** ** Continuing a prefix *)

Definition splice {X} (n : nat) (x y : word X) : word X :=
  fun i => if i <? n then x i else y (i - n).

Lemma splice_before {X} n (x y : word X) : agree n (splice n x y) x.
Proof. intros i Hi%Nat.ltb_lt. unfold splice. now rewrite Hi. Qed.

Lemma splice_after {X} n (x y : word X) i : splice n x y (n + i) = y i.
Proof. unfold splice. destruct (Nat.ltb_spec (n + i) n); [|f_equal]; lia. Qed.

Lemma splice_agree {X} n k (x y y' : word X) :
  agree k y y' -> agree (k + n) (splice n x y) (splice n x y').
Proof. intros H i Hi. unfold splice. destruct (Nat.ltb_spec i n); [easy|apply H; lia]. Qed.

Lemma splice_accepting {L Q} (A : automaton L Q) w r n w' r' :
  legal_before A w r n -> accepting_run (from A (state_at A r n)) w' r' ->
  accepting_run A (splice n w w') (splice n r r').
Proof.
  intros Hlegal [Hrun Hparity]. split.
  - intros i. destruct (Nat.lt_ge_cases i n) as [Hi|Hi].
    + apply (legal_agree A w _ r); [| |auto]; [|intros j Hj]; now rewrite splice_before by lia.
    + replace i with (n + (i - n)) by lia. specialize (Hrun (i - n)).
      unfold legal. rewrite !splice_after. destruct (i - n).
      * now rewrite Nat.add_0_r, (state_at_agree A _ r n (splice_before n r r')).
      * rewrite Nat.add_succ_r. simpl. now rewrite splice_after.
  - apply (parity_tail _ _ 0 n) with (2 := Hparity). intros i. now rewrite splice_after.
Qed.

(** ** The 2-token game, by functions of whole plays *)

Definition beats_two {L Q} (A : automaton L Q) (f : word L -> run Q -> run Q -> run Q) :=
  (forall w w' r r' t t' n,
     agree (S n) w w' -> agree n r r' -> agree n t t' -> f w r t n = f w' r' t' n)
  /\ forall w r t, accepting_run A w r \/ accepting_run A w t -> accepting_run A w (f w r t).

Lemma two_token_game_beats_two {L Q} (A : automaton L Q) :
  wins_token_game 2 A -> exists f, beats_two A f.
Proof.
  intros [s Hs]. exists (fun w r t => play s w (fun i => [r i; t i])). split.
  - intros w w' r r' t t' n Hw Hr Ht. apply play_step_causal; [exact Hw|].
    intros i Hi. now rewrite Hr, Ht.
  - intros w r t H. apply (Hs w (fun j => match j with 0 => r | _ => t end)).
    destruct H; [exists 0|exists 1]; auto.
Qed.

Section Shadows.
  Context {L Q : Type} (A : automaton L Q) f (Hf : beats_two A f).

  Lemma nested_causal w w' r r' x x' y y' n :
    agree (S n) w w' -> agree n r r' -> agree n x x' -> agree n y y' ->
    f w r (f w x y) n = f w' r' (f w' x' y') n.
  Proof.
    intros Hw Hr Hx Hy. apply Hf; auto.
    intros i Hi. apply Hf; (eapply agree_le; [eassumption|lia]).
  Qed.

  (** [eve] answers Adam's [r] and two copies of itself. *)
  Context w r eve (Heve : forall i, eve i = f w r (f w eve eve) i) (Hrun : is_run A w eve).

  (** Her play if, in round [n], the word goes on as [w'] and the shadows as [x] and [y]. *)
  Let branch n w' x y :=
    f (splice n w w') r (f (splice n w w') (splice n eve x) (splice n eve y)).

  Lemma branch_agree n w' x y i :
    i <= n -> agree (S i) (splice n w w') w -> branch n w' x y i = eve i.
  Proof.
    intros Hi Hw. rewrite Heve. apply nested_causal; try easy; eauto using agree_le, splice_before.
  Qed.

  Lemma branch_beats_two n :
    beats_two (from A (state_at A eve n)) (fun w' x y => suffix n (branch n w' x y)).
  Proof.
    split.
    - intros u u' x x' y y' i Hu Hx Hy. unfold suffix. rewrite Nat.add_comm.
      apply nested_causal; try easy; [apply (splice_agree n (S i))| |]; auto using splice_agree.
    - intros w' x y Hshadow.
      assert (H : accepting_run A (splice n w w') (branch n w' x y)).
      { apply Hf. right. apply Hf.
        destruct Hshadow; [left|right]; (apply splice_accepting; [intros i _; apply Hrun|easy]). }
      apply (accepting_run_suffix _ _ _ n) in H.
      rewrite (state_at_agree A _ eve) in H.
      + replace (suffix n (splice n w w')) with w' in H; [exact H|].
        extensionality i. symmetry. apply splice_after.
      + intros i Hi. apply branch_agree; [lia|]. eauto using agree_le, splice_before.
  Qed.

  Lemma shadowed_move_dominant n : dominant A (state_at A eve n) (w n) (target (eve n)).
  Proof.
    destruct (branch_beats_two n) as [Hcausal Hwins].
    apply (first_move_dominant A (fun w' x => suffix n (branch n w' x x))).
    - intros u u' x x' i Hu Hx. now apply Hcausal.
    - intros w' x Hx. apply Hwins. now left.
    - intros w' x. unfold suffix. rewrite Nat.add_0_r, branch_agree; [easy|lia|].
      intros i Hi. unfold splice. destruct (Nat.ltb_spec i n); [easy|].
      replace i with n by lia. now rewrite Nat.sub_diag.
  Qed.
End Shadows.

Theorem two_token_states_suffice {L Q} (A : automaton L Q) :
  self_sufficient A (fun p => exists f, beats_two (from A p) f).
Proof.
  intros p [f Hf].
  destruct (feedback (Move 0 p) (fun w r eve => f w r (f w eve eve))) as (eve & Hcausal & Heve).
  { intros. now apply (nested_causal _ f Hf). }
  apply (step_ahead_simulates_intro _ _ eve Hcausal). intros w r Hr.
  assert (H : accepting_run (from A p) w (eve w r)).
  { rewrite (functional_extensionality _ _ (Heve w r)). apply Hf. now left. }
  apply dominant_part_run; [exact H|..]; intros n.
  - eexists. apply (branch_beats_two _ f Hf w r _ (Heve w r) (proj1 H) n).
  - apply (shadowed_move_dominant _ f Hf w r _ (Heve w r) (proj1 H)).
Qed.
