(** * The automata of the examples and counterexamples *)

From Coq Require Import Bool.
From HistDet Require Import Automata.

(** The paper's automaton with two states and priorities 1, 2 and 3. *)
Module TwoStates.
  Inductive letter := a | b.
  Inductive state := p | q.

  (** Every state has one transition to every state on every letter. *)
  Definition label (x : state) (l : letter) (y : state) : nat :=
    match x, l, y with
    | p, a, p | q, b, q => 1
    | p, b, p | q, a, q => 2
    | p, _, q | q, _, p => 3
    end.

  Definition A : automaton letter state :=
    {| initial := p; transition x l c y := c = label x l y |}.
End TwoStates.

(** Over one letter: one automaton scores in every round, the other from the second on. *)
Module Misprint.
  Definition slow : automaton unit bool :=
    {| initial := false; transition p _ c q := q = true /\ c = if p then 2 else 1 |}.

  Definition fast : automaton unit unit := {| initial := tt; transition _ _ c _ := c = 2 |}.
End Misprint.

(** [Root] may go straight to the accepting [Sink], or to [Fork], which must
    guess the next letter. *)
Inductive gap_state := Root | Fork | Expect (letter : bool) | Sink.

Definition gap : automaton bool gap_state := {|
  initial := Root;
  transition p a c q :=
    c = 2 /\ match p with
             | Root => q = Sink \/ q = Fork
             | Fork => exists b, q = Expect b
             | Expect b => a = b /\ q = Sink
             | Sink => q = Sink
             end
|}.

(** Any state may follow any other; [good] tells the accepting transitions. *)
Definition clique (good : bool -> bool -> bool -> bool) : automaton bool bool :=
  {| initial := true; transition p a c q := c = if good p a q then 2 else 1 |}.

(** Infinitely many letters [true].  Only a move to state [true] accepts. *)
Module Recurrence.
  Definition A := clique (fun _ a q => a && q).
End Recurrence.

(** All words, accepted by guessing the next letter infinitely often. *)
Module Guess.
  Definition A := clique (fun p a _ => eqb p a).
End Guess.

(** From [Start] the automaton guesses the next letter.  A right guess scores
    at once and a wrong one a round later. *)
Module Example.
  Inductive state := Start | Guess (letter : bool) | Finish.

  (** [first] is the priority of the two guesses. *)
  Definition guesser (first : nat) : automaton bool state := {|
    initial := Start;
    transition p a c q :=
      match p with
      | Start => c = first /\ exists b, q = Guess b
      | Guess b => c = (if Bool.eqb a b then 2 else 1) /\ q = Finish
      | Finish => c = 2 /\ q = Start
      end
  |}.
End Example.
