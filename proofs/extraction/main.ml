(* Runs the extracted checker. The status is 0 if the certificate is accepted, 1 if it is refused,
   2 if a file cannot be read, and 3 if memory runs out. *)

let usage =
  "usage: histdet-checker FILE CERTIFICATE [--determinised OUTPUT | --minimised OUTPUT]\n\
   FILE and OUTPUT are HOA automata with a Büchi or co-Büchi condition. For any other, FILE is what\n\
   `histdet verify --export FILE [--determinised OUTPUT]` prints."

exception Refused of string

let stop status message = prerr_endline message; exit status
let require holds why = if not holds then raise (Refused why)
let another_automaton = "the certificate is for another automaton"
let another_output = "the certificate is not for this output"

let claim = function
  | Checker.Hd _ | JokerGame _ | DeterministicTwin _ -> "history-deterministic"
  | Determinised _ | ParityDeterminised _ -> "history-deterministic, and equivalent to the deterministic output"
  | Minimised _ -> "history-deterministic, and equivalent to the history-deterministic output"
  | NotHd _ -> "not history-deterministic"
  | TwoTokens _ -> "history-deterministic, by the 2-token theorem (arXiv 2503.24244)"

(* Each of these gives a function that checks a certificate, and whether an output was given. *)
let against_export s =
  let subject, input, output = Reader.automaton s in
  let check named certificate =
    require (named = subject) another_automaton;
    require (output = None || output = Checker.output_of certificate) another_output;
    Checker.check input certificate
  in
  (check, output <> None)

(* Propositions are matched by name. Those that the input lacks come after its own. *)
let renaming (input : Hoa.t) (output : Hoa.t) =
  let numbers = Hashtbl.create 64 in
  let add name = if not (Hashtbl.mem numbers name) then Hashtbl.add numbers name (Hashtbl.length numbers) in
  List.iter add input.names; List.iter add output.names;
  let names = Array.of_list output.names in
  fun p -> Binary.of_int (Hashtbl.find numbers names.(Binary.to_int p))

let against_hoa s output_path =
  let input = Hoa.single s and output = Option.map (fun path -> Hoa.single (Scanner.of_file path)) output_path in
  let other = Option.value output ~default:input in
  let check named certificate =
    let copy = Checker.output_of certificate in
    require (output = None || copy <> None) another_output;
    let advise file fits why listing =
      let likeness = Adviser.likeness file listing in
      require (fits likeness.twin) why; likeness
    in
    let advice = FileChecker.{
      chosen = Adviser.chosen input;
      for_input = advise input (fun twin -> Adviser.digest twin = named.(3)) another_automaton;
      for_output = advise other (fun twin -> Some twin = copy) another_output }
    in
    let output = Option.map (fun (h : Hoa.t) -> h.file) output in
    FileChecker.check_file input.file output (renaming input other) advice certificate
  in
  (check, output <> None)

let verify path certificate_path flag output_path =
  let s = Scanner.of_file path in
  let check, has_output =
    if Scanner.peek s <> "histdet-automaton" then against_hoa s output_path
    else if output_path = None then against_export s
    else stop 2 usage
  in
  let named, certificate = Reader.certificate (Scanner.of_file certificate_path) in
  let deterministic = Checker.says_deterministic certificate in
  require (flag <> "--determinised" || deterministic) "the certificate is not for a determinisation";
  require (check named certificate) "a condition fails";
  if Checker.output_of certificate <> None && not has_output then
    Printf.eprintf "note: the output is the one in the certificate; %s FILE compares a file with it\n%!"
      (if deterministic then "--determinised" else "--minimised");
  print_endline ("VERIFIED " ^ claim certificate)

let () =
  (* Nearly all that is allocated stays alive, so frequent collections would find nothing. *)
  Gc.set { (Gc.get ()) with space_overhead = 200 };
  let path, certificate, flag, output =
    match Sys.argv with
    | [| _; path; certificate |] -> (path, certificate, "", None)
    | [| _; path; certificate; ("--determinised" | "--minimised" as flag); output |] ->
        (path, certificate, flag, Some output)
    | _ -> stop 2 usage
  in
  try verify path certificate flag output with
  | Refused why -> stop 1 (certificate ^ ": refused: " ^ why)
  | Scanner.Malformed message | Sys_error message -> stop 2 message
  | Out_of_memory -> stop 3 "out of memory"
  | Stack_overflow -> stop 3 "out of stack; `ulimit -s` gives more"
