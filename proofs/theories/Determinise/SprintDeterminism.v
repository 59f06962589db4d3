(** * A state is sprint deterministic exactly when it sprints against itself

    One witness serves all such states: from [p], Eve's move at [(p, p)]. *)

From Coq Require Import Arith Lia.
From HistDet Require Import Automata Games Runs Strategies.
From HistDet.Determinise Require Import Languages Deterministic Sprint.

Section SprintDeterminism.
  Context {L Q : Type} (A : automaton L Q).

  (** From [p], [F] scores no later than any run of [A]. *)
  Definition sprint_witness (F : automaton L Q) p :=
    subautomaton F A /\ deterministic F
    /\ forall w r n, scores (from A p) w r n ->
         exists r' m, m <= n /\ scores (from F p) w r' m.

  Theorem sprint_witness_sprints F p : sprint_witness F p -> sprints A p p.
  Proof.
    intros (Hsub & Hdeterministic & Hfirst).
    destruct (deterministic_resolver (from F p) Hdeterministic) as [s Hs].
    destruct (resolver_strategy (move Q) s) as [t Ht].
    exists t. intros w r n (r' & m & Hm & Hlegal & Hc)%Hfirst. rewrite Ht.
    assert (Hsame : forall i, i <= m -> resolve s w i = r' i).
    { intros i Hi. apply Hs. intros j Hj. apply Hlegal. lia. }
    exists m. split; [exact Hm|]. split; [|now rewrite Hsame].
    intros i Hi. specialize (Hlegal i Hi). apply Hsub in Hlegal.
    unfold legal. destruct i; simpl; now rewrite !Hsame by lia.
  Qed.

  Theorem uniform_sprint_witness :
    buchi A -> trim A -> exists F, forall p, sprints A p p -> sprint_witness F p.
  Proof.
    intros Hbuchi Htrim. destruct (sprint_strategy_exists A Hbuchi) as [choose Hchoose].
    pose (F := {|
      initial := initial A;
      transition p a c q := transition A p a c q /\ choose p p a = Move c q |}).
    assert (Hstep : forall g q a d q', sprints A g g -> sprints A g q -> transition A q a d q' ->
      exists m, transition F g a (priority m) (target m)
        /\ (priority m = 2
            \/ d <> 2 /\ sprints A (target m) (target m) /\ sprints A (target m) q')).
    { intros g q a d q' Hgg Hgq Hq'.
      destruct (trim_transition A _ _ _ _ Htrim Hq') as [w Hq].
      destruct (Hchoose g q _ Hgq Hq) as [Hother Hother_ahead].
      destruct (trim_transition A _ _ _ _ Htrim Hother) as [v Hg].
      destruct (Hchoose g g _ Hgg Hg) as [Hown Hahead]. simpl prepend in *.
      exists (choose g g a). split; [split; [exact Hown|now destruct (choose g g a)]|].
      destruct (Nat.eq_dec (priority (choose g g a)) 2) as [|Hidle]; [now left|right].
      destruct (Hahead Hidle _ _ Hother) as [Hother_idle ?], (Hahead Hidle _ _ Hown).
      destruct (Hother_ahead Hother_idle _ _ Hq'). eauto using sprints_trans. }
    assert (Hfirst : forall n g q w r, sprints A g g -> sprints A g q ->
      scores (from A q) w r n -> exists r' m, m <= n /\ scores (from F g) w r' m).
    { induction n as [|n IH]; intros g q w r Hgg Hgq; rewrite <- (head_tail w), <- (head_tail r).
      - intros [Hq' Hd]%scores_now.
        destruct (Hstep _ _ _ _ _ Hgg Hgq Hq') as (m & Hm & [Hc|[[] _]]); [|exact Hd].
        exists (prepend m r), 0. split; [easy|now apply scores_now].
      - intros [Hq' Hrest]%scores_later.
        destruct (Hstep _ _ _ _ _ Hgg Hgq Hq') as (m & Hm & [Hc|(_ & Hgg' & Hgq')]).
        + exists (prepend m r), 0. split; [lia|now apply scores_now].
        + destruct (IH _ _ _ _ Hgg' Hgq' Hrest) as (r' & k & Hk & Hscores).
          exists (prepend m r'), (S k). split; [lia|now apply scores_later]. }
    exists F. intros p Hp. split; [now intros q a c q' []|]. split; [|eauto].
    intros q a c q1 d q2 [_ H1] [_ H2]. split; congruence.
  Qed.
End SprintDeterminism.
