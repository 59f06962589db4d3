(** * The two procedures on HOA files, as they are extracted

    The answer is [None] where Hoa/Letters.v makes no listing of the file. *)

From Coq Require Import NArith List.
From HistDet.Certificate Require Import Listing.
From HistDet.Hoa Require Import File Letters.
From HistDet.Definitions Require Import Decision Construction.
Import ListNotations.

Definition decide_file (h : file) : option bool := option_map decide (listing_of_file h).

(** The output has a letter for each valuation: in [a], proposition [p] is bit [p]. *)
Definition valuation_count (h : file) := (2 ^ propositions h)%N.

Definition valuations (h : file) : list valuation :=
  map (fun a => N.testbit (N.of_nat a)) (seq 0 (N.to_nat (valuation_count h))).

(** A single initial state needs no fresh one before it. *)
Definition enter (h : file) (t : listing) :=
  match starts h with [q] => Listing (code (Some q)) (edges t) | _ => t end.

Inductive outcome := NotBuchi | NoResolver | Output (result : listing).

Definition determinise_file (h : file) : option outcome :=
  option_map (fun written =>
    let t := enter h written in
    if is_buchi t then if decide t then Output (determinise t) else NoResolver else NotBuchi)
    (listing_over h (valuations h)).
