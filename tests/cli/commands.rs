//! What each command answers.

use histdet::Shortcut;
use itertools::Itertools;
use serde_json::{Value, json};

use crate::support::{Scratch, buchi, case, hd, histdet, not_hd};

/// A directory with the automata that most tests here speak of, and `cases`.
fn automata() -> Scratch {
    let scratch = Scratch::with(&[
        ("often", &hd()),
        ("eventually", &not_hd()),
        ("always", &buchi("always", "State: 0 [0] 0 {0}")),
        ("all", &buchi("all", "State: 0 [t] 0 {0}")),
        (
            "all-later",
            &buchi("later", "State: 0 [t] 1 State: 1 [t] 1 {0}"),
        ),
        // These two accept every word, by guessing its second letter before or after the first.
        (
            "guess",
            &buchi(
                "guess",
                "State: 0 [t] 1 [t] 2 State: 1 [0] 3 State: 2 [!0] 3 State: 3 [t] 3 {0}",
            ),
        ),
        (
            "guess-first",
            &buchi(
                "guess",
                "State: 0 [0] 1 [!0] 2 State: 1 [t] 1 {0} State: 2 [t] 2 {0}",
            ),
        ),
    ]);
    std::os::unix::fs::symlink(case(""), scratch.path("cases")).unwrap();
    scratch
}

fn total(column: &Value) -> u64 {
    column
        .as_array()
        .unwrap()
        .iter()
        .filter_map(Value::as_u64)
        .sum()
}

#[test]
fn check_names_its_method() {
    let files = "always often eventually cases/joker-not-hd.hoa";
    let scratch = automata();
    let methods = scratch
        .histdet(&format!("check --json {files}"))
        .column("method");
    assert_eq!(
        methods,
        json!(["deterministic", "joker", "joker", "2-token"])
    );
    (scratch.histdet(&format!("check {files}")).exits(1))
        .prints("often[0] \"often\": history-deterministic (Eve wins the Joker game)\n")
        .prints(": not history-deterministic (Adam wins the 2-token game)\n");
}

#[test]
fn reports_say_when_initial_states_were_merged() {
    let scratch = automata();
    for command in ["check", "game joker", "info"] {
        let command = format!("{command} often cases/format/two-initial-states.hoa");
        let merged = scratch
            .histdet(&format!("{command} --json"))
            .column("merged_initial_states");
        assert_eq!(merged, json!([false, true]));
        assert_eq!(
            scratch
                .histdet(&command)
                .stdout
                .matches("initial states merged")
                .count(),
            1
        );
    }
}

#[test]
fn no_shortcut_changes_a_verdict() {
    let scratch = automata();
    let check = |flags: &str| {
        let files =
            "cases/near-miss.hoa cases/needs-memory.hoa cases/acceptance/cobuchi.hoa always";
        scratch
            .histdet(&format!("check --json {files} {flags}"))
            .exits(1)
    };
    let usual = check("");
    for (flag, shortcut) in ["--enable", "--disable"]
        .iter()
        .cartesian_product(Shortcut::ALL)
    {
        assert_eq!(
            check(&format!("{flag} {shortcut}")).column("hd"),
            usual.column("hd")
        );
    }
    let plain = check(&format!("--disable {}", Shortcut::ALL.iter().join(",")));
    assert_eq!(plain.column("hd"), usual.column("hd"));
    assert!(
        usual.stdout.contains("\"deterministic\"") && !plain.stdout.contains("\"deterministic\"")
    );
}

#[test]
fn determinise_gives_an_equivalent_deterministic_automaton_in_each_form() {
    let scratch = automata();
    let mut states = Vec::new();
    for command in [
        "determinize",
        "determinise --paper",
        "determinise --state-based",
    ] {
        scratch
            .histdet(&format!("{command} cases/quadratic.hoa -o out"))
            .exits(0);
        let info = scratch.histdet("info --json out");
        assert_eq!(info.column("deterministic"), json!(vec![true; 4]));
        scratch
            .histdet("equivalent out cases/quadratic.hoa")
            .exits(0);
        states.push(total(&info.column("states")));
    }
    assert!(states[0] < states[1], "{states:?}");
    let marks = scratch
        .read("out")
        .lines()
        .filter(|line| line.contains('{'))
        .join("\n");
    assert!(marks.lines().all(|line| line.starts_with("State:")) && !marks.is_empty());
}

#[test]
fn determinise_keeps_the_name_and_the_propositions() {
    let input = hd().replace("AP: 1 \"a\"", "AP: 2 \"a\" \"unused\"");
    let ran = histdet(["determinise"])
        .stdin(input + &not_hd())
        .run()
        .exits(1);
    let ran = ran
        .prints("name: \"often\"")
        .prints("AP: 2 \"a\" \"unused\"");
    let ran = ran.complains("-:9:1: the automaton is not history-deterministic");
    assert_eq!(ran.stdout.matches("HOA:").count(), 1);
}

#[test]
fn certificates_cover_both_verdicts_and_each_form_of_output() {
    let scratch = automata();
    for (file, status, other) in [("often", 0, "eventually"), ("eventually", 1, "often")] {
        scratch
            .histdet(&format!("check {file} --certificate cert"))
            .exits(status);
        scratch
            .histdet(&format!("verify {file} cert"))
            .exits(0)
            .prints("VERIFIED");
        scratch.histdet(&format!("verify {other} cert")).exits(1);
    }
    let file = "cases/guide-not-coreachable.hoa";
    for form in ["", "--paper", "--state-based", "--ba"] {
        scratch
            .histdet(&format!(
                "determinise {file} {form} -o out --certificate cert"
            ))
            .exits(0);
        scratch
            .histdet(&format!("verify {file} cert --determinised out"))
            .exits(0);
    }
    let before = scratch.read("cert");
    scratch
        .histdet("determinise eventually --certificate cert")
        .exits(1);
    assert_eq!(scratch.read("cert"), before);
}

#[test]
fn ba_files_go_in_and_come_out() {
    let scratch = Scratch::with(&[(
        "in.ba",
        "[p]\nx,[p]->[p]\nx,[p]->[q]\ny,[q]->[p]\nx,[q]->[q]\n[q]\n",
    )]);
    scratch.histdet("determinise --ba in.ba -o out.ba").exits(0);
    assert!(scratch.read("out.ba").contains("y,"));
    scratch
        .histdet("info out.ba")
        .prints(": deterministic Büchi");
    scratch.histdet("equivalent in.ba out.ba").exits(0);
    scratch
        .shell("histdet convert in.ba | histdet equivalent in.ba -")
        .exits(0);
}

#[test]
fn determinise_takes_generalised_buchi() {
    let scratch = automata();
    let generalised = scratch
        .histdet("determinise cases/acceptance/gen-buchi.hoa")
        .exits(1);
    assert_eq!(generalised.stdout.matches("--END--").count(), 20);
}

#[test]
fn solver_and_reference_tell_the_games_apart() {
    let scratch = automata();
    for (game, winner) in [
        ("joker cases/joker-not-hd.hoa", "eve"),
        ("token -k 2 cases/joker-not-hd.hoa", "adam"),
        ("hd cases/joker-not-hd.hoa", "adam"),
        ("hd often", "eve"),
        ("token eventually", "eve"),
        ("joker eventually", "adam"),
        ("lookahead -k 2 eventually", "eve"),
        ("lookahead -k 0 guess", "eve"),
        ("lookahead -k 1 guess", "adam"),
        ("simulation often always", "eve"),
        ("simulation always often", "adam"),
        ("simulation guess guess", "eve"),
        ("step-ahead guess guess", "adam"),
        ("step-ahead all-later all", "eve"),
        ("sprint all-later all", "adam"),
        ("sprint all all-later", "eve"),
    ] {
        for engine in ["", "--reference"] {
            let ran = scratch.histdet(&format!("game {game} {engine} --json --strategy"));
            let ran = ran.exits((winner == "adam").into());
            let row = &ran.rows()[0];
            assert_eq!(row["winner"], winner, "{game} {engine}");
            let nodes = row["strategy"].as_array().unwrap();
            for node in nodes {
                let moves = node["moves"].as_array().unwrap();
                assert!(
                    node["turn"] != winner || moves.len() <= 1,
                    "{game} {engine}: {node}"
                );
                assert!(
                    moves
                        .iter()
                        .all(|m| m["node"].as_u64().unwrap() < nodes.len() as u64)
                );
            }
        }
    }
}

#[test]
fn a_strategy_reads_as_text_and_an_arena_as_pgsolver() {
    let scratch = automata();
    (scratch
        .histdet("game joker eventually --strategy --arena game.pg")
        .exits(1))
    .prints("Adam wins the Joker game\n  node 0: Eve at 0, Adam at 0\n")
    .prints("Adam plays Joker to ");
    assert!(scratch.read("game.pg").starts_with("parity "));
}

#[test]
fn comparisons_are_decided_and_a_no_comes_with_a_word() {
    let scratch = automata();
    let answer = |command: &str, status| {
        let row = &scratch
            .histdet(&format!("{command} --json"))
            .exits(status)
            .rows()[0];
        assert_eq!(row["word"].is_string(), status == 1);
        json!([row["holds"], row["accepted_by"]])
    };
    assert_eq!(answer("included eventually often", 0), json!([true, null]));
    assert_eq!(answer("included often always", 1), json!([false, "first"]));
    assert_eq!(
        answer("equivalent always often", 1),
        json!([false, "second"])
    );
    assert_eq!(answer("equivalent all guess-first", 0), json!([true, null]));
    assert_eq!(answer("included all guess", 0), json!([true, null]));
    scratch
        .histdet("included all often")
        .prints("only the first accepts ")
        .prints("cycle{!a}");
}

#[test]
fn propositions_are_matched_by_name() {
    let over = |names| buchi("", "State: 0 [0] 0 {0}").replace("1 \"a\"", names);
    let scratch = Scratch::with(&[
        ("a", &over("1 \"a\"")),
        ("ab", &over("2 \"a\" \"b\"")),
        ("ba", &over("2 \"b\" \"a\"")),
    ]);
    scratch.histdet("equivalent a ab").exits(0);
    scratch.histdet("equivalent ab ba").exits(1);
}

#[test]
fn constructions_have_the_properties_that_the_paper_gives_them() {
    let scratch = automata();
    let then = |construction: &str, question: &str| {
        scratch
            .histdet(&format!("construct {construction} -o built"))
            .exits(0);
        scratch.histdet(question)
    };
    then("delay -k 2 often", "equivalent often built").exits(0);
    scratch.histdet("info built").prints("11 states");
    scratch.histdet("sd cases/sd-not-hd.hoa").exits(0);
    scratch
        .histdet("semantically-deterministic eventually")
        .exits(1)
        .prints("not semantically");
    then("language-preserving eventually", "sd built").exits(0);
    then("reachability always", "info built").prints("3 states, 3 letters");
    then("universal eventually", "check built").exits(1);
    scratch.histdet("included built all").exits(0);
    scratch.histdet("included all built").exits(0);
    scratch
        .histdet("construct universal often")
        .exits(1)
        .complains("is history-deterministic");
    scratch.shell("sed 's/{0}//' guess > empty").exits(0);
    then("trim empty", "info built").prints("1 state, ");
}

#[test]
fn pictures_are_dot_and_svg_too_where_graphviz_is_installed() {
    let scratch = automata();
    let has_graphviz = scratch.shell("command -v dot").status == 0;
    scratch
        .histdet("check often eventually --witness out")
        .exits(1)
        .prints("see out/witness-1.dot");
    scratch
        .histdet("game token -k 2 often --witness out")
        .exits(0);
    scratch
        .histdet("determinise cases/guide-not-coreachable.hoa --trace out")
        .exits(0);
    let stems = [
        "witness-0",
        "witness-1",
        "strategy-0",
        "trace-0-good",
        "trace-0-round-1",
        "trace-0-sprint",
    ];
    for stem in stems {
        assert!(
            scratch
                .read(&format!("out/{stem}.dot"))
                .starts_with("digraph")
        );
        assert_eq!(
            scratch.path(&format!("out/{stem}.svg")).exists(),
            has_graphviz
        );
    }
    scratch.histdet("draw often").exits(0).prints("digraph");
    scratch
        .histdet("draw --converted cases/joker-not-hd.hoa")
        .exits(0)
        .prints("parity");
    if has_graphviz {
        scratch.histdet("draw often -o often.svg").exits(0);
        assert!(scratch.read("often.svg").contains("</svg>"));
    }
}

#[test]
fn without_graphviz_there_is_dot_and_advice() {
    let scratch = automata();
    let run = |args: &str| {
        let mut run = histdet(args.split(' ')).within(&scratch);
        run.0.env("PATH", scratch.path("nowhere"));
        run.run()
    };
    run("check often --witness out").exits(0);
    assert_eq!(scratch.list("out"), ["witness-0.dot"]);
    run("draw --svg often")
        .exits(2)
        .complains("install the package graphviz");
}

#[test]
fn bad_usage_has_status_2_and_prints_no_result() {
    let scratch = automata();
    for args in [
        "",
        "chek often",
        "check --only maybe often",
        "check --timeout 0 often",
        "check --timeout nan often",
        "check --timeout 1e400 often",
        "check -j 0 often",
        "check --disable nothing often",
        "game often",
        "game token -k 0 often",
        "game joker -k 2 often",
        "game sprint cases/joker-not-hd.hoa cases/joker-not-hd.hoa",
        "construct trim -k 2 often",
        "convert --ba cases/joker-not-hd.hoa",
    ] {
        let ran = scratch.histdet(args).exits(2);
        assert!(ran.stdout.is_empty() && !ran.stderr.is_empty(), "{args}");
    }
}
