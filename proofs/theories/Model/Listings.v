(** * The states, letters and moves of a listing *)

From Coq Require Import NArith List.
From HistDet Require Import Automata.
From HistDet.Certificate Require Import Listing.
From HistDet.Definitions Require Import Fixpoints Decision.
From HistDet.Model Require Import Iteration Solver.
Import ListNotations.

Lemma edge_transition t e :
  In e (edges t)
  <-> transition (automaton_of t) (source e) (letter e) (N.to_nat (colour e)) (dest e).
Proof. simpl. rewrite N2Nat.id. now destruct e. Qed.

Lemma states_In t p :
  In p (states t) <->
  p = start t
  \/ exists q a c, transition (automaton_of t) p a c q \/ transition (automaton_of t) q a c p.
Proof.
  unfold states. rewrite nodup_In. cbn [In]. rewrite in_flat_map. split.
  - intros [<-|(e & He%edge_transition & [<-|[<-|[]]])]; eauto 6.
  - intros [->|(q & a & c & [H|H])]; [now left|right..]; eexists; (split; [exact H|]); simpl; auto.
Qed.

Lemma start_state t : In (start t) (states t).
Proof. apply states_In. now left. Qed.

Lemma states_distinct t : NoDup (states t).
Proof. apply NoDup_nodup. Qed.

Lemma states_cover t : states_among (states t) (automaton_of t).
Proof. intros p a c q H. split; apply states_In; eauto 6. Qed.

Lemma states_incl t all :
  In (start t) all -> states_among all (automaton_of t) -> incl (states t) all.
Proof. now intros Hstart Hall p [->|(q & a & c & [H%Hall|H%Hall])]%states_In. Qed.

Lemma letters_cover t p a c q : transition (automaton_of t) p a c q -> In a (letters t).
Proof. intros H. apply nodup_In. exact (in_map letter _ _ H). Qed.

Lemma moves_spec t : lists_moves (moves t) (automaton_of t).
Proof.
  intros p a m. unfold moves. rewrite in_map_iff. split.
  - now intros (e & <- & [He%edge_transition [= <- <-]]%index_In).
  - intros H. eexists. split; [|apply index_In; split; [exact H|easy]].
    unfold move_of. simpl. rewrite Nat2N.id. now destruct m.
Qed.

Lemma targets_In t p a q :
  In q (map target (moves t p a)) <-> exists c, transition (automaton_of t) p a c q.
Proof.
  rewrite in_map_iff. split.
  - intros (m & <- & H%moves_spec). eauto.
  - intros [c H]. exists (Move c q). split; [easy|now apply moves_spec].
Qed.

Lemma is_buchi_spec t : is_buchi t = true <-> buchi (automaton_of t).
Proof.
  unfold is_buchi. rewrite forallb_forall. setoid_rewrite Bool.orb_true_iff.
  setoid_rewrite N.eqb_eq.
  split.
  - intros H p a c q [Hc|Hc]%H; [left|right]; now apply Nat2N.inj.
  - intros H e [Hc|Hc]%edge_transition%H; [left|right]; now apply N2Nat.inj.
Qed.

(** Unification takes exponential time if it may unfold these. *)
Global Opaque states greatest closure.
