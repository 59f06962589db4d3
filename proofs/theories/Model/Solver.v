(** * The solver computes the levels, and so the winning positions *)

From Coq Require Import NArith List Bool FinFun Classical.
From HistDet Require Import Automata Games.
From HistDet.Definitions Require Import Fixpoints Decision.
From HistDet.Model Require Import Iteration Levels.
Import ListNotations.

Definition lists_moves {P} (next : P -> N -> list (move P)) (A : automaton N P) :=
  forall p a m, In m (next p a) <-> transition A p a (priority m) (target m).

Section Solver.
  Context {P : Type} (key : P * N -> N * N) (goal : objective) (alphabet : list N).
  Context (A : automaton N P) (B : automaton N N).
  Variables (eve : P -> N -> list (move P)) (adam : N -> N -> list (move N)).
  Hypothesis Hkey : Injective key.
  Hypothesis Heve : lists_moves eve A.
  Hypothesis Hadam : lists_moves adam B.
  Hypothesis Halphabet : forall q a d q', transition B q a d q' -> In a alphabet.

  Let set (X : P * N -> bool) v := X v = true.

  Let forces_spec X Y Z v :
    forces goal alphabet eve adam X Y Z v = true <-> can_force goal A B (set X) (set Y) (set Z) v.
  Proof.
    assert (Hgain : forall c d u,
      by_gain goal c d X Y Z u = true <-> by_gain goal c d (set X) (set Y) (set Z) u).
    { intros c d u. unfold by_gain. now destruct eve_gains; [|destruct adam_gains]. }
    unfold forces. rewrite forallb_forall. split.
    - intros H a. specialize (H a). pose proof (Hadam (snd v) a) as Hreplies.
      destruct (adam (snd v) a) as [|r rest].
      { exists (Move 0 (fst v)). now intros d q' Hq'%(Hreplies (Move d q')). }
      apply existsb_exists in H as (m & Hm%Heve & Hall);
        [|eapply Halphabet, (Hreplies r); now left].
      exists m. intros d q' Hq'%(Hreplies (Move d q')). split; [exact Hm|].
      rewrite forallb_forall in Hall. apply Hgain, (Hall _ Hq').
    - intros H a _. destruct (H a) as [m Hm]. pose proof (Hadam (snd v) a) as Hreplies.
      destruct (adam (snd v) a) as [|r rest]; [easy|]. apply existsb_exists. exists m. split.
      + eapply Heve, Hm, (Hreplies r). now left.
      + apply forallb_forall. intros r' Hr'%Hreplies. now apply Hgain, Hm.
  Qed.

  Section Zone.
    Variable zone : list (P * N).
    Let level := level goal A B (fun v => In v zone).
    Let keep := still_unwon key goal alphabet eve adam (member key zone).

    Let next_stage k rest :
      (forall v, In v rest <-> In v zone /\ ~ level k v) ->
      forall v, In v rest -> keep rest v = true <-> ~ level (S k) v.
    Proof.
      intros Hrest v Hv. unfold keep, still_unwon. rewrite (outside_In Hkey). apply not_iff_compat.
      assert (HY : forall u, member key zone u && outside key rest u = true <-> level k u).
      { intros u. rewrite andb_true_iff, (member_In Hkey), (outside_In Hkey), Hrest.
        pose proof (level_inside goal A B (fun v => In v zone) k u). fold level in H. tauto. }
      split.
      - intros Hwon. set (won := greatest _ rest) in Hwon.
        exists (fun u => In u won \/ level k u). split; [now left|].
        intros u [[[Hu _]%Hrest Hforces%forces_spec]%greatest_sound|Hu].
        + split; [exact Hu|right]. revert Hforces. apply can_force_monotone; intros x; unfold set.
          * apply (member_In Hkey).
          * apply HY.
          * now rewrite orb_true_iff, HY, (member_In Hkey).
        + split; [exact (level_inside _ _ _ _ _ _ Hu)|now left].
      - intros Hlevel.
        apply (greatest_complete _ _ (fun u => In u rest /\ level (S k) u)); try easy.
        intros won Hwon _ u [_ Hu%level_step]. apply forces_spec. revert Hu.
        apply can_force_monotone; intros x; unfold set.
        + apply (member_In Hkey).
        + apply HY.
        + intros Hx. rewrite orb_true_iff, HY, (member_In Hkey).
          destruct (classic (level k x)); [now right|left]. apply Hwon. split; [|exact Hx].
          apply Hrest. split; [exact (level_inside _ _ _ _ _ _ Hx)|easy].
    Qed.

    Theorem unwon_stage k v : In v (Nat.iter k (shrink keep) zone) <-> In v zone /\ ~ level k v.
    Proof.
      revert v. induction k as [|k IH]; intros v; [simpl; tauto|].
      pose proof (next_stage k _ IH v) as Hnext.
      pose proof (level_monotone goal A B (fun v => In v zone) k (S k) v (le_S _ _ (le_n _)))
        as Hle.
      fold level in Hle. simpl Nat.iter. unfold shrink at 1. rewrite filter_In, IH in *. tauto.
    Qed.

    Lemma never_won v :
      In v zone -> outside key (greatest keep zone) v = true <-> exists k, level k v.
    Proof.
      intros Hv. rewrite (outside_In Hkey), greatest_stages. setoid_rewrite unwon_stage. split.
      - intros [k Hk]%not_all_ex_not. exists k. tauto.
      - intros [k Hk] H. now apply (H k).
    Qed.
  End Zone.

  Theorem winning_spec arena p q :
    faithful goal A B -> complete A -> closed A B (fun v => In v arena) -> In (p, q) arena ->
    In (p, q) (winning key goal alphabet eve adam arena)
    <-> step_ahead_simulates (from A p) (from B q).
  Proof.
    intros Hfaithful Hcomplete Hclosed Hin. split.
    - apply (levels_win goal A B Hfaithful
        (fun v => In v (winning key goal alphabet eve adam arena))).
      intros v Hv. apply (never_won _ v Hv), (greatest_sound _ _ _ Hv).
    - intros Hwins. apply (greatest_complete _ _
        (fun v => In v arena /\ step_ahead_simulates (from A (fst v)) (from B (snd v)))); try easy.
      clear p q Hin Hwins. intros zone Hzone _ [p q] Hv. apply never_won; [now apply Hzone|].
      apply (won_has_level goal A B Hfaithful Hcomplete arena); try apply Hv; auto.
  Qed.
End Solver.
