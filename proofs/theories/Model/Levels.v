(** * The levels of a game of one token against one

    At level [k + 1] Adam gains at most [k] times before Eve does.  Eve wins
    exactly from those sets in which every position has a level. *)

From Coq Require Import Arith Lia List Classical.
From HistDet Require Import Automata Games Runs Finite Completeness Forcing.
From HistDet.Definitions Require Import Decision.
From HistDet.Determinise Require Import Languages Residuals.
Import ListNotations.

Section Step.
  Context {L P Q : Type} (goal : objective) (A : automaton L P) (B : automaton L Q).
  Implicit Types X Y Z : P * Q -> Prop.

  Definition forcing_move X Y Z (v : P * Q) a m :=
    forall d q', transition B (snd v) a d q' ->
      transition A (fst v) a (priority m) (target m)
      /\ by_gain goal (priority m) d X Y Z (target m, q').

  Definition can_force X Y Z v := forall a, exists m, forcing_move X Y Z v a m.

  Lemma can_force_monotone X Y Z (X' Y' Z' : P * Q -> Prop) v :
    (forall u, X u -> X' u) -> (forall u, Y u -> Y' u) -> (forall u, Z u -> Z' u) ->
    can_force X Y Z v -> can_force X' Y' Z' v.
  Proof.
    intros HX HY HZ H a. destruct (H a) as [m Hm]. exists m. intros d q' [Hstep Hnext]%Hm.
    split; [exact Hstep|]. unfold by_gain in *. destruct eve_gains; [|destruct adam_gains]; auto.
  Qed.

  Fixpoint level X k v :=
    match k with
    | 0 => False
    | S j => exists Z, Z v /\ forall u, Z u -> X u /\ (level X j u \/ can_force X (level X j) Z u)
    end.

  Lemma level_inside X k v : level X k v -> X v.
  Proof. destruct k; [easy|]. intros (Z & Hv & HZ). now apply HZ. Qed.

  Lemma level_monotone X j k v : j <= k -> level X j v -> level X k v.
  Proof.
    induction 1 as [|k _ IH]; [easy|]. intros Hv%IH. exists (level X k).
    pose proof (level_inside X k). auto.
  Qed.

  Lemma level_step X k v : level X (S k) v -> can_force X (level X k) (level X (S k)) v.
  Proof.
    revert v. induction k as [k IH] using lt_wf_ind. intros v (Z & Hv & HZ).
    destruct (HZ v Hv) as [_ [Hlower|Hforce]].
    - destruct k as [|k]; [easy|]. apply IH in Hlower; [|lia]. revert Hlower.
      apply can_force_monotone; [easy|..]; intros u; apply level_monotone; lia.
    - revert Hforce. apply can_force_monotone; auto. intros u Hu. now exists Z.
  Qed.

  Definition closed X :=
    forall p q a c p' d q',
      X (p, q) -> transition A p a c p' -> transition B q a d q' -> X (p', q').

  Definition gains (who : nat -> nat -> bool) (eve : run P) (r : run Q) :=
    infinitely_often (fun i => who (priority (eve i)) (priority (r i)) = true).

  (** The objective says that Eve accepts if Adam does. *)
  Definition faithful :=
    forall p q w eve r, is_run (from A p) w eve -> is_run (from B q) w r ->
      (accepting_run (from B q) w r -> accepting_run (from A p) w eve)
      <-> (gains (adam_gains goal) eve r -> gains (eve_gains goal) eve r).

  Hypothesis Hfaithful : faithful.

  Theorem levels_win X p q :
    (forall v, X v -> exists k, level X k v) -> X (p, q) ->
    step_ahead_simulates (from A p) (from B q).
  Proof.
    intros Hlevels Hstart.
    destruct (partial_choice 0 X
      (fun v k => level X (S k) v /\ forall j, level X (S j) v -> k <= j))
      as [rank Hrank].
    { intros v [[|k] Hk]%Hlevels; [easy|]. exact (least (fun k => level X (S k) v) k Hk). }
    destruct (partial_choice (Move 0 p) (fun x => X (fst x)) (fun x =>
      forcing_move X (level X (rank (fst x))) (level X (S (rank (fst x)))) (fst x) (snd x)))
        as [f Hf].
    { intros [v a] Hv. now apply level_step, Hrank. }
    pose (position := fold_right
      (fun (round : L * move Q) x => (target (f (x, fst round)), target (snd round))) (p, q)).
    exists (fun h a => f (position h, a)). intros w r Hr. set (eve := play _ w r).
    pose (v n := (state_at (from A p) eve n, state_at (from B q) r n)).
    assert (Heve : forall n, eve n = f (v n, w n)) by now intros [|n].
    assert (Hround : forall n, X (v n) -> legal (from A p) w eve n
      /\ by_gain goal (priority (eve n)) (priority (r n))
           X (level X (rank (v n))) (level X (S (rank (v n)))) (v (S n))).
    { intros n Hn. specialize (Hf (v n, w n) Hn _ _ (proj1 Hr n)). now rewrite <- Heve in Hf. }
    assert (HX : forall n, X (v n)).
    { induction n as [|n IH]; [exact Hstart|]. destruct (Hround n IH) as [_ H].
      unfold by_gain in H. destruct eve_gains; [exact H|].
      destruct adam_gains; exact (level_inside _ _ _ H). }
    apply (Hfaithful p q w eve r); [intros n; now apply Hround|apply Hr| |exact Hr].
    intros Hadam. apply NNPP. intros [n Hnever]%not_infinitely_often.
    assert (Hlate : forall i, n <= i -> rank (v (S i)) <= rank (v i)
      /\ (adam_gains goal (priority (eve i)) (priority (r i)) = true ->
        rank (v (S i)) < rank (v i))).
    { intros i Hi%Hnever. destruct (Hround i (HX i)) as [_ H], (Hrank _ (HX (S i))) as [_ Hleast].
      unfold by_gain in H. destruct eve_gains; [easy|]. destruct adam_gains.
      - destruct (rank (v i)); [easy|]. apply Hleast in H. lia.
      - now apply Hleast in H. }
    apply (no_infinite_descent (fun i => rank (v i)) n); [now intros i []%Hlate|].
    intros k. destruct (Hadam (k + n)) as (i & Hi & Hgain).
    exists i. split; [lia|]. apply Hlate; [lia|exact Hgain].
  Qed.

  Hypothesis Hcomplete : complete A.

  Let wins s p q := forall w r,
    is_run (from A p) w (play s w r)
    /\ (accepting_run (from B q) w r -> accepting_run (from A p) w (play s w r)).

  Let wins_step s p q a m :
    wins s p q -> transition B q a (priority m) (target m) ->
    transition A p a (priority (s [] a)) (target (s [] a))
    /\ wins (after s [(a, m)]) (target (s [] a)) (target m).
  Proof.
    intros Hwins Hm. split; [exact (proj1 (Hwins (fun _ => a) (fun _ => m)) 0)|].
    intros w r. destruct (Hwins (prepend a w) (prepend m r)) as [Hrun Haccepts].
    rewrite play_prepend in *. split.
    - intros i. specialize (Hrun (S i)). now destruct i.
    - intros Hr. now apply (accepting_run_prepend A p a), Haccepts, accepting_run_prepend.
  Qed.

  (** Otherwise Adam could gain again and again, and Eve never. *)
  Theorem won_has_level (arena : list (P * Q)) X p q :
    closed (fun v => In v arena) ->
    (forall p q, In (p, q) arena -> step_ahead_simulates (from A p) (from B q) -> X (p, q)) ->
    In (p, q) arena -> step_ahead_simulates (from A p) (from B q) -> exists k, level X k (p, q).
  Proof.
    intros Hclosed HX Hin [s0 Hs0].
    destruct (legal_strategy (from A p) Hcomplete (Move 0 q) s0) as [s Hs].
    assert (Hwins : wins s p q).
    { intros w r. split; [apply Hs|]. intros Hr%Hs0. now rewrite (proj2 (Hs w r) (proj1 Hr)). }
    clear s0 Hs0 Hs. destruct (uniform_bound_on arena (fun v k => level X k v)) as [top Htop].
    exists top. apply NNPP. intros Hnone.
    destruct (trap A B
      (fun _ q a m r => transition B q a (priority r) (target r)
                        /\ eve_gains goal (priority m) (priority r) = false)
      (fun _ _ _ m r => adam_gains goal (priority m) (priority r) = true)
      (fun s p q => wins s p q /\ In (p, q) arena /\ ~ level X top (p, q)) s p q)
      as (inside & Hstart & Hinside); [easy| |].
    { intros w r Hrounds Hadam. destruct (Hwins w r) as [Hrun Haccepts].
      destruct (proj1 (Hfaithful p q w _ r Hrun (fun i => proj1 (Hrounds i))) Haccepts Hadam 0)
        as (i & _ & Hgain).
      now rewrite (proj2 (Hrounds i)) in Hgain. }
    clear s p q Hin Hwins Hnone. destruct Hstart as (s & p & q & (Hwins & Hin & Hnone) & Hs).
    destruct (Htop _ Hin) as (k & Hk & Hlevel);
      [|apply Hnone, (level_monotone X k); [lia|exact Hlevel]].
    exists (S top),
      (fun v => In v arena /\ exists s, wins s (fst v) (snd v) /\ inside s (fst v) (snd v)).
    split; [simpl; eauto|]. clear s p q Hin Hwins Hs Hnone.
    assert (Hwon : forall s p q, In (p, q) arena -> wins s p q -> X (p, q)).
    { intros s p q Hin Hwins. apply HX; [exact Hin|]. exists s. intros w r. apply Hwins. }
    intros [p q] (Hin & s & Hwins & Hs). split; [now apply (Hwon s)|right].
    intros a. exists (s [] a). intros d q' Hq'.
    destruct (wins_step s p q a (Move d q') Hwins Hq') as [Hstep Hwins']. split; [exact Hstep|].
    pose proof (Hclosed _ _ _ _ _ _ _ Hin Hstep Hq') as Hin'.
    specialize (Hinside s p q a (Move d q') Hs). simpl in Hinside. unfold by_gain.
    destruct eve_gains; [now eauto|]. destruct Hinside as [Hs' Hgain]; [easy|].
    destruct adam_gains; [apply NNPP; tauto|simpl; eauto].
  Qed.
End Step.

Lemma buchi_faithful {L P Q} (A : automaton L P) (B : automaton L Q) :
  buchi A -> buchi B -> faithful buchi_objective A B.
Proof.
  intros HA HB p q w eve r Heve Hr.
  rewrite (buchi_accepting_run (from A p) _ _ HA), (buchi_accepting_run (from B q) _ _ HB).
  unfold gains, infinitely_often. simpl. setoid_rewrite Nat.eqb_eq. tauto.
Qed.

Lemma cobuchi_faithful {L P Q} (A : automaton L P) (B : automaton L Q) :
  cobuchi A -> cobuchi B -> faithful cobuchi_objective A B.
Proof.
  assert (H : forall R (C : automaton L R) w r, cobuchi C -> is_run C w r ->
    accepting_run C w r <-> ~ infinitely_often (fun i => (priority (r i) =? 1) = true)).
  { intros R C w r HC Hr. rewrite (cobuchi_accepting_run C w r HC). split.
    - intros [_ [n Hn]] Hoften. destruct (Hoften n) as (i & Hi%Hn & Hc). now rewrite Hi in Hc.
    - intros [n Hn]%not_infinitely_often. split; [exact Hr|]. exists n. intros i Hi%Hn.
      rewrite Nat.eqb_eq in Hi. now destruct (HC _ _ _ _ (Hr i)). }
  intros HA HB p q w eve r Heve Hr.
  rewrite (H _ (from A p) _ _ HA Heve), (H _ (from B q) _ _ HB Hr). unfold gains. simpl. tauto.
Qed.
