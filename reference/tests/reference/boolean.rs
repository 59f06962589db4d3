//! Complement, intersection and union.

use histdet_reference::construction::{complement, intersection, union};
use histdet_reference::language::{accepts, are_equivalent, is_empty, is_universal};
use histdet_reference::{Automaton, Budget, property};
use itertools::{Itertools, iproduct};

use crate::examples::*;

#[test]
fn the_complement_accepts_the_other_words() {
    let words = short_lassos();
    for a in &[
        random(60, 3, 1..=2),
        random(61, 3, 0..=1),
        random(62, 3, 0..=3),
    ]
    .concat()
    {
        let other = complement(a, BUDGET).unwrap();
        assert!(other.is_deterministic() && property::is_complete(&other));
        for word in &words {
            assert_ne!(accepts(a, word), accepts(&other, word), "{a:?} {word:?}");
        }
        assert!(is_empty(&intersection(a, &other, BUDGET).unwrap()));
        let again = complement(&other, BUDGET).unwrap();
        assert_eq!(are_equivalent(a, &again, BUDGET), Ok(true));
        let is_proper_buchi = a.is_buchi() && !a.reachable_part().is_cobuchi();
        assert!(!(a.is_deterministic() && is_proper_buchi) || other.is_cobuchi());
        assert!(!(a.is_deterministic() && a.is_cobuchi()) || other.is_buchi());
    }
    let a = eventually_always();
    let all = union(&a, &complement(&a, BUDGET).unwrap(), BUDGET).unwrap();
    assert_eq!(is_universal(&all, BUDGET), Ok(true));
}

#[test]
fn products_have_the_right_words_and_keep_the_class() {
    let words = short_lassos();
    let classes = [1..=2, 0..=1, 1..=3, 0..=4];
    for (first, second) in iproduct!(classes.clone(), classes) {
        for (a, b) in random(25, 3, first).iter().zip(&random(26, 3, second)) {
            let both = intersection(a, b, BUDGET).unwrap();
            let either = union(a, b, BUDGET).unwrap();
            for word in &words {
                let (left, right) = (accepts(a, word).unwrap(), accepts(b, word).unwrap());
                assert_eq!(accepts(&both, word), Ok(left && right), "{a:?} {b:?}");
                assert_eq!(accepts(&either, word), Ok(left || right), "{a:?} {b:?}");
            }
            for class in [
                Automaton::is_buchi,
                Automaton::is_cobuchi,
                Automaton::is_deterministic,
            ] {
                assert!(!(class(a) && class(b)) || class(&both) && class(&either));
            }
        }
    }
}

#[test]
fn products_with_a_neutral_automaton_keep_the_choices() {
    let everything = automaton(2, &[(0, 0, 2, 0), (0, 1, 2, 0)]);
    let nothing = automaton(2, &[]);
    let is_hd = |a: &Automaton| property::is_explorable(a, 1, BUDGET).unwrap();
    let verdicts = random(150, 3, 1..=3).into_iter().map(|a| {
        assert_eq!(
            is_hd(&intersection(&a, &everything, BUDGET).unwrap()),
            is_hd(&a)
        );
        assert_eq!(is_hd(&union(&nothing, &a, BUDGET).unwrap()), is_hd(&a));
        is_hd(&a)
    });
    assert_eq!(verdicts.unique().count(), 2);
}

#[test]
fn bad_arguments_are_refused() {
    let (a, small) = (&needs_memory(), Budget::new(5));
    assert_invalid(intersection(a, &accepting_loop(), BUDGET));
    assert_invalid(union(a, &accepting_loop(), BUDGET));
    assert_limit(intersection(a, a, small));
    assert_limit(union(a, a, small));
    assert_limit(complement(a, small));
}
