(** * The certificate checker, as it is extracted, and what its certificates claim *)

From Coq Require Import Bool.
From HistDet Require Import Automata Games.
From HistDet.Certificate Require Import Listing Emptiness Resolver Pairs.
From HistDet.Certificate Require Adam Eve.

Inductive certificate :=
| Hd (evidence : resolution)
| Determinised (evidence : determinisation)
| NotHd (empty : empty_states) (positions : list Adam.position)
| TwoTokens (empty : empty_states) (positions : list Eve.position)
| JokerGame (evidence : pairing)
| DeterministicTwin (evidence : likeness)
| ParityDeterminised (evidence : likeness)
| Minimised (evidence : likeness) (joker : option pairing).

Definition check (input : listing) (c : certificate) : bool :=
  match c with
  | Hd evidence => check_resolver input evidence
  | Determinised evidence => check_determinisation input evidence
  | NotHd empty positions => check_empty input empty && Adam.check_adam (prune input empty) positions
  | TwoTokens empty positions => check_empty input empty && Eve.check_eve (prune input empty) positions
  | JokerGame evidence => check_joker input evidence
  | DeterministicTwin evidence | ParityDeterminised evidence | Minimised evidence None =>
      is_deterministic (twin evidence) && check_likeness input evidence
  | Minimised evidence (Some joker) => check_joker (twin evidence) joker && check_likeness input evidence
  end.

Definition says_hd c := match c with NotHd _ _ => false | _ => true end.

Definition says_deterministic c := match c with Determinised _ | ParityDeterminised _ => true | _ => false end.

(** The certificate's copy of the automaton that a command printed. *)
Definition output_of c :=
  match c with
  | Determinised evidence => Some (output evidence)
  | ParityDeterminised evidence | Minimised evidence _ => Some (twin evidence)
  | _ => None
  end.

(** What [c] says of its output [D], for the input [A]. *)
Definition delivers {L P Q} c (A : automaton L P) (D : automaton L Q) :=
  equivalent D A /\ history_deterministic D /\ (says_deterministic c = true -> deterministic D).
