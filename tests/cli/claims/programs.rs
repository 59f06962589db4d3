//! `--predicate` and `--construction`.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::{Ran, Scratch, histdet};

fn claims(here: &Scratch, options: &str) -> Ran {
    here.shell(&format!("histdet claims {options}"))
}

#[test]
fn a_program_that_trusts_one_token_is_refuted_with_two_states() {
    let options =
        "--predicate 'mine=histdet game token -k 1' --claim 'mine <=> hd' --letters 2 --json";
    let row = claims(&Scratch::with(&[]), options)
        .exits(1)
        .rows()
        .remove(0);
    assert_eq!(row["counterexample"]["states"], 2);
    assert_eq!(row["counterexample"]["atoms"]["mine"], true);
    assert_eq!(row["programs"]["mine"], "histdet game token -k 1");
}

#[test]
fn a_construction_keeps_its_letters_and_its_marks() {
    let claim = "equivalent(same(A), A) & transitions(same(A)) = transitions(A) & (normal <=> normal(same(A)))";
    let options = format!("--construction same=cat --claim '{claim}' --class cobuchi --count 40");
    claims(&Scratch::with(&[]), &options).exits(0);
}

#[test]
fn a_crash_a_hang_or_nonsense_is_a_finding() {
    let here = Scratch::with(&[]);
    for (command, reason) in [
        ("echo oops >&2; exit 7", "7 (oops)"),
        ("kill -s KILL $$", "signal"),
        ("sleep 60", "no answer in"),
        ("true", "no automaton"),
        ("echo hello", "printed"),
        ("head -n 5", "unreadable"),
        ("tee copy.$$; cat copy.$$", "more than one"),
        ("yes", "more than 100000 bytes"),
    ] {
        let patience = if command == "sleep 60" { "0.2" } else { "60" };
        let options = format!(
            "--construction 'f={command}' --claim 'hd(f(A))' --patience {patience} --max-input-bytes 100000 --out d"
        );
        claims(&here, &options)
            .exits(1)
            .prints("states: 1, letters: 1, transitions: 0")
            .prints(reason);
    }
    let picky =
        "--predicate 'p=! grep -q \"States: [3-9]\" || exit 2' --claim p --count 99 --smallest 0";
    claims(&here, picky)
        .exits(1)
        .prints("states: 3, letters: 1, transitions: 2");
}

#[test]
fn a_command_that_cannot_start_is_bad_usage() {
    let here = Scratch::with(&[]);
    for (definition, why) in [
        ("p=./absent", "cannot start"),
        ("p=if (", "cannot start"),
        ("p=", "empty"),
        ("hd=true", "a word of the language"),
        ("p", "NAME=COMMAND"),
    ] {
        let ran = claims(&here, &format!("--predicate '{definition}' --claim p")).exits(2);
        assert_eq!(ran.complains(why).stdout, "");
    }
}

fn eventually(what: &str, holds: impl Fn() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < Duration::from_secs(60), "never: {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// A dead child that nobody has waited for still has its number, so this asks for its state.
fn runs(process: &str) -> bool {
    let listed = Command::new("ps")
        .args(["-o", "stat=", "-p", process])
        .output()
        .unwrap();
    !matches!(listed.stdout.trim_ascii().first(), None | Some(b'Z'))
}

#[test]
fn no_child_outlives_the_run_however_it_ends() {
    for (ending, signal) in [("", None), ("wait", Some("INT")), ("wait", Some("KILL"))] {
        let here = Scratch::with(&[("children", "")]);
        let predicate = format!("p=sleep 100 & echo $! >> children; {ending}");
        let arguments = [
            "claims",
            "--claim",
            "p",
            "--count",
            "3",
            "--patience",
            "100",
            "--predicate",
            &predicate,
        ];
        let mut command = histdet(arguments).within(&here).0;
        let mut run = command.stdout(Stdio::null()).spawn().unwrap();
        eventually("a child", || here.read("children").ends_with('\n'));
        if let Some(signal) = signal {
            assert!(here.read("children").lines().all(runs));
            here.shell(&format!("kill -s {signal} {}", run.id()))
                .exits(0);
        }
        assert_eq!(run.wait().unwrap().success(), signal.is_none());
        eventually("no child", || !here.read("children").lines().any(runs));
    }
}
