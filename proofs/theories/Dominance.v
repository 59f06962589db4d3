(** * Dominant transitions

    A transition is dominant if Eve, from its target, wins the 1-token game
    against the target of every other transition on that letter.  This is what
    a Joker asks of her move.  The Joker game and the 2-token game both let her
    play within the dominant transitions. *)

From Coq Require Import Arith Lia Classical.
From HistDet Require Import Automata Games Runs Strategies Simulation.
From HistDet.Determinise Require Import Languages Restriction.

Lemma step_ahead_monotone {L P Q} (A A' : automaton L P) (B B' : automaton L Q) p q :
  subautomaton A A' -> subautomaton B' B ->
  step_ahead_simulates (from A p) (from B q) -> step_ahead_simulates (from A' p) (from B' q).
Proof.
  intros HA HB [s Hs]. exists s. intros w r Hr.
  now apply (subautomaton_run A), Hs, (subautomaton_run B').
Qed.

Lemma subautomaton_refl {L Q} (A : automaton L Q) : subautomaton A A.
Proof. now intros p a c q. Qed.

Lemma step_ahead_language {L P Q} (A : automaton L P) (B : automaton L Q) p q w :
  step_ahead_simulates (from A p) (from B q) -> language B q w -> language A p w.
Proof. intros H. now apply simulates_included, step_ahead_simulates_simulates. Qed.

Section Dominant.
  Context {L Q : Type} (A : automaton L Q).

  Definition dominant p a p' :=
    forall d q', transition A p a d q' -> step_ahead_simulates (from A p') (from A q').

  Lemma dominant_preserves p a p' : dominant p a p' -> preserves_language A p a p'.
  Proof.
    intros H w (d & q' & Hq'%H & Hw)%accepts_prepend. now apply (step_ahead_language A A p' q').
  Qed.

  (** The first move of a strategy that wins the 1-token game. *)
  Lemma first_move_dominant f p a p' :
    step_causal f ->
    (forall w r, accepting_run (from A p) w r -> accepting_run (from A p) w (f w r)) ->
    (forall w r, target (f (prepend a w) r 0) = p') -> dominant p a p'.
  Proof.
    intros Hcausal Hwins Hfirst d q' Hq'.
    apply (step_ahead_simulates_intro _ _
      (fun w r => suffix 1 (f (prepend a w) (prepend (Move d q') r)))).
    - intros w w' r r' n Hw Hr. apply Hcausal; intros [|i] Hi; simpl; auto with arith.
    - intros w r Hr. rewrite <- (Hfirst w (prepend (Move d q') r)).
      apply (accepting_run_suffix (from A p) (prepend a w) _ 1), Hwins.
      now apply accepting_run_prepend.
  Qed.

  Variable kept : Q -> Prop.

  Definition dominant_part : automaton L Q := {|
    initial := initial A;
    transition p a c q := transition A p a c q /\ kept p /\ kept q /\ dominant p a q /\ live A q
  |}.

  Lemma dominant_part_subautomaton : subautomaton dominant_part A.
  Proof. now intros p a c q []. Qed.

  Lemma dominant_part_restrict : subautomaton dominant_part (restrict A kept).
  Proof. intros p a c q (? & ? & ? & ?%dominant_preserves & ?). now repeat split. Qed.

  Lemma dominant_part_run p w r :
    accepting_run (from A p) w r ->
    (forall i, kept (state_at (from A p) r i)) ->
    (forall i, dominant (state_at (from A p) r i) (w i) (target (r i))) ->
    accepting_run (from dominant_part p) w r.
  Proof.
    intros Hr Hkept Hdominant. split; [|apply Hr]. intros i.
    exact (conj (proj1 Hr i) (conj (Hkept i) (conj (Hkept (S i))
      (conj (Hdominant i) (accepting_run_live _ _ _ i Hr))))).
  Qed.

  (** From every kept state, Eve wins the 1-token game without leaving the part. *)
  Definition self_sufficient :=
    forall p, kept p -> step_ahead_simulates (from dominant_part p) (from A p).

  Hypothesis Hsufficient : self_sufficient.

  Lemma dominant_part_beats p a c p' d q' :
    transition dominant_part p a c p' -> transition A p a d q' ->
    step_ahead_simulates (from dominant_part p') (from A q').
  Proof.
    intros (_ & _ & Hkept%Hsufficient & Hdominant & _) Hq'%Hdominant.
    exact (step_ahead_simulates_trans _ _ _ Hkept Hq').
  Qed.

  Lemma dominant_part_siblings p a c p' d q' :
    transition dominant_part p a c p' -> transition dominant_part p a d q' ->
    step_ahead_simulates (from dominant_part p') (from dominant_part q').
  Proof.
    intros Hp' [Hq' _]. apply (step_ahead_monotone dominant_part _ A);
      eauto using subautomaton_refl, dominant_part_subautomaton, dominant_part_beats.
  Qed.

  Lemma dominant_part_one_token p :
    step_ahead_simulates (from dominant_part p) (from dominant_part p).
  Proof.
    destruct (classic (kept p)) as [Hp|Hp].
    - apply (step_ahead_monotone dominant_part _ A);
        auto using subautomaton_refl, dominant_part_subautomaton.
    - exists (fun _ _ => Move 0 p). intros w r [Hrun _]. destruct Hp. apply (Hrun 0).
  Qed.

  Lemma dominant_part_trim : trim dominant_part.
  Proof.
    intros p a c q (_ & _ & Hq%Hsufficient & _ & w & Hw). exists w.
    exact (step_ahead_language _ _ _ _ w Hq Hw).
  Qed.

  Lemma dominant_part_sd : semantically_deterministic dominant_part.
  Proof.
    intros p a c q Hstep w. rewrite accepts_prepend. split; [eauto|].
    intros (d & q' & Hq' & Hw).
    exact (step_ahead_language _ _ _ _ w (dominant_part_siblings _ _ _ _ _ _ Hstep Hq') Hw).
  Qed.
End Dominant.
