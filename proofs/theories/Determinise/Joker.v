(** * The subautomaton of a won Joker game

    Keep the states where Eve stands ready for a Joker.  Her strategy stays
    among them, takes only dominant transitions, and wins the
    1-token game from each of them against itself. *)

From Coq Require Import Arith Lia List Classical FunctionalExtensionality.
From HistDet Require Import Automata Games Runs Strategies Simulation Dominance.
From HistDet.Determinise Require Import Languages Residuals Termination Restriction.
From HistDet.Definitions Require Export Determinisation.
Import ListNotations.

Section Joker.
  Context {L Q : Type} (A : automaton L Q).
  Notation ready := (ready A).
  Notation joker_state := (joker_state A).
  Notation joker_subautomaton := (joker_subautomaton A).

  Lemma joker_state_initial : wins_joker_game A -> joker_state (initial A).
  Proof.
    intros [s Hs]. exists s. intros w x n Hjoker Hlast.
    specialize (Hs w (fun i => fst (x i)) (fun i => snd (x i)) n).
    replace (zip _ _) with x in Hs by (extensionality i; apply surjective_pairing).
    apply Hs. split; auto.
  Qed.

  Lemma ready_step s p a x :
    ready s p -> transition A p a (priority (s [] a)) (target (s [] a)) ->
    ready (after s [(a, x)]) (target (s [] a)).
  Proof.
    intros Hready Hstep w xs n Hjoker Hlast Hlegal Hadam.
    specialize (Hready (prepend a w) (prepend x xs) (S n)). rewrite play_prepend in Hready.
    apply (accepting_run_prepend A p a), Hready.
    - exact Hjoker.
    - intros [|i] Hi; [lia|]. apply Hlast. lia.
    - intros [|i] Hi; [exact Hstep|]. specialize (Hlegal i). destruct i; apply Hlegal; lia.
    - destruct n; exact Hadam.
  Qed.

  (** Adam plays one Joker, in round 0, and follows [r]. *)
  Let opening (r : run Q) i := (i =? 0, r i).

  Let ready_accepts s p w r :
    ready s p -> accepting_run (from A p) w r ->
    accepting_run (from A p) w (play s w (opening r)).
  Proof. intros Hready Hr. apply (Hready w _ 0); [easy|now intros [|i]|easy|exact Hr]. Qed.

  Let opening_causal (s : strategy L (bool * move Q) Q) :
    step_causal (fun w r => play s w (opening r)).
  Proof.
    intros w w' r r' n Hw Hr. apply play_step_causal; [exact Hw|].
    intros i Hi. unfold opening. now rewrite Hr.
  Qed.

  Let ready_dominant s p a : ready s p -> dominant A p a (target (s [] a)).
  Proof. intros Hready. apply (first_move_dominant A _ _ _ _ (opening_causal s)); auto. Qed.

  Lemma joker_states_suffice : self_sufficient A joker_state.
  Proof.
    intros p [s Hready]. apply (step_ahead_simulates_intro _ _ _ (opening_causal s)).
    intros w r Heve%(ready_accepts s); [|exact Hready].
    assert (Halong : forall i, ready (after s (history (zip w (opening r)) i))
      (state_at (from A p) (play s w (opening r)) i)).
    { induction i as [|i IH]; simpl; [now rewrite after_nil|].
      rewrite after_cons. exact (ready_step _ _ _ _ IH (proj1 Heve i)). }
    apply dominant_part_run; [exact Heve|..]; intros i.
    - eexists. apply Halong.
    - exact (ready_dominant _ _ _ (Halong i)).
  Qed.

  Lemma joker_state_simulates p :
    joker_state p -> step_ahead_simulates (from joker_subautomaton p) (from A p).
  Proof.
    intros H%joker_states_suffice. revert H.
    apply step_ahead_monotone; [apply dominant_part_restrict|apply subautomaton_refl].
  Qed.

  Lemma joker_lossless : lossless A joker_state.
  Proof.
    intros p w Hp. now apply simulates_included, step_ahead_simulates_simulates,
      joker_state_simulates.
  Qed.

  Hypothesis Hfinite : finitely_many_states A.
  Hypothesis Hbuchi : buchi A.

  Lemma joker_subautomaton_hd p : history_deterministic (from joker_subautomaton p).
  Proof.
    unfold Determinisation.joker_subautomaton.
    apply dominating_states_hd;
      auto using restrict_finite, restrict_buchi, restrict_sd, restrict_trim, joker_lossless.
    intros q. destruct (classic (joker_state q)) as [[s Hs]%joker_state_simulates|Hdropped].
    - exists q. split; [easy|]. exists s. intros w r Hr.
      exact (Hs w r (subautomaton_run _ _ _ _ _ (restrict_subautomaton _ _) Hr)).
    - now apply dropped_dominates.
  Qed.
End Joker.
