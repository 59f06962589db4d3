(** * The paper's determinisation, as a specification (its Section 5)

    Start from the good subautomaton that the Joker game gives.  In each round
    take ranks over coreachable pairs, remove and promote, and drop the states
    that became unreachable.  When nothing changes, build the product. *)

From Coq Require Import Arith ClassicalEpsilon.
From HistDet Require Import Automata Games.
From HistDet.Definitions Require Import States.

Section OneAutomaton.
  Context {L Q : Type} (A : automaton L Q).

  (** ** The good subautomaton *)

  (** From [p], [s] wins every play with a last Joker, wherever Adam's token is. *)
  Definition ready (s : strategy L (bool * move Q) Q) p :=
    forall w x n,
      fst (x n) = true -> (forall i, n < i -> fst (x i) = false) ->
      legal_before (from A p) w (play s w x) n ->
      accepting_run (from A (state_at (from A p) (play s w x) n))
        (suffix n w) (fun i => snd (x (n + i))) ->
      accepting_run (from A p) w (play s w x).

  Definition joker_state p := exists s, ready s p.

  Definition joker_subautomaton := restrict A joker_state.

  Definition good := semantically_deterministic A /\ forall p, wins_joker_game (from A p).

  (** The invariant of the procedure. *)
  Record prepared : Prop := {
    prepared_buchi : buchi A;
    prepared_good : good;
    prepared_trim : trim A;
    prepared_reachable p a c q : transition A p a c q -> reachable A p
  }.

  (** ** Ranks

      The rank of a pair of states is the number of accepting transitions that
      Adam can take before Eve takes one. *)

  (** Whichever transition Adam takes, Eve's move [m] scores or keeps her
      within the budget [k], of which each score of his spends one. *)
  Definition rank_move (R : nat -> Q -> Q -> Prop) k p q a (m : move Q) :=
    forall d q', transition A q a d q' ->
      transition A p a (priority m) (target m)
      /\ (priority m = 2 \/ exists j, R j (target m) q' /\ j <= k /\ (d = 2 -> j < k)).

  Definition progress_measure (R : nat -> Q -> Q -> Prop) :=
    forall k p q, R k p q -> forall a, exists m, rank_move R k p q a m.

  Definition rank_at_most k p q := exists R, progress_measure R /\ R k p q.

  (** ** The product

      A state is a pair: a token, and a guide that the token sprints against.
      The guide takes Eve's move against itself, which is the paper's
      subautomaton F.  When the token scores it gets a fresh guide. *)

  Definition sprints p q := sprint_simulates (from A p) (from A q).

  Definition sprint_self_simulation :=
    semantically_deterministic A /\ forall p, exists q, same_language A p q /\ sprints p q.

  Variables (choose : Q -> Q -> L -> move Q) (guide : Q -> Q).

  Definition product_move (x : Q * Q) (a : L) : move (Q * Q) :=
    let m := choose (fst x) (snd x) a in
    Move (priority m)
      (target m,
       if priority m =? 2 then guide (target m) else target (choose (snd x) (snd x) a)).

  Definition product : automaton L (Q * Q) := {|
    initial := (initial A, guide (initial A));
    transition x a c y := transition A (fst x) a c (fst y) /\ product_move x a = Move c y
  |}.
End OneAutomaton.

(** ** A round *)

Section Rounds.
  Context {L Q : Type}.
  Implicit Types (A : automaton L Q) (weight : Q -> nat) (partners : Q -> Q -> Prop).

  Definition remove_rising weight A : automaton L Q := {|
    initial := initial A;
    transition p a c q := transition A p a c q /\ (c = 1 -> weight q <= weight p)
  |}.

  Definition promote_falling weight A : automaton L Q := {|
    initial := initial A;
    transition p a c q :=
      exists old, transition A p a old q /\ c = if weight q <? weight p then 2 else old
  |}.

  Definition rank_against_partner partners A p k :=
    exists q, partners p q /\ rank_at_most A k p q.

  (** The least rank of a state against a partner. *)
  Definition optimal_rank partners A p : nat :=
    epsilon (inhabits 0) (fun k =>
      rank_against_partner partners A p k
      /\ forall j, rank_against_partner partners A p j -> k <= j).

  Definition removal partners A := remove_rising (optimal_rank partners A) A.

  Definition reduce partners A := promote_falling (optimal_rank partners A) (removal partners A).

  Definition drop_useless A := restrict A (reachable A).

  Definition prepare A := drop_useless (joker_subautomaton A).

  Definition round A := drop_useless (reduce (coreachable A) A).
End Rounds.
