(* Reads a HOA automaton with a Büchi or co-Büchi condition. This is trusted, so it only turns text
   into the syntax tree of theories/Hoa/File.v, which says what the tree means. *)

open File

type token = Int of int | Word of string | Header of string | Text of string | Sign of char | End

type t = {
  file : File.file;
  names : string list;  (* of the propositions *)
  states : int;  (* as declared, or else one more than the highest *)
  ignored : (string * token list) list;  (* the other lower-case headers *)
}

let is_digit c = '0' <= c && c <= '9'
let is_letter c = ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') || c = '_'
let is_part c = is_letter c || is_digit c || c = '-' || c = '.'

(* Takes the tokens of the next automaton that is not aborted off [s], with their offsets. *)
let tokens (s : Scanner.t) =
  let text = s.text and length = String.length s.text in
  let fail at expected = Scanner.fail { s with at } expected in
  let has at word = at + String.length word <= length && String.sub text at (String.length word) = word in
  let rec past wanted at = if at < length && wanted text.[at] then past wanted (at + 1) else at in
  let rec comment depth at =
    if depth = 0 then at
    else if at >= length then fail at "`*/`"
    else if has at "*/" then comment (depth - 1) (at + 2)
    else if has at "/*" then comment (depth + 1) (at + 2)
    else comment depth (at + 1)
  in
  let rec quoted inside at =
    if at + 1 >= length then fail at "the end of the string"
    else if text.[at] = '"' then (Text (Buffer.contents inside), at + 1)
    else
      let at = if text.[at] = '\\' then at + 1 else at in
      Buffer.add_char inside text.[at]; quoted inside (at + 1)
  in
  let token at =
    let up_to stop = String.sub text at (stop - at) in
    match text.[at] with
    | '"' -> quoted (Buffer.create 16) (at + 1)
    | '-' -> (
        match List.find_opt (has at) [ "--BODY--"; "--END--"; "--ABORT--" ] with
        | Some word -> (Header word, at + String.length word)
        | None -> fail at "`--BODY--`, `--END--` or `--ABORT--`")
    | c when is_digit c ->
        let stop = past is_digit at in
        if c = '0' && stop > at + 1 then fail at "a number without a leading 0";
        (Int (Option.value (int_of_string_opt (up_to stop)) ~default:max_int), stop)
    | c when is_letter c || c = '@' ->
        let stop = past is_part (at + 1) in
        if has stop ":" then (Header (up_to (stop + 1)), stop + 1) else (Word (up_to stop), stop)
    | c -> (Sign c, at + 1)
  in
  let rec from at found =
    let finish at found = s.at <- at; List.rev ((End, at) :: found) in
    let at = past Scanner.is_space at in
    if at = length then finish at found
    else if text.[at] = '/' && has at "/*" then from (comment 1 (at + 2)) found
    else
      match token at with
      | Header "--ABORT--", stop -> from stop []
      | (Header "--END--" as t), stop -> finish stop ((t, at) :: found)
      | t, stop -> from stop ((t, at) :: found)
  in
  from (if s.at = 0 && has 0 "\xEF\xBB\xBF" then 3 else s.at) []

let automaton (s : Scanner.t) tokens =
  let rest = ref tokens in
  let peek () = fst (List.hd !rest) and skip () = rest := List.tl !rest in
  let fail expected = Scanner.fail { s with at = snd (List.hd !rest) } expected in
  let accept t = peek () = t && (skip (); true) in
  let sign c = match peek () with Sign found when found = c -> skip (); true | _ -> false in
  let close c x = if sign c then x else fail (Printf.sprintf "`%c`" c) in
  let many item =
    let rec loop found = match item (peek ()) with Some x -> loop (x :: found) | None -> List.rev found in
    loop []
  in
  let below bound what = match peek () with Int n when n < bound -> skip (); n | _ -> fail what in
  let count () = below (1 lsl 31) "a number below 2^31" in

  let declared = ref None and names = ref None and condition = ref None and sets = ref 0 in
  let starts = ref [] and aliases = ref [] and ignored = ref [] and numbers = Hashtbl.create 16 in
  (* A header may use states and propositions before they are declared. *)
  let states = ref 0 and used = ref 0 in
  let counted highest = let n = count () in highest := max !highest (n + 1); Binary.of_int n in
  let state () =
    let q = counted states in
    if peek () = Sign '&' then fail "no universal branching" else q
  in
  let set () = Binary.of_int (below !sets "a declared acceptance set") in

  let chain c join operand =
    let rec loop f = if sign c then loop (join f (operand ())) else f in
    loop (operand ())
  in
  let rec formula () = chain '|' (fun f g -> Or (f, g)) (fun () -> chain '&' (fun f g -> And (f, g)) atom)
  and atom () =
    match peek () with
    | Int _ -> Proposition (counted used)
    | Sign '!' -> skip (); Not (atom ())
    | Sign '(' -> skip (); close ')' (formula ())
    | Word ("t" | "f" as value) -> skip (); Constant (value = "t")
    | Word name when Hashtbl.mem numbers name -> skip (); Alias (Hashtbl.find numbers name)
    | _ -> fail "a proposition, a defined alias, `t` or `f`"
  in
  let supported = "a Büchi or co-Büchi condition; for others, use `histdet verify --export`" in
  let rec acceptance () =
    match peek () with
    | Sign '(' -> skip (); let c = acceptance () in if sign ')' then c else fail supported
    | Word "t" -> skip (); Always
    | Word "f" -> skip (); Never
    | Word ("Inf" | "Fin" as kind) ->
        skip (); close '(' ();
        let inside = not (sign '!') in
        let n = close ')' (set ()) in
        if kind = "Inf" then Inf (inside, n) else Fin (inside, n)
    | _ -> fail supported
  in
  let once slot value = if !slot <> None then fail "each header once" else slot := Some (value ()) in
  let header = function
    | "States:" -> once declared count
    | "Start:" -> starts := state () :: !starts
    | "AP:" ->
        once names (fun () ->
          let n = count () in
          let found = many (function Text name -> skip (); Some name | _ -> None) in
          if List.length found = n && List.length (List.sort_uniq compare found) = n then found
          else fail (Printf.sprintf "%d different propositions" n))
    | "Alias:" -> (
        match peek () with
        | Word name when name.[0] = '@' && not (Hashtbl.mem numbers name) ->
            skip ();
            let number = Binary.of_int (Hashtbl.length numbers) in
            aliases := (number, formula ()) :: !aliases;
            Hashtbl.add numbers name number
        | _ -> fail "a new alias")
    | "Acceptance:" ->
        once condition (fun () -> sets := count (); acceptance ());
        if List.mem (peek ()) [ Sign '&'; Sign '|' ] then fail supported
    | name when 'a' <= name.[0] && name.[0] <= 'z' ->
        let values = many (function Header _ | End -> None | t -> skip (); Some t) in
        ignored := (name, values) :: !ignored
    | name -> fail (Printf.sprintf "`--BODY--` or a header of HOA 1, not `%s`" name)
  in
  if not (accept (Header "HOA:") && (accept (Word "v1") || accept (Word "v1.1"))) then
    fail "`HOA: v1`, or what `histdet verify --export` prints";
  while not (accept (Header "--BODY--")) do
    match peek () with Header name -> skip (); header name | _ -> fail "a header or `--BODY--`"
  done;
  let acceptance = match !condition with Some c -> c | None -> fail "`Acceptance:` before the body" in
  let names = Option.value !names ~default:[] and listed = Hashtbl.create 1024 in
  let propositions = List.length names in

  let label () = if sign '[' then Some (close ']' (formula ())) else None in
  let marks () = if sign '{' then close '}' (many (function Int _ -> Some (set ()) | _ -> None)) else [] in
  let arrow () =
    let label = label () in
    let goal = state () in
    { label; goal; marks = marks () }
  in
  let described () =
    let state_label = label () in
    if Hashtbl.mem listed (peek ()) then fail "each state once" else Hashtbl.add listed (peek ()) ();
    let number = state () in
    (match peek () with Text _ -> skip () | _ -> ());
    let state_marks = marks () in
    let arrows = many (function Sign '[' | Int _ -> Some (arrow ()) | _ -> None) in
    let bare = List.for_all (fun e -> e.label = None) arrows in
    let implicit = bare && propositions < 30 && List.length arrows = 1 lsl propositions in
    if not (if state_label <> None then bare else implicit || List.for_all (fun e -> e.label <> None) arrows)
    then fail "before this, a label on the state, or on each edge, or an edge for each valuation";
    { state_label; number; state_marks; arrows }
  in
  let body = many (function Header "State:" -> skip (); Some (described ()) | _ -> None) in
  if !used > propositions then fail "before this, only the propositions that `AP:` declares";
  if !states > Option.value !declared ~default:max_int then
    fail "before this, only the states that `States:` declares";
  if not (accept (Header "--END--")) then fail "an edge, `State:` or `--END--`";
  let propositions = Binary.of_int propositions in
  { file = { propositions; aliases = List.rev !aliases; starts = !starts; acceptance; body };
    names; states = Option.value !declared ~default:!states; ignored = !ignored }

(* Each call gives the next automaton of [s], or raises [Scanner.Malformed]. *)
let stream s () = match tokens s with (End, _) :: _ -> None | found -> Some (automaton s found)

let single s =
  let found = automaton s (tokens s) in
  match List.hd (tokens s) with End, _ -> found | _, at -> Scanner.fail { s with at } "a single automaton"
