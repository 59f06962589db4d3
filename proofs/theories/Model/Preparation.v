(** * [prepare_listing] computes [prepare] *)

From Coq Require Import NArith List Bool Classical.
From HistDet Require Import Automata Games Runs Simulation Dominance Characterisation.
From HistDet.Certificate Require Import Listing.
From HistDet.Definitions Require Import Fixpoints Decision Construction.
From HistDet.Determinise Require Import Languages Restriction Joker Procedure.
From HistDet.Model Require Import Iteration Solver Listings Decides.
Import ListNotations.

Lemma targets_spec {V} alphabet next (A : automaton N V) u v :
  lists_moves next A -> (forall u a c v, transition A u a c v -> In a alphabet) ->
  In v (targets alphabet next u) <-> exists a c, transition A u a c v.
Proof.
  intros Hnext Halphabet. unfold targets. rewrite in_flat_map. split.
  - intros (a & _ & (m & <- & Hm%Hnext)%in_map_iff). eauto.
  - intros (a & c & H). exists a. split; [eauto|]. now apply (in_map target _ (Move c v)), Hnext.
Qed.

Lemma reachable_part_transition t p a c q :
  transition (automaton_of (reachable_part t)) p a c q
  <-> transition (automaton_of t) p a c q /\ reachable (automaton_of t) p.
Proof.
  pose proof (fun u v => targets_spec _ _ _ u v (moves_spec t) (letters_cover t)) as Htargets.
  cbn [transition automaton_of reachable_part only edges].
  rewrite filter_In, (member_In state_key_injective). apply and_iff_compat_l. cbn [source]. split.
  - apply (closure_ind state_key_injective).
    + intros v [<-|[]]. apply (reachable_initial (automaton_of t)).
    + intros u v Hu (b & d & H)%Htargets. exact (reachable_step _ _ _ _ _ Hu H).
  - induction 1 as [|u b d v _ IH H].
    + apply (closure_seed state_key_injective); [apply start_state|now left].
    + apply (closure_step state_key_injective _ _ _ u v IH);
        [apply Htargets; eauto|apply (states_cover t _ _ _ _ H)].
Qed.

(** [t] may have more transitions than [A], so long as [A] reaches none of them. *)
Lemma reachable_part_spec t A :
  semantically_deterministic A -> trim A -> start t = initial A ->
  subautomaton A (automaton_of t) ->
  (forall p a c q, reachable A p -> transition (automaton_of t) p a c q -> transition A p a c q) ->
  automaton_of (reachable_part t) = drop_useless A.
Proof.
  intros Hsd Htrim Hstart Hsub Hback.
  assert (Hreachable : forall p, reachable (automaton_of t) p <-> reachable A p).
  { intros p. split; induction 1; eauto using reachable_step.
    - simpl. rewrite Hstart. constructor.
    - rewrite <- Hstart. apply (reachable_initial (automaton_of t)). }
  apply automaton_ext; [exact Hstart|..]; intros p a c q;
    rewrite reachable_part_transition, Hreachable.
  - intros [Hstep Hp]. apply drop_useless_transition; eauto.
  - intros (Hstep & Hp & _). auto.
Qed.

Theorem prepare_listing_spec t :
  buchi (automaton_of t) -> history_deterministic (automaton_of t) ->
  automaton_of (prepare_listing t) = prepare (automaton_of t).
Proof.
  set (A := automaton_of t). intros Hbuchi Hinitial%hd_wins_joker_game%joker_state_initial.
  assert (Hgoal : suits buchi_objective A) by now left.
  pose proof (joker_edges_incl buchi_objective t) as Hincl.
  assert (Hlive : forall p a c q, transition A p a c q ->
    negb (one_token buchi_objective t (joker_edges buchi_objective t) (None, q)) = true
    <-> live A q).
  { intros p a c q [_ Hq]%states_cover.
    rewrite negb_true_iff, <- not_true_iff_false, (one_token_empty _ t Hgoal _ q Hincl Hq). tauto. }
  apply reachable_part_spec;
    [apply restrict_sd, joker_lossless|apply restrict_trim, joker_lossless|easy|..].
  - intros p a c q (Hstep & Hp & Hq & Hpreserves & Hw). apply filter_In.
    split; [|now apply (Hlive _ _ _ _ Hstep)].
    apply (joker_edges_complete _ t Hgoal _ (joker_states_suffice A)). repeat split; auto.
    intros d q' Hq'. apply hd_step_ahead_simulates.
    + exact (self_sufficient_hd A (listing_finitely_many_states t) (or_introl Hbuchi) _ q
        (joker_states_suffice A) Hq).
    + intros w Haccepts. apply Hpreserves, accepts_prepend. eauto.
  - intros p a c q Hp [Hallowed Hq]%filter_In. pose proof (Hincl _ Hallowed) as Hstep.
    split; [exact Hstep|]. split; [destruct Hp as [|? ? ? ? _ H]; [exact Hinitial|apply H]|].
    split; [|split; [|now apply (Hlive p a c q)]].
    + apply (joker_state_initial (from A q)), hd_wins_joker_game, (joker_edges_hd _ t Hgoal).
      exact (joker_edges_sound _ t Hgoal p a c q c q Hallowed Hstep).
    + exact (dominant_preserves _ _ _ _ (joker_edges_dominant _ t Hgoal p a c q Hallowed)).
Qed.
