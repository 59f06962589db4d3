//! Classes of automata and of languages, explorability, and the properties of co-Büchi automata.

use histdet_reference::property::*;
use histdet_reference::{Automaton, Budget, Game, Lasso, Player, cobuchi, construction, language};
use itertools::Itertools;

use crate::examples::*;

#[test]
fn completeness_and_weakness_speak_of_the_reachable_part() {
    let unreachable = automaton(1, &[(0, 0, 2, 0), (1, 0, 1, 1), (1, 0, 2, 1), (1, 0, 1, 2)]);
    assert!(is_complete(&unreachable) && is_weak(&unreachable));
    let reachable = unreachable.with_initial(1).unwrap();
    assert!(!is_complete(&reachable) && !is_weak(&reachable));

    // One parity is enough, and transitions between components are free.
    assert!(is_weak(&automaton(
        2,
        &[(0, 0, 0, 0), (0, 1, 2, 0), (0, 1, 1, 1), (1, 0, 3, 1)]
    )));
    // The only cycle accepts, but one of its transitions rejects.
    assert!(!is_weak(&automaton(1, &[(0, 0, 1, 1), (1, 0, 2, 0)])));
}

#[test]
fn runs_differ_by_their_transitions() {
    let verdict = |a: &Automaton| is_unambiguous(a, BUDGET).unwrap();
    assert!(verdict(&guess_next_letter()));
    assert!(!verdict(&eventually_always()));
    assert!(!verdict(&automaton(
        1,
        &[(0, 0, 1, 1), (0, 0, 2, 1), (1, 0, 2, 1)]
    )));
    assert!(verdict(&automaton(1, &[(0, 0, 1, 0), (0, 0, 3, 0)])));
}

/// Whether two accepting runs on `word` part within its first 12 letters.
fn has_two_runs(a: &Automaton, word: &Lasso) -> bool {
    let (mut state, mut rest) = (a.initial(), word.clone());
    for _ in 0..12 {
        if rest.prefix.is_empty() {
            rest.prefix = rest.cycle.clone();
        }
        let transitions = a.transitions_on(state, rest.prefix.remove(0)).iter();
        let goes_on = |to| language::accepts(&a.with_initial(to).unwrap(), &rest).unwrap();
        match transitions.filter(|t| goes_on(t.to)).at_most_one() {
            Ok(Some(only)) => state = only.to,
            Ok(None) => return false,
            Err(_) => return true,
        }
    }
    false
}

#[test]
fn ambiguity_shows_on_a_word() {
    let words = lassos(4, 3);
    let verdicts = random(200, 2, 0..=3).into_iter().map(|a| {
        let ambiguous = words.iter().any(|word| has_two_runs(&a, word));
        assert_eq!(is_unambiguous(&a, BUDGET), Ok(!ambiguous), "{a:?}");
        ambiguous
    });
    assert_eq!(verdicts.unique().count(), 2);
}

/// Whether two priorities on the transitions of the determinisation give the language.
fn has_marking(judge: &Automaton, low: usize) -> bool {
    judge.transitions().iter().powerset().any(|high| {
        let transitions = judge.transitions().iter();
        let marked =
            transitions.map(|t| (t.from, t.letter, low + usize::from(high.contains(&t)), t.to));
        let marked = Automaton::new(judge.states(), 2, judge.initial(), marked).unwrap();
        language::are_equivalent(&marked, judge, BUDGET).unwrap()
    })
}

#[test]
fn the_class_of_a_language_is_that_of_some_marking() {
    let mut seen = Vec::new();
    for a in &random(400, 3, 0..=3) {
        let (buchi, cobuchi) = (is_buchi_language(a, BUDGET), is_cobuchi_language(a, BUDGET));
        let other = construction::complement(a, BUDGET).unwrap();
        assert_eq!(is_cobuchi_language(&other, BUDGET), buchi, "{a:?}");
        let judge = language::determinise(a, BUDGET).unwrap();
        if judge.transitions().len() <= 7 {
            assert_eq!(buchi, Ok(has_marking(&judge, 1)), "{a:?}");
            assert_eq!(cobuchi, Ok(has_marking(&judge, 0)), "{a:?}");
            seen.push((buchi.unwrap(), cobuchi.unwrap()));
        }
    }
    assert_eq!(seen.iter().unique().count(), 4);
}

#[test]
fn explorability_counts_tokens() {
    // The first transition guesses which of three letters comes second.
    let guesses = (0..3).flat_map(|letter| (1..4).map(move |to| (0, letter, 1, to)));
    let checks = (0..3).flat_map(|letter| [(letter + 1, letter, 1, 4), (4, letter, 2, 4)]);
    let one_of_three = automaton(3, &guesses.chain(checks).collect_vec());
    let verdicts = |a: &Automaton| [1, 2, 3].map(|k| is_explorable(a, k, BUDGET).unwrap());
    assert_eq!(verdicts(&one_of_three), [false, false, true]);
    assert_eq!(verdicts(&guess_next_letter()), [false, true, true]);
    assert_eq!(verdicts(&eventually_always()), [false; 3]);

    assert_invalid(is_explorable(&one_of_three, 0, BUDGET));
    assert_limit(is_explorable(&one_of_three, usize::MAX, BUDGET));
    assert_limit(is_explorable(&one_of_three, 3, Budget::new(50)));
}

#[test]
fn two_tokens_are_one_token_on_the_union() {
    let mut seen = Vec::new();
    for a in &[
        random(200, 3, 1..=2),
        random(150, 3, 0..=1),
        random(100, 2, 1..=3),
    ]
    .concat()
    {
        let (eve, adam) = (
            &construction::union(a, a, BUDGET).unwrap(),
            &language::determinise(a, BUDGET).unwrap(),
        );
        let one = winner(Game::Hd(a)) == Player::Eve;
        let two = winner(Game::Simulation { eve, adam }) == Player::Eve;
        assert_eq!(is_explorable(a, 1, BUDGET), Ok(one), "{a:?}");
        assert_eq!(is_explorable(a, 2, BUDGET), Ok(two), "{a:?}");
        seen.push((one, two));
    }
    assert_eq!(seen.iter().unique().count(), 3);
}

/// Normal, safe deterministic, safe minimal, safe centralised.
fn cobuchi_properties(letters: usize, transitions: &[(usize, usize, usize, usize)]) -> [bool; 4] {
    let a = &automaton(letters, transitions);
    [
        cobuchi::is_normal(a),
        cobuchi::is_safe_deterministic(a),
        cobuchi::is_safe_minimal(a, BUDGET),
        cobuchi::is_safe_centralised(a, BUDGET),
    ]
    .map(Result::unwrap)
}

#[test]
fn each_cobuchi_property_fails_alone() {
    // Finitely many 1s, beside an unreachable state that is not even co-Büchi.
    let minimal = [(0, 0, 0, 0), (0, 1, 1, 0), (1, 0, 2, 1)];
    assert_eq!(cobuchi_properties(2, &minimal), [true; 4]);
    let leaves = [(0, 1, 0, 1), (1, 0, 0, 1)];
    assert_eq!(cobuchi_properties(2, &leaves), [false, true, true, true]);
    let chooses = [(0, 0, 0, 0), (0, 0, 0, 1), (1, 1, 0, 0)];
    assert_eq!(cobuchi_properties(2, &chooses), [true, false, true, true]);
    let twins = [(0, 0, 0, 1), (1, 0, 0, 0)];
    assert_eq!(cobuchi_properties(1, &twins), [true, true, false, true]);
    // Both states accept every word, but the first is safe on fewer.
    let apart = [(0, 0, 0, 0), (0, 1, 1, 1), (1, 0, 0, 1), (1, 1, 0, 1)];
    assert_eq!(cobuchi_properties(2, &apart), [true, true, true, false]);
    // Equal safe languages do not count between states of different languages.
    let different = [(0, 0, 0, 0), (0, 1, 1, 1), (1, 0, 0, 1)];
    assert_eq!(cobuchi_properties(2, &different), [true; 4]);

    let buchi = &accepting_loop();
    assert_invalid(cobuchi::is_normal(buchi));
    assert_invalid(cobuchi::is_safe_deterministic(buchi));
    assert_invalid(cobuchi::is_safe_minimal(buchi, BUDGET));
    assert_invalid(cobuchi::is_safe_centralised(buchi, BUDGET));
}
