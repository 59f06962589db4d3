(** * Universal automata, safety automata, and Adam's side of the HD game *)

From HistDet Require Import Automata.

Definition universal {L Q} (A : automaton L Q) := forall w, accepts A w.

(** Every run accepts, so a word is rejected only by having none. *)
Definition safety {L Q} (A : automaton L Q) := forall p a c q, transition A p a c q -> c = 0.

Definition stuck {L Q} (A : automaton L Q) p a := forall c q, ~ transition A p a c q.

(** ** Strategies of Adam's with memory [M] *)

(** He reads each letter off his memory, and updates that by Eve's move. *)
Record transducer (L Q M : Type) := {
  first_memory : M;
  next_letter : M -> L;
  next_memory : M -> move Q -> M
}.
Arguments first_memory {L Q M}.
Arguments next_letter {L Q M}.
Arguments next_memory {L Q M}.

Fixpoint memory_at {L Q M} (T : transducer L Q M) (r : run Q) (n : nat) : M :=
  match n with 0 => first_memory T | S i => next_memory T (memory_at T r i) (r i) end.

Definition spelled {L Q M} (T : transducer L Q M) (r : run Q) : word L :=
  fun i => next_letter T (memory_at T r i).

(** Whatever Eve does, he spells a word of the language and she fails to accept it. *)
Definition adam_wins_with_finite_memory {L Q} (A : automaton L Q) :=
  exists M (T : transducer L Q M), finite M /\
    forall r, accepts A (spelled T r) /\ ~ accepting_run A (spelled T r) r.

(** By Büchi and Landweber's theorem this holds of every finite automaton.  That
    theorem is not proved here, so the statements that need it have this hypothesis. *)
Definition determined_with_finite_memory {L Q} (A : automaton L Q) :=
  history_deterministic A \/ adam_wins_with_finite_memory A.

(** ** Examples *)

(** Finitely many letters [false]: state [true] guesses that the last has passed. *)
Definition persistence : automaton bool bool := {|
  initial := false;
  transition p a c q := if p then a = true /\ c = 2 /\ q = true else c = 1
|}.

(** One letter, and every move accepts. *)
Definition free_choice : automaton unit bool := {| initial := true; transition _ _ c _ := c = 2 |}.
