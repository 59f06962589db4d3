(** * The certificate checker, as it is extracted *)

From Coq Require Import Bool.
From HistDet Require Import Automata Games.
From HistDet.Certificate Require Import Listing Emptiness Resolver.
From HistDet.Certificate Require Adam Eve.

Inductive certificate :=
| Hd (evidence : resolution)
| Determinised (evidence : determinisation)
| NotHd (empty : empty_states) (positions : list Adam.position)
| TwoTokens (empty : empty_states) (positions : list Eve.position).

Definition check (input : listing) (c : certificate) : bool :=
  match c with
  | Hd evidence => check_resolver input evidence
  | Determinised evidence => check_determinisation input evidence
  | NotHd empty positions => check_empty input empty && Adam.check_adam (prune input empty) positions
  | TwoTokens empty positions => check_empty input empty && Eve.check_eve (prune input empty) positions
  end.

Theorem check_sound input c :
  check input c = true ->
  let A := automaton_of input in
  match c with
  | Hd _ => history_deterministic A
  | Determinised evidence =>
      let D := automaton_of (output evidence) in
      history_deterministic A /\ deterministic D /\ buchi D /\ equivalent D A
  | NotHd _ _ => ~ history_deterministic A
  | TwoTokens _ _ => wins_token_game 2 A
  end.
Proof.
  destruct c as [evidence|evidence|empty positions|empty positions].
  - apply resolver_sound.
  - apply determinisation_sound.
  - intros [Hempty Hadam%Adam.adam_sound]%andb_prop A Hhd. now apply Hadam, prune_hd.
  - intros [Hempty Heve%Eve.eve_sound]%andb_prop. exact (prune_tokens _ _ Hempty 2 Heve).
Qed.
