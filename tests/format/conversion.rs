//! The numbers of letters and states that conversion gives.
//!
//! Stored certificates refer to them, so the values here must never change.

use histdet::{Alphabet, Automaton, Letter, format};
use itertools::Itertools;

fn convert(header: &str, body: &str) -> Automaton {
    let text = format!("HOA: v1 AP: 3 \"a\" \"b\" \"X y\" {header} --BODY-- {body} --END--");
    format::parse(&text).unwrap()
}

fn steps(alphabet: &Alphabet) -> Vec<String> {
    alphabet.letters().map(|a| alphabet.describe(a)).collect()
}

/// Each transition as `source letter:priority target`, with states by name.
fn listing(a: &Automaton) -> String {
    let name = |state| a.state_name(state);
    let transitions = a.transitions().iter();
    transitions
        .map(|t| {
            format!(
                "{} {}:{} {}",
                name(t.from),
                t.letter,
                t.priority,
                name(t.to)
            )
        })
        .join(", ")
}

#[test]
fn letters_are_ordered_by_their_least_valuations() {
    let a = convert(
        "Start: 0 Acceptance: 0 t Alias: @unused 1",
        "State: 0 [2] 0 [0&1] 1 State: [0] 1",
    );
    assert_eq!(
        steps(a.alphabet()),
        [
            r#"!b & !"X y""#,
            r#"a & b & !"X y""#,
            r#"!b & "X y""#,
            r#"a & b & "X y""#
        ]
    );
    assert_eq!(listing(&a), "0 1:2 1, 0 2:2 0, 0 3:2 0, 0 3:2 1");
    assert_eq!(
        a.alphabet().letter_where(|name| name != "a"),
        Some(Letter(2))
    );
    assert_eq!(steps(convert("Acceptance: 0 t", "").alphabet()), ["1"]);
}

#[test]
fn numbered_letters_count_in_binary() {
    let six = Alphabet::numbered(6);
    assert_eq!(
        steps(&six)[3..],
        ["p0 & p1 & !p2", "!p0 & !p1 & p2", "p0 & !p1 & p2"]
    );
    for valuation in 0..8 {
        let holds = |name: &str| valuation >> name[1..].parse::<u32>().unwrap() & 1 == 1;
        assert_eq!(six.letter_where(holds), Some(Letter(valuation.min(5))));
    }
    assert_eq!(steps(&Alphabet::numbered(5))[4], "p2");
    assert_eq!(steps(&Alphabet::numbered(0)), ["1"]);
}

#[test]
fn ba_letters_are_sorted_and_its_states_numbered_as_they_come() {
    let a = format::parse("q\na10,p->q\na2,q->r\ntrue,r->p\nr").unwrap();
    assert_eq!(steps(a.alphabet()), ["a2", "a10", "\"true\""]);
    assert_eq!(listing(&a), "q 0:1 r, p 1:1 q, r 2:2 p");
    assert_eq!(
        a.alphabet().letter_where(|name| name == "a10"),
        Some(Letter(1))
    );
    assert_eq!(
        a.alphabet().letter_where(|name| name.starts_with('a')),
        None
    );
}

#[test]
fn initial_states_merge_into_a_fresh_last_one() {
    let a = convert(
        "Start: 1 Start: 0 Acceptance: 1 Inf(0)",
        "State: 0 {0} [0] 0 State: 1 [t] 0",
    );
    assert_eq!(a.initial().0, 2);
    assert_eq!(listing(&a), "0 1:2 0, 1 0:1 0, 1 1:1 0, 2 0:1 0, 2 1:1 0");
}

#[test]
fn buchi_keeps_its_marks_even_where_they_do_not_matter() {
    let body = "State: 0 [t] 1 {0} State: 1 [t] 1 State: 2 [t] 2 {0}";
    for (condition, expected) in [
        ("Inf(0)", "0 0:2 1, 1 0:1 1, 2 0:2 2"),
        ("Inf(!0)", "0 0:1 1, 1 0:2 1, 2 0:1 2"),
        ("t", "0 0:2 1, 1 0:2 1, 2 0:2 2"),
        ("f", "0 0:1 1, 1 0:1 1, 2 0:1 2"),
    ] {
        assert_eq!(
            listing(&convert(
                &format!("Start: 0 Acceptance: 1 {condition}"),
                body
            )),
            expected
        );
    }
}

#[test]
fn other_conditions_get_the_fewest_priorities() {
    let body = "State: 0 \"q\" [!0&!1] 0 {0} [0&!1] 0 {1} [1] 0 {2}";
    for (condition, expected) in [
        ("Inf(0) | Inf(1)", "q 0:2 q, q 1:2 q, q 2:1 q"),
        ("Fin(0)", "q 0:1 q, q 1:0 q, q 2:0 q"),
        ("Fin(0) & Inf(1)", "q 0:3 q, q 1:2 q, q 2:1 q"),
        ("Inf(0) | Fin(1)", "q 0:2 q, q 1:1 q, q 2:0 q"),
        (
            "Inf(0) & Inf(1)",
            "q 0:1 q, q 1:2 q#1, q 2:1 q, q#1 0:2 q, q#1 1:1 q#1, q#1 2:1 q#1",
        ),
        (
            "Fin(0) | Fin(1)",
            "q 0:0 q, q 1:1 q#1, q 2:0 q, q#1 0:1 q, q#1 1:0 q#1, q#1 2:0 q#1",
        ),
    ] {
        let a = convert(&format!("Start: 0 Acceptance: 3 {condition}"), body);
        assert_eq!(listing(&a), expected, "{condition}");
    }
}

#[test]
fn a_weak_automaton_comes_out_buchi() {
    let a = convert(
        "Start: 0 Acceptance: 1 Fin(0)",
        "State: 0 [t] 0 {0} [t] 1 State: 1 [t] 1 State: 2 [t] 2",
    );
    assert_eq!(listing(&a), "0 0:1 0, 0 0:1 1, 1 0:2 1");
}

#[test]
fn many_buchi_sets_are_counted_in_their_written_order() {
    let condition = (0..9).rev().map(|set| format!("Inf({set})")).join("&");
    let body = "State: 0 [0] 0 {8 7 6 5 4} [!0] 0 {5 3 2 1 0}";
    let a = convert(&format!("Start: 0 Acceptance: 9 {condition}"), body);
    assert_eq!(listing(&a), "0 0:1 0, 0 1:1 0#1, 0#1 0:2 0, 0#1 1:1 0#1");
}
