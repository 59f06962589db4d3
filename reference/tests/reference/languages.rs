use std::collections::BTreeSet;

use fastrand::Rng;
use histdet_reference::emerson_lei::{Acceptance, Atom, EmersonLei, MarkedTransition};
use histdet_reference::{Automaton, Lasso, language};
use itertools::iproduct;

use crate::examples::*;

fn lasso(prefix: &[usize], cycle: &[usize]) -> Lasso {
    Lasso {
        prefix: prefix.to_vec(),
        cycle: cycle.to_vec(),
    }
}

fn accepts(automaton: &Automaton, word: &Lasso) -> bool {
    language::accepts(automaton, word).unwrap()
}

#[test]
fn membership_emptiness_and_universality() {
    let a = eventually_always();
    assert!(accepts(&a, &lasso(&[1, 0, 1], &[0])));
    assert!(!accepts(&a, &lasso(&[0], &[0, 0, 1])));
    assert_eq!(language::is_universal(&a, BUDGET), Ok(false));
    assert_eq!(language::is_universal(&joker_not_hd(), BUDGET), Ok(true));
    assert_eq!(
        language::is_universal(&guess_next_letter(), BUDGET),
        Ok(true)
    );

    // The even loop of state 0 lies inside an odd component; state 2 only has an odd cycle.
    let nested = automaton(
        1,
        &[
            (0, 0, 0, 0),
            (0, 0, 3, 1),
            (1, 0, 2, 0),
            (2, 0, 2, 3),
            (3, 0, 3, 2),
        ],
    );
    assert_eq!(language::nonempty_states(&nested), BTreeSet::from([0, 1]));
    assert!(!language::is_empty(&nested));
    assert!(language::is_empty(&nested.with_initial(2).unwrap()));
}

#[test]
fn determinisation_and_inclusion_agree_with_membership() {
    let words = short_lassos();
    for priorities in [1..=2, 0..=3] {
        let automata = random(150, 5, priorities);
        for (a, b) in automata.iter().zip(&automata[1..]) {
            let deterministic = language::determinise(a, BUDGET).unwrap();
            assert!(deterministic.is_deterministic());
            assert!(
                words
                    .iter()
                    .all(|word| accepts(a, word) == accepts(&deterministic, word)),
                "{a:?}"
            );
            assert_eq!(
                language::are_equivalent(a, &deterministic, BUDGET),
                Ok(true)
            );
            let separates = |word: &Lasso| accepts(a, word) && !accepts(b, word);
            match language::difference(a, b, BUDGET).unwrap() {
                Some(word) => assert!(separates(&word), "{a:?} {b:?}"),
                None => assert!(!words.iter().any(separates), "{a:?} {b:?}"),
            }
        }
    }
}

#[test]
fn language_preserving_transitions() {
    let a = eventually_always();
    assert_eq!(
        language::language_preserving(&a, BUDGET),
        Ok(a.filter(|t| t.from == t.to))
    );
    assert_eq!(
        language::state_inclusions(&a, BUDGET),
        Ok([(0, 0), (1, 0), (1, 1)].into())
    );
    assert_eq!(
        language::is_semantically_deterministic(&a, BUDGET),
        Ok(false)
    );
    assert_eq!(
        language::is_semantically_deterministic(&joker_not_hd(), BUDGET),
        Ok(true)
    );

    // Neither guess keeps the whole residual.
    let a = guess_next_letter();
    assert_eq!(
        language::language_preserving(&a, BUDGET),
        Ok(a.filter(|t| t.from != 0))
    );
}

#[test]
fn unreachable_states_count_until_dropped() {
    let a = Automaton::new(3, 1, 2, [(0, 0, 1, 1), (0, 0, 1, 2), (2, 0, 2, 2)]).unwrap();
    assert!(!a.is_deterministic());
    assert_eq!(
        language::is_semantically_deterministic(&a, BUDGET),
        Ok(false)
    );
    assert_eq!(a.reachable_part(), accepting_loop());
}

#[test]
fn ill_formed_automata_and_words_are_refused() {
    assert_invalid(Automaton::new(1, 0, 0, [(0, 0, 0, 0); 0]));
    assert_invalid(Automaton::new(1, 1, 1, [(0, 0, 0, 0)]));
    assert_invalid(Automaton::new(1, 1, 0, [(0, 1, 0, 0)]));
    assert_invalid(Automaton::new(1, 1, 0, [(0, 0, 0, 1)]));
    assert_limit(Automaton::new(usize::MAX, 1, 0, [(0, 0, 0, 0)]));
    assert_limit(Automaton::new(1, 1, 0, [(0, 0, usize::MAX, 0)]));
    assert_invalid(language::accepts(&accepting_loop(), &lasso(&[0], &[])));
    assert_invalid(language::accepts(&accepting_loop(), &lasso(&[1], &[0])));
    assert_invalid(language::difference(
        &accepting_loop(),
        &eventually_always(),
        BUDGET,
    ));
}

/// One state, where letter `i` bears mark `i`.
fn flower(acceptance: Acceptance) -> histdet_reference::Result<EmersonLei> {
    let petal = |letter| MarkedTransition {
        from: 0,
        letter,
        marks: [letter].into(),
        to: 0,
    };
    EmersonLei::new(1, 2, 0, [petal(0), petal(1)], acceptance)
}

#[test]
fn acceptance_formulas_mean_what_hoa_says() {
    let words = [lasso(&[1], &[0]), lasso(&[0], &[1]), lasso(&[], &[0, 1])];
    for (acceptance, expected) in [
        (Acceptance::And(vec![]), [true, true, true]),
        (Acceptance::Or(vec![]), [false, false, false]),
        (Acceptance::Inf(Atom::In(0)), [true, false, true]),
        (Acceptance::Fin(Atom::In(0)), [false, true, false]),
        (Acceptance::Inf(Atom::NotIn(0)), [false, true, true]),
        (Acceptance::Fin(Atom::NotIn(0)), [true, false, false]),
    ] {
        let a = flower(acceptance).unwrap();
        assert_eq!(
            words
                .each_ref()
                .map(|word| a.accepts(word, BUDGET).unwrap()),
            expected,
            "{a:?}"
        );
    }
    let deep = (0..600).fold(Acceptance::And(vec![]), |inner, _| {
        Acceptance::Or(vec![inner])
    });
    assert_limit(flower(deep));
}

fn random_formula(rng: &mut Rng, depth: usize) -> Acceptance {
    if depth == 0 {
        let atom = [Atom::In, Atom::In, Atom::NotIn][rng.usize(..3)](rng.usize(..3));
        return [Acceptance::Inf, Acceptance::Fin][rng.usize(..2)](atom);
    }
    let parts = vec![
        random_formula(rng, depth - 1),
        random_formula(rng, depth - 1),
    ];
    [Acceptance::And, Acceptance::Or][rng.usize(..2)](parts)
}

#[test]
fn the_latest_appearance_record_keeps_the_language() {
    let mut rng = Rng::with_seed(2);
    let words = short_lassos();
    for _ in 0..100 {
        let acceptance = random_formula(&mut rng, 2);
        let transitions = iproduct!(0..3, [0, 1, 1]).map(|(from, letter)| MarkedTransition {
            from,
            letter,
            marks: (0..3).filter(|_| rng.bool()).collect(),
            to: rng.usize(..3),
        });
        let a = EmersonLei::new(3, 2, 0, transitions, acceptance).unwrap();
        let parity = a.to_parity(BUDGET).unwrap();
        for word in &words {
            assert_eq!(
                a.accepts(word, BUDGET),
                Ok(accepts(&parity, word)),
                "{a:?} {word:?}"
            );
        }
    }
}
