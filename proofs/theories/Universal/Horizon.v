(** * With enough lookahead, a universal SD Büchi automaton is HD

    Every state that Eve reaches is universal, so from it every word of [2 ^ n]
    letters has a run with an accepting transition.  She heads for the nearest. *)

From Coq Require Import Arith Lia List Classical ClassicalEpsilon.
From HistDet Require Import Automata Games Runs Finite Strategies.
From HistDet.Definitions Require Import Universal.
From HistDet.Universal Require Import Counting.

(** ** Resolvers that see [k] letters ahead *)

Definition resolves_ahead {L Q} k (A : automaton L Q) :=
  exists f, (forall w w' n, agree (S n + k) w w' -> f w n = f w' n)
    /\ forall w, accepting_run A w (f w).

Lemma resolves_ahead_delay {L Q} k (A : automaton L Q) :
  resolves_ahead (S k) A -> resolves_ahead k (delay A).
Proof.
  intros (f & Hcausal & Hf).
  exists (fun w n => Move match n with 0 => 1 | S i => priority (f w i) end
                          (Some (state_at A (f w) n, w n))). split.
  - intros w w' n Hw. rewrite (Hw n) by lia. destruct n as [|n]; [easy|].
    simpl. rewrite (Hcausal w w'); [easy|]. now rewrite <- Nat.add_succ_comm.
  - intros w. destruct (Hf w) as [Hrun Hparity]. split.
    + intros [|i]; [easy|]. eexists. split; [apply (Hrun i)|easy].
    + now apply (parity_tail _ _ 0 1) with (2 := Hparity).
Qed.

Lemma resolves_ahead_hd {L Q} k (A : automaton L Q) :
  resolves_ahead k A -> history_deterministic (delayed k A).
Proof.
  assert (H : forall j i, resolves_ahead (j + i) A -> resolves_ahead i (delayed j A)).
  { induction j as [|j IH]; intros i Hi; [exact Hi|].
    apply resolves_ahead_delay, IH. now rewrite <- Nat.add_succ_comm. }
  intros Hk. destruct (H k 0) as (f & Hcausal & Hf); [now rewrite Nat.add_0_r|].
  apply (history_deterministic_intro _ f); [|auto].
  intros w w' n Hw. apply Hcausal. now rewrite Nat.add_0_r.
Qed.

Section Horizon.
  Context {L Q : Type} (A : automaton L Q) (Hbuchi : buchi A).

  (** Some run from [p] accepts on one of the [k] letters of [w] from the [n]th on. *)
  Fixpoint scores_within (w : word L) k n p : Prop :=
    match k with
    | 0 => False
    | S k => exists c q, transition A p (w n) c q /\ (c = 2 \/ scores_within w k (S n) q)
    end.

  Lemma scores_within_more w j k n p : j <= k -> scores_within w j n p -> scores_within w k n p.
  Proof.
    revert k n p. induction j as [|j IH]; intros [|k] n p Hle; try easy.
    intros (c & q & Hstep & H). exists c, q. split; [easy|]. intuition auto with arith.
  Qed.

  Lemma scores_within_agree w w' k n :
    agree (k + n) w w' -> scores_within w k n = scores_within w' k n.
  Proof.
    revert n. induction k as [|k IH]; intros n H; [easy|]. simpl.
    rewrite (H n), (IH (S n)); [easy| |lia]. now rewrite <- Nat.add_succ_comm.
  Qed.

  (** ** The horizon

      The set of states reached repeats.  The word that repeats the stretch in
      between is accepted, so some run accepts there or before. *)

  Lemma horizon size w n p :
    at_most size Q -> universal (from A p) -> scores_within w (2 ^ size) n p.
  Proof.
    intros Hsize Huniversal.
    pose (reached := fix reached i : Q -> Prop := match i with
      | 0 => eq p
      | S i => fun q' => exists q c, reached i q /\ transition A q (w (i + n)) c q'
      end).
    assert (Hback : forall i k q,
      reached i q -> scores_within w k (i + n) q -> scores_within w (i + k) n p).
    { induction i as [|i IH]; [now intros k q <-|]. intros k q' (q & c & Hq & Hstep) Hk.
      rewrite Nat.add_succ_comm. apply (IH _ q Hq). exists c, q'. auto. }
    destruct (repetition _ reached (at_most_sets _ _ Hsize)) as (i & j & Hij & Hsame).
    pose (place := fix place t :=
      match t with 0 => 0 | S t => if S (place t) =? j then i else S (place t) end).
    destruct (Huniversal (fun t => w (place t + n))) as [r Hr].
    apply (buchi_accepting_run (from A p) _ _ Hbuchi) in Hr as [Hrun Hoften].
    assert (Hinside : forall t, place t < j /\ reached (place t) (state_at (from A p) r t)).
    { induction t as [|t [Hplace Hreached]]; [split; [simpl; lia|easy]|].
      assert (H : reached (S (place t)) (target (r t)))
        by (eexists _, _; split; [|apply (Hrun t)]; easy).
      change (place (S t)) with (if S (place t) =? j then i else S (place t)).
      destruct (Nat.eqb_spec (S (place t)) j) as [Hj|]; (split; [lia|]);
        [now rewrite Hsame, <- Hj|easy]. }
    destruct (Hoften 0) as (t & _ & Hc), (Hinside t) as [Hplace Hreached].
    apply (scores_within_more w (place t + 1)); [lia|]. apply (Hback _ _ _ Hreached).
    eexists _, _. split; [apply (Hrun t)|auto].
  Qed.

  (** ** Eve's strategy with horizon [K] *)

  Section Strategy.
    Context (K : nat).

    Let heads_for_nearest w n p (m : move Q) :=
      transition A p (w n) (priority m) (target m) /\
      forall k, k < K -> scores_within w (S k) n p ->
        priority m = 2 \/ scores_within w k (S n) (target m).

    Let pick w n p := epsilon (inhabits (Move 0 p)) (heads_for_nearest w n p).

    Lemma pick_heads w n p : scores_within w K n p -> heads_for_nearest w n p (pick w n p).
    Proof.
      intros ([|j] & Hj & Hleast)%(least (fun k => scores_within w k n p)); [easy|].
      destruct Hj as (c & q & Hstep & H). apply epsilon_spec. exists (Move c q).
      split; [exact Hstep|]. intros k _ Hk%Hleast.
      destruct H; [auto|right]. apply (scores_within_more w j); [lia|easy].
    Qed.

    Lemma pick_agree w w' n p : agree (S n + K) w w' -> pick w n p = pick w' n p.
    Proof.
      intros H. unfold pick. f_equal. apply set_ext. intros m. unfold heads_for_nearest.
      assert (Hsame : forall k i, k + i <= S n + K -> scores_within w k i = scores_within w' k i).
      { eauto using scores_within_agree, agree_le. }
      rewrite (H n) by lia. split; intros [Hstep Hnear]; (split; [exact Hstep|]); intros k Hk.
      - rewrite <- !Hsame by lia. auto.
      - rewrite !Hsame by lia. auto.
    Qed.

    Fixpoint token_at w n : Q :=
      match n with 0 => initial A | S i => target (pick w i (token_at w i)) end.

    Lemma token_at_agree w w' n : agree (n + K) w w' -> token_at w n = token_at w' n.
    Proof.
      induction n as [|n IH]; intros H; [easy|]. simpl.
      rewrite (pick_agree w w' n _ H), IH; [easy|]. apply (agree_le _ _ _ _ H). lia.
    Qed.

    Lemma horizon_resolves :
      semantically_deterministic A -> universal A ->
      (forall w n p, universal (from A p) -> scores_within w K n p) -> resolves_ahead K A.
    Proof.
      intros Hsd Huniversal Hhorizon. exists (fun w n => pick w n (token_at w n)). split.
      { intros w w' n H. rewrite (pick_agree w w' n _ H), (token_at_agree w w'); [easy|].
        apply (agree_le _ _ _ _ H). lia. }
      intros w.
      assert (Hscores : forall n, scores_within w K n (token_at w n)).
      { intros n. apply Hhorizon. induction n as [|n IH]; [exact Huniversal|]. intros u.
        apply (Hsd _ _ _ _ (proj1 (pick_heads w n _ (Hhorizon _ _ _ IH)))), IH. }
      pose proof (fun n => pick_heads w n _ (Hscores n)) as Hheads.
      apply (buchi_accepting_run _ _ _ Hbuchi). split.
      - intros n. specialize (Hheads n). destruct n; apply Hheads.
      - enough (H : forall k n, k <= K -> scores_within w k n (token_at w n) ->
                  exists i, n <= i /\ priority (pick w i (token_at w i)) = 2) by (intros n; eauto).
        induction k as [|k IH]; intros n Hk Hn; [easy|].
        destruct (proj2 (Hheads n) k Hk Hn) as [|Hlater]; [now exists n|].
        destruct (IH (S n)) as (i & Hi & Hc); [lia|exact Hlater|]. exists i. split; [lia|easy].
    Qed.
  End Strategy.

  Theorem universal_delay_hd n :
    at_most n Q -> semantically_deterministic A -> universal A ->
    history_deterministic (delayed (2 ^ n) A).
  Proof. auto using resolves_ahead_hd, horizon_resolves, horizon. Qed.
End Horizon.
