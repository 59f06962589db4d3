(** * Inclusion in a deterministic Büchi automaton *)

From Coq Require Import Arith NArith List FMapPositive Bool Lia Classical.
From HistDet Require Import Automata Runs.
From HistDet.Certificate Require Import Tables Listing Index Measure Emptiness.
Import ListNotations.

(** [rows] has, for a state of the right automaton, states of the left one with ranks. *)
Record ranking := Ranking { left_empty : empty_states; rows : list (N * list (N * N)) }.

Definition rank_of (ranks : table (table N)) p d :=
  match get ranks d with Some row => get row p | None => None end.

Definition check_edge right ranks d k (e : edge) :=
  match successors right d (letter e) with
  | [] => false
  | answer :: _ =>
      match rank_of ranks (dest e) (dest answer) with
      | None => false
      | Some k' => (colour answer =? 2) || if N.even (colour e) then k' <? k else k' <=? k
      end
  end%N.

Definition check_ranking (left right : listing) (evidence : ranking) :=
  let left_index := index_of (prune left (left_empty evidence)) in
  let right_index := index_of right in
  let ranks := PositiveMap.map table_of (table_of (rows evidence)) in
  check_empty left (left_empty evidence)
  && (if rank_of ranks (start left) (start right) then true else false)
  && forallb (fun row =>
       forallb (fun pair =>
         forallb (check_edge right_index ranks (fst row) (snd pair)) (outgoing left_index (fst pair)))
       (snd row)) (rows evidence).

(** The resolver that always takes the first transition. *)
Definition first_move t d a := move_of (hd (Edge 0 0 0 0) (successors (index_of t) d a)).

Fixpoint state_after t (h : list N) :=
  match h with [] => start t | a :: earlier => target (first_move t (state_after t earlier) a) end.

Definition follow t : resolver N N := fun h => first_move t (state_after t h).

Lemma follow_unfold t w i :
  let r := resolve (follow t) w in r i = first_move t (state_at (automaton_of t) r i) (w i).
Proof. now destruct i. Qed.

Theorem ranking_sound left right evidence w :
  check_ranking left right evidence = true -> buchi (automaton_of right) ->
  accepts (automaton_of left) w -> accepting_run (automaton_of right) w (resolve (follow right) w).
Proof.
  unfold check_ranking. set (ranks := PositiveMap.map _ _). set (pruned := prune _ _).
  intros [[Hempty Hstart]%andb_prop Hrows]%andb_prop Hbuchi [r Hr].
  apply (prune_runs _ _ Hempty) in Hr as [Hrun Hparity]. fold pruned in Hrun.
  set (s := resolve (follow right) w).
  pose (found i := rank_of ranks (state_at (automaton_of pruned) r i) (state_at (automaton_of right) s i)).
  pose (k i := match found i with Some x => x | None => 0%N end).
  assert (Hstep : forall i, found i = Some (k i) ->
    found (S i) = Some (k (S i)) /\ legal (automaton_of right) w s i
    /\ (priority (s i) <> 2 ->
        (k (S i) <= k i)%N /\ (Nat.Even (priority (r i)) -> (k (S i) < k i)%N))).
  { intros i. generalize (k i). intros own. unfold found, rank_of at 1, ranks at 1. rewrite get_map.
    destruct (get _ _) as [row|] eqn:Hrow; [|easy]. intros Hpair%table_of_In.
    apply table_of_In, (forallb_In _ _ _ Hrows) in Hrow. apply (forallb_In _ _ _ Hrow) in Hpair.
    eapply forallb_In in Hpair; [|apply outgoing_In; split; [apply (Hrun i)|easy]].
    unfold check_edge in Hpair. cbn [fst snd letter dest colour] in Hpair.
    pose proof (follow_unfold right w i) as Hs. cbv zeta in Hs. fold s in Hs. unfold first_move in Hs.
    pose proof (successors_In right (state_at (automaton_of right) s i) (w i)) as Hin.
    destruct (successors _ _ _) as [|[d a c e] rest]; [easy|].
    destruct (proj1 (Hin _) (or_introl eq_refl)) as (Hedge & Hd & Ha). simpl in Hd, Ha. subst d a.
    unfold k, found, legal. cbn [state_at]. rewrite Hs. cbn [hd move_of target priority dest colour] in *.
    destruct (rank_of ranks (target (r i)) e) as [next|]; [|easy]. split; [easy|]. split; [now apply edge_transition|].
    intros Hrejecting. apply orb_prop in Hpair as [Htwo%N.eqb_eq|Hrank]; [lia|].
    destruct (N.even _) eqn:Heven; [apply N.ltb_lt in Hrank; lia|apply N.leb_le in Hrank].
    split; [easy|]. intros [half Hhalf]. rewrite (proj2 (N.even_spec _)) in Heven; [easy|].
    exists (N.of_nat half). lia. }
  assert (Hranked : forall i, found i = Some (k i)).
  { induction i; [|now apply Hstep]. unfold k, found. simpl. now destruct (rank_of _ _ _). }
  pose proof (fun i => proj2 (Hstep i (Hranked i))) as Hround.
  apply buchi_accepting_run; [easy|]. split; [intros i; apply Hround|].
  apply NNPP. intros [n Hrejecting]%not_infinitely_often.
  destruct (settles k n) as (m & Hnm & Hsettled); [intros i Hi; now apply Hround, Hrejecting|].
  destruct Hparity as (c & Heven & Hoften & _). destruct (Hoften m) as (i & Hi & <-).
  apply Hround in Heven; [|apply Hrejecting; lia]. specialize (Hsettled i Hi). lia.
Qed.

Corollary ranking_includes left right evidence :
  check_ranking left right evidence = true -> buchi (automaton_of right) ->
  included (automaton_of left) (automaton_of right).
Proof. intros H Hbuchi w Hw. eexists. now apply (ranking_sound left right evidence). Qed.
