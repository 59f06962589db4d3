(** * A safety automaton that witnesses a win of Adam's

    The subset construction on his memory reads the words that he may spell.
    They are in the language, by König's lemma, and Eve cannot simulate it. *)

From Coq Require Import Arith Lia FunctionalExtensionality.
From HistDet Require Import Automata Games Finite Strategies Simulation.
From HistDet.Definitions Require Import Universal.
From HistDet.Universal Require Import Counting.

Lemma safety_accepting_run {L Q} (A : automaton L Q) w r :
  safety A -> is_run A w r -> accepting_run A w r.
Proof.
  intros Hsafety Hrun. split; [exact Hrun|]. exists 0. split; [now exists 0|]. split.
  - intros n. exists n. split; [easy|]. exact (Hsafety _ _ _ _ (Hrun n)).
  - exists 0. intros i _. now rewrite (Hsafety _ _ _ _ (Hrun i)).
Qed.

Section Spelling.
  Context {L Q M : Type} (T : transducer L Q M).

  Let image (X : M -> Prop) a m' :=
    exists m e, X m /\ next_letter T m = a /\ m' = next_memory T m e.

  Definition spelling : automaton L (M -> Prop) := {|
    initial := eq (first_memory T);
    transition X a c Y := c = 0 /\ Y = image X a /\ exists m, Y m
  |}.

  Lemma spelling_safety : safety spelling.
  Proof. now intros X a c Y [H _]. Qed.

  Lemma spelling_deterministic : deterministic spelling.
  Proof. now intros X a c Y c' Y' (-> & -> & _) (-> & -> & _). Qed.

  (** ** Each word of [spelling] is spelled against some moves of Eve's *)

  (** From memory [m], Adam may spell the [k] letters of [w] from the [n]th on. *)
  Fixpoint spells (w : word L) k n m : Prop :=
    match k with
    | 0 => True
    | S k => next_letter T m = w n /\ exists e, spells w k (S n) (next_memory T m e)
    end.

  Lemma spells_fewer w j k n m : j <= k -> spells w k n m -> spells w j n m.
  Proof.
    revert k n m. induction j as [|j IH]; intros [|k] n m Hle; try easy.
    intros (Hletter & e & He). split; [easy|]. exists e. apply (IH k); [lia|easy].
  Qed.

  Lemma spells_from_start w t n :
    is_run spelling w t ->
    forall m k, state_at spelling t n m -> spells w k n m -> spells w (n + k) 0 (first_memory T).
  Proof.
    intros Hrun. induction n as [|n IH]; intros m' k Hm' Hk; [now rewrite Hm'|].
    destruct (Hrun n) as (_ & Himage & _). simpl in Hm'. rewrite Himage in Hm'.
    destruct Hm' as (m & e & Hm & Hletter & ->).
    rewrite Nat.add_succ_comm. apply (IH m); simpl; eauto.
  Qed.

  Lemma spells_on w n m :
    finite M -> (forall k, spells w k n m) ->
    exists e, forall k, spells w k (S n) (next_memory T m e).
  Proof.
    intros Hfinite Hall.
    destruct (common_element
      (fun k m' => (exists e, m' = next_memory T m e) /\ spells w k (S n) m') Hfinite) as [m' Hm'].
    - intros j k m' Hle []. eauto using spells_fewer.
    - intros k. destruct (Hall (S k)) as (_ & e & He). eauto.
    - destruct (Hm' 0) as [[e ->] _]. exists e. apply Hm'.
  Qed.

  Lemma spelling_spelled (any : move Q) w :
    finite M -> accepts spelling w -> exists r, spelled T r = w.
  Proof.
    intros Hfinite (t & Hrun & _).
    destruct (partial_choice any _ _ (fun x => spells_on w (fst x) (snd x) Hfinite)) as [f Hf].
    pose (memory := fix memory n :=
      match n with 0 => first_memory T | S i => next_memory T (memory i) (f (i, memory i)) end).
    assert (Hall : forall n k, spells w k n (memory n)).
    { induction n as [|n IH]; [intros k|exact (Hf (n, memory n) IH)].
      destruct (Hrun k) as (_ & _ & m & Hm). apply (spells_fewer w k (S k + 0)); [lia|].
      now apply (spells_from_start w t (S k) Hrun m). }
    exists (fun i => f (i, memory i)). extensionality n. rewrite <- (proj1 (Hall n 1)).
    unfold spelled. f_equal. induction n; simpl; congruence.
  Qed.

  (** ** In the simulation game Adam plays as in the HD game *)

  Fixpoint memories (w : word L) n : M -> Prop :=
    match n with 0 => eq (first_memory T) | S i => image (memories w i) (w i) end.

  Let subset_run w : run (M -> Prop) := fun i => Move 0 (memories w (S i)).

  Lemma memories_agree w w' n : agree n w w' -> memories w n = memories w' n.
  Proof. induction n as [|n IH]; intros H; simpl; [easy|]. rewrite H, IH; eauto using agree_le. Qed.

  Lemma spelled_agree r r' n : agree n r r' -> agree (S n) (spelled T r) (spelled T r').
  Proof.
    intros H i Hi. unfold spelled. f_equal.
    induction i as [|i IH]; simpl; [easy|]. now rewrite IH, H by lia.
  Qed.

  Lemma spelled_accepted r : accepting_run spelling (spelled T r) (subset_run (spelled T r)).
  Proof.
    assert (Hmemory : forall n, memories (spelled T r) n (memory_at T r n)).
    { induction n as [|n IH]; [easy|]. now exists (memory_at T r n), (r n). }
    apply safety_accepting_run; [apply spelling_safety|]. intros n.
    split; [easy|]. split; [now destruct n|]. eexists. apply (Hmemory (S n)).
  Qed.

  Lemma simulation_beats_transducer (A : automaton L Q) :
    simulates A spelling -> exists r, accepting_run A (spelled T r) r.
  Proof.
    intros [s Hs].
    destruct (feedback (Move 0 (initial A)) (fun (_ _ : word unit) r =>
      resolve s (zip (spelled T r) (subset_run (spelled T r))))) as (f & _ & Hf).
    { intros _ _ _ _ r r' n _ _ H%spelled_agree. apply resolve_causal, agree_zip; [exact H|].
      intros i Hi. unfold subset_run. f_equal. apply memories_agree. eauto using agree_le. }
    exists (f (fun _ => tt) (fun _ => tt)).
    rewrite (functional_extensionality _ _ (Hf _ _)) at 2. apply Hs, spelled_accepted.
  Qed.
End Spelling.

Section Witness.
  Context {L Q : Type} (A : automaton L Q).

  Lemma safety_witness :
    adam_wins_with_finite_memory A ->
    exists P (B : automaton L P),
      finite P /\ deterministic B /\ safety B /\ included B A /\ ~ simulates A B.
  Proof.
    intros (M & T & Hfinite & Hwins). exists (M -> Prop), (spelling T).
    split; [now apply finite_sets|]. split; [apply spelling_deterministic|].
    split; [apply spelling_safety|]. split.
    - intros w [r <-]%(spelling_spelled T (Move 0 (initial A)) w Hfinite). apply Hwins.
    - intros [r Hr]%simulation_beats_transducer. now apply (Hwins r).
  Qed.

  Lemma adam_wins_not_hd : adam_wins_with_finite_memory A -> ~ history_deterministic A.
  Proof. intros (P & B & _ & _ & _ & Hincluded & Hnot)%safety_witness. auto using hd_simulates. Qed.

  Theorem hd_iff_simulates_safety :
    determined_with_finite_memory A ->
    history_deterministic A <->
    forall P (B : automaton L P),
      finite P -> deterministic B -> safety B -> included B A -> simulates A B.
  Proof.
    intros Hdetermined. split; [auto using hd_simulates|]. intros Hall.
    destruct Hdetermined as [|(P & B & ? & ? & ? & ? & [])%safety_witness]; auto.
  Qed.
End Witness.
