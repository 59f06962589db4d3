(* Words, numbers and bracketed lists of a text file. *)

exception Malformed of string

type t = { path : string; text : string; mutable at : int }

let of_file path =
  let channel = if path = "-" then stdin else open_in_bin path and text = Buffer.create 65536 in
  (try while true do Buffer.add_channel text channel 65536 done with End_of_file -> close_in channel);
  { path; text = Buffer.contents text; at = 0 }

let is_space c = c = ' ' || c = '\n' || c = '\t' || c = '\r' || c = '\012'
let is_bracket c = c = '[' || c = ']'

(* The next word or bracket; empty at the end of the text. *)
let peek s =
  let length = String.length s.text in
  while s.at < length && is_space s.text.[s.at] do s.at <- s.at + 1 done;
  let stop = ref s.at in
  while !stop < length && not (is_space s.text.[!stop] || is_bracket s.text.[!stop]) do incr stop done;
  if !stop = s.at && s.at < length then incr stop;
  String.sub s.text s.at (!stop - s.at)

let fail s expected =
  let line = ref 1 and start = ref 0 in
  String.iteri (fun i c -> if c = '\n' && i < s.at then (incr line; start := i + 1)) s.text;
  raise (Malformed (Printf.sprintf "%s:%d:%d: expected %s" s.path !line (s.at - !start + 1) expected))

let skip s word = s.at <- s.at + String.length word
let accept s word = peek s = word && (skip s word; true)
let expect s word = if not (accept s word) then fail s ("`" ^ word ^ "`")
let after word item s = expect s word; item s

let word s =
  let found = peek s in
  skip s found; found

let int s =
  let digits = peek s and value = ref 0 in
  let refuse () = fail s "a number below 2^32" in
  if digits = "" then refuse ();
  digits |> String.iter (fun c ->
    value := (10 * !value) + Char.code c - Char.code '0';
    if c < '0' || c > '9' || !value >= 1 lsl 32 then refuse ());
  skip s digits; !value

(* Passes [state] through [step] for each item of a list. *)
let fold step state s =
  let rec loop state = if accept s "]" then state else loop (step state) in
  expect s "["; loop state

let list item s = List.rev (fold (fun items -> item s :: items) [] s)

let finish s =
  expect s "end";
  if peek s <> "" then fail s "nothing after `end`"
