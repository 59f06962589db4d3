//! Every game on every class, with its strategy.

use histdet_reference::{language, oracle};

use super::Target;
use super::agreement::{by_hd_game, by_oracle, same_winner, winning_strategies, wrong_winner};
use super::case::{EVERY_CLASS, Shape};
use super::feedback::{WINNERS, reached};
use super::trial::{Checked, Setup, Trial, found};
use crate::crosscheck::bridge;
use crate::game::Game;
use crate::generate::Choices;
use crate::{Automaton, Player, picture};

const SHAPE: Shape = Shape {
    pair: true,
    classes: EVERY_CLASS,
    states: 6,
    letters: 3,
    transitions: 20,
};

/// The winner, strategy and arena of every [`Game`], the verdict and emptiness, on pairs
/// of parity automata.
pub fn games() -> Target {
    Target::on_automata("games", SHAPE, 20_000, |trial| {
        let (eve, adam) = (&trial.automata[0], &trial.automata[1]);
        let setups = trial.setups();
        // The widest games cost the most, so they take turns.
        let wide = match trial.choices().below(8) {
            0 => ("the 3-token game", Game::Token(eve, 3)),
            1 | 2 => ("the 0-lookahead game", Game::Lookahead(eve, 0)),
            3..=5 => ("the 1-lookahead game", Game::Lookahead(eve, 1)),
            _ => ("the 2-lookahead game", Game::Lookahead(eve, 2)),
        };
        let buchi = eve.is_buchi() && adam.is_buchi();
        let sprint = buchi.then_some(("sprint simulation", Game::Sprint { eve, adam }));
        let games = [
            ("simulation", Game::Simulation { eve, adam }),
            ("step-ahead simulation", Game::StepAhead { eve, adam }),
            ("the HD game", Game::Hd(eve)),
            ("the 1-token game", Game::Token(eve, 1)),
            ("the Joker game", Game::Joker(eve)),
            ("the 2-token game", Game::Token(eve, 2)),
        ];
        let mut winners = 0;
        for (name, game) in [wide].into_iter().chain(sprint).chain(games) {
            trial.check(name, || {
                let winner = same_winner(trial, &game, &setups)?;
                winners = 2 * winners + usize::from(winner == Player::Eve);
                winning_strategies(trial, &game, &setups)?;
                same_arena(trial, &game, winner)
            });
        }
        // The last four games are those on one automaton that differ most often.
        reached::<WINNERS>(winners % 16);

        verdict(trial, &setups);
        trial.check_by("emptiness", || emptiness(eve));
    })
}

fn same_arena(trial: &Trial, game: &Game, expected: Player) -> Checked {
    if game.arena(&trial.limits)?.solve(&trial.limits)?.winner(0) != expected {
        return found(wrong_winner(
            trial,
            game,
            "solver's exported arena",
            expected,
        ));
    }
    Ok(())
}

fn verdict(trial: &Trial, setups: &[Setup]) {
    let a = &trial.automata[0];
    let mut verdicts = Vec::new();
    trial.check("the verdict by the HD game", || {
        for setup in setups {
            verdicts.push((setup, crate::check(a, &setup.options)?.hd));
        }
        by_hd_game(trial, &verdicts)
    });
    if !verdicts.is_empty() && a.is_cobuchi() {
        trial.check("the verdict by the breakpoint oracle", || {
            by_oracle(trial, &verdicts, oracle::breakpoint)
        });
    }
}

fn emptiness(a: &Automaton) -> crate::Result<Option<String>> {
    let empty = language::is_empty(&bridge::to_reference(a)?);
    let word = a.accepted_word();
    if a.is_empty() != empty || word.is_none() != empty {
        return Ok(Some(format!(
            "the solver denies that \"A is empty\" is {empty}"
        )));
    }
    Ok(match word {
        Some(word) if !(bridge::accepts(a, &word)? && a.accepts(&word)) => Some(format!(
            "its example {} is rejected",
            picture::word(&word, a)
        )),
        _ => None,
    })
}
