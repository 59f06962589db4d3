//! `histdet claims`.

mod programs;

use std::fs;
use std::process::Stdio;
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{ROOT, Scratch, hd, histdet, malformed, not_hd};

#[test]
fn a_refuted_claim_leaves_a_counterexample_that_other_commands_confirm() {
    let here = Scratch::with(&[]);
    let ran = here.histdet("claims --claim token(1)=>hd --class buchi --out found --json");
    let row = ran.exits(1).rows().remove(0);
    assert_eq!(
        (&row["claim"], &row["holds"]),
        (&json!("token(1) => hd"), &json!(false))
    );
    assert_eq!(
        row["counterexample"]["atoms"],
        json!({"token(1)": true, "hd": false})
    );
    assert_eq!(row["counterexample"]["hoa"], here.read("found/claim-1.hoa"));
    here.histdet("check found/claim-1.hoa").exits(1);
    here.histdet("game token -k 1 found/claim-1.hoa").exits(0);
    let picture = here.read("found/claim-1.dot");
    assert!(picture.contains("How Eve wins") && picture.contains("How Adam wins"));

    here.histdet("claims --claim joker=>hd --class parity:1-3")
        .exits(1)
        .prints("States: 2");
}

#[test]
fn an_atom_means_what_the_command_of_its_name_means() {
    let here = Scratch::with(&[]);
    here.histdet("claims --claim hd=>sd --out d").exits(1);
    here.histdet("check d/claim-1.hoa").exits(0);
    here.histdet("sd d/claim-1.hoa").exits(1);
}

#[test]
fn a_counterexample_file_refutes_its_claim_again() {
    let here = Scratch::with(&[]);
    for (options, line) in [
        (
            "included(B,A)=>simulates(A,B) --class-b cobuchi",
            "B of the counterexample",
        ),
        ("normal --class cobuchi", "Fin(0)"),
        ("token(1)=>hd --state-based", "state-acc"),
    ] {
        here.histdet(&format!("claims --claim {options} --smallest 0 --out d"))
            .exits(1);
        assert!(here.read("d/claim-1.hoa").contains(line), "{options}");
        here.histdet(&format!("claims --claim {options} --on d/claim-1.hoa"))
            .exits(1)
            .prints("REFUTED");
    }
}

#[test]
fn each_given_automaton_gets_its_value() {
    let here = Scratch::with(&[
        ("good", &(hd() + &not_hd())),
        ("bad", &(malformed() + &hd())),
    ]);
    let ran = here
        .histdet("claims --claim token(1)=>hd --on good --json --out d")
        .exits(1);
    assert_eq!(
        (ran.column("holds"), ran.column("index")),
        (json!([true, false]), json!([0, 1]))
    );
    assert_eq!(
        ran.rows()[1]["atoms"],
        json!({"token(1)": true, "hd": false})
    );
    assert_eq!(
        ran.rows()[1]["counterexample"]["hoa"],
        here.read("d/claim-1-on-1.hoa")
    );

    let ran = here
        .histdet("claims --claim hd --on bad --json")
        .exits(2)
        .complains("bad:7:");
    assert_eq!(ran.column("holds"), json!([null, true]));
    here.histdet("claims --claim included(B,A) --on good")
        .exits(0);
    here.histdet("claims --claim included(A,B) --on good")
        .exits(1);
    here.histdet("claims --claim hd(B) --on d/claim-1-on-1.hoa")
        .exits(2)
        .complains("no automaton follows");
    here.histdet("claims --claim hd --on good --max-game-size 1")
        .exits(3);
}

#[test]
fn the_status_says_whether_claims_did_as_expected() {
    let here = Scratch::with(&[]);
    let run = |options: &str| here.histdet(&format!("claims {options}"));
    run("joker sd-is-hd --count 50")
        .exits(0)
        .prints("joker: holds; 50 tested")
        .prints("as expected");
    run("--claim empty&universal=>hd --count 9")
        .exits(3)
        .prints("UNTESTED");
    run("sd-is-hd --states 1 --count 9")
        .exits(3)
        .prints("not refuted");
    run("--exhaustive --states 1 --letters 1 --class cobuchi joker-cobuchi")
        .exits(0)
        .prints("3 tested");
    run("--claim joker<=>hd --exhaustive --states 2 --letters 1 --max-game-size 200")
        .exits(3)
        .prints("but the search has gaps");
    run("tiny-joker --exhaustive --states 3 --letters 3 --seconds 0.05")
        .exits(3)
        .prints("but the search was cut short")
        .prints("out of time");
    run("--claim empty(determinise(A))|!hd|!empty --count 9")
        .exits(2)
        .prints("UNDEFINED");
    run("--list")
        .exits(0)
        .prints("\nsd-is-hd ")
        .prints("explorable(k, T)");
    run("tiny-joker --seconds 0.2").exits(0);
    let listed = run("--list --json --class cobuchi")
        .exits(0)
        .column("class");
    assert!(
        listed
            .as_array()
            .unwrap()
            .iter()
            .all(|class| class == "any" || class == "cobuchi")
    );
}

#[test]
fn bad_usage_is_explained_before_any_search() {
    let here = Scratch::with(&[("file", "")]);
    let refuses = |options: &str, why| {
        here.histdet(&format!("claims {options}"))
            .exits(2)
            .complains(why)
    };
    refuses("jocker", "--list");
    refuses("--claim hd=>", "column 5");
    refuses("--claim hd=>joket", "joker?\n  hd=>joket\n      ^\n");
    refuses("--claim hd --on file --count 5", "cannot be used with");
    refuses(
        "--claim hd(from(1,A)) --exhaustive --states 3 --letters 1",
        "renames",
    );
    refuses("joker --class cobuchi", "about buchi");
    refuses("--class rabin", "parity:LOW-HIGH");
    refuses("--shard 3/2", "no shard 3/2");
    refuses("--exhaustive --states 2", "--letters");
    refuses("--exhaustive --states 9 --letters 9", "2^64");
    refuses("--states 0", "positive");
    refuses("--seconds 1000 --out file/found", "cannot create");
    refuses("--seconds 1000 --report file/report", "cannot write");
    refuses("merge file", "no report");
}

#[test]
fn shards_merge_only_when_all_are_there() {
    let here = Scratch::with(&[("junk", "\n{}"), ("all", "kept")]);
    let campaign = "claims joker --count 40 --states 3 --json";
    for shard in 0..2 {
        here.histdet(&format!("{campaign} --shard {shard}/2 --report {shard}"))
            .exits(0);
    }
    here.histdet("claims merge 0 --report all")
        .exits(2)
        .complains("gap");
    here.histdet("claims merge 0 1 1")
        .exits(2)
        .complains("overlap");
    here.histdet("claims merge 0 1 junk")
        .exits(2)
        .complains("junk:2:1:");
    assert_eq!(here.read("all"), "kept");
    here.histdet("claims merge 1 0 --report all")
        .exits(0)
        .prints("40 tested");
    assert_eq!(here.read("all"), here.histdet(campaign).stdout);
}

#[test]
fn ctrl_c_keeps_the_report() {
    let here = Scratch::with(&[]);
    let arguments = "claims tiny-joker --seconds 100 --json --out found --report report";
    let mut command = histdet(arguments.split(' ')).within(&here).0;
    let child = command.stdout(Stdio::piped()).spawn().unwrap();
    // The directory is made once signals are caught.
    while !here.path("found").exists() {
        std::thread::sleep(Duration::from_millis(10));
    }
    here.shell(&format!("kill -INT {}", child.id())).exits(0);
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stdout[..]),
        (Some(3), here.read("report").as_bytes())
    );
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["end"], "interrupted");
    here.histdet("claims merge report")
        .exits(2)
        .complains("gap");
}

/// The block of the manual that starts with `start`.
fn recipe(start: &str) -> String {
    let manual = fs::read_to_string(format!("{ROOT}/docs/claims.md")).unwrap();
    let mut blocks = manual
        .split("```")
        .filter_map(|block| block.strip_prefix("sh\n"));
    blocks
        .find(|block| block.starts_with(start))
        .unwrap()
        .to_owned()
}

const WHOLE_CAMPAIGN: &str = "claims joker --exhaustive --states 2 --letters 2";

#[test]
fn the_gnu_parallel_recipe_covers_the_campaign() {
    let here = Scratch::with(&[]);
    if here.shell("parallel --version").status != 0 {
        return eprintln!("skipped: GNU parallel is not installed");
    }
    let script = format!("export PARALLEL_HOME=\"$PWD\"\n{}", recipe("parallel"));
    here.shell(&script)
        .exits(0)
        .prints(&here.histdet(WHOLE_CAMPAIGN).stdout);
}

/// Without Slurm, this checks the job script alone.
#[test]
fn the_slurm_script_covers_the_campaign() {
    let here = Scratch::with(&[("shard.sh", &recipe("#!/bin/sh"))]);
    let array = "for task in 1 2 3; do SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_COUNT=3 sh shard.sh; done";
    here.shell(array).exits(0);
    let merged = here.shell("histdet claims merge shard-*.json").exits(0);
    assert_eq!(merged.stdout, here.histdet(WHOLE_CAMPAIGN).stdout);
}
