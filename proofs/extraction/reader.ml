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

(* Returns the sizes and the digest that name the automaton. *)
let header magic s =
  List.iter (expect s) [ magic; "1"; "automaton" ];
  Array.init 4 (fun _ -> word s)

let automaton s =
  let subject = header "histdet-automaton" s in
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

let ranks s =
  let step (next, pairs) =
    let state = next + int s in
    (state + 1, (Binary.of_int state, number s) :: pairs)
  in
  snd (fold step (0, []) s)

let ranking s =
  let left_empty = empty s in
  let rows = after "ranks" (rows (fun state above -> (state, ranks s) :: above) []) s in
  Ranking.{ left_empty; rows }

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

let evidence s =
  let strategy position = pair empty (after "positions" (list position)) s in
  if accept s "hd" then Checker.Hd (resolution s)
  else if accept s "determinisation" then Checker.Determinised (determinisation s)
  else if accept s "not-hd" then
    let empty, positions = strategy adams_position in
    Checker.NotHd (empty, positions)
  else if accept s "two-tokens" then
    let empty, positions = strategy eves_position in
    Checker.TwoTokens (empty, positions)
  else fail s "`hd`, `determinisation`, `not-hd` or `two-tokens`"

let certificate s =
  let found = pair (header "histdet-certificate") (after "claim" evidence) s in
  finish s; found
