(** * The main statements

    They speak of the definitions in Automata.v and Games.v.  The build checks
    the axioms of everything stated here, and that this file imports every other. *)

From HistDet Require Import Automata Games.
From HistDet Require Runs Strategies Finite Completeness Simulation Lookahead.
From HistDet Require TwoTokens.
From HistDet Require Import JokerCounterexample Reachability Examples.

Section Theorems.
  Context {L Q P R : Type} (A : automaton L Q) (B : automaton L P) (C : automaton L R).

  (** ** History-determinism and simulation *)

  Theorem hd_on_complete_automata :
    complete A ->
    history_deterministic A <->
    exists s, forall w,
      is_run A w (resolve s w) /\ (accepts A w -> accepting_run A w (resolve s w)).
  Proof. apply Completeness.legal_resolver. Qed.

  Theorem hd_wins_games :
    history_deterministic A -> wins_joker_game A /\ forall k, wins_token_game k A.
  Proof. auto using Simulation.hd_wins_joker_game, Simulation.hd_wins_token_game. Qed.

  Theorem hd_simulates :
    history_deterministic A -> included B A -> simulates A B /\ step_ahead_simulates A B.
  Proof. auto using Simulation.hd_simulates, Simulation.hd_step_ahead_simulates. Qed.

  Theorem simulation_transitive : simulates A B -> simulates B C -> simulates A C.
  Proof. apply Simulation.simulates_trans. Qed.

  Theorem step_ahead_transitive :
    step_ahead_simulates A B -> step_ahead_simulates B C -> step_ahead_simulates A C.
  Proof. apply Simulation.step_ahead_simulates_trans. Qed.

  Theorem simulating_hd_is_hd :
    simulates A B -> equivalent A B -> history_deterministic B -> history_deterministic A.
  Proof. intros H E. apply (Simulation.simulates_hd A B H). intros w. apply E. Qed.

  (** ** Delay and lookahead *)

  Theorem delay_equivalent : equivalent (delay A) A.
  Proof. apply Lookahead.delay_equivalent. Qed.

  Theorem one_token_iff_simulates_delay : wins_token_game 1 A <-> simulates A (delay A).
  Proof. apply Lookahead.one_token_iff_simulates_delay. Qed.

  Theorem one_token_on_delay : wins_token_game 1 A -> wins_token_game 1 (delay A).
  Proof. apply Lookahead.one_token_delay. Qed.

  Theorem lookahead k : 1 <= k -> wins_lookahead_game 1 A <-> wins_lookahead_game k A.
  Proof. apply Lookahead.one_lookahead_iff. Qed.

  (** ** Büchi automata *)

  Theorem sprint_iff_step_ahead :
    inhabited L -> buchi A -> buchi B ->
    sprint_simulates A B <-> step_ahead_simulates (sharp A) (sharp B).
  Proof. split; auto using sprint_step_ahead, step_ahead_sprint. Qed.
End Theorems.

(** ** Counterexamples *)

Theorem joker_counterexample :
  let A := TwoStates.A in
  complete A /\ semantically_deterministic A /\ wins_joker_game A /\ ~ history_deterministic A.
Proof.
  simpl. auto using TwoStates.is_complete, TwoStates.is_semantically_deterministic,
    TwoStates.wins_joker, TwoStates.not_hd.
Qed.

Theorem sharp_misprint :
  let A := Misprint.slow in let B := Misprint.fast in
  buchi A /\ buchi B /\ ~ sprint_simulates A B
  /\ step_ahead_simulates (sharp_as_printed A) (sharp_as_printed B).
Proof.
  simpl. auto using Misprint.slow_buchi, Misprint.fast_buchi, Misprint.no_sprint, Misprint.step_ahead.
Qed.
