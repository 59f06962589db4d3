(** * The procedures at work inside Coq *)

From Coq Require Import NArith Lia List.
From HistDet Require Import Automata Games Characterisation.
From HistDet.Certificate Require Import Listing.
From HistDet.Definitions Require Import Decision Construction Files Inputs.
From HistDet.Model Require Import Listings Decides.

Lemma cobuchi_listing t :
  forallb (fun e => colour e <=? 1)%N (edges t) = true -> cobuchi (automaton_of t).
Proof.
  rewrite forallb_forall. intros H p a c q Hc%H%N.leb_le. simpl in Hc. lia.
Qed.

Lemma cobuchi_hd :
  let A := automaton_of eventually_constant in
  finitely_many_states A /\ cobuchi A /\ ~ deterministic A /\ history_deterministic A.
Proof.
  pose proof (cobuchi_listing eventually_constant eq_refl) as Hcobuchi.
  split; [apply listing_finitely_many_states|]. split; [exact Hcobuchi|]. split.
  - intros H. destruct (H 0%N 1%N 1 0%N 1 1%N); simpl; auto. easy.
  - apply (decide_correct _ (or_intror Hcobuchi)). now vm_compute.
Qed.

Lemma cobuchi_not_hd :
  let A := automaton_of eventually_ones in
  finitely_many_states A /\ cobuchi A /\ ~ wins_joker_game A /\ ~ wins_token_game 2 A.
Proof.
  intros A. pose proof (cobuchi_listing eventually_ones eq_refl) as Hcobuchi.
  pose proof (listing_finitely_many_states eventually_ones) as Hfinite.
  assert (H : ~ history_deterministic A).
  { intros H%(decide_correct _ (or_intror Hcobuchi)). now vm_compute in H. }
  now rewrite <- hd_iff_joker, <- hd_iff_two_tokens by auto.
Qed.

Lemma buchi_hd :
  let A := automaton_of late_scorer in
  buchi A /\ history_deterministic A /\ ~ deterministic A /\ rounds late_scorer = 1.
Proof.
  pose proof (proj1 (is_buchi_spec late_scorer) eq_refl) as Hbuchi. split; [exact Hbuchi|].
  split; [apply (decide_correct _ (or_introl Hbuchi)); now vm_compute|]. split; [|now vm_compute].
  intros H. destruct (H 0%N 0%N 1 1%N 1 2%N); simpl; auto. easy.
Qed.

Lemma file_answers :
  decide_file recurrence_file = Some true
  /\ exists t, determinise_file recurrence_file = Some (Output t).
Proof. vm_compute. eauto. Qed.
