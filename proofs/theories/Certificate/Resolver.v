(** * Resolvers and determinisations *)

From Coq Require Import Arith NArith List Bool Lia.
From HistDet Require Import Automata.
From HistDet.Certificate Require Import Tables Listing Index Ranking.
Import ListNotations.

Definition deterministic_buchi (t : listing) :=
  let ix := index_of t in
  forallb (fun e =>
    ((colour e =? 1) || (colour e =? 2))%N
    && match successors ix (source e) (letter e) with [_] => true | _ => false end) (edges t).

Lemma deterministic_buchi_sound t :
  deterministic_buchi t = true -> deterministic (automaton_of t) /\ buchi (automaton_of t).
Proof.
  intros H. split.
  - intros p a c q c' q' Hone Hother.
    destruct (andb_prop _ _ (forallb_In _ _ _ H Hone)) as [_ Hsingle]. cbn [source letter] in Hsingle.
    assert (Hlisted : forall k r,
      In (Edge p a k r) (edges t) -> In (Edge p a k r) (successors (index_of t) p a))
      by (intros; now apply successors_In).
    apply Hlisted in Hone, Hother.
    destruct (successors _ p a) as [|e [|]]; try easy.
    destruct Hone as [->|[]], Hother as [[= Hc ->]|[]]. lia.
  - intros p a c q [[Hc|Hc]%orb_prop _]%(forallb_In _ _ _ H)%andb_prop;
      apply N.eqb_eq in Hc; simpl in Hc; lia.
Qed.

(** State [d] of [machine] stands for element [d] of [origins]. *)
Record resolution := Resolution { machine : listing; origins : list N; covers_input : ranking }.

Definition origin (origins : table N) d := match get origins d with Some p => p | None => 0%N end.

Definition check_projection (input : listing) (evidence : resolution) :=
  let ix := index_of input in
  let over := array (origins evidence) in
  (origin over (start (machine evidence)) =? start input)%N
  && forallb (fun e => has ix (origin over (source e)) (letter e) (colour e) (origin over (dest e)))
       (edges (machine evidence)).

Definition project evidence (m : move N) :=
  Move (priority m) (origin (array (origins evidence)) (target m)).

Lemma projection_sound input evidence w r :
  check_projection input evidence = true ->
  accepting_run (automaton_of (machine evidence)) w r ->
  accepting_run (automaton_of input) w (fun i => project evidence (r i)).
Proof.
  intros [Hstart%N.eqb_eq Hedges]%andb_prop [Hrun Hparity]. split; [intros i|exact Hparity].
  pose proof (has_In _ _ _ _ _ (forallb_In _ _ _ Hedges (Hrun i))) as H.
  destruct i; [simpl in H; rewrite Hstart in H|]; exact H.
Qed.

Definition check_resolver input evidence :=
  deterministic_buchi (machine evidence)
  && check_projection input evidence
  && check_ranking input (machine evidence) (covers_input evidence).

Lemma resolver_facts input evidence :
  check_resolver input evidence = true ->
  history_deterministic (automaton_of input)
  /\ buchi (automaton_of (machine evidence))
  /\ equivalent (automaton_of (machine evidence)) (automaton_of input).
Proof.
  intros [[[_ Hbuchi]%deterministic_buchi_sound Hprojects]%andb_prop Hranking]%andb_prop.
  split; [|split; [easy|split]].
  - exists (fun h a => project evidence (follow (machine evidence) h a)). intros w Hw.
    now apply (projection_sound _ _ _ _ Hprojects), (ranking_sound _ _ _ _ Hranking).
  - intros [r Hr]. eexists. exact (projection_sound _ _ _ _ Hprojects Hr).
  - now apply (ranking_includes _ _ _ Hranking).
Qed.

Theorem resolver_sound input evidence :
  check_resolver input evidence = true -> history_deterministic (automaton_of input).
Proof. apply resolver_facts. Qed.

Record determinisation := Determinisation {
  resolved : resolution;
  output : listing;
  covers_resolver : ranking;
  within_resolver : ranking
}.

Definition check_determinisation input evidence :=
  check_resolver input (resolved evidence)
  && deterministic_buchi (output evidence)
  && check_ranking (machine (resolved evidence)) (output evidence) (covers_resolver evidence)
  && check_ranking (output evidence) (machine (resolved evidence)) (within_resolver evidence).

Theorem determinisation_sound input evidence :
  check_determinisation input evidence = true ->
  let A := automaton_of input in let D := automaton_of (output evidence) in
  history_deterministic A /\ deterministic D /\ buchi D /\ equivalent D A.
Proof.
  intros [[[Hresolver Houtput]%andb_prop Hcovers]%andb_prop Hwithin]%andb_prop.
  apply resolver_facts in Hresolver as (Hhd & Hbuchi & Hsame).
  apply deterministic_buchi_sound in Houtput as [Hdeterministic Hbuchi'].
  do 3 (split; [assumption|]). intros w. rewrite <- (Hsame w).
  split; [apply (ranking_includes _ _ _ Hwithin Hbuchi)|apply (ranking_includes _ _ _ Hcovers Hbuchi')].
Qed.
