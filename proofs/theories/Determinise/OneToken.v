(** * An SD Büchi automaton is HD exactly when Eve wins its 1-token game

    Call a state deep if it starts chains of every length in which each state
    wins against the next.  Eve's answer to a run at depth [k] lies at depth
    [k + 1], as if she had one more letter of lookahead.  So the deep states
    lose no word among themselves, and each wins against another. *)

From Coq Require Import Classical.
From HistDet Require Import Automata Games Finite Simulation.
From HistDet.Determinise Require Import Progress Languages Residuals Termination Restriction.

Section OneToken.
  Context {L Q : Type} (A : automaton L Q).
  Hypothesis Hfinite : finite Q.
  Hypothesis Hbuchi : buchi A.
  Hypothesis Hsd : semantically_deterministic A.

  Let dominates p q := same_language A p q /\ exists s, wins_from A s p q.

  Let Fixpoint depth k p :=
    match k with 0 => True | S j => exists q, dominates p q /\ depth j q end.

  Let deep p := forall k, depth k p.

  Let dominates_along s p q w r i :
    same_language A p q -> wins_from A s p q -> accepting_run (from A q) w r ->
    dominates (state_at (from A p) (play s w r) i) (state_at (from A q) r i).
  Proof.
    intros Hsame Hwins Hr. split; [|eexists; now apply wins_from_along].
    induction i as [|i IH]; [exact Hsame|].
    exact (same_language_step _ _ _ _ _ _ _ _ Hsd IH (proj1 (Hwins w r Hr) i) (proj1 Hr i)).
  Qed.

  Let deep_enough : exists k, forall p, depth k p -> deep p.
  Proof.
    apply (chain_limit depth Hfinite). induction n as [|n IH]; [easy|].
    intros p (q & Hdominates & Hq). exists q. auto.
  Qed.

  Let deep_dominates p : deep p -> exists q, dominates p q /\ deep q.
  Proof.
    intros Hp. destruct deep_enough as [k Hk]. destruct (Hp (S k)) as (q & Hdominates & Hq). eauto.
  Qed.

  Let deep_run k : forall p w, deep p -> language A p w ->
    exists r, accepting_run (from A p) w r /\ forall i, depth k (state_at (from A p) r i).
  Proof.
    induction k as [|k IH]; intros p w Hp Hw; [destruct Hw as [r Hr]; now exists r|].
    destruct (deep_dominates p Hp) as (q & [Hsame [s Hs]] & Hq).
    destruct (IH q w Hq) as (r & Hr & Hdepth); [now apply Hsame|].
    exists (play s w r). split; [now apply Hs|].
    intros i. exists (state_at (from A q) r i). auto.
  Qed.

  Let deep_lossless : lossless A deep.
  Proof.
    intros p w Hp Hw. destruct deep_enough as [k Hk].
    destruct (deep_run k p w Hp Hw) as (r & Hr & Hdepth). exists r. apply restrict_sd_run; auto.
  Qed.

  Let deep_hd p : history_deterministic (from (restrict A deep) p).
  Proof.
    apply dominating_states_hd;
      auto using finite_states, restrict_buchi, restrict_sd, restrict_trim.
    clear p. intros p. destruct (classic (deep p)) as [Hp|]; [|now apply dropped_dominates].
    destruct (deep_dominates p Hp) as (q & [Hsame [s Hs]] & Hq). exists q. split.
    - intros w. now rewrite !restrict_language.
    - exists s. intros w r Hr.
      pose proof (subautomaton_run _ _ _ _ _ (restrict_subautomaton _ _) Hr) as Hadam.
      apply restrict_sd_run; auto. intros i [|k]; [easy|]. exists (state_at (from A q) r i).
      split; [now auto|apply (restrict_run_kept _ _ _ _ _ i Hr)].
  Qed.

  Theorem sd_buchi_hd_iff_one_token : history_deterministic A <-> wins_token_game 1 A.
  Proof.
    split; [apply hd_wins_token_game|]. intros Hwins%one_token_game.
    apply (restrict_hd A deep deep_lossless); [|apply deep_hd].
    intros k. induction k as [|k IH]; [easy|]. now exists (initial A).
  Qed.
End OneToken.
