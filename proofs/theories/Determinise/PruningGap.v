(** * Keeping the language-preserving transitions need not give an SD automaton

    The paper's proof that a won Joker game implies history-determinism takes
    this for granted.  In [gap], [Root] may go straight to the accepting [Sink],
    or to [Fork], which must guess the next letter.  Every transition of
    [Fork] loses words and goes, after which the one into [Fork] loses words
    too.  [joker_subautomaton] repairs the proof by dropping such states. *)

From Coq Require Import List.
From HistDet Require Import Automata Runs.
From HistDet.Determinise Require Import Languages Restriction.
From HistDet.Definitions Require Export Specimens.
Import ListNotations.

Lemma gap_buchi : buchi gap.
Proof. intros p a c q [-> _]. now right. Qed.

Lemma gap_to_sink p w :
  transition gap p (w 0) 2 Sink -> accepting_run (from gap p) w (fun _ => Move 2 Sink).
Proof.
  intros Hstep. apply buchi_accepting_run; [exact gap_buchi|].
  split; [now intros [|i]|intros n; now exists n].
Qed.

Lemma fork_universal w : language gap Fork w.
Proof.
  rewrite <- (head_tail w). apply accepts_prepend. exists 2, (Expect (w 1)).
  split; [simpl; eauto|]. eexists. now apply gap_to_sink.
Qed.

Theorem language_preserving_part_not_sd :
  finite gap_state /\ buchi gap /\ history_deterministic gap
  /\ ~ semantically_deterministic (language_preserving_part gap).
Proof.
  split; [exists [Root; Fork; Expect true; Expect false; Sink]; intros [| |[]|]; simpl; auto 6|].
  split; [exact gap_buchi|]. split.
  { exists (fun _ _ => Move 2 Sink). intros w _. apply (gap_to_sink Root). simpl. auto. }
  intros Hsd. pose (w (_ : nat) := true).
  assert (Hsink : forall p a, preserves_language gap p a Sink).
  { intros p a v _. eexists. now apply gap_to_sink. }
  destruct (proj2 (Hsd Root true 2 Fork (conj (conj eq_refl (or_intror eq_refl))
    (fun v _ => fork_universal v)) w)) as (r & Hrun & _).
  - exists (fun _ => Move 2 Sink). apply buchi_accepting_run.
    + intros p a c q [Hstep _]. exact (gap_buchi _ _ _ _ Hstep).
    + split; [|intros n; now exists n]. intros [|i]; (split; [simpl; auto|apply Hsink]).
  - destruct (Hrun 0) as [[_ [b Hb]] Hpreserves]. rewrite Hb in Hpreserves.
    destruct (Hpreserves (fun _ => negb b) (fork_universal _)) as (r' & Hrun' & _).
    destruct (Hrun' 0) as (_ & Hletter & _). now destruct b.
Qed.
