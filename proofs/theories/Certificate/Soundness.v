(** * The certificate checker is sound *)

From Coq Require Import Bool.
From HistDet Require Import Automata Games Characterisation.
From HistDet.Certificate Require Import Listing Emptiness Resolver Pairs PairsFacts Checker.
From HistDet.Certificate Require Adam Eve.

Theorem check_sound input c :
  check input c = true ->
  let A := automaton_of input in
  match c with
  | Hd _ | JokerGame _ | DeterministicTwin _ => history_deterministic A
  | NotHd _ _ => ~ history_deterministic A
  | TwoTokens _ _ => wins_token_game 2 A /\ (buchi A \/ cobuchi A -> history_deterministic A)
  | Determinised evidence =>
      let D := automaton_of (output evidence) in
      history_deterministic A /\ deterministic D /\ buchi D /\ equivalent D A
  | ParityDeterminised evidence =>
      let D := automaton_of (twin evidence) in
      history_deterministic A /\ deterministic D /\ equivalent D A
  | Minimised evidence _ =>
      let M := automaton_of (twin evidence) in
      history_deterministic A /\ history_deterministic M /\ equivalent M A
  end.
Proof.
  destruct c; cbv zeta.
  - apply resolver_sound.
  - apply determinisation_sound.
  - intros [Hempty Hadam%Adam.adam_sound]%andb_prop Hhd. now apply Hadam, prune_hd.
  - intros [Hempty Heve%Eve.eve_sound%(prune_tokens _ _ Hempty 2)]%andb_prop. split; [easy|].
    intros Hclass. now apply (hd_iff_two_tokens _ (listing_finitely_many_states input) Hclass).
  - apply joker_sound.
  - intros [?%is_deterministic_sound%deterministic_listing_hd ?%likeness_sound]%andb_prop. simpl in *. tauto.
  - intros [H%is_deterministic_sound ?%likeness_sound]%andb_prop.
    pose proof (deterministic_listing_hd _ H). simpl in *. tauto.
  - destruct joker; [intros [?%joker_sound ?%likeness_sound]%andb_prop
      |intros [?%is_deterministic_sound%deterministic_listing_hd ?%likeness_sound]%andb_prop]; simpl in *; tauto.
Qed.

Corollary check_verdict input c :
  check input c = true -> buchi_or_cobuchi input = true ->
  history_deterministic (automaton_of input) <-> says_hd c = true.
Proof. intros H%check_sound Hclass%buchi_or_cobuchi_sound. destruct c; simpl in *; intuition easy. Qed.

Corollary check_output input c copy :
  check input c = true -> output_of c = Some copy -> delivers c (automaton_of input) (automaton_of copy).
Proof.
  intros H%check_sound Hcopy. pose proof (deterministic_listing_hd copy).
  destruct c; try discriminate; injection Hcopy as <-; unfold delivers; simpl in *; intuition easy.
Qed.
