(** * What Adam can force against a given strategy

    If he cannot force good rounds for ever, then from some point on he cannot
    force a single one.  This turns a winning strategy into a fixpoint, with no
    appeal to determinacy. *)

From Coq Require Import List Classical.
From HistDet Require Import Automata Games.
From HistDet.Determinise Require Import Progress Residuals.
Import ListNotations.

Section Forcing.
  Context {L P Q : Type} (A : automaton L P) (B : automaton L Q).

  (** Rounds, by Eve's token, Adam's, the letter, her move and his. *)
  Variables allowed good : P -> Q -> L -> move P -> move Q -> Prop.

  (** Nodes, by Eve's remaining strategy, her token and Adam's. *)
  Variable home : strategy L (move Q) P -> P -> Q -> Prop.

  Definition in_round (kind : P -> Q -> L -> move P -> move Q -> Prop) p q w eve r i :=
    kind (state_at (from A p) eve i) (state_at (from B q) r i) (w i) (eve i) (r i).

  Let node : Type := strategy L (move Q) P * P * Q.

  Let is (kind : P -> Q -> L -> move P -> move Q -> Prop) (e : node * (L * move Q)) :=
    let '((s, p, q), round) := e in kind p q (fst round) (s [] (fst round)) (snd round).

  Let edge (x : node) e (y : node) :=
    let '(s, _, _) := x in
    fst e = x /\ is allowed e
    /\ y = (after s [snd e], target (s [] (fst (snd e))), target (snd (snd e))).

  Let at_home (x : node) := let '(s, p, q) := x in home s p q.

  Theorem trap s p q :
    home s p q ->
    (forall w r, (forall i, in_round allowed p q w (play s w r) r i) ->
       ~ infinitely_often (in_round good p q w (play s w r) r)) ->
    exists inside : strategy L (move Q) P -> P -> Q -> Prop,
      (exists s p q, home s p q /\ inside s p q)
      /\ forall s p q a m, inside s p q -> allowed p q a (s [] a) m ->
           inside (after s [(a, m)]) (target (s [] a)) (target m)
           /\ (good p q a (s [] a) m -> ~ home (after s [(a, m)]) (target (s [] a)) (target m)).
  Proof.
    intros Hhome Hwins. exists (fun s p q => ~ returns edge (is good) at_home (s, p, q)). split.
    - apply NNPP. intros Hnone.
      destruct (recurrent_path edge (is good) at_home) with (x := (s, p, q))
        as (nodes & edges & Hstart & Hedges & Hoften); [|exact Hhome|].
      { intros [[s' p'] q'] H. apply NNPP. intros Hstuck. apply Hnone. now exists s', p', q'. }
      pose (w i := fst (snd (edges i))). pose (r i := snd (snd (edges i))).
      assert (Hnodes : forall i, nodes i = (after s (history (zip w r) i),
        state_at (from A p) (play s w r) i, state_at (from B q) r i)).
      { induction i as [|i IH]; simpl; [now rewrite after_nil|].
        specialize (Hedges i). rewrite IH in Hedges. destruct Hedges as (_ & _ & ->).
        rewrite (after_cons s). do 4 f_equal. apply surjective_pairing. }
      assert (Hkind : forall kind i, is kind (edges i) -> in_round kind p q w (play s w r) r i).
      { intros kind i. specialize (Hedges i). rewrite Hnodes in Hedges.
        destruct Hedges as [Hsource _]. rewrite (surjective_pairing (edges i)), Hsource. auto. }
      apply (Hwins w r).
      + intros i. apply Hkind. specialize (Hedges i). rewrite Hnodes in Hedges. apply Hedges.
      + intros n. destruct (Hoften n) as (i & Hi & Hgood). eauto.
    - clear. intros s p q a m Hstuck Hallowed.
      assert (Hedge : edge (s, p, q) ((s, p, q), (a, m))
        (after s [(a, m)], target (s [] a), target m)) by easy.
      split.
      + intros [n Hn]. apply Hstuck. exists (S n). exact (returns_later _ _ _ _ _ _ _ Hedge Hn).
      + intros Hgood Hhome. apply Hstuck. exists 0. now apply (returns_now _ _ _ _ _ _ Hedge).
  Qed.
End Forcing.
