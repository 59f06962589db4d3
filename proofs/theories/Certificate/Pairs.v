(** * Eve's strategies on pairs

    The evidence is a measure for each pair of her state and Adam's.  It lists
    no moves: the checkers look for one that descends. *)

From Coq Require Import NArith List FMapPositive Bool.
From HistDet.Certificate Require Import Tables Listing Index Measure Emptiness.
From HistDet.Certificate Require Eve.
Import ListNotations.
Local Open Scope N_scope.

(** [pairs] has, for a state of Eve's, states of Adam's with measures. *)
Record pairing := Pairing { adam_empty : empty_states; pairs : list (N * list (N * measure)) }.

Definition measures_of evidence := PositiveMap.map table_of (table_of (pairs evidence)).

Definition measure_of (measures : table (table measure)) p q :=
  match get measures p with Some row => get row q | None => None end.

Definition is_pair measures p q := if measure_of measures p q then true else false.

Definition all_pairs evidence (f : N -> N -> measure -> bool) :=
  forallb (fun row => forallb (fun pair => f (fst row) (fst pair) (snd pair)) (snd row)) (pairs evidence).

(** Eve's transition [own] and Adam's [other] lead to a pair, and descend from [m] to its measure. *)
Definition keeps measures m (own other : edge) :=
  match measure_of measures (dest own) (dest other) with
  | Some m' => Eve.keeps_up (colour own) (colour other) m m'
  | None => false
  end.

(** ** Simulation *)

Definition check_simulation (eve adam : listing) (evidence : pairing) :=
  let eves := index_of eve in
  let adams := index_of (prune adam (adam_empty evidence)) in
  let measures := measures_of evidence in
  check_empty adam (adam_empty evidence)
  && is_pair measures (start eve) (start adam)
  && all_pairs evidence (fun p q m =>
       forallb (fun other => existsb (fun own => keeps measures m own other) (successors eves p (letter other)))
         (outgoing adams q)).

(** An automaton and its [twin] simulate each other. *)
Record likeness := Likeness { twin : listing; covers_twin : pairing; within_twin : pairing }.

Definition check_likeness (t : listing) (evidence : likeness) :=
  check_simulation t (twin evidence) (covers_twin evidence)
  && check_simulation (twin evidence) t (within_twin evidence).

(** ** The Joker game *)

Definition letters_of (ix : index) : table (list N) :=
  PositiveMap.map (fun row => filter_map (fun entry => Some (Pos.pred_N (fst entry))) (PositiveMap.elements row))
    (by_letter ix).

(** The transitions after which every Joker leads to a pair. *)
Definition good (t : listing) measures :=
  let ix := index_of t in
  Listing (start t) (filter_map (fun own =>
    if forallb (fun other => is_pair measures (dest own) (dest other)) (successors ix (source own) (letter own))
    then Some own else None) (edges t)).

Definition check_joker_moves (t : listing) (evidence : pairing) :=
  let measures := measures_of evidence in
  let eves := index_of (good t measures) in
  let adams := index_of t in
  let letters := letters_of adams in
  is_pair measures (start t) (start t)
  && all_pairs evidence (fun p q m =>
       forallb (fun a =>
         let others := successors adams q a in
         existsb (fun own => forallb (keeps measures m own) others) (successors eves p a))
       (entries letters q)).

(** ** Classes of automata *)

Definition has_colours (low : N) (t : listing) :=
  let high := N.succ low in forallb (fun e => (colour e =? low) || (colour e =? high)) (edges t).

Definition buchi_or_cobuchi t := has_colours 1 t || has_colours 0 t.

Definition is_deterministic (t : listing) :=
  let ix := index_of t in
  forallb (fun e =>
    match successors ix (source e) (letter e) with
    | first :: _ => (colour e =? colour first) && (dest e =? dest first)
    | [] => false
    end) (edges t).

Definition check_joker (t : listing) (evidence : pairing) :=
  let pruned := prune t (adam_empty evidence) in
  buchi_or_cobuchi t && check_empty t (adam_empty evidence) && check_joker_moves pruned evidence.
