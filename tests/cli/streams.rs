//! Many automata in, results out in order, and the exit status.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use itertools::Itertools;
use serde_json::json;

use crate::support::{Scratch, buchi, case, hd, histdet, malformed, not_hd};

#[test]
fn the_highest_status_wins_and_the_stream_goes_on() {
    let huge = hd().replace("Start:", "States: 2000000000 Start:");
    let (mut stream, mut verdicts) = (hd(), vec![json!(true)]);
    let steps = [
        (hd(), json!(true)),
        (not_hd(), json!(false)),
        (malformed(), json!(null)),
        (huge, json!(null)),
    ];
    for (status, (automaton, verdict)) in (0..).zip(steps) {
        stream = automaton + &stream;
        verdicts.insert(0, verdict);
        let ran = histdet(["check", "--json"])
            .stdin(&stream)
            .run()
            .exits(status);
        assert_eq!(ran.column("hd"), json!(verdicts));
        assert_eq!(
            ran.column("index"),
            json!((0..verdicts.len()).collect_vec())
        );
    }
}

#[test]
fn errors_name_file_line_and_column() {
    let scratch = Scratch::with(&[("in.hoa", &(hd() + &malformed())), ("empty.hoa", "")]);
    let ran = scratch
        .histdet("check --json in.hoa absent.hoa empty.hoa . in.hoa")
        .exits(2);
    let places = ran
        .stderr
        .lines()
        .map(|line| line.split(": ").next().unwrap());
    let expected = [
        "in.hoa:15:11",
        "absent.hoa",
        "empty.hoa:1:1",
        ".",
        "in.hoa:15:11",
    ];
    assert_eq!(places.collect_vec(), expected);
    assert_eq!(
        ran.column("hd"),
        json!([true, null, null, null, null, true, null])
    );
    assert_eq!(ran.rows()[1]["error"], ran.stderr.lines().next().unwrap());
}

#[test]
fn a_dash_is_standard_input_among_files() {
    let scratch = Scratch::with(&[("in.hoa", &hd())]);
    let run = histdet(["check", "--json", "in.hoa", "-", "in.hoa"]);
    let ran = run.within(&scratch).stdin(not_hd()).run().exits(1);
    assert_eq!(ran.column("file"), json!(["in.hoa", "-", "in.hoa"]));
    assert_eq!(ran.column("hd"), json!([true, false, true]));
}

#[test]
fn threads_change_neither_results_nor_their_order() {
    // A slow automaton first, and more behind it than may wait at once.
    let slow = std::fs::read_to_string(case("large/product.hoa")).unwrap();
    let stream = slow + &[hd(), not_hd(), malformed()].concat().repeat(700);
    let run = |jobs| {
        histdet(["determinise", "-j", jobs])
            .stdin(&stream)
            .run()
            .exits(2)
    };
    let (one, many) = (run("1"), run("7"));
    assert_eq!(one.stdout.matches("--END--").count(), 701);
    assert!(one.stdout == many.stdout && one.stderr == many.stderr);
}

#[test]
fn results_appear_while_the_pipe_is_still_open() {
    for jobs in ["1", "4"] {
        let mut command = histdet(["check", "--json", "-j", jobs]).0;
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            BufReader::new(stdout)
                .lines()
                .try_for_each(|line| sender.send(line.unwrap()))
        });
        for (automaton, answer) in [(hd(), "\"hd\":true"), (not_hd(), "\"hd\":false")] {
            stdin.write_all(automaton.as_bytes()).unwrap();
            let line = lines.recv_timeout(Duration::from_secs(60)).unwrap();
            assert!(line.contains(answer), "{line}");
        }
        drop(stdin);
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
}

#[test]
fn only_passes_automata_on_as_they_were_written() {
    let stream = [hd(), not_hd(), hd()].concat();
    let only = |verdict| {
        histdet(["check", "--only", verdict])
            .stdin(&stream)
            .run()
            .exits(1)
    };
    assert_eq!(only("hd").stdout, hd().repeat(2));
    assert_eq!(only("not-hd").stdout, not_hd());
    let rows = histdet(["check", "--only", "hd", "--json"])
        .stdin(&stream)
        .run();
    assert_eq!(rows.column("index"), json!([0, 2]));
}

#[test]
fn only_keeps_ba_files_apart() {
    let scratch = Scratch::with(&[("in.ba", "[0]\na,[0]->[0]\n[0]\n")]);
    let ran = scratch.shell("histdet check --only hd in.ba in.ba | histdet check --json");
    assert_eq!(ran.exits(0).column("hd"), json!([true, true]));
}

#[test]
fn two_files_are_paired_in_order_or_one_with_many() {
    let always = buchi("always", "State: 0 [0] 0 {0}");
    let scratch = Scratch::with(&[
        ("one", &always),
        ("two", &(always.clone() + &hd())),
        ("three", &hd().repeat(3)),
    ]);
    let holds = |files| {
        scratch
            .histdet(&format!("included --json {files}"))
            .column("holds")
    };
    assert_eq!(holds("two two"), json!([true, true]));
    assert_eq!(holds("two one"), json!([true, false]));
    assert_eq!(holds("one three"), json!([true, true, true]));
    assert_eq!(holds("two"), json!([true]));
    let second = &scratch.histdet("included --json one two").rows()[1]["second"];
    assert_eq!(second, &json!({"file": "two", "index": 1, "name": "often"}));

    scratch
        .histdet("included two three")
        .exits(2)
        .complains("cannot pair 2 automata with 3");
    scratch
        .histdet("included three")
        .exits(2)
        .complains("exactly two");
    scratch
        .histdet("included one one one")
        .exits(2)
        .complains("two files");
    scratch
        .histdet("included one absent")
        .exits(2)
        .complains("absent: cannot read");
}

#[test]
fn flags_for_a_single_automaton_refuse_more_before_any_work() {
    let scratch = Scratch::with(&[("two", &hd().repeat(2))]);
    for command in [
        "check --certificate out",
        "determinise --certificate out",
        "determinise --ba",
        "convert --ba",
        "game joker --arena out",
        "draw -o out.svg",
    ] {
        let ran = scratch.histdet(&format!("{command} two")).exits(2);
        assert_eq!(ran.complains("a single automaton").stdout, "");
        assert_eq!(scratch.list(""), ["two"]);
    }
}
