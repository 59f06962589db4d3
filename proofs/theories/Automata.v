(** * Parity automata and history-determinism

    The definitions of Section 2 of the paper.  States and letters are
    arbitrary types, and a state may lack a transition on a letter; a theorem
    that needs finiteness or completeness says so. *)

From Coq Require Import Arith List.
Import ListNotations.

(** ** Infinite sequences *)

Definition word (X : Type) := nat -> X.

Definition prepend {X} (a : X) (w : word X) : word X :=
  fun i => match i with 0 => a | S j => w j end.

Definition suffix {X} (n : nat) (w : word X) : word X := fun i => w (n + i).

(** The first [n] elements, the latest first. *)
Fixpoint history {X} (w : word X) (n : nat) : list X :=
  match n with 0 => [] | S m => w m :: history w m end.

Definition infinitely_often (P : nat -> Prop) := forall n, exists i, n <= i /\ P i.
Definition eventually_always (P : nat -> Prop) := exists n, forall i, n <= i -> P i.

(** The highest priority that occurs infinitely often is even. *)
Definition parity (priorities : word nat) :=
  exists c, Nat.Even c
    /\ infinitely_often (fun i => priorities i = c)
    /\ eventually_always (fun i => priorities i <= c).

(** ** Automata, runs and languages *)

(** [transition A p a c q]: from [p] to [q] on letter [a], with priority [c]. *)
Record automaton (L Q : Type) := {
  initial : Q;
  transition : Q -> L -> nat -> Q -> Prop
}.
Arguments initial {L Q}.
Arguments transition {L Q}.

(** A move names a transition whose source and letter are known. *)
Record move (Q : Type) := Move { priority : nat; target : Q }.
Arguments Move {Q}.
Arguments priority {Q}.
Arguments target {Q}.

Definition run (Q : Type) := word (move Q).

Section Automaton.
  Context {L Q : Type}.
  Implicit Types (A : automaton L Q) (w : word L) (r : run Q).

  (** The paper's [(A, q)]. *)
  Definition from A (q : Q) : automaton L Q :=
    {| initial := q; transition := transition A |}.

  (** Where [r] stands before it reads letter [i]. *)
  Definition state_at A r (i : nat) : Q :=
    match i with 0 => initial A | S j => target (r j) end.

  (** Move [i] of [r] is a transition of [A] on letter [i] of [w]. *)
  Definition legal A w r (i : nat) :=
    transition A (state_at A r i) (w i) (priority (r i)) (target (r i)).

  Definition is_run A w r := forall i, legal A w r i.

  Definition accepting_run A w r := is_run A w r /\ parity (fun i => priority (r i)).

  Definition accepts A w := exists r, accepting_run A w r.

  (** ** Classes of automata *)

  (** Priority 2 is accepting, priority 1 rejecting. *)
  Definition buchi A := forall p a c q, transition A p a c q -> c = 1 \/ c = 2.

  (** Priority 0 is safe, priority 1 rejecting. *)
  Definition cobuchi A := forall p a c q, transition A p a c q -> c = 0 \/ c = 1.

  (** The type of states may be infinite, if the transitions use only finitely many. *)
  Definition states_among (all : list Q) A :=
    forall p a c q, transition A p a c q -> In p all /\ In q all.

  Definition finitely_many_states A := exists all, states_among all A.

  Definition complete A := forall p a, exists c q, transition A p a c q.

  Definition deterministic A :=
    forall p a c q c' q',
      transition A p a c q -> transition A p a c' q' -> c = c' /\ q = q'.

  Definition semantically_deterministic A :=
    forall p a c q, transition A p a c q ->
      forall w, accepts (from A q) w <-> accepts (from A p) (prepend a w).

  (** ** History-determinism

      A resolver is Eve's strategy in the HD game: it chooses a move from the
      earlier letters and the present one.  It must build an accepting run on
      every word of the language.  On other words nothing is asked of it, so
      Eve does not lose merely by being stuck. *)

  Definition resolver := list L -> L -> move Q.

  Definition resolve (s : resolver) w : run Q := fun i => s (history w i) (w i).

  Definition history_deterministic A :=
    exists s : resolver, forall w, accepts A w -> accepting_run A w (resolve s w).
End Automaton.
Arguments resolver : clear implicits.

Definition included {L P Q} (A : automaton L P) (B : automaton L Q) :=
  forall w, accepts A w -> accepts B w.

Definition equivalent {L P Q} (A : automaton L P) (B : automaton L Q) :=
  forall w, accepts A w <-> accepts B w.

(** ** Sizes of state spaces and alphabets *)

Definition at_most (n : nat) (X : Type) :=
  exists all : list X, length all <= n /\ forall x, In x all.

Definition finite (X : Type) := exists all : list X, forall x, In x all.
