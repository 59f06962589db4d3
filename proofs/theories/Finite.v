(** * Finite types, classically *)

From Coq Require Import Arith Lia List Classical ClassicalEpsilon.
From Coq Require Import FunctionalExtensionality PropExtensionality.
From HistDet Require Import Automata.
Import ListNotations.

Lemma set_ext {X} (U V : X -> Prop) : (forall x, U x <-> V x) -> U = V.
Proof. intros H. extensionality x. apply propositional_extensionality, H. Qed.

Lemma at_most_finite n X : at_most n X -> finite X.
Proof. intros (all & _ & Hall). now exists all. Qed.

Lemma finite_prod X Y : finite X -> finite Y -> finite (X * Y).
Proof. intros [xs Hx] [ys Hy]. exists (list_prod xs ys). intros [x y]. now apply in_prod. Qed.

Lemma finite_bounded {X} (f : X -> nat) : finite X -> exists n, forall x, f x < n.
Proof.
  intros [xs Hx]. exists (S (list_max (map f xs))). intros x. apply Nat.lt_succ_r.
  apply (proj1 (Forall_forall _ _) (proj1 (list_max_le _ _) (le_n _))), in_map, Hx.
Qed.

(** A choice function on the part of [X] where there is something to choose. *)
Lemma partial_choice {X Y} (any : Y) (U : X -> Prop) (R : X -> Y -> Prop) :
  (forall x, U x -> exists y, R x y) -> exists f, forall x, U x -> R x (f x).
Proof.
  intros H. exists (fun x => epsilon (inhabits any) (R x)). intros x Hx. apply epsilon_spec; auto.
Qed.

Lemma uniform_bound {X} (U : X -> Prop) (R : X -> nat -> Prop) :
  finite X -> (forall x, U x -> exists d, R x d) ->
  exists n, forall x, U x -> exists d, d < n /\ R x d.
Proof.
  intros Hfinite [f Hf]%(partial_choice 0). destruct (finite_bounded f Hfinite) as [n Hn].
  exists n. eauto.
Qed.

Lemma least (P : nat -> Prop) n : P n -> exists m, P m /\ forall k, P k -> m <= k.
Proof.
  intros Hn. destruct (dec_inh_nat_subset_has_unique_least_element P) as (m & Hm & _);
    eauto using classic.
Qed.
