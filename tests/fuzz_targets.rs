//! The checks of the fuzz targets, as seeded properties and on their committed inputs.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use histdet::crosscheck::generate::{Seeded, Settings};
use histdet::crosscheck::shrink;
use histdet::crosscheck::targets::{self, Tally, Target};
use histdet::{Automaton, Builder, Limits, Options, Resource, Transition};
use quickcheck::{Gen, QuickCheck, TestResult, Testable};

/// "The target finds nothing", on a random input and on a mutant of it.
struct Property {
    target: Target,
    tally: &'static RefCell<Tally>,
}

impl Testable for Property {
    fn result(&self, generator: &mut Gen) -> TestResult {
        let input = self.target.sample(generator);
        let mutant = self
            .target
            .mutate(&input, quickcheck::Arbitrary::arbitrary(generator));
        let mut inputs = [input].into_iter().chain(mutant);
        match inputs.find_map(|input| self.target.run(&input, &mut self.tally.borrow_mut())) {
            Some(finding) => TestResult::error(describe(&finding)),
            None => TestResult::passed(),
        }
    }
}

fn describe(finding: &targets::Finding) -> String {
    format!(
        "{}\n{}",
        finding.witness,
        String::from_utf8_lossy(&finding.input)
    )
}

fn fuzz_directory() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz")
}

fn file_names(directory: &Path) -> BTreeSet<String> {
    let entries = fs::read_dir(directory).unwrap();
    entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect()
}

fn holds(target: Target, cases: u64) {
    let tally = &*Box::leak(Box::new(RefCell::new(Tally::default())));
    let corpus = fuzz_directory().join("corpus").join(target.name());
    for name in file_names(&corpus)
        .iter()
        .filter(|name| name.starts_with("seed-"))
    {
        let input = fs::read(corpus.join(name)).unwrap();
        if let Some(finding) = target.run(&input, &mut tally.borrow_mut()) {
            panic!("{name}: {}", describe(&finding));
        }
    }
    let generator = Gen::from_size_and_seed(10, 1);
    let mut runner = QuickCheck::new().rng(generator).tests(cases);
    runner.quickcheck(Property { target, tally });

    let tally = tally.borrow();
    println!("{tally}");
    assert!(tally.checks().count() > 0);
    for (name, count) in tally.checks() {
        assert!(
            count.passed > count.skipped,
            "{name} is mostly skipped: {tally}"
        );
    }
}

macro_rules! properties {
    ($($name:ident: $cases:literal,)*) => {
        const TESTED: &[&str] = &[$(stringify!($name)),*];
        $(#[test]
        fn $name() {
            holds(targets::$name(), $cases);
        })*
    };
}

properties! {
    verdicts: 1000,
    determinise: 500,
    claims: 60,
    conjecture: 100,
    games: 200,
    inclusion: 150,
    parity: 1000,
    large: 30,
    minimise: 100,
    acceptance: 300,
    parse: 1000,
    pictures: 100,
    certificates: 150,
    formats: 300,
}

#[test]
fn every_target_is_built_seeded_and_tested() {
    let manifest = fs::read_to_string(fuzz_directory().join("Cargo.toml")).unwrap();
    for file in file_names(&fuzz_directory().join("fuzz_targets")) {
        let name = file.strip_suffix(".rs").unwrap();
        assert!(manifest.contains(&format!(
            "name = \"{name}\"\npath = \"fuzz_targets/{file}\""
        )));
        let corpus = file_names(&fuzz_directory().join("corpus").join(name));
        assert!(
            corpus.iter().any(|file| file.starts_with("seed-")),
            "{name} has no seed"
        );
        assert!(TESTED.contains(&name), "{name} has no property");
    }
}

#[test]
fn any_bytes_are_an_input() {
    let too_large = br#"{"version":1,"seed":0,"letters":1,"automata":[{"states":4000000000,"initial":0,"transitions":[]}]}"#;
    for input in [&b""[..], &[0xff; 300], too_large] {
        let mut tally = Tally::default();
        assert!(targets::verdicts().run(input, &mut tally).is_none());
        assert!(tally.checks().any(|(_, count)| count.passed == 1));
    }
}

#[test]
fn mutants_of_a_case_are_cases_near_it() {
    let target = targets::games();
    let input = target.sample(&mut Seeded::new(3, 0));
    let automata = |bytes: &[u8]| {
        serde_json::from_slice::<serde_json::Value>(bytes).unwrap()["automata"].take()
    };
    let mutants: Vec<_> = (0..100)
        .filter_map(|seed| target.mutate(&input, seed))
        .collect();
    let original = automata(&input);
    let one_changed = |mutant: &&Vec<u8>| {
        let mutant = automata(mutant);
        (mutant[0] == original[0]) != (mutant[1] == original[1])
    };
    assert!(mutants.iter().filter(one_changed).count() > 50);
}

#[test]
fn a_panic_is_a_finding_and_is_shrunk() {
    let target = targets::verdicts_by(|automaton, options| {
        assert!(automaton.transitions().len() < 3, "too many");
        Ok(histdet::check(automaton, options)?.hd)
    });
    let mut inputs = (0..100).map(|index| target.sample(&mut Seeded::new(1, index)));
    let finding = inputs
        .find_map(|input| target.run(&input, &mut Tally::default()))
        .unwrap();
    assert_eq!(finding.witness.automata()[0].transitions().len(), 3);
    assert!(finding.witness.to_string().contains("too many"));
}

#[test]
fn a_limit_is_a_skip_and_no_pass() {
    let refusal = Limits::default()
        .check(Resource::States, u64::MAX)
        .unwrap_err();
    let target = targets::verdicts_by(move |_, _| Err(refusal.clone().into()));
    let mut tally = Tally::default();
    assert!(target.run(b"", &mut tally).is_none());
    let (_, count) = tally
        .checks()
        .find(|(name, _)| name.contains("verdict"))
        .unwrap();
    assert_eq!((count.passed, count.skipped), (0, 1));
}

#[test]
fn nothing_can_go_from_a_shrunk_automaton() {
    let options = Options::default();
    let fails = |a: &Automaton| !histdet::check(a, &options).unwrap().hd;
    let automata = (0..100).map(|index| Settings::default().automaton(&mut Seeded::new(2, index)));
    let shrunk: Vec<_> = automata.filter(fails).map(|a| shrink(&a, fails)).collect();
    assert!(shrunk.len() > 10);
    for a in shrunk {
        assert!(fails(&a) && a.is_buchi() && a.trim().state_count() == a.state_count());
        let without = |gone: &dyn Fn(&Transition) -> bool| {
            let mut builder = Builder::new(a.alphabet().clone(), a.state_count());
            builder.extend(a.transitions().iter().copied().filter(|t| !gone(t)));
            builder.build(a.initial()).unwrap()
        };
        assert!(
            !a.transitions()
                .iter()
                .any(|gone| fails(&without(&|t| t == gone)))
        );
        assert!(
            !a.alphabet()
                .letters()
                .any(|gone| fails(&without(&|t| t.letter == gone)))
        );
    }
}
