(** * Infinite paths from finite progress

    If from every node of a set one can get back to the set by a finite path
    that ends in a good edge, then an infinite path has infinitely many good
    edges.  Every accepting run and every play of this folder is built so. *)

From Coq Require Import Arith Lia List Classical ClassicalEpsilon Wf_nat.
From HistDet Require Import Automata Finite.

(** A decreasing chain of sets reaches its limit on any finite set. *)
Lemma chain_limit_on {X} (all : list X) (U : nat -> X -> Prop) :
  (forall n x, U (S n) x -> U n x) ->
  exists n, forall x, In x all -> U n x -> forall k, U k x.
Proof.
  intros Hstep.
  assert (Hle : forall m n x, m <= n -> U n x -> U m x) by (induction 1; auto).
  destruct (uniform_bound_on all (fun x k => ~ U k x)) as [n Hn].
  exists n. intros x Hin Hx k. apply NNPP. intros Hout.
  destruct (Hn x) as (d & Hd & []); eauto using Nat.lt_le_incl.
Qed.

Lemma chain_limit {X} (U : nat -> X -> Prop) :
  finite X -> (forall n x, U (S n) x -> U n x) ->
  exists n, forall x, U n x -> forall k, U k x.
Proof. intros [all Hall] [n Hn]%(chain_limit_on all). eauto. Qed.

(** A transitive relation without dead ends leads to a loop, or out of any finite set. *)
Lemma transitive_loop {X} (all : list X) (E : X -> X -> Prop) :
  (forall x y z, E x y -> E y z -> E x z) -> (forall x y, E x y -> exists z, E y z) ->
  forall x y, E x y -> exists z, E x z /\ (In z all -> E z z).
Proof.
  intros Htrans Hserial x y Hxy.
  destruct (partial_choice x (fun x => exists y, E x y) E) as [next Hnext]; [auto|].
  pose (path n := Nat.iter n next x).
  assert (Hpath : forall n, E (path n) (path (S n))).
  { induction n as [|n IH]; apply Hnext; eauto. }
  destruct (chain_limit_on all (fun n => E (path n))) as [n Hn]; [eauto|].
  exists (path (S n)). split; [|intros Hin; exact (Hn _ Hin (Hpath n) (S n))].
  clear Hn. induction n; [apply (Hpath 0)|eauto].
Qed.

Section Progress.
  Context {Node Edge : Type}.
  Variables (edge : Node -> Edge -> Node -> Prop) (good : Edge -> Prop).
  Variable home : Node -> Prop.

  (** [n] edges lead from the node to a good edge into [home]. *)
  Inductive returns_in : nat -> Node -> Prop :=
  | returns_now x e y : edge x e y -> good e -> home y -> returns_in 0 x
  | returns_later n x e y : edge x e y -> returns_in n y -> returns_in (S n) x.

  Definition returns x := exists n, returns_in n x.

  Hypothesis progress : forall x, home x -> returns x.

  (** The first edge of a shortest return. *)
  Let hastens x e y :=
    edge x e y /\ returns y
    /\ forall n, returns_in n x -> good e \/ exists m, m < n /\ returns_in m y.

  Let hasten x : returns x -> exists e y, hastens x e y.
  Proof.
    intros [n Hn].
    destruct (least (fun n => returns_in n x) n Hn) as (k & Hk & Hleast).
    destruct Hk as [x e y | k x e y]; exists e, y; repeat split; auto.
    - now exists k.
    - intros j Hj. right. exists k. split; [now apply Hleast|assumption].
  Qed.

  Theorem recurrent_path x :
    home x ->
    exists (nodes : word Node) (edges : word Edge),
      nodes 0 = x
      /\ (forall i, edge (nodes i) (edges i) (nodes (S i)))
      /\ infinitely_often (fun i => good (edges i)).
  Proof.
    intros Hx%progress. destruct (hasten x Hx) as (e0 & _).
    pose (next y := epsilon (inhabits (e0, x)) (fun z => hastens y (fst z) (snd z))).
    assert (Hnext : forall y, returns y -> hastens y (fst (next y)) (snd (next y))).
    { intros y (e & z & H)%hasten. apply epsilon_spec. now exists (e, z). }
    pose (nodes i := Nat.iter i (fun y => snd (next y)) x).
    assert (Hnodes : forall i, returns (nodes i)).
    { induction i as [|i IH]; [assumption|apply (Hnext _ IH)]. }
    exists nodes, (fun i => fst (next (nodes i))). repeat split.
    - intros i. apply (Hnext _ (Hnodes i)).
    - intros i. destruct (Hnodes i) as [n Hn]. revert i Hn.
      induction n as [n IH] using lt_wf_ind. intros i Hn.
      destruct (Hnext _ (Hnodes i)) as (_ & _ & Hcloser).
      destruct (Hcloser n Hn) as [Hgood | (m & Hlt & Hm)]; [now exists i|].
      destruct (IH m Hlt (S i) Hm) as (j & Hj & Hgood). exists j. split; [lia|assumption].
  Qed.
End Progress.
