(** * [round_listing] computes [round], and the rounds are few

    A round that changes anything removes or promotes a rejecting transition. *)

From Coq Require Import Arith NArith Lia List Bool.
From HistDet Require Import Automata Characterisation.
From HistDet.Certificate Require Import Listing.
From HistDet.Definitions Require Import Fixpoints Decision Construction.
From HistDet.Determinise Require Import Languages Reduction Procedure.
From HistDet.Model Require Import Iteration Listings Decides Preparation OptimalRanks.
Import ListNotations.

Lemma reduce_listing_spec rank weight t :
  (forall p, In p (states t) -> rank p = weight p) ->
  automaton_of (reduce_listing rank t)
  = promote_falling weight (remove_rising weight (automaton_of t)).
Proof.
  intros Hrank. apply automaton_ext; [easy|..]; intros p a c q.
  - intros (e & [= <- <- Hc <-] & [He%edge_transition Hstays]%filter_In)%in_map_iff.
    destruct (states_cover t _ _ _ _ He) as [Hp%Hrank Hq%Hrank]. rewrite Hp, Hq in *.
    exists (N.to_nat (colour e)). split; [split; [exact He|]|destruct (_ <? _); lia].
    intros Hone. unfold is_rejecting in Hstays. replace (colour e) with 1%N in Hstays by lia.
    now apply Nat.leb_le.
  - intros (old & [He Hlevel] & ->). destruct (states_cover t _ _ _ _ He) as [Hp%Hrank Hq%Hrank].
    apply in_map_iff. exists (Edge p a (N.of_nat old) q). rewrite filter_In. unfold is_rejecting.
    cbn [source letter colour dest]. rewrite Hp, Hq. split; [now destruct (_ <? _)|].
    split; [exact He|]. destruct (N.eqb_spec (N.of_nat old) 1); [apply Nat.leb_le; lia|easy].
Qed.

Theorem round_listing_spec t :
  prepared (automaton_of t) -> automaton_of (round_listing t) = round (automaton_of t).
Proof.
  intros Hprepared.
  pose proof (prepared_ranked _ (listing_finitely_many_states t) Hprepared) as Hranked.
  pose proof (reduce_listing_spec _ _ t (fun p => optimal_ranks_spec t p Hranked)) as Hreduce.
  apply reachable_part_spec; rewrite ?Hreduce; try easy.
  - apply (reduce_ranked _ _ Hranked).
  - intros p a c q (old & [[w Hw]%(prepared_trim _ Hprepared) _] & _). exists w.
    now apply reduce_language.
Qed.

Lemma fewer_rejecting rank keep t :
  let left := rejecting (only keep (reduce_listing rank t)) in
  left <= rejecting t
  /\ forall e, In e (edges t) -> is_rejecting e = true -> rank (source e) <> rank (dest e) ->
       left < rejecting t.
Proof.
  unfold rejecting, only, reduce_listing. cbn [edges].
  induction (edges t) as [|e l [IHle IHlt]]; [now simpl|]. cbn [filter In].
  set (rest := map _ (filter _ l)) in *.
  assert (Hpromoted : forall p a (b : bool) q,
    is_rejecting (Edge p a (if b then 2%N else colour e) q) = negb b && is_rejecting e)
      by now intros p a [].
  destruct (is_rejecting e) eqn:He, (Nat.leb_spec (rank (dest e)) (rank (source e)));
    cbn [negb orb map filter]; fold rest; try destruct (keep (Edge _ _ _ _)); cbn [filter];
      rewrite ?Hpromoted;
    destruct (Nat.ltb_spec (rank (dest e)) (rank (source e))); cbn [negb andb length];
    (split; [lia|]); (intros x [<-|Hx] Hrejecting Hne; [|specialize (IHlt x Hx Hrejecting Hne)]);
    lia || congruence.
Qed.

Section Rounds.
  Variable t : listing.
  Let A := automaton_of t.
  Hypothesis Hbuchi : buchi A.
  Hypothesis Hhd : history_deterministic A.

  Let after_rounds k :
    let H := automaton_of (Nat.iter k round_listing (prepare_listing t)) in
    H = Nat.iter k round (prepare A) /\ prepared H /\ equivalent H A
    /\ initial H = start t /\ states_among (states t) H.
  Proof.
    induction k as [|k (Hspec & Hprepared & Hequivalent & Hstart & Hstates)];
      [cbn [Nat.iter nat_rect]|change (Nat.iter (S k) ?f ?x) with (f (Nat.iter k f x))].
    - rewrite (prepare_listing_spec t Hbuchi Hhd).
      destruct (prepare_correct A (listing_finitely_many_states t) Hbuchi Hhd).
      do 4 (split; [easy|]). intros p a c q [[H1 _] _]. exact (states_cover t _ _ _ _ H1).
    - rewrite (round_listing_spec _ Hprepared).
      destruct (round_correct _ (listing_finitely_many_states _) Hprepared) as [Hnext Hsame].
      split; [now f_equal|]. split; [exact Hnext|].
      split; [intros w; now rewrite <- (Hequivalent w)|].
      split; [exact Hstart|]. intros p a c q [Hstep _].
      exact (reduce_among _ _ _ Hstates _ _ _ _ Hstep).
  Qed.

  Let H := automaton_of (reduced t).

  Theorem reduced_spec :
    H = Nat.iter (rounds t) round (prepare A) /\ prepared H /\ equivalent H A
    /\ incl (states (reduced t)) (states t).
  Proof.
    unfold H, reduced. rewrite settle_iter.
    destruct (after_rounds (rounds t)) as (? & ? & ? & Hstart & Hstates).
    do 3 (split; [assumption|]).
    apply states_incl; [|exact Hstates]. change (start ?x) with (initial (automaton_of x)).
    fold (rounds t). rewrite Hstart. apply start_state.
  Qed.

  Theorem reduced_settled : settled (coreachable H) H.
  Proof.
    destruct reduced_spec as (_ & Hranked%(prepared_ranked _ (listing_finitely_many_states _)) & _).
    intros p a q Hstep. destruct (states_cover _ _ _ _ _ Hstep) as [Hp Hq].
    unfold H. rewrite <- 2 optimal_ranks_spec by assumption.
    destruct (Nat.eq_dec (optimal_ranks (reduced t) p) (optimal_ranks (reduced t) q)) as [|Hne];
      [easy|].
    destruct (proj1 (Nat.le_ngt _ _) (settle_stable rejecting round_listing (prepare_listing t))).
    exact (proj2 (fewer_rejecting _ _ (reduced t)) _ Hstep eq_refl Hne).
  Qed.

  Theorem rounds_follow_the_paper :
    H = Nat.iter (rounds t) round (prepare A) /\ round H = H /\ rounds t <= length (edges t).
  Proof.
    destruct reduced_spec as (Hspec & Hprepared & _). split; [exact Hspec|]. split.
    - unfold round. rewrite (settled_reduce _ H (prepared_buchi _ Hprepared) reduced_settled).
      exact (drop_useless_unchanged H Hprepared).
    - unfold rounds. rewrite descent_length.
      unfold rejecting, prepare_listing, reachable_part, only.
      cbn [edges]. rewrite 3 filter_length. apply greatest_length.
  Qed.
End Rounds.
