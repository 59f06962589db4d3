(** Extracts the decision procedure and the determinisation.  [ExtrOcamlBasic]
    maps booleans, options, pairs and lists to OCaml's own; numbers and maps
    stay as Coq defines them. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From HistDet.Definitions Require Files.

Extraction Blacklist List Bool Nat.
Separate Extraction Files.decide_file Files.determinise_file.
