(** * Progress measures for parity conditions *)

From Coq Require Import Arith NArith List Bool Lia Classical.
From HistDet Require Import Automata Runs.
Import ListNotations.

(** While plays stay at this [rank], no priority of [token] is above [bound]. *)
Record level := Level { rank : N; token : N; bound : N }.

Definition measure := list level.

(** A round in which token [j] sees the priority [seen j]. *)
Fixpoint descends (wanted : N -> N -> bool) (seen : N -> N) (m m' : measure) :=
  match m, m' with
  | l :: rest, l' :: rest' =>
      (rank l' <? rank l)
      || ((rank l' =? rank l) && (token l' =? token l) && (bound l' =? bound l)
          && wanted (token l) (bound l)
          && ((seen (token l) =? bound l)
              || ((seen (token l) <? bound l) && descends wanted seen rest rest')))
  | _, _ => false
  end%N.

(** What a measure may show. Eve's token is 0. *)
Definition rejects j c := (j =? 0)%N && negb (N.even c).
Definition adam_accepts j c := negb (j =? 0)%N && N.even c.
Definition eve_keeps_up j c := if (j =? 0)%N then N.even c else negb (N.even c).

Definition highest (x : word N) (c : N) :=
  infinitely_often (fun i => x i = c) /\ eventually_always (fun i => x i <= c)%N.

Lemma highest_parity (x : word nat) (y : word N) c n :
  highest y c -> (forall i, n <= i -> y i = N.of_nat (x i)) -> parity x <-> N.even c = true.
Proof.
  intros [Hoften [k Hmax]] Hsame. rewrite N.even_spec. split.
  - intros (d & [half Heven] & Hoften' & k' & Hmax'). exists (N.of_nat half).
    destruct (Hoften (n + k')) as (i & ? & ?), (Hoften' (n + k)) as (j & ? & ?).
    pose proof (Hmax j). pose proof (Hmax' i). pose proof (Hsame i). pose proof (Hsame j). lia.
  - intros [half Heven]. exists (N.to_nat c). split; [exists (N.to_nat half); lia|split].
    + intros m. destruct (Hoften (n + m)) as (i & ? & ?). exists i. pose proof (Hsame i). lia.
    + exists (n + k). intros i Hi. pose proof (Hmax i). pose proof (Hsame i). lia.
Qed.

Lemma settles (f : word N) n :
  (forall i, n <= i -> (f (S i) <= f i)%N) -> exists k, n <= k /\ forall i, k <= i -> f (S i) = f i.
Proof.
  intros Hstep.
  assert (Hdown : forall i, n <= i -> N.to_nat (f (S i)) <= N.to_nat (f i)) by (intros i ?%Hstep; lia).
  apply (no_infinite_descent (fun i => N.to_nat (f i))), not_infinitely_often in Hdown as [k Hk].
  exists (n + k). split; [lia|]. intros i Hi. specialize (Hstep i). specialize (Hk i). lia.
Qed.

Section Progress.
  Variables (wanted : N -> N -> bool) (seen : nat -> N -> N).

  Let top (m : measure) := hd (Level 0 0 0) m.

  Lemma descends_top s m m' :
    descends wanted s m m' = true ->
    let l := top m in
    (rank (top m') < rank l)%N
    \/ top m' = l /\ wanted (token l) (bound l) = true /\ (s (token l) <= bound l)%N
       /\ (s (token l) <> bound l -> descends wanted s (tl m) (tl m') = true).
  Proof.
    destruct m as [|[] m], m' as [|[] m']; try easy. simpl.
    rewrite !orb_true_iff, !andb_true_iff, orb_true_iff, andb_true_iff, !N.eqb_eq, !N.ltb_lt.
    intros [|((((-> & ->) & ->) & Hwanted) & Hseen)]; [now left|right]. intuition lia.
  Qed.

  Lemma progress_within depth : forall (m : word measure) n,
    (forall i, n <= i -> length (m i) <= depth /\ descends wanted (seen i) (m i) (m (S i)) = true) ->
    exists j c, wanted j c = true /\ highest (fun i => seen i j) c.
  Proof.
    induction depth as [|depth IH]; intros m n H.
    { destruct (H n (le_n n)) as [Hlength Hdown]. destruct (m n); [easy|simpl in Hlength; lia]. }
    pose proof (fun i Hi => descends_top _ _ _ (proj2 (H i Hi))) as Hround. cbv zeta in Hround.
    destruct (settles (fun i => rank (top (m i))) n) as (k & Hnk & Hk).
    { intros i Hi. destruct (Hround i Hi) as [|[-> _]]; lia. }
    set (l := top (m k)).
    assert (Hlevel : forall i, k <= i -> top (m i) = l).
    { induction 1 as [|i Hi IHi]; [easy|]. specialize (Hk i Hi).
      destruct (Hround i) as [|[-> _]]; [lia|lia|easy]. }
    assert (Hstays : forall i, k <= i ->
      wanted (token l) (bound l) = true /\ (seen i (token l) <= bound l)%N
      /\ (seen i (token l) <> bound l -> descends wanted (seen i) (tl (m i)) (tl (m (S i))) = true)).
    { intros i Hi. specialize (Hk i Hi). rewrite <- (Hlevel i Hi).
      destruct (Hround i) as [|[_ ?]]; [lia|lia|easy]. }
    destruct (classic (infinitely_often (fun i => seen i (token l) = bound l)))
      as [Hoften|[k' Hbelow]%not_infinitely_often].
    - exists (token l), (bound l). split; [now apply (Hstays k)|]. split; [easy|].
      exists k. intros i Hi. now apply Hstays.
    - apply (IH (fun i => tl (m i)) (k + k')). intros i Hi. split.
      + destruct (H i) as [Hlength _]; [lia|]. destruct (m i); simpl in *; lia.
      + apply Hstays, Hbelow; lia.
  Qed.

  (** If the rounds descend for ever among finitely many measures, a token has a wanted outcome. *)
  Theorem progress (all : list measure) (m : word measure) n :
    (forall i, n <= i -> In (m i) all /\ descends wanted (seen i) (m i) (m (S i)) = true) ->
    exists j c, wanted j c = true /\ highest (fun i => seen i j) c.
  Proof.
    intros H. apply (progress_within (list_max (map (@length _) all)) m n).
    intros i [Hin Hdown]%H. split; [|easy].
    pose proof (proj1 (list_max_le (map (@length _) all) _) (le_n _)) as Hall.
    rewrite Forall_forall in Hall. now apply Hall, in_map.
  Qed.
End Progress.
