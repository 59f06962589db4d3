(** * The deterministic product (Section 5.1 of the paper)

    The product is correct for every choice of positional strategy and of guides. *)

From Coq Require Import Arith Lia List.
From HistDet Require Import Automata Games Runs Strategies Finite Simulation.
From HistDet.Determinise Require Import Languages Deterministic Sprint.

Section Product.
  Context {L Q : Type} (A : automaton L Q).
  Variables (choose : Q -> Q -> L -> move Q) (guide : Q -> Q).
  Notation product := (product A choose guide).

  Lemma product_deterministic : deterministic product.
  Proof. intros x a c y c' y' [_ H] [_ H']. split; congruence. Qed.

  Lemma product_buchi : buchi A -> buchi product.
  Proof. intros Hbuchi x a c y [Hstep _]. eauto. Qed.

  (** The token's moves are a run of [A]. *)
  Lemma simulates_product : simulates A product.
  Proof.
    apply (simulates_intro _ _ (fun _ r i => Move (priority (r i)) (fst (target (r i))))).
    - intros w w' r r' n _ Hr. now rewrite Hr by lia.
    - intros w r [Hrun Hparity]. split; [|exact Hparity].
      intros i. specialize (Hrun i). destruct i; apply Hrun.
  Qed.

  Hypothesis Hbuchi : buchi A.
  Hypothesis Hsd : semantically_deterministic A.
  Hypothesis Hchoose : sprint_strategy A choose.
  Hypothesis Hguide : guides A guide.

  Let on_track (x : Q * Q) w :=
    language A (fst x) w /\ language A (snd x) w
    /\ sprints A (fst x) (snd x) /\ sprints A (snd x) (snd x).

  Let fresh_guide p w : language A p w -> on_track (p, guide p) w.
  Proof.
    intros Hw. destruct (Hguide p) as (Hsame & Hsprints).
    split; [exact Hw|]. split; [now apply Hsame|exact Hsprints].
  Qed.

  (** Either the token scores, or the guide stays ahead of every state [q]
      that it was ahead of, and [q] cannot score either. *)
  Let product_step x w :
    on_track x w ->
    exists c y, transition product x (w 0) c y /\ on_track y (suffix 1 w)
      /\ (c = 2 \/ forall q d q',
            sprints A (snd x) q -> language A q w -> transition A q (w 0) d q' ->
            d <> 2 /\ sprints A (snd y) q').
  Proof.
    destruct x as [p g]. intros (Hp & Hg & Hpg & Hgg). simpl in *.
    destruct (Hchoose p g w Hpg Hg) as [Htoken Htoken_ahead].
    pose proof (language_step _ _ _ _ _ Hsd Hp Htoken) as Hp'.
    eexists _, (_, _). split; [split; [exact Htoken|reflexivity]|]. simpl.
    destruct (Nat.eqb_spec (priority (choose p g (w 0))) 2) as [|Hrejecting]; [now auto|].
    specialize (Htoken_ahead Hrejecting).
    destruct (Hchoose g g w Hgg Hg) as [Hstep Hahead].
    destruct (Htoken_ahead _ _ Hstep) as [Hguide_rejecting Hpg'].
    specialize (Hahead Hguide_rejecting). split.
    - repeat split; [exact Hp'|exact (language_step _ _ _ _ _ Hsd Hg Hstep)|exact Hpg'|].
      apply (Hahead _ _ Hstep).
    - right. intros q d q' Hgq Hq Hq'.
      destruct (Hchoose g q w Hgq Hq) as [[Hother_rejecting Hother]%Hahead Hother_ahead].
      destruct (Hother_ahead Hother_rejecting _ _ Hq'). eauto using sprints_trans.
  Qed.

  Let product_reaches q w :
    reaches A (fun _ _ => True) q w -> language A q w ->
    forall x, on_track x w -> sprints A (snd x) q -> reaches product on_track x w.
  Proof.
    induction 1 as [q w q' Hq' _|q w d q' Hq' _ IH]; intros Hq x Hx Hahead;
      destruct (product_step x w Hx) as (c & y & Hstep & Hy & [->|Hwaits]);
      try now apply reaches_now with y.
    - now destruct (Hwaits _ _ _ Hahead Hq Hq').
    - apply (reaches_later _ _ _ _ _ _ Hstep), IH; [|exact Hy|].
      + exact (language_step _ _ _ _ _ Hsd Hq Hq').
      + apply (Hwaits _ _ _ Hahead Hq Hq').
  Qed.

  Theorem product_equivalent : equivalent product A.
  Proof.
    intros w. split; [apply simulates_included, simulates_product|]. intros Hw.
    apply (language_coinduction product on_track (product_buchi Hbuchi))
      with (p := initial product); [|now apply fresh_guide].
    intros x v Hx. pose proof Hx as (_ & Hg & _ & Hgg).
    apply (product_reaches (snd x)); auto using language_reaches.
  Qed.
End Product.

Lemma at_most_square n X : at_most n X -> at_most (n * n) (X * X).
Proof.
  intros (all & Hlength & Hall). exists (list_prod all all). split.
  - rewrite prod_length. now apply Nat.mul_le_mono.
  - intros [x y]. now apply in_prod.
Qed.

Section SprintSelfSimulation.
  Context {L Q : Type} (A : automaton L Q).

  Theorem sprint_self_simulation_determinises n :
    at_most n Q -> buchi A -> sprint_self_simulation A ->
    exists choose guide,
      let D := product A choose guide in
      at_most (n * n) (Q * Q) /\ buchi D /\ deterministic D /\ equivalent D A.
  Proof.
    intros Hsize Hbuchi Hsprint.
    destruct (sprint_strategy_exists A Hbuchi) as [choose Hchoose].
    destruct (guides_exist A (finite_states A (at_most_finite _ _ Hsize)) Hsprint)
      as [guide Hguide].
    exists choose, guide. destruct Hsprint.
    split; [now apply at_most_square|]. split; [now apply product_buchi|].
    split; [apply product_deterministic|now apply product_equivalent].
  Qed.

  (** The paper assumes history-determinism here; it follows. *)
  Theorem sprint_self_simulation_hd :
    finitely_many_states A -> buchi A -> sprint_self_simulation A -> history_deterministic A.
  Proof.
    intros Hfinite Hbuchi Hsprint. destruct (sprint_strategy_exists A Hbuchi) as [choose Hchoose].
    destruct (guides_exist A Hfinite Hsprint) as [guide Hguide], Hsprint as [Hsd _].
    apply (simulates_hd A (product A choose guide)).
    - apply simulates_product.
    - intros w. now apply product_equivalent.
    - apply deterministic_hd, product_deterministic.
  Qed.
End SprintSelfSimulation.
