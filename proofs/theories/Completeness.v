(** * On complete automata Eve never needs the sink

    Our strategies may name a move that is not a transition; the paper's may
    not.  On the paper's complete automata this makes no difference. *)

From Coq Require Import Arith Lia ClassicalEpsilon FunctionalExtensionality.
From HistDet Require Import Automata Games Strategies.

Section Complete.
  Context {L Q : Type} (A : automaton L Q) (Hcomplete : complete A).

  Let available p a m := transition A p a (priority m) (target m).

  Let mend p a m :=
    if excluded_middle_informative (available p a m) then m
    else epsilon (inhabits m) (available p a).

  Lemma legal_strategy {X} (any : X) (s : strategy L X Q) :
    exists t : strategy L X Q, forall w x,
      is_run A w (play t w x) /\ (is_run A w (play s w x) -> play t w x = play s w x).
  Proof.
    destruct (feedback (Move 0 (initial A))
      (fun w x eve n => mend (state_at A eve n) (w n) (play s w x n))) as (f & Hcausal & Hf).
    { intros w w' x x' y y' n Hw Hx Hy.
      now rewrite (state_at_agree A y y' n Hy), (play_step_causal s w w' x x' n Hw Hx), Hw by lia. }
    destruct (step_causal_strategy any f Hcausal) as [t Ht].
    exists t. intros w x. rewrite Ht. split.
    - intros n. change (available (state_at A (f w x) n) (w n) (f w x n)). rewrite Hf.
      unfold mend. destruct excluded_middle_informative; [easy|]. apply epsilon_spec.
      destruct (Hcomplete (state_at A (f w x) n) (w n)) as (c & q & H). now exists (Move c q).
    - intros Hrun. extensionality n. induction n as [n IH] using lt_wf_ind.
      rewrite Hf, (state_at_agree A _ _ n IH). unfold mend.
      destruct excluded_middle_informative as [|[]]; [easy|apply Hrun].
  Qed.

  Lemma legal_resolver :
    history_deterministic A <->
    exists s, forall w,
      is_run A w (resolve s w) /\ (accepts A w -> accepting_run A w (resolve s w)).
  Proof.
    split; intros [s Hs]; [|exists s; apply Hs].
    destruct (resolver_strategy unit s) as [s' Hs'], (legal_strategy tt s') as [t Ht].
    destruct (causal_resolver (fun w => play t w (fun _ => tt))) as [t' Ht'].
    { intros w w' n Hw. now apply play_step_causal. }
    exists t'. intros w. rewrite Ht'. destruct (Ht w (fun _ => tt)) as [Hrun Hsame].
    split; [exact Hrun|]. intros Hw%Hs. rewrite Hs' in Hsame. now rewrite (Hsame (proj1 Hw)).
  Qed.
End Complete.
