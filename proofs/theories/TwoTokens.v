(** * A Büchi automaton is HD exactly when Eve wins its 2-token game

    Eve plays against three tokens, by nesting her strategy against two: Adam's
    token, and two that shadow her own.  At any time the shadows could set off
    by themselves, so each of her moves preserves the language and leads to a
    state from which she wins the 2-token game again.  Such moves form a
    semantically deterministic part, on which one token decides. *)

From Coq Require Import Arith Lia List FunctionalExtensionality.
From HistDet Require Import Automata Games Runs Strategies Simulation.
From HistDet.Determinise Require Import OneToken.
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

  Lemma shadowed_move_preserves n w' :
    accepts (from A (state_at A eve n)) (prepend (w n) w') -> accepts (from A (target (eve n))) w'.
  Proof.
    intros [x Hx]. pose proof (proj2 (branch_beats_two n) _ x x (or_introl Hx)) as H.
    apply (accepting_run_suffix _ _ _ 1) in H. simpl in H. unfold suffix at 1 in H.
    rewrite Nat.add_0_r, branch_agree in H; [eexists; exact H|lia|].
    intros i Hi. unfold splice. destruct (Nat.ltb_spec i n); [easy|].
    replace i with n by lia. now rewrite Nat.sub_diag.
  Qed.
End Shadows.

(** ** The subautomaton of such moves *)

Section Pruning.
  Context {L Q : Type} (A : automaton L Q).

  Let winning p := exists f, beats_two (from A p) f.

  Definition two_token_part : automaton L Q := {|
    initial := initial A;
    transition p a c q :=
      transition A p a c q /\ winning p /\ winning q
      /\ forall w, accepts (from A p) (prepend a w) -> accepts (from A q) w
  |}.

  Lemma simulates_two_token_part p : simulates (from A p) (from two_token_part p).
  Proof.
    apply (simulates_intro _ _ (fun _ r => r)); [auto|].
    intros w r [Hrun Hparity]. split; [intros i; apply Hrun|exact Hparity].
  Qed.

  Lemma two_token_part_step_ahead p :
    winning p -> step_ahead_simulates (from two_token_part p) (from A p).
  Proof.
    intros [f Hf].
    destruct (feedback (Move 0 p) (fun w r eve => f w r (f w eve eve))) as (eve & Hcausal & Heve).
    { intros. now apply (nested_causal _ f Hf). }
    apply (step_ahead_simulates_intro _ _ eve Hcausal). intros w r Hr.
    assert (H : accepting_run (from A p) w (eve w r)).
    { rewrite (functional_extensionality _ _ (Heve w r)). apply Hf. now left. }
    destruct H as [Hrun Hparity]. split; [|exact Hparity].
    pose proof (branch_beats_two _ f Hf w r _ (Heve w r) Hrun) as Hwinning.
    intros n. repeat split.
    - apply Hrun.
    - eexists. apply (Hwinning n).
    - eexists. apply (Hwinning (S n)).
    - apply (shadowed_move_preserves _ f Hf w r _ (Heve w r) Hrun).
  Qed.

  Lemma two_token_part_equivalent p : winning p -> equivalent (from two_token_part p) (from A p).
  Proof.
    intros Hp w. split; apply simulates_included.
    - apply simulates_two_token_part.
    - now apply step_ahead_simulates_simulates, two_token_part_step_ahead.
  Qed.

  Lemma two_token_part_sd : semantically_deterministic two_token_part.
  Proof.
    intros p a c q (Hstep & Hp & Hq & Hpreserves) w.
    rewrite (two_token_part_equivalent p Hp _), (two_token_part_equivalent q Hq _).
    split; [|apply Hpreserves]. intros Hw. apply accepts_prepend. eauto.
  Qed.

  Lemma two_token_part_buchi : buchi A -> buchi two_token_part.
  Proof. intros Hbuchi p a c q [Hstep _]. eauto. Qed.

  Context (Hwins : wins_token_game 2 A).

  Let initially_winning : winning (initial A) := two_token_game_beats_two A Hwins.

  Lemma two_token_part_one_token : step_ahead_simulates two_token_part two_token_part.
  Proof.
    exact (step_ahead_then_simulates _ _ _
      (two_token_part_step_ahead _ initially_winning) (simulates_two_token_part _)).
  Qed.

  Lemma two_token_part_hd : history_deterministic two_token_part -> history_deterministic A.
  Proof.
    apply (simulates_hd A two_token_part (simulates_two_token_part (initial A))).
    intros w. apply (two_token_part_equivalent _ initially_winning).
  Qed.
End Pruning.

Theorem buchi_hd_iff_two_tokens {L Q} (A : automaton L Q) :
  finite Q -> buchi A -> history_deterministic A <-> wins_token_game 2 A.
Proof.
  intros Hfinite Hbuchi. split; [apply hd_wins_token_game|]. intros Hwins.
  apply (two_token_part_hd A Hwins), sd_buchi_hd_iff_one_token;
    auto using two_token_part_buchi, two_token_part_sd.
  now apply one_token_game, two_token_part_one_token.
Qed.
