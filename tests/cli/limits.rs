//! Hard inputs get an answer or a refusal within 2 GiB and 10 s, and the stream goes on.

use histdet::crosscheck::generate::Family;
use histdet::{Limits, format};
use itertools::Itertools;
use serde_json::json;

use crate::support::{Ran, buchi, case, hd, histdet, shell};

/// The time is the processor's, so that a busy machine fails no test.
#[track_caller]
fn capped(command: &str, input: &str) -> Ran {
    let caps = "ulimit -v 2097152; ulimit -t 10";
    shell(&format!("{caps}; exec histdet {command}"))
        .stdin(input)
        .run()
}

/// `input` is refused with its place, its size, the limit and `flag`; the next one is answered.
#[track_caller]
fn refused(command: &str, input: &str, flag: &str) {
    let ran = capped(&format!("{command} --json"), &format!("{input}{}", hd()));
    let ran = ran
        .exits(3)
        .complains("-:")
        .complains("needs at least")
        .complains(flag);
    let failed = ran
        .rows()
        .iter()
        .map(|row| row["error"].is_string())
        .collect_vec();
    assert_eq!(failed, [true, false]);
}

#[track_caller]
fn decided(input: &str, hd: bool) {
    assert_eq!(capped("check --json", input).column("hd"), json!([hd]));
}

fn hoa(propositions: usize, headers: &str, body: &str) -> String {
    let names = (0..propositions).map(|p| format!("\"p{p}\"")).join(" ");
    format!("HOA: v1 Start: 0 AP: {propositions} {names} {headers} --BODY-- {body} --END--\n")
}

#[test]
fn two_billion_states() {
    let declared = hd().replace("Start:", "States: 2000000000 Start:");
    refused("check", &declared, "--max-states");
    refused(
        "check",
        &buchi("implied", "State: 0 [t] 2000000000"),
        "--max-states",
    );
}

#[test]
fn a_million_brackets_or_negations() {
    let bracketed = |atom| format!("{}{atom}{}", "(".repeat(1_000_000), ")".repeat(1_000_000));
    let labelled = |label: String| buchi("deep", &format!("State: 0 [{label}] 0 {{0}}"));
    for deep in [
        labelled(bracketed("0")),
        labelled("!".repeat(1_000_000) + "0"),
        hd().replace("Inf(0)", &bracketed("Inf(0)")),
    ] {
        refused("check", &deep, "--max-nesting");
        capped("check --max-nesting 2000000", &deep).exits(0);
    }
}

#[test]
fn aliases_that_double_eighty_times() {
    let aliases = (0..80).map(|i| format!("Alias: @a{} (@a{i} & 1) | (!1 & @a{i})", i + 1));
    let headers = format!("Alias: @a0 0 {} Acceptance: 1 Inf(0)", aliases.format(" "));
    let input = hoa(2, &headers, "State: 0 [t] 0 [@a80] 1 State: 1 [@a80] 1 {0}");
    decided(&input, false);
    capped("convert", &input).exits(0).prints("[0] 1 {0}");
    capped("draw", &input).exits(0);
}

#[test]
fn sixty_propositions_that_split_every_letter() {
    let edges = (0..60).map(|p| format!("[{p}] {p}")).join(" ");
    let input = hoa(60, "Acceptance: 0 t", &format!("State: 0 {edges}"));
    refused("check", &input, "--max-");
}

#[test]
fn hundreds_of_acceptance_sets() {
    let body = (0..400)
        .map(|set| format!("[{}0] 0 {{{set}}}", "!".repeat(set % 2)))
        .join(" ");
    let input = |condition: String| {
        hoa(
            1,
            &format!("Acceptance: 400 {condition}"),
            &format!("State: 0 {body}"),
        )
    };
    // Eve takes the edges on each letter in turn.
    decided(
        &input((0..400).map(|set| format!("Inf({set})")).join(" & ")),
        true,
    );
    decided(
        &input((0..400).map(|set| format!("Inf({set})")).join(" | ")),
        true,
    );
    let pairs = (0..200).map(|pair| format!("(Fin({}) | Inf({}))", 2 * pair, 2 * pair + 1));
    let streett = input(pairs.format(" & ").to_string());
    let ran = capped("check --json", &streett);
    assert!(matches!(ran.status, 0 | 3), "{ran:?}");
}

#[test]
fn games_and_constructions_too_large_for_memory() {
    let input = std::fs::read_to_string(case("doubles.hoa")).unwrap();
    for command in [
        "game token -k 40",
        "game token -k 18446744073709551615",
        "game token -k 40 --reference",
        "game lookahead -k 60",
        "game lookahead -k 18446744073709551615 --reference",
        "construct delay -k 60",
    ] {
        capped(command, &input)
            .exits(3)
            .complains("needs at least")
            .complains("--max-");
    }
}

#[test]
fn each_limit_has_a_flag_that_its_refusal_names() {
    for flag in [
        "states",
        "letters",
        "transitions",
        "nesting",
        "game-size",
        "input-bytes",
        "formula-steps",
    ] {
        let flag = format!("--max-{flag}");
        let input = hd().replace("[!0]", "[!(!(!0))]");
        let ran = histdet(["game", "token", "-k", "2", &flag, "1"])
            .stdin(input)
            .run();
        ran.exits(3)
            .complains(&format!("the limit is 1 (see {flag})"));
    }
}

#[test]
fn the_timeout_starts_anew_for_each_automaton() {
    let endless = Family::KuperbergSkrzypczak.member(12, &Limits::default());
    let command = "game hd -j 1 --timeout 0.5 --max-game-size 2000000000 --max-states 2000000000";
    refused(command, &format::to_hoa(&endless.unwrap()), "--timeout");
}

#[test]
fn the_manual_states_the_default_limits() {
    let manual = include_str!("../../docs/limits.md");
    let help = histdet(["check", "--help"]).run().exits(0).stdout;
    let flags = help.split("--max-").skip(1).collect_vec();
    assert_eq!(flags.len(), manual.matches("\n| `--max-").count());
    for text in flags {
        let flag = text.split(' ').next().unwrap();
        let default = text
            .split("[default:")
            .nth(1)
            .unwrap()
            .split(']')
            .next()
            .unwrap();
        let row = format!("| `--max-{flag}` | {} |", default.trim());
        assert!(manual.replace(',', "").contains(&row), "no {row}");
    }
}
