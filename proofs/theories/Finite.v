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

Lemma finite_states {L Q} (A : automaton L Q) : finite Q -> finitely_many_states A.
Proof. intros [all Hall]. now exists all. Qed.

(** A choice function on the part of [X] where there is something to choose. *)
Lemma partial_choice {X Y} (any : Y) (U : X -> Prop) (R : X -> Y -> Prop) :
  (forall x, U x -> exists y, R x y) -> exists f, forall x, U x -> R x (f x).
Proof.
  intros H. exists (fun x => epsilon (inhabits any) (R x)). intros x Hx. apply epsilon_spec; auto.
Qed.

Lemma uniform_bound_on {X} (all : list X) (R : X -> nat -> Prop) :
  exists n, forall x, In x all -> (exists d, R x d) -> exists d, d < n /\ R x d.
Proof.
  destruct (partial_choice 0 (fun x => exists d, R x d) R) as [f Hf]; [auto|].
  exists (S (list_max (map f all))). intros x Hin Hx. exists (f x). split; [|auto].
  apply Nat.lt_succ_r, (proj1 (Forall_forall _ _) (proj1 (list_max_le _ _) (le_n _))).
  now apply in_map.
Qed.

Lemma least (P : nat -> Prop) n : P n -> exists m, P m /\ forall k, P k -> m <= k.
Proof.
  intros Hn. destruct (dec_inh_nat_subset_has_unique_least_element P) as (m & Hm & _);
    eauto using classic.
Qed.
