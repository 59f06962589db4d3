//! The HOA reader against its specification, and its messages.

use histdet::format::{self, ReadError, Source};
use histdet::{Automaton, Limits};

const HEADER: &str = "HOA: v1 Start: 0 AP: 2 \"a\" \"b\" Acceptance: 2 Inf(0)";

fn hoa(more_header: &str, body: &str) -> String {
    format!("{HEADER} {more_header}\n--BODY--\n{body}\n--END--\n")
}

fn parse(more_header: &str, body: &str) -> Automaton {
    format::parse(&hoa(more_header, body)).unwrap()
}

fn read(text: &str) -> Vec<Result<Source, ReadError>> {
    format::read(text.as_bytes(), &Limits::default()).collect()
}

/// The name of each automaton, or the error in its place.
fn outcomes(text: &str) -> Vec<String> {
    let outcome = |item: Result<Source, ReadError>| match item {
        Ok(source) => source.name().unwrap_or_default().to_owned(),
        Err(error) => error.to_string(),
    };
    read(text).into_iter().map(outcome).collect()
}

fn named(name: &str) -> String {
    hoa(&format!("name: \"{name}\""), "State: 0 [t] 0")
}

#[test]
fn all_spellings_of_one_automaton_agree() {
    let expected = parse(
        "",
        "State: 0 [!0&!1] 0 [0&!1] 1 [!0&1] 1 [0&1] 0 State: 1 [0] 1 {0} [0] 0 {0}",
    );
    for (header, body) in [
        ("States: 2", "State: 0 0 1 1 0 State: [0] 1 {0} 1 0"),
        ("", "State: 1 {0} [0] 0 {} [0] 1 {1 0} State: 0 0 1 1 0"),
        ("", "State:0 0 1 1 0State:[!!0|f]1{0}1 0/*/**/*/"),
        (
            "",
            "State: 0 0 1 1 0 State: 1 {0} [0/*]*/] 0 [0/*]*/&t] 1 [0&!0] 1",
        ),
        (
            "Alias: @a 0 Alias: @not-a !@a Alias: @0 !(@not-a | !1)",
            "State: 0 [@not-a&!1] 0 [@a&!1] 1 [!@a&1] 1 [@0] 0 State: [0&1 | 0&!1] 1 {0} 0 1",
        ),
        (
            "tool: \"x\" \"1\" acc-name: co-Buchi properties: deterministic properties: x-1: t 2 \"\" y",
            "State: 0 0 1 1 0 State: [0] 1 {0} 1 0",
        ),
    ] {
        assert_eq!(parse(header, body), expected, "{header} {body}");
    }
}

#[test]
fn headers_come_in_any_order_and_most_are_optional() {
    let text = "HOA: v1.1 Alias: @a 0 Acceptance: 0 t properties: !weak spot.highlight.states: 0 1 \
                AP: 1 \"a\" --BODY-- State: 1 [@a] 1 State: 0 --END--";
    let automaton = format::parse(text).unwrap();
    assert_eq!((automaton.state_count(), automaton.initial().0), (3, 2));
    assert!(automaton.is_empty());
    let empty = format::parse("HOA: v1 States: 0 Acceptance: 0 t --BODY-- --END--").unwrap();
    assert_eq!((empty.state_count(), empty.alphabet().size()), (1, 1));
    let implicit = format::parse("HOA: v1 Start: 0 Acceptance: 0 t --BODY-- State: 0 0 --END--");
    assert!(!implicit.unwrap().is_empty());
}

#[test]
fn strings_hide_keywords_and_are_unescaped() {
    let name = "--END-- --ABORT-- /* \n--END--\nHOA: v1 \\\" \\\\";
    let text = named(name) + "/* \" --END-- HOA: */" + &named("next");
    assert_eq!(
        outcomes(&text),
        [
            name.replace("\\\"", "\"").replace("\\\\", "\\"),
            "next".into()
        ]
    );
}

#[test]
fn a_source_knows_its_text_place_and_shape() {
    let second = hoa("Start: 1 Start: 0", "State: 0 State: 1");
    let sources = read(&format!("{}/* é */ {second}", hoa("Start: 0", "State: 0")));
    let [Ok(first), Ok(source)] = &sources[..] else {
        panic!("{sources:?}");
    };
    assert_eq!((source.text(), source.place()), (second.trim_end(), (5, 9)));
    assert!(source.merges_initial_states() && !first.merges_initial_states());
    assert!(source.is_buchi() && !source.is_ba() && source.warnings().is_empty());
}

#[test]
fn doubts_are_warnings() {
    let source = read(&hoa("\nOwner: 1 owner: 2", "State: 0 [t] 1"))
        .remove(0)
        .unwrap();
    let warnings: Vec<_> = source.warnings().iter().map(ToString::to_string).collect();
    assert_eq!(warnings.len(), 2);
    assert!(warnings[0].starts_with("2:1: warning: the unknown header `Owner:` is ignored"));
    assert_eq!(
        warnings[1],
        "5:1: warning: state 1 is not listed, so it has no edges"
    );
}

/// Asserts that `text`, without its `^`, is refused there with a message that has `cause`.
#[track_caller]
fn refused(text: &str, cause: &str) {
    let before = &text[..text.find('^').unwrap()];
    let line = before.split('\n').count();
    let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
    let items = read(&(text.replace('^', "") + "\n" + &named("next")));
    let [Err(error), Ok(next)] = &items[..] else {
        panic!("{text}: {items:?}");
    };
    assert!(
        error.message.contains(cause) && error.limit().is_none(),
        "{text}: {error}"
    );
    assert_eq!(
        (error.line, error.column),
        (line, column),
        "{text}: {error}"
    );
    assert_eq!(next.name(), Some("next"));
}

#[test]
fn faults_in_a_header_have_a_cause_and_a_place() {
    for (header, cause) in [
        ("^AP: 0", "`AP:` may occur only once"),
        ("States: 1 ^States: 1", "only once"),
        ("States: ^x", "expected the number of states, found `x`"),
        (
            "States: 1 Start: ^1",
            "there is no state 1: `States:` declares 1",
        ),
        ("Start: 0^&1", "alternating automata are not supported"),
        ("Start: ^01", "may not start with 0"),
        ("Start: ^2147483648", "below 2^31"),
        ("Alias: @a 0 Alias: ^@a 1", "`@a` is defined twice"),
        ("Alias: @a ^@a", "`@a` is not defined yet"),
        ("Alias: @a ^2", "there is no proposition 2"),
        ("Alias: ^@ 0", "followed by a name"),
        ("name: ^x", "in double quotes"),
        ("name: \"é\" ^\u{1b}", "found `\\u{1b}`"),
        ("^State: 0", "`--BODY--` is missing"),
        ("& Fin(^2)", "there is no acceptance set 2"),
        ("& ^!Inf(1)", "expected `Inf`, `Fin`, `t` or `f`, found `!`"),
        ("& ^inf(1)", "found `inf`"),
    ] {
        refused(&hoa(header, "State: 0"), cause);
    }
    for (text, cause) in [
        ("HOA: ^v2 --END--", "version `v2` is not supported"),
        ("HOA: v1 ^--BODY-- --END--", "no `Acceptance:`"),
        (
            "HOA: v1 AP: ^2 \"a\" --BODY-- --END--",
            "announces 2 and names 1",
        ),
        (
            "HOA: v1 AP: 2 \"a\" ^\"\\a\" --BODY-- --END--",
            "`a` is declared twice",
        ),
        (
            "^States: 1 --BODY-- --END--",
            "expected `HOA: v1`, found `States:`",
        ),
        ("^Result of the run:", "expected `HOA: v1`, found `Result`"),
        ("HOA: v1 States: 1^", "cut short"),
    ] {
        refused(text, cause);
    }
}

#[test]
fn faults_in_a_body_have_a_cause_and_a_place() {
    for (body, cause) in [
        ("State: 0 State: ^0", "state 0 is listed twice"),
        ("^[t] 0", "expected `State:` or `--END--`"),
        ("State: 0 [t] 0^&0", "alternating"),
        ("State: 0 [t] ^-1", "expected the edge's target"),
        (
            "State: 0 [0&^2] 0",
            "there is no proposition 2: `AP:` declares 2",
        ),
        ("State: 0 [^a] 0", "expected a proposition's number"),
        ("State: 0 [^] 0", "found `]`"),
        ("State: 0 [(0^] 0", "expected `&`, `|` or `)`"),
        ("State: 0 [0 ^1] 0", "expected `&`, `|` or `]`"),
        ("State: 0 [0] 0 {^2}", "there is no acceptance set 2"),
        ("State: 0 [0] 0 {0^,1}", "expected an acceptance set or `}`"),
        ("State: [0] 0 ^[1] 0", "when its state has one"),
        ("State: 0 [0] 0 ^0", "either all edges"),
        ("State: 0 0 ^[0] 0", "either all edges"),
        (
            "State: ^0 0 0 0",
            "each of the 2^2 valuations, and this one has 3",
        ),
        ("State: 0 ^\"open", "this string is never closed"),
        ("State: 0 ^/* /* */", "this comment is never closed"),
    ] {
        refused(&hoa("", body), cause);
    }
    refused(
        &format!("{HEADER} --BODY-- State: 0 [t] 0 {{0^"),
        "cut short",
    );
    refused(&format!("{HEADER} --BODY-- State: 0 0 0^"), "cut short");
}

#[test]
fn an_automaton_can_be_aborted_after_any_token() {
    let whole = hoa(
        "name: \"x\" Alias: @a ( 0 | ! 1 )",
        "State: 0 { 0 } [ @a ] 0 State: 1 0 0 0 0",
    );
    let tokens: Vec<_> = whole.split_whitespace().collect();
    for length in 0..tokens.len() {
        let text = format!("{} --ABORT--{}", tokens[..length].join(" "), named("next"));
        assert_eq!(outcomes(&text), ["next"], "{text}");
    }
    assert_eq!(
        outcomes(&hoa("name: \"kept\" note: foo--ABORT--", "State: 0")),
        ["kept"]
    );
}

#[test]
fn a_stray_quote_costs_one_automaton() {
    let text = [
        named("a"),
        named("b\""),
        named("c"),
        named("d\""),
        named("e"),
    ]
    .concat();
    let outcomes = outcomes(&text);
    assert_eq!([&outcomes[0], &outcomes[2], &outcomes[4]], ["a", "c", "e"]);
    assert!(
        outcomes[1].starts_with("5:") && outcomes[3].starts_with("13:"),
        "{outcomes:?}"
    );
}

#[test]
fn parse_wants_exactly_one_automaton() {
    assert!(read(" \n/* nothing */\n").is_empty() && read("").is_empty());
    assert_eq!(
        format::parse("").unwrap_err().to_string(),
        "1:1: there is no automaton"
    );
    assert_eq!(format::parse(&named("a").repeat(2)).unwrap_err().line, 5);
}
