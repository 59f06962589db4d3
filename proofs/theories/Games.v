(** * Games on automata

    Eve wins a game if she has a strategy that beats every sequence of Adam's
    choices.  A strategy sees the history of his choices; her own follow from
    those.

    The paper's automata are complete.  Here a token whose move is not a
    transition falls into a rejecting sink and the play goes on: its moves no
    longer form a run, so they do not form an accepting one. *)

From Coq Require Import List.
From HistDet Require Import Automata.

Definition zip {X Y} (x : word X) (y : word Y) : word (X * Y) := fun i => (x i, y i).

(** The first [n] moves of [r] are transitions. *)
Definition legal_before {L Q} (A : automaton L Q) w r (n : nat) :=
  forall i, i < n -> legal A w r i.

(** ** Simulation: Adam picks a letter and his move, then Eve hers *)

(** [A], where Eve moves, simulates [B], where Adam does. *)
Definition simulates {L Q P} (A : automaton L Q) (B : automaton L P) :=
  exists s : resolver (L * move P) Q,
    forall w r, accepting_run B w r -> accepting_run A w (resolve s (zip w r)).

(** ** Games in which Adam picks a letter, Eve her move, then Adam an [X] *)

Definition strategy (L X Q : Type) := list (L * X) -> L -> move Q.

Definition play {L X Q} (s : strategy L X Q) (w : word L) (x : word X) : run Q :=
  fun i => s (history (zip w x) i) (w i).

Definition step_ahead_simulates {L Q P} (A : automaton L Q) (B : automaton L P) :=
  exists s : strategy L (move P) Q,
    forall w r, accepting_run B w r -> accepting_run A w (play s w r).

(** Adam's token [j] follows [r j]; each round he shows the moves of all [k]. *)
Definition wins_token_game {L Q} (k : nat) (A : automaton L Q) :=
  exists s : strategy L (list (move Q)) Q,
    forall w (r : nat -> run Q),
      (exists j, j < k /\ accepting_run A w (r j)) ->
      accepting_run A w (play s w (fun i => map (fun j => r j i) (seq 0 k))).

(** The last Joker is played in round [n].  Round 0 counts as a Joker, since
    both tokens start from the same state. *)
Definition last_joker (joker : word bool) (n : nat) :=
  (n = 0 \/ joker n = true) /\ forall i, n < i -> joker i = false.

(** Eve must accept if Adam plays a last Joker and then accepts from the state
    where her token stood before her move of that round (unless it had fallen
    into the sink). *)
Definition wins_joker_game {L Q} (A : automaton L Q) :=
  exists s : strategy L (bool * move Q) Q,
    forall w joker r n,
      let eve := play s w (zip joker r) in
      last_joker joker n ->
      legal_before A w eve n ->
      accepting_run (from A (state_at A eve n)) (suffix n w) (suffix n r) ->
      accepting_run A w eve.

(** The token of a Büchi automaton takes an accepting transition in round [n]. *)
Definition scores {L Q} (A : automaton L Q) w r (n : nat) :=
  legal_before A w r (S n) /\ priority (r n) = 2.

(** Eve scores no later than Adam. *)
Definition sprint_simulates {L Q P} (A : automaton L Q) (B : automaton L P) :=
  exists s : strategy L (move P) Q,
    forall w r n, scores B w r n -> exists m, m <= n /\ scores A w (play s w r) m.

(** ** Lookahead *)

(** [delay A] runs one letter behind [A]; [None] is its fresh initial state.
    The first transition is taken once, so its priority is immaterial: 1, for
    the paper's 0, keeps a Büchi automaton Büchi. *)
Definition delay {L Q} (A : automaton L Q) : automaton L (option (Q * L)) := {|
  initial := None;
  transition x b c y :=
    match x with
    | None => c = 1 /\ y = Some (initial A, b)
    | Some (p, a) => exists q, transition A p a c q /\ y = Some (q, b)
    end
|}.

Fixpoint delayed_state (L Q : Type) (k : nat) : Type :=
  match k with 0 => Q | S j => option (delayed_state L Q j * L) end.

Fixpoint delayed {L Q} (k : nat) (A : automaton L Q) : automaton L (delayed_state L Q k) :=
  match k with 0 => A | S j => delay (delayed j A) end.

Definition wins_lookahead_game {L Q} (k : nat) (A : automaton L Q) :=
  simulates A (delayed k A).
