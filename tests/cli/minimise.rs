//! `minimise`, and `determinise` beyond Büchi.

use serde_json::json;

use crate::support::{ROOT, Scratch, case, hd, histdet, not_hd};

fn automaton(header: &str, body: &str) -> String {
    format!("HOA: v1 Start: 0 {header} --BODY-- {body} --END--\n")
}

/// Eventually always `a`, or eventually always `b`.
fn either() -> String {
    automaton(
        r#"AP: 2 "a" "b" Acceptance: 1 Fin(0)"#,
        "State: 0 [0] 0 [!0] 1 {0} State: 1 [1] 1 [!1] 0 {0}",
    )
}

/// Eventually always `a`, and infinitely often `b`.
fn both() -> String {
    automaton(
        r#"AP: 2 "a" "b" Acceptance: 2 Fin(0) & Inf(1)"#,
        "State: 0 [0&1] 0 {1} [0&!1] 0 [!0] 0 {0} [t] 1 {0} State: 1 [t] 0 {0}",
    )
}

fn minimised(input: &str) -> String {
    histdet(["minimise"]).stdin(input).run().exits(0).stdout
}

#[test]
fn equal_languages_give_equal_text() {
    let other = automaton(
        r#"AP: 2 "b" "a" Acceptance: 2 Fin(0) | Fin(1)"#,
        r#"State: 0 "wait" [0&1] 1 [!0|!1] 1 {0 1} [0&!1] 0 {0 1}
           State: 1 "go" [0&1] 1 [!0&1] 1 {0} [0&!1] 1 {1} [!0&!1] 1 {0 1} [t] 0 {0 1}"#,
    );
    let minimal = minimised(&either());
    assert!(minimal.contains("States: 2\n") && minimal.contains("Acceptance: 1 Fin(0)\n"));
    assert_eq!(minimised(&other), minimal);
    assert_eq!(minimised(&minimal), minimal);
}

#[test]
fn controllable_propositions_keep_their_names() {
    let header = r#"AP: 2 "req" "ok" controllable-AP: 1 Acceptance: 1 Fin(0)"#;
    let minimal = minimised(&automaton(header, "State: 0 [!0|1] 0 [0&!1] 0 {0}"));
    assert!(
        minimal.contains("AP: 2 \"ok\" \"req\"\ncontrollable-AP: 0\n"),
        "{minimal}"
    );
    assert!(minimal.contains("[!0&1] 0 {0}\n"), "{minimal}");
}

#[test]
fn named_letters_stay_letters() {
    let scratch = Scratch::with(&[("in.ba", "[0]\ny,[0]->[1]\nx,[1]->[2]\nx,[2]->[1]\n[1]\n")]);
    scratch.histdet("minimise in.ba -o out").exits(0);
    assert!(scratch.read("out").contains("States: 2\n"));
    scratch.histdet("equivalent in.ba out").exits(0);
}

#[test]
fn each_input_gets_one_object() {
    let inputs = [either(), not_hd(), hd(), both()].concat();
    for (command, states, status) in [
        ("minimise", json!([2, null, null, null]), 2),
        ("minimize --deterministic", json!([2, null, 1, null]), 2),
        ("determinise", json!([2, null, 1, 1]), 1),
    ] {
        let run = histdet(command.split(' ').chain(["--json"]));
        let ran = run.stdin(&inputs).run().exits(status);
        assert_eq!(ran.column("index"), json!([0, 1, 2, 3]));
        for (row, states) in ran.rows().iter().zip(states.as_array().unwrap()) {
            assert_eq!(row["states"], *states, "{command}: {row}");
            let hoa = row.get("hoa").unwrap().as_str();
            let declared = hoa.map(|hoa| hoa.contains(&format!("States: {states}\n")));
            assert_eq!(declared, states.as_u64().map(|_| true));
            assert_eq!(row["error"].is_string(), hoa.is_none());
        }
    }
}

#[test]
fn a_refusal_names_what_fits() {
    for (command, input, status, advice) in [
        ("minimise", hd(), 2, "minimise --deterministic"),
        ("minimise", not_hd(), 1, "check --witness"),
        ("minimise --deterministic", both(), 2, "histdet determinise"),
        ("determinise", not_hd(), 1, "autfilt --deterministic"),
        (
            "determinise --paper",
            either(),
            2,
            "plain `histdet determinise`",
        ),
    ] {
        let ran = histdet(command.split(' ')).stdin(input).run();
        assert_eq!(ran.exits(status).complains(advice).stdout, "");
    }
}

#[test]
fn a_weak_automaton_keeps_its_kind() {
    for (acceptance, mark) in [("Fin(0)", ""), ("Inf(0)", "{0}")] {
        let header = format!(r#"AP: 1 "a" Acceptance: 1 {acceptance}"#);
        let body = format!("State: 0 [0] 1 {mark} State: 1 [0] 0 {mark}");
        let run = histdet(["minimise", "--deterministic"]);
        let ran = run.stdin(automaton(&header, &body)).run();
        ran.exits(0).prints("States: 1\n").prints(acceptance);
    }
}

#[test]
fn a_limit_leaves_the_best_so_far_and_the_bound() {
    let scratch = Scratch::with(&[]);
    let generate = "generate --family kuperberg-skrzypczak --size 3 -o in";
    scratch.histdet(generate).exits(0);
    let search = "minimise --deterministic --max-game-size 50000 in";
    let ran = scratch.histdet(&format!("{search} --json")).exits(3);
    let row = &ran.rows()[0];
    let (lower, upper) = (&row["lower_bound"], &row["states"]);
    assert!(lower.as_u64() >= Some(6) && lower.as_u64() < upper.as_u64());
    ran.complains(&format!(
        "has {upper} states, and the lower bound is {lower}"
    ));
    scratch.histdet(&format!("{search} -o out")).exits(3);
    scratch.histdet("equivalent in out").exits(0);
}

#[test]
fn results_are_certified() {
    let scratch = Scratch::with(&[("either", &either()), ("both", &both())]);
    for (command, file, flag) in [
        ("minimise", "either", "--minimised"),
        ("minimise --deterministic", "either", "--determinised"),
        ("determinise", "both", "--determinised"),
    ] {
        let line = format!("{command} {file} -o out --certificate cert");
        scratch.histdet(&line).exits(0);
        let verified = scratch.histdet(&format!("verify {file} cert {flag} out"));
        verified.exits(0).prints("VERIFIED");
    }
}

#[test]
fn a_deterministic_input_passes_through_whatever_its_condition() {
    let rabin = format!("{ROOT}/tests/samples/faults/deterministic-rabin-9.hoa");
    let ran = histdet(["determinise", &rabin]).run().exits(0);
    assert_eq!(
        ran.stdout.trim(),
        std::fs::read_to_string(rabin).unwrap().trim()
    );
}

#[test]
fn cobuchi_stays_cobuchi() {
    let file = case("acceptance/kuperberg-skrzypczak.hoa");
    let ran = histdet(["determinise", "--max-states", "100", &file]).run();
    let outputs = ran.stdout.matches("--END--").count();
    assert!(outputs >= 2);
    assert_eq!(
        ran.stdout.matches("Acceptance: 1 Fin(0)\n").count(),
        outputs
    );
    assert_eq!(ran.stdout.matches(" deterministic\n").count(), outputs);
}
