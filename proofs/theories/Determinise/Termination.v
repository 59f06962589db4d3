(** * Rank reduction ends, so finite ranks give history-determinism *)

From Coq Require Import Arith List.
From HistDet Require Import Automata Games Finite Simulation.
From HistDet.Determinise Require Import Progress Languages Sprint Product Ranks Reduction.

Section Termination.
  Context {L Q : Type}.
  Implicit Type A : automaton L Q.

  (** A round treats alike all rejecting transitions between two states, so
      the alphabet need not be finite.  Partners may change with the round. *)
  Lemma reduction_settles (partners : automaton L Q -> Q -> Q -> Prop) round A :
    finitely_many_states A -> (forall B, subautomaton (round B) (reduce (partners B) B)) ->
    exists n, let H := Nat.iter n round A in settled (partners H) H.
  Proof.
    intros [all Hall] Hround.
    assert (Hamong : forall n, states_among all (Nat.iter n round A)).
    { induction n as [|n IH]; [exact Hall|]. intros p a c q Hstep%Hround.
      exact (reduce_among _ _ _ IH _ _ _ _ Hstep). }
    destruct (chain_limit_on (list_prod all all)
      (fun n x => exists a, transition (Nat.iter n round A) (fst x) a 1 (snd x))) as [n Hn].
    - intros n x [a [Hstep _]%Hround%reduce_rejecting]. now exists a.
    - exists n. intros H p a q Hstep. destruct (Hamong _ _ _ _ _ Hstep) as [Hp Hq].
      now destruct (Hn (p, q) (in_prod _ _ _ _ Hp Hq) (ex_intro _ a Hstep) (S n))
        as [b [_ Hlevel]%Hround%reduce_rejecting].
  Qed.

  Theorem ranked_hd partners A p :
    finitely_many_states A -> ranked partners A -> history_deterministic (from A p).
  Proof.
    intros Hfinite.
    destruct (reduction_settles (fun _ => partners) (reduce partners) A) as [n Hsettled];
      [exact Hfinite|now intros B q a c q'|].
    intros Hranked.
    assert (Hrounds : forall k, let H := Nat.iter k (reduce partners) A in
      ranked partners H /\ (history_deterministic (from H p) -> history_deterministic (from A p))).
    { induction k as [|k [Hk IH]]; [easy|]. split; [now apply reduce_ranked|].
      intros Hhd. apply IH, (simulates_hd _ _ (simulates_reduce _ _ Hk p)); [|exact Hhd].
      intros w. now apply reduce_language. }
    destruct (Hrounds n) as [Hn Htransfer].
    apply Htransfer, sprint_self_simulation_hd.
    - change (finitely_many_states (Nat.iter n (reduce partners) A)). clear - Hfinite.
      induction n; [exact Hfinite|now apply reduce_finite].
    - exact (ranked_buchi _ _ Hn).
    - exact (settled_sprint_self_simulation _ _ Hn Hsettled).
  Qed.

  (** The common core of the Joker and 1-token characterisations. *)
  Corollary dominating_states_hd A :
    finitely_many_states A -> buchi A -> semantically_deterministic A -> trim A ->
    (forall p, exists q, same_language A p q /\ step_ahead_simulates (from A p) (from A q)) ->
    forall p, history_deterministic (from A p).
  Proof.
    intros Hfinite Hbuchi Hsd Htrim Hdominates p. apply (ranked_hd (same_language A) A p Hfinite).
    split; eauto using same_language_step.
    intros q. destruct (Hdominates q) as (q' & Hsame & Hwins).
    destruct (won_pair_has_rank A Htrim Hbuchi q q' Hfinite Hwins) as [k Hk]. now exists k, q'.
  Qed.
End Termination.
