(** * Finite sets and fixpoints that run

    A function of the form [let ... in fun x => ...] does its work once, and
    then answers many questions. *)

From Coq Require Import Arith NArith List FMapPositive.
From HistDet.Certificate Require Import Tables.
Import ListNotations.

(** ** Applying [f] for as long as it makes things smaller *)

Section Descent.
  Context {X : Type} (size : X -> nat) (f : X -> X).

  Fixpoint descend fuel x :=
    match fuel with
    | 0 => []
    | S n => let y := f x in if size y <? size x then y :: descend n y else []
    end.

  (** [f x], [f (f x)] and so on. *)
  Definition descent x := descend (size x) x.

  Definition settle x := last (descent x) x.
End Descent.

(** The place of the first element that passes the test, or else the length. *)
Fixpoint first {X} (test : X -> bool) (l : list X) : nat :=
  match l with [] => 0 | x :: rest => if test x then 0 else S (first test rest) end.

(** ** Sets as lists *)

Section Sets.
  Context {V : Type}.
  Implicit Types (keep : list V -> V -> bool) (key : V -> N * N) (l : list V).

  Definition shrink keep l := filter (keep l) l.

  Definition stages keep := descent (@length V) (shrink keep).

  (** The greatest part of [l] that keeps all its elements. *)
  Definition greatest keep := settle (@length V) (shrink keep).

  (** The elements with a given key. *)
  Definition index key l : N * N -> list V :=
    let rows := PositiveMap.map (group (fun v => snd (key v))) (group (fun v => fst (key v)) l) in
    fun k => match get rows (fst k) with Some row => entries row (snd k) | None => [] end.

  (** Different elements must have different keys. *)
  Definition outside key l : V -> bool :=
    let find := index key l in fun v => match find (key v) with [] => true | _ => false end.

  Definition member key l : V -> bool := let out := outside key l in fun v => negb (out v).

  (** What the seeds lead to within [universe]. *)
  Definition closure key (successors : V -> list V) (universe seeds : list V) :=
    let reached rest := filter (outside key rest) universe in
    reached (greatest
      (fun rest => outside key (seeds ++ flat_map successors (reached rest))) universe).
End Sets.

Definition state_key (p : N) := (0%N, p).
Definition pair_key (x : N * N) := x.
