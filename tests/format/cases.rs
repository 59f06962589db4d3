//! The project's cases, read and decided.

use std::fs;
use std::path::{Path, PathBuf};

use histdet::{Limits, Options, format};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")
}

#[test]
fn cases_about_formats_and_conditions_get_their_verdicts() {
    let table = fs::read_to_string(folder().join("expected.tsv")).unwrap();
    let limits = Limits::default();
    let mut checked = 0;
    for row in table.lines().skip(1) {
        let [file, index, verdict, ..] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("a short row: {row}");
        };
        if !(file.starts_with("format/") || file.starts_with("acceptance/"))
            || file.contains("kuperberg")
        {
            continue;
        }
        let bytes = fs::read(folder().join(file)).unwrap();
        let item = format::read(&bytes, &limits).nth(index.parse().unwrap());
        let found = item.unwrap().map_or("error", |source| {
            let automaton = source.to_automaton(&limits).unwrap();
            let automaton = format::parse(&format::to_hoa(&automaton)).unwrap();
            match histdet::check(&automaton, &Options::default()).unwrap().hd {
                true => "hd",
                false => "not-hd",
            }
        });
        assert_eq!(found, verdict, "{row}");
        checked += 1;
    }
    assert!(checked > 100);
}

/// Stored certificates refer to these numbers, so the digests must never change.
#[test]
fn the_conversion_of_the_cases_is_pinned() {
    let limits = Limits::default();
    let digest = |file: &str| {
        let bytes = fs::read(folder().join("acceptance").join(file)).unwrap();
        let mut numbers = Vec::new();
        for source in format::read(&bytes, &limits) {
            let a = source.unwrap().to_automaton(&limits).unwrap();
            numbers.extend([
                a.state_count() as u32,
                a.alphabet().size() as u32,
                a.initial().0,
            ]);
            numbers.extend(
                a.transitions()
                    .iter()
                    .flat_map(|t| [t.from.0, t.letter.0, t.priority, t.to.0]),
            );
        }
        (numbers.into_iter()).fold(0u32, |digest, n| (digest ^ n).wrapping_mul(16_777_619))
    };
    let pinned = [
        ("cobuchi.hoa", 4061273822),
        ("gen-buchi.hoa", 2718144090),
        ("gen-cobuchi.hoa", 2190284463),
        ("mixed.hoa", 2611427757),
        ("parity-123.hoa", 3465515818),
        ("parity-max-even.hoa", 4242242054),
        ("parity-min-odd.hoa", 444365999),
        ("rabin.hoa", 3600371017),
    ];
    assert_eq!(pinned.map(|(file, _)| (file, digest(file))), pinned);
}
