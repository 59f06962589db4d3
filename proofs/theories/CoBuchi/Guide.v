(** * A guide that jumps only finitely often

    Start a token on every related state in every round, and move it along the
    deterministic safe transitions until it is stuck.  The guide is the oldest
    token.  On a word of the language some token is never stuck, and only
    finitely many are as old, so the guide changes only finitely often. *)

From Coq Require Import Arith Lia List ClassicalEpsilon.
From HistDet Require Import Automata Games Strategies Finite.
From HistDet.Determinise Require Import Progress Languages.
From HistDet.CoBuchi Require Import Related Cover.
Import ListNotations.

Section Guide.
  Context {L Q : Type} (A : automaton L Q) (all : list Q).
  Hypothesis Hall : states_among all A.
  Hypothesis Htrim : trim A.
  Hypothesis Hsiblings : siblings_related A.
  Hypothesis Hinitial : related A (initial A) (initial A).

  (** Any run, to tell which states are related to the present ones. *)
  Let scout := fold_right (fun a p => target (any_move A p a)) (initial A).

  Let scout_related w r n : is_run A w r -> related A (scout (history w n)) (state_at A r n).
  Proof.
    intros Hrun. induction n as [|n IH]; [exact Hinitial|].
    exact (related_step A Htrim _ _ _ _ _ _ _ Hsiblings IH
      (related_moves A Htrim _ _ _ _ _ IH (Hrun n)) (Hrun n)).
  Qed.

  Section Tokens.
    Variable next : Q -> L -> Q.

    (** A token is known by the round and the state of its start. *)
    Implicit Types (token : nat * Q) (h : list L).

    Fixpoint place token h :=
      match h with
      | [] => snd token
      | a :: earlier =>
          if fst token <=? length earlier then next (place token earlier) a else snd token
      end.

    Fixpoint alive token h : Prop :=
      fst token = length h /\ related A (snd token) (scout h)
      \/ match h with
         | [] => False
         | a :: earlier =>
             alive token earlier
             /\ transition A (place token earlier) a 0 (next (place token earlier) a)
         end.

    Let oldest h token := alive token h /\ forall other, alive other h -> fst token <= fst other.

    Let leader h := epsilon (inhabits (0, initial A)) (oldest h).

    Definition guide h := place (leader h) h.

    Let alive_start t g h : t = length h -> related A g (scout h) -> alive (t, g) h.
    Proof. destruct h; now left. Qed.

    Let place_start token h : fst token = length h -> place token h = snd token.
    Proof.
      destruct h as [|a h]; simpl; [easy|].
      destruct (Nat.leb_spec (fst token) (length h)); [lia|easy].
    Qed.

    Let alive_started token h : alive token h -> fst token <= length h.
    Proof. induction h; simpl; intuition lia. Qed.

    Let place_step token a h : alive token h -> place token (a :: h) = next (place token h) a.
    Proof. intros H%alive_started%Nat.leb_le. simpl. now rewrite H. Qed.

    Let alive_earlier token a h :
      alive token (a :: h) -> fst token <= length h ->
      alive token h /\ transition A (place token h) a 0 (place token (a :: h)).
    Proof.
      intros [[Hstart _]|[Halive Hstep]] Hle; [simpl in Hstart; lia|]. now rewrite place_step.
    Qed.

    Context w r (Hrun : is_run A w r).

    Let alive_related token n :
      alive token (history w n) ->
      In (snd token) all /\ related A (place token (history w n)) (state_at A r n).
    Proof.
      assert (Hstart : forall n,
        fst token = length (history w n) /\ related A (snd token) (scout (history w n)) ->
        In (snd token) all /\ related A (place token (history w n)) (state_at A r n)).
      { intros k [Hstart Hrelated]. rewrite place_start by exact Hstart.
        pose proof (related_trans _ _ _ _ Hrelated (scout_related w r k Hrun)) as H.
        split; [apply (Hall _ _ _ _ (related_moves A Htrim _ _ _ _ _ H (Hrun k)))|exact H]. }
      induction n as [|n IH]; (intros [H|H]; [now apply Hstart|]); [easy|].
      destruct H as [Halive Hstep], (IH Halive) as [Hin Hrelated]. split; [exact Hin|].
      simpl history. rewrite place_step by exact Halive.
      exact (related_step A Htrim _ _ _ _ _ _ _ Hsiblings Hrelated Hstep (Hrun n)).
    Qed.

    Let leader_oldest n : oldest (history w n) (leader (history w n)).
    Proof.
      apply epsilon_spec. set (h := history w n). pose proof (scout_related w r n Hrun).
      destruct (least (fun t => exists g, alive (t, g) h) (length h)) as (t & [g Hg] & Hleast).
      - exists (scout h). apply alive_start; eauto using related_trans, related_sym.
      - exists (t, g). split; [exact Hg|]. intros [u x] Hx. apply Hleast. now exists x.
    Qed.

    Lemma guide_related n : related A (guide (history w n)) (state_at A r n).
    Proof. apply alive_related, leader_oldest. Qed.

    Context t (g : word Q) (Hstart : related A (g 0) (state_at A r t)).
    Hypothesis Hg :
      forall i, g (S i) = next (g i) (w (i + t)) /\ transition A (g i) (w (i + t)) 0 (g (S i)).

    Let survivor i : alive (t, g 0) (history w (i + t)) /\ place (t, g 0) (history w (i + t)) = g i.
    Proof.
      induction i as [|i [Halive Hplace]].
      - split; [apply alive_start|apply place_start]; rewrite ?history_length; try easy.
        exact (related_trans _ _ _ _ Hstart (related_sym _ _ _ (scout_related w r t Hrun))).
      - destruct (Hg i) as [Hnext Hstep]. simpl history. split.
        + right. now rewrite Hplace, <- Hnext.
        + now rewrite place_step, Hplace.
    Qed.

    Let leader_settles :
      exists n, forall i, n <= i -> leader (history w (S i + t)) = leader (history w (i + t)).
    Proof.
      pose (old k token := fst token <= t /\ alive token (history w (k + t))).
      assert (Hstep : forall k token, old (S k) token -> old k token).
      { intros k token [Hle Halive]. split; [exact Hle|].
        apply (alive_earlier token _ (history w (k + t)) Halive). rewrite history_length. lia. }
      destruct (chain_limit_on (list_prod (seq 0 (S t)) all) old Hstep) as [n Hn].
      assert (Hstays : forall i j token, n <= i -> old i token -> old j token).
      { intros i j [u x] Hi Hold. apply Hn; [|induction Hi; auto].
        destruct Hold as [Hle [Hin _]%alive_related]. apply in_prod; [|exact Hin].
        apply in_seq. simpl in Hle. lia. }
      assert (Hsame : forall i j token, n <= i -> n <= j ->
        oldest (history w (i + t)) token -> oldest (history w (j + t)) token).
      { intros i j token Hi Hj [Halive Hleast].
        pose proof (Hleast _ (proj1 (survivor i))) as Hle. simpl in Hle.
        split; [now apply (Hstays i j)|]. intros other Hother.
        destruct (le_gt_dec (fst other) t); [now apply Hleast, (Hstays j i)|lia]. }
      exists n. intros i Hi. unfold leader. f_equal. apply set_ext. split; apply Hsame; lia.
    Qed.

    Lemma guide_settles :
      eventually_always (fun i =>
        transition A (guide (history w i)) (w i) 0 (guide (history w (S i)))).
    Proof.
      destruct leader_settles as [n Hn]. exists (n + t). intros k Hk.
      replace k with (k - t + t) by lia. specialize (Hn (k - t) ltac:(lia)).
      unfold guide. simpl Nat.add in Hn. rewrite <- Hn.
      apply alive_earlier; [apply (leader_oldest (S _))|].
      rewrite Hn. apply alive_started, leader_oldest.
    Qed.
  End Tokens.

  Theorem guide_exists :
    cobuchi A ->
    exists guide, forall w r, accepting_run A w r ->
      (forall i, related A (guide (history w i)) (state_at A r i))
      /\ eventually_always (fun i =>
           transition A (guide (history w i)) (w i) 0 (guide (history w (S i)))).
  Proof.
    intros Hcobuchi. destruct (safe_companions A all Hall Hcobuchi Htrim Hsiblings) as [next Hnext].
    exists (guide next). intros w r Hr. split; [apply guide_related, Hr|].
    destruct (Hnext w r Hr) as (t & g & Hstart & Hg).
    - intros i. pose proof (scout_related w r i (proj1 Hr)). eauto using related_trans, related_sym.
    - exact (guide_settles next w r (proj1 Hr) t g Hstart Hg).
  Qed.
End Guide.
