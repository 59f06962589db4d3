//! Certificates through the library: the committed samples of the format, tampered copies, and
//! automata at the edges. `scripts/certificates.py` runs both checkers on every case.

use std::fs;

use histdet::certificate::{
    Certificate, Claim, VerifyError, certify, certify_determinisation, certify_minimisation,
    explain, export, read_output, verify, verify_determinisation, verify_minimisation,
};
use histdet::format::{self, Source};
use histdet::{
    Alphabet, Automaton, Builder, Error, Letter, Limits, Options, Resource, State, determinise,
};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Each sample certificate, with its automaton, its output if any, and its claim. The first five
/// are of version 1.
const SAMPLES: [(&str, &str, Option<&str>, Claim); 10] = [
    (
        "recurrence",
        "recurrence",
        None,
        Claim::HistoryDeterministic,
    ),
    (
        "determinisation",
        "recurrence",
        Some("recurrence-output"),
        Claim::Determinisation,
    ),
    (
        "persistence",
        "persistence",
        None,
        Claim::NotHistoryDeterministic,
    ),
    (
        "two-tokens",
        "two-tokens",
        None,
        Claim::NotHistoryDeterministic,
    ),
    ("cobuchi", "cobuchi", None, Claim::EveWinsTwoTokens),
    ("settling", "settling", None, Claim::HistoryDeterministic),
    ("detour", "detour", None, Claim::HistoryDeterministic),
    ("parity", "parity", None, Claim::HistoryDeterministic),
    (
        "parity-determinisation",
        "settling",
        Some("settling-output"),
        Claim::Determinisation,
    ),
    (
        "minimisation",
        "settling",
        Some("settling"),
        Claim::Minimisation,
    ),
];

fn sample(name: &str, extension: &str) -> String {
    fs::read_to_string(format!(
        "{ROOT}/tests/samples/certificates/{name}.{extension}"
    ))
    .unwrap()
}

fn automaton(name: &str) -> Automaton {
    format::parse(&sample(name, "hoa")).unwrap()
}

fn source(text: &str) -> Source {
    format::read(text.as_bytes(), &Limits::default())
        .next()
        .unwrap()
        .unwrap()
}

fn verified(automaton: &Automaton, text: &str) -> Result<Claim, VerifyError> {
    verify(automaton, &text.parse().unwrap(), &Limits::default())
}

/// Certifies, writes, reads and verifies.
fn certified(automaton: &Automaton) -> Claim {
    let certificate = certify(automaton, &Options::default()).unwrap();
    verified(automaton, &certificate.to_string()).unwrap()
}

fn built(states: u32, letters: u32, transitions: impl IntoIterator<Item = [u32; 4]>) -> Automaton {
    let mut builder = Builder::new(Alphabet::numbered(letters as usize), states as usize);
    for [from, letter, priority, to] in transitions {
        builder.add(State(from), Letter(letter), priority, State(to));
    }
    builder.build(State(0)).unwrap()
}

#[test]
fn the_samples_of_each_version_verify_and_are_written_as_they_are_read() {
    for (name, input, output, claim) in SAMPLES {
        let (text, automaton) = (sample(name, "cert"), automaton(input));
        assert_eq!(verified(&automaton, &text), Ok(claim));
        let certificate: Certificate = text.parse().unwrap();
        assert_eq!(certificate.to_string(), text);
        assert!(explain(&automaton, &certificate).contains(&format!("claim: {claim}\n")));
        assert_eq!(
            verified(&automaton, &text.replace('\n', "\r\n\t")),
            Ok(claim)
        );

        let output = output.map(self::automaton);
        assert_eq!(
            export(&automaton, output.as_ref()),
            sample(name, "explicit")
        );
    }
}

#[test]
fn a_tampered_certificate_is_refused_for_the_first_condition_that_fails() {
    let table = sample("tampered", "tsv");
    for row in table.lines().skip(1) {
        let cells: Vec<_> = row.split('\t').collect();
        let text = sample(cells[1], "cert");
        let mut lines: Vec<_> = text.lines().collect();
        lines[cells[4].parse::<usize>().unwrap() - 1] = cells.get(5).unwrap_or(&"");
        match verified(&automaton(cells[0]), &lines.join("\n")) {
            Err(VerifyError::Unmet {
                section, condition, ..
            }) => {
                assert_eq!([section, condition], cells[2..4], "{row}");
            }
            other => panic!("{row}: {other:?}"),
        }
    }
    assert!(table.lines().count() > 50);
}

#[test]
fn a_foreign_certificate_is_refused_as_such() {
    let remarked = sample("persistence", "hoa").replace("[t] 0", "[t] 0 {0}");
    for other in [automaton("recurrence"), format::parse(&remarked).unwrap()] {
        let refusal = verified(&other, &sample("persistence", "cert"));
        assert!(
            matches!(refusal, Err(VerifyError::Foreign(_))),
            "{refusal:?}"
        );
    }
}

#[test]
fn every_truncation_is_a_syntax_error() {
    for (name, ..) in SAMPLES {
        let text = sample(name, "cert");
        for length in 0..text.trim_end().len() {
            assert!(Certificate::parse(&text.as_bytes()[..length]).is_err());
        }
    }
}

#[test]
fn a_syntax_error_has_its_place() {
    let text = sample("recurrence", "cert");
    for (old, new, expected) in [
        (
            "certificate 1",
            "certificate 3",
            "1:22: this is version 3, and only 1 and 2 can be read",
        ),
        (
            "claim hd",
            "claim \u{1b}",
            "3:7: expected `hd`, `determinisation`, `not-hd` or `two-tokens`, found `\\x1b`",
        ),
        (
            "claim hd",
            "claim joker",
            "3:7: expected `hd`, `determinisation`, `not-hd` or `two-tokens`, found `joker`",
        ),
        (
            "origins [0 1]",
            "origins [0 4294967296]",
            "8:12: expected a number below 2^32, found `4294967296`",
        ),
        (
            "[0 0 0 0]\n]",
            "[4294967295 0 0 0]\n]",
            "16:19: the states of this row go past 2^32",
        ),
        (
            "end\n",
            "end end",
            "18:5: expected nothing after `end`, found `end`",
        ),
        (
            "]\nend\n",
            "",
            "17:1: expected `[`, but the certificate is cut short",
        ),
    ] {
        let error = text.replace(old, new).parse::<Certificate>().unwrap_err();
        assert_eq!(error.to_string(), expected);
    }
}

#[test]
fn a_determinisation_is_tied_to_the_text_of_its_output_in_every_format() {
    let (limits, options) = (&Limits::default(), &Options::default());
    let merging = r#"HOA: v1 Start: 0 AP: 2 "a" "b c" Acceptance: 1 Inf(0) --BODY--
        State: 0 [0] 0 {0} [!0] 0 [1] 1 State: 1 [0] 0 --END--"#;
    let empty = r#"HOA: v1 Start: 0 AP: 0 Acceptance: 1 Inf(0) --BODY-- State: 0 [t] 0 --END--"#;
    let named = "[p]\nx,[p]->[p]\nx,[p]->[q]\ny,[p]->[q]\nx,[q]->[p]\n[p]\n";
    for text in [&sample("recurrence", "hoa"), merging, empty, named] {
        let input = source(text);
        let automaton = &input.to_automaton(limits).unwrap();
        for output in [
            determinise(automaton, options),
            determinise::paper(automaton, options),
        ] {
            let output = &output.unwrap();
            for written in [
                format::to_hoa(output),
                format::to_state_based_hoa(output, limits).unwrap(),
                format::to_ba(output, limits).unwrap(),
            ] {
                let read = &read_output(&input, &source(&written), limits).unwrap();
                let certificate = &certify_determinisation(automaton, read, options).unwrap();
                let claim = verify_determinisation(automaton, read, certificate, limits);
                assert_eq!(claim, Ok(Claim::Determinisation), "{written}");
                let other =
                    verify_determinisation(automaton, &built(9, 1, []), certificate, limits);
                assert!(matches!(other, Err(VerifyError::Foreign(_))));
            }
        }
    }
}

#[test]
fn a_wrong_output_gets_no_certificate_and_matches_none() {
    let (limits, options) = (&Limits::default(), &Options::default());
    let (input, right) = (
        source(&sample("recurrence", "hoa")),
        sample("recurrence-output", "hoa"),
    );
    let automaton = &automaton("recurrence");
    let certificate = &sample("determinisation", "cert").parse().unwrap();
    for (old, new) in [
        ("[!0] 0", "[!0] 0 {0}"),
        ("[!0] 0", ""),
        ("0 {0}", "0"),
        ("[!0]", "[t]"),
    ] {
        let output = &read_output(&input, &source(&right.replace(old, new)), limits).unwrap();
        let refusal = certify_determinisation(automaton, output, options);
        assert!(matches!(refusal, Err(Error::Invalid(_))), "{refusal:?}");
        let refusal = verify_determinisation(automaton, output, certificate, limits);
        assert!(matches!(refusal, Err(VerifyError::Foreign(_))));
    }
    for other in [&right.replace("\"a\"", "\"b\""), "[0]\nb,[0]->[0]\n"] {
        assert!(matches!(
            read_output(&input, &source(other), limits),
            Err(Error::Invalid(_))
        ));
    }
}

#[test]
fn a_minimisation_is_certified_for_a_right_output_alone() {
    let (limits, options) = (&Limits::default(), &Options::default());
    let [choosing, last] = &["settling", "settling-output"].map(automaton);
    for (input, output) in [(choosing, last), (last, choosing)] {
        let certificate = &certify_minimisation(input, output, options).unwrap();
        let certificate = &certificate.to_string().parse().unwrap();
        let claim = verify_minimisation(input, output, certificate, limits);
        assert_eq!(claim, Ok(Claim::Minimisation));
        for refusal in [
            verify_minimisation(input, input, certificate, limits),
            verify_determinisation(input, output, certificate, limits),
        ] {
            assert!(matches!(refusal, Err(VerifyError::Foreign(_))));
        }
    }

    // Each has the words that end in ones, but for the last.
    let waiting = &built(1, 2, [[0, 0, 1, 0], [0, 1, 0, 0]]);
    let guess = |safe| {
        built(
            2,
            2,
            [[0, 0, 1, 0], [0, 1, 1, 0], [0, 1, 1, 1], [1, 1, safe, 1]],
        )
    };
    let universal = &built(1, 2, [[0, 0, 0, 0], [0, 1, 0, 0]]);
    for (input, output, why) in [
        (
            waiting,
            &guess(0),
            "the output is not history-deterministic",
        ),
        (
            waiting,
            &guess(2),
            "the output is neither co-Büchi nor deterministic",
        ),
        (
            &guess(0),
            waiting,
            "the automaton is not history-deterministic",
        ),
        (waiting, universal, "the output has another language"),
        (universal, waiting, "the output has another language"),
    ] {
        let refusal = certify_minimisation(input, output, options).unwrap_err();
        assert_eq!(refusal.to_string(), why);
    }
}

#[test]
fn a_cobuchi_certificate_is_quadratic_whatever_the_alphabet() {
    const STATES: u32 = 24;
    // A state is safe on its own letter, and may go anywhere on another.
    let triples = itertools::iproduct!(0..STATES, 0..2 * STATES, 0..STATES);
    let triples = triples.filter(|(p, a, q)| p != a || p == q);
    let transitions = triples.map(|(p, a, q)| [p, a, u32::from(p != a), q]);
    let automaton = &built(STATES, 2 * STATES, transitions);
    let text = certify(automaton, &Options::default()).unwrap().to_string();
    assert!(text.len() < 6 * (STATES * STATES) as usize, "{text}");
    assert_eq!(verified(automaton, &text), Ok(Claim::HistoryDeterministic));
}

/// The extracted checker, which has a reader of its own, refuses it: see `extraction/test.sh`.
#[test]
fn a_reader_that_drops_the_negation_of_an_alias_would_verify_a_false_claim() {
    let text = sample("negated-alias", "hoa");
    let misread = format::parse(&text.replace("!@a", "@a")).unwrap();
    let claim = verified(&misread, &sample("misread", "cert"));
    assert_eq!(claim, Ok(Claim::HistoryDeterministic));
    let truth = certified(&format::parse(&text).unwrap());
    assert_eq!(truth, Claim::NotHistoryDeterministic);
}

#[test]
fn empty_languages_are_history_deterministic() {
    assert_eq!(certified(&built(1, 1, [])), Claim::HistoryDeterministic);
    let rejecting = |priority| built(2, 1, [[0, 0, priority, 0], [0, 0, 2, 1]]);
    assert_eq!(certified(&rejecting(1)), Claim::HistoryDeterministic);
    assert_eq!(certified(&rejecting(3)), Claim::EveWinsTwoTokens);
}

#[test]
fn certificates_grow_with_the_transitions_and_not_with_states_times_letters() {
    const SIZE: u32 = 30_000;
    let ring = |top| (0..SIZE).map(move |q| [q, q, if q == 0 { top } else { 1 }, (q + 1) % SIZE]);
    // At the end of the ring, Eve must guess which of two letters comes for ever.
    let (last, x, y) = (SIZE - 1, SIZE, SIZE + 1);
    let guess = [[last, 1, 1, x], [last, 1, 1, y], [x, 0, 2, x], [y, 1, 2, y]];
    for (automaton, claim) in [
        (built(SIZE, SIZE, ring(2)), Claim::HistoryDeterministic),
        (built(SIZE, SIZE, ring(3)), Claim::EveWinsTwoTokens),
        (built(SIZE, SIZE, ring(4)), Claim::EveWinsTwoTokens),
        (
            built(SIZE + 2, SIZE, ring(1).chain(guess)),
            Claim::NotHistoryDeterministic,
        ),
    ] {
        let text = certify(&automaton, &Options::default())
            .unwrap()
            .to_string();
        assert!(text.len() < 100 * SIZE as usize, "{} bytes", text.len());
        assert_eq!(verified(&automaton, &text), Ok(claim));
    }
}

#[test]
fn measures_grow_linearly_with_the_priorities() {
    const PRIORITIES: u32 = 300;
    let automaton = built(1, PRIORITIES, (0..PRIORITIES).map(|c| [0, c, c, 0]));
    let text = certify(&automaton, &Options::default())
        .unwrap()
        .to_string();
    assert!(text.len() < 50 * PRIORITIES as usize);
    assert_eq!(verified(&automaton, &text), Ok(Claim::EveWinsTwoTokens));
    let own = certify_determinisation(&automaton, &automaton, &Options::default());
    let text = own.unwrap().to_string();
    assert!(text.len() < 50 * PRIORITIES as usize);
    assert_eq!(verified(&automaton, &text), Ok(Claim::Determinisation));
}

#[test]
fn a_limit_is_neither_a_certificate_nor_a_refusal() {
    let mut small = Limits::default();
    small.game_size = 1;
    let late = Limits::default().with_timeout(std::time::Duration::ZERO);
    while late.check_time().is_ok() {}
    for (name, input, ..) in SAMPLES {
        let automaton = &automaton(input);
        assert!(matches!(
            certify(automaton, &small.clone().into()),
            Err(Error::Limit(_))
        ));
        match verify(automaton, &sample(name, "cert").parse().unwrap(), &late) {
            Err(VerifyError::Limit(limit)) => assert_eq!(limit.resource, Resource::Time),
            other => panic!("{other:?}"),
        }
    }
}

#[test]
fn the_checker_names_nothing_of_the_solver() {
    const SOLVER: [&str; 12] = [
        "game::",
        "solve::",
        "determinise::",
        "language::",
        "graph::",
        "emit::",
        "Options",
        "Cycles",
        "useful(",
        "trim(",
        "nonempty_states(",
        "reachable_by(",
    ];
    let files = fs::read_dir(format!("{ROOT}/src/certificate/check")).unwrap();
    let texts: Vec<_> = files
        .map(|file| fs::read_to_string(file.unwrap().path()).unwrap())
        .collect();
    assert!(!texts.is_empty());
    for name in SOLVER {
        assert!(texts.iter().all(|text| !text.contains(name)), "{name}");
    }
}

#[test]
fn the_manual_quotes_the_coq_sources() {
    let read = |path: &str| fs::read_to_string(format!("{ROOT}/{path}")).unwrap();
    let files = [
        "Certificate/Listing",
        "Certificate/Checker",
        "Certificate/Soundness",
        "Hoa/File",
        "Hoa/FileSoundness",
    ];
    let sources = files
        .map(|file| read(&format!("proofs/theories/{file}.v")))
        .concat();
    let page = read("docs/certificates.md");
    let blocks = page
        .split("```coq\n")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap());
    let statements: Vec<_> = blocks
        .flat_map(|block| block.split_inclusive(".\n"))
        .collect();
    assert!(statements.len() >= 6);
    for statement in statements {
        assert!(sources.contains(statement.trim_start()), "{statement}");
    }
}
