(** * [determinise] gives a small deterministic automaton for the same language *)

From Coq Require Import Arith NArith Lia List Bool Classical Relations.
From HistDet Require Import Automata Characterisation.
From HistDet.Certificate Require Import Listing.
From HistDet.Definitions Require Import Fixpoints Decision Construction.
From HistDet.Determinise Require Import Languages Sprint Product Reduction Procedure.
From HistDet.Model Require Import Iteration Solver Listings Preparation OptimalRanks Rounds.
Import ListNotations.

Lemma included_by_map {L P Q} (A : automaton L P) (B : automaton L Q) (f : P -> Q) (U : P -> Prop) :
  U (initial A) -> f (initial A) = initial B ->
  (forall p a c q, U p -> transition A p a c q -> U q /\ transition B (f p) a c (f q)) ->
  included A B.
Proof.
  intros Hstart Hinitial Hstep w (r & Hrun & Hparity).
  exists (fun i => Move (priority (r i)) (f (target (r i)))). split; [|exact Hparity].
  assert (HU : forall i, U (state_at A r i)).
  { induction i as [|i IH]; [exact Hstart|apply (Hstep _ _ _ _ IH (Hrun i))]. }
  intros i. destruct (Hstep _ _ _ _ (HU i) (Hrun i)) as [_ H].
  destruct i; [|exact H]. unfold legal. simpl. now rewrite <- Hinitial.
Qed.

(** ** Listing the reachable part of an automaton on pairs *)

Section Explore.
  Context (D : automaton N (N * N)) (alphabet : list N) (universe : list (N * N)).
  Context next (Hnext : lists_moves next D).
  Hypothesis Halphabet : forall u a c v, transition D u a c v -> In a alphabet.
  Hypothesis Horigin : In (initial D) universe.
  Hypothesis Hclosed : forall u a c v, In u universe -> transition D u a c v -> In v universe.

  Let reached := closure pair_key (targets alphabet next) universe [initial D].
  Let number (v : N * N) :=
    N.of_nat (first (fun u => (fst u =? fst v)%N && (snd u =? snd v)%N) reached).
  Let numbered i := nth (N.to_nat i) reached (initial D).
  Let t := explore alphabet universe next (initial D).

  Let origin_reached : In (initial D) reached.
  Proof. apply (closure_seed pair_key_injective); [exact Horigin|now left]. Qed.

  Let step_reached u a c v : In u reached -> transition D u a c v -> In v reached.
  Proof.
    intros Hu H. apply (closure_step pair_key_injective _ _ _ u v Hu).
    - apply (targets_spec _ _ D); eauto.
    - exact (Hclosed _ _ _ _ (closure_incl _ _ _ _ Hu) H).
  Qed.

  Let numbered_number v : In v reached -> numbered (number v) = v.
  Proof.
    intros Hv. unfold numbered, number. rewrite Nat2N.id.
    apply (first_nth (fun u => (fst u =? fst v)%N && (snd u =? snd v)%N) _ _ (initial D)) in Hv;
      [|now rewrite 2 N.eqb_refl].
    apply andb_prop in Hv as [Hfst%N.eqb_eq Hsnd%N.eqb_eq]. now apply injective_projections.
  Qed.

  Let explore_transition i a c j :
    transition (automaton_of t) i a c j
    <-> exists u v, In u reached /\ transition D u a c v /\ i = number u /\ j = number v.
  Proof.
    split.
    - intros (u & Hu &
        (b & _ & (m & [= <- <- <-%Nat2N.inj <-] & Hm%Hnext)%in_map_iff)%in_flat_map)%in_flat_map.
      now exists u, (target m).
    - intros (u & v & Hu & H & -> & ->). apply in_flat_map. exists u. split; [exact Hu|].
      apply in_flat_map. exists a. split; [eauto|]. apply in_map_iff. exists (Move c v).
      split; [easy|now apply Hnext].
  Qed.

  Theorem explore_spec :
    buchi D -> deterministic D ->
    buchi (automaton_of t) /\ deterministic (automaton_of t) /\ equivalent (automaton_of t) D
    /\ length (states t) <= length universe.
  Proof.
    intros Hbuchi Hdeterministic. split; [|split; [|split]].
    - intros i a c j (u & v & _ & H & _)%explore_transition. eauto.
    - intros i a c j c' j' (u & v & Hu & H & -> & ->)%explore_transition
        (u' & v' & Hu' & H' & Hsame%(f_equal numbered) & ->)%explore_transition.
      rewrite 2 numbered_number in Hsame by assumption. subst u'.
      now destruct (Hdeterministic _ _ _ _ _ _ H H') as [-> ->].
    - intros w. split.
      + apply (included_by_map _ _ numbered (fun _ => True));
          [easy|exact (numbered_number _ origin_reached)|].
        intros i a c j _ (u & v & Hu & H & -> & ->)%explore_transition.
        rewrite 2 numbered_number; eauto.
      + apply (included_by_map _ _ number (fun v => In v reached)); [exact origin_reached|easy|].
        intros u a c v Hu H. split; [eauto|]. apply explore_transition. now exists u, v.
    - apply (Nat.le_trans _ (length (map number reached)));
        [|rewrite map_length; apply closure_length].
      apply NoDup_incl_length; [apply states_distinct|].
      apply states_incl; [exact (in_map number _ _ origin_reached)|].
      intros i a c j (u & v & Hu & H & -> & ->)%explore_transition. split; apply in_map; eauto.
  Qed.
End Explore.

(** ** The product of a settled listing *)

Section Product.
  Variable t : listing.
  Let A := automaton_of t.
  Hypothesis Hprepared : prepared A.
  Hypothesis Hsettled : settled (coreachable A) A.

  Let Hbuchi := prepared_buchi A Hprepared.
  Let choose := sprint_choice (moves t) (sprinting t).
  Let guide := guide_choice t (sprinting t).

  Let sprint_test p q :
    In p (states t) -> In q (states t) -> sprinting t (p, q) = true <-> sprints A p q.
  Proof. apply sprinting_spec; apply Hprepared. Qed.

  Let choose_cases p q a :
    choose p q a = Move 0 p \/ transition A p a (priority (choose p q a)) (target (choose p q a)).
  Proof.
    unfold choose, sprint_choice. destruct (find _ _) eqn:H; [right|now left].
    now apply find_some in H as [H%moves_spec _].
  Qed.

  Let choose_sprints : sprint_strategy A choose.
  Proof.
    intros p q w Hsprints Hw. unfold choose, sprint_choice. set (test := fun m : move N => _ || _).
    assert (Htest : forall m,
      sprint_move A p q (w 0) m <-> In m (moves t p (w 0)) /\ test m = true).
    { intros m. unfold sprint_move. rewrite (moves_spec t p (w 0) m). fold A.
      split; intros [Hm H]; (split; [exact Hm|]); apply states_cover in Hm as [_ Hm];
        unfold test in *;
        destruct (Nat.eqb_spec (priority m) 2) as [|Hidle]; try easy.
      - apply forallb_forall. intros r Hr%moves_spec.
        destruct (H Hidle _ _ Hr) as [Hd%Nat.eqb_neq Hahead].
        rewrite Hd. apply sprint_test; [exact Hm|apply (states_cover t _ _ _ _ Hr)|exact Hahead].
      - intros _ d q' Hq'. cbn [orb] in H. rewrite forallb_forall in H.
        destruct (andb_prop _ _ (H (Move d q') (proj2 (moves_spec t _ _ (Move d q')) Hq')))
          as [Hd%negb_true_iff%Nat.eqb_neq Hahead].
        split; [exact Hd|].
        apply sprint_test; [exact Hm|apply (states_cover t _ _ _ _ Hq')|exact Hahead]. }
    destruct (find _ _) eqn:Hfind; [now apply Htest, find_some|].
    destruct (sprint_move_exists A p q w Hbuchi Hsprints Hw) as [m [Hm Hpasses]%Htest].
    now rewrite (find_none _ _ Hfind m Hm) in Hpasses.
  Qed.

  Let chain p := closure state_key (second_of (coreachable_pairs t)) (states t) [p].

  Let chain_language p g : In g (chain p) -> same_language A p g.
  Proof.
    apply (closure_ind state_key_injective); [now intros v [<-|[]]|].
    intros u v Hu [_ Hv]%second_of_In%coreachable_pairs_In w. rewrite (Hu w).
    exact (partners_equivalent _ _
      (prepared_ranked A (listing_finitely_many_states t) Hprepared) u v Hv w).
  Qed.

  Let chain_closed p u v : clos_trans N (coreachable A) u v -> In u (chain p) -> In v (chain p).
  Proof.
    induction 1 as [u v H|]; [|auto]. intros Hu. pose proof (closure_incl _ _ _ _ Hu) as Hstate.
    apply (closure_step state_key_injective _ _ _ u v Hu);
      [|exact (coreachable_state t u v H Hstate)].
    now apply second_of_In, coreachable_pairs_In.
  Qed.

  Let guide_cases p :
    ~ In p (states t) /\ guide p = p
    \/ In (guide p) (chain p) /\ sprints A p (guide p) /\ sprints A (guide p) (guide p).
  Proof.
    unfold guide, guide_choice. set (found := second_of (flat_map _ _) p).
    assert (Hfound : forall g, In g found
      <-> In p (states t) /\ In g (chain p) /\ sprints A p g /\ sprints A g g).
    { intros g. unfold found. rewrite second_of_In, in_flat_map. split.
      - intros (x & Hp & (y & [= -> ->] & [Hg Htest%andb_prop]%filter_In)%in_map_iff).
        pose proof (closure_incl _ _ _ _ Hg). now rewrite 2 sprint_test in Htest.
      - intros (Hp & Hg & Hsprints). exists p. split; [exact Hp|]. apply in_map, filter_In.
        pose proof (closure_incl _ _ _ _ Hg). now rewrite andb_true_iff, 2 sprint_test. }
    destruct found as [|g rest]; [left|right; apply Hfound; now left]. split; [|easy]. intros Hp.
    destruct (settled_guides A p (listing_finitely_many_states t) Hprepared Hsettled)
      as (g & Hg & _ & Hsprints).
    apply (Hfound g). split; [exact Hp|]. split; [|exact Hsprints].
    apply (chain_closed p p g Hg), (closure_seed state_key_injective); [exact Hp|now left].
  Qed.

  Let guide_guides : guides A guide.
  Proof.
    intros p. destruct (guide_cases p) as [[Hout ->]|[H%chain_language Hsprints]]; [|easy].
    split; [easy|]. split; apply stuck_sprints; now intros a c q []%states_cover.
  Qed.

  Let guide_state p : In p (states t) -> In (guide p) (states t).
  Proof. now destruct (guide_cases p) as [[]|[H%closure_incl _]]. Qed.

  Theorem product_listing_spec :
    let D := automaton_of (product_listing t) in
    buchi D /\ deterministic D /\ equivalent D A
    /\ length (states (product_listing t)) <= length (states t) * length (states t).
  Proof.
    destruct (explore_spec (product A choose guide) (letters t) (list_prod (states t) (states t))
      (product_moves choose guide)) as (HD & Hdeterministic & Hequivalent & Hsize).
    - intros [p g] a [c y]. unfold product_moves. cbn [transition product priority target fst].
      destruct (Nat.eqb_spec (priority (product_move choose guide (p, g) a)) 0) as [Hzero|Hmove].
      + split; [easy|]. intros [Hc%Hbuchi H]. rewrite H in Hzero. simpl in Hzero. lia.
      + split; [|now intros [_ H]; left]. intros [H|[]]. split; [|exact H]. injection H as <- <-.
        destruct (choose_cases p g a) as [H|H]; [|exact H]. simpl in Hmove. now rewrite H in Hmove.
    - intros u a c v [H _]. exact (letters_cover t _ _ _ _ H).
    - apply in_prod; [|apply guide_state]; apply start_state.
    - intros [p g] a c v [_ Hg]%in_prod_iff [[_ Hp]%states_cover [= _ <-]].
      apply in_prod; [exact Hp|].
      destruct (_ =? 2); [now apply guide_state|].
      now destruct (choose_cases g g a) as [->|[]%states_cover].
    - now apply product_buchi.
    - apply product_deterministic.
    - rewrite prod_length in Hsize. split; [exact HD|]. split; [exact Hdeterministic|].
      split; [|exact Hsize].
      intros w. rewrite <- (product_equivalent A choose guide Hbuchi
        (proj1 (prepared_good A Hprepared)) choose_sprints guide_guides w). apply Hequivalent.
  Qed.
End Product.

Theorem determinise_correct t :
  let A := automaton_of t in let D := automaton_of (determinise t) in
  buchi A -> history_deterministic A ->
  buchi D /\ deterministic D /\ equivalent D A
  /\ length (states (determinise t)) <= length (states t) * length (states t).
Proof.
  intros A D Hbuchi Hhd.
  destruct (reduced_spec t Hbuchi Hhd) as (_ & Hprepared & Hrounds & Hstates).
  destruct (product_listing_spec _ Hprepared (reduced_settled t Hbuchi Hhd))
    as (HD & Hdeterministic & Hproduct & Hsize).
  split; [exact HD|]. split; [exact Hdeterministic|].
  split; [intros w; exact (iff_trans (Hproduct w) (Hrounds w))|].
  apply (NoDup_incl_length (states_distinct _)) in Hstates.
  exact (Nat.le_trans _ _ _ Hsize (Nat.mul_le_mono _ _ _ _ Hstates Hstates)).
Qed.
