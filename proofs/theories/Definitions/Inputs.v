(** * Inputs on which the procedures run inside Coq

    All are over two letters. *)

From Coq Require Import NArith List.
From HistDet.Certificate Require Import Listing.
From HistDet.Hoa Require Import File.
Import ListNotations.
Local Open Scope N_scope.

(** Co-Büchi: eventually one letter.  State [a] waits for a letter other than [a]. *)
Definition eventually_constant := Listing 0
  [Edge 0 0 0 0; Edge 0 1 1 0; Edge 0 1 1 1; Edge 1 1 0 1; Edge 1 0 1 0; Edge 1 0 1 1].

(** Co-Büchi: eventually only 1s.  Eve must guess when to leave state 0. *)
Definition eventually_ones := Listing 0 [Edge 0 0 1 0; Edge 0 1 1 0; Edge 0 1 1 1; Edge 1 1 0 1].

(** Büchi: [Example.guesser 1], which needs a round of rank reduction. *)
Definition late_scorer := Listing 0
  [Edge 0 0 1 1; Edge 0 0 1 2; Edge 0 1 1 1; Edge 0 1 1 2; Edge 1 0 2 3; Edge 1 1 1 3;
   Edge 2 0 1 3; Edge 2 1 2 3; Edge 3 0 2 0; Edge 3 1 2 0].

(** Büchi: infinitely often proposition 0.  State 1 is a trap. *)
Definition recurrence_file :=
  let to f q sets := Arrow (Some f) q sets in
  File 1 [] [0] (Inf true 0)
    [State None 0 []
       [to (Not (Proposition 0)) 0 []; to (Constant true) 1 []; to (Proposition 0) 0 [0]];
     State None 1 [] [to (Proposition 0) 0 [0]]].
