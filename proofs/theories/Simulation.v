(** * Simulation, and the games that an HD automaton wins *)

From Coq Require Import Arith Lia List.
From HistDet Require Import Automata Games Runs Strategies.
Import ListNotations.

Lemma simulates_refl {L Q} (A : automaton L Q) : simulates A A.
Proof. apply (simulates_intro A A (fun _ r => r)); auto. Qed.

Section TwoAutomata.
  Context {L Q P : Type} (A : automaton L Q) (B : automaton L P).

  Lemma simulates_included : simulates A B -> included B A.
  Proof. intros [s Hs] w [r Hr]. eexists. apply Hs, Hr. Qed.

  Lemma step_ahead_simulates_simulates : step_ahead_simulates A B -> simulates A B.
  Proof.
    intros [s Hs]. apply (simulates_intro A B (play s)); [|exact Hs].
    intros. apply play_step_causal; eauto using agree_le.
  Qed.

  Lemma hd_step_ahead_simulates :
    history_deterministic A -> included B A -> step_ahead_simulates A B.
  Proof.
    intros [s Hs] Hincluded. destruct (resolver_strategy (move P) s) as [t Ht].
    exists t. intros w r Hr. rewrite Ht. apply Hs, Hincluded. now exists r.
  Qed.

  Lemma hd_simulates : history_deterministic A -> included B A -> simulates A B.
  Proof. auto using step_ahead_simulates_simulates, hd_step_ahead_simulates. Qed.

  Lemma simulates_hd :
    simulates A B -> included A B -> history_deterministic B -> history_deterministic A.
  Proof.
    intros [s Hs] Hincluded [t Ht].
    apply (history_deterministic_intro A (fun w => resolve s (zip w (resolve t w)))); [|auto].
    intros w w' n Hw. apply resolve_causal, agree_zip; [exact Hw|].
    apply causal_agree; [apply resolve_causal|exact Hw].
  Qed.
End TwoAutomata.

Section Transitivity.
  Context {L Q P R : Type} (A : automaton L Q) (B : automaton L P) (C : automaton L R).

  Lemma simulates_trans : simulates A B -> simulates B C -> simulates A C.
  Proof.
    intros [s Hs] [t Ht].
    apply (simulates_intro A C (fun w r => resolve s (zip w (resolve t (zip w r))))); [|auto].
    intros w w' r r' n Hw Hr. apply resolve_causal, agree_zip; [exact Hw|].
    apply causal_agree; auto using resolve_causal, agree_zip.
  Qed.

  Lemma step_ahead_then_simulates :
    step_ahead_simulates A B -> simulates B C -> step_ahead_simulates A C.
  Proof.
    intros [s Hs] [t Ht].
    apply (step_ahead_simulates_intro A C (fun w r => play s w (resolve t (zip w r)))); [|auto].
    intros w w' r r' n Hw Hr. apply play_step_causal; [exact Hw|].
    apply causal_agree; eauto using resolve_causal, agree_zip, agree_le.
  Qed.

  Lemma step_ahead_simulates_trans :
    step_ahead_simulates A B -> step_ahead_simulates B C -> step_ahead_simulates A C.
  Proof. auto using step_ahead_then_simulates, step_ahead_simulates_simulates. Qed.
End Transitivity.

Section OneAutomaton.
  Context {L Q : Type} (A : automaton L Q).

  Lemma hd_wins_token_game k : history_deterministic A -> wins_token_game k A.
  Proof.
    intros [s Hs]. destruct (resolver_strategy (list (move Q)) s) as [t Ht].
    exists t. intros w r (j & _ & Hr). rewrite Ht. apply Hs. now exists (r j).
  Qed.

  Lemma hd_wins_joker_game : history_deterministic A -> wins_joker_game A.
  Proof.
    intros [s Hs]. destruct (resolver_strategy (bool * move Q) s) as [t Ht].
    exists t. intros w joker r n. rewrite Ht. intros eve _ Hlegal Hr.
    apply Hs, (accepts_after A w eve n Hlegal). now exists (suffix n r).
  Qed.

  Lemma token_game_step_ahead k : wins_token_game (S k) A -> step_ahead_simulates A A.
  Proof.
    intros [s Hs].
    destruct (strategy_against s (fun m : move Q => map (fun _ => m) (seq 0 (S k)))) as [t Ht].
    exists t. intros w r Hr. rewrite Ht. apply (Hs w (fun _ => r)). exists 0. split; [lia|easy].
  Qed.

  Lemma one_token_game : wins_token_game 1 A <-> step_ahead_simulates A A.
  Proof.
    split; [apply token_game_step_ahead|]. intros [s Hs].
    destruct (strategy_against s (hd (Move 0 (initial A)))) as [t Ht].
    exists t. intros w r (j & Hj & Hr). rewrite Ht. replace j with 0 in Hr by lia.
    apply Hs, Hr.
  Qed.

  Lemma joker_game_step_ahead : wins_joker_game A -> step_ahead_simulates A A.
  Proof.
    intros [s Hs]. destruct (strategy_against s (fun m : move Q => (false, m))) as [t Ht].
    exists t. intros w r Hr. rewrite Ht. apply (Hs w (fun _ => false) r 0).
    - split; auto.
    - intros i Hi. lia.
    - exact Hr.
  Qed.
End OneAutomaton.
