(** * A procedure that decides history-determinism, by the finite Joker game

    The Joker game is the 1-token game with a filter on Eve's transitions: her
    target must win against the target of every Joker. *)

From Coq Require Import Arith NArith List Bool.
From HistDet Require Import Automata.
From HistDet.Certificate Require Import Listing.
From HistDet.Definitions Require Import Fixpoints.
Import ListNotations.

(** ** The parts of a listing *)

Definition states (t : listing) :=
  nodup N.eq_dec (start t :: flat_map (fun e => [source e; dest e]) (edges t)).

Definition letters (t : listing) := nodup N.eq_dec (map letter (edges t)).

Definition move_of (e : edge) := Move (N.to_nat (colour e)) (dest e).

Definition moves (t : listing) : N -> N -> list (move N) :=
  let find := index (fun e => (source e, letter e)) (edges t) in
  fun p a => map move_of (find (p, a)).

(** ** Games of one token against one *)

(** Eve wins a play if she gains infinitely often, or Adam only finitely often.
    Who gains in a round depends on the priorities of her move and of his. *)
Record objective := { eve_gains : nat -> nat -> bool; adam_gains : nat -> nat -> bool }.

Definition buchi_objective := {| eve_gains c _ := c =? 2; adam_gains _ d := d =? 2 |}.
Definition cobuchi_objective := {| eve_gains _ d := d =? 1; adam_gains c _ := c =? 1 |}.

Definition by_gain {X} (goal : objective) (c d : nat) (eve adam nobody : X) :=
  if eve_gains goal c d then eve else if adam_gains goal c d then adam else nobody.

Section Game.
  Context {P : Type} (key : P * N -> N * N) (goal : objective) (alphabet : list N).
  Variables (eve : P -> N -> list (move P)) (adam : N -> N -> list (move N)).

  (** In one round Eve can reach [X] if she gains, [Y] if only Adam does, and else [Z]. *)
  Definition forces (X Y Z : P * N -> bool) (v : P * N) :=
    forallb (fun a =>
      match adam (snd v) a with
      | [] => true
      | replies =>
          existsb (fun m => forallb (fun r =>
            by_gain goal (priority m) (priority r) X Y Z (target m, target r)) replies)
            (eve (fst v) a)
      end) alphabet.

  (** The positions of [X] outside [rest] are won.  From those of [rest] that
      this drops, Eve gains before Adam does, or he gains into a won position. *)
  Definition still_unwon (X : P * N -> bool) (rest : list (P * N)) :=
    let left := outside key rest in
    let Y v := X v && left v in
    outside key (greatest
      (fun zone => let Z := member key zone in forces X Y (fun v => Z v || Y v)) rest).

  Definition winning (arena : list (P * N)) :=
    greatest (fun zone => outside key (greatest (still_unwon (member key zone)) zone)) arena.
End Game.

(** ** The 1-token game, where [None] is the rejecting sink *)

Definition token_key (v : option N * N) :=
  (match fst v with None => 0%N | Some p => N.succ p end, snd v).

Definition or_sink (moves : N -> N -> list (move N)) (x : option N) a :=
  match x with
  | Some p => map (fun m => Move (priority m) (Some (target m))) (moves p a)
  | None => []
  end ++ [Move 1 None].

(** Does Eve win from these states, if she may use only the [allowed] transitions? *)
Definition one_token goal (t : listing) : list edge -> option N * N -> bool :=
  let all := states t in
  let arena := list_prod (None :: map Some all) all in
  let alphabet := letters t in
  let adam := moves t in
  fun allowed =>
    member token_key
      (winning token_key goal alphabet (or_sink (moves (Listing (start t) allowed))) adam arena).

(** ** The Joker game *)

Definition joker_edges goal (t : listing) :=
  let solve := one_token goal t in
  let jokers := moves t in
  greatest (fun allowed =>
    let wins := solve allowed in
    fun e => forallb (fun r => wins (Some (dest e), target r)) (jokers (source e) (letter e)))
    (edges t).

Definition is_buchi (t : listing) :=
  forallb (fun e => (colour e =? 1)%N || (colour e =? 2)%N) (edges t).

Definition decide (t : listing) : bool :=
  let goal := if is_buchi t then buchi_objective else cobuchi_objective in
  one_token goal t (joker_edges goal t) (Some (start t), start t).
