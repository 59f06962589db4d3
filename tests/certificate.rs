//! Certificates through the library.

use histdet::certificate::{Certificate, certify, verify};
use histdet::{Limits, Options, format};

#[test]
fn every_small_case_verifies() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");
    let table = std::fs::read_to_string(format!("{folder}/expected.tsv")).unwrap();
    let limits = Limits::default();
    for row in table.lines().skip(1) {
        let row: Vec<_> = row.split('\t').collect();
        if row[2] == "error" || row[0].starts_with("large") || row[0].contains("kuperberg") {
            continue;
        }
        let text = std::fs::read(format!("{folder}/{}", row[0])).unwrap();
        let source = format::read(&text, &limits).nth(row[1].parse().unwrap());
        let automaton = source.unwrap().unwrap().to_automaton(&limits).unwrap();
        let certificate = certify(&automaton, &Options::default()).unwrap();
        let read: Certificate = certificate.to_string().parse().unwrap();
        assert_eq!(read, certificate);
        let claim = verify(&automaton, &read, &limits).unwrap();
        assert_eq!(claim.is_hd(), row[2] == "hd", "{row:?}");
    }
}
