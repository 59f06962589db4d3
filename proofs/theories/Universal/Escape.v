(** * The reduction to universal automata (the paper's Section 3)

    Run [A] beside a deterministic safety automaton [B] within its language, and
    accept as soon as the word leaves [B].  Eve keeps her wins in the token
    games, and a resolver of the result would let [A] simulate [B]. *)

From Coq Require Import Arith Lia List Classical.
From HistDet Require Import Automata Games Runs Finite Strategies Simulation Completeness.
From HistDet.Definitions Require Import Universal.
From HistDet.Universal Require Import Counting Safety Sink.

Section Escape.
  Context {L Q P : Type} (A : automaton L Q) (B : automaton L P).

  Inductive together : Q -> P -> Prop :=
  | together_initial : together (initial A) (initial B)
  | together_step q p a c q' p' :
      together q p -> transition A q a c q' -> transition B p a 0 p' -> together q' p'.

  (** The paper's [U]; [None] is its accepting sink.  Only reachable pairs have
      transitions, as the others need not be universal. *)
  Definition escaping : automaton L (option (Q * P)) := {|
    initial := Some (initial A, initial B);
    transition x a c y :=
      match x, y with
      | Some (q, p), Some (q', p') => together q p /\ transition A q a c q' /\ transition B p a 0 p'
      | Some (q, p), None => together q p /\ stuck B p a /\ c = 2
      | None, Some _ => False
      | None, None => c = 2
      end
  |}.

  Lemma escaping_buchi : buchi A -> buchi escaping.
  Proof. intros H [[q p]|] a c [[q' p']|]; simpl; [|tauto..]. intros (_ & Hstep & _). eauto. Qed.

  Lemma parity_eventually_two (x : word nat) : eventually_always (fun i => x i = 2) -> parity x.
  Proof.
    intros [n Hn]. exists 2. split; [now exists 1|]. split.
    - intros m. exists (n + m). split; [|apply Hn]; lia.
    - exists n. now intros i ->%Hn.
  Qed.

  Lemma escaped_universal : universal (from escaping None).
  Proof.
    exists (fun _ => Move 2 None). split; [now intros []|].
    apply parity_eventually_two. now exists 0.
  Qed.

  Context (Hcomplete : complete A) (Hdeterministic : deterministic B) (Hsafety : safety B).

  (** ** From runs of [escaping] to runs of [A] *)

  Let project (m : move (option (Q * P))) :=
    Move (priority m) match target m with Some (q, _) => q | None => initial A end.

  Lemma project_accepting w r :
    accepts B w -> accepting_run escaping w r -> accepting_run A w (fun i => project (r i)).
  Proof.
    intros (t & Ht & _) [Hrun Hparity]. split; [|exact Hparity].
    assert (Hstate : forall i,
      state_at escaping r i = Some (state_at A (fun i => project (r i)) i, state_at B t i)).
    { induction i as [|i IH]; [easy|]. specialize (Hrun i). unfold legal in Hrun.
      rewrite IH in Hrun. simpl in *. destruct (target (r i)) as [[q p]|].
      - destruct Hrun as (_ & _ & Hstep).
        now destruct (Hdeterministic _ _ _ _ _ _ Hstep (Ht i)) as [_ ->].
      - destruct Hrun as (_ & Hstuck & _). destruct (Hstuck _ _ (Ht i)). }
    intros i. specialize (Hrun i). unfold legal in Hrun.
    change (target (r i)) with (state_at escaping r (S i)) in Hrun.
    rewrite !Hstate in Hrun. apply Hrun.
  Qed.

  (** ** From runs of [A] to runs of [escaping] *)

  Lemma successor_function :
    exists next, forall p a,
      match next (p, a) with Some p' => transition B p a 0 p' | None => stuck B p a end.
  Proof.
    destruct (partial_choice None (fun _ => True) (fun x y =>
      match y with Some p' => transition B (fst x) (snd x) 0 p'
                   | None => stuck B (fst x) (snd x) end))
      as [next Hnext]; [|exists next; intros p a; now apply (Hnext (p, a))].
    intros [p a] _. destruct (classic (exists p', transition B p a 0 p')) as [[p' H]|H].
    - now exists (Some p').
    - exists None. intros c p' Hstep. rewrite (Hsafety _ _ _ _ Hstep) in Hstep. eauto.
  Qed.

  Section Lifting.
    Context next (Hnext : forall p a,
      match next (p, a) with Some p' => transition B p a 0 p' | None => stuck B p a end).

    (** Where [B] stands after [n] letters, if started in [p]. *)
    Fixpoint track p (w : word L) n : option P :=
      match n with
      | 0 => Some p
      | S i => match track p w i with Some p' => next (p', w i) | None => None end
      end.

    Definition lift p w (r : run Q) : run (option (Q * P)) := fun i =>
      match track p w (S i) with
      | Some p' => Move (priority (r i)) (Some (target (r i), p'))
      | None => Move 2 None
      end.

    Lemma track_agree p w w' n : agree n w w' -> track p w n = track p w' n.
    Proof.
      induction n as [|n IH]; intros H; simpl; [easy|]. rewrite H, IH; eauto using agree_le.
    Qed.

    Lemma track_accepts p w : (forall n, track p w n <> None) -> accepts (from B p) w.
    Proof.
      intros Hlasts. pose (at_ n := match track p w n with Some p' => p' | None => p end).
      exists (fun i => Move 0 (at_ (S i))). apply safety_accepting_run; [exact Hsafety|].
      intros i. unfold legal. replace (state_at _ _ i) with (at_ i) by now destruct i.
      specialize (Hlasts (S i)). unfold at_. simpl in *. destruct (track p w i) as [p'|]; [|easy].
      specialize (Hnext p' (w i)). now destruct (next (p', w i)).
    Qed.

    Lemma lift_is_run q p w r :
      together q p -> is_run (from A q) w r -> is_run (from escaping (Some (q, p))) w (lift p w r).
    Proof.
      intros Htogether Hrun.
      assert (Hreached : forall i p',
        track p w i = Some p' -> together (state_at (from A q) r i) p').
      { induction i as [|i IH]; simpl; [congruence|]. destruct (track p w i) as [p'|]; [|easy].
        intros p'' Hp. specialize (Hnext p' (w i)). rewrite Hp in Hnext.
        exact (together_step _ _ _ _ _ _ (IH p' eq_refl) (Hrun i) Hnext). }
      intros i. unfold legal.
      replace (state_at _ _ i) with (option_map (pair (state_at (from A q) r i)) (track p w i)).
      - specialize (Hreached i). specialize (Hrun i). unfold lift. simpl.
        destruct (track p w i) as [p'|]; [|easy].
        specialize (Hnext p' (w i)). destruct (next (p', w i)); simpl; auto.
      - destruct i as [|i]; [easy|]. unfold state_at, lift. now destruct (track p w (S i)).
    Qed.

    Lemma lift_accepting q p w r :
      together q p -> is_run (from A q) w r ->
      (accepts (from B p) w -> accepting_run (from A q) w r) ->
      accepting_run (from escaping (Some (q, p))) w (lift p w r).
    Proof.
      intros Htogether Hrun Hinside. split; [now apply lift_is_run|].
      destruct (classic (exists n, track p w n = None)) as [[n Hn]|Hlasts].
      - assert (Hleft : forall i, n <= i -> track p w i = None).
        { induction 1 as [|i _ IH]; simpl; now rewrite ?IH. }
        apply parity_eventually_two. exists n. intros i Hi. unfold lift. now rewrite Hleft by lia.
      - assert (H : forall n, track p w n <> None) by eauto.
        apply (parity_tail _ _ 0 0) with (2 := proj2 (Hinside (track_accepts p w H))).
        intros i. specialize (H (S i)). unfold lift. cbn [plus]. now destruct (track p w (S i)).
    Qed.
  End Lifting.

  (** ** What the reduction keeps *)

  Lemma pair_universal q p :
    together q p -> included (from B p) (from A q) -> universal (from escaping (Some (q, p))).
  Proof.
    intros Htogether Hincluded w. destruct successor_function as [next Hnext].
    destruct (classic (accepts (from B p) w)) as [[r Hr]%Hincluded|Houtside].
    - exists (lift next p w r). apply lift_accepting; auto. apply Hr.
    - destruct (legal_strategy (from A q) Hcomplete tt (fun _ _ => Move 0 q)) as [s Hs].
      exists (lift next p w (play s w (fun _ => tt))). apply lift_accepting; try easy. apply Hs.
  Qed.

  Lemma escaping_tokens k : wins_token_game k A -> wins_token_game k escaping.
  Proof.
    intros [s Hs]. destruct successor_function as [next Hnext].
    destruct (legal_strategy A Hcomplete nil s) as [t Ht].
    apply (token_game_through t project (lift next (initial B))).
    { intros w w' r r' n Hw Hr. unfold lift. now rewrite Hr, (track_agree next _ w w'). }
    intros w r j Hj Hr. apply (lift_accepting next Hnext _ _ _ _ together_initial); [apply Ht|].
    intros Hinside. specialize (Hs w (fun j i => project (r j i))).
    rewrite (proj2 (Ht _ _)); apply Hs; exists j; auto using project_accepting.
  Qed.

  Context (Hincluded : included B A).

  Lemma escaping_universal : universal escaping.
  Proof. exact (pair_universal _ _ together_initial Hincluded). Qed.

  Lemma escaping_hd_simulates : history_deterministic escaping -> simulates A B.
  Proof.
    intros [s Hs]. apply (simulates_intro _ _ (fun w _ i => project (resolve s w i))).
    - intros w w' _ _ n Hw _. f_equal. now apply resolve_causal.
    - intros w t Ht. apply project_accepting; [now exists t|]. apply Hs, escaping_universal.
  Qed.

  Lemma escaping_sd : semantically_deterministic A -> semantically_deterministic escaping.
  Proof.
    intros Hsd.
    assert (Hall : forall q p, together q p -> universal (from escaping (Some (q, p)))).
    { intros q p H. apply (pair_universal q p H).
      induction H as [|q p a c q' p' _ IH HA HB]; [exact Hincluded|].
      intros w Hw. apply (Hsd _ _ _ _ HA), IH, accepts_prepend. eauto. }
    intros [[q p]|] a c [[q' p']|]; simpl; try easy; split; intros _;
      try apply escaped_universal; apply Hall; intuition eauto using together_step.
  Qed.
End Escape.

Section Reduction.
  Context {L Q : Type} (A : automaton L Q) (Hfinite : finite Q).

  Theorem universal_reduction :
    adam_wins_with_finite_memory A ->
    exists P (U : automaton L P),
      finite P /\ universal U /\ ~ history_deterministic U
      /\ (forall k, wins_token_game k A -> wins_token_game k U)
      /\ (buchi A -> buchi U)
      /\ (semantically_deterministic A -> semantically_deterministic U).
  Proof.
    intros (P & B & HP & Hdeterministic & Hsafety & Hincluded & Hnot)%safety_witness.
    pose proof (with_sink_complete A) as Hcomplete.
    assert (included B (with_sink A)).
    { intros w Hw. now apply (with_sink_equivalent A (initial A)), Hincluded. }
    exists _, (escaping (with_sink A) B). repeat apply conj.
    - auto using finite_option, finite_prod.
    - now apply escaping_universal.
    - intros Hhd. apply Hnot, (simulates_trans _ _ _ (simulates_with_sink A)).
      now apply escaping_hd_simulates.
    - auto using escaping_tokens, with_sink_tokens.
    - auto using escaping_buchi, with_sink_buchi.
    - auto using escaping_sd, with_sink_sd.
  Qed.

  Context (Hdetermined : determined_with_finite_memory A).

  Theorem universal_suffices_for_tokens k :
    (forall P (U : automaton L P),
       finite P -> universal U -> wins_token_game k U -> history_deterministic U) ->
    wins_token_game k A -> history_deterministic A.
  Proof.
    intros Hall Hwins.
    destruct Hdetermined as [|(P & U & ? & ? & Hnot & ? & _)%universal_reduction]; [easy|].
    destruct Hnot. auto.
  Qed.

  Theorem universal_suffices_for_sd_buchi :
    (forall P (U : automaton L P),
       finite P -> buchi U -> semantically_deterministic U -> universal U ->
       wins_token_game 1 U -> history_deterministic U) ->
    buchi A -> semantically_deterministic A -> wins_token_game 1 A -> history_deterministic A.
  Proof.
    intros Hall Hbuchi Hsd Hwins.
    destruct Hdetermined as [|(P & U & ? & ? & Hnot & ? & ? & ?)%universal_reduction]; [easy|].
    destruct Hnot. auto.
  Qed.
End Reduction.
