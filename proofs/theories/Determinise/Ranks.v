(** * Ranks of the 1-token game (Section 5.2 of the paper)

    Rank 0 is sprint simulation, and a pair from which Eve wins the 1-token
    game has a finite rank. *)

From Coq Require Import Arith Lia List Classical.
From HistDet Require Import Automata Games Runs Strategies Finite Forcing.
From HistDet.Determinise Require Import Languages Residuals Sprint.
Import ListNotations.

Section Ranks.
  Context {L Q : Type} (A : automaton L Q).
  Notation rank_move := (rank_move A).
  Notation rank_at_most := (rank_at_most A).

  Lemma rank_step : progress_measure A rank_at_most.
  Proof.
    intros k p q (R & HR & Hpq) a. destruct (HR k p q Hpq a) as [m Hm]. exists m.
    intros d q' [Hstep [Hscores|(j & Hj & Hle)]]%Hm; split; auto.
    right. exists j. split; [now exists R|exact Hle].
  Qed.

  (** ** Rank 0 *)

  Lemma rank_zero_sprints p q : rank_at_most 0 p q -> sprints A p q.
  Proof.
    intros Hrank.
    destruct (partial_choice (Move 0 p)
      (fun '(p, q, _) => rank_at_most 0 p q)
      (fun '(p, q, a) => rank_move rank_at_most 0 p q a)) as [f Hf].
    { intros [[p' q'] a] H. now apply rank_step. }
    pose (position := fold_right
      (fun (round : L * move Q) x => (target (f (x, fst round)), target (snd round))) (p, q)).
    exists (fun h a => f (position h, a)). intros w r. set (eve := play _ w r).
    assert (Heve : forall n,
      eve n = f (state_at (from A p) eve n, state_at (from A q) r n, w n)) by now intros [|n].
    assert (Hplay : forall n, legal_before (from A q) w r n ->
      (exists m, m < n /\ scores (from A p) w eve m)
      \/ legal_before (from A p) w eve n
         /\ rank_at_most 0 (state_at (from A p) eve n) (state_at (from A q) r n)
         /\ forall m, n = S m -> priority (r m) <> 2).
    { induction n as [|n IH]; [now right|]. intros [Hbefore Hnow]%legal_before_S.
      destruct (IH Hbefore) as [(m & Hm & Hscores)|(Hlegal & Hzero & _)]; [left; exists m; auto|].
      specialize (Hf (_, _, w n) Hzero _ _ Hnow). rewrite <- Heve in Hf.
      destruct Hf as [Hstep Hf].
      assert (Hlegal' : legal_before (from A p) w eve (S n)) by now apply legal_before_S.
      destruct Hf as [Hscores|([|j] & Hj & Hle & Hlt)]; [left| |lia].
      { exists n. repeat split; auto. }
      right. repeat split; auto. intros m [= <-]. lia. }
    intros n [[(m & Hm & Hscores)|(_ & _ & Hrejecting)]%Hplay Haccepting].
    - exists m. split; [lia|exact Hscores].
    - now destruct (Hrejecting n).
  Qed.

  (** ** Finite ranks *)

  (** Nothing is asked of Eve against a token with an empty language, so the
      automaton must be trim for her moves to be transitions. *)
  Hypothesis Htrim : trim A.
  Hypothesis Hbuchi : buchi A.

  Lemma sprints_rank_zero p q : sprints A p q -> rank_at_most 0 p q.
  Proof.
    intros Hpq. exists (fun _ => sprints A). split; [|exact Hpq]. clear p q Hpq.
    destruct (sprint_strategy_exists A Hbuchi) as [choose Hchoose].
    intros k p q Hpq a. exists (choose p q a). intros d q' Hq'.
    destruct (trim_transition A _ _ _ _ Htrim Hq') as [w Hw].
    destruct (Hchoose p q _ Hpq Hw) as [Hstep Hahead].
    split; [exact Hstep|].
    destruct (Nat.eq_dec (priority (choose p q a)) 2) as [|Hrejecting]; [now left|right].
    exists k. now destruct (Hahead Hrejecting d q' Hq').
  Qed.

  (** From some unranked pair Adam cannot score, before Eve does, into another.
      Its rank is then at most one more than the largest finite one. *)
  Theorem won_pair_has_rank p q :
    finitely_many_states A -> step_ahead_simulates (from A p) (from A q) ->
    exists k, rank_at_most k p q.
  Proof.
    intros [all Hall] [s Hwins]. apply NNPP. intros Hunranked.
    destruct (trap A A
      (fun _ q a m r => transition A q a (priority r) (target r) /\ priority m <> 2)
      (fun _ _ _ _ r => priority r = 2)
      (fun s p q => wins_from A s p q /\ ~ exists k, rank_at_most k p q) s p q)
      as (inside & Hstart & Hinside); [now split| |].
    { intros w r Hrounds Hoften. assert (Hadam : accepting_run (from A q) w r).
      { apply buchi_accepting_run; [exact Hbuchi|]. split; [intros i; apply Hrounds|exact Hoften]. }
      apply Hwins, buchi_accepting_run in Hadam as [_ Heve]; [|exact Hbuchi].
      destruct (Heve 0) as (i & _ & Hscores). now apply (Hrounds i). }
    clear s p q Hwins Hunranked. destruct Hstart as (s & p & q & [Hwins Hunranked] & Hs).
    destruct (uniform_bound_on (list_prod all all) (fun x k => rank_at_most k (fst x) (snd x)))
      as [bound Hbound].
    apply Hunranked. exists bound, (fun k p q =>
      rank_at_most k p q \/ k = bound /\ exists s, wins_from A s p q /\ inside s p q).
    split; [|now eauto]. clear s p q Hwins Hunranked Hs.
    intros k p q [Hrank|(-> & s & Hwins & Hs)] a.
    - destruct (rank_step k p q Hrank a) as [m Hm]. exists m.
      intros d q' [Hstep [Hscores|(j & Hj & Hle)]]%Hm; eauto 6.
    - exists (s [] a). intros d q' Hq'.
      destruct (wins_from_step A s p q a (Move d q') Hwins Hq' (Htrim _ _ _ _ Hq'))
        as [Hstep Hwins'].
      split; [exact Hstep|].
      destruct (Nat.eq_dec (priority (s [] a)) 2) as [|Hidle]; [now left|right].
      destruct (Hinside s p q a (Move d q') Hs (conj Hq' Hidle)) as [Hs' Hranked].
      destruct (Nat.eq_dec d 2) as [Hd|Hd].
      + destruct (Hbound (target (s [] a), q')) as (j & Hlt & Hj).
        * apply in_prod; [apply (Hall _ _ _ _ Hstep)|apply (Hall _ _ _ _ Hq')].
        * apply NNPP. intros Hunranked. exact (Hranked Hd (conj Hwins' Hunranked)).
        * exists j. split; [now left|lia].
      + exists bound. split; [right|lia]. split; [easy|]. eexists. exact (conj Hwins' Hs').
  Qed.
End Ranks.
