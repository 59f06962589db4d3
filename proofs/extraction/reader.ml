(* From text to the checker's types. Only the part above "Certificates" is trusted: the theorem
   holds of any certificate, however it was read. *)

open Scanner

let number s = Binary.of_int (int s)

let edge_from source s =
  let letter = number s in
  let colour = number s in
  Listing.{ source; letter; colour; dest = number s }

let listing s =
  let start = number s in
  Listing.{ start; edges = list (fun s -> edge_from (number s) s) s }

(* The sizes and the digest that name the automaton. *)
let subject s = expect s "automaton"; Array.init 4 (fun _ -> word s)

let automaton s =
  List.iter (expect s) [ "histdet-automaton"; "1" ];
  let subject = subject s in
  let input = after "input" listing s in
  let output = if accept s "output" then Some (listing s) else None in
  finish s; (subject, input, output)

(* Certificates *)

let pair first second s =
  let x = first s in
  (x, second s)

(* Passes [state] through [step] for each row of a list, with the row's number. *)
let rows step state s =
  snd (fold (fun (row, state) -> (row + 1, step (Binary.of_int row) state)) (0, state) s)

let table s =
  let start = number s in
  let edges = rows (fun state edges -> fold (fun edges -> edge_from state s :: edges) edges s) [] s in
  Listing.{ start; edges = List.rev edges }

let measure =
  list (fun s ->
    let rank, token = pair number number s in
    Measure.{ rank; token; bound = number s })

let empty = after "empty" (list (pair number measure))

let ranked rank s =
  let step (next, pairs) =
    let state = next + int s in
    (state + 1, (Binary.of_int state, rank s) :: pairs)
  in
  let row state above = (state, snd (fold step (0, []) s)) :: above in
  pair empty (after "ranks" (rows row [])) s

let ranking s =
  let left_empty, rows = ranked number s in
  Ranking.{ left_empty; rows }

let pairing rank s =
  let adam_empty, pairs = ranked rank s in
  Pairs.{ adam_empty; pairs }

(* A rank in the Joker game stands for a measure: Adam rejects, or it falls, or Eve is safe. *)
let joker =
  let one = Binary.of_int 1 in
  let rejects = Measure.{ rank = N0; token = one; bound = one } in
  pairing (fun s -> [ rejects; Measure.{ rank = number s; token = N0; bound = N0 } ])

let likeness s =
  let twin = after "twin" table s in
  let covers_twin = after "twin-in-input" (pairing measure) s in
  Pairs.{ twin; covers_twin; within_twin = after "input-in-twin" (pairing measure) s }

let resolution s =
  let machine = after "resolver" table s in
  let origins = after "origins" (list number) s in
  Resolver.{ machine; origins; covers_input = after "input-in-resolver" ranking s }

let determinisation s =
  let resolved = resolution s in
  let output = after "output" table s in
  let covers_resolver = after "resolver-in-output" ranking s in
  let within_resolver = after "output-in-resolver" ranking s in
  Resolver.{ resolved; output; covers_resolver; within_resolver }

let token s = if accept s "-" then None else Some (number s)

let reply s =
  let joker = accept s "joker" || (expect s "move"; false) in
  let priorities, next = pair (list number) number s in
  Adam.{ joker; priorities; next }

let adams_position s =
  let eve, adam = pair token (list token) s in
  let spelled, jokers = pair number number s in
  let eve_measure, adam_measure = pair measure measure s in
  Adam.{ eve; adam; spelled; jokers; eve_measure; adam_measure; replies = list reply s }

let answer s =
  let taken, reached = pair number number s in
  Eve.{ taken; reached; next = list (list number) s }

let eves_position s =
  let eve = number s in
  let first, second = pair token token s in
  let first_measure, second_measure = pair measure measure s in
  Eve.{ eve; first; second; first_measure; second_measure; answers = list (pair number answer) s }

let evidence version s =
  let strategy position = pair empty (after "positions" (list position)) s in
  if accept s "hd" then Checker.Hd (resolution s)
  else if accept s "determinisation" then Checker.Determinised (determinisation s)
  else if accept s "not-hd" then
    let empty, positions = strategy adams_position in
    Checker.NotHd (empty, positions)
  else if accept s "two-tokens" then
    let empty, positions = strategy eves_position in
    Checker.TwoTokens (empty, positions)
  else if version = 1 then fail s "`hd`, `determinisation`, `not-hd` or `two-tokens`"
  else if accept s "joker" then Checker.JokerGame (joker s)
  else if accept s "deterministic-twin" then Checker.DeterministicTwin (likeness s)
  else if accept s "parity-determinisation" then Checker.ParityDeterminised (likeness s)
  else if accept s "minimisation" then
    let evidence = likeness s in
    Checker.Minimised (evidence, if accept s "deterministic" then None else Some (after "joker" joker s))
  else fail s "a claim of version 2"

let certificate s =
  expect s "histdet-certificate";
  let version = if accept s "1" then 1 else if accept s "2" then 2 else fail s "version 1 or 2" in
  let found = pair subject (after "claim" (evidence version)) s in
  finish s; found
