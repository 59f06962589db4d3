(** * The decision procedure is sound and complete *)

From Coq Require Import NArith Lia List FinFun.
From HistDet Require Import Automata Games Strategies Simulation Dominance Characterisation.
From HistDet.Certificate Require Import Listing.
From HistDet.Definitions Require Import Fixpoints Decision.
From HistDet.Determinise Require Import Languages Joker.
From HistDet.Model Require Import Iteration Levels Solver Listings.
Import ListNotations.

(** ** The sink changes nothing for Eve *)

Section Sink.
  Context {L P Q : Type} (A : automaton L P) (B : automaton L Q).

  Definition with_sink : automaton L (option P) := {|
    initial := Some (initial A);
    transition x a c y :=
      match x, y with
      | Some p, Some q => transition A p a c q
      | _, None => c = 1
      | None, Some _ => False
      end
  |}.

  Lemma sink_empty w : ~ language with_sink None w.
  Proof.
    intros (r & Hrun & c & [half Heven] & Hoften & _).
    assert (H : forall i, state_at (from with_sink None) r i = None).
    { induction i as [|i IH]; [easy|]. specialize (Hrun i). unfold legal in Hrun.
      rewrite IH in Hrun. simpl in *. now destruct (target (r i)). }
    destruct (Hoften 0) as (i & _ & Hc). specialize (Hrun i). unfold legal in Hrun.
    rewrite H in Hrun. simpl in Hrun. destruct (target (r i)); [easy|lia].
  Qed.

  Lemma sink_step_ahead p q :
    step_ahead_simulates (from with_sink (Some p)) (from B q)
    <-> step_ahead_simulates (from A p) (from B q).
  Proof.
    split; intros [s Hs].
    - pose (lower (m : move (option P)) :=
        Move (priority m) (match target m with Some x => x | None => p end)).
      exists (fun h a => lower (s h a)). intros w r Heve%Hs. split; [|apply Heve].
      assert (H : forall i, target (play s w r i) = Some (target (lower (play s w r i)))).
      { intros i. destruct (accepting_run_live _ _ _ i Heve) as [v Hv]. simpl.
        destruct (target (play s w r i)); [easy|now destruct (sink_empty v)]. }
      intros i. pose proof (proj1 Heve i) as Hstep. unfold legal in Hstep. rewrite H in Hstep.
      destruct i; [exact Hstep|]. simpl state_at in Hstep. now rewrite H in Hstep.
    - exists (fun h a => Move (priority (s h a)) (Some (target (s h a)))).
      intros w r [Hrun Hparity]%Hs. split; [|exact Hparity]. intros i. specialize (Hrun i).
      now destruct i.
  Qed.

  Lemma sink_step_ahead_empty q :
    step_ahead_simulates (from with_sink None) (from B q) <-> ~ live B q.
  Proof.
    split.
    - intros H [w Hw]. exact (sink_empty w (step_ahead_language _ _ _ _ w H Hw)).
    - intros H. exists (fun _ _ => Move 1 None). intros w r Hr. destruct H. now exists w, r.
  Qed.
End Sink.

Lemma or_sink_spec next A : lists_moves next A -> lists_moves (or_sink next) (with_sink A).
Proof.
  intros Hnext x a [c y]. unfold or_sink. rewrite in_app_iff. simpl. split.
  - intros [H|[[= <- <-]|[]]]; [|now destruct x]. destruct x; [|easy].
    now apply in_map_iff in H as (m & [= <- <-] & H%Hnext).
  - destruct x as [p|], y as [q|]; try (now intros ->; auto); [|easy].
    intros H. left. apply in_map_iff. exists (Move c q). split; [easy|now apply Hnext].
Qed.

Lemma token_key_injective : Injective token_key.
Proof.
  intros [x q] [y q'] [H Hq]%pair_equal_spec. simpl in *. f_equal; [|exact Hq].
  destruct x, y; f_equal; lia.
Qed.

Definition suits goal {L Q} (A : automaton L Q) :=
  goal = buchi_objective /\ buchi A \/ goal = cobuchi_objective /\ cobuchi A.

Section Decides.
  Context goal (t : listing) (Hgoal : suits goal (automaton_of t)).
  Let A := automaton_of t.
  Let part allowed := automaton_of (Listing (start t) allowed).

  Let part_subautomaton allowed : incl allowed (edges t) -> subautomaton (part allowed) A.
  Proof. intros H p a c q. apply H. Qed.

  Let one_token_spec allowed x q :
    incl allowed (edges t) -> In x (None :: map Some (states t)) -> In q (states t) ->
    one_token goal t allowed (x, q) = true
    <-> step_ahead_simulates (from (with_sink (part allowed)) x) (from A q).
  Proof.
    intros Hsub%part_subautomaton Hx Hq. unfold one_token. rewrite (member_In token_key_injective).
    apply winning_spec.
    - exact token_key_injective.
    - apply or_sink_spec, moves_spec.
    - apply moves_spec.
    - apply letters_cover.
    - destruct Hgoal as [[-> H]|[-> H]]; [apply buchi_faithful|apply cobuchi_faithful]; try exact H;
        intros [p|] a c [p'|] Hstep; try (now simpl in Hstep; auto);
          exact (H _ _ _ _ (Hsub _ _ _ _ Hstep)).
    - intros y a. exists 1, None. now destruct y.
    - intros y p a c y' d p' _ Hy' [_ Hp']%states_cover. apply in_prod; [|exact Hp'].
      destruct y' as [r|]; [right|now left]. destruct y; [|easy].
      apply in_map, (states_cover t _ _ _ _ (Hsub _ _ _ _ Hy')).
    - now apply in_prod.
  Qed.

  Lemma one_token_wins allowed p q :
    incl allowed (edges t) -> In p (states t) -> In q (states t) ->
    one_token goal t allowed (Some p, q) = true
    <-> step_ahead_simulates (from (part allowed) p) (from A q).
  Proof. intros. rewrite one_token_spec; auto using sink_step_ahead, in_cons, in_map. Qed.

  Lemma one_token_empty allowed q :
    incl allowed (edges t) -> In q (states t) ->
    one_token goal t allowed (None, q) = true <-> ~ live A q.
  Proof. intros. rewrite one_token_spec; auto using sink_step_ahead_empty, in_eq. Qed.

  Let B := part (joker_edges goal t).

  Lemma joker_edges_incl : incl (joker_edges goal t) (edges t).
  Proof. now intros e [H _]%greatest_sound. Qed.

  Lemma joker_edges_sound p a c p' d q' :
    transition B p a c p' -> transition A p a d q' -> step_ahead_simulates (from B p') (from A q').
  Proof.
    intros [Hp' Hwins]%greatest_sound Hq'. apply one_token_wins.
    - exact joker_edges_incl.
    - apply (states_cover t p a c p' Hp').
    - apply (states_cover t _ _ _ _ Hq').
    - now apply (proj1 (forallb_forall _ _) Hwins (Move d q')), moves_spec.
  Qed.

  Lemma joker_edges_complete kept : self_sufficient A kept -> subautomaton (dominant_part A kept) B.
  Proof.
    intros Hkept p a c q Hstep. set (D := dominant_part A kept) in *.
    apply (greatest_complete _ _
      (fun e => transition D (source e) (letter e) (N.to_nat (colour e)) (dest e)));
      [intros e [H _]; now apply edge_transition| |now cbn [colour]; rewrite Nat2N.id].
    clear p a c q Hstep. intros zone Hzone Hincl e He. cbv zeta.
    apply forallb_forall. intros r Hr%moves_spec.
    apply one_token_wins; [exact Hincl|apply (states_cover t _ _ _ _ (proj1 He))
      |apply (states_cover t _ _ _ _ Hr)|].
    apply (step_ahead_monotone D _ A); [|apply subautomaton_refl|].
    - intros p a c q Hstep. apply Hzone. cbn [colour]. now rewrite Nat2N.id.
    - exact (dominant_part_beats A kept Hkept _ _ _ _ _ _ He Hr).
  Qed.

  Lemma joker_edges_dominant p a c q : transition B p a c q -> dominant A p a q.
  Proof.
    intros Hq d q' Hq'.
    exact (step_ahead_monotone B A A A _ _ (part_subautomaton _ joker_edges_incl)
      (subautomaton_refl A) (joker_edges_sound _ _ _ _ _ _ Hq Hq')).
  Qed.

  Lemma joker_edges_hd p :
    step_ahead_simulates (from B p) (from A p) -> history_deterministic (from A p).
  Proof.
    pose proof (part_subautomaton _ joker_edges_incl) as Hsub.
    apply (self_sufficient_hd A (listing_finitely_many_states t)
      ltac:(destruct Hgoal; tauto) (fun p => step_ahead_simulates (from B p) (from A p))).
    clear p. intros p Hp. pose proof Hp as [s Hs]. exists s. intros w r Heve%Hs.
    apply dominant_part_run; [now apply (subautomaton_run B)| |].
    - intros [|i]; [exact Hp|].
      exact (joker_edges_sound _ _ _ _ _ _ (proj1 Heve i) (Hsub _ _ _ _ (proj1 Heve i))).
    - intros i. exact (joker_edges_dominant _ _ _ _ (proj1 Heve i)).
  Qed.

  Lemma joker_game_decides :
    one_token goal t (joker_edges goal t) (Some (start t), start t) = true
    <-> history_deterministic A.
  Proof.
    rewrite one_token_wins by auto using joker_edges_incl, start_state.
    split; [apply joker_edges_hd|].
    intros H%hd_wins_joker_game%joker_state_initial%joker_states_suffice. revert H.
    apply step_ahead_monotone;
      [apply joker_edges_complete, joker_states_suffice|apply subautomaton_refl].
  Qed.
End Decides.

Theorem decide_correct t :
  buchi (automaton_of t) \/ cobuchi (automaton_of t) ->
  decide t = true <-> history_deterministic (automaton_of t).
Proof.
  intros Hclass. unfold decide. cbv zeta. apply joker_game_decides.
  pose proof (is_buchi_spec t) as H.
  destruct (is_buchi t); [left|right]; intuition easy.
Qed.
