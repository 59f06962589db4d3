(** * Maps and lists for the checkers

    Numbers are binary, and every function over a list is tail-recursive: the
    extracted code meets millions of elements. *)

From Coq Require Import NArith List FMapPositive Bool Lia.
Import ListNotations.
Local Open Scope N_scope.

Definition table := PositiveMap.t.

Section Table.
  Context {V : Type}.
  Implicit Types (t : table V) (k : N) (v : V).

  Definition get t k := PositiveMap.find (N.succ_pos k) t.
  Definition set k v t : table V := PositiveMap.add (N.succ_pos k) v t.

  Lemma get_empty k : get (PositiveMap.empty V) k = None.
  Proof. apply PositiveMap.gempty. Qed.

  Lemma get_set t k v j : get (set k v t) j = if j =? k then Some v else get t j.
  Proof.
    destruct (N.eqb_spec j k) as [->|Hne]; [apply PositiveMap.gss|apply PositiveMap.gso].
    intros H%(f_equal Pos.pred_N). now rewrite !N.pos_pred_succ in H.
  Qed.

  Definition table_of (l : list (N * V)) : table V :=
    fold_left (fun t kv => set (fst kv) (snd kv) t) l (PositiveMap.empty V).

  Lemma table_of_In l k v : get (table_of l) k = Some v -> In (k, v) l.
  Proof.
    unfold table_of. induction l as [|[j u] l IH] using rev_ind; [simpl; now rewrite get_empty|].
    rewrite fold_left_app, in_app_iff. simpl. rewrite get_set.
    destruct (N.eqb_spec k j) as [->|]; [intros [= ->]|]; auto.
  Qed.

  Lemma table_of_has l k v : In (k, v) l -> exists u, get (table_of l) k = Some u.
  Proof.
    unfold table_of. induction l as [|[j u] l IH] using rev_ind; [easy|].
    rewrite fold_left_app, in_app_iff. simpl. rewrite get_set.
    destruct (N.eqb_spec k j); [eauto|]. intros [|[|[]]]; [auto|congruence].
  Qed.

  Fixpoint fill (l : list V) k t : table V :=
    match l with [] => t | v :: rest => fill rest (N.succ k) (set k v t) end.

  (** The elements of [l] under the keys 0, 1, 2 and so on. *)
  Definition array (l : list V) := fill l 0 (PositiveMap.empty V).

  Lemma array_In l k v : get (array l) k = Some v -> In v l.
  Proof.
    assert (H : forall j t, get (fill l j t) k = Some v -> In v l \/ get t k = Some v).
    { induction l as [|u l IH]; simpl; [auto|]. intros j t [|H]%IH; [auto|].
      rewrite get_set in H. destruct (k =? j); [injection H|]; auto. }
    intros [|Hget]%H; [easy|now rewrite get_empty in Hget].
  Qed.
End Table.

Lemma get_map {U V} (f : U -> V) t k : get (PositiveMap.map f t) k = option_map f (get t k).
Proof. apply PositiveMap.gmapi. Qed.

Definition entries {V} (t : table (list V)) k := match get t k with Some l => l | None => [] end.

(** The elements of [l] by their keys, in order. *)
Definition group {V} (key : V -> N) (l : list V) : table (list V) :=
  fold_left (fun t v => set (key v) (v :: entries t (key v)) t) (rev' l) (PositiveMap.empty _).

Lemma group_In {V} (key : V -> N) l k v : In v (entries (group key l) k) <-> In v l /\ key v = k.
Proof.
  unfold group, rev'. rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
  induction l as [|u l IH]; simpl; unfold entries at 1; [now rewrite get_empty|].
  rewrite get_set. destruct (N.eqb_spec k (key u)) as [->|]; simpl; rewrite IH; intuition congruence.
Qed.

(** ** Lists *)

Definition filter_map {U V} (f : U -> option V) (l : list U) : list V :=
  fold_left (fun out u => match f u with Some v => v :: out | None => out end) (rev' l) [].

Lemma filter_map_In {U V} (f : U -> option V) l v :
  In v (filter_map f l) <-> exists u, In u l /\ f u = Some v.
Proof.
  unfold filter_map, rev'. rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
  induction l as [|u l IH]; simpl; [firstorder|].
  destruct (f u) eqn:Hu; simpl; rewrite IH; split.
  - intros [<-|(x & ? & ?)]; eauto.
  - intros (x & [<-|] & ?); [left; congruence|eauto].
  - intros (x & ? & ?); eauto.
  - intros (x & [<-|] & ?); [congruence|eauto].
Qed.

Lemma filter_map_total {U V} (f : U -> V) l : filter_map (fun u => Some (f u)) l = map f l.
Proof.
  unfold filter_map, rev'. rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
  induction l; simpl; congruence.
Qed.

Definition concat_map {U V} (f : U -> list V) (l : list U) : list V :=
  rev' (fold_left (fun out u => rev_append (f u) out) l []).

Lemma concat_map_In {U V} (f : U -> list V) l v :
  In v (concat_map f l) <-> exists u, In u l /\ In v (f u).
Proof.
  unfold concat_map, rev'. rewrite <- rev_alt, <- in_rev, <- in_flat_map.
  induction l as [|u l IH] using rev_ind; [easy|].
  rewrite fold_left_app, flat_map_app. simpl. rewrite rev_append_rev, !in_app_iff, <- in_rev. simpl. tauto.
Qed.

Fixpoint number_from {V} k (l : list V) done : list (N * V) :=
  match l with [] => rev' done | v :: rest => number_from (N.succ k) rest ((k, v) :: done) end.

(** The elements of [l] with their indices. *)
Definition numbered {V} (l : list V) := number_from 0 l [].

Lemma numbered_In {V} (l : list V) k v : In (k, v) (numbered l) <-> nth_error l (N.to_nat k) = Some v.
Proof.
  assert (H : forall j done, In (k, v) (number_from j l done) <->
    In (k, v) done \/ exists i, k = j + N.of_nat i /\ nth_error l i = Some v).
  { induction l as [|u l IH]; intros j done; simpl.
    - unfold rev'. rewrite <- rev_alt, <- in_rev. split; [auto|now intros [|([] & _ & ?)]].
    - rewrite IH. simpl. split.
      + intros [[[= -> ->]|]|(i & ? & ?)]; [right; exists O|auto|right; exists (S i)]; (split; [lia|easy]).
      + intros [|([|i] & ? & Hi)]; [auto|do 2 left; injection Hi as ->; f_equal; lia|].
        right. exists i. split; [lia|easy]. }
  unfold numbered. rewrite H. split.
  - intros [[]|(i & -> & ?)]. simpl. now rewrite Nat2N.id.
  - intros. right. exists (N.to_nat k). split; [lia|easy].
Qed.

Lemma forallb_In {X} (f : X -> bool) l x : forallb f l = true -> In x l -> f x = true.
Proof. rewrite forallb_forall. auto. Qed.

(** The lists are equally long, and [f] holds at each index. *)
Fixpoint all2 {X Y} (f : X -> Y -> bool) xs ys :=
  match xs, ys with
  | [], [] => true
  | x :: xs, y :: ys => f x y && all2 f xs ys
  | _, _ => false
  end.

Lemma all2_In {X Y} (f : X -> Y -> bool) xs ys x :
  all2 f xs ys = true -> In x xs -> exists y, f x y = true.
Proof.
  revert ys. induction xs as [|u xs IH]; intros [|y ys]; try easy.
  intros [Hhead Htail]%andb_prop [<-|Hin]; eauto.
Qed.

Fixpoint all3 {X Y Z} (f : X -> Y -> Z -> bool) xs ys zs :=
  match xs, ys, zs with
  | [], [], [] => true
  | x :: xs, y :: ys, z :: zs => f x y z && all3 f xs ys zs
  | _, _, _ => false
  end.

(** Element [j] of [l], or [default]. *)
Fixpoint pick {X} (default : X) (l : list X) (j : N) :=
  match l with [] => default | x :: rest => if j =? 0 then x else pick default rest (N.pred j) end.

Lemma pick_In {X} (default : X) l j : pick default l j = default \/ In (pick default l j) l.
Proof.
  revert j. induction l as [|x l IH]; intros j; simpl; [auto|].
  destruct (j =? 0), (IH (N.pred j)); auto.
Qed.

Lemma all3_pick {X Y Z} (f : X -> Y -> Z -> bool) x y z xs ys zs j :
  all3 f xs ys zs = true -> f x y z = true -> f (pick x xs j) (pick y ys j) (pick z zs j) = true.
Proof.
  revert ys zs j. induction xs as [|u xs IH]; intros [|v ys] [|w zs] j; try easy.
  intros [Hhead Htail]%andb_prop Hdefault. simpl. destruct (j =? 0); auto.
Qed.
