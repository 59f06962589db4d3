(** * What the fixpoints compute *)

From Coq Require Import Arith NArith Lia List Bool FinFun Classical.
From HistDet.Certificate Require Import Tables.
From HistDet.Definitions Require Import Fixpoints.
Import ListNotations.

Lemma iter_succ {X} (f : X -> X) n x : Nat.iter (S n) f x = Nat.iter n f (f x).
Proof. induction n; simpl in *; congruence. Qed.

Section Descent.
  Context {X : Type} (size : X -> nat) (f : X -> X).

  Let descend_spec fuel : forall x, size x <= fuel ->
    let n := length (descend size f fuel x) in
    descend size f fuel x = map (fun i => Nat.iter (S i) f x) (seq 0 n)
    /\ n <= size x /\ size (Nat.iter n f x) <= size (Nat.iter (S n) f x).
  Proof.
    induction fuel as [|fuel IH]; intros x Hfuel; cbn [descend]; [simpl; repeat split; lia|].
    destruct (Nat.ltb_spec (size (f x)) (size x)); [|simpl; repeat split; lia].
    destruct (IH (f x) ltac:(lia)) as (Hlist & Hlength & Hstable). cbn [length].
    split; [|split; [lia|now rewrite 2 (iter_succ f _ x)]].
    cbn [seq map]. f_equal. rewrite Hlist at 1. rewrite <- seq_shift, map_map.
    apply map_ext. intros i. symmetry. apply iter_succ.
  Qed.

  Variable x : X.
  Let n := length (descent size f x).

  Lemma descent_iter : descent size f x = map (fun i => Nat.iter (S i) f x) (seq 0 n).
  Proof. now apply descend_spec. Qed.

  Lemma descent_length : n <= size x.
  Proof. now apply descend_spec. Qed.

  Lemma settle_iter : settle size f x = Nat.iter n f x.
  Proof.
    unfold settle. rewrite descent_iter. destruct n; [easy|].
    rewrite seq_S, map_app. apply last_last.
  Qed.

  Lemma settle_stable : size (settle size f x) <= size (f (settle size f x)).
  Proof. rewrite settle_iter. now apply descend_spec. Qed.
End Descent.

Lemma first_seq {X} (test : X -> bool) (g : nat -> X) n : forall s,
  let r := first test (map g (seq s n)) in
  r <= n /\ (forall j, s <= j < s + r -> test (g j) = false) /\ (r < n -> test (g (s + r)) = true).
Proof.
  induction n as [|n IH]; intros s; simpl; [repeat split; lia|].
  destruct (test (g s)) eqn:Hs; [rewrite Nat.add_0_r; repeat split; auto; lia|].
  destruct (IH (S s)) as (Hle & Hbefore & Hat). split; [lia|]. split.
  - intros j Hj. destruct (Nat.eq_dec j s) as [->|]; [easy|apply Hbefore; lia].
  - intros H. rewrite Nat.add_succ_r. apply Hat. lia.
Qed.

Lemma first_nth {X} (test : X -> bool) l x default :
  In x l -> test x = true -> test (nth (first test l) l default) = true.
Proof.
  induction l as [|y l IH]; simpl; [easy|].
  destruct (test y) eqn:Hy; [easy|]. intros [->|]; [congruence|auto].
Qed.

Lemma filter_length {X} (test : X -> bool) l : length (filter test l) <= length l.
Proof. induction l as [|x l IH]; simpl; [|destruct (test x); simpl]; lia. Qed.

Lemma filter_all {X} (test : X -> bool) l : length l <= length (filter test l) -> filter test l = l.
Proof.
  induction l as [|x l IH]; simpl; [easy|]. pose proof (filter_length test l).
  destruct (test x); simpl; intros; [rewrite IH|]; easy || lia.
Qed.

Section Greatest.
  Context {V : Type} (keep : list V -> V -> bool) (l : list V).
  Let stage k := Nat.iter k (shrink keep) l.

  Let greatest_fixed : shrink keep (greatest keep l) = greatest keep l.
  Proof. apply filter_all, (settle_stable (@length V) (shrink keep)). Qed.

  Let stage_incl j k : j <= k -> incl (stage k) (stage j).
  Proof. induction 1; [easy|]. intros v [Hv _]%filter_In. auto. Qed.

  Let late_stage k : length (stages keep l) <= k -> stage k = greatest keep l.
  Proof.
    induction 1 as [|k _ IH]; [symmetry; apply settle_iter|].
    change (shrink keep (stage k) = greatest keep l). now rewrite IH.
  Qed.

  Lemma greatest_stages v : In v (greatest keep l) <-> forall k, In v (stage k).
  Proof.
    split; [intros H k|intros H; now rewrite <- (late_stage _ (le_n _))].
    apply (stage_incl k (k + length (stages keep l))); [lia|]. now rewrite late_stage by lia.
  Qed.

  Lemma greatest_sound v : In v (greatest keep l) -> In v l /\ keep (greatest keep l) v = true.
  Proof.
    intros H. split; [exact (proj1 (greatest_stages v) H 0)|].
    rewrite <- greatest_fixed in H. now apply filter_In in H.
  Qed.

  Lemma greatest_length : length (greatest keep l) <= length l.
  Proof.
    rewrite <- (late_stage _ (le_n _)). generalize (length (stages keep l)).
    induction n as [|k IH]; [easy|].
    exact (Nat.le_trans _ _ _ (filter_length _ _) IH).
  Qed.

  Lemma greatest_complete (U : V -> Prop) :
    (forall v, U v -> In v l) ->
    (forall zone, (forall v, U v -> In v zone) -> incl zone l ->
       forall v, U v -> keep zone v = true) ->
    forall v, U v -> In v (greatest keep l).
  Proof.
    intros Hl Hkeep v Hv. apply greatest_stages. intros k. revert v Hv.
    induction k as [|k IH]; [exact Hl|]. intros v Hv. apply filter_In. split; [now apply IH|].
    apply Hkeep; [exact IH|apply (stage_incl 0 k); lia|exact Hv].
  Qed.

  (** The first stage that passes a test is found, if there is one. *)
  Lemma first_stage {Y} (view : list V -> Y) (test : Y -> bool) k :
    test (view (stage (S k))) = true ->
    let r := first test (map view (stages keep l)) in r <= k /\ test (view (stage (S r))) = true.
  Proof.
    intros Hk r.
    assert (Hr : first test (map (fun i => view (stage (S i))) (seq 0 (length (stages keep l))))
      = r).
    { unfold r, stages at 2. now rewrite descent_iter, map_map. }
    destruct (first_seq test (fun i => view (stage (S i))) (length (stages keep l)) 0)
      as (Hle & Hbefore & Hat).
    rewrite Hr in *. clear Hr. clearbody r.
    assert (r <= k) by (apply Nat.nlt_ge; intros H; rewrite Hbefore in Hk; easy || lia).
    split; [easy|]. destruct (le_lt_dec (length (stages keep l)) r); [|now apply Hat].
    now rewrite late_stage in Hk |- * by lia.
  Qed.
End Greatest.

Lemma index_In {V} (key : V -> N * N) l k v : In v (index key l k) <-> In v l /\ key v = k.
Proof.
  assert (H : index key l k
    = entries (group (fun v => snd (key v)) (entries (group (fun v => fst (key v)) l) (fst k)))
      (snd k)).
  { unfold index. rewrite get_map. unfold entries at 3. destruct (get _ (fst k)); [easy|].
    unfold entries, group. simpl. now rewrite get_empty. }
  rewrite H, !group_In. destruct (key v), k. simpl. intuition congruence.
Qed.

Section Keys.
  Context {V : Type} {key : V -> N * N} (Hkey : Injective key).

  Lemma member_In l v : member key l v = true <-> In v l.
  Proof.
    unfold member, outside. pose proof (index_In key l (key v)) as H.
    destruct (index key l (key v)) as [|u rest]; simpl.
    - split; [easy|]. intros Hv. now destruct (proj2 (H v)).
    - destruct (proj1 (H u)) as [Hu ->%Hkey]; [now left|easy].
  Qed.

  Lemma outside_In l v : outside key l v = true <-> ~ In v l.
  Proof. rewrite <- member_In. unfold member. now destruct (outside key l v). Qed.

  Variables (successors : V -> list V) (universe seeds : list V).

  Lemma closure_incl : incl (closure key successors universe seeds) universe.
  Proof. now intros v [H _]%filter_In. Qed.

  Lemma closure_length : length (closure key successors universe seeds) <= length universe.
  Proof. apply filter_length. Qed.

  Lemma closure_ind (U : V -> Prop) :
    (forall v, In v seeds -> U v) -> (forall u v, U u -> In v (successors u) -> U v) ->
    forall v, In v (closure key successors universe seeds) -> U v.
  Proof.
    intros Hseeds Hstep v [Hv Hout%outside_In]%filter_In. apply NNPP. intros Hnot. apply Hout.
    apply (greatest_complete _ _ (fun v => In v universe /\ ~ U v)); [easy| |easy].
    clear v Hv Hout Hnot. intros zone Hzone _ v [_ Hnot]. apply outside_In.
    intros [|(u & [Hu Hout%outside_In]%filter_In & Hv)%in_flat_map]%in_app_or; [now auto|].
    apply Hout, Hzone. eauto.
  Qed.

  Let closure_intro v :
    In v universe -> In v (seeds ++ flat_map successors (closure key successors universe seeds)) ->
    In v (closure key successors universe seeds).
  Proof.
    intros Hv Hfound. apply filter_In. split; [exact Hv|]. apply outside_In.
    now intros [_ H%outside_In]%greatest_sound.
  Qed.

  Lemma closure_seed v :
    In v universe -> In v seeds -> In v (closure key successors universe seeds).
  Proof. auto using in_or_app. Qed.

  Lemma closure_step u v :
    In u (closure key successors universe seeds) -> In v (successors u) -> In v universe ->
    In v (closure key successors universe seeds).
  Proof.
    intros Hu Hv Hin. apply closure_intro, in_or_app; [exact Hin|]. right. apply in_flat_map. eauto.
  Qed.
End Keys.

Lemma state_key_injective : Injective state_key.
Proof. now intros p q [= ->]. Qed.

Lemma pair_key_injective : Injective pair_key.
Proof. now intros x y. Qed.
