(** * The checker of a certificate against HOA files, as it is extracted

    A certificate speaks of the automaton that [histdet] makes of a file, which
    may have other priorities and state numbers than the file's listing.  An
    adviser says what that automaton is, and is not believed: the two must
    simulate each other. *)

From Coq Require Import NArith List Bool.
From HistDet.Certificate Require Import Listing Pairs Checker.
From HistDet.Hoa Require Import File Letters.

Record advice := Advice {
  chosen : option (list valuation);
  for_input : listing -> likeness;
  for_output : listing -> likeness
}.

(** Proposition [p] of the [output], if there is one, is proposition [rename p] of the [input]. *)
Definition check_file (input : file) (output : option file) rename (hints : advice) (c : certificate) :=
  match listings input (match output with Some h => h | None => no_file end) rename (chosen hints) with
  | None => false
  | Some (t, u) =>
      let converted := for_input hints t in
      check_likeness t converted && buchi_or_cobuchi (twin converted) && check (twin converted) c
      && match output, output_of c with
         | None, _ => true
         | Some _, None => false
         | Some _, Some copy =>
             let like := for_output hints u in
             check_likeness u (Likeness copy (covers_twin like) (within_twin like))
             && (negb (says_deterministic c) || is_deterministic u)
         end
  end.
