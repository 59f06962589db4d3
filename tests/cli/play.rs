//! `histdet play`, and explanations in words. The page itself is played in `tests/browser`.

use crate::support::{Scratch, buchi, hd, histdet, not_hd};

fn automata() -> Scratch {
    let guess = buchi(
        "guess",
        "State: 0 [!0] 1 State: 1 [0] 2 [0] 3 State: 2 [0] 2 {0} State: 3 [!0] 3 {0}",
    );
    Scratch::with(&[
        ("often", &hd()),
        ("eventually", &not_hd()),
        ("guess", &guess),
    ])
}

fn has_graphviz(scratch: &Scratch) -> bool {
    scratch.shell("command -v dot").status == 0
}

#[test]
fn a_verdict_is_explained_in_words() {
    let scratch = automata();
    let fork = "After !a, on a, Eve must choose 2 or 3.\n\
                From 2 she misses cycle{!a}, which 3 accepts.\n\
                From 3 she misses cycle{a}, which 2 accepts.\n";
    let json = scratch.histdet("check --explain --json guess").exits(1);
    assert_eq!(json.rows()[0]["explanation"], fork);
    (scratch
        .histdet("check --explain guess eventually often")
        .exits(1))
    .prints("Joker game)\n  After !a, on a, Eve must choose 2 or 3.\n")
    .prints("he accepts !a; cycle{a} and she cannot")
    .prints("She needs no memory");
    (scratch
        .histdet("game simulation eventually often --explain")
        .exits(1))
    .prints("How Adam wins the simulation game");
    (scratch.histdet("check --explain --only hd often").exits(2)).complains("needs --json");
}

#[test]
fn a_page_is_written_alone_or_beside_a_picture() {
    let scratch = automata();
    if !has_graphviz(&scratch) {
        return eprintln!("Graphviz is not installed, so no page was made");
    }
    scratch.histdet("play eventually -o page.html").exits(0);
    let page = scratch.read("page.html");
    assert!(page.starts_with("<!DOCTYPE html>") && page.contains("<svg"));
    (scratch
        .histdet("check eventually --witness out --play")
        .exits(1))
    .prints("see out/witness-0.dot and out/witness-0.html");
    assert_eq!(scratch.read("out/witness-0.html"), page);
    scratch
        .histdet("game token often --witness out --play")
        .exits(0);
    let alone = scratch.histdet("play --game token often").exits(0);
    assert_eq!(scratch.read("out/strategy-0.html"), alone.stdout);
}

#[test]
fn without_graphviz_a_page_says_what_to_install() {
    let scratch = automata();
    let run = |args: &str| {
        let mut run = histdet(args.split(' ')).within(&scratch);
        run.0.env("PATH", scratch.path("nowhere"));
        run.run().exits(2).complains("install the package graphviz")
    };
    run("play often -o page.html");
    assert!(!scratch.path("page.html").exists());
    run("check often --witness out --play").prints("see out/witness-0.dot\n");
}

#[test]
fn too_large_a_strategy_is_refused_with_its_size() {
    let states = (0..2500).map(|q| format!("State: {q} [t] {} {{0}}\n", (q + 1) % 2500));
    let ring = buchi("ring", &states.collect::<String>());
    let ran = histdet(["play"]).stdin(ring).run().exits(3);
    assert!(
        ran.complains("too large for a page")
            .complains("2500 edges")
            .stdout
            .is_empty()
    );
}

#[test]
fn bad_usage_writes_no_page() {
    let scratch = automata();
    for args in [
        "play often eventually",
        "play -k 2 often",
        "play --game token -k 0 often",
        "play --game simulation often",
        "play often -o often",
        "check --play often",
    ] {
        assert!(scratch.histdet(args).exits(2).stdout.is_empty(), "{args}");
    }
    assert_eq!(scratch.read("often"), hd());
}

#[test]
fn a_flag_moves_the_cut() {
    let scratch = automata();
    (scratch
        .histdet("check --explain --cut 2 eventually")
        .exits(1))
    .prints("Cut to 1 of 2 positions")
    .prints("and she cannot");
    scratch
        .histdet("draw --cut 2 guess")
        .exits(0)
        .prints("Cut to 2 of 4 states");
    assert!(!scratch.histdet("draw --cut 4 guess").stdout.contains("Cut"));
}

#[test]
fn a_new_initial_state_is_explained() {
    let two = not_hd().replace("Start: 0", "Start: 0\nStart: 1");
    let ran = histdet(["check", "--explain"]).stdin(two).run();
    ran.exits(1).prints("Plays start in a new state");
}
