(** * A deterministic automaton resolves itself *)

From Coq Require Import List ClassicalEpsilon FunctionalExtensionality.
From HistDet Require Import Automata Games Runs.

Section Deterministic.
  Context {L Q : Type} (A : automaton L Q).
  Hypothesis Hdeterministic : deterministic A.

  Lemma deterministic_resolver :
    exists s, forall w r n, legal_before A w r (S n) -> resolve s w n = r n.
  Proof.
    pose (next p a :=
      epsilon (inhabits (Move 0 p)) (fun m => transition A p a (priority m) (target m))).
    assert (Hnext : forall p a m, transition A p a (priority m) (target m) -> next p a = m).
    { intros p a m Hm.
      assert (H : transition A p a (priority (next p a)) (target (next p a)))
        by (apply epsilon_spec; now exists m).
      destruct (Hdeterministic _ _ _ _ _ _ H Hm), (next p a), m. simpl in *. congruence. }
    exists (fun h => next (fold_right (fun a p => target (next p a)) (initial A) h)).
    intros w r n. induction n as [|n IH]; intros [Hbefore Hnow]%legal_before_S; apply Hnext.
    - exact Hnow.
    - unfold legal in Hnow. simpl in Hnow. now rewrite <- (IH Hbefore) in Hnow.
  Qed.

  Lemma deterministic_hd : history_deterministic A.
  Proof.
    destruct deterministic_resolver as [s Hs]. exists s. intros w [r Hr].
    replace (resolve s w) with r; [exact Hr|].
    extensionality n. symmetry. apply Hs. intros i _. apply Hr.
  Qed.
End Deterministic.
