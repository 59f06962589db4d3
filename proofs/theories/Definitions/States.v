(** * The states of one automaton: their languages, and parts of the automaton *)

From HistDet Require Import Automata.

Section States.
  Context {L Q : Type}.
  Implicit Types (A : automaton L Q) (w : word L).

  Definition language A p w := accepts (from A p) w.

  Definition same_language A p q := forall w, language A p w <-> language A q w.

  Definition live A p := exists w, language A p w.

  (** No transition leads to a state with an empty language. *)
  Definition trim A := forall p a c q, transition A p a c q -> live A q.

  Definition subautomaton (B A : automaton L Q) :=
    forall p a c q, transition B p a c q -> transition A p a c q.

  Definition preserves_language A p a q :=
    forall w, language A p (prepend a w) -> language A q w.

  Definition language_preserving_part A : automaton L Q := {|
    initial := initial A;
    transition p a c q := transition A p a c q /\ preserves_language A p a q
  |}.

  (** The language-preserving transitions between kept states, into non-empty languages. *)
  Definition restrict A (kept : Q -> Prop) : automaton L Q := {|
    initial := initial A;
    transition p a c q :=
      transition A p a c q /\ kept p /\ kept q /\ preserves_language A p a q /\ live A q
  |}.

  Inductive reachable A : Q -> Prop :=
  | reachable_initial : reachable A (initial A)
  | reachable_step p a c q : reachable A p -> transition A p a c q -> reachable A q.

  (** Reached by the same word.  Pairing every state with itself only adds the
      dropped states, which have no transitions. *)
  Inductive coreachable A : Q -> Q -> Prop :=
  | coreachable_refl p : coreachable A p p
  | coreachable_step p q a c p' d q' :
      coreachable A p q -> transition A p a c p' -> transition A q a d q' -> coreachable A p' q'.
End States.
