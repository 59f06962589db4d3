(** * Related states

    Two states are related if Eve wins the 1-token game from each against the
    other.  Where the successors of a state on a letter are all related, so are
    those of related states. *)

From Coq Require Import List ClassicalEpsilon.
From HistDet Require Import Automata Games Simulation.
From HistDet.Determinise Require Import Languages Residuals.
Import ListNotations.

Section Related.
  Context {L Q : Type} (A : automaton L Q).

  Let beats p q := step_ahead_simulates (from A p) (from A q).

  Definition related p q := beats p q /\ beats q p.

  Definition siblings_related :=
    forall p a c p' d q', transition A p a c p' -> transition A p a d q' -> beats p' q'.

  Definition any_move p a :=
    epsilon (inhabits (Move 0 p)) (fun m => transition A p a (priority m) (target m)).

  Lemma related_sym p q : related p q -> related q p.
  Proof. now intros []. Qed.

  Lemma related_trans p q r : related p q -> related q r -> related p r.
  Proof. intros [] []. split; eapply step_ahead_simulates_trans; eassumption. Qed.

  Hypothesis Htrim : trim A.

  Let beats_step p q a d q' :
    beats p q -> transition A q a d q' ->
    exists m, transition A p a (priority m) (target m) /\ beats (target m) q'.
  Proof.
    intros [s Hs] Hq'. exists (s [] a).
    destruct (wins_from_step A s p q a (Move d q') Hs Hq' (Htrim _ _ _ _ Hq')) as [Hstep Hwins].
    split; [exact Hstep|]. eexists. exact Hwins.
  Qed.

  Lemma related_moves p q a d q' :
    related p q -> transition A q a d q' ->
    transition A p a (priority (any_move p a)) (target (any_move p a)).
  Proof.
    intros [Hpq _] Hq'. unfold any_move. apply epsilon_spec.
    destruct (beats_step _ _ _ _ _ Hpq Hq') as (m & Hm & _). now exists m.
  Qed.

  Lemma related_step p q a c p' d q' :
    siblings_related -> related p q -> transition A p a c p' -> transition A q a d q' ->
    related p' q'.
  Proof.
    intros Hsiblings [Hpq Hqp] Hp' Hq'.
    destruct (beats_step _ _ _ _ _ Hpq Hq') as (m & Hm & Hbeats).
    destruct (beats_step _ _ _ _ _ Hqp Hp') as (n & Hn & Hbeats'). split.
    - exact (step_ahead_simulates_trans _ _ _ (Hsiblings _ _ _ _ _ _ Hp' Hm) Hbeats).
    - exact (step_ahead_simulates_trans _ _ _ (Hsiblings _ _ _ _ _ _ Hq' Hn) Hbeats').
  Qed.
End Related.
