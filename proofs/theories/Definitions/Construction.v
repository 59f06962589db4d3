(** * The paper's determinisation, as a function on listings

    Each step computes its namesake in Determinisation.v. *)

From Coq Require Import Arith NArith List Bool.
From HistDet Require Import Automata.
From HistDet.Certificate Require Import Listing.
From HistDet.Definitions Require Import Determinisation Fixpoints Decision.
Import ListNotations.

Definition only (keep : edge -> bool) (t : listing) := Listing (start t) (filter keep (edges t)).

(** The targets of [next v] on all letters. *)
Definition targets {V} (alphabet : list N) (next : V -> N -> list (move V)) (v : V) :=
  flat_map (fun a => map target (next v a)) alphabet.

Definition reachable_part (t : listing) :=
  let reached :=
    member state_key (closure state_key (targets (letters t) (moves t)) (states t) [start t]) in
  only (fun e => reached (source e)) t.

(** A state's language is empty if Eve wins against it from the sink. *)
Definition prepare_listing (t : listing) :=
  let allowed := joker_edges buchi_objective t in
  let wins := one_token buchi_objective t allowed in
  reachable_part (only (fun e => negb (wins (None, dest e))) (Listing (start t) allowed)).

(** ** Ranks and rounds *)

Definition coreachable_pairs (t : listing) :=
  let all := states t in
  let alphabet := letters t in
  let next := moves t in
  closure pair_key
    (fun v => flat_map (fun a =>
       list_prod (map target (next (fst v) a)) (map target (next (snd v) a))) alphabet)
    (list_prod all all) (map (fun p => (p, p)) all).

Definition second_of (pairs : list (N * N)) : N -> list N :=
  let find := index (fun v => state_key (fst v)) pairs in fun p => map snd (find (state_key p)).

(** Shrinking [pairs] by this [k + 1] times leaves those of rank above [k]. *)
Definition higher_rank (t : listing) (pairs : list (N * N)) :=
  let next := moves t in
  still_unwon pair_key buchi_objective (letters t) next next (member pair_key pairs).

Definition optimal_ranks (t : listing) : N -> nat :=
  let pairs := coreachable_pairs t in
  let partners := second_of pairs in
  let ranked := map (outside pair_key) (stages (higher_rank t pairs) pairs) in
  fun p => first (fun low => existsb (fun q => low (p, q)) (partners p)) ranked.

Definition is_rejecting (e : edge) := (colour e =? 1)%N.

Definition reduce_listing (rank : N -> nat) (t : listing) :=
  let stays e := negb (is_rejecting e) || (rank (dest e) <=? rank (source e)) in
  let promote e :=
    let c := if rank (dest e) <? rank (source e) then 2%N else colour e in
    Edge (source e) (letter e) c (dest e) in
  Listing (start t) (map promote (filter stays (edges t))).

Definition round_listing (t : listing) := reachable_part (reduce_listing (optimal_ranks t) t).

Definition rejecting (t : listing) := length (filter is_rejecting (edges t)).

(** Rounds go on for as long as they remove or promote a transition. *)
Definition reduced (t : listing) := settle rejecting round_listing (prepare_listing t).

Definition rounds (t : listing) := length (descent rejecting round_listing (prepare_listing t)).

(** ** The product *)

(** Sprint simulation is rank 0.  Guides need it on all pairs, not only coreachable ones. *)
Definition sprinting (t : listing) : N * N -> bool :=
  let pairs := list_prod (states t) (states t) in
  outside pair_key (shrink (higher_rank t pairs) pairs).

(** Priority 0 stands for no move. *)
Definition sprint_choice (next : N -> N -> list (move N)) (sprint : N * N -> bool) p q a :=
  let ahead m r := negb (priority r =? 2) && sprint (target m, target r) in
  match find (fun m => (priority m =? 2) || forallb (ahead m) (next q a)) (next p a) with
  | Some m => m
  | None => Move 0 p
  end.

Definition guide_choice (t : listing) (sprint : N * N -> bool) : N -> N :=
  let all := states t in
  let partners := second_of (coreachable_pairs t) in
  let candidates p :=
    filter (fun g => sprint (p, g) && sprint (g, g)) (closure state_key partners all [p]) in
  let guides := second_of (flat_map (fun p => map (pair p) (candidates p)) all) in
  fun p => hd p (guides p).

(** The pairs that [next] reaches from [origin], numbered from 0. *)
Definition explore alphabet (universe : list (N * N)) next (origin : N * N) :=
  let reached := closure pair_key (targets alphabet next) universe [origin] in
  let number v := N.of_nat (first (fun u => (fst u =? fst v)%N && (snd u =? snd v)%N) reached) in
  Listing (number origin)
    (flat_map (fun v => flat_map (fun a =>
       map (fun m => Edge (number v) a (N.of_nat (priority m)) (number (target m))) (next v a))
       alphabet) reached).

Definition product_moves choose guide (v : N * N) (a : N) :=
  let m := product_move choose guide v a in if priority m =? 0 then [] else [m].

Definition product_listing (t : listing) :=
  let sprint := sprinting t in
  let guide := guide_choice t sprint in
  explore (letters t) (list_prod (states t) (states t))
    (product_moves (sprint_choice (moves t) sprint) guide) (start t, guide (start t)).

Definition determinise (t : listing) := product_listing (reduced t).
