//! The project's cases, read and decided.

use std::fs;
use std::path::Path;

use histdet::{Limits, Options, format};

#[test]
fn cases_about_formats_and_conditions_get_their_verdicts() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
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
        let bytes = fs::read(folder.join(file)).unwrap();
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
