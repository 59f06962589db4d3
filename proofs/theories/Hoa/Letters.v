(** * From a file to a listing

    The letters of the listing are the classes of valuations that no label tells
    apart.  They are computed on decision diagrams, so valuations are never listed. *)

From Coq Require Import NArith List FMapPositive Bool.
From HistDet.Certificate Require Import Tables Listing.
From HistDet.Hoa Require Import File Diagram.
Import ListNotations.
Local Open Scope N_scope.

(** The listing's number for a state of the file's automaton. *)
Definition code (x : option N) := match x with None => 0 | Some q => N.succ q end.

(** The transitions of [h] with their labels.  Their letters are not set yet. *)
Definition written (h : file) : list (formula * edge) :=
  let initial := table_of (filter_map (fun q => Some (q, tt)) (starts h)) in
  concat_map (fun s =>
    concat_map (fun ie =>
      let e := snd ie in
      let c := N.of_nat (priority_of (acceptance h) (state_marks s ++ marks e)) in
      let from x := (label_of h s (fst ie) e, Edge (code x) 0 c (code (Some (goal e)))) in
      from (Some (number s)) :: if get initial (number s) then [from None] else [])
    (numbered (arrows s))) (body h).

Definition compile_file fuel rename h s :=
  let* (known, s) := compile_aliases fuel rename (aliases h) (PositiveMap.empty _) s in
  compile_all fuel rename known (written h) [] s.

(** The different labels, each under the name of its diagram. *)
Definition labels (guarded : list (diagram * edge)) : row :=
  let named := table_of (filter_map (fun g => Some (name (fst g), fst g)) guarded) in
  filter_map (fun l => Some (name (snd l), snd l)) (PositiveMap.elements named).

(** Letter [a] stands for element [a] of [letters], which is a class. *)
Definition expand (guarded : list (diagram * edge)) (letters : list (list N)) :=
  let by_label := group (fun g => name (fst g)) guarded in
  let on a g := Some (Edge (source (snd g)) a (colour (snd g)) (dest (snd g))) in
  Listing 0 (concat_map (fun ac => concat_map (fun l => filter_map (on (fst ac)) (entries by_label l)) (snd ac))
    (numbered letters)).

(** The classes of the [chosen] valuations, if they miss none on which a label holds. *)
Definition arrange root (found : list (list N)) (chosen : list valuation) :=
  let letters := filter_map (fun v => Some (class_of root v)) chosen in
  if forallb (fun class => existsb (all2 N.eqb class) ([] :: letters)) found then Some letters else None.

(** The listings of two files over the same letters.  These are the [chosen] valuations, or else
    all classes, in the order of their least valuations.  The fuel is for a test of each proposition. *)
Definition listings (h other : file) (rename : N -> N) (chosen : option (list valuation)) :=
  let fuel := N.to_nat (propositions h + propositions other) in
  let* (own, s) := compile_file fuel (fun p => p) h leaves in
  let* (others, _) := compile_file fuel rename other s in
  let root := labels (rev_append others own) in
  let* found := classes_of fuel root in
  let* letters := match chosen with Some vs => arrange root found vs | None => Some found end in
  Some (expand own letters, expand others letters).

Definition no_file := File 0 [] [] Never [].

Definition listing_of_file h := option_map fst (listings h no_file (fun p => p) None).
Definition listing_over h chosen := option_map fst (listings h no_file (fun p => p) (Some chosen)).
