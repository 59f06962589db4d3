//! `histdet verify`.

use crate::support::{Scratch, hd, not_hd};

fn certified() -> Scratch {
    let scratch = Scratch::with(&[("hd.hoa", &hd()), ("not.hoa", &not_hd())]);
    scratch
        .histdet("check hd.hoa --certificate hd.cert")
        .exits(0);
    scratch
        .histdet("check not.hoa --certificate not.cert")
        .exits(1);
    scratch
        .histdet("determinise hd.hoa -o out.hoa --certificate out.cert")
        .exits(0);
    scratch
}

#[test]
fn success_is_one_line_and_status_0_for_either_verdict() {
    let scratch = certified();
    let equivalent = "history-deterministic, and equivalent to the deterministic output";
    for (args, claim) in [
        ("hd.hoa hd.cert", "history-deterministic"),
        ("not.hoa not.cert", "not history-deterministic"),
        ("not.hoa - < not.cert", "not history-deterministic"),
        ("hd.hoa out.cert --determinised out.hoa", equivalent),
    ] {
        let ran = scratch.shell(&format!("histdet verify {args}")).exits(0);
        assert_eq!(
            (ran.stdout, ran.stderr),
            (format!("VERIFIED {claim}\n"), String::new())
        );
    }
    let without_file = scratch.histdet("verify hd.hoa out.cert").exits(0);
    without_file
        .prints(equivalent)
        .complains("--determinised FILE");
}

#[test]
fn a_minimisation_is_tied_to_its_output_by_a_flag_of_its_own() {
    let scratch = Scratch::with(&[
        (
            "in.hoa",
            include_str!("../samples/certificates/settling.hoa"),
        ),
        (
            "other.hoa",
            include_str!("../samples/certificates/settling-output.hoa"),
        ),
        (
            "min.cert",
            include_str!("../samples/certificates/minimisation.cert"),
        ),
    ]);
    let verify = |flags| scratch.histdet(&format!("verify in.hoa min.cert {flags}"));
    let line =
        "VERIFIED history-deterministic, and equivalent to the history-deterministic output\n";
    let ran = verify("--minimised in.hoa").exits(0);
    assert_eq!((ran.stdout, ran.stderr), (line.into(), String::new()));
    (verify("--explain").exits(0))
        .prints("Eve wins the Joker game on the twin")
        .complains("--minimised FILE");
    (verify("--minimised other.hoa").exits(1)).complains("for another output");
    (verify("--determinised in.hoa").exits(1)).complains("is for a minimisation");
}

#[test]
fn a_refusal_and_bad_input_have_different_statuses() {
    let scratch = certified();
    for (script, status, complaint) in [
        (
            "histdet verify hd.hoa not.cert",
            1,
            "not.cert: refused: the certificate is for another automaton",
        ),
        (
            "histdet verify hd.hoa out.cert --determinised hd.hoa",
            1,
            "for another output",
        ),
        (
            "histdet verify hd.hoa hd.cert --determinised out.hoa",
            1,
            "says nothing of an output",
        ),
        (
            "sed s/joker/move/ not.cert | histdet verify not.hoa -",
            1,
            "condition `move` fails in `positions`",
        ),
        (
            "head -3 hd.cert | histdet verify hd.hoa -",
            2,
            "-:4:1: expected `resolver`, but the certificate is cut short",
        ),
        (
            "histdet verify hd.hoa hd.hoa",
            2,
            "hd.hoa:1:1: expected `histdet-certificate`",
        ),
        (
            "histdet verify hd.hoa missing.cert",
            2,
            "missing.cert: cannot read",
        ),
        (
            "cat hd.hoa hd.hoa | histdet verify - hd.cert",
            2,
            "this is a second",
        ),
        ("histdet verify - - < hd.hoa", 2, "only one file"),
        (
            "yes | histdet verify hd.hoa - --max-input-bytes 999",
            3,
            "-: limit reached: needs at least 1000 bytes",
        ),
        ("histdet verify hd.hoa", 2, "CERTIFICATE"),
    ] {
        let ran = scratch.shell(script).exits(status).complains(complaint);
        assert_eq!(ran.stdout, "");
    }
}

#[test]
fn an_explanation_comes_before_the_answer_even_a_refusal() {
    let scratch = certified();
    let ran = scratch
        .histdet("verify not.hoa not.cert --explain")
        .exits(0);
    assert!(
        ran.stdout
            .ends_with("\nVERIFIED not history-deterministic\n")
    );
    ran.prints("letter 0: !a").prints("a Joker with priority 1");
    let refused = scratch.histdet("verify hd.hoa not.cert --explain").exits(1);
    assert!(
        !refused
            .prints("Adam's strategy")
            .stdout
            .contains("VERIFIED")
    );
}

#[test]
fn the_export_holds_the_output_if_there_is_one() {
    let scratch = certified();
    let alone = scratch.histdet("verify --export hd.hoa").exits(0);
    assert!(
        !alone
            .prints("histdet-automaton 1\n")
            .stdout
            .contains("output")
    );
    let both = scratch.histdet("verify --export hd.hoa --determinised out.hoa");
    both.exits(0)
        .prints("\noutput 0 [\n0 0 1 0\n0 1 2 0\n]\nend\n");
}
