(** * The checker of HOA files is sound *)

From Coq Require Import NArith Bool ClassicalEpsilon.
From HistDet Require Import Automata.
From HistDet.Certificate Require Import Listing Pairs PairsFacts Checker Soundness.
From HistDet.Hoa Require Import File Letters LettersFacts Transfer FileChecker.

Theorem check_file_sound input output rename hints c :
  check_file input output rename hints c = true ->
  let A := automaton_of_file input in
  (history_deterministic A <-> says_hd c = true)
  /\ (forall h, output = Some h -> delivers c A (renamed rename h))
  /\ forall copy, output_of c = Some copy ->
       exists letter_of, delivers c A (relabelled letter_of (automaton_of copy)).
Proof.
  unfold check_file. destruct (listings _ _ _ _) as [[t u]|] eqn:Hlistings; [|easy].
  intros [[[[Hsame Hhd]%likeness_sound Hclass]%andb_prop Hcheck]%andb_prop Houtput]%andb_prop.
  split; [now rewrite (listings_hd _ _ _ _ _ _ Hlistings), <- Hhd; apply check_verdict|].
  apply listings_sound in Hlistings as (Ht & Hu & [letter_of Hreads]%choice & _).
  destruct (reads_alike (automaton_of_file input) t letter_of eq_refl Ht (fun v => proj1 (Hreads v))) as [Hinput _].
  split.
  - intros h ->. destruct (output_of c) as [copy|] eqn:Hcopy; [|easy].
    destruct (check_output _ _ _ Hcheck Hcopy) as (Hequal & Hcopy_hd & _).
    apply andb_prop in Houtput as [[Hsame' Hhd']%likeness_sound Hdeterministic].
    destruct (reads_alike (renamed rename h) u letter_of eq_refl Hu (fun v => proj2 (Hreads v))) as (Hown & Hown_hd & Hown_det).
    split; [|split].
    + intros w. now rewrite Hown, Hinput, <- (Hsame' _), (Hequal _), (Hsame _).
    + now apply Hown_hd, Hhd'.
    + intros Hsays. rewrite Hsays in Hdeterministic. now apply Hown_det, is_deterministic_sound.
  - intros copy (Hequal & Hcopy_hd & Hdeterministic)%(check_output _ _ _ Hcheck). exists letter_of. split; [|split].
    + intros w. now rewrite relabelled_accepts, Hinput, (Hequal _), (Hsame _).
    + now apply relabelled_hd.
    + intros H%Hdeterministic p v. apply H.
Qed.
