(** * Sprint simulation

    Transitivity, Eve's winning moves, and the guides that a sprint
    self-simulation provides (Section 5.1 of the paper). *)

From Coq Require Import Arith Lia List Classical.
From HistDet Require Import Automata Games Runs Strategies Finite.
From HistDet.Determinise Require Import Progress Languages Residuals.
From HistDet.Definitions Require Export Determinisation.
Import ListNotations.

Theorem sprint_simulates_trans {L Q P R}
    (A : automaton L Q) (B : automaton L P) (C : automaton L R) :
  sprint_simulates A B -> sprint_simulates B C -> sprint_simulates A C.
Proof.
  intros [s Hs] [t Ht].
  destruct (step_causal_strategy (Move 0 (initial C)) (fun w r => play s w (play t w r)))
    as [u Hu].
  - intros w w' r r' n Hw Hr. apply play_step_causal; [exact Hw|].
    intros i Hi. apply play_step_causal; eapply agree_le; eauto; lia.
  - exists u. intros w r n (k & Hk & (m & Hm & Hscores)%Hs)%Ht. rewrite Hu.
    exists m. split; [lia|exact Hscores].
Qed.

Section Sprint.
  Context {L Q : Type} (A : automaton L Q).
  Notation sprints := (sprints A).

  Lemma sprints_trans p q r : sprints p q -> sprints q r -> sprints p r.
  Proof. apply sprint_simulates_trans. Qed.

  (** ** Winning moves *)

  Lemma scores_now p a w m r :
    scores (from A p) (prepend a w) (prepend m r) 0 <->
    transition A p a (priority m) (target m) /\ priority m = 2.
  Proof.
    split; intros [Hlegal Hc]; (split; [|exact Hc]).
    - apply (Hlegal 0). lia.
    - intros [|i] Hi; [exact Hlegal|lia].
  Qed.

  Lemma scores_later p a w m r n :
    scores (from A p) (prepend a w) (prepend m r) (S n) <->
    transition A p a (priority m) (target m) /\ scores (from A (target m)) w r n.
  Proof.
    split.
    - intros [Hlegal Hc]. split; [apply (Hlegal 0); lia|]. split; [|exact Hc].
      intros i Hi. specialize (Hlegal (S i)). destruct i; apply Hlegal; lia.
    - intros (Hstep & Hlegal & Hc). split; [|exact Hc].
      intros [|i] Hi; [exact Hstep|]. specialize (Hlegal i). destruct i; apply Hlegal; lia.
  Qed.

  (** [m] is a transition of [p] that scores, or else keeps Eve winning
      whichever transition Adam takes from [q]. *)
  Definition sprint_move p q a (m : move Q) :=
    transition A p a (priority m) (target m)
    /\ (priority m <> 2 ->
        forall d q', transition A q a d q' -> d <> 2 /\ sprints (target m) q').

  (** Eve may be stuck on a letter that starts no word of Adam's language. *)
  Definition sprint_strategy (choose : Q -> Q -> L -> move Q) :=
    forall p q w, sprints p q -> language A q w -> sprint_move p q (w 0) (choose p q (w 0)).

  Lemma sprint_move_exists p q w :
    buchi A -> sprints p q -> language A q w -> exists m, sprint_move p q (w 0) m.
  Proof.
    intros Hbuchi [s Hs] [r Hr]. exists (s [] (w 0)). split.
    - apply buchi_scores in Hr; [|exact Hbuchi].
      destruct (Hr 0) as (n & _ & (m & _ & Hlegal & _)%Hs). apply (Hlegal 0). lia.
    - intros Hrejecting d q' Hstep. split.
      + intros ->. destruct (Hs (prepend (w 0) w) (prepend (Move 2 q') r) 0) as (m & Hm & _ & Hc).
        * now apply scores_now.
        * now replace m with 0 in Hc by lia.
      + exists (after s [(w 0, Move d q')]). intros v r' n Hscores.
        destruct (Hs (prepend (w 0) v) (prepend (Move d q') r') (S n)) as ([|m] & Hm & Heve).
        * now apply scores_later.
        * now destruct Heve.
        * rewrite play_prepend in Heve. apply scores_later in Heve. exists m. split; [lia|easy].
  Qed.

  (** One positional strategy wins from every pair that Eve can win from. *)
  Lemma sprint_strategy_exists : buchi A -> exists choose, sprint_strategy choose.
  Proof.
    intros Hbuchi.
    destruct (partial_choice (Move 0 (initial A))
      (fun '(p, q, a) => exists m, sprint_move p q a m)
      (fun '(p, q, a) => sprint_move p q a)) as [f Hf]; [now intros [[p q] a]|].
    exists (fun p q a => f (p, q, a)). intros p q w Hsprints Hw.
    now apply (Hf (p, q, w 0)), sprint_move_exists.
  Qed.

  (** ** Guides *)

  Lemma stuck_sprints p q : (forall a c q', ~ transition A q a c q') -> sprints p q.
  Proof.
    intros Hstuck. exists (fun _ _ => Move 0 p). intros w r n [Hlegal _].
    now destruct (Hstuck _ _ _ (Hlegal 0 (Nat.lt_0_succ n))).
  Qed.

  (** [E] is language equivalence in the paper; any transitive relation serves. *)
  Lemma guide_exists (E : Q -> Q -> Prop) :
    finitely_many_states A -> (forall p q r, E p q -> E q r -> E p r) ->
    (forall p, exists q, E p q /\ sprints p q) ->
    forall p, exists g, E p g /\ sprints p g /\ sprints g g.
  Proof.
    intros [all Hall] Htrans Hpartner p. destruct (Hpartner p) as [q Hq].
    destruct (transitive_loop all (fun p q => E p q /\ sprints p q)) with (3 := Hq)
      as (g & [HE Hsprints] & Hloop); [intros ? ? ? [] []; eauto using sprints_trans|auto|].
    exists g. repeat split; auto. destruct (classic (In g all)); [now apply Hloop|].
    apply stuck_sprints. now intros a c g' []%Hall.
  Qed.

  Definition guides (guide : Q -> Q) :=
    forall p, same_language A p (guide p) /\ sprints p (guide p) /\ sprints (guide p) (guide p).

  Lemma guides_exist :
    finitely_many_states A -> sprint_self_simulation A -> exists guide, guides guide.
  Proof.
    intros Hfinite [_ Hpartner].
    destruct (partial_choice (initial A) (fun _ => True)
      (fun p g => same_language A p g /\ sprints p g /\ sprints g g)) as [guide Hguide].
    - intros p _. apply guide_exists; auto.
      intros q1 q2 q3 H12 H23 w. now rewrite (H12 w).
    - exists guide. intros p. now apply Hguide.
  Qed.
End Sprint.
