(** * The determinisation procedure is correct (Section 5 of the paper) *)

From Coq Require Import Classical Relations.
From HistDet Require Import Automata Games Runs Finite Simulation.
From HistDet.Determinise Require Import
  Languages Sprint Product Ranks Reduction Termination Restriction Joker.
From HistDet.Definitions Require Export States Determinisation.

Section Procedure.
  Context {L Q : Type}.
  Implicit Type A : automaton L Q.

  (** ** Dropping useless states *)

  Lemma drop_useless_run A p w r :
    semantically_deterministic A -> reachable A p ->
    accepting_run (from A p) w r -> accepting_run (from (drop_useless A) p) w r.
  Proof.
    intros Hsd Hp Hr. apply restrict_sd_run; auto.
    induction i as [|i IH]; [exact Hp|exact (reachable_step _ _ _ _ _ IH (proj1 Hr i))].
  Qed.

  Lemma drop_useless_lossless A : semantically_deterministic A -> lossless A (reachable A).
  Proof. intros Hsd p w Hp [r Hr]. exists r. now apply drop_useless_run. Qed.

  Lemma drop_useless_transition A p a c q :
    semantically_deterministic A -> reachable A p -> transition A p a c q -> live A q ->
    transition (drop_useless A) p a c q.
  Proof.
    intros Hsd Hp Hstep Hlive. repeat split; eauto using reachable_step.
    intros w. apply (Hsd _ _ _ _ Hstep).
  Qed.

  Lemma drop_useless_prepared A :
    buchi A -> semantically_deterministic A -> (forall p, history_deterministic (from A p)) ->
    prepared (drop_useless A) /\ equivalent (drop_useless A) A.
  Proof.
    intros Hbuchi Hsd Hhd. pose proof (drop_useless_lossless A Hsd) as Hlossless.
    split; [|apply restrict_equivalent; auto using reachable_initial].
    assert (Hlive : forall p a c q, transition A p a c q -> live A q -> live A p).
    { intros p a c q Hstep [w Hw]. exists (prepend a w). apply accepts_prepend. eauto. }
    split; [now apply restrict_buchi| |now apply restrict_trim|].
    - split; [now apply restrict_sd|]. intros p. apply hd_wins_joker_game.
      destruct (classic (reachable A p)) as [Hp|]; [|now apply dropped_hd].
      destruct (Hhd p) as [s Hs]. exists s. intros w Hw.
      now apply drop_useless_run, Hs, (restrict_language A _ Hlossless).
    - intros p a c q (Hstep & Hp & _ & _ & Hq). apply (Hlive _ _ _ _ Hstep) in Hq.
      clear a c q Hstep. induction Hp as [|p a c q Hp IH Hstep].
      + apply (reachable_initial (drop_useless A)).
      + apply (reachable_step _ p a c); eauto using drop_useless_transition.
  Qed.

  Lemma drop_useless_unchanged A : prepared A -> drop_useless A = A.
  Proof.
    intros [_ [Hsd _] Htrim Hreachable]. apply automaton_ext; [easy|apply restrict_subautomaton|].
    intros p a c q Hstep. eauto using drop_useless_transition.
  Qed.

  (** ** The invariants *)

  Theorem prepare_correct A :
    finitely_many_states A -> buchi A -> history_deterministic A ->
    prepared (prepare A) /\ equivalent (prepare A) A.
  Proof.
    intros Hfinite Hbuchi Hinitial%hd_wins_joker_game%joker_state_initial.
    destruct (drop_useless_prepared (joker_subautomaton A)) as [Hprepared Hequivalent].
    - now apply restrict_buchi.
    - apply restrict_sd, joker_lossless.
    - now apply joker_subautomaton_hd.
    - split; [exact Hprepared|]. intros w. rewrite (Hequivalent w).
      now apply restrict_equivalent; [apply joker_lossless|].
  Qed.

  Lemma prepared_ranked A : finitely_many_states A -> prepared A -> ranked (coreachable A) A.
  Proof.
    intros Hfinite [Hbuchi [Hsd Hjoker] Htrim _]. split; eauto using coreachable_step.
    - induction 1; [easy|eauto using same_language_step].
    - intros p. destruct (won_pair_has_rank A Htrim Hbuchi p p Hfinite) as [k Hk].
      + apply joker_game_step_ahead, Hjoker.
      + exists k, p. auto using coreachable_refl.
  Qed.

  Theorem promotion_correct A :
    finitely_many_states A -> prepared A ->
    let B := reduce (coreachable A) A in
    good B /\ forall p w, language B p w <-> language A p w.
  Proof.
    intros Hfinite Hranked%(prepared_ranked A Hfinite). split; [|now apply reduce_language].
    apply reduce_ranked in Hranked. split; [apply Hranked|].
    intros p. exact (hd_wins_joker_game _ (ranked_hd _ _ p (reduce_finite _ A Hfinite) Hranked)).
  Qed.

  Theorem removal_correct A :
    finitely_many_states A -> prepared A ->
    let B := removal (coreachable A) A in
    good B /\ forall p w, language B p w <-> language A p w.
  Proof.
    intros Hfinite Hranked%(prepared_ranked A Hfinite).
    pose proof (removal_language _ _ Hranked) as Hlanguage.
    split; [split|exact Hlanguage].
    - apply (same_languages_sd A _ Hlanguage); [|apply Hranked].
      intros p a c q [Hstep _]. now exists c.
    - intros p.
      apply hd_wins_joker_game, (simulates_hd _ _ (removal_simulates_reduce _ _ Hranked p)).
      + intros w Hw%Hlanguage. now apply reduce_language.
      + exact (ranked_hd _ _ p (reduce_finite _ A Hfinite) (reduce_ranked _ _ Hranked)).
  Qed.

  Lemma prepare_finite A : finitely_many_states A -> finitely_many_states (prepare A).
  Proof. intros H. now do 2 apply restrict_finite. Qed.

  Lemma round_finite A : finitely_many_states A -> finitely_many_states (round A).
  Proof. intros H. now apply restrict_finite, reduce_finite. Qed.

  Theorem round_correct A :
    finitely_many_states A -> prepared A -> prepared (round A) /\ equivalent (round A) A.
  Proof.
    intros Hfinite Hranked%(prepared_ranked A Hfinite).
    pose proof (reduce_ranked _ _ Hranked) as Hreduced.
    destruct (drop_useless_prepared (reduce (coreachable A) A)) as [Hprepared Hequivalent];
      [apply Hreduced..|intros p; exact (ranked_hd _ _ p (reduce_finite _ A Hfinite) Hreduced)|].
    split; [exact Hprepared|]. intros w. rewrite (Hequivalent w).
    exact (reduce_language _ _ Hranked (initial A) w).
  Qed.

  (** ** The end *)

  Theorem rank_reduction_correct A :
    finitely_many_states A -> prepared A ->
    exists n, let H := Nat.iter n round A in
      round H = H /\ prepared H /\ equivalent H A /\ sprint_self_simulation H.
  Proof.
    intros Hfinite Hprepared.
    destruct (reduction_settles coreachable round A Hfinite) as [n Hsettled];
      [intros B; apply restrict_subautomaton|].
    exists n. intros H. fold H in Hsettled.
    assert (finitely_many_states H /\ prepared H /\ equivalent H A) as (HF & HH & Hequivalent).
    { clear Hsettled. subst H. induction n as [|n (HF & HH & IH)]; [easy|].
      destruct (round_correct _ HF HH) as [Hn Hround]. split; [now apply round_finite|].
      split; [exact Hn|]. intros w. now rewrite <- (IH w). }
    split; [|split; [exact HH|split; [exact Hequivalent|]]].
    - unfold round. rewrite settled_reduce; auto using drop_useless_unchanged, prepared_buchi.
    - exact (settled_sprint_self_simulation _ _ (prepared_ranked H HF HH) Hsettled).
  Qed.

  (** Guides need no language test: chains of coreachable pairs find them. *)
  Theorem settled_guides A p :
    finitely_many_states A -> prepared A -> settled (coreachable A) A ->
    exists g, clos_trans Q (coreachable A) p g
      /\ same_language A p g /\ sprints A p g /\ sprints A g g.
  Proof.
    intros Hfinite Hranked%(prepared_ranked A Hfinite) Hsettled.
    destruct (guide_exists A (clos_trans Q (coreachable A)) Hfinite (t_trans _ _)) with (p := p)
      as (g & Hchain & Hsprints).
    - intros q. destruct (settled_sprints _ _ Hranked Hsettled q) as (q' & Hq' & Hsprints).
      eauto using t_step.
    - exists g. split; [exact Hchain|]. split; [|exact Hsprints]. clear Hsprints.
      induction Hchain as [|p q g _ Hpq _ Hqg]; [now apply Hranked|].
      intros w. now rewrite (Hpq w).
  Qed.
End Procedure.

Theorem hd_buchi_determinises {L Q} (A : automaton L Q) n :
  at_most n Q -> buchi A -> history_deterministic A ->
  exists (P : Type) (D : automaton L P),
    at_most (n * n) P /\ buchi D /\ deterministic D /\ equivalent D A.
Proof.
  intros Hsize Hbuchi Hhd. pose proof (finite_states A (at_most_finite _ _ Hsize)) as Hfinite.
  destruct (prepare_correct A Hfinite Hbuchi Hhd) as [Hprepared Hstart].
  destruct (rank_reduction_correct _ (prepare_finite A Hfinite) Hprepared)
    as (k & _ & HH & Hrounds & Hsprint).
  destruct (sprint_self_simulation_determinises _ n Hsize (prepared_buchi _ HH) Hsprint)
    as (choose & guide & Hsquare & HD & Hdeterministic & Hproduct).
  eexists _, _. split; [exact Hsquare|]. split; [exact HD|]. split; [exact Hdeterministic|].
  intros w. now rewrite (Hproduct w), (Hrounds w).
Qed.
