//! The paper's constructions, prunings and ranks.

use histdet_reference::Player::{self, Adam, Eve};
use histdet_reference::sprint::{self, Rank, Ranks};
use histdet_reference::{Automaton, Game, construction, language, pruning};
use itertools::Itertools;

use crate::examples::*;

#[test]
fn delay_keeps_the_language_and_gives_lookahead() {
    let a = guess_next_letter();
    assert_eq!(construction::delay(&a, 0, BUDGET).as_ref(), Ok(&a));
    let delayed = construction::delay(&a, 1, BUDGET).unwrap();
    assert!(delayed.is_buchi());
    assert_eq!(delayed.states(), 1 + 4 * 2);
    assert_eq!(language::are_equivalent(&a, &delayed, BUDGET), Ok(true));
    assert_eq!(winner(Game::Hd(&delayed)), Eve);
}

fn step_ahead_after(
    construct: fn(&Automaton) -> histdet_reference::Result<Automaton>,
    eve: &Automaton,
    adam: &Automaton,
) -> Player {
    winner(Game::StepAhead {
        eve: &construct(eve).unwrap(),
        adam: &construct(adam).unwrap(),
    })
}

#[test]
fn sharp_turns_sprints_into_step_ahead_simulation() {
    let (eve, adam) = (&late_accepting_loop(), &accepting_loop());
    assert_eq!(step_ahead_after(construction::sharp, eve, adam), Adam);
    assert_eq!(
        step_ahead_after(construction::misprinted_sharp, eve, adam),
        Eve
    );
    for (eve, adam) in random(200, 4, 1..=2).iter().tuple_windows() {
        let sprint = winner(Game::Sprint { eve, adam });
        assert_eq!(
            step_ahead_after(construction::sharp, eve, adam),
            sprint,
            "{eve:?} {adam:?}"
        );
    }
    assert_invalid(construction::sharp(&joker_not_hd()));
}

#[test]
fn the_universal_reduction_keeps_adam_winning() {
    let mut reduced = 0;
    let examples = vec![eventually_always(), guess_next_letter(), joker_not_hd()];
    for a in &[examples, random(100, 3, 1..=2), random(100, 3, 0..=1)].concat() {
        let reduction = construction::universal_reduction(a, BUDGET).unwrap();
        assert_eq!(reduction.is_none(), winner(Game::Hd(a)) == Eve);
        let Some(reduction) = reduction else { continue };
        let (safety, universal) = (&reduction.safety, &reduction.universal);
        assert!(safety.is_deterministic() && safety.priorities() == [0].into());
        assert_eq!(language::is_included(safety, a, BUDGET), Ok(true), "{a:?}");
        assert_eq!(
            winner(Game::Simulation {
                eve: a,
                adam: safety
            }),
            Adam,
            "{a:?}"
        );
        assert_eq!(language::is_universal(universal, BUDGET), Ok(true), "{a:?}");
        assert_eq!(winner(Game::Hd(universal)), Adam, "{a:?}");
        assert_eq!(
            (universal.is_buchi(), universal.is_cobuchi()),
            (a.is_buchi(), a.is_cobuchi())
        );
        reduced += 1;
    }
    assert!(reduced > 10, "{reduced}");
}

#[test]
fn backtracking_agrees_with_trying_every_pruning() {
    let random = [random(150, 4, 1..=2), random(150, 3, 0..=3)].concat();
    for a in random.iter().chain([&needs_memory()]) {
        let options = a
            .transitions()
            .chunk_by(|s, t| (s.from, s.letter) == (t.from, t.letter));
        let mut prunings = options
            .multi_cartesian_product()
            .map(|kept| a.filter(|t| kept.contains(&t)));
        let prunable = prunings.any(|pruned| language::is_included(a, &pruned, BUDGET).unwrap());
        assert_eq!(
            pruning::equivalent_pruning(a, BUDGET).unwrap().is_some(),
            prunable,
            "{a:?}"
        );
    }
    assert_eq!(
        pruning::equivalent_pruning(&needs_memory(), BUDGET),
        Ok(None)
    );
}

#[test]
fn ranks_count_adams_lead() {
    // From 1, Eve first accepts in the third round; from 3, Adam accepts in every round.
    let a = automaton(
        1,
        &[
            (0, 0, 1, 1),
            (0, 0, 1, 3),
            (1, 0, 1, 2),
            (2, 0, 1, 3),
            (3, 0, 2, 3),
        ],
    );
    let ranks = Ranks::of(&a, BUDGET).unwrap();
    assert_eq!(ranks.rank(1, 3), Some(Rank::Finite(2)));
    assert_eq!(ranks.rank(3, 1), Some(Rank::Finite(0)));
    assert_eq!(ranks.rank(1, 2), None);
    assert_eq!(ranks.opt(1), Some(Rank::Finite(0)));

    let ranks = Ranks::of(&guess_next_letter(), BUDGET).unwrap();
    assert_eq!(ranks.rank(1, 2), Some(Rank::Infinite));
    assert_eq!(ranks.opt(0), Some(Rank::Infinite));
}

#[test]
fn rank_zero_and_sprint_determinism_are_sprint_simulation() {
    for a in &random(200, 4, 1..=2) {
        let sprints = |p, q| sprint::sprint_simulates(a, p, q, BUDGET).unwrap();
        let ranks = Ranks::of(a, BUDGET).unwrap();
        assert!(
            ranks
                .iter()
                .map(|(pair, _)| pair)
                .eq(language::coreachable_pairs(a, BUDGET).unwrap())
        );
        for ((p, q), rank) in ranks.iter() {
            assert_eq!(rank == Rank::Finite(0), sprints(p, q), "{a:?}");
        }
        for q in 0..a.states() {
            assert_eq!(
                sprint::is_sprint_deterministic(a, q, BUDGET),
                Ok(sprints(q, q)),
                "{a:?}"
            );
        }
    }
}

#[test]
fn good_automata_and_sprint_self_simulation() {
    // As `guess_next_letter`, but a wrong guess only costs one round.
    let late = [(1, 1, 1, 4), (2, 0, 1, 4), (4, 0, 1, 3), (4, 1, 1, 3)].map(Into::into);
    let forgiving =
        Automaton::new(5, 2, 0, [guess_next_letter().transitions(), &late].concat()).unwrap();
    assert_eq!(sprint::is_good(&forgiving, BUDGET), Ok(true));
    assert_eq!(
        sprint::is_sprint_deterministic(&forgiving, 0, BUDGET),
        Ok(false)
    );
    assert_eq!(
        sprint::has_sprint_self_simulation(&forgiving, BUDGET),
        Ok(false)
    );
    let pruned = forgiving.filter(|t| t.to != 2);
    assert_eq!(
        sprint::has_sprint_self_simulation(&pruned, BUDGET),
        Ok(true)
    );

    let trap = automaton(1, &[(0, 0, 2, 0), (0, 0, 1, 1)]);
    assert_eq!(sprint::is_good(&trap, BUDGET), Ok(false));
    assert_eq!(sprint::is_good(&guess_next_letter(), BUDGET), Ok(false));
}

#[test]
fn subautomata_are_the_sets_of_reachable_transitions() {
    let a = automaton(1, &[(0, 0, 1, 0), (0, 0, 2, 0), (0, 0, 1, 2), (1, 0, 2, 0)]);
    let all = pruning::subautomata(&a).collect_vec();
    let sizes = all
        .iter()
        .map(|part| part.transitions().len())
        .collect_vec();
    assert_eq!(sizes, [3, 2, 2, 2, 1, 1, 1, 0]);
    assert!(all.iter().all_unique());
    assert!(all.iter().all(|part| part.transitions_from(1).is_empty()));

    let loops = (0..200).map(|letter| (0, letter, 2, 0)).collect_vec();
    let second = pruning::subautomata(&automaton(200, &loops)).nth(1);
    assert_eq!(second, Some(automaton(200, &loops[1..])));
}
