(** * Facts about words, runs and acceptance *)

From Coq Require Import Arith Lia Classical FunctionalExtensionality.
From HistDet Require Import Automata Games.

Lemma suffix_suffix {X} (w : word X) m n : suffix m (suffix n w) = suffix (n + m) w.
Proof. extensionality i. unfold suffix. f_equal. lia. Qed.

Lemma suffix_unfold {X} (w : word X) n : suffix n w = prepend (w n) (suffix (S n) w).
Proof. extensionality i. destruct i; unfold suffix; simpl; f_equal; lia. Qed.

Lemma not_infinitely_often (P : nat -> Prop) :
  ~ infinitely_often P -> eventually_always (fun i => ~ P i).
Proof.
  intros [n Hn]%not_all_ex_not. exists n. intros i Hi HP. apply Hn. eauto.
Qed.

Lemma no_infinite_descent (f : nat -> nat) n :
  (forall i, n <= i -> f (S i) <= f i) -> ~ infinitely_often (fun i => f (S i) < f i).
Proof.
  intros Hstep Hoften.
  assert (Hle : forall i j, n <= i -> i <= j -> f j <= f i).
  { induction 2 as [|j Hj IH]; [lia|]. specialize (Hstep j). lia. }
  assert (Hlarge : forall k i, n <= i -> k <= f i).
  { induction k as [|k IH]; intros i Hi; [lia|].
    destruct (Hoften i) as (j & Hj & Hdrop). specialize (Hle i j). specialize (IH (S j)). lia. }
  specialize (Hlarge (S (f n)) n). lia.
Qed.

(** The parity condition ignores any finite prefix. *)
Lemma parity_tail (x y : word nat) m n :
  (forall i, x (m + i) = y (n + i)) -> parity x -> parity y.
Proof.
  intros Hsame (c & Heven & Hoften & k & Hmax). exists c. split; [exact Heven|split].
  - intros j. destruct (Hoften (m + j)) as (i & Hi & <-).
    exists (n + (i - m)). split; [lia|]. rewrite <- Hsame. f_equal. lia.
  - exists (n + k). intros i Hi. replace i with (n + (i - n)) by lia.
    rewrite <- Hsame. apply Hmax. lia.
Qed.

Section Runs.
  Context {L Q : Type}.
  Implicit Types (A : automaton L Q) (w : word L) (r : run Q).

  Lemma legal_before_S A w r n :
    legal_before A w r (S n) <-> legal_before A w r n /\ legal A w r n.
  Proof.
    split.
    - intros H. split; [intros i Hi|]; apply H; lia.
    - intros [Hbefore Hnow] i Hi. destruct (Nat.eq_dec i n) as [->|]; [easy|].
      apply Hbefore. lia.
  Qed.

  Lemma accepting_run_suffix A w r n :
    accepting_run A w r -> accepting_run (from A (state_at A r n)) (suffix n w) (suffix n r).
  Proof.
    intros [Hrun Hparity]. split.
    - intros i. specialize (Hrun (n + i)). unfold legal, suffix in *. destruct i; simpl.
      + now rewrite Nat.add_0_r in *.
      + now rewrite Nat.add_succ_r in *.
    - now apply (parity_tail _ _ n 0) with (2 := Hparity).
  Qed.

  Lemma accepts_prepend A p a w :
    accepts (from A p) (prepend a w) <->
    exists c q, transition A p a c q /\ accepts (from A q) w.
  Proof.
    split.
    - intros [r Hr]. exists (priority (r 0)), (target (r 0)). split; [apply (proj1 Hr 0)|].
      exists (suffix 1 r). apply (accepting_run_suffix _ _ _ 1 Hr).
    - intros (c & q & Hstep & r & Hrun & Hparity). exists (prepend (Move c q) r). split.
      + intros [|[|i]]; [exact Hstep|exact (Hrun 0)|exact (Hrun (S i))].
      + now apply (parity_tail _ _ 0 1) with (2 := Hparity).
  Qed.

  Lemma accepts_after A w r n :
    legal_before A w r n -> accepts (from A (state_at A r n)) (suffix n w) -> accepts A w.
  Proof.
    induction n as [|n IH]; [now intros _ H|].
    intros [Hbefore Hnow]%legal_before_S Hrest. apply (IH Hbefore).
    rewrite suffix_unfold. apply accepts_prepend. eauto.
  Qed.

  Lemma buchi_accepting_run A w r :
    buchi A ->
    accepting_run A w r <-> is_run A w r /\ infinitely_often (fun i => priority (r i) = 2).
  Proof.
    intros Hbuchi. split; intros [Hrun H]; (split; [exact Hrun|]).
    - destruct H as (c & [half Heven] & Hoften & _). intros n.
      destruct (Hoften n) as (i & Hi & Hc). exists i.
      pose proof (Hbuchi _ _ _ _ (Hrun i)). lia.
    - exists 2. split; [now exists 1|]. split; [exact H|]. exists 0. intros i _.
      pose proof (Hbuchi _ _ _ _ (Hrun i)). lia.
  Qed.

  Lemma cobuchi_accepting_run A w r :
    cobuchi A ->
    accepting_run A w r <-> is_run A w r /\ eventually_always (fun i => priority (r i) = 0).
  Proof.
    intros Hcobuchi. split; intros [Hrun H]; (split; [exact Hrun|]).
    - destruct H as (c & [half Heven] & Hoften & n & Hmax), (Hoften 0) as (j & _ & Hc).
      exists n. intros i Hi%Hmax. pose proof (Hcobuchi _ _ _ _ (Hrun j)). lia.
    - destruct H as [n Hn]. exists 0. split; [now exists 0|]. split.
      + intros k. exists (k + n). split; [|apply Hn]; lia.
      + exists n. intros i Hi%Hn. lia.
  Qed.

  Lemma buchi_scores A w r :
    buchi A -> accepting_run A w r <-> infinitely_often (scores A w r).
  Proof.
    intros Hbuchi. rewrite (buchi_accepting_run A w r Hbuchi). split.
    - intros [Hrun Hoften] n. destruct (Hoften n) as (i & Hi & Hc).
      exists i. repeat split; auto. intros j _. apply Hrun.
    - intros Hoften. split; intros n; destruct (Hoften n) as (i & Hi & Hlegal & Hc).
      + apply Hlegal. lia.
      + eauto.
  Qed.
End Runs.
