(** * The stages of [higher_rank] are the ranks *)

From Coq Require Import Arith NArith Lia List Classical ClassicalEpsilon.
From HistDet Require Import Automata Finite.
From HistDet.Certificate Require Import Listing.
From HistDet.Definitions Require Import Fixpoints Decision Construction.
From HistDet.Determinise Require Import Languages Sprint Ranks Reduction.
From HistDet.Model Require Import Iteration Levels Solver Listings.
Import ListNotations.

Lemma level_rank {L Q} (A : automaton L Q) X k p q :
  closed A A X -> X (p, q) -> level buchi_objective A A X (S k) (p, q) <-> rank_at_most A k p q.
Proof.
  intros Hclosed Hin. split.
  - intros H. exists (fun k p q => level buchi_objective A A X (S k) (p, q)). split; [|exact H].
    clear. intros k p q H a. destruct (level_step _ _ _ _ _ _ H a) as [m Hm]. exists m.
    intros d q' [Hstep Hnext]%Hm. split; [exact Hstep|].
    unfold by_gain in Hnext. cbn [eve_gains adam_gains buchi_objective] in Hnext.
    destruct (Nat.eqb_spec (priority m) 2); [now left|right].
    destruct (Nat.eqb_spec d 2); [destruct k; [easy|]|]; exists k; (split; [exact Hnext|lia]).
  - revert p q Hin. induction k as [k IH] using lt_wf_ind. intros p q Hin Hrank.
    exists (fun v => X v /\ exists j, j <= k /\ rank_at_most A j (fst v) (snd v)).
    split; [now eauto|]. clear p q Hin Hrank. intros [p q] (Hin & j & Hj & Hrank).
    split; [exact Hin|right]. intros a. destruct (rank_step A _ _ _ Hrank a) as [m Hm]. exists m.
    intros d q' Hq'. destruct (Hm d q' Hq') as [Hstep Hnext]. split; [exact Hstep|].
    pose proof (Hclosed _ _ _ _ _ _ _ Hin Hstep Hq') as Hin'.
    unfold by_gain. cbn [eve_gains adam_gains buchi_objective].
    destruct (Nat.eqb_spec (priority m) 2); [exact Hin'|].
    destruct Hnext as [|(i & Hi & Hle & Hlt)]; [easy|]. destruct (Nat.eqb_spec d 2).
    + apply (level_monotone _ _ _ _ (S i)); [lia|]. apply IH; [lia|exact Hin'|exact Hi].
    + split; [exact Hin'|]. exists i. split; [lia|exact Hi].
Qed.

Lemma second_of_In pairs p q : In q (second_of pairs p) <-> In (p, q) pairs.
Proof.
  unfold second_of. rewrite in_map_iff. split.
  - now intros ([x y] & <- & [H [= <-]]%index_In).
  - intros H. exists (p, q). split; [easy|now apply index_In].
Qed.

Section Ranks.
  Variable t : listing.
  Let A := automaton_of t.

  Lemma all_pairs_closed : closed A A (fun v => In v (list_prod (states t) (states t))).
  Proof. intros p q a c p' d q' _ [_ Hp]%states_cover [_ Hq]%states_cover. now apply in_prod. Qed.

  Lemma low_rank pairs k p q :
    closed A A (fun v => In v pairs) -> In (p, q) pairs ->
    outside pair_key (Nat.iter (S k) (shrink (higher_rank t pairs)) pairs) (p, q) = true
    <-> rank_at_most A k p q.
  Proof.
    intros Hclosed Hin. unfold higher_rank.
    rewrite (outside_In pair_key_injective), <- (level_rank A _ k p q Hclosed Hin),
      (unwon_stage _ _ _ A A _ _ pair_key_injective (moves_spec t) (moves_spec t)
        (letters_cover t)).
    tauto.
  Qed.

  Lemma coreachable_pairs_In p q :
    In (p, q) (coreachable_pairs t) <-> In p (states t) /\ coreachable A p q.
  Proof.
    split.
    - apply (closure_ind pair_key_injective _ _ _
        (fun v => In (fst v) (states t) /\ coreachable A (fst v) (snd v))).
      + intros v (x & <- & Hx)%in_map_iff. split; [exact Hx|constructor].
      + intros u [x y] [_ Hu]
          (a & _ & [[c Hx]%targets_In [d Hy]%targets_In]%in_prod_iff)%in_flat_map.
        split; [apply (states_cover t _ _ _ _ Hx)
           |exact (coreachable_step _ _ _ _ _ _ _ _ Hu Hx Hy)].
    - intros [Hin H]. induction H as [p|p q a c p' d q' _ IH Hp Hq].
      + apply (closure_seed pair_key_injective);
          [now apply in_prod|now apply (in_map (fun p => (p, p)))].
      + apply (closure_step pair_key_injective _ _ _ (p, q)).
        * apply IH, (states_cover t _ _ _ _ Hp).
        * apply in_flat_map. exists a. split; [exact (letters_cover t _ _ _ _ Hp)|].
          apply in_prod; apply targets_In; eauto.
        * apply in_prod; [exact Hin|apply (states_cover t _ _ _ _ Hq)].
  Qed.

  Lemma coreachable_state p q : coreachable A p q -> In p (states t) -> In q (states t).
  Proof. now destruct 1 as [|? ? ? ? ? ? ? _ _ H%states_cover]. Qed.

  Theorem optimal_ranks_spec p :
    ranked (coreachable A) A -> In p (states t) ->
    optimal_ranks t p = optimal_rank (coreachable A) A p.
  Proof.
    intros Hranked Hp. set (pairs := coreachable_pairs t).
    assert (Hclosed : closed A A (fun v => In v pairs)).
    { intros x y a c x' d y' [_ H]%coreachable_pairs_In Hx Hy. apply coreachable_pairs_In.
      split; [apply (states_cover t _ _ _ _ Hx)|eauto using coreachable_step]. }
    pose (test (low : N * N -> bool) := existsb (fun q => low (p, q)) (second_of pairs p)).
    assert (Htest : forall k,
      test (outside pair_key (Nat.iter (S k) (shrink (higher_rank t pairs)) pairs)) = true
      <-> rank_against_partner (coreachable A) A p k).
    { intros k. unfold test. rewrite existsb_exists. split; intros (q & Hq & Hrank); exists q.
      - apply second_of_In in Hq.
        split; [now apply coreachable_pairs_In|now apply (low_rank pairs)].
      - assert (In (p, q) pairs) by now apply coreachable_pairs_In.
        split; [now apply second_of_In|now apply low_rank]. }
    destruct (ranked_finite _ A Hranked p) as [k Hk].
    destruct (epsilon_spec (inhabits 0) _ (least _ k Hk)) as [Hoptimal%Htest Hleast].
    apply first_stage in Hoptimal as [Hle Hge%Htest%Hleast]. now apply Nat.le_antisymm.
  Qed.

  Lemma sprinting_spec p q :
    buchi A -> trim A -> In p (states t) -> In q (states t) ->
    sprinting t (p, q) = true <-> sprints A p q.
  Proof.
    intros Hbuchi Htrim Hp Hq.
    transitivity (rank_at_most A 0 p q);
      [exact (low_rank _ 0 p q all_pairs_closed (in_prod _ _ _ _ Hp Hq))|].
    split; [apply rank_zero_sprints|now apply sprints_rank_zero].
  Qed.
End Ranks.
