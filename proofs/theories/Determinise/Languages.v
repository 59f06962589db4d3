(** * The language of a state, one letter at a time *)

From Coq Require Import Arith Lia FunctionalExtensionality.
From HistDet Require Import Automata Games Runs Finite.
From HistDet.Determinise Require Import Progress.
From HistDet.Definitions Require Export States.

Lemma head_tail {X} (w : word X) : prepend (w 0) (suffix 1 w) = w.
Proof. symmetry. apply (suffix_unfold w 0). Qed.

Section Languages.
  Context {L Q : Type}.
  Implicit Types (A : automaton L Q) (w : word L) (r : run Q).

  Lemma accepting_run_prepend A p a m w r :
    accepting_run (from A p) (prepend a w) (prepend m r) <->
    transition A p a (priority m) (target m) /\ accepting_run (from A (target m)) w r.
  Proof.
    split.
    - intros Hr. split; [apply (proj1 Hr 0)|apply (accepting_run_suffix _ _ _ 1 Hr)].
    - intros (Hstep & Hrun & Hparity). split.
      + intros [|[|i]]; [exact Hstep|exact (Hrun 0)|exact (Hrun (S i))].
      + now apply (parity_tail _ _ 0 1) with (2 := Hparity).
  Qed.

  Lemma accepting_run_live A w r i : accepting_run A w r -> live A (target (r i)).
  Proof. intros Hr. do 2 eexists. apply (accepting_run_suffix _ _ _ (S i) Hr). Qed.

  Lemma trim_transition A p a c q :
    trim A -> transition A p a c q -> exists w, language A p (prepend a w).
  Proof.
    intros Htrim Hstep. destruct (Htrim _ _ _ _ Hstep) as [w Hw].
    exists w. apply accepts_prepend. eauto.
  Qed.

  (** ** Semantic determinism *)

  Lemma language_step A p w c q :
    semantically_deterministic A -> language A p w -> transition A p (w 0) c q ->
    language A q (suffix 1 w).
  Proof. intros Hsd Hw Hstep. apply (Hsd _ _ _ _ Hstep). now rewrite head_tail. Qed.

  Lemma same_language_step A p q a c p' d q' :
    semantically_deterministic A -> same_language A p q ->
    transition A p a c p' -> transition A q a d q' -> same_language A p' q'.
  Proof.
    intros Hsd Hsame Hp Hq w. unfold language.
    rewrite (Hsd _ _ _ _ Hp), (Hsd _ _ _ _ Hq). apply Hsame.
  Qed.

  Lemma same_languages_sd A B :
    (forall p w, language B p w <-> language A p w) ->
    (forall p a c q, transition B p a c q -> exists old, transition A p a old q) ->
    semantically_deterministic A -> semantically_deterministic B.
  Proof.
    unfold language. intros Hsame Hsub Hsd p a c q [old Hstep]%Hsub w.
    rewrite !Hsame. apply (Hsd _ _ _ _ Hstep).
  Qed.

  (** ** Büchi acceptance, from one accepting transition to the next *)

  (** A path on a prefix of the word ends with an accepting transition, after
      which [goal] holds of the state and the rest of the word. *)
  Inductive reaches A (goal : Q -> word L -> Prop) : Q -> word L -> Prop :=
  | reaches_now p w q :
      transition A p (w 0) 2 q -> goal q (suffix 1 w) -> reaches A goal p w
  | reaches_later p w c q :
      transition A p (w 0) c q -> reaches A goal q (suffix 1 w) -> reaches A goal p w.

  Lemma language_reaches A p w :
    buchi A -> language A p w -> reaches A (fun _ _ => True) p w.
  Proof.
    intros Hbuchi [r [Hrun Hoften]%buchi_accepting_run]; [|exact Hbuchi].
    destruct (Hoften 0) as (n & _ & Hn). clear Hoften. revert p w r Hrun Hn.
    induction n as [|n IH]; intros p w r Hrun Hn.
    - apply reaches_now with (target (r 0)); [|easy]. rewrite <- Hn. apply (Hrun 0).
    - apply (reaches_later A _ _ _ _ _ (Hrun 0)), (IH _ _ (suffix 1 r)); [|exact Hn].
      intros [|i]; [apply (Hrun 1)|apply (Hrun (S (S i)))].
  Qed.

  Lemma language_coinduction A (goal : Q -> word L -> Prop) :
    buchi A -> (forall p w, goal p w -> reaches A goal p w) ->
    forall p w, goal p w -> language A p w.
  Proof.
    intros Hbuchi Hprogress p w Hgoal.
    pose (edge (x : Q * word L) m y :=
      transition A (fst x) (snd x 0) (priority m) (target m)
      /\ y = (target m, suffix 1 (snd x))).
    destruct (recurrent_path edge (fun m => priority m = 2) (fun x => goal (fst x) (snd x)))
      with (x := (p, w)) as (nodes & r & Hstart & Hedges & Hoften); [|exact Hgoal|].
    - intros [q v] H%Hprogress. simpl in H.
      induction H as [q v q' Hstep Hq'|q v c q' Hstep _ [n IH]].
      + exists 0. now apply returns_now with (Move 2 q') (q', suffix 1 v).
      + exists (S n). now apply returns_later with (Move c q') (q', suffix 1 v).
    - assert (Hnodes : forall i, nodes i = (state_at (from A p) r i, suffix i w)).
      { induction i as [|i IH]; [exact Hstart|].
        rewrite (proj2 (Hedges i)), IH. simpl. now rewrite suffix_suffix, Nat.add_1_r. }
      exists r. apply buchi_accepting_run; [exact Hbuchi|]. split; [|exact Hoften].
      intros i. destruct (Hedges i) as [Hstep _]. rewrite Hnodes in Hstep.
      unfold suffix in Hstep. simpl in Hstep. now rewrite Nat.add_0_r in Hstep.
  Qed.

  (** ** Subautomata *)

  Lemma subautomaton_run B A p w r :
    subautomaton B A -> accepting_run (from B p) w r -> accepting_run (from A p) w r.
  Proof. intros Hsub [Hrun Hparity]. split; [intros i; apply Hsub, Hrun|exact Hparity]. Qed.

  Lemma subautomaton_language B A p w : subautomaton B A -> language B p w -> language A p w.
  Proof. intros Hsub [r Hr]. exists r. now apply (subautomaton_run B). Qed.

  Lemma subautomaton_buchi B A : subautomaton B A -> buchi A -> buchi B.
  Proof. intros Hsub Hbuchi p a c q Hstep%Hsub. eauto. Qed.

  Lemma subautomaton_finite B A :
    subautomaton B A -> finitely_many_states A -> finitely_many_states B.
  Proof. intros Hsub [all Hall]. exists all. intros p a c q Hstep%Hsub. eauto. Qed.

  Lemma subautomaton_hd B A p :
    subautomaton B A -> (forall w, language A p w -> language B p w) ->
    history_deterministic (from B p) -> history_deterministic (from A p).
  Proof.
    intros Hsub Hincluded [s Hs]. exists s. intros w Hw.
    now apply (subautomaton_run B), Hs, Hincluded.
  Qed.

  Lemma automaton_ext A B :
    initial A = initial B -> subautomaton A B -> subautomaton B A -> A = B.
  Proof.
    destruct A, B. simpl. intros -> Hto Hfrom. f_equal.
    extensionality p. extensionality a. extensionality c.
    apply set_ext. split; [apply Hto|apply Hfrom].
  Qed.
End Languages.
