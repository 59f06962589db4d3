(** * The reachability automaton [A#]

    It accepts when a run of [A] scores before any [#].  The paper prints its
    sink loops on the old letters only; [sharp] has them on [#] too. *)

From HistDet Require Import Automata.

Inductive sharp_state (Q : Type) := Inside (q : Q) | Won | Lost.
Arguments Inside {Q}.
Arguments Won {Q}.
Arguments Lost {Q}.

(** [None] is the letter [#]; the sinks loop on the letters in [loops]. *)
Definition sharp_with {L Q} (loops : option L -> Prop) (A : automaton L Q) :
    automaton (option L) (sharp_state Q) := {|
  initial := Inside (initial A);
  transition x l c y :=
    match x, l with
    | Inside p, Some a =>
        c = 1 /\ exists q, (transition A p a 1 q /\ y = Inside q) \/ (transition A p a 2 q /\ y = Won)
    | Inside _, None => c = 1 /\ y = Lost
    | Won, _ => c = 2 /\ y = Won /\ loops l
    | Lost, _ => c = 1 /\ y = Lost /\ loops l
    end
|}.

Definition sharp {L Q} (A : automaton L Q) := sharp_with (fun _ => True) A.
Definition sharp_as_printed {L Q} (A : automaton L Q) := sharp_with (fun l => l <> None) A.
