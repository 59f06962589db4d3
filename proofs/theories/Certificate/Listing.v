(** * Automata as lists of transitions

    This is what the checkers are given, and what their theorems speak of.
    States, letters and priorities are binary numbers. *)

From Coq Require Import NArith List.
From HistDet Require Import Automata.

Record edge := Edge { source : N; letter : N; colour : N; dest : N }.

Record listing := Listing { start : N; edges : list edge }.

Definition automaton_of (t : listing) : automaton N N := {|
  initial := start t;
  transition p a c q := In (Edge p a (N.of_nat c) q) (edges t)
|}.
