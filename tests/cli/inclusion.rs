//! `included` and `equivalent` where simulation or determinisation alone would fail.

use serde_json::json;

use crate::support::{Scratch, buchi, case, not_hd};

fn automata() -> Scratch {
    let over_two = |body| buchi("", body).replace("1 \"a\"", "2 \"p0\" \"p1\"");
    // G(p0 -> F p1), and FG !p0 | GF p1.
    let response = "State: 0 [!0 | 1] 0 {0} [0&!1] 1 State: 1 [1] 0 {0} [!1] 1";
    let fairness = "State: 0 [t] 0 [!0] 1 [1] 2 State: 1 [!0] 1 {0} State: 2 [!1] 2 [1] 2 {0}";
    let guess = "State: 0 [t] 1 {0} [t] 2 {0} State: 1 [0] 0 {0} State: 2 [!0] 0 {0}";
    Scratch::with(&[
        ("response", &over_two(response)),
        ("fairness", &over_two(fairness)),
        ("all", &buchi("", "State: 0 [t] 0 {0}")),
        ("guess", &buchi("", guess)),
        ("eventually", &not_hd()),
    ])
}

#[test]
fn an_inclusion_that_no_simulation_shows_is_decided() {
    let scratch = automata();
    scratch
        .histdet("game simulation fairness response")
        .exits(1);
    scratch.histdet("included response fairness").exits(0);
    (scratch.histdet("equivalent response fairness").exits(1)).prints("only the second accepts");
}

#[test]
fn the_report_names_the_method() {
    let scratch = automata();
    for (question, methods) in [
        ("included guess all", json!(["product", null])),
        ("included all guess", json!(["subsets", null])),
        ("included all eventually", json!(["breakpoints", null])),
        ("included response fairness", json!(["safra", null])),
        ("equivalent all guess", json!(["subsets", "product"])),
    ] {
        let row = &scratch.histdet(&format!("{question} --json")).rows()[0];
        assert_eq!(json!([row["method"], row["converse_method"]]), methods);
    }
    for (question, report) in [
        ("included all guess", ", by subsets: included\n"),
        (
            "included all eventually",
            ", by breakpoints: not included: only the first accepts ",
        ),
        (
            "equivalent all guess",
            ", by subsets and conversely by product: equivalent\n",
        ),
    ] {
        scratch.histdet(question).prints(report);
    }
}

#[test]
fn a_forced_method_answers_or_admits_that_it_cannot() {
    let scratch = automata();
    for (method, status) in [
        ("product", 3),
        ("subsets", 3),
        ("breakpoints", 3),
        ("safra", 0),
        ("antichains", 0),
        ("simulation", 3),
    ] {
        let command = format!("included response fairness --json --method {method}");
        let row = &scratch.histdet(&command).exits(status).rows()[0];
        assert_eq!(row["method"], method);
        assert_eq!(row["holds"].is_null(), status == 3);
    }
    (scratch.histdet("included all guess --method simulation")).prints("undecided");
    (scratch.histdet("included all guess --method luck").exits(2)).complains("antichains");
}

/// `large` accepts every word and is history-deterministic, but has very many Safra trees.
fn beside_a_huge_determinisation() -> Scratch {
    let over_p0 = |body| buchi("", body).replace("\"a\"", "\"p0\"");
    let large = std::fs::read_to_string(case("large/tabakov-vardi.hoa")).unwrap();
    Scratch::with(&[
        ("all", &over_p0("State: 0 [t] 0 {0}")),
        ("always", &over_p0("State: 0 [0] 0 {0}")),
        ("often", &over_p0("State: 0 [0] 0 {0} [!0] 0")),
        ("large", &large),
    ])
}

const SMALL: &str = "--max-game-size 200000 --disable quotient";

#[test]
fn a_history_deterministic_right_side_needs_no_determinisation() {
    let scratch = beside_a_huge_determinisation();
    let ask = |flags: &str| scratch.histdet(&format!("included all large {SMALL} {flags}"));
    ask("").exits(0).prints("by simulation");
    ask("--method safra").exits(3).complains("limit reached");
    ask("--method antichains")
        .exits(3)
        .complains("limit reached");
}

#[test]
fn only_what_the_left_side_reaches_is_determinised() {
    let command = format!("included always large {SMALL} --method safra");
    beside_a_huge_determinisation().histdet(&command).exits(0);
}

#[test]
fn a_limit_in_one_direction_hides_no_word_in_the_other() {
    let scratch = beside_a_huge_determinisation();
    let ask = |command: &str| scratch.histdet(&format!("{command} {SMALL} --method safra"));
    ask("included often large").exits(3);
    ask("equivalent often large")
        .exits(1)
        .prints("only the second accepts");
}
