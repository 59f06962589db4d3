(** * The hypotheses of determinisation can be met

    From [Start] the automaton guesses the next letter.  A right guess scores
    at once and a wrong one a round later, so every run accepts.  Yet Adam
    wins the sprint from [Start], by guessing otherwise than Eve, until its
    transitions are promoted. *)

From Coq Require Import Arith Lia List.
From HistDet Require Import Automata Games Runs Finite Simulation.
From HistDet.Determinise Require Import Languages Sprint Ranks Procedure.
From HistDet.Definitions Require Export Specimens.
Import ListNotations Specimens.Example.

Lemma four_states : at_most 4 state.
Proof.
  exists [Start; Guess true; Guess false; Finish]. split; [easy|]. intros [|[]|]; simpl; auto.
Qed.

Section Guesser.
  Variable first : nat.
  Hypothesis Hfirst : first = 1 \/ first = 2.

  Lemma guesser_nondeterministic : ~ deterministic (guesser first).
  Proof.
    intros H. now destruct (H Start true first (Guess true) first (Guess false)); simpl; eauto.
  Qed.

  Lemma guesser_buchi : buchi (guesser first).
  Proof. intros [|b|] a c q [-> _]; auto. destruct (Bool.eqb a b); auto. Qed.

  Let any_move p a :=
    match p with
    | Start => Move first (Guess true)
    | Guess b => Move (if Bool.eqb a b then 2 else 1) Finish
    | Finish => Move 2 Start
    end.

  Let any_move_legal p a :
    transition (guesser first) p a (priority (any_move p a)) (target (any_move p a)).
  Proof. destruct p; simpl; eauto. Qed.

  Let resolver_from p : resolver bool state :=
    fun h => any_move (fold_right (fun a q => target (any_move q a)) p h).

  Let always_accepts p w : accepting_run (from (guesser first) p) w (resolve (resolver_from p) w).
  Proof.
    apply buchi_accepting_run; [exact guesser_buchi|].
    split; [intros [|i]; apply any_move_legal|]. intros n.
    destruct (fold_right (fun a q => target (any_move q a)) p (history w n)) eqn:Hstate;
      [exists (2 + n)|exists (1 + n)|exists n]; (split; [lia|]);
      unfold resolve, resolver_from; simpl; now rewrite Hstate.
  Qed.

  Lemma guesser_universal p w : language (guesser first) p w.
  Proof. eexists. apply always_accepts. Qed.

  Lemma guesser_hd p : history_deterministic (from (guesser first) p).
  Proof. now exists (resolver_from p). Qed.

  Lemma guesser_sd : semantically_deterministic (guesser first).
  Proof. split; intros _; apply guesser_universal. Qed.

  Lemma guesser_prepared : prepared (guesser first).
  Proof.
    split.
    - exact guesser_buchi.
    - split; [exact guesser_sd|]. intros p. apply hd_wins_joker_game, guesser_hd.
    - intros p a c q _. exists (fun _ => true). apply guesser_universal.
    - assert (Hguess : forall b, reachable (guesser first) (Guess b)).
      { intros b. apply (reachable_step _ _ true first _ (reachable_initial _)). simpl. eauto. }
      intros [|b|] a c q _; [apply (reachable_initial (guesser first))|apply Hguess|].
      now apply (reachable_step _ _ true 2 _ (Hguess true)).
  Qed.
End Guesser.

(** Once the guesses are accepting, every state sprints against itself. *)
Lemma promoted_guesser_sprints p : sprints (guesser 2) p p.
Proof.
  apply rank_zero_sprints. exists (fun _ => eq). split; [|easy]. clear p.
  intros k [|b|] q <- a.
  - exists (Move 2 (Guess true)). intros d q' _. simpl. eauto.
  - exists (Move (if Bool.eqb a b then 2 else 1) Finish). intros d q' [-> ->].
    split; [easy|]. destruct (Bool.eqb a b); [now left|right; now exists k].
  - exists (Move 2 Start). intros d q' _. simpl. auto.
Qed.

Example product_hypotheses :
  let A := guesser 2 in
  at_most 4 state /\ buchi A /\ sprint_self_simulation A /\ ~ deterministic A.
Proof.
  split; [exact four_states|]. split; [apply guesser_buchi; auto|].
  split; [|apply guesser_nondeterministic].
  split; [apply guesser_sd; auto|]. intros p. exists p.
  split; [easy|apply promoted_guesser_sprints].
Qed.

Lemma start_loses_sprint q : ~ sprints (guesser 1) Start q.
Proof.
  intros Hsprints.
  assert (Hmove : forall p p' a, sprints (guesser 1) p p' ->
    exists m, sprint_move (guesser 1) p p' a m).
  { intros p p' a H.
    apply (sprint_move_exists _ _ _ (fun _ => a)); auto using guesser_buchi, guesser_universal. }
  destruct q as [|b|].
  - destruct (Hmove _ _ true Hsprints) as ([c p] & [Hc [b Hp]] & Hahead). simpl in *. subst.
    destruct (Hahead ltac:(easy) 1 (Guess (negb b))) as [_ Hguess]; [now eauto|].
    destruct (Hmove _ _ (negb b) Hguess) as (m & [Hc _] & Hlate).
    destruct b; simpl in *; now destruct (Hlate ltac:(lia) 2 Finish).
  - destruct (Hmove _ _ b Hsprints) as (m & [Hc _] & Hahead).
    destruct b; now destruct (Hahead ltac:(lia) 2 Finish).
  - destruct (Hmove _ _ true Hsprints) as (m & [Hc _] & Hahead).
    now destruct (Hahead ltac:(lia) 2 Start).
Qed.

(** Rank reduction has work to do here: there is no sprint self-simulation. *)
Example reduction_hypotheses :
  let A := guesser 1 in
  at_most 4 state /\ buchi A /\ history_deterministic A /\ prepared A
  /\ ~ deterministic A /\ ~ sprint_self_simulation A.
Proof.
  split; [exact four_states|]. split; [apply guesser_buchi; auto|].
  split; [exact (guesser_hd 1 (or_introl eq_refl) Start)|].
  split; [apply guesser_prepared; auto|]. split; [apply guesser_nondeterministic|].
  intros [_ Hpartner]. now destruct (Hpartner Start) as (q & _ & []%start_loses_sprint).
Qed.
