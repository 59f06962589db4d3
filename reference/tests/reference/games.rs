use histdet_reference::Player::{self, Adam, Eve};
use histdet_reference::{Action, Automaton, Budget, Game, construction, language, oracle, pruning};

use crate::examples::*;

/// The winners of the HD, Joker, 1-token and 2-token games.
fn winners(a: &Automaton) -> [Player; 4] {
    [
        Game::Hd(a),
        Game::Joker(a),
        Game::Token(a, 1),
        Game::Token(a, 2),
    ]
    .map(winner)
}

#[test]
fn examples_separate_the_games() {
    assert_eq!(winners(&guess_next_letter()), [Adam, Adam, Adam, Adam]);
    assert_eq!(winners(&eventually_always()), [Adam, Adam, Eve, Adam]);
    assert_eq!(winners(&joker_not_hd()), [Adam, Eve, Eve, Adam]);
    assert_eq!(winners(&needs_memory()), [Eve, Eve, Eve, Eve]);
}

#[test]
fn the_misprinted_joker_arena_misleads() {
    assert_eq!(winner(Game::MisprintedJoker(&eventually_always())), Eve);
    assert_eq!(winner(Game::MisprintedJoker(&guess_next_letter())), Adam);
}

#[test]
fn being_stuck_is_not_losing() {
    let (eve, adam) = (&automaton(1, &[]), &automaton(1, &[(0, 0, 1, 0)]));
    assert_eq!(winner(Game::Simulation { eve, adam }), Eve);
    assert_eq!(winner(Game::StepAhead { eve, adam }), Eve);
    assert_eq!(winner(Game::Sprint { eve, adam }), Eve);
    assert_eq!(
        winner(Game::Simulation {
            eve,
            adam: &accepting_loop()
        }),
        Adam
    );
}

#[test]
fn the_order_of_moves_matters() {
    let a = &guess_next_letter();
    assert_eq!(winner(Game::Simulation { eve: a, adam: a }), Eve);
    assert_eq!(winner(Game::StepAhead { eve: a, adam: a }), Adam);
    assert_eq!(winner(Game::Lookahead(a, 0)), Eve);
    assert_eq!(winner(Game::Lookahead(a, 1)), Adam);
}

#[test]
fn a_sprint_ends_at_the_first_accepting_transition() {
    let (early, late) = (&accepting_loop(), &late_accepting_loop());
    let dead_end = &automaton(1, &[(0, 0, 2, 1)]);
    assert_eq!(
        winner(Game::Sprint {
            eve: early,
            adam: early
        }),
        Eve
    );
    assert_eq!(
        winner(Game::Sprint {
            eve: late,
            adam: early
        }),
        Adam
    );
    assert_eq!(
        winner(Game::Sprint {
            eve: late,
            adam: dead_end
        }),
        Adam
    );
    assert_eq!(
        winner(Game::Sprint {
            eve: dead_end,
            adam: early
        }),
        Eve
    );
}

#[test]
fn a_strategy_holds_only_what_a_play_reaches() {
    let a = automaton(1, &[(0, 0, 1, 1), (0, 0, 2, 0)]);
    let strategy = Game::Hd(&a).solve(BUDGET).unwrap().strategy();
    let actions: Vec<_> = strategy.nodes.iter().flat_map(|node| &node.edges).collect();
    assert_eq!(
        actions,
        [
            &(Action::Letter(0), 1),
            &(Action::Eve(Some((0, 0, 2, 0).into())), 0)
        ]
    );
    assert_eq!(strategy.nodes[1].label, "Eve 0, Safra 0; Eve reads 0");
}

#[test]
fn buchi_arenas_need_no_memory() {
    let answer = Game::Token(&accepting_loop(), 3).solve(BUDGET).unwrap();
    assert_eq!(answer.arena().owners(), [Adam, Eve, Adam, Adam, Adam]);
    assert_eq!(answer.actions(0), [Action::Letter(0)]);
    assert_eq!(answer.position(5), None);
}

/// The code relies on none of these theorems, so their agreement tests it.
#[test]
fn random_automata_obey_the_theorems() {
    for priorities in [1..=2, 0..=1, 1..=3, 0..=4] {
        let mut not_hd = 0;
        for a in &random(150, 4, priorities) {
            let [hd, joker, one_token, two_tokens] = winners(a);
            not_hd += usize::from(hd == Adam);
            assert_eq!(two_tokens, hd, "{a:?}");
            assert!(hd == Adam || joker == Eve, "{a:?}");
            assert!(joker == Adam || one_token == Eve, "{a:?}");
            assert_eq!(winner(Game::Lookahead(a, 2)), one_token, "{a:?}");
            let adam = &construction::delay(a, 2, BUDGET).unwrap();
            assert_eq!(
                winner(Game::Simulation { eve: a, adam }),
                one_token,
                "{a:?}"
            );
            if a.is_buchi() {
                assert_eq!(joker, hd, "{a:?}");
                assert_eq!(
                    oracle::subset(a, BUDGET).unwrap().is_hd(),
                    hd == Eve,
                    "{a:?}"
                );
            }
            if a.is_cobuchi() {
                assert_eq!(
                    oracle::breakpoint(a, BUDGET).unwrap().is_hd(),
                    hd == Eve,
                    "{a:?}"
                );
            }
            if let Some(pruned) = pruning::equivalent_pruning(a, BUDGET).unwrap() {
                assert!(hd == Eve && pruned.is_deterministic(), "{a:?}");
                assert_eq!(language::are_equivalent(a, &pruned, BUDGET), Ok(true));
            }
        }
        assert!((5..145).contains(&not_hd), "{not_hd}");
    }
}

#[test]
fn the_subset_oracle_says_why() {
    let a = eventually_always();
    let verdict = oracle::subset(&a, BUDGET).unwrap();
    let word = verdict.missed.unwrap();
    assert_eq!(language::accepts(&a, &word), Ok(true));
    assert_eq!(language::accepts(&verdict.deterministic, &word), Ok(false));
    assert!(oracle::subset(&needs_memory(), BUDGET).unwrap().is_hd());
}

#[test]
fn too_large_is_an_error() {
    let a = &needs_memory();
    assert_limit(Game::Hd(a).solve(Budget::new(20)));
    assert_limit(Game::Token(a, 2).solve(Budget::new(20)));
    assert_limit(Game::Token(a, usize::MAX).solve(BUDGET));
    assert_limit(Game::Lookahead(a, usize::MAX).solve(BUDGET));
    assert_limit(oracle::subset(a, Budget::new(20)));
    assert_limit(pruning::equivalent_pruning(a, Budget::new(5)));
    assert_limit(construction::delay(a, usize::MAX, Budget::new(10_000)));
}

#[test]
fn undefined_games_are_refused() {
    let (buchi, parity) = (&eventually_always(), &joker_not_hd());
    assert_invalid(Game::Token(buchi, 0).solve(BUDGET));
    assert_invalid(
        Game::Sprint {
            eve: buchi,
            adam: parity,
        }
        .solve(BUDGET),
    );
    assert_invalid(
        Game::Simulation {
            eve: buchi,
            adam: &accepting_loop(),
        }
        .solve(BUDGET),
    );
    assert_invalid(oracle::subset(parity, BUDGET));
    assert_invalid(oracle::breakpoint(buchi, BUDGET));
}
