(** * Following the guide

    Eve plays the 1-token game against the guide, and starts a new play
    whenever the guide jumps.  In her last play the guide accepts, so she does. *)

From Coq Require Import Arith Lia List ClassicalEpsilon.
From HistDet Require Import Automata Games Runs.
From HistDet.Determinise Require Import Languages Residuals.
From HistDet.CoBuchi Require Import Related.
From HistDet.CoBuchi Require Guide.
Import ListNotations.

Section Follow.
  Context {L Q : Type} (A : automaton L Q).
  Hypothesis Hcobuchi : cobuchi A.
  Hypothesis Htrim : trim A.
  Hypothesis Hsiblings : siblings_related A.
  Hypothesis Hinitial : related A (initial A) (initial A).

  Let winner p q := epsilon (inhabits (fun _ _ => Move 0 p)) (fun s => wins_from A s p q).

  Let winner_wins p q : related A p q -> wins_from A (winner p q) p q.
  Proof. intros [H _]. exact (epsilon_spec _ (fun s => wins_from A s p q) H). Qed.

  Section Resolver.
    Variable guide : list L -> Q.

    (** From Eve's token and remaining strategy to her move and next strategy. *)
    Let answer (x : Q * strategy L (move Q) Q) h a :=
      if excluded_middle_informative (transition A (guide h) a 0 (guide (a :: h)))
      then (snd x [] a, after (snd x) [(a, Move 0 (guide (a :: h)))])
      else let m := any_move A (fst x) a in (m, winner (target m) (guide (a :: h))).

    Let Fixpoint memory h :=
      match h with
      | [] => (initial A, winner (initial A) (guide []))
      | a :: earlier => let y := answer (memory earlier) earlier a in (target (fst y), snd y)
      end.

    Definition follower : resolver L Q := fun h a => fst (answer (memory h) h a).

    Context w r (Hrun : is_run A w r).
    Hypothesis Hguide : forall i, related A (guide (history w i)) (state_at A r i).

    Let eve := resolve follower w.

    Let on_track i :=
      let x := memory (history w i) in
      related A (fst x) (state_at A r i) /\ wins_from A (snd x) (fst x) (guide (history w i)).

    Let follow_step i : on_track i -> legal A w eve i /\ on_track (S i).
    Proof.
      intros [Hrelated Hwins]. unfold legal.
      replace (state_at A eve i) with (fst (memory (history w i))) by now destruct i.
      unfold on_track, eve, resolve, follower. simpl. unfold answer.
      pose proof (fun c p => related_step A Htrim _ _ (w i) c p (priority (r i)) (target (r i))
        Hsiblings Hrelated) as Hnext.
      specialize (Hrun i). destruct excluded_middle_informative as [Hsafe|_]; simpl.
      - destruct (wins_from_step A _ _ _ _ (Move 0 _) Hwins Hsafe (Htrim _ _ _ _ Hsafe)). eauto.
      - pose proof (related_moves A Htrim _ _ _ _ _ Hrelated Hrun) as Hstep.
        specialize (Hnext _ _ Hstep Hrun). split; [exact Hstep|]. split; [exact Hnext|].
        apply winner_wins, (related_trans _ _ _ _ Hnext), related_sym, (Hguide (S i)).
    Qed.

    Let always_on_track i : on_track i.
    Proof.
      induction i as [|i IH]; [|now apply follow_step].
      split; [exact Hinitial|apply winner_wins, related_sym, (Hguide 0)].
    Qed.

    Lemma follower_accepts :
      eventually_always (fun i =>
        transition A (guide (history w i)) (w i) 0 (guide (history w (S i)))) ->
      accepting_run A w (resolve follower w).
    Proof.
      intros [n Hn]. split; [intros i; apply follow_step, always_on_track|].
      pose (v i := w (i + n)). pose (adam i := Move 0 (guide (history w (S i + n)))).
      pose (s := snd (memory (history w n))).
      assert (Hanswer : forall i x, answer x (history w (i + n)) (w (i + n))
        = (snd x [] (v i), after (snd x) [(v i, adam i)])).
      { intros i x. unfold answer. destruct excluded_middle_informative as [|[]]; [easy|].
        apply Hn. lia. }
      assert (Hmemory : forall i,
        snd (memory (history w (i + n))) = after s (history (zip v adam) i)).
      { induction i as [|i IH]; simpl; [now rewrite after_nil|].
        now rewrite Hanswer, (after_cons s), <- IH. }
      apply (parity_tail (fun i => priority (play s v adam i)) _ 0 n).
      - intros i. unfold resolve, follower. now rewrite (Nat.add_comm n), Hanswer, Hmemory.
      - apply (always_on_track n), cobuchi_accepting_run; [exact Hcobuchi|]. split; [|now exists 0].
        intros i. specialize (Hn (i + n) ltac:(lia)). now destruct i.
    Qed.
  End Resolver.

  Theorem related_siblings_hd : finitely_many_states A -> history_deterministic A.
  Proof.
    intros [all Hall].
    destruct (Guide.guide_exists A all Hall Htrim Hsiblings Hinitial Hcobuchi) as [guide Hguide].
    exists (follower guide). intros w [r Hr]. destruct (Hguide w r Hr).
    now apply (follower_accepts guide w r (proj1 Hr)).
  Qed.
End Follow.
