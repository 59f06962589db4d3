//! The generators keep their promises, as the reference judges them.

use std::collections::BTreeSet;

use arbitrary::{Arbitrary, Unstructured};
use histdet::crosscheck::claims::{Claim, Outcome};
use histdet::crosscheck::generate::{
    Buchi, Census, Choices, Class, Family, Kind, Seeded, Settings,
};
use histdet::game::Game;
use histdet::{Automaton, Error, Limits, Options, Player, check, format};
use itertools::iproduct;

fn classes() -> [Class; 4] {
    ["buchi", "cobuchi", "parity:1-3", "parity:2-5"].map(|name| name.parse().unwrap())
}

fn narrow_classes() -> [Class; 5] {
    let names = [
        "safety",
        "reachability",
        "weak",
        "state-based buchi",
        "state-based weak",
    ];
    names.map(|name| name.parse().unwrap())
}

fn satisfies(automaton: &Automaton, expression: &str) -> bool {
    let claim: Claim = expression.parse().unwrap();
    claim.evaluate(automaton, &Options::default()).unwrap() == Outcome::Holds
}

fn samples(settings: &Settings, count: u64) -> impl Iterator<Item = Automaton> {
    (0..count).map(|case| settings.automaton(&mut Seeded::new(1, case)))
}

fn assert_within(settings: &Settings, automaton: &Automaton) {
    assert!(
        settings.class().contains(automaton)
            && settings.states().contains(&automaton.state_count())
            && settings.letters().contains(&automaton.alphabet().size()),
        "{settings:?}\n{}",
        format::to_hoa(automaton)
    );
}

/// Always the last alternative, as an exhausted fuzzer's input is always the first.
struct Last;

impl Choices for Last {
    fn below(&mut self, bound: usize) -> usize {
        bound - 1
    }
}

#[test]
fn every_kind_stays_within_its_settings_on_any_choices() {
    let classes = classes()
        .into_iter()
        .chain(narrow_classes())
        .chain([Class::parity(1, 1).unwrap(), Class::parity(0, 0).unwrap()]);
    let sizes = [
        (1..=1, 1..=1),
        (1..=3, 1..=2),
        (6..=6, 5..=5),
        (40..=70, 2..=3),
    ];
    for (class, (states, letters), &kind) in iproduct!(classes, sizes, Kind::ALL) {
        let settings = Settings::new(class).only(kind).with_states(states).unwrap();
        let settings = settings.with_letters(letters).unwrap();
        let extremes = [
            settings.automaton(&mut Unstructured::new(&[])),
            settings.automaton(&mut Last),
        ];
        for automaton in samples(&settings, 10).chain(extremes) {
            assert_within(&settings, &automaton);
        }
    }
}

#[test]
fn kinds_have_the_properties_that_they_are_named_for() {
    let promises = [
        (Kind::SemanticallyDeterministic, "sd", "!hd"),
        (Kind::Universal, "universal", "!deterministic"),
        (Kind::HistoryDeterministic, "hd", "!sd"),
        (Kind::Waiting, "token(1)", "!hd"),
    ];
    for (class, (kind, always, sometimes)) in iproduct!(classes(), promises) {
        let settings = Settings::new(class).only(kind).with_states(2..=4).unwrap();
        for automaton in samples(&settings, 60) {
            assert!(
                satisfies(&automaton, always),
                "{kind}: {}",
                format::to_hoa(&automaton)
            );
        }
        assert!(
            samples(&settings, 300).any(|a| satisfies(&a, sometimes)),
            "{kind} on {class}"
        );
    }
    for (class, &(kind, always, _)) in iproduct!(narrow_classes(), &promises[..3]) {
        let settings = Settings::new(class).only(kind).with_states(3..=5).unwrap();
        let broken = samples(&settings, 60).find(|a| !satisfies(a, always));
        assert_eq!(
            broken.map(|a| format::to_hoa(&a)),
            None,
            "{kind} on {class}"
        );
    }
    let jumping = Settings::new(Class::parity(1, 3).unwrap()).only(Kind::Jumping);
    assert!(samples(&jumping, 30).all(|automaton| satisfies(&automaton, "joker")));
    assert!(samples(&jumping, 30).any(|automaton| satisfies(&automaton, "!hd")));
}

#[test]
fn classes_read_back_and_weak_means_what_the_reference_says() {
    for class in narrow_classes() {
        assert_eq!(class.to_string().parse(), Ok(class));
        assert!(class.is_within(Class::BUCHI) && !Class::BUCHI.is_within(class));
    }
    let settings = Settings::default();
    let whole = samples(&settings, 300).map(|automaton| automaton.trim());
    let answers = whole.map(|a| (Class::WEAK.contains(&a), satisfies(&a, "weak")));
    assert_eq!(
        BTreeSet::from_iter(answers),
        [(false, false), (true, true)].into()
    );
}

#[test]
fn tabakov_vardi_has_equal_letters_and_priorities_on_states() {
    let settings = Settings::default()
        .only(Kind::TabakovVardi)
        .with_states(20..=20)
        .unwrap();
    for automaton in samples(&settings, 20) {
        let on = |letter| {
            automaton
                .transitions()
                .iter()
                .filter(|t| t.letter == letter)
                .count()
        };
        let counts: BTreeSet<_> = automaton.alphabet().letters().map(on).collect();
        assert!(counts.len() == 1 && (20..=40).contains(counts.first().unwrap()));
        let marks = |state| {
            automaton
                .outgoing(state)
                .windows(2)
                .all(|t| t[0].priority == t[1].priority)
        };
        assert!(automaton.states().all(marks));
    }
}

#[test]
fn the_default_mix_reaches_the_hard_cases() {
    let census = Census::take(&Settings::default(), 0, 600, Options::default).unwrap();
    assert_eq!((census.total, census.skipped), (600, 0));
    assert!(census.hd_not_prunable >= 60, "{census:?}");
    assert!(
        census.several_rounds >= 12 && census.one_token_not_hd >= 12,
        "{census:?}"
    );
}

#[test]
fn a_census_counts_a_limit_under_no_property() {
    let starved = || {
        let mut options = Options::default();
        options.limits.game_size = 1;
        options
    };
    let census = Census::take(&Settings::default(), 0, 20, starved).unwrap();
    assert_eq!((census.total, census.skipped, census.hd), (20, 20, 0));
}

#[test]
fn related_automata_share_letters_and_simulations_go_both_ways() {
    let settings = Settings::default().with_states(1..=4).unwrap();
    let won = (0..200).filter(|&case| {
        let [a, b, c] = settings.related(&mut Seeded::new(2, case));
        assert!(a.alphabet() == b.alphabet() && b.alphabet() == c.alphabet());
        let game = Game::Simulation { eve: &b, adam: &a };
        game.winner(&Options::default()).unwrap() == Player::Eve
    });
    assert!((40..190).contains(&won.count()));
}

#[test]
fn edits_change_automata_and_bring_them_within_the_settings() {
    let settings = Settings::new(Class::COBUCHI);
    let mut automaton = Family::Doubles.member(5, &Limits::default()).unwrap();
    let (mut choices, mut changes) = (Seeded::new(3, 0), 0);
    for _ in 0..500 {
        let edited = settings.edit(&automaton, &mut choices);
        assert_within(&settings, &edited);
        changes += usize::from(edited != automaton);
        automaton = edited;
    }
    assert!(changes > 300, "{changes}");
}

#[test]
fn arbitrary_and_quickcheck_draw_on_the_same_generators() {
    let bytes: Vec<u8> = (0..=255).rev().collect();
    let Buchi(drawn) = Buchi::arbitrary(&mut Unstructured::new(&bytes)).unwrap();
    assert_eq!(
        drawn,
        Settings::default().automaton(&mut Unstructured::new(&bytes))
    );

    let mut generator = quickcheck::Gen::from_size_and_seed(100, 4);
    let draw = |_| <Automaton as quickcheck::Arbitrary>::arbitrary(&mut generator);
    let kinds: BTreeSet<_> = (0..300)
        .map(draw)
        .map(|a| a.name().unwrap().to_owned())
        .collect();
    assert_eq!(kinds.len(), Kind::ALL.len());
    let smaller = quickcheck::Arbitrary::shrink(&drawn).map(|a| a.transitions().len() + 1);
    assert_eq!(
        smaller.collect::<Vec<_>>(),
        vec![drawn.transitions().len(); drawn.transitions().len()]
    );
}

#[test]
fn families_have_their_sizes_and_verdicts() {
    let expected = [
        (Family::Doubles, 7, "hd & !prunable"),
        (Family::KuperbergSkrzypczak, 5, "hd & !prunable"),
        (Family::Sparse, 14, "hd & !prunable"),
        (Family::Dense, 2, "hd & !deterministic"),
        (Family::Guess, 5, "sd & universal & !hd"),
        (Family::Eventually, 3, "token(1) & !hd"),
    ];
    assert_eq!(expected.map(|row| row.0), Family::ALL);
    let limits = Limits::default();
    for (family, states, properties) in expected {
        let small = family.member(2, &limits).unwrap();
        assert_eq!(small.state_count(), states, "{family}");
        assert!(satisfies(&small, properties), "{family}");
        for size in [1, 6] {
            let verdict = check(&family.member(size, &limits).unwrap(), &Options::default());
            assert_eq!(
                verdict.unwrap().hd,
                !properties.contains("!hd"),
                "{family}({size})"
            );
        }
        assert!(matches!(
            family.member(usize::MAX, &limits),
            Err(Error::Limit(_))
        ));
        assert!(matches!(family.member(0, &limits), Err(Error::Invalid(_))));
        assert_eq!(family.to_string().parse(), Ok(family));
    }
}

#[test]
fn the_sparse_family_does_not_collapse() {
    let sparse = Family::Sparse.member(50, &Limits::default()).unwrap();
    let deterministic = histdet::determinise(&sparse, &Options::default()).unwrap();
    assert!(deterministic.state_count() >= 50);
}

#[test]
fn senseless_settings_are_refused() {
    assert!(Settings::default().with_states(0..=3).is_err());
    assert!(Settings::default().with_letters(1..=usize::MAX).is_err());
    assert!(
        Settings::default()
            .only(Kind::Edited)
            .with_weight(Kind::Edited, 0)
            .is_err()
    );
    for class in ["rabin", "parity:3-1", "parity:1", "parity:0-99"] {
        assert!(class.parse::<Class>().is_err(), "{class}");
    }
    assert_eq!("parity:1-2".parse(), Ok(Class::BUCHI));
}
