//! Letters through chains of commands, and ordinary files that are easy to misread.

use serde_json::json;

use crate::support::{ROOT, Scratch};

/// A scratch folder with the files of `tests/samples/faults`.
fn samples() -> Scratch {
    let scratch = Scratch::with(&[]);
    scratch
        .shell(&format!("cp '{ROOT}'/tests/samples/faults/* ."))
        .exits(0);
    scratch
}

#[test]
fn named_letters_survive_hoa() {
    let scratch = samples();
    let chain = |name: &str| {
        format!("histdet check --only hd {name}.ba | histdet determinise --ba | tee {name}.out")
    };
    let all = scratch.shell(&chain("more-letters")).exits(0);
    assert_eq!(all.stdout, "[0]\na,[0]->[0]\nb,[0]->[0]\n[0]\n");
    scratch.shell(&chain("only-a")).exits(0);
    scratch
        .histdet("equivalent more-letters.out only-a.out")
        .exits(1)
        .prints("only the first accepts");
    // The letter `b` is on no transition any more, and still belongs to the alphabet.
    assert_eq!(
        scratch.histdet("info --json only-a.out").column("letters"),
        json!([2])
    );
    scratch
        .shell("histdet determinise fewer-letters.ba | histdet included - more-letters.ba")
        .exits(0);
}

#[test]
fn valuations_survive_ba() {
    let scratch = samples();
    let either = r#"HOA: v1 Start: 0 AP: 3 "a" "b" "c" Acceptance: 1 Inf(0) --BODY-- State: 0 [0|1] 0 {0} --END--"#;
    std::fs::write(scratch.path("either.hoa"), either).unwrap();
    std::fs::write(
        scratch.path("awkward.hoa"),
        either.replace("\"b\"", "\"x->\n% y,\""),
    )
    .unwrap();
    for name in [
        "ba-output-vs-input.hoa",
        "either.hoa",
        "awkward.hoa",
        "controllable.hoa",
    ] {
        scratch
            .histdet(&format!(
                "determinise --ba {name} -o out.ba --certificate out.cert"
            ))
            .exits(0);
        scratch
            .histdet(&format!("equivalent {name} out.ba"))
            .exits(0);
        scratch
            .histdet(&format!("verify {name} out.cert --determinised out.ba"))
            .exits(0);
        scratch
            .shell(&format!(
                "histdet convert out.ba | histdet equivalent {name} -"
            ))
            .exits(0);
    }
}

#[test]
fn a_ba_file_without_its_legend_is_matched_soundly_or_refused() {
    let scratch = samples();
    let stripped = |name: &str| {
        format!("histdet determinise --ba {name} --certificate out.cert | grep -v '^%' > out.ba")
    };
    scratch.shell(&stripped("ba-output-vs-input.hoa")).exits(0);
    scratch
        .histdet("equivalent ba-output-vs-input.hoa out.ba")
        .exits(0);

    let either = r#"HOA: v1 Start: 0 AP: 2 "a" "b" Acceptance: 1 Inf(0) --BODY-- State: 0 [0|1] 0 {0} --END--"#;
    for text in [
        either,
        &either.replace("\"b\"", "\"x y\""),
        &either.replace("0|1", "t"),
    ] {
        std::fs::write(scratch.path("in.hoa"), text).unwrap();
        scratch.shell(&stripped("in.hoa")).exits(0);
        scratch
            .histdet("equivalent in.hoa out.ba")
            .exits(2)
            .complains("has no legend");
        scratch
            .histdet("verify in.hoa out.cert --determinised out.ba")
            .exits(0);
    }
}

#[test]
fn a_word_denies_the_letters_of_the_file_that_lacks_its_own() {
    let ran = samples()
        .histdet("included --json fewer-letters.ba other-letter.ba")
        .exits(1);
    assert_eq!(ran.column("word"), json!(["cycle{a & !b}"]));
}

#[test]
fn many_letters_make_a_round_trip_in_linear_size() {
    for letters in [2_600, 3_000, 32_712] {
        let loops: String = (0..letters)
            .map(|a| format!("l{a},[0]->[{}]\n", a % 3 / 2))
            .collect();
        let scratch = Scratch::with(&[
            ("in.ba", &format!("[0]\n{loops}[0]\n")),
            ("one.ba", "l0,0->0"),
        ]);
        scratch.histdet("convert in.ba -o out.hoa").exits(0);
        let hoa = scratch.read("out.hoa");
        assert!(hoa.len() < 200 * letters, "{}", hoa.len());
        assert_eq!(
            hoa.contains(&format!("AP: {letters} \"l0\"")),
            letters <= 2_600
        );
        assert_eq!(
            scratch.histdet("convert --ba out.hoa").stdout,
            scratch.read("in.ba")
        );
        scratch.histdet("included one.ba out.hoa").exits(0);
        if letters == 3_000 {
            scratch
                .shell("grep -v histdet-letters out.hoa > bare.hoa")
                .exits(0);
            scratch.histdet("equivalent in.ba bare.hoa").exits(0);
            scratch
                .histdet("included one.ba bare.hoa")
                .exits(2)
                .complains("numbers its letters in binary");
        }
    }
}

#[test]
fn the_alphabet_header_names_letters() {
    let scratch = samples();
    let ran = scratch
        .histdet("determinise --ba alphabet-header.hoa")
        .exits(0);
    assert_eq!(ran.stderr, "");
    std::fs::write(
        scratch.path("often-x.ba"),
        "x,0->1\ny,0->0\nx,1->1\ny,1->0\n1",
    )
    .unwrap();
    scratch
        .histdet("equivalent alphabet-header.hoa often-x.ba")
        .exits(0);
    scratch
        .shell("sed s/Alphabet/Letters/ alphabet-header.hoa | histdet check")
        .exits(2)
        .complains("the unknown header `Letters:`");
    scratch
        .shell("sed 's/\"y\"/\"y,z\"/' alphabet-header.hoa | histdet convert --ba")
        .exits(2)
        .complains("cannot hold the letter `y,z`");
}

#[test]
fn controllable_propositions_are_kept() {
    let scratch = samples();
    for command in [
        "determinise",
        "determinise --paper",
        "convert --state-based",
        "construct trim",
        "construct delay",
        "construct sharp",
        "construct language-preserving",
        "convert --ba | histdet convert",
    ] {
        let ran = scratch.shell(&format!("cat controllable.hoa | histdet {command}"));
        ran.exits(0).prints("\ncontrollable-AP: 1\n");
    }
}

#[test]
fn a_deterministic_automaton_needs_no_parity_product() {
    let scratch = samples();
    scratch
        .histdet("check --max-states 5 deterministic-rabin-9.hoa")
        .exits(0)
        .prints("it is deterministic");
    let ran = scratch
        .histdet("info --json --max-formula-steps 100000 deterministic-rabin-9.hoa")
        .exits(0);
    let row = &ran.rows()[0];
    assert_eq!(
        (&row["states"], &row["deterministic"], &row["buchi"]),
        (&json!(1), &json!(true), &json!(null))
    );
}

#[test]
fn what_rabit_reads_is_read() {
    let scratch = samples();
    scratch
        .histdet("check no-transitions.ba letter-with-index.ba spaced-state.ba")
        .exits(0);
    scratch
        .histdet("included no-transitions.ba fewer-letters.ba")
        .exits(0);
    scratch
        .histdet("included fewer-letters.ba no-transitions.ba")
        .exits(1);
    scratch
        .histdet("equivalent spaced-state.ba fewer-letters.ba")
        .exits(0);
    scratch
        .histdet("convert letter-with-index.ba")
        .prints("AP: 1 \"v[1] = 0\"");
}

#[test]
fn messages_name_the_cause() {
    let scratch = samples();
    scratch
        .histdet("check lfs-pointer.hoa")
        .exits(2)
        .complains("Git LFS pointer");
    scratch
        .histdet("determinise --ba hyphen-letter.ba")
        .exits(0)
        .complains("RABIT splits lines")
        .complains("`x-y`");
    scratch
        .histdet("determinise more-letters.ba -o out.ba")
        .exits(0)
        .complains("HOA in spite of its name");
}

#[test]
fn a_negated_alias_is_negated() {
    samples().histdet("check negated-alias.hoa").exits(1);
}
