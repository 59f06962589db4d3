(** * Eve's strategies in the 2-token game *)

From Coq Require Import Arith NArith List Bool Lia ClassicalEpsilon.
From HistDet Require Import Automata Games.
From HistDet.Certificate Require Import Tables Listing Index Measure.
Import ListNotations.

(** Eve's transition, and a position for each move of Adam's first token and each of his second. *)
Record answer := Answer { taken : N; reached : N; next : list (list N) }.

(** [answers] goes by letter. *)
Record position := Position {
  eve : N;
  first : option N;
  second : option N;
  first_measure : measure;
  second_measure : measure;
  answers : list (N * answer)
}.

Definition keeps_up (eves adams : N) := descends eve_keeps_up (fun j => if (j =? 0)%N then eves else adams).

Definition check_answer ix (all : table position) here a x :=
  let seconds := moves ix (second here) a in
  has ix (eve here) a (taken x) (reached x)
  && all2 (fun one => all2 (fun two id =>
       match get all id with
       | None => false
       | Some there =>
           (eve there =? reached x)%N && same (first there) (snd one) && same (second there) (snd two)
           && keeps_up (taken x) (fst one) (first_measure here) (first_measure there)
           && keeps_up (taken x) (fst two) (second_measure here) (second_measure there)
       end) seconds) (moves ix (first here) a) (next x).

Definition answered ix (known : table answer) (x : option N) :=
  match x with
  | Some p => forallb (fun e => if get known (letter e) then true else false) (outgoing ix p)
  | None => true
  end.

Definition check_position ix all here :=
  let known := table_of (answers here) in
  answered ix known (first here) && answered ix known (second here)
  && forallb (fun ax => check_answer ix all here (fst ax) (snd ax)) (answers here).

Definition check_eve (t : listing) (positions : list position) :=
  let ix := index_of t in
  let all := array positions in
  match positions with
  | [] => false
  | here :: _ =>
      forallb (same (Some (start t))) [Some (eve here); first here; second here]
      && forallb (check_position ix all) positions
  end.

(** ** Soundness *)

Definition token_at (j : nat) here := match j with 0 => first here | _ => second here end.
Definition measure_at (j : nat) here := match j with 0 => first_measure here | _ => second_measure here end.

Definition eves_move here a :=
  match get (table_of (answers here)) a with
  | Some x => Move (N.to_nat (taken x)) (reached x)
  | None => Move 0 0%N
  end.

Section Strategy.
  Variables (t : listing) (positions : list position).
  Hypothesis checked : forallb (check_position (index_of t) (array positions)) positions = true.

  (** Adam's token [j] stands where [here] says, and its move in [ms] is a transition. *)
  Definition moving here a (ms : list (move N)) j :=
    let m := nth j ms (Move 0 0%N) in
    j < 2 /\ exists p, token_at j here = Some p /\ transition (automaton_of t) p a (priority m) (target m).

  Definition round here a ms there :=
    let own := eves_move here a in
    In there positions
    /\ transition (automaton_of t) (eve here) a (priority own) (target own)
    /\ eve there = target own
    /\ forall j, moving here a ms j ->
         let m := nth j ms (Move 0 0%N) in
         token_at j there = Some (target m)
         /\ keeps_up (N.of_nat (priority own)) (N.of_nat (priority m))
              (measure_at j here) (measure_at j there) = true.

  Lemma round_exists here a ms j :
    In here positions -> moving here a ms j -> exists there, round here a ms there.
  Proof.
    intros [[Hfirst Hsecond]%andb_prop Hanswers]%(forallb_In _ _ _ checked)%andb_prop (_ & p & Hp & Hedge).
    assert (Hknown : answered (index_of t) (table_of (answers here)) (token_at j here) = true)
      by now destruct j.
    rewrite Hp in Hknown. eapply forallb_In in Hknown; [|apply outgoing_In; now split; [apply Hedge|]].
    unfold round, eves_move. cbn [letter] in Hknown. destruct (get _ a) as [x|] eqn:Hx; [|easy].
    apply table_of_In, (forallb_In _ _ _ Hanswers), andb_prop in Hx as [Hown%has_In Hnext].
    destruct (moves_cover t (first here) a (nth 0 ms (Move 0 0%N))) as (c1 & y1 & Hin1 & _ & Hone).
    destruct (moves_cover t (second here) a (nth 1 ms (Move 0 0%N))) as (c2 & y2 & Hin2 & _ & Htwo).
    destruct (all2_In _ _ _ _ Hnext Hin1) as [row Hrow]. destruct (all2_In _ _ _ _ Hrow Hin2) as [id Hid].
    destruct (get _ id) as [there|] eqn:Hthere; [apply array_In in Hthere|easy].
    rewrite !andb_true_iff in Hid. destruct Hid as ((((Heve%N.eqb_eq & Hy1%same_eq) & Hy2%same_eq) & ?) & ?).
    exists there. cbn [priority target fst snd] in *. rewrite N2Nat.id.
    do 3 (split; [auto using edge_transition|]).
    intros [|[|k]] (Hk & q & Hq & Hmove); [| |lia].
    - now destruct (Hone q Hq Hmove) as [<- <-].
    - now destruct (Htwo q Hq Hmove) as [<- <-].
  Qed.

  Fixpoint position_after (here : position) (h : list (N * list (move N))) :=
    match h with
    | [] => here
    | (a, ms) :: earlier => epsilon (inhabits here) (round (position_after here earlier) a ms)
    end.

  Lemma strategy_wins here :
    In here positions -> eve here = start t -> (forall j, token_at j here = Some (start t)) ->
    wins_token_game 2 (automaton_of t).
  Proof.
    intros Hin Heve Htokens. exists (fun h => eves_move (position_after here h)).
    intros w r (j & Hj & Hrun & Hparity). set (ms := fun i => map _ (seq 0 2)). set (own := play _ w ms).
    pose (at_ i := position_after here (history (zip w ms) i)).
    assert (Hnth : forall i, nth j (ms i) (Move 0 0%N) = r j i).
    { intros i. destruct j as [|[|]]; easy || lia. }
    pose (invariant i := In (at_ i) positions
      /\ eve (at_ i) = state_at (automaton_of t) own i
      /\ token_at j (at_ i) = Some (state_at (automaton_of t) (r j) i)).
    assert (Hstep : forall i, invariant i ->
      invariant (S i) /\ legal (automaton_of t) w own i
      /\ keeps_up (N.of_nat (priority (own i))) (N.of_nat (priority (r j i)))
           (measure_at j (at_ i)) (measure_at j (at_ (S i))) = true).
    { intros i (Hlisted & Hown & Htoken).
      assert (Hmoving : moving (at_ i) (w i) (ms i) j).
      { split; [easy|]. rewrite Hnth. eexists. split; [exact Htoken|apply Hrun]. }
      destruct (epsilon_spec (inhabits here) _ (round_exists _ _ _ _ Hlisted Hmoving))
        as (? & Hlegal & ? & Hadam).
      apply Hadam in Hmoving as [Htoken' Hmeasure]. rewrite Hnth in *. rewrite Hown in Hlegal.
      repeat split; assumption. }
    assert (Hinvariant : forall i, invariant i).
    { induction i; [now repeat split; try apply Htokens|now apply Hstep]. }
    split; [intros i; apply Hstep, Hinvariant|].
    destruct (progress eve_keeps_up
      (fun i k => if (k =? 0)%N then N.of_nat (priority (own i)) else N.of_nat (priority (r j i)))
      (map (measure_at j) positions) (fun i => measure_at j (at_ i)) 0) as (k & top & Hwanted & Htop).
    { intros i _. split; [apply in_map, Hinvariant|apply Hstep, Hinvariant]. }
    unfold eve_keeps_up in Hwanted. destruct (k =? 0)%N.
    - now apply (highest_parity _ _ _ 0 Htop).
    - apply (highest_parity _ _ _ 0 Htop) in Hparity; [|easy]. now rewrite Hparity in Hwanted.
  Qed.
End Strategy.

Theorem eve_sound t positions : check_eve t positions = true -> wins_token_game 2 (automaton_of t).
Proof.
  destruct positions as [|here rest]; [easy|]. intros [Hstart Hall]%andb_prop.
  pose proof (fun x Hx => eq_sym (same_eq _ _ (forallb_In _ _ x Hstart Hx))) as Hfirst.
  apply (strategy_wins t _ Hall here); [now left| |intros [|j]; apply Hfirst; simpl; auto].
  now injection (Hfirst _ (or_introl eq_refl)).
Qed.
