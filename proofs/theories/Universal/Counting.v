(** * Sets of finitely many things, and pigeonholes *)

From Coq Require Import Arith Lia List Classical.
From HistDet Require Import Automata Finite.
Import ListNotations.

Lemma finite_option X : finite X -> finite (option X).
Proof. intros [xs Hx]. exists (None :: map Some xs). intros [x|]; simpl; auto using in_map. Qed.

Lemma sets_within {X} (xs : list X) :
  exists sets, length sets = 2 ^ length xs /\
    forall U : X -> Prop, (forall x, U x -> In x xs) -> In U sets.
Proof.
  induction xs as [|y xs (sets & Hlength & Hsets)].
  - exists [fun _ => False]. split; [easy|]. intros U HU. left. apply set_ext. firstorder.
  - exists (sets ++ map (fun V x => V x \/ x = y) sets). split.
    { rewrite app_length, map_length. simpl. lia. }
    intros U HU. apply in_or_app. destruct (classic (U y)) as [Hy|Hy].
    + right. apply in_map_iff. exists (fun x => U x /\ x <> y). split.
      * apply set_ext. intros x. destruct (classic (x = y)) as [->|]; tauto.
      * apply Hsets. intros x [[]%HU Hx]; [congruence|easy].
    + left. apply Hsets. intros x Hx. destruct (HU x Hx); [congruence|easy].
Qed.

Lemma at_most_sets n X : at_most n X -> at_most (2 ^ n) (X -> Prop).
Proof.
  intros (xs & Hn & Hx). destruct (sets_within xs) as (sets & Hlength & Hsets).
  exists sets. split; [|auto]. rewrite Hlength. now apply Nat.pow_le_mono_r.
Qed.

Lemma finite_sets X : finite X -> finite (X -> Prop).
Proof. intros [xs Hx]. destruct (sets_within xs) as (sets & _ & Hsets). exists sets. auto. Qed.

Lemma repetition {X} n (f : nat -> X) : at_most n X -> exists i j, i < j <= n /\ f i = f j.
Proof.
  intros (xs & Hn & Hx). apply NNPP. intros Hnone.
  enough (length (map f (seq 0 (S n))) <= length xs) by (rewrite map_length, seq_length in *; lia).
  apply NoDup_incl_length; [|intros x _; apply Hx].
  apply (NoDup_nth _ (f 0)). rewrite map_length, seq_length. intros i j Hi Hj.
  rewrite !map_nth, !seq_nth by assumption. intros Hsame.
  destruct (lt_eq_lt_dec i j) as [[|]|]; [|easy|]; destruct Hnone; [exists i, j|exists j, i];
    (split; [lia|easy]).
Qed.

(** A shrinking sequence of sets, none of them empty, has a common element. *)
Lemma common_element {X} (U : nat -> X -> Prop) :
  finite X -> (forall j k x, j <= k -> U k x -> U j x) ->
  (forall k, exists x, U k x) -> exists x, forall k, U k x.
Proof.
  intros [xs Hx] Hshrinks Hsome. apply NNPP. intros Hnone.
  assert (Hgone : forall ys, exists k, forall y, In y ys -> ~ U k y).
  { induction ys as [|y ys [k Hk]]; [now exists 0|].
    destruct (not_all_ex_not _ _ (not_ex_all_not _ _ Hnone y)) as [j Hj].
    exists (j + k). intros z [<-|Hz] HU; [apply Hj|apply (Hk z Hz)];
      (eapply Hshrinks; [|exact HU]; lia). }
  destruct (Hgone xs) as [k Hk], (Hsome k) as [x HU]. exact (Hk x (Hx x) HU).
Qed.
