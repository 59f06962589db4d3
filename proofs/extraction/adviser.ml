(* Makes of a file's listing the automaton that histdet makes of the file, by the rules of
   docs/formats.md, with the measures by which the two simulate each other. Nothing here is trusted:
   the proved checker tests the result. *)

let map f l = List.rev (List.rev_map f l)

(* In the order in which histdet sorts transitions. *)
type edge = { source : int; letter : int; dest : int; colour : int }

(* The component of each vertex that [roots] reach, or else -1. No edge leads to a higher one. *)
let components size roots edges =
  let forward = Array.make size [] and backward = Array.make size [] in
  edges |> List.iter (fun e ->
    forward.(e.source) <- e.dest :: forward.(e.source);
    backward.(e.dest) <- e.source :: backward.(e.dest));
  let reached = Array.make size false and found = Array.make size (-1) in
  let rec search finished = function
    | [] | [ (_, []) ] -> finished
    | (v, []) :: path -> search (v :: finished) path
    | (v, next :: others) :: path when reached.(next) -> search finished ((v, others) :: path)
    | (v, next :: others) :: path ->
        reached.(next) <- true;
        search finished ((next, forward.(next)) :: (v, others) :: path)
  in
  let rec gather rank = function
    | [] -> ()
    | v :: rest when found.(v) >= 0 || not reached.(v) -> gather rank rest
    | v :: rest -> found.(v) <- rank; gather rank (List.rev_append backward.(v) rest)
  in
  List.iteri (fun i v -> gather (size - 1 - i) [ v ]) (search [] [ (-1, roots) ]);
  found

let level rank token bound = Binary.(Measure.{ rank = of_int rank; token = of_int token; bound = of_int bound })

(* Each of these gives the new edges, and a state's measures with Eve in the old and in the new. *)
let buchi edges =
  let same = [ level 0 0 2; level 0 1 1 ] in
  (edges, fun _ -> (same, same))

let cobuchi size root edges =
  let whole = components size [ root ] edges in
  let edges = List.filter (fun e -> whole.(e.source) >= 0) edges in
  let safe_edges = List.filter (fun e -> e.colour = 0) edges in
  let safe = components size (List.init size Fun.id) safe_edges in
  let inside e = whole.(e.source) = whole.(e.dest) in
  let on_safe_cycle e = e.colour = 0 && safe.(e.source) = safe.(e.dest) in
  let accepts = Array.make size false in
  List.iter (fun e -> if on_safe_cycle e then accepts.(whole.(e.source)) <- true) edges;
  let weak = not (List.exists (fun e -> e.colour = 1 && inside e && accepts.(whole.(e.source))) edges) in
  let good = if weak then 2 else 0 in
  let colour e = if on_safe_cycle e then good else if weak || inside e then 1 else 0 in
  let measures q =
    let rank = max 0 whole.(q) in
    ( (if weak && accepts.(rank) then [ level rank 0 0 ] else [ level rank 1 1; level 0 0 0 ]),
      [ level rank 1 1; level safe.(q) 0 good ] )
  in
  (map (fun e -> { e with colour = colour e }) edges, measures)

(* In [t], state 0 is the one before the start, and the file's state [q] is [q + 1]. *)
let likeness (h : Hoa.t) (t : Listing.listing) =
  let edges = t.edges |> map (fun (e : Listing.edge) ->
    Binary.{ source = to_int e.source; letter = to_int e.letter; dest = to_int e.dest; colour = to_int e.colour })
  in
  let root = match List.sort_uniq compare h.file.starts with [ q ] -> Binary.to_int q + 1 | _ -> 0 in
  let size = 1 + List.fold_left (fun top e -> max top (max e.source e.dest)) root edges in
  (* Arrays of this length would take more memory than any certificate is worth. *)
  if size > 1 lsl 26 then raise Out_of_memory;
  let unmarked = Binary.to_int (BinNat.N.of_nat (File.priority_of h.file.acceptance [])) in
  let edges = edges |> List.filter_map (fun e ->
    if e.source > 0 then Some e else if root = 0 then Some { e with colour = unmarked } else None)
  in
  let reached = components size [ root ] edges in
  let edges, measures = match h.file.acceptance with Fin _ -> cobuchi size root edges | _ -> buchi edges in
  let own q = Binary.of_int (if q > 0 then q - 1 else if root > 0 then root - 1 else h.states) in
  let key e = ((if e.source = 0 then size else e.source), e) in
  let listed (_, { source; letter; dest; colour }) =
    Listing.{ source = own source; letter = Binary.of_int letter; colour = Binary.of_int colour; dest = own dest }
  in
  let twin = Listing.{ start = own 0; edges = map listed (List.sort_uniq compare (List.rev_map key edges)) } in

  let states = List.filter (fun q -> q > 0 && reached.(q) >= 0) (List.init size Fun.id) in
  let first = [ level size 0 0 ] in
  let before = (Binary.of_int 0, first) in
  let forth q = (Binary.of_int q, [ (own q, fst (measures q)) ]) in
  let back q = (own q, (Binary.of_int q, snd (measures q)) :: (if q = root then [ before ] else [])) in
  let pairing pairs = Pairs.{ adam_empty = []; pairs } in
  Pairs.{ twin;
    covers_twin = pairing ((Binary.of_int 0, [ (own 0, first) ]) :: map forth states);
    within_twin = pairing ((if root = 0 then [ (own 0, [ before ]) ] else []) @ map back states) }

(* As in a certificate's subject. *)
let digest (t : Listing.listing) =
  let byte hash b = Int64.(mul (logxor hash (of_int (b land 255))) 0x100000001b3L) in
  let add hash n =
    let n = Binary.to_int n in
    byte (byte (byte (byte hash n) (n lsr 8)) (n lsr 16)) (n lsr 24)
  in
  let edge hash (e : Listing.edge) = add (add (add (add hash e.source) e.letter) e.colour) e.dest in
  Printf.sprintf "%016Lx" (List.fold_left edge (add 0xcbf29ce484222325L t.start) t.edges)

(* The valuation of each letter, if the file names its letters. *)
let chosen (h : Hoa.t) =
  let each holds count = Some (List.init count (fun i p -> holds i (Binary.to_int p))) in
  match List.assoc_opt "histdet-letters:" h.ignored with
  | Some [ Int 1; Word "one-hot" ] -> each Int.equal (List.length h.names)
  | Some (Int 1 :: Word "binary" :: names) -> each (fun i p -> p < 32 && (i lsr p) land 1 = 1) (List.length names)
  | _ -> None
