(** * Finite types, classically *)

From Coq Require Import Arith Lia List Classical ClassicalEpsilon.
From Coq Require Import FunctionalExtensionality PropExtensionality.
From HistDet Require Import Automata.
Import ListNotations.

Lemma set_ext {X} (U V : X -> Prop) : (forall x, U x <-> V x) -> U = V.
Proof. intros H. extensionality x. apply propositional_extensionality, H. Qed.

Lemma at_most_finite n X : at_most n X -> finite X.
Proof. intros (all & _ & Hall). now exists all. Qed.

Lemma finite_bool : finite bool.
Proof. exists [true; false]. intros []; simpl; auto. Qed.

Lemma finite_Prop : finite Prop.
Proof.
  exists [True; False]. intros P.
  destruct (classic P); [left|right; left]; apply propositional_extensionality; tauto.
Qed.

Lemma finite_prod X Y : finite X -> finite Y -> finite (X * Y).
Proof. intros [xs Hx] [ys Hy]. exists (list_prod xs ys). intros [x y]. now apply in_prod. Qed.

Lemma finite_image {X Y} (f : X -> Y) : (forall y, exists x, f x = y) -> finite X -> finite Y.
Proof.
  intros Honto [xs Hx]. exists (map f xs). intros y. destruct (Honto y) as [x <-].
  now apply in_map.
Qed.

Lemma finite_sets X : finite X -> finite (X -> Prop).
Proof.
  assert (Hsubsets : forall xs : list X, exists sets,
    forall U : X -> Prop, (forall x, U x -> In x xs) -> In U sets).
  { induction xs as [|y xs [sets IH]].
    - exists [fun _ => False]. intros U HU. left. apply set_ext. firstorder.
    - exists (sets ++ map (fun U x => x = y \/ U x) sets). intros U HU. apply in_or_app.
      destruct (classic (U y)) as [Hy|Hy].
      + right. apply in_map_iff. exists (fun x => U x /\ x <> y). split.
        * apply set_ext. intros x. destruct (classic (x = y)); subst; tauto.
        * apply IH. intros x [Hx Hother]. destruct (HU x Hx); now subst.
      + left. apply IH. intros x Hx. destruct (HU x Hx); now subst. }
  intros [xs Hx]. destruct (Hsubsets xs) as [sets H]. exists sets. auto.
Qed.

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

(** A property of subsets that holds of one holds of a maximal one. *)
Lemma maximal_set {X} (P : (X -> Prop) -> Prop) U :
  finite X -> P U ->
  exists M, P M /\ forall V, P (fun x => M x \/ V x) -> forall x, V x -> M x.
Proof.
  intros [xs Hall] HU.
  assert (H : exists M, P M /\
    forall N, P N -> (forall x, M x -> N x) -> forall x, In x xs -> N x -> M x).
  { clear Hall. induction xs as [|y xs (M & HM & Hmax)]; [now exists U|].
    destruct (classic (exists N, P N /\ (forall x, M x -> N x) /\ N y))
      as [(N & HN & Hsub & Hy)|Hnone].
    - exists N. split; [exact HN|]. intros N' HN' Hsub' x [<-|Hx] HN'x; eauto 7.
    - exists M. split; [exact HM|]. intros N HN Hsub x [<-|Hx] HNx; [exfalso|]; eauto 7. }
  destruct H as (M & HM & Hmax). exists M. split; [exact HM|].
  intros V HV x Hx. apply (Hmax _ HV); auto.
Qed.
