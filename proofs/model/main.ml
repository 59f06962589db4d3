(* Runs the extracted procedures on each automaton of some HOA files. *)

let usage =
  "usage: histdet-model check [FILE...]        prints hd or not-hd for each automaton\n\
  \       histdet-model determinise [FILE...]  prints the paper's product of each Büchi automaton\n\
   Reads HOA with Büchi or co-Büchi conditions; standard input for - or no file.\n\
   The status is 0 if all are history-deterministic, 1 if some is not, 2 for bad input or usage,\n\
   and 3 if a limit is reached. The highest wins."

(* [determinise] lists the valuations. *)
let most_propositions = 12

let status = ref 0
let note worst = status := max !status worst
let complain worst message = note worst; flush stdout; prerr_endline message

let check place (hoa : Hoa.t) =
  match Files.decide_file hoa.file with
  | Some true -> print_string "hd\n"
  | Some false -> note 1; print_string "not-hd\n"
  | None -> print_string "unknown\n"; complain 3 (place ^ ": the labels gave no letters")

let quoted name =
  let escape c text = String.concat (Printf.sprintf "\\%c" c) (String.split_on_char c text) in
  " \"" ^ escape '"' (escape '\\' name) ^ "\""

(* In letter [a], proposition [p] is bit [p]. *)
let label names a =
  let literal p _ = (if a land (1 lsl p) = 0 then "!" else "") ^ string_of_int p in
  if names = [] then "t" else String.concat "&" (List.mapi literal names)

let print names (t : Listing.listing) =
  let int = Binary.to_int and start = Binary.to_int t.start in
  let count = 1 + List.fold_left (fun n e -> max n (max (int e.Listing.source) (int e.dest))) start t.edges in
  let leaving = Array.make count [] in
  List.iter (fun (e : Listing.edge) -> leaving.(int e.source) <- e :: leaving.(int e.source)) t.edges;
  Printf.printf "HOA: v1\nStates: %d\nStart: %d\nAP: %d%s\n" count start (List.length names)
    (String.concat "" (List.map quoted names));
  print_string "acc-name: Buchi\nAcceptance: 1 Inf(0)\n--BODY--\n";
  leaving |> Array.iteri (fun p edges ->
    Printf.printf "State: %d\n" p;
    List.rev edges |> List.iter (fun (e : Listing.edge) ->
      Printf.printf "[%s] %d%s\n" (label names (int e.letter)) (int e.dest)
        (if int e.colour = 2 then " {0}" else "")));
  print_string "--END--\n"

let determinise place (hoa : Hoa.t) =
  let skip worst why = complain worst (place ^ ": " ^ why) in
  if List.length hoa.names > most_propositions then
    skip 3 (Printf.sprintf "more than %d propositions" most_propositions)
  else
    match Files.determinise_file hoa.file with
    | Some (Output t) -> print hoa.names t
    | Some NoResolver -> skip 1 "not history-deterministic"
    | Some NotBuchi -> skip 2 "not a Büchi automaton"
    | None -> skip 3 "the labels gave no letters"

(* A file is given up at its first syntax error. *)
let each command path =
  let rec from index next =
    match next () with
    | None -> if index = 0 then complain 2 (path ^ ": no automaton")
    | Some hoa -> command (Printf.sprintf "%s[%d]" path index) hoa; from (index + 1) next
  in
  try from 0 (Hoa.stream (Scanner.of_file path)) with
  | Scanner.Malformed message | Sys_error message -> complain 2 message
  | Out_of_memory | Stack_overflow -> complain 3 (path ^ ": out of memory")

let () =
  let run command paths = List.iter (each command) (if paths = [] then [ "-" ] else paths) in
  (match List.tl (Array.to_list Sys.argv) with
  | arguments when List.mem "--help" arguments || List.mem "-h" arguments -> print_endline usage
  | "check" :: paths -> run check paths
  | "determinise" :: paths -> run determinise paths
  | _ -> complain 2 usage);
  (try flush stdout with Sys_error message -> note 2; prerr_endline message);
  exit !status
