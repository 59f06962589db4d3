(** * The two procedures are right about the automaton that a HOA file means *)

From Coq Require Import NArith Lia List.
From HistDet Require Import Automata.
From HistDet.Certificate Require Import Listing.
From HistDet.Hoa Require Import File Letters Transfer LettersFacts.
From HistDet.Definitions Require Import Decision Construction Files.
From HistDet.Model Require Import Listings Decides Determinises.
Import ListNotations.

Lemma same_start {L Q} (A : automaton L Q) p q :
  (forall a c x, transition A p a c x <-> transition A q a c x) ->
  forall w r, accepting_run (from A p) w r <-> accepting_run (from A q) w r.
Proof.
  intros H w r.
  split; intros [Hrun Hparity]; (split; [intros [|i]; [apply H, (Hrun 0)|apply (Hrun (S i))]|easy]).
Qed.

Section Listed.
  Context h other rename chosen t u (Hlisted : listings h other rename chosen = Some (t, u)).

  Let written p a c q :
    transition (automaton_of t) p a c q -> exists v, reads (automaton_of_file h) t v a.
  Proof. intros H. apply (listings_sound _ _ _ _ _ _ Hlisted). now exists p, c, q. Qed.

  Lemma listed_class : buchi (automaton_of t) \/ cobuchi (automaton_of t).
  Proof.
    assert (H : forall p a c q, transition (automaton_of t) p a c q ->
      exists sets, c = priority_of (acceptance h) sets).
    { intros p a c q Hstep. destruct (written _ _ _ _ Hstep) as [v Hv].
      destruct (proj2 (reads_carries _ _ _ _ Hv) _ _ _ Hstep)
        as (s & i & e & _ & _ & _ & _ & Hc & _).
      eauto. }
    destruct (acceptance h); [left..|right]; intros p a c q [sets ->]%H; simpl; auto;
      destruct (Bool.eqb _ _); auto.
  Qed.

  Lemma enter_runs w r :
    accepting_run (automaton_of (enter h t)) w r <-> accepting_run (automaton_of t) w r.
  Proof.
    unfold enter. destruct (starts h) as [|q [|]] eqn:Hstarts; try reflexivity.
    apply (same_start (automaton_of t) (code (Some q)) (start t)). intros a c x.
    rewrite (proj1 (listings_sound _ _ _ _ _ _ Hlisted)), <- (code_decode x).
    change 0%N with (code None).
    split; intros H; destruct (written _ _ _ _ H) as [v Hv]; apply Hv; apply Hv in H;
      destruct H as (s & i & e & Hs & He & Hsource & Hrest); exists s, i, e;
      rewrite Hstarts in *; simpl in Hsource |- *; tauto.
  Qed.

  Lemma enter_hd :
    history_deterministic (automaton_of (enter h t))
    <-> history_deterministic (automaton_of_file h).
  Proof.
    rewrite (listings_hd _ _ _ _ _ _ Hlisted). unfold history_deterministic, accepts.
    now setoid_rewrite enter_runs.
  Qed.

  Lemma enter_buchi : buchi (automaton_of_file h) -> buchi (automaton_of (enter h t)).
  Proof.
    intros Hbuchi. assert (H : buchi (automaton_of t)).
    { intros p a c q Hstep. destruct (written _ _ _ _ Hstep) as [v Hv].
      exact (Hbuchi _ _ _ _ (proj2 (reads_carries _ _ _ _ Hv) _ _ _ Hstep)). }
    unfold enter. now destruct (starts h) as [|q [|]].
  Qed.
End Listed.

Theorem decide_file_correct h verdict :
  decide_file h = Some verdict -> verdict = true <-> history_deterministic (automaton_of_file h).
Proof.
  unfold decide_file, listing_of_file. destruct (listings _ _ _ _) as [[t u]|] eqn:H; [|easy].
  intros [= <-]. rewrite (listings_hd _ _ _ _ _ _ H).
  exact (decide_correct t (listed_class _ _ _ _ _ _ H)).
Qed.

Lemma valuations_nth h a :
  (a < valuation_count h)%N -> nth_error (valuations h) (N.to_nat a) = Some (N.testbit a).
Proof.
  intros Ha. unfold valuations.
  rewrite nth_error_map, (nth_error_nth' _ 0) by (rewrite seq_length; lia).
  rewrite seq_nth by lia. simpl. now rewrite N2Nat.id.
Qed.

Theorem determinise_file_correct h result :
  determinise_file h = Some result ->
  let A := automaton_of_file h in
  match result with
  | NotBuchi => ~ buchi A
  | NoResolver => ~ history_deterministic A
  | Output t =>
      let D := automaton_of t in
      history_deterministic A /\ buchi D /\ deterministic D
      /\ forall w, (forall i, (w i < valuation_count h)%N) ->
           accepts D w <-> accepts A (fun i => N.testbit (w i))
  end.
Proof.
  unfold determinise_file, listing_over. destruct (listings _ _ _ _) as [[t u]|] eqn:H; [|easy].
  cbn [option_map fst]. cbv zeta. pose proof (is_buchi_spec (enter h t)) as Hbuchi.
  destruct (is_buchi (enter h t)); [|intros [= <-] Hfile%(enter_buchi _ _ _ _ _ _ H)%Hbuchi; easy].
  apply proj1 in Hbuchi. specialize (Hbuchi eq_refl).
  pose proof (decide_correct _ (or_introl Hbuchi)) as Hhd.
  pose proof (enter_hd _ _ _ _ _ _ H) as Hfile.
  destruct (decide (enter h t)); [|intros [= <-] Hwins%Hfile%Hhd; easy].
  destruct (determinise_correct _ Hbuchi (proj1 Hhd eq_refl)) as (HD & Hdeterministic & Hsame & _).
  generalize dependent (determinise (enter h t)). intros D HD Hdeterministic Hsame [= <-].
  split; [tauto|]. do 2 (split; [assumption|]). intros w Hw.
  destruct (listings_sound _ _ _ _ _ _ H) as (Hstart & _ & _ & _ & Hreads).
  pose proof (fun i => reads_carries _ _ _ _ (Hreads _ _ _ eq_refl (valuations_nth h _ (Hw i))))
    as Hcarries.
  rewrite (Hsame w). unfold accepts at 1. setoid_rewrite (enter_runs _ _ _ _ _ _ H).
  split; intros [r Hr]; eexists.
  - apply (carry (automaton_of t) _ decode w); [simpl; now rewrite Hstart|apply Hcarries|exact Hr].
  - apply (carry (automaton_of_file h) _ code (fun i => N.testbit (w i)));
      [easy|apply Hcarries|exact Hr].
Qed.
