//! The sizes of minimised and determinised automata, beyond those that the fuzz targets reach.

use histdet::generate::Family;
use histdet::language::{Inclusion, equivalent};
use histdet::minimise::{canonical, least_deterministic, minimise, search_deterministic};
use histdet::{
    Automaton, Error, Limits, Options, Resource, Shortcut, Switch, check, determinise, format,
};
use itertools::Itertools;

fn text(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn cases(name: &str) -> Vec<Automaton> {
    let (text, limits) = (text(name), Limits::default());
    let sources = format::read(text.as_bytes(), &limits);
    let convert = |source: format::Source| source.keeping_marks().to_automaton(&limits).unwrap();
    sources.map(|source| convert(source.unwrap())).collect()
}

fn tracks(size: usize) -> Automaton {
    let family = Family::KuperbergSkrzypczak;
    family.member(size, &Limits::default()).unwrap()
}

#[track_caller]
fn assert_equivalent(left: &Automaton, right: &Automaton) {
    let answer = equivalent(left, right, &Options::default());
    assert_eq!(answer, Ok(Inclusion::Holds), "{:?}", left.name());
}

#[test]
fn every_case_gets_its_size() {
    let (options, table) = (Options::default(), text("minimal/sizes.tsv"));
    let sizes = (table.lines().skip(1)).map(|row| row.rsplit('\t').next().unwrap().parse());
    for (input, size) in cases("minimal/cobuchi.hoa").iter().zip_eq(sizes) {
        let output = minimise(input, &options).unwrap();
        assert_eq!(Ok(output.state_count()), size, "{:?}", input.name());
        assert_equivalent(input, &output);
        assert!(check(&output, &options).unwrap().hd);
        let deterministic = determinise(input, &options).unwrap();
        assert_eq!(minimise(&deterministic, &options).unwrap(), output);
    }
}

#[test]
fn a_weak_language_with_transient_states_is_minimal() {
    let (input, options) = (
        &cases("minimal/weak-three-residuals.hoa")[0],
        Options::default(),
    );
    for construction in [determinise, minimise, least_deterministic] {
        let output = construction(input, &options).unwrap();
        assert_eq!(output.state_count(), 3);
        assert_equivalent(input, &output);
    }
}

#[test]
fn exponentially_many_deterministic_states_come_back_to_one_a_track() {
    let (input, options) = (tracks(5), Options::default());
    let deterministic = determinise(&input, &options).unwrap();
    assert!(deterministic.is_deterministic() && deterministic.state_count() > 1 << 8);
    assert!(deterministic.transitions().iter().all(|t| t.priority <= 1));
    let minimal = canonical(&input, &options).unwrap();
    assert_eq!(minimal.state_count(), 10);
    assert_eq!(canonical(&deterministic, &options).unwrap(), minimal);
}

#[test]
fn a_determinisation_that_is_too_large_is_a_limit() {
    let mut options = Options::default();
    options.limits.states = 1000;
    let refusal = determinise(&tracks(20), &options);
    assert!(matches!(refusal, Err(Error::Limit(limit)) if limit.resource == Resource::States));
}

#[test]
fn the_sat_solver_alone_finds_the_same_sizes() {
    let (options, mut above, mut improved) = (Options::default(), 0, 0);
    let alone = Options::default().with(Shortcut::Shrink, Switch::Off);
    let inputs = cases("minimal/cobuchi.hoa").into_iter();
    let inputs = inputs.filter(|input| input.state_count() <= 6);
    for input in inputs.chain(cases("needs-memory.hoa")) {
        let [usual, bare] = [&options, &alone].map(|o| least_deterministic(&input, o).unwrap());
        assert_eq!(
            usual.state_count(),
            bare.state_count(),
            "{:?}",
            input.name()
        );
        assert!(bare.is_deterministic() && bare.is_buchi() == input.is_buchi());
        assert_equivalent(&input, &bare);
        let smaller =
            |other: Result<Automaton, _>| other.is_ok_and(|a| a.state_count() < bare.state_count());
        above += usize::from(smaller(minimise(&input, &options)));
        improved +=
            usize::from(determinise(&input, &alone).unwrap().state_count() > bare.state_count());
    }
    assert!(
        above >= 1 && improved >= 50,
        "{above} refuted, {improved} found"
    );
}

#[test]
fn a_search_that_is_cut_short_keeps_its_bounds() {
    let (input, mut options) = (tracks(3), Options::default());
    options.limits.game_size = 50_000;
    let mut bounds = Vec::new();
    let best =
        search_deterministic(&input, &options, |low, high| bounds.push((low, high))).unwrap();
    assert_eq!(best.stopped.unwrap().resource, Resource::GameSize);
    assert!((6..best.automaton.state_count()).contains(&best.lower_bound));
    assert_equivalent(&input, &best.automaton);
    assert!(bounds.is_sorted_by(|old, new| old.0 <= new.0 && new.1 <= old.1));
    assert_eq!(
        bounds.last(),
        Some(&(best.lower_bound, best.automaton.state_count()))
    );
    assert!(matches!(
        least_deterministic(&input, &options),
        Err(Error::Limit(_))
    ));
}
