(** Extracts the checker.  [ExtrOcamlBasic] maps booleans, options, pairs and
    lists to OCaml's own; numbers and maps stay as Coq defines them. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From HistDet.Certificate Require Checker.
From HistDet.Hoa Require FileChecker.

Extraction Blacklist List Bool Nat.
Separate Extraction Checker.check FileChecker.check_file.
