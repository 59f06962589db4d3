(** * Sprint simulation as step-ahead simulation of reachability automata

    The paper's [A#] has its sink loops on the old letters only, and then its
    lemma fails.  It holds once the sinks loop on [#] too. *)

From Coq Require Import Arith Lia ClassicalEpsilon.
From HistDet Require Import Automata Games Runs Strategies.
From HistDet.Definitions Require Export Sharp Specimens.

Lemma sharp_buchi {L Q} loops (A : automaton L Q) : buchi (sharp_with loops A).
Proof. intros [] [] c y [-> _]; auto. Qed.

Lemma sharp_often_won {L Q} loops (A : automaton L Q) u r :
  accepting_run (sharp_with loops A) u r ->
  infinitely_often (fun i => state_at (sharp_with loops A) r i = Won).
Proof.
  intros [Hrun Hoften]%buchi_accepting_run n; [|apply sharp_buchi].
  destruct (Hoften n) as (i & Hi & Hc). exists i. split; [exact Hi|].
  specialize (Hrun i). unfold legal in Hrun. rewrite Hc in Hrun.
  now destruct (state_at _ r i), (u i), Hrun.
Qed.

(** ** A run of [sharp A] accepts when a run of [A] scores before any [#] *)

Section Runs.
  Context {L Q : Type} (A : automaton L Q).
  Implicit Types (u : word (option L)) (w : word L).

  Definition spells u w n := forall i, i < n -> u i = Some (w i).

  Fixpoint raised_state u (r : run Q) (n : nat) : sharp_state Q :=
    match n with
    | 0 => Inside (initial A)
    | S i =>
        match raised_state u r i, u i with
        | Inside _, Some _ => if priority (r i) =? 2 then Won else Inside (target (r i))
        | Inside _, None => Lost
        | sink, _ => sink
        end
    end.

  Definition raise u r : run (sharp_state Q) :=
    fun i => Move (match raised_state u r i with Won => 2 | _ => 1 end) (raised_state u r (S i)).

  Lemma raise_agree n u u' r r' : agree n u u' -> agree n r r' -> agree n (raise u r) (raise u' r').
  Proof.
    intros Hu Hr i Hi.
    assert (H : forall j, j <= n -> raised_state u r j = raised_state u' r' j).
    { induction j as [|j IH]; intros Hj; simpl; [easy|now rewrite IH, Hu, Hr by lia]. }
    unfold raise. now rewrite !H by lia.
  Qed.

  Lemma raise_accepting u w r n :
    buchi A -> scores A w r n -> spells u w (S n) -> accepting_run (sharp A) u (raise u r).
  Proof.
    intros Hbuchi [Hlegal Hc] Hu.
    assert (Hstate : forall i,
      raised_state u r i = Won \/ i < S n /\ raised_state u r i = Inside (state_at A r i)).
    { induction i as [|i [IH|[Hi IH]]]; simpl; rewrite ?IH; auto with arith.
      rewrite (Hu i Hi). destruct (Nat.eqb_spec (priority (r i)) 2); [now left|right].
      split; [|easy]. destruct (Nat.eq_dec i n); subst; lia. }
    apply buchi_accepting_run; [apply sharp_buchi|]. split.
    - intros i. unfold legal.
      replace (state_at _ (raise u r) i) with (raised_state u r i) by now destruct i.
      simpl. destruct (Hstate i) as [->|[Hi ->]]; [easy|].
      rewrite (Hu i Hi). split; [easy|]. exists (target (r i)).
      pose proof (Hlegal i Hi) as Hstep. unfold legal in Hstep.
      destruct (Hbuchi _ _ _ _ Hstep) as [E|E]; rewrite E in *; auto.
    - intros m. exists (m + S n). split; [lia|]. simpl.
      destruct (Hstate (m + S n)) as [->|]; [easy|lia].
  Qed.

  Definition lower w (r : run (sharp_state Q)) : run Q :=
    fun i =>
      match state_at (sharp A) r i, target (r i) with
      | _, Inside q => Move 1 q
      | Inside p, _ => Move 2 (epsilon (inhabits p) (transition A p (w i) 2))
      | _, _ => Move 1 (initial A)
      end.

  Lemma lower_agree n w w' r r' : agree n w w' -> agree n r r' -> agree n (lower w r) (lower w' r').
  Proof.
    intros Hw Hr i Hi. unfold lower.
    rewrite Hw, Hr, (state_at_agree _ r r'); eauto using agree_le with arith.
  Qed.

  Lemma lower_scores u w r :
    accepting_run (sharp A) u r -> (forall i a, u i = Some a -> w i = a) ->
    exists n, scores A w (lower w r) n /\ spells u w (S n).
  Proof.
    intros Hr Hw.
    assert (H : forall i,
      match state_at (sharp A) r i with
      | Inside q => q = state_at A (lower w r) i /\ legal_before A w (lower w r) i /\ spells u w i
      | Won => exists n, scores A w (lower w r) n /\ spells u w (S n)
      | Lost => True
      end).
    { induction i as [|i IH]; [split; [easy|split; intros j Hj; lia]|].
      pose proof (proj1 Hr i) as Hstep. unfold legal in Hstep. cbn [state_at].
      destruct (state_at (sharp A) r i) as [p| |] eqn:Hp; [|now destruct Hstep as (_ & -> & _)..].
      destruct (u i) as [a|] eqn:Ha; [|now destruct Hstep as [_ ->]].
      destruct IH as (Hat & Hlegal & Hspells). pose proof (Hw i a Ha). subst a.
      assert (Hspells' : spells u w (S i)).
      { intros j Hj. destruct (Nat.eq_dec j i) as [->|]; [easy|apply Hspells; lia]. }
      destruct Hstep as (_ & q & [[Hstep Hq]|[Hstep Hq]]); rewrite Hq;
        [|exists i; unfold scores]; rewrite legal_before_S; unfold legal; rewrite <- Hat;
        unfold lower; rewrite Hp, Hq; repeat split; auto.
      apply epsilon_spec. now exists q. }
    destruct (sharp_often_won _ _ _ _ Hr 0) as (i & _ & Hwon).
    specialize (H i). unfold sharp in H. now rewrite Hwon in H.
  Qed.

  Lemma scores_agree w r r' n : agree (S n) r r' -> scores A w r n -> scores A w r' n.
  Proof.
    intros Hr [Hlegal Hc]. split; [|now rewrite <- Hr by lia].
    intros i Hi. apply (legal_agree A w w r); eauto using agree_le.
  Qed.
End Runs.

(** ** The repaired lemma *)

Section Sprint.
  Context {L Q P : Type} (A : automaton L Q) (B : automaton L P).

  Lemma sprint_step_ahead :
    inhabited L -> buchi A -> sprint_simulates A B -> step_ahead_simulates (sharp A) (sharp B).
  Proof.
    intros [any] Hbuchi [s Hs].
    pose (letters (u : word (option L)) i := match u i with Some a => a | None => any end).
    apply (step_ahead_simulates_intro _ _
      (fun u r => raise A u (play s (letters u) (lower B (letters u) r)))).
    - intros u u' r r' n Hu Hr.
      assert (Hw : agree (S n) (letters u) (letters u')).
      { intros i Hi. unfold letters. now rewrite Hu. }
      apply (raise_agree A (S n)); auto. intros i Hi.
      apply play_step_causal; [|apply lower_agree]; (eapply agree_le; [eassumption|lia]).
    - intros u r Hr. destruct (lower_scores B u (letters u) r Hr) as (n & Hscores & Hspells).
      { intros i a Ha. unfold letters. now rewrite Ha. }
      destruct (Hs _ _ _ Hscores) as (m & Hm & Heve).
      apply (raise_accepting A _ _ _ m Hbuchi Heve). intros i Hi. apply Hspells. lia.
  Qed.

  Lemma step_ahead_sprint :
    buchi B -> step_ahead_simulates (sharp A) (sharp B) -> sprint_simulates A B.
  Proof.
    intros Hbuchi [s Hs]. pose (eve u w r := lower A w (play s u (raise B u r))).
    assert (Heve : forall n u u' w w' r r',
      agree (S n) u u' -> agree (S n) w w' -> agree n r r' -> eve u w r n = eve u' w' r' n).
    { intros n u u' w w' r r' Hu Hw Hr. apply (lower_agree A (S n)); auto. intros i Hi.
      apply play_step_causal; [|apply raise_agree]; (eapply agree_le; [eassumption|lia]). }
    destruct (step_causal_strategy (Move 0 (initial B)) (fun w => eve (fun i => Some (w i)) w))
      as [t Ht].
    { intros w w' r r' n Hw Hr. apply Heve; auto. intros i Hi. now rewrite Hw. }
    exists t. intros w r n Hscores. rewrite Ht.
    (* As soon as he has scored, Adam plays [#] for ever. *)
    pose (u i := if i <? S n then Some (w i) else None).
    assert (Hu : spells u w (S n)). { intros i Hi%Nat.ltb_lt. unfold u. now rewrite Hi. }
    destruct (lower_scores A u w _ (Hs _ _ (raise_accepting B u w r n Hbuchi Hscores Hu)))
      as (m & Hm & Hspells).
    { intros i a. unfold u. destruct (i <? S n); congruence. }
    assert (Hle : m <= n).
    { specialize (Hspells m (le_n _)). unfold u in Hspells.
      destruct (Nat.ltb_spec m (S n)); [lia|easy]. }
    exists m. split; [exact Hle|]. apply scores_agree with (2 := Hm).
    intros i Hi. apply Heve; try easy. intros j Hj. apply Hu. lia.
  Qed.
End Sprint.

(** ** The lemma as printed fails, over one letter *)

Module Misprint.
  Import Specimens.Misprint.

  Lemma slow_buchi : buchi slow.
  Proof. intros [] a c q [_ ->]; auto. Qed.

  Lemma fast_buchi : buchi fast.
  Proof. intros p a c q H. now right. Qed.

  Lemma no_sprint : ~ sprint_simulates slow fast.
  Proof.
    intros [s Hs]. destruct (Hs (fun _ => tt) (fun _ => Move 2 tt) 0) as (m & Hm & Hlegal & Hc).
    - now split.
    - replace m with 0 in * by lia. destruct (Hlegal 0 (le_n _)) as [_ H]. simpl in H. lia.
  Qed.

  (** A [#] would end Adam's own run, so he cannot use it against Eve. *)
  Lemma no_sharp u r : accepting_run (sharp_as_printed fast) u r -> forall i, u i = Some tt.
  Proof.
    intros Hr i. destruct (u i) as [[]|] eqn:Hi; [easy|exfalso].
    assert (Hlost : forall j, i <= j -> target (r j) = Lost).
    { induction 1 as [|j _ IH].
      - pose proof (proj1 Hr i) as H. unfold legal in H. rewrite Hi in H.
        destruct (state_at _ r i); simpl in H; tauto.
      - pose proof (proj1 Hr (S j)) as H. unfold legal in H. simpl in H. rewrite IH in H. tauto. }
    destruct (sharp_often_won _ _ _ _ Hr (S i)) as ([|j] & Hj & Hwon); [lia|].
    simpl in Hwon. now rewrite Hlost in Hwon by lia.
  Qed.

  Lemma step_ahead : step_ahead_simulates (sharp_as_printed slow) (sharp_as_printed fast).
  Proof.
    apply (step_ahead_simulates_intro _ _ (fun _ _ =>
      prepend (Move 1 (Inside true)) (prepend (Move 1 Won) (fun _ => Move 2 Won)))); [easy|].
    intros u r Hr. apply buchi_accepting_run; [apply sharp_buchi|]. split.
    - intros i. unfold legal. rewrite (no_sharp u r Hr).
      destruct i as [|[|[|i]]]; simpl; eauto 6; easy.
    - intros n. exists (2 + n). split; [lia|easy].
  Qed.
End Misprint.
