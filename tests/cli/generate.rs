//! `histdet generate`.

use serde_json::json;

use crate::support::Scratch;

#[test]
fn a_seed_fixes_the_automata_and_they_have_the_sizes_asked_for() {
    let here = Scratch::with(&[]);
    let command = "generate --count 20 --states 6 --letters 2 --seed";
    let first = here.histdet(&format!("{command} 1")).exits(0).stdout;
    assert_eq!(first.matches("States: 6\n").count(), 20);
    assert_eq!(first, here.histdet(&format!("{command} 1")).stdout);
    assert_ne!(first, here.histdet(&format!("{command} 2")).stdout);
}

#[test]
fn families_and_kinds_feed_the_other_commands() {
    let here = Scratch::with(&[]);
    let verdicts = |options: &str| {
        let checked = here.shell(&format!(
            "histdet generate {options} | histdet check --json"
        ));
        checked.column("hd")
    };
    assert_eq!(
        verdicts("--family doubles --size 2-4"),
        json!([true, true, true])
    );
    assert_eq!(verdicts("--family eventually --size 50"), json!([false]));
    assert_eq!(
        verdicts("--kind hd --class parity:1-3 --count 2"),
        json!([true, true])
    );
}

#[test]
fn a_class_with_acceptance_on_states_keeps_its_size() {
    let here = Scratch::with(&[]);
    here.histdet("generate --class weak --state-based --states 5 --count 20 -o weak.hoa")
        .exits(0);
    let written = here.read("weak.hoa");
    assert!(
        ["States: 5\n", "state-acc"]
            .iter()
            .all(|line| written.matches(line).count() == 20)
    );
    here.histdet("claims --claim weak --on weak.hoa").exits(0);
}

#[test]
fn the_census_is_printed() {
    let here = Scratch::with(&[]);
    let census = here
        .histdet("generate --census --kind hd --count 20 --json")
        .exits(0);
    assert_eq!(
        (census.column("total"), census.column("hd")),
        (json!([20]), json!([20]))
    );
    here.histdet("generate --census --count 20")
        .prints("HD and not prunable");
}

#[test]
fn bad_or_huge_requests_are_refused() {
    let here = Scratch::with(&[("kept.hoa", "kept")]);
    here.histdet("generate --family triples --size 2")
        .exits(2)
        .complains("doubles");
    here.histdet("generate --family doubles")
        .exits(2)
        .complains("--size");
    here.histdet("generate --states 5-2")
        .exits(2)
        .complains("range");
    here.histdet("generate --states 2000000000")
        .exits(3)
        .complains("--max-states");
    here.histdet("generate --family doubles --size 1000000 -o kept.hoa")
        .exits(3);
    assert_eq!(here.read("kept.hoa"), "kept");
}
