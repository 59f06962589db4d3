(** * One round of rank reduction (Section 5.2 of the paper)

    The optimal rank of a state is its least rank against a partner.  A round
    removes the rejecting transitions along which it rises and promotes those
    along which it falls.

    The invariant, [ranked], asks only that every optimal rank be finite.  The
    paper's proof also needs history-determinism at this point; here that is a
    consequence, which is why the game characterisations follow from it. *)

From Coq Require Import Arith Lia Classical ClassicalEpsilon.
From HistDet Require Import Automata Games Runs Strategies Finite Simulation.
From HistDet.Determinise Require Import Languages Sprint Ranks.

(** ** Removal and promotion, for any weights on states *)

Section Weights.
  Context {L Q : Type} (weight : Q -> nat).
  Implicit Type A : automaton L Q.
  Notation remove_rising := (remove_rising weight).
  Notation promote_falling := (promote_falling weight).

  Lemma remove_rising_subautomaton A : subautomaton (remove_rising A) A.
  Proof. now intros p a c q []. Qed.

  (** Weights cannot fall for ever, so promotion makes no new run accept. *)
  Lemma promotion_simulated A p :
    buchi A ->
    simulates (from (remove_rising A) p) (from (promote_falling (remove_rising A)) p).
  Proof.
    intros Hbuchi. set (B := remove_rising A).
    pose (old p a (m : move Q) := epsilon (inhabits 0) (fun old =>
      transition B p a old (target m)
      /\ priority m = if weight (target m) <? weight p then 2 else old)).
    apply (simulates_intro _ _
      (fun w r i => Move (old (state_at (from B p) r i) (w i) (r i)) (target (r i)))).
    { intros w w' r r' [|n] Hw Hr; simpl; now rewrite Hw, ?(Hr 0), ?(Hr n), ?(Hr (S n)) by lia. }
    intros w r [Hrun Hoften]%buchi_accepting_run.
    2: { intros q a c q' (c0 & [Hc%Hbuchi _] & ->). destruct (_ <? _); auto. }
    pose proof (fun i => epsilon_spec (inhabits 0) _ (Hrun i)) as Hold.
    apply buchi_accepting_run; [now intros q a c q' [Hc%Hbuchi _]|].
    split; [intros i; specialize (Hold i); destruct i; apply Hold|].
    apply NNPP. intros [n Hrejecting]%not_infinitely_often.
    pose (height i := weight (state_at (from B p) r i)).
    assert (Hlate : forall i, n <= i ->
      height (S i) <= height i /\ (priority (r i) = 2 -> height (S i) < height i)).
    { intros i Hi%Hrejecting. destruct (Hold i) as [[Hstep%Hbuchi Hlevel] ->].
      destruct Hstep as [Hone|Htwo]; [|now destruct Hi]. split; [now apply Hlevel|].
      destruct (_ <? _) eqn:Hfalls at 1; [now apply Nat.ltb_lt in Hfalls|now intros Htwo]. }
    apply (no_infinite_descent height n); [now intros i []%Hlate|].
    intros k. destruct (Hoften (k + n)) as (i & Hi & Hc).
    exists i. split; [lia|]. apply Hlate; [lia|exact Hc].
  Qed.
End Weights.

(** ** The round *)

Section Round.
  Context {L Q : Type} (partners : Q -> Q -> Prop).
  Implicit Type A : automaton L Q.
  Notation rank_against_partner := (rank_against_partner partners).
  Notation optimal_rank := (optimal_rank partners).
  Notation removal := (removal partners).
  Notation reduce := (reduce partners).

  Record ranked A : Prop := {
    ranked_buchi : buchi A;
    ranked_sd : semantically_deterministic A;
    partners_equivalent p q : partners p q -> same_language A p q;
    partners_closed p q a c p' d q' :
      partners p q -> transition A p a c p' -> transition A q a d q' -> partners p' q';
    ranked_finite p : exists k, rank_against_partner A p k
  }.

  (** There is nothing left to remove or to promote. *)
  Definition settled A :=
    forall p a q, transition A p a 1 q -> optimal_rank A p = optimal_rank A q.

  Lemma reduce_rejecting A p a q :
    transition (reduce A) p a 1 q -> transition A p a 1 q /\ optimal_rank A p = optimal_rank A q.
  Proof.
    intros (old & [Hstep Hlevel] & Hc).
    destruct (Nat.ltb_spec (optimal_rank A q) (optimal_rank A p)); [easy|].
    subst old. split; [exact Hstep|lia].
  Qed.

  Lemma reduce_among all A : states_among all A -> states_among all (reduce A).
  Proof. intros Hall p a c q (old & [Hstep _] & _). eauto. Qed.

  Lemma reduce_finite A : finitely_many_states A -> finitely_many_states (reduce A).
  Proof. intros [all Hall]. exists all. now apply reduce_among. Qed.

  Lemma settled_reduce A : buchi A -> settled A -> reduce A = A.
  Proof.
    intros Hbuchi Hsettled.
    assert (Hsame : forall p a c q, transition A p a c q ->
      (c = 1 -> optimal_rank A q <= optimal_rank A p)
      /\ c = if optimal_rank A q <? optimal_rank A p then 2 else c).
    { intros p a c q Hstep. destruct (Hbuchi _ _ _ _ Hstep) as [-> | ->].
      - now rewrite (Hsettled _ _ _ Hstep), Nat.ltb_irrefl.
      - now destruct (_ <? _). }
    apply automaton_ext; [easy|..]; intros p a c q.
    - intros (old & [Hstep _] & ->). now rewrite <- (proj2 (Hsame _ _ _ _ Hstep)).
    - intros Hstep. exists c. now destruct (Hsame _ _ _ _ Hstep).
  Qed.

  Context (A : automaton L Q) (Hranked : ranked A).
  Let opt := optimal_rank A.
  Let Hbuchi := ranked_buchi A Hranked.
  Let Hsd := ranked_sd A Hranked.

  Let best p q := partners p q /\ rank_at_most A (opt p) p q.

  Let optimal p :
    (exists q, best p q) /\ forall j, rank_against_partner A p j -> opt p <= j.
  Proof.
    destruct (ranked_finite A Hranked p) as [k Hk].
    exact (epsilon_spec _ _ (least _ k Hk)).
  Qed.

  (** Eve's optimal move against a best partner is never removed.  Unless it
      now scores, her partner did not score either and is still a best one. *)
  Let best_step p q a :
    best p q -> exists m, forall d q', transition A q a d q' ->
      transition (reduce A) p a (priority m) (target m)
      /\ (priority m = 2 \/ d = 1 /\ best (target m) q').
  Proof.
    intros [Hpartners Hrank]. destruct (rank_step A _ _ _ Hrank a) as [[c p'] Hm].
    exists (Move (if opt p' <? opt p then 2 else c) p'). intros d q' Hq'.
    destruct (Hm d q' Hq') as [Hp' [Hc|(j & Hj & Hle & Hlt)]]; simpl in *.
    - subst c. split; [now exists 2|left; now destruct (_ <? _)].
    - pose proof (partners_closed A Hranked _ _ _ _ _ _ _ Hpartners Hp' Hq') as Hpartners'.
      assert (Hopt : opt p' <= j) by (apply optimal; now exists q').
      split; [exists c; repeat split; auto; fold opt; lia|].
      destruct (Nat.ltb_spec (opt p') (opt p)); [now left|right].
      split; [destruct (Hbuchi _ _ _ _ Hq'); lia|].
      split; [exact Hpartners'|]. now replace (opt p') with j by lia.
  Qed.

  Let reduce_buchi : buchi (reduce A).
  Proof. intros p a c q (old & [Hc%Hbuchi _] & ->). destruct (_ <? _); auto. Qed.

  Let reduce_reaches q w :
    reaches A (fun _ _ => True) q w ->
    forall p, best p q -> language A p w -> reaches (reduce A) (language A) p w.
  Proof.
    assert (Hnext : forall p w c p', language A p w -> transition (reduce A) p (w 0) c p' ->
      language A p' (suffix 1 w)).
    { intros p v c p' Hv (old & [Hstep _] & _). eauto using language_step. }
    induction 1 as [q w q' Hq' _|q w d q' Hq' _ IH]; intros p Hbest Hw;
      destruct (best_step p q (w 0) Hbest) as [[c p'] Hm];
      destruct (Hm _ _ Hq') as [Hstep [Hc|[Hd Hbest']]]; simpl priority in *;
      try (subst c; apply reaches_now with p'; now eauto).
    - easy.
    - apply (reaches_later _ _ _ _ _ _ Hstep). eauto.
  Qed.

  Lemma removal_simulates_reduce p : simulates (from (removal A) p) (from (reduce A) p).
  Proof. now apply promotion_simulated. Qed.

  Lemma simulates_reduce p : simulates (from A p) (from (reduce A) p).
  Proof.
    destruct (removal_simulates_reduce p) as [s Hs]. exists s. intros w r Hr.
    apply (subautomaton_run (removal A)); [apply remove_rising_subautomaton|auto].
  Qed.

  Theorem reduce_language p w : language (reduce A) p w <-> language A p w.
  Proof.
    split; [apply simulates_included, simulates_reduce|].
    apply (language_coinduction _ _ reduce_buchi). clear p w. intros p w Hw.
    destruct (optimal p) as [[q Hbest] _]. apply (reduce_reaches q); auto.
    apply language_reaches; [exact Hbuchi|].
    now apply (partners_equivalent A Hranked p q (proj1 Hbest)).
  Qed.

  Theorem removal_language p w : language (removal A) p w <-> language A p w.
  Proof.
    split; [apply subautomaton_language, remove_rising_subautomaton|].
    intros Hw%reduce_language. revert Hw. apply simulates_included, removal_simulates_reduce.
  Qed.

  (** Against an old best partner Eve concedes only promoted transitions, and
      each of those lowers the partner's old optimal rank. *)
  Let reduce_rank p q : best p q -> rank_at_most (reduce A) (opt q) p q.
  Proof.
    intros Hbest. exists (fun k p q => best p q /\ k = opt q). split; [|easy].
    clear p q Hbest. intros k p q [Hbest ->] a.
    destruct (best_step p q a Hbest) as [m Hm]. exists m.
    intros d q' (old & [Hq' Hlevel] & ->).
    destruct (Hm _ _ Hq') as [Hstep [Hscores|[-> Hbest']]]; split; auto.
    right. exists (opt q'). split; [easy|]. fold opt in Hlevel |- *.
    destruct (Nat.ltb_spec (opt q') (opt q)); lia.
  Qed.

  Theorem reduce_ranked : ranked (reduce A).
  Proof.
    split.
    - exact reduce_buchi.
    - apply (same_languages_sd A _ reduce_language); [|exact Hsd].
      intros p a c q (old & [Hstep _] & _). now exists old.
    - intros p q Hpartners w. rewrite !reduce_language. now apply partners_equivalent.
    - intros p q a c p' d q' Hpartners (? & [Hp _] & _) (? & [Hq _] & _).
      exact (partners_closed A Hranked _ _ _ _ _ _ _ Hpartners Hp Hq).
    - intros p. destruct (optimal p) as [[q Hbest] _]. exists (opt q), q.
      split; [apply Hbest|now apply reduce_rank].
  Qed.

  Theorem settled_sprints : settled A -> forall p, exists q, partners p q /\ sprints A p q.
  Proof.
    intros Hsettled p. destruct (optimal p) as [[q Hbest] _]. exists q. split; [apply Hbest|].
    apply rank_zero_sprints. exists (fun _ => best). split; [|exact Hbest].
    clear p q Hbest. intros k p q Hbest a. destruct (best_step p q a Hbest) as [m Hm].
    rewrite (settled_reduce A Hbuchi Hsettled) in Hm. exists m.
    intros d q' [Hstep [Hscores|[-> Hbest']]]%Hm; split; auto. right. now exists k.
  Qed.

  Corollary settled_sprint_self_simulation : settled A -> sprint_self_simulation A.
  Proof.
    intros Hsettled. split; [exact Hsd|]. intros p.
    destruct (settled_sprints Hsettled p) as (q & Hpartners & Hsprints).
    eauto using partners_equivalent.
  Qed.
End Round.
