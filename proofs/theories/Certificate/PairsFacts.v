(** * The checkers of strategies on pairs are sound *)

From Coq Require Import Arith NArith List FMapPositive Bool Lia ClassicalEpsilon.
From HistDet Require Import Automata Games Runs Strategies Simulation Characterisation.
From HistDet.Certificate Require Import Tables Listing Index Measure Emptiness Ranking Pairs.
From HistDet.Certificate Require Eve.
Import ListNotations.

Section Evidence.
  Variable evidence : pairing.
  Let measures := measures_of evidence.

  Lemma measure_of_In p q m :
    measure_of measures p q = Some m -> exists row, In (p, row) (pairs evidence) /\ In (q, m) row.
  Proof.
    unfold measure_of, measures, measures_of. rewrite get_map.
    destruct (get _ p) as [row|] eqn:Hrow; [|easy]. intros ?%table_of_In. eauto using table_of_In.
  Qed.

  Lemma all_pairs_at f p q m : all_pairs evidence f = true -> measure_of measures p q = Some m -> f p q m = true.
  Proof.
    intros H (row & Hrow%(forallb_In _ _ _ H) & Hpair)%measure_of_In. apply (forallb_In _ _ _ Hrow Hpair).
  Qed.

  (** From round [n] on, Eve goes from [p i] by [own i], and Adam from [q i] by [other i]. *)
  Lemma keeps_parity (p q : word N) (own other : word edge) n :
    (forall i, n <= i -> p (S i) = dest (own i) /\ q (S i) = dest (other i)) ->
    (forall i m, n <= i -> measure_of measures (p i) (q i) = Some m -> keeps measures m (own i) (other i) = true) ->
    is_pair measures (p n) (q n) = true ->
    (forall i, n <= i -> exists m, measure_of measures (p i) (q i) = Some m)
    /\ (parity (fun i => N.to_nat (colour (other i))) -> parity (fun i => N.to_nat (colour (own i)))).
  Proof.
    intros Hnext Hkeeps Hfirst. pose (m i := match measure_of measures (p i) (q i) with Some x => x | None => [] end).
    assert (Hstep : forall i, n <= i -> measure_of measures (p i) (q i) = Some (m i) ->
      measure_of measures (p (S i)) (q (S i)) = Some (m (S i))
      /\ Eve.keeps_up (colour (own i)) (colour (other i)) (m i) (m (S i)) = true).
    { intros i Hi H%Hkeeps; [|easy]. unfold keeps in H. unfold m at 1 3. destruct (Hnext i Hi) as [-> ->].
      now destruct (measure_of measures (dest (own i)) _). }
    assert (Hpairs : forall i, n <= i -> measure_of measures (p i) (q i) = Some (m i)).
    { induction 1; [|now apply Hstep]. unfold is_pair in Hfirst. unfold m. now destruct (measure_of _ (p n) _). }
    split; [eauto|]. intros Hparity.
    destruct (progress eve_keeps_up (fun i k => if (k =? 0)%N then colour (own i) else colour (other i))
      (flat_map (fun row => map snd (snd row)) (pairs evidence)) m n) as (k & top & Hwanted & Htop).
    { intros i Hi. split; [|apply Hstep; auto]. destruct (measure_of_In _ _ _ (Hpairs i Hi)) as (row & ? & Hin).
      apply in_flat_map. exists (p i, row). split; [easy|apply (in_map snd _ _ Hin)]. }
    unfold eve_keeps_up in Hwanted. destruct (k =? 0)%N.
    - apply (highest_parity _ _ _ 0 Htop); [lia|easy].
    - apply (highest_parity _ _ _ 0 Htop) in Hparity; [|lia]. now rewrite Hparity in Hwanted.
  Qed.
End Evidence.

Definition edge_of p a (m : move N) := Edge p a (N.of_nat (priority m)) (target m).

Lemma successor_transition t p a e :
  In e (successors (index_of t) p a) -> transition (automaton_of t) p a (priority (move_of e)) (target (move_of e)).
Proof. intros (Hin & <- & <-)%successors_In. apply edge_transition. now destruct e. Qed.

Lemma parity_edges (p w : word N) (r : run N) :
  parity (fun i => priority (r i)) -> parity (fun i => N.to_nat (colour (edge_of (p i) (w i) (r i)))).
Proof. apply (parity_tail _ _ 0 0). intros i. simpl. lia. Qed.

(** ** Simulation *)

Theorem simulation_sound eve adam evidence :
  check_simulation eve adam evidence = true -> simulates (automaton_of eve) (automaton_of adam).
Proof.
  unfold check_simulation. set (measures := measures_of _). set (pruned := prune _ _).
  intros [[Hempty Hstart]%andb_prop Hall]%andb_prop.
  pose (answer p q (x : N * move N) := epsilon (inhabits (Edge 0 0 0 0)) (fun own =>
    In own (successors (index_of eve) p (fst x))
    /\ forall m, measure_of measures p q = Some m -> keeps measures m own (edge_of q (fst x) (snd x)) = true)).
  pose (adam_after (h : list (N * move N)) := match h with [] => start adam | x :: _ => target (snd x) end).
  pose (eve_after := fix after h :=
    match h with [] => start eve | x :: earlier => dest (answer (after earlier) (adam_after earlier) x) end).
  exists (fun h x => move_of (answer (eve_after h) (adam_after h) x)).
  intros w r [Hrun Hparity]%(prune_runs _ _ Hempty). fold pruned in Hrun.
  pose (p i := eve_after (history (zip w r) i)). pose (q i := adam_after (history (zip w r) i)).
  pose (own i := answer (p i) (q i) (zip w r i)). pose (other i := edge_of (q i) (w i) (r i)).
  assert (Hanswer : forall i m, measure_of measures (p i) (q i) = Some m ->
    In (own i) (successors (index_of eve) (p i) (w i))
    /\ forall m, measure_of measures (p i) (q i) = Some m -> keeps measures m (own i) (other i) = true).
  { intros i m Hm. unfold own, answer. apply epsilon_spec.
    pose proof (all_pairs_at _ _ _ _ _ Hall Hm) as H. apply (forallb_In _ _ (other i)) in H.
    - apply existsb_exists in H as (e & ? & ?). exists e. split; [easy|]. rewrite Hm. now intros ? [= <-].
    - apply outgoing_In. split; [|easy]. specialize (Hrun i). now destruct i. }
  destruct (keeps_parity evidence p q own other 0) as [Hpairs Hkeeps]; try easy.
  { intros i m _ Hm. now apply (Hanswer i m). }
  split; [|now apply Hkeeps, parity_edges].
  intros i. destruct (Hpairs i) as [m [H%successor_transition _]%Hanswer]; [lia|]. now destruct i.
Qed.

Lemma likeness_sound t evidence :
  check_likeness t evidence = true ->
  let A := automaton_of t in let B := automaton_of (twin evidence) in
  equivalent B A /\ (history_deterministic B <-> history_deterministic A).
Proof.
  intros [Hcovers%simulation_sound Hwithin%simulation_sound]%andb_prop.
  pose proof (simulates_included _ _ Hcovers). pose proof (simulates_included _ _ Hwithin).
  split; [now split; auto|]. split; now apply simulates_hd.
Qed.

(** ** The Joker game *)

Lemma letters_of_In t p a e :
  In e (successors (index_of t) p a) -> In a (entries (letters_of (index_of t)) p).
Proof.
  unfold successors, letters_of, entries. generalize (by_letter (index_of t)). intros rows. rewrite get_map.
  unfold table in *. destruct (get rows p) as [row|]; [|easy].
  destruct (get row a) as [found|] eqn:Hrow; [intros _|easy]. apply filter_map_In.
  exists (N.succ_pos a, found). split; [now apply PositiveMap.elements_correct|].
  simpl. now rewrite N.pos_pred_succ.
Qed.

Lemma good_In t measures p a own :
  In own (successors (index_of (good t measures)) p a) ->
  In own (successors (index_of t) p a)
  /\ forall other, In other (successors (index_of t) p a) -> is_pair measures (dest own) (dest other) = true.
Proof.
  intros ((e & Hin & H)%filter_map_In & <- & <-)%successors_In.
  destruct (forallb _ _) eqn:Hall; [injection H as ->|easy].
  split; [now apply successors_In|]. intros other. apply (forallb_In _ _ _ Hall).
Qed.

Theorem joker_moves_sound t evidence : check_joker_moves t evidence = true -> wins_joker_game (automaton_of t).
Proof.
  unfold check_joker_moves. set (measures := measures_of _). set (eves := index_of (good _ _)).
  intros [Hstart Hall]%andb_prop. set (A := automaton_of t).
  pose (fits p q a own := In own (successors eves p a) /\ forall m other,
    measure_of measures p q = Some m -> In other (successors (index_of t) q a) -> keeps measures m own other = true).
  pose (answer p q a := epsilon (inhabits (Edge 0 0 0 0)) (fits p q a)).
  assert (Hfits : forall p q a e,
    is_pair measures p q = true -> In e (successors (index_of t) q a) -> fits p q a (answer p q a)).
  { intros p q a e Hpair Ha%letters_of_In. unfold answer. apply epsilon_spec. unfold is_pair in Hpair. unfold fits.
    destruct (measure_of measures p q) as [m|] eqn:Hm; [|easy].
    apply (forallb_In _ _ _ (all_pairs_at _ _ _ _ _ Hall Hm)), existsb_exists in Ha as (own & ? & Hown).
    exists own. split; [easy|]. intros ? other [= <-]. apply (forallb_In _ _ _ Hown). }
  (* Where Adam's token is of no help, Eve plays as if it stood on hers. *)
  assert (Hgood : forall p q a e,
    is_pair measures p p = true -> In e (successors (index_of t) p a) -> In (answer p q a) (successors eves p a)).
  { intros p q a e Hpair He. enough (H : fits p q a (answer p q a)) by apply H.
    destruct (classic (is_pair measures p q = true /\ exists e, In e (successors (index_of t) q a)))
      as [(? & ? & ?)|Hno]; [eauto|].
    unfold answer at 1. apply epsilon_spec. exists (answer p p a). split; [now apply (Hfits p p a e)|].
    intros m other Hm ?. destruct Hno. unfold is_pair. rewrite Hm. eauto. }
  pose (adam_after (h : list (N * (bool * move N))) := match h with [] => start t | x :: _ => target (snd (snd x)) end).
  pose (eve_after := fix after (h : list (N * (bool * move N))) :=
    match h with [] => start t | x :: earlier => dest (answer (after earlier) (adam_after earlier) (fst x)) end).
  exists (fun h a => move_of (answer (eve_after h) (adam_after h) a)).
  intros w joker r n eve _ Hbefore [Hrun Hparity].
  pose (p i := eve_after (history (zip w (zip joker r)) i)). pose (q i := adam_after (history (zip w (zip joker r)) i)).
  pose (own i := answer (p i) (q i) (w i)). pose (other i := edge_of (q i) (w i) (r i)).
  assert (Hp : forall i, state_at A eve i = p i) by now intros [].
  assert (Hlisted : forall s a m,
    transition A s a (priority m) (target m) -> In (edge_of s a m) (successors (index_of t) s a))
    by (intros; now apply successors_In).
  assert (Hdiagonal : forall i, i <= n -> is_pair measures (p i) (p i) = true).
  { induction i as [|i IH]; intros Hi; [easy|]. pose proof (Hlisted _ _ _ (Hbefore i Hi)) as H. rewrite Hp in H.
    apply (Hgood _ (q i)), good_In in H as [H Hjokers]; [apply (Hjokers _ H)|apply IH; lia]. }
  pose proof (Hlisted _ _ _ (Hrun 0)) as Hjoker. unfold suffix in Hjoker. cbn [state_at from initial] in Hjoker.
  rewrite Hp, Nat.add_0_r in Hjoker.
  destruct (good_In _ _ _ _ _ (Hgood _ (q n) _ _ (Hdiagonal n (le_n n)) Hjoker)) as [Hlast Hjokers].
  assert (Hanswer : forall i m, S n <= i -> measure_of measures (p i) (q i) = Some m ->
    In (own i) (successors eves (p i) (w i)) /\ keeps measures m (own i) (other i) = true).
  { intros i m Hi Hm. assert (Hother : In (other i) (successors (index_of t) (q i) (w i))).
    { apply Hlisted. specialize (Hrun (S (i - S n))). unfold legal, suffix in Hrun. cbn [state_at] in Hrun.
      destruct i as [|i]; [lia|]. rewrite Nat.add_succ_r in Hrun. now replace (n + (S i - S n)) with i in Hrun by lia. }
    destruct (Hfits (p i) (q i) (w i) (other i)); auto. unfold is_pair. now rewrite Hm. }
  destruct (keeps_parity evidence p q own other (S n)) as [Hpairs Hkeeps];
    [easy|apply Hanswer|apply (Hjokers _ Hjoker)|].
  split; [|apply Hkeeps, parity_edges; now apply (parity_tail _ _ 0 n) with (2 := Hparity)].
  intros i. destruct (lt_eq_lt_dec i n) as [[Hi| ->]|Hi]; [now apply Hbefore| |];
    unfold legal; rewrite Hp; apply successor_transition; [exact Hlast|].
  destruct (Hpairs i Hi) as [m [[H _]%good_In _]%Hanswer]; easy.
Qed.

(** ** Classes of automata *)

Lemma has_colours_sound low t p a c q :
  has_colours low t = true -> transition (automaton_of t) p a c q -> c = N.to_nat low \/ c = S (N.to_nat low).
Proof. intros H [Hc%N.eqb_eq|Hc%N.eqb_eq]%(forallb_In _ _ _ H)%orb_prop; simpl in Hc; lia. Qed.

Lemma buchi_or_cobuchi_sound t : buchi_or_cobuchi t = true -> buchi (automaton_of t) \/ cobuchi (automaton_of t).
Proof. intros [H|H]%orb_prop; [left|right]; intros p a c q; apply (has_colours_sound _ _ _ _ _ _ H). Qed.

Lemma is_deterministic_sound t : is_deterministic t = true -> deterministic (automaton_of t).
Proof.
  intros H p a c q c' q' Hone%(forallb_In _ _ _ H) Hother%(forallb_In _ _ _ H). cbn [source letter colour dest] in *.
  destruct (successors _ p a); [easy|]. rewrite andb_true_iff, !N.eqb_eq in *. lia.
Qed.

Lemma deterministic_listing_hd t : deterministic (automaton_of t) -> history_deterministic (automaton_of t).
Proof.
  intros Hdeterministic. exists (follow t). intros w (r & Hrun & Hparity).
  enough (Hsame : resolve (follow t) w = r) by now rewrite Hsame.
  assert (Hstep : forall i, first_move t (state_at (automaton_of t) r i) (w i) = r i).
  { intros i. specialize (Hrun i). unfold first_move, legal in *. set (p := state_at _ r i) in *.
    assert (Hin : In (edge_of p (w i) (r i)) (successors (index_of t) p (w i))) by now apply successors_In.
    pose proof (successor_transition t p (w i)) as H. destruct (successors _ _ _) as [|e rest]; [easy|].
    destruct (Hdeterministic _ _ _ _ _ _ Hrun (H e (or_introl eq_refl))). simpl. destruct (r i), (move_of e).
    simpl in *. congruence. }
  apply FunctionalExtensionality.functional_extensionality. intros i.
  induction i as [|i IH]; rewrite (follow_unfold t w); [apply (Hstep 0)|].
  cbn [state_at]. rewrite IH. apply (Hstep (S i)).
Qed.

Theorem joker_sound t evidence : check_joker t evidence = true -> history_deterministic (automaton_of t).
Proof.
  intros [[Hclass%buchi_or_cobuchi_sound Hempty]%andb_prop Hwins%joker_moves_sound]%andb_prop.
  apply hd_iff_joker in Hwins; [|apply listing_finitely_many_states|].
  - destruct Hwins as [s Hs]. exists s. intros w Hw. now apply (prune_runs _ _ Hempty), Hs, prune_accepts.
  - destruct Hclass as [Hlow|Hlow]; [left|right]; intros p a c q [Hin _]%prune_In; apply (Hlow _ _ _ _ Hin).
Qed.
