(** * The checker at work inside Coq

    All automata are over the letters 0 and 1. *)

From Coq Require Import NArith List.
From HistDet Require Import Automata.
From HistDet.Certificate Require Import Listing Measure Ranking Resolver Adam Pairs Checker Soundness.
From HistDet.Certificate Require Eve.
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

(** Eventually only one letter, by co-Büchi automata.  State [a] is safe on the letter [a]. *)
Definition settling :=
  Listing 0 [Edge 0 0 0 0; Edge 0 1 1 0; Edge 0 1 1 1; Edge 1 0 1 0; Edge 1 0 1 1; Edge 1 1 0 1].
Definition last_letter := Listing 0 [Edge 0 0 0 0; Edge 0 1 1 1; Edge 1 0 1 0; Edge 1 1 0 1].

(** Unless Adam rejects, Eve rejects at most [n] more times. *)
Definition at_worst n := [Level 0 1 1; Level n 0 0].

Definition join_adam :=
  Pairing [] [(0, [(0, at_worst 0); (1, at_worst 1)]); (1, [(0, at_worst 1); (1, at_worst 0)])].

Definition like t := Likeness t join_adam join_adam.

Definition stay_together :=
  let position q :=
    Eve.Position q (Some q) (Some q) (at_worst 0) (at_worst 0)
      [(q, Eve.Answer 0 q [[q]]); (1 - q, Eve.Answer 1 (1 - q) [[1 - q]])] in
  TwoTokens [] [position 0; position 1].

Theorem settling_is_hd : history_deterministic (automaton_of settling).
Proof. now apply (check_sound settling (JokerGame join_adam)). Qed.

Lemma settling_is_nondeterministic : ~ deterministic (automaton_of settling).
Proof. intros H. destruct (H 0 1 1%nat 0 1%nat 1); simpl; auto. easy. Qed.

Lemma cobuchi_certificates_pass :
  check settling (JokerGame join_adam) = true
  /\ check settling (DeterministicTwin (like last_letter)) = true
  /\ check settling (ParityDeterminised (like last_letter)) = true
  /\ check last_letter (Minimised (like settling) (Some join_adam)) = true
  /\ check last_letter stay_together = true /\ cobuchi (automaton_of last_letter).
Proof. repeat split. intros p a c q. now apply (PairsFacts.has_colours_sound 0). Qed.
