(* Runs the extracted checker. The status is 0 if the certificate is accepted, 1 if it is refused,
   2 if a file cannot be read, and 3 if memory runs out. *)

let usage =
  "usage: histdet-checker AUTOMATON CERTIFICATE\n\
   AUTOMATON is what `histdet verify --export FILE [--determinised OUTPUT]` prints."

let stop status message = prerr_endline message; exit status

let claim = function
  | Checker.Hd _ -> "history-deterministic"
  | Checker.Determinised _ -> "history-deterministic, and equivalent to the deterministic output"
  | Checker.NotHd _ -> "not history-deterministic"
  | Checker.TwoTokens _ -> "history-deterministic, by the 2-token theorem (arXiv 2503.24244)"

let verify automaton_path certificate_path =
  let subject, input, output = Reader.automaton (Scanner.of_file automaton_path) in
  let named, certificate = Reader.certificate (Scanner.of_file certificate_path) in
  let refuse why = stop 1 (certificate_path ^ ": refused: " ^ why) in
  if named <> subject then refuse "the certificate is for another automaton";
  (match (output, certificate) with
  | None, _ -> ()
  | Some output, Checker.Determinised evidence when evidence.Resolver.output = output -> ()
  | Some _, _ -> refuse "the certificate is not for this output");
  let line = "VERIFIED " ^ claim certificate in
  if Checker.check input certificate then print_endline line else refuse "a condition fails"

let () =
  (* Nearly all that is allocated stays alive, so frequent collections would find nothing. *)
  Gc.set { (Gc.get ()) with space_overhead = 200 };
  match Sys.argv with
  | [| _; automaton; certificate |] -> (
      try verify automaton certificate with
      | Scanner.Malformed message | Sys_error message -> stop 2 message
      | Out_of_memory -> stop 3 "out of memory")
  | _ -> stop 2 usage
