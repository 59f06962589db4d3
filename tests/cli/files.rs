//! Nothing is lost: files are replaced whole or not at all, and text from the input stays text.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use serde_json::json;

use crate::support::{Scratch, case, hd, histdet, malformed, not_hd};

fn deterministic() -> String {
    histdet(["determinise"]).stdin(hd()).run().exits(0).stdout
}

#[test]
fn a_failed_run_leaves_the_file_as_it_was() {
    for (input, flags, status) in [
        (not_hd(), "", 1),
        (hd() + &malformed(), "", 2),
        (hd(), "absent", 2),
        (hd(), "--max-states 1", 3),
    ] {
        let scratch = Scratch::with(&[("in", &input), ("out", "precious")]);
        let ran = scratch.histdet(&format!("determinise in {flags} -o out"));
        ran.exits(status).complains("out: not written");
        assert_eq!(scratch.read("out"), "precious");
        assert_eq!(scratch.list(""), ["in", "out"]);
    }
}

#[test]
fn results_with_gaps_are_kept_where_they_cost_nothing() {
    let scratch = Scratch::with(&[
        ("mixed", &(not_hd() + &hd())),
        ("broken", &(malformed() + &hd())),
        ("old", "stale"),
    ]);
    scratch.histdet("determinise mixed -o old").exits(1);
    scratch.histdet("determinise broken -o new").exits(2);
    assert_eq!(
        [scratch.read("old"), scratch.read("new")],
        [(); 2].map(|()| deterministic())
    );
}

#[test]
fn the_input_is_replaced_only_by_all_of_its_results() {
    let mixed = hd() + &not_hd();
    let scratch = Scratch::with(&[("mixed", &mixed), ("good", &hd())]);
    symlink("mixed", scratch.path("link")).unwrap();
    for route in [
        "mixed -o mixed",
        "mixed -o ./link",
        "link -o mixed",
        "-o mixed < mixed",
    ] {
        scratch
            .shell(&format!("histdet determinise {route}"))
            .exits(1);
        assert_eq!(scratch.read("mixed"), mixed, "{route}");
    }
    scratch.histdet("determinise good -o good").exits(0);
    assert_eq!(scratch.read("good"), deterministic());
}

#[test]
fn other_outputs_never_replace_the_input() {
    let scratch = Scratch::with(&[("in", &hd())]);
    for command in [
        "check --certificate",
        "determinise --certificate",
        "game joker --arena",
        "draw -o",
    ] {
        let ran = scratch.histdet(&format!("{command} ./in in"));
        ran.exits(2).complains("would overwrite");
        assert_eq!(scratch.read("in"), hd());
    }
    let ran = scratch.histdet("determinise in -o out --certificate ./out");
    ran.exits(2).complains("same file");
}

#[test]
fn links_and_permissions_survive() {
    let scratch = Scratch::with(&[("in", &hd()), ("private", "old")]);
    let mode = |name| {
        fs::metadata(scratch.path(name))
            .unwrap()
            .permissions()
            .mode()
            & 0o777
    };
    fs::set_permissions(scratch.path("private"), Permissions::from_mode(0o600)).unwrap();
    for (link, target) in [("link", "private"), ("dangling", "fresh")] {
        symlink(target, scratch.path(link)).unwrap();
        scratch
            .shell(&format!("umask 027; histdet determinise in -o {link}"))
            .exits(0);
        assert!(scratch.path(link).is_symlink());
        assert_eq!(scratch.read(target), deterministic());
    }
    assert_eq!((mode("private"), mode("fresh")), (0o600, 0o640));
}

#[test]
fn descriptors_and_pipes_are_written_in_place() {
    let scratch = Scratch::with(&[("in", &hd())]);
    for script in [
        "histdet determinise in -o /dev/stdout >> log",
        "histdet determinise in -o - >> log",
        "histdet determinise in -o /dev/fd/3 3>> log",
        "mkfifo fifo; histdet determinise in -o fifo & cat fifo >> log; test -p fifo",
    ] {
        scratch
            .shell(&format!("echo before > log; {script}"))
            .exits(0);
        assert_eq!(
            scratch.read("log"),
            format!("before\n{}", deterministic()),
            "{script}"
        );
    }
}

#[test]
fn a_place_that_cannot_be_written_is_an_error() {
    let scratch = Scratch::with(&[("in", &hd())]);
    symlink("loop", scratch.path("loop")).unwrap();
    for path in ["absent/out", ".", "in/out", "new/", "loop"] {
        let ran = scratch.histdet(&format!("determinise in -o {path}"));
        ran.exits(2).complains(&format!("{path}: cannot write"));
    }
    // The verdict stands, though its picture has nowhere to go.
    scratch
        .histdet("check in --witness in")
        .exits(2)
        .prints(": history-deterministic");
    assert_eq!(scratch.list(""), ["in", "loop"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let scratch = Scratch::with(&[("in", &hd().repeat(100)), ("out", "precious")]);
    for script in [
        "histdet check in > /dev/full",
        "histdet determinise in -o /dev/full",
        // The disk fills up in the middle of the file.
        "trap '' XFSZ; ulimit -f 2; histdet determinise in -o out",
    ] {
        scratch.shell(script).exits(2).complains("cannot write");
    }
    assert_eq!(scratch.read("out"), "precious");
    assert_eq!(scratch.list(""), ["in", "out"]);
}

#[test]
fn a_killed_run_leaves_nothing_behind() {
    let scratch = Scratch::with(&[("in", &hd()), ("out", "precious")]);
    // The pipe opens only once histdet has opened its output and read the first file.
    let script =
        "mkfifo fifo; histdet determinise -j1 in fifo -o out & exec 3> fifo; kill -9 $!; wait";
    scratch.shell(script);
    assert_eq!(scratch.read("out"), "precious");
    assert_eq!(scratch.list(""), ["fifo", "in", "out"]);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for command in ["check", "determinise", "draw"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        // Endless input, and another test's child may hold the reader open for a moment.
        let scratch = Scratch::with(&[("in", &hd())]);
        let mut run = crate::support::shell(&format!(
            "while cat in; do :; done 2>&- | histdet {command}"
        ));
        run.0.stdout(writer);
        assert_eq!(run.within(&scratch).run().exits(141).stderr, "");
    }
}

#[test]
fn names_stay_text_and_choose_no_path() {
    let name = "../../out\u{1b}[2J\u{9b}\n\u{202e}<b>\"quoted\" \\";
    let quoted = name.replace('\\', "\\\\").replace('"', "\\\"");
    let file = "new\nline\u{1b}.hoa";
    let scratch = Scratch::with(&[(file, &(hd().replace("often", &quoted) + &malformed()))]);
    let run = |args: &[&str]| histdet(args.iter().chain([&file])).within(&scratch).run();

    let json = run(&["check", "--json"]);
    assert_eq!(
        (&json.rows()[0]["name"], &json.rows()[0]["file"]),
        (&json!(name), &json!(file))
    );
    let text = run(&["check", "--witness", "pictures"]);
    for output in [&json.stdout, &text.stdout, &text.stderr] {
        assert!(
            !output.contains(['\u{1b}', '\u{9b}', '\u{202e}']),
            "{output:?}"
        );
    }
    assert_eq!(
        (text.stdout.lines().count(), text.stderr.lines().count()),
        (1, 1)
    );
    assert_eq!(scratch.list(""), [file, "pictures"]);
    assert!(
        scratch
            .list("pictures")
            .iter()
            .all(|name| name.starts_with("witness-0."))
    );

    let again = histdet(["check", "--json"])
        .stdin(run(&["determinise"]).stdout)
        .run();
    assert_eq!(again.column("name"), json!([name]));
}

#[test]
fn files_as_people_have_them_give_the_same_answers() {
    let text = fs::read_to_string(case("format/aborted-stream.hoa")).unwrap();
    let utf16 = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let gzip = crate::support::shell("gzip")
        .stdin(&text)
        .0
        .output()
        .unwrap()
        .stdout;
    let answers = |bytes: &[u8]| {
        histdet(["check", "--json"])
            .stdin(bytes)
            .run()
            .exits(1)
            .stdout
    };
    for variant in [
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace('\n', "\t").trim().into(),
        utf16,
        gzip,
    ] {
        assert_eq!(answers(&variant), answers(text.as_bytes()));
    }
}
