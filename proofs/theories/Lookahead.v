(** * Delay, and the lookahead theorem *)

From Coq Require Import Arith Lia.
From HistDet Require Import Automata Games Runs Strategies Simulation.

(** ** The runs of [delay A] are those of [A], one round late *)

Section Runs.
  Context {L Q : Type} (A : automaton L Q).

  Definition delay_run (w : word L) (r : run Q) : run (option (Q * L)) :=
    fun i => Move (match i with 0 => 1 | S j => priority (r j) end) (Some (state_at A r i, w i)).

  Definition stored_state (x : option (Q * L)) : Q :=
    match x with None => initial A | Some (q, _) => q end.

  Definition undelay_run (r : run (option (Q * L))) : run Q :=
    fun i => Move (priority (r (S i))) (stored_state (target (r (S i)))).

  Lemma delay_run_step_causal : step_causal delay_run.
  Proof.
    intros w w' r r' n Hw Hr. unfold delay_run. rewrite Hw by lia.
    destruct n; simpl; [easy|]. now rewrite Hr by lia.
  Qed.

  Lemma delay_run_accepting w r :
    accepting_run A w r -> accepting_run (delay A) w (delay_run w r).
  Proof.
    intros [Hrun Hparity]. split.
    - intros [|i]; [easy|]. exists (target (r i)). split; [apply Hrun|easy].
    - now apply (parity_tail _ _ 0 1) with (2 := Hparity).
  Qed.

  Lemma undelay_run_accepting w r :
    accepting_run (delay A) w r -> accepting_run A w (undelay_run r).
  Proof.
    intros [Hrun Hparity]. unfold is_run, legal in Hrun.
    assert (Hstate : forall i, target (r i) = Some (state_at A (undelay_run r) i, w i)).
    { induction i as [|i IH]; [apply (Hrun 0)|].
      specialize (Hrun (S i)). simpl in *. rewrite IH in Hrun.
      now destruct Hrun as (q & _ & ->). }
    split.
    - intros i. specialize (Hrun (S i)). unfold legal. simpl in *. rewrite (Hstate i) in Hrun.
      now destruct Hrun as (q & Hstep & ->).
    - now apply (parity_tail _ _ 1 0) with (2 := Hparity).
  Qed.

  Lemma delay_equivalent : equivalent (delay A) A.
  Proof.
    intros w. split; intros [r Hr]; eexists;
      [apply undelay_run_accepting|apply delay_run_accepting]; exact Hr.
  Qed.

  Lemma delay_step_ahead_simulates : step_ahead_simulates (delay A) A.
  Proof.
    exact (step_ahead_simulates_intro _ _ _ delay_run_step_causal delay_run_accepting).
  Qed.
End Runs.

(** ** The Delay lemmas *)

Lemma step_ahead_iff_simulates_delay {L Q P} (A : automaton L Q) (B : automaton L P) :
  step_ahead_simulates A B <-> simulates A (delay B).
Proof.
  split; intros [s Hs].
  - apply (simulates_intro _ _ (fun w r => play s w (undelay_run B r))).
    + intros w w' r r' n Hw Hr. apply play_step_causal; [exact Hw|].
      intros i Hi. unfold undelay_run. now rewrite Hr by lia.
    + auto using undelay_run_accepting.
  - apply (step_ahead_simulates_intro _ _ (fun w r => resolve s (zip w (delay_run B w r)))).
    + intros w w' r r' n Hw Hr. apply resolve_causal, agree_zip; [exact Hw|].
      intros i Hi. apply delay_run_step_causal; (eapply agree_le; [eassumption|lia]).
    + auto using delay_run_accepting.
Qed.

Lemma one_token_iff_simulates_delay {L Q} (A : automaton L Q) :
  wins_token_game 1 A <-> simulates A (delay A).
Proof. rewrite one_token_game. apply step_ahead_iff_simulates_delay. Qed.

Lemma one_token_delay {L Q} (A : automaton L Q) :
  wins_token_game 1 A -> wins_token_game 1 (delay A).
Proof.
  intros H%one_token_iff_simulates_delay. apply one_token_game.
  exact (step_ahead_then_simulates _ _ _ (delay_step_ahead_simulates A) H).
Qed.

(** ** Lookahead *)

Section Lookahead.
  Context {L Q : Type} (A : automaton L Q).

  Lemma one_token_wins_lookahead k : wins_token_game 1 A -> wins_lookahead_game k A.
  Proof.
    intros Hwins.
    assert (Hdelayed : forall j, wins_token_game 1 (delayed j A)).
    { induction j; [exact Hwins|now apply one_token_delay]. }
    induction k as [|k IH]; [apply simulates_refl|].
    apply (simulates_trans _ _ _ IH), one_token_iff_simulates_delay, Hdelayed.
  Qed.

  Lemma less_lookahead k : wins_lookahead_game (S k) A -> wins_lookahead_game k A.
  Proof.
    intros H. apply (simulates_trans _ _ _ H), step_ahead_simulates_simulates.
    apply delay_step_ahead_simulates.
  Qed.

  Theorem one_lookahead_iff k : 1 <= k -> wins_lookahead_game 1 A <-> wins_lookahead_game k A.
  Proof.
    intros Hk. split.
    - intros H. apply one_token_wins_lookahead, one_token_iff_simulates_delay, H.
    - induction Hk; auto using less_lookahead.
  Qed.
End Lookahead.
