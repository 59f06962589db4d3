(* Between OCaml's numbers and Coq's. *)

open BinNums

let rec positive n =
  if n = 1 then Coq_xH
  else if n land 1 = 0 then Coq_xO (positive (n lsr 1))
  else Coq_xI (positive (n lsr 1))

(* Equal numbers share their memory. *)
let of_int =
  let known = Hashtbl.create 1024 in
  fun n ->
    try Hashtbl.find known n
    with Not_found ->
      let value = if n = 0 then N0 else Npos (positive n) in
      Hashtbl.add known n value; value

let to_int =
  let rec value = function Coq_xH -> 1 | Coq_xO p -> 2 * value p | Coq_xI p -> (2 * value p) + 1 in
  function N0 -> 0 | Npos p -> value p
