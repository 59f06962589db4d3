(** * Restricting an automaton to a set of states

    Only language-preserving transitions into non-empty languages are kept.
    If no kept state loses a word, the result is trim and semantically
    deterministic.  That proviso is needed: merely dropping the transitions
    that are not language-preserving can shrink the language of a state. *)

From HistDet Require Import Automata Games Runs Simulation.
From HistDet.Determinise Require Import Languages.

Section Restriction.
  Context {L Q : Type} (A : automaton L Q) (kept : Q -> Prop).
  Notation restrict := (restrict A kept).

  Lemma restrict_subautomaton : subautomaton restrict A.
  Proof. now intros p a c q []. Qed.

  Lemma restrict_buchi : buchi A -> buchi restrict.
  Proof. apply subautomaton_buchi, restrict_subautomaton. Qed.

  Lemma restrict_finite : finitely_many_states A -> finitely_many_states restrict.
  Proof. apply subautomaton_finite, restrict_subautomaton. Qed.

  Lemma restrict_run p w r :
    accepting_run (from A p) w r ->
    (forall i, kept (state_at (from A p) r i)) ->
    (forall i, preserves_language A (state_at (from A p) r i) (w i) (target (r i))) ->
    accepting_run (from restrict p) w r.
  Proof.
    intros Hr Hkept Hpreserves. split; [|apply Hr]. intros i.
    exact (conj (proj1 Hr i) (conj (Hkept i) (conj (Hkept (S i))
      (conj (Hpreserves i) (accepting_run_live _ _ _ i Hr))))).
  Qed.

  Lemma restrict_sd_run p w r :
    semantically_deterministic A -> accepting_run (from A p) w r ->
    (forall i, kept (state_at (from A p) r i)) -> accepting_run (from restrict p) w r.
  Proof.
    intros Hsd Hr Hkept. apply restrict_run; auto. intros i v. apply (Hsd _ _ _ _ (proj1 Hr i)).
  Qed.

  Lemma restrict_run_kept p w r i :
    accepting_run (from restrict p) w r -> kept (state_at (from A p) r i).
  Proof. intros [Hrun _]. apply (Hrun i). Qed.

  (** A dropped state has no transitions, so there is nothing to resolve. *)
  Lemma dropped_hd p : ~ kept p -> history_deterministic (from restrict p).
  Proof.
    intros Hdropped. exists (fun _ _ => Move 0 p). intros w [r Hr].
    destruct Hdropped. exact (restrict_run_kept p w r 0 Hr).
  Qed.

  Lemma dropped_dominates p : ~ kept p ->
    exists q, same_language restrict p q
      /\ step_ahead_simulates (from restrict p) (from restrict q).
  Proof.
    intros Hhd%dropped_hd. exists p. split; [easy|]. now apply hd_step_ahead_simulates.
  Qed.

  Definition lossless := forall p w, kept p -> language A p w -> language restrict p w.

  Hypothesis Hlossless : lossless.

  Lemma restrict_language p w : kept p -> language restrict p w <-> language A p w.
  Proof. split; [apply subautomaton_language, restrict_subautomaton|auto]. Qed.

  Lemma restrict_equivalent : kept (initial A) -> equivalent restrict A.
  Proof. intros Hkept w. exact (restrict_language (initial A) w Hkept). Qed.

  Lemma restrict_trim : trim restrict.
  Proof. intros p a c q (_ & _ & Hq & _ & w & Hw). exists w. auto. Qed.

  Lemma restrict_sd : semantically_deterministic restrict.
  Proof.
    intros p a c q Hstep w. split; [intros Hw; apply accepts_prepend; eauto|].
    destruct Hstep as (_ & Hp & Hq & Hpreserves & _).
    intros Hw%restrict_language; [|exact Hp]. now apply Hlossless, Hpreserves.
  Qed.

  Lemma restrict_hd :
    kept (initial A) -> history_deterministic (from restrict (initial A)) ->
    history_deterministic A.
  Proof.
    intros Hkept. apply (subautomaton_hd restrict A (initial A) restrict_subautomaton). auto.
  Qed.
End Restriction.
