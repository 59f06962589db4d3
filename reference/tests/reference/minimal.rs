//! Smallest automata, against enumerations that leave nothing out, and isomorphism.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use histdet_reference::language::{accepts, are_equivalent};
use histdet_reference::minimal::{self, Kind};
use histdet_reference::{Automaton, Budget, Game, Player, Transition};
use itertools::{Itertools, iproduct};

use crate::examples::*;

/// Every automaton on two letters and up to two states with no two transitions that differ in
/// priority alone, the smaller ones first.
fn up_to_two_states(priorities: RangeInclusive<usize>) -> impl Iterator<Item = Automaton> {
    (1..=2).flat_map(move |states| {
        let options = |(from, letter, to)| {
            let present = priorities
                .clone()
                .map(|priority| Some((from, letter, priority, to)));
            present.chain([None]).collect_vec()
        };
        let places = iproduct!(0..states, 0..2, 0..states);
        let choices = places.map(options).multi_cartesian_product();
        choices
            .map(move |chosen| Automaton::new(states, 2, 0, chosen.into_iter().flatten()).unwrap())
    })
}

/// The states of the first of `candidates` that has a given language and `qualifies`.
fn first_among(
    candidates: impl Iterator<Item = Automaton>,
    qualifies: impl Fn(&Automaton) -> bool,
) -> impl Fn(&Automaton) -> Option<usize> {
    let words = short_lassos().into_iter().step_by(7).collect_vec();
    let sample = move |a: &Automaton| {
        words
            .iter()
            .map(|word| accepts(a, word).unwrap())
            .collect_vec()
    };
    let by_sample = BTreeMap::from_iter(candidates.into_group_map_by(&sample));
    move |a| {
        let mut alike = by_sample.get(&sample(a))?.iter();
        let found =
            alike.find(|other| are_equivalent(a, other, BUDGET).unwrap() && qualifies(other));
        found.map(Automaton::states)
    }
}

#[test]
fn the_smallest_deterministic_automaton_is_that_of_an_enumeration() {
    for (kind, priorities) in [(Kind::Buchi, 1..=2), (Kind::CoBuchi, 0..=1)] {
        let candidates = up_to_two_states(priorities.clone()).filter(Automaton::is_deterministic);
        let expected = first_among(candidates, |_| true);
        let mut sizes = Vec::new();
        for a in &random(300, 3, 0..=2) {
            let smallest = minimal::smallest_deterministic(a, kind, BUDGET).unwrap();
            if let Some(smallest) = &smallest {
                assert!(smallest.is_deterministic());
                assert!(smallest.priorities().iter().all(|p| priorities.contains(p)));
                assert_eq!(are_equivalent(a, smallest, BUDGET), Ok(true), "{a:?}");
            }
            let size = smallest.map(|smallest| smallest.states());
            assert_eq!(size.filter(|&size| size <= 2), expected(a), "{a:?}");
            let within = minimal::deterministic_within(a, kind, 2, BUDGET).unwrap();
            assert_eq!(within.map(|found| found.states()), expected(a), "{a:?}");
            sizes.push(size);
        }
        assert!(
            [None, Some(1), Some(2), Some(3)]
                .iter()
                .all(|size| sizes.contains(size))
        );
    }
}

#[test]
fn the_smallest_hd_automaton_is_that_of_an_enumeration() {
    let is_hd = |a: &Automaton| Game::Hd(a).winner(BUDGET) == Ok(Player::Eve);
    let expected = first_among(up_to_two_states(0..=1), is_hd);
    let mut sizes = Vec::new();
    // These may reject and go anywhere, so a guess among safe transitions can save states.
    let forgiving = random(60, 3, 0..=0).into_iter().map(|safe| {
        let anywhere = iproduct!(0..3, 0..2, [1], 0..3).map(Transition::from);
        Automaton::new(3, 2, 0, anywhere.chain(safe.transitions().iter().copied())).unwrap()
    });
    for a in &[
        random(200, 3, 0..=1),
        random(50, 2, 1..=2),
        forgiving.collect(),
    ]
    .concat()
    {
        let smallest = minimal::smaller_hd(a, 3, BUDGET).unwrap();
        if let Some(smallest) = &smallest {
            assert!(smallest.is_cobuchi() && is_hd(smallest), "{a:?}");
            assert_eq!(are_equivalent(a, smallest, BUDGET), Ok(true), "{a:?}");
        }
        let size = smallest.map(|smallest| smallest.states());
        assert_eq!(size.filter(|&size| size <= 2), expected(a), "{a:?}");
        sizes.push(size);
    }
    assert_eq!(sizes.iter().unique().count(), 4);
}

#[test]
fn the_empty_language_takes_one_state() {
    let a = &automaton(2, &[(0, 0, 1, 1), (1, 1, 1, 0)]);
    for kind in [Kind::Buchi, Kind::CoBuchi] {
        assert_eq!(minimal::least_deterministic(a, kind, BUDGET), Ok(Some(1)));
    }
    assert_eq!(minimal::smaller_hd(a, 0, BUDGET), Ok(None));
    assert_eq!(
        minimal::smaller_hd(a, 1, BUDGET),
        Ok(Some(automaton(2, &[])))
    );
}

fn renamed(a: &Automaton, names: &[usize]) -> Automaton {
    let transitions = a.transitions().iter();
    let transitions = transitions.map(|t| (names[t.from], t.letter, t.priority, names[t.to]));
    Automaton::new(a.states(), a.letters(), names[a.initial()], transitions).unwrap()
}

#[test]
fn isomorphic_automata_differ_by_a_permutation() {
    let automata = random(80, 4, 1..=2)
        .iter()
        .map(Automaton::reachable_part)
        .collect_vec();
    for a in &automata {
        let permutations = (0..a.states()).permutations(a.states());
        let copies = permutations.map(|names| renamed(a, &names)).collect_vec();
        let moved = (0..a.states()).map(|state| a.with_initial(state).unwrap());
        let pruned = a
            .transitions()
            .iter()
            .map(|dropped| a.filter(|t| t != dropped));
        for b in automata
            .iter()
            .chain(&copies)
            .cloned()
            .chain(moved)
            .chain(pruned)
        {
            let expected = copies.contains(&b.reachable_part());
            assert_eq!(
                minimal::are_isomorphic(a, &b, BUDGET),
                Ok(expected),
                "{a:?} {b:?}"
            );
        }
    }
    let a = &needs_memory();
    assert_invalid(minimal::are_isomorphic(a, &accepting_loop(), BUDGET));
    assert_limit(minimal::are_isomorphic(a, a, Budget::new(3)));
}

#[test]
fn three_hd_states_can_do_the_work_of_more_deterministic_ones() {
    // Where a state has no safe transition, it may reject and go anywhere.
    let safe = [
        (0, 0, 0, 2),
        (0, 1, 0, 2),
        (0, 2, 0, 1),
        (1, 0, 0, 0),
        (1, 1, 0, 1),
        (2, 0, 0, 0),
        (2, 2, 0, 0),
    ];
    let rejecting =
        iproduct!([(1, 2), (2, 1)], 0..3).map(|((from, letter), to)| (from, letter, 1, to));
    let a = &automaton(3, &safe.into_iter().chain(rejecting).collect_vec());
    assert_eq!(winner(Game::Hd(a)), Player::Eve);
    let smallest = minimal::smallest_deterministic(a, Kind::CoBuchi, BUDGET)
        .unwrap()
        .unwrap();
    assert_eq!(smallest.states(), 4);
    let hd = minimal::smaller_hd(&smallest, 4, BUDGET).unwrap().unwrap();
    assert_eq!(hd.states(), 3);

    assert_limit(minimal::least_deterministic(
        a,
        Kind::CoBuchi,
        Budget::new(100),
    ));
    assert_limit(minimal::smaller_hd(a, 3, Budget::new(100)));
}
