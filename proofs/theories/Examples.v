(** * Automata that meet the hypotheses of the theorems

    Both are complete, semantically deterministic Büchi automata with two
    states and two letters.  One is HD and the other is not. *)

From Coq Require Import Arith Bool Lia List.
From HistDet Require Import Automata Games Runs Strategies Simulation Lookahead.
From HistDet.Determinise Require Import OneToken.
From HistDet.Definitions Require Export Specimens.
Import ListNotations.

Lemma finite_bool : finite bool.
Proof. exists [true; false]. intros []; simpl; auto. Qed.

Section Clique.
  Context (good : bool -> bool -> bool -> bool).
  Notation clique := (clique good).

  Lemma clique_buchi : buchi clique.
  Proof. intros p a c q ->. destruct (good p a q); auto. Qed.

  Lemma clique_complete : complete clique.
  Proof. intros p a. now eexists _, p. Qed.

  Lemma clique_nondeterministic : ~ deterministic clique.
  Proof. intros H. now destruct (H true true _ true _ false eq_refl eq_refl). Qed.
End Clique.

Module Recurrence.
  Import Specimens.Recurrence.

  Definition best (w : word bool) : run bool := fun i => Move (if w i then 2 else 1) true.

  Lemma best_accepting p q w : accepts (from A p) w -> accepting_run (from A q) w (best w).
  Proof.
    intros [r [Hrun Hoften]%buchi_accepting_run]; [|apply clique_buchi].
    apply buchi_accepting_run; [apply clique_buchi|]. split.
    - intros i. unfold legal. simpl. now rewrite andb_true_r.
    - intros n. destruct (Hoften n) as (i & Hi & Hc). exists i. split; [exact Hi|].
      rewrite (Hrun i) in Hc. simpl. now destruct (w i).
  Qed.

  Lemma is_hd : history_deterministic A.
  Proof.
    exists (fun _ (a : bool) => Move (if a then 2 else 1) true). apply (best_accepting true true).
  Qed.

  Lemma is_semantically_deterministic : semantically_deterministic A.
  Proof.
    intros p a c q Hstep w. rewrite accepts_prepend. split; [eauto|].
    intros (_ & q' & _ & Hw). exists (best w). exact (best_accepting q' q w Hw).
  Qed.
End Recurrence.

Module Guess.
  Import Specimens.Guess.

  Lemma universal p w : accepts (from A p) w.
  Proof.
    change w with (suffix 0 w). rewrite suffix_unfold. apply accepts_prepend.
    eexists _, (w 1). split; [reflexivity|]. exists (fun i => Move 2 (w (2 + i))).
    apply buchi_accepting_run; [apply clique_buchi|]. split.
    - intros []; unfold legal, suffix; simpl; now rewrite eqb_reflx.
    - intros n. now exists n.
  Qed.

  Lemma is_semantically_deterministic : semantically_deterministic A.
  Proof. split; intros _; apply universal. Qed.

  Lemma not_hd : ~ history_deterministic A.
  Proof.
    intros [s Hs].
    destruct (word_against A s negb) as [w Hw].
    destruct (proj1 (buchi_accepting_run _ _ _ (clique_buchi _)) (Hs w (universal true w)))
      as [Hrun Hoften].
    destruct (Hoften 0) as (i & _ & Hc). rewrite (Hrun i), (Hw i) in Hc.
    now rewrite eqb_negb2 in Hc.
  Qed.

  Lemma loses_step_ahead : ~ step_ahead_simulates A A.
  Proof.
    intros H%one_token_game. apply not_hd.
    now apply (sd_buchi_hd_iff_one_token A finite_bool (clique_buchi _)
      is_semantically_deterministic).
  Qed.

  Lemma loses_joker : ~ wins_joker_game A.
  Proof. intros H%joker_game_step_ahead. exact (loses_step_ahead H). Qed.

  Lemma loses_tokens_and_lookahead k : ~ wins_token_game (S k) A /\ ~ wins_lookahead_game (S k) A.
  Proof.
    split; intros H; apply loses_step_ahead.
    - exact (token_game_step_ahead A k H).
    - apply step_ahead_iff_simulates_delay, (one_lookahead_iff A (S k)); [lia|exact H].
  Qed.
End Guess.
