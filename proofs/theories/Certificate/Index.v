(** * Looking up the transitions of a listing, and the moves of a token *)

From Coq Require Import NArith List FMapPositive Bool Lia Classical.
From HistDet Require Import Automata.
From HistDet.Certificate Require Import Tables Listing.
Import ListNotations.
Local Open Scope N_scope.

Record index := { by_source : table (list edge); by_letter : table (table (list edge)) }.

Definition index_of (t : listing) :=
  let outgoing := group source (edges t) in
  {| by_source := outgoing; by_letter := PositiveMap.map (group letter) outgoing |}.

Definition outgoing ix p := entries (by_source ix) p.

Definition successors ix p a :=
  match get (by_letter ix) p with Some row => entries row a | None => [] end.

Lemma outgoing_In t p e : In e (outgoing (index_of t) p) <-> In e (edges t) /\ source e = p.
Proof. apply group_In. Qed.

Lemma successors_In t p a e :
  In e (successors (index_of t) p a) <-> In e (edges t) /\ source e = p /\ letter e = a.
Proof.
  rewrite <- and_assoc, <- outgoing_In. unfold successors, outgoing. simpl.
  rewrite get_map. unfold entries at 2. destruct (get _ p); simpl; [apply group_In|tauto].
Qed.

Definition has ix p a c q := existsb (fun e => (dest e =? q) && (colour e =? c)) (successors ix p a).

Lemma has_In t p a c q : has (index_of t) p a c q = true -> In (Edge p a c q) (edges t).
Proof.
  intros ([] & (Hin & <- & <-)%successors_In & [<-%N.eqb_eq <-%N.eqb_eq]%andb_prop)%existsb_exists.
  exact Hin.
Qed.

Definition move_of (e : edge) := Move (N.to_nat (colour e)) (dest e).

Lemma edge_transition t p a c q :
  In (Edge p a c q) (edges t) -> transition (automaton_of t) p a (N.to_nat c) q.
Proof. simpl. now rewrite N2Nat.id. Qed.

(** ** Tokens: a state, or [None] in the rejecting sink *)

Definition same (x y : option N) :=
  match x, y with Some p, Some q => p =? q | None, None => true | _, _ => false end.

Lemma same_eq x y : same x y = true -> x = y.
Proof. destruct x, y; try easy. now intros ->%N.eqb_eq. Qed.

(** A token takes a transition, or falls into the sink. *)
Definition steps t (x : option N) a c (y : option N) :=
  match y with
  | Some q => exists p, x = Some p /\ In (Edge p a c q) (edges t)
  | None => c = 1
  end.

Definition may_move ix (x : option N) a c (y : option N) :=
  match y, x with
  | None, _ => c =? 1
  | Some q, Some p => has ix p a c q
  | Some _, None => false
  end.

Lemma may_move_steps t x a c y : may_move (index_of t) x a c y = true -> steps t x a c y.
Proof. destruct x, y; simpl; eauto using has_In; try apply N.eqb_eq. easy. Qed.

(** The moves that a strategy must expect: the transitions, or else the fall. *)
Definition moves ix (x : option N) a : list (N * option N) :=
  match match x with Some p => successors ix p a | None => [] end with
  | [] => [(1, None)]
  | found => filter_map (fun e => Some (colour e, Some (dest e))) found
  end.

(** If [m] is a transition from [x], it has priority [c] and leads to [y]. *)
Definition tracks t (x : option N) a (m : move N) c y :=
  forall p, x = Some p -> transition (automaton_of t) p a (priority m) (target m) ->
    c = N.of_nat (priority m) /\ y = Some (target m).

(** An opponent whose move is illegal is taken to have made a listed one. *)
Lemma moves_cover t x a m :
  exists c y, In (c, y) (moves (index_of t) x a) /\ steps t x a c y /\ tracks t x a m c y.
Proof.
  unfold moves, tracks. destruct x as [p|]; [|exists 1, None; now split; [left|]].
  pose proof (successors_In t p a) as Hfound. pose (wanted := Edge p a (N.of_nat (priority m)) (target m)).
  destruct (successors _ p a) as [|first rest].
  - exists 1, None. split; [now left|]. split; [easy|]. intros ? [= <-] Hm.
    now destruct (proj2 (Hfound wanted)).
  - assert (He : exists e, In e (first :: rest) /\ (In wanted (edges t) -> e = wanted)).
    { destruct (classic (In wanted (edges t))); [exists wanted|exists first].
      - now rewrite Hfound.
      - now split; [left|]. }
    destruct He as (e & Hin & He). exists (colour e), (Some (dest e)). split; [|split].
    + apply filter_map_In. eauto.
    + apply Hfound in Hin as (Hin & <- & <-). exists (source e). now destruct e.
    + intros ? [= <-] Hm. now rewrite (He Hm).
Qed.
