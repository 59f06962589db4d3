(** * What is left of a strategy after some rounds *)

From Coq Require Import List FunctionalExtensionality.
From HistDet Require Import Automata Games.
From HistDet.Determinise Require Import Languages.
Import ListNotations.

Section After.
  Context {L X Q : Type}.
  Implicit Type s : strategy L X Q.

  Definition after s (past : list (L * X)) : strategy L X Q := fun h => s (h ++ past).

  Lemma after_nil s : after s [] = s.
  Proof. extensionality h. unfold after. now rewrite app_nil_r. Qed.

  Lemma after_cons s x past : after s (x :: past) = after (after s past) [x].
  Proof. extensionality h. unfold after. now rewrite <- app_assoc. Qed.

  Lemma play_prepend s a w x xs :
    play s (prepend a w) (prepend x xs) = prepend (s [] a) (play (after s [(a, x)]) w xs).
  Proof.
    extensionality i. destruct i as [|i]; [easy|]. unfold play, after. simpl prepend. f_equal.
    induction i as [|i IH]; [easy|]. simpl in *. now rewrite IH.
  Qed.
End After.

Section OneToken.
  Context {L Q : Type} (A : automaton L Q).

  (** [s] wins the 1-token game with Eve's token on [p] and Adam's on [q]. *)
  Definition wins_from (s : strategy L (move Q) Q) p q :=
    forall w r, accepting_run (from A q) w r -> accepting_run (from A p) w (play s w r).

  Lemma wins_from_step s p q a m :
    wins_from s p q -> transition A q a (priority m) (target m) -> live A (target m) ->
    transition A p a (priority (s [] a)) (target (s [] a))
    /\ wins_from (after s [(a, m)]) (target (s [] a)) (target m).
  Proof.
    intros Hwins Hstep (w0 & r0 & Hlive).
    assert (H : forall w r, accepting_run (from A (target m)) w r ->
      transition A p a (priority (s [] a)) (target (s [] a))
      /\ accepting_run (from A (target (s [] a))) w (play (after s [(a, m)]) w r)).
    { intros w r Hr. apply accepting_run_prepend. rewrite <- play_prepend.
      now apply Hwins, accepting_run_prepend. }
    split; [apply (H _ _ Hlive)|]. intros w r Hr. apply (H _ _ Hr).
  Qed.

  Lemma wins_from_along s p q w r i :
    wins_from s p q -> accepting_run (from A q) w r ->
    wins_from (after s (history (zip w r) i))
      (state_at (from A p) (play s w r) i) (state_at (from A q) r i).
  Proof.
    intros Hwins Hr. induction i as [|i IH]; simpl; [now rewrite after_nil|].
    rewrite after_cons.
    apply (wins_from_step _ _ _ _ _ IH (proj1 Hr i) (accepting_run_live _ _ _ i Hr)).
  Qed.
End OneToken.
