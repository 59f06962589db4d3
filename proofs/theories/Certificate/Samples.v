(** * The checker at work inside Coq

    Both automata are over the letters 0 and 1, and have one choice to make. *)

From Coq Require Import NArith List.
From HistDet Require Import Automata.
From HistDet.Certificate Require Import Listing Measure Ranking Resolver Adam Checker.
From HistDet.Hoa Require File.
Import ListNotations.
Local Open Scope N_scope.

(** Infinitely many 1s.  State 1 is a trap: it accepts only if the next letter is 1. *)
Definition recurrence :=
  Listing 0 [Edge 0 0 1 0; Edge 0 0 1 1; Edge 0 1 2 0; Edge 1 1 2 0].

Definition avoid_the_trap := Hd {|
  machine := Listing 0 [Edge 0 0 1 0; Edge 0 1 2 0];
  origins := [0];
  covers_input := {| left_empty := []; rows := [(0, [(0, 0); (1, 0)])] |}
|}.

Theorem recurrence_is_hd : history_deterministic (automaton_of recurrence).
Proof. now apply (check_sound recurrence avoid_the_trap). Qed.

Lemma recurrence_is_nondeterministic : ~ deterministic (automaton_of recurrence).
Proof. intros H. destruct (H 0 0 1%nat 0 1%nat 1); simpl; auto. easy. Qed.

(** Eventually only 1s.  Eve must guess when to leave state 0. *)
Definition persistence :=
  Listing 0 [Edge 0 0 1 0; Edge 0 1 1 0; Edge 0 1 1 1; Edge 1 1 2 1].

(** Adam spells 1s, and his token leaves at once.  If hers follows, he spells a 0. *)
Definition wait_for_the_guess :=
  let position n eve adam a jokers :=
    Position eve [adam] a jokers [Level n 0 1] [Level n 1 2] in
  NotHd [] [
    position 5 (Some 0) (Some 0) 1 1 [Reply false [1] 1; Reply false [1] 2];
    position 4 (Some 0) (Some 1) 1 1 [Reply false [2] 1; Reply true [1] 2];
    position 3 (Some 1) (Some 0) 0 0 [Reply false [1] 3];
    position 2 None (Some 0) 1 0 [Reply false [1] 4];
    position 1 None (Some 1) 1 0 [Reply false [2] 4]
  ].

Theorem persistence_is_not_hd : ~ history_deterministic (automaton_of persistence).
Proof. now apply (check_sound persistence wait_for_the_guess). Qed.

Lemma swapped_certificates_fail :
  check persistence avoid_the_trap = false /\ check recurrence wait_for_the_guess = false.
Proof. now split. Qed.
