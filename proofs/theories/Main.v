(** * The main statements

    They speak of the definitions that are imported first, in files that hold no
    proofs.  The build checks the axioms of everything stated here, and that
    this file depends on every other. *)

From HistDet Require Import Automata Games.
From HistDet.Definitions Require Import States Sharp Determinisation Universal Specimens.
From HistDet.Definitions Require Import Decision Construction Files Inputs.
From HistDet.Certificate Require Import Listing Checker.
From HistDet.Hoa Require File FileChecker.

From HistDet Require Finite Completeness Simulation Lookahead Characterisation ManyTokens.
From HistDet Require Import JokerCounterexample Reachability Examples.
From HistDet.Determinise Require OneToken SprintDeterminism Example.
From HistDet.Determinise Require Import Sprint Product Procedure PruningGap.
From HistDet.Universal Require Counting Safety Sink Escape Horizon Instances.
From HistDet.Model Require Decides Rounds Determinises OnFiles Computed.
From HistDet.Certificate Require Samples.
From HistDet.Hoa Require FileSamples.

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

  (** ** Games that decide whether a Büchi automaton is HD *)

  Theorem sd_buchi_hd_iff_one_token :
    finite Q -> buchi A -> semantically_deterministic A ->
    history_deterministic A <-> wins_token_game 1 A.
  Proof. apply OneToken.sd_buchi_hd_iff_one_token. Qed.

  Theorem buchi_hd_iff_joker :
    finite Q -> buchi A -> history_deterministic A <-> wins_joker_game A.
  Proof. auto using Characterisation.hd_iff_joker, Finite.finite_states. Qed.

  Theorem buchi_hd_iff_two_tokens :
    finite Q -> buchi A -> history_deterministic A <-> wins_token_game 2 A.
  Proof. auto using Characterisation.hd_iff_two_tokens, Finite.finite_states. Qed.

  (** ** The same games decide it for co-Büchi automata, which the paper leaves open *)

  Theorem hd_iff_joker :
    finitely_many_states A -> buchi A \/ cobuchi A ->
    history_deterministic A <-> wins_joker_game A.
  Proof. apply Characterisation.hd_iff_joker. Qed.

  Theorem hd_iff_two_tokens :
    finitely_many_states A -> buchi A \/ cobuchi A ->
    history_deterministic A <-> wins_token_game 2 A.
  Proof. apply Characterisation.hd_iff_two_tokens. Qed.

  (** ** Determinisation *)

  Theorem sprint_transitive :
    sprint_simulates A B -> sprint_simulates B C -> sprint_simulates A C.
  Proof. apply sprint_simulates_trans. Qed.

  Theorem sprint_iff_step_ahead :
    inhabited L -> buchi A -> buchi B ->
    sprint_simulates A B <-> step_ahead_simulates (sharp A) (sharp B).
  Proof. split; auto using sprint_step_ahead, step_ahead_sprint. Qed.

  Theorem product_determinises n :
    at_most n Q -> buchi A -> sprint_self_simulation A ->
    exists choose guide, let D := product A choose guide in
      at_most (n * n) (Q * Q) /\ buchi D /\ deterministic D /\ equivalent D A.
  Proof. apply sprint_self_simulation_determinises. Qed.

  (** [prepared]: a good Büchi automaton without useless transitions. *)
  Theorem preparation :
    finite Q -> buchi A -> history_deterministic A ->
    prepared (prepare A) /\ equivalent (prepare A) A.
  Proof. intros H%(Finite.finite_states A). now apply prepare_correct. Qed.

  Theorem rank_reduction_invariant :
    finite Q -> prepared A -> prepared (round A) /\ equivalent (round A) A.
  Proof. intros H%(Finite.finite_states A). now apply round_correct. Qed.

  Theorem rank_reduction_ends :
    finite Q -> prepared A ->
    exists n, let H := Nat.iter n round A in
      round H = H /\ prepared H /\ equivalent H A /\ sprint_self_simulation H.
  Proof. intros H%(Finite.finite_states A). now apply rank_reduction_correct. Qed.

  Theorem determinisation n :
    at_most n Q -> buchi A -> history_deterministic A ->
    exists (S : Type) (D : automaton L S),
      at_most (n * n) S /\ buchi D /\ deterministic D /\ equivalent D A.
  Proof. apply hd_buchi_determinises. Qed.
End Theorems.

(** ** Many tokens, and the reduction to universal automata *)

Section Universality.
  Context {L Q : Type} (A : automaton L Q).

  Theorem two_tokens_iff_many k : 2 <= k -> wins_token_game 2 A <-> wins_token_game k A.
  Proof. apply ManyTokens.two_tokens_iff_many. Qed.

  Theorem hd_iff_simulates_safety :
    determined_with_finite_memory A ->
    history_deterministic A <->
    forall X (D : automaton L X),
      finite X -> deterministic D -> safety D -> included D A -> simulates A D.
  Proof. apply Safety.hd_iff_simulates_safety. Qed.

  Theorem universal_reduction :
    finite Q -> adam_wins_with_finite_memory A ->
    exists X (U : automaton L X),
      finite X /\ universal U /\ ~ history_deterministic U
      /\ (forall k, wins_token_game k A -> wins_token_game k U)
      /\ (buchi A -> buchi U)
      /\ (semantically_deterministic A -> semantically_deterministic U).
  Proof. apply Escape.universal_reduction. Qed.

  Theorem universal_suffices_for_tokens k :
    finite Q -> determined_with_finite_memory A ->
    (forall X (U : automaton L X),
       finite X -> universal U -> wins_token_game k U -> history_deterministic U) ->
    wins_token_game k A -> history_deterministic A.
  Proof. intros ? ?. now apply Escape.universal_suffices_for_tokens. Qed.

  Theorem universal_suffices_for_sd_buchi :
    finite Q -> determined_with_finite_memory A ->
    (forall X (U : automaton L X),
       finite X -> buchi U -> semantically_deterministic U -> universal U ->
       wins_token_game 1 U -> history_deterministic U) ->
    buchi A -> semantically_deterministic A -> wins_token_game 1 A -> history_deterministic A.
  Proof. apply Escape.universal_suffices_for_sd_buchi. Qed.

  Theorem universal_delay_hd n :
    buchi A -> at_most n Q -> semantically_deterministic A -> universal A ->
    history_deterministic (delayed (Nat.pow 2 n) A).
  Proof. intros ?. now apply Horizon.universal_delay_hd. Qed.
End Universality.

(** ** Procedures that run *)

Theorem decide_correct t :
  let A := automaton_of t in
  buchi A \/ cobuchi A -> decide t = true <-> history_deterministic A.
Proof. apply Decides.decide_correct. Qed.

Theorem determinise_correct t :
  let A := automaton_of t in let D := automaton_of (determinise t) in
  buchi A -> history_deterministic A ->
  buchi D /\ deterministic D /\ equivalent D A
  /\ length (states (determinise t)) <= length (states t) * length (states t).
Proof. apply Determinises.determinise_correct. Qed.

(** [determinise t] is the product of [reduced t], which takes [rounds t] rounds. *)
Theorem rounds_follow_the_paper t :
  let A := automaton_of t in let H := automaton_of (reduced t) in
  buchi A -> history_deterministic A ->
  H = Nat.iter (rounds t) round (prepare A) /\ round H = H /\ rounds t <= length (edges t).
Proof. apply Rounds.rounds_follow_the_paper. Qed.

Theorem decide_file_correct h verdict :
  decide_file h = Some verdict ->
  verdict = true <-> history_deterministic (File.automaton_of_file h).
Proof. apply OnFiles.decide_file_correct. Qed.

(** In the letter [a] of the output, proposition [p] is bit [p]. *)
Theorem determinise_file_correct h result :
  determinise_file h = Some result ->
  let A := File.automaton_of_file h in
  match result with
  | NotBuchi => ~ buchi A
  | NoResolver => ~ history_deterministic A
  | Output t =>
      let D := automaton_of t in
      history_deterministic A /\ buchi D /\ deterministic D
      /\ forall w, (forall i, BinNat.N.lt (w i) (valuation_count h)) ->
           accepts D w <-> accepts A (fun i => BinNat.N.testbit (w i))
  end.
Proof. apply OnFiles.determinise_file_correct. Qed.

(** ** Certificates *)

Theorem certificate_sound input c :
  check input c = true ->
  let A := automaton_of input in
  match c with
  | Hd _ | JokerGame _ | DeterministicTwin _ => history_deterministic A
  | NotHd _ _ => ~ history_deterministic A
  | TwoTokens _ _ => wins_token_game 2 A /\ (buchi A \/ cobuchi A -> history_deterministic A)
  | Determinised evidence =>
      let D := automaton_of (Resolver.output evidence) in
      history_deterministic A /\ deterministic D /\ buchi D /\ equivalent D A
  | ParityDeterminised evidence =>
      let D := automaton_of (Pairs.twin evidence) in
      history_deterministic A /\ deterministic D /\ equivalent D A
  | Minimised evidence _ =>
      let M := automaton_of (Pairs.twin evidence) in
      history_deterministic A /\ history_deterministic M /\ equivalent M A
  end.
Proof. apply Soundness.check_sound. Qed.

Theorem file_certificate_sound input output rename hints c :
  FileChecker.check_file input output rename hints c = true ->
  let A := File.automaton_of_file input in
  (history_deterministic A <-> says_hd c = true)
  /\ (forall h, output = Some h -> delivers c A (File.renamed rename h))
  /\ forall copy, output_of c = Some copy ->
       exists letter_of, delivers c A (File.relabelled letter_of (automaton_of copy)).
Proof. apply FileSoundness.check_file_sound. Qed.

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

Theorem pruning_gap :
  finite gap_state /\ buchi gap /\ history_deterministic gap
  /\ ~ semantically_deterministic (language_preserving_part gap).
Proof. exact language_preserving_part_not_sd. Qed.

(** ** The hypotheses can be met, and each game won and lost *)

Example hd_example :
  let A := Recurrence.A in
  finite bool /\ inhabited bool /\ complete A /\ buchi A /\ semantically_deterministic A
  /\ ~ deterministic A /\ history_deterministic A /\ equivalent A A /\ included A A
  /\ simulates A A /\ step_ahead_simulates A A /\ wins_joker_game A
  /\ forall k, wins_token_game k A /\ wins_lookahead_game k A.
Proof.
  pose proof Recurrence.is_hd. unfold equivalent, included, Recurrence.A in *.
  repeat simple apply conj; auto using finite_bool, (inhabits true), clique_complete, clique_buchi,
    clique_nondeterministic, Recurrence.is_semantically_deterministic, iff_refl,
    Simulation.simulates_refl, Simulation.hd_wins_joker_game, Simulation.joker_game_step_ahead,
    Simulation.hd_wins_token_game, Lookahead.one_token_wins_lookahead.
Qed.

Example not_hd_example :
  let A := Guess.A in
  complete A /\ buchi A /\ semantically_deterministic A /\ ~ history_deterministic A
  /\ ~ step_ahead_simulates A A /\ ~ wins_joker_game A
  /\ forall k, ~ wins_token_game (S k) A /\ ~ wins_lookahead_game (S k) A.
Proof.
  repeat apply conj; [apply clique_complete|apply clique_buchi
    |exact Guess.is_semantically_deterministic|exact Guess.not_hd|exact Guess.loses_step_ahead
    |exact Guess.loses_joker|exact Guess.loses_tokens_and_lookahead].
Qed.

Example adam_example :
  let A := persistence in
  buchi A /\ ~ universal A /\ wins_token_game 1 A /\ adam_wins_with_finite_memory A.
Proof.
  simpl. auto using Instances.persistence_buchi, Instances.persistence_not_universal,
    Instances.persistence_one_token, Instances.persistence_adam_wins.
Qed.

(** The automaton of [not_hd_example] again. *)
Example universal_example :
  let A := Guess.A in at_most 2 bool /\ universal A /\ adam_wins_with_finite_memory A.
Proof.
  exact (conj Instances.two_booleans (conj (Guess.universal true) Instances.guess_adam_wins)).
Qed.

(** Over one letter, the hypothesis about all universal automata is met too. *)
Example one_letter_example :
  let A := free_choice in
  buchi A /\ semantically_deterministic A /\ ~ deterministic A /\ determined_with_finite_memory A
  /\ (forall k, wins_token_game k A) /\ forall X (U : automaton unit X), history_deterministic U.
Proof.
  unfold determined_with_finite_memory. repeat simple apply conj;
    auto using Instances.free_choice_buchi, Instances.free_choice_sd,
    Instances.free_choice_nondeterministic, Instances.one_letter_hd, Simulation.hd_wins_token_game.
Qed.

Example product_example :
  let A := Example.guesser 2 in
  at_most 4 Example.state /\ buchi A /\ sprint_self_simulation A /\ ~ deterministic A.
Proof. exact Example.product_hypotheses. Qed.

Example rank_reduction_example :
  let A := Example.guesser 1 in
  at_most 4 Example.state /\ buchi A /\ history_deterministic A /\ prepared A
  /\ ~ deterministic A /\ ~ sprint_self_simulation A.
Proof. exact Example.reduction_hypotheses. Qed.

(** The verdicts of these four come from running the procedures inside Coq. *)
Example cobuchi_hd_example :
  let A := automaton_of eventually_constant in
  finitely_many_states A /\ cobuchi A /\ ~ deterministic A /\ history_deterministic A.
Proof. exact Computed.cobuchi_hd. Qed.

Example cobuchi_not_hd_example :
  let A := automaton_of eventually_ones in
  finitely_many_states A /\ cobuchi A /\ ~ wins_joker_game A /\ ~ wins_token_game 2 A.
Proof. exact Computed.cobuchi_not_hd. Qed.

Example determinise_example :
  let A := automaton_of late_scorer in
  buchi A /\ history_deterministic A /\ ~ deterministic A /\ rounds late_scorer = 1.
Proof. exact Computed.buchi_hd. Qed.

Example file_example :
  decide_file recurrence_file = Some true
  /\ exists t, determinise_file recurrence_file = Some (Output t).
Proof. exact Computed.file_answers. Qed.

Example cobuchi_certificate_examples :
  let choice := Samples.settling in let last := Samples.last_letter in
  check choice (JokerGame Samples.join_adam) = true
  /\ check choice (DeterministicTwin (Samples.like last)) = true
  /\ check choice (ParityDeterminised (Samples.like last)) = true
  /\ check last (Minimised (Samples.like choice) (Some Samples.join_adam)) = true
  /\ check last Samples.stay_together = true /\ cobuchi (automaton_of last).
Proof. exact Samples.cobuchi_certificates_pass. Qed.

Example file_certificate_examples :
  let A := File.automaton_of_file FileSamples.settling_file in
  let D := File.renamed id FileSamples.last_letter_file in
  ~ history_deterministic (File.automaton_of_file (FileSamples.guessing (File.Not (File.Alias BinNums.N0))))
  /\ history_deterministic A /\ deterministic D /\ equivalent D A.
Proof. exact (conj FileSamples.guessing_is_not_hd FileSamples.last_letter_determinises). Qed.

(** Both verdicts come from running the checker inside Coq. *)
Example certificate_examples :
  let A := automaton_of Samples.recurrence in let B := automaton_of Samples.persistence in
  ~ deterministic A /\ history_deterministic A /\ ~ history_deterministic B.
Proof.
  exact (conj Samples.recurrence_is_nondeterministic
    (conj Samples.recurrence_is_hd Samples.persistence_is_not_hd)).
Qed.
