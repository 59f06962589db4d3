//! The verdicts, against the reference's games and its oracles.

use histdet_reference::oracle;

use super::Target;
use super::agreement::{by_hd_game, by_oracle, same_winner};
use super::case::{BUCHI, SOLVER_CLASSES, Shape};
use super::feedback::{WINNERS, reached};
use crate::game::Game;
use crate::{Automaton, Options, Player, Result};

const SHAPE: Shape = Shape {
    pair: false,
    classes: SOLVER_CLASSES,
    states: 7,
    letters: 3,
    transitions: 14,
};

/// The winners of the Joker and 1-token games and the verdict of [`check`](crate::check), on
/// Büchi and co-Büchi automata and those with three priorities.
pub fn verdicts() -> Target {
    on_shape(SHAPE, |automaton, options| {
        Ok(crate::check(automaton, options)?.hd)
    })
}

/// [`verdicts`] on Büchi automata, with `is_hd` in the place of the solver's decision procedure.
pub fn verdicts_by(is_hd: impl Fn(&Automaton, &Options) -> Result<bool> + 'static) -> Target {
    let classes = BUCHI;
    on_shape(Shape { classes, ..SHAPE }, is_hd)
}

fn on_shape(
    shape: Shape,
    is_hd: impl Fn(&Automaton, &Options) -> Result<bool> + 'static,
) -> Target {
    Target::on_automata("verdicts", shape, 4_000, move |trial| {
        let a = &trial.automata[0];
        // This target goes for numbers, so an input meets only one choice of forced shortcuts.
        let [defaults, forced, _] = trial.setups();
        let mut winners = 0;
        for (name, game) in [
            ("the Joker game", Game::Joker(a)),
            ("the 1-token game", Game::Token(a, 1)),
        ] {
            trial.check(name, || {
                let winner = same_winner(trial, &game, std::slice::from_ref(&forced))?;
                winners = 2 * winners + usize::from(winner == Player::Eve);
                Ok(())
            });
        }
        reached::<WINNERS>(winners);

        let mut verdicts = Vec::new();
        trial.check("the verdict by the HD game", || {
            for setup in [&defaults, &forced] {
                verdicts.push((setup, is_hd(a, &setup.options)?));
            }
            by_hd_game(trial, &verdicts)
        });
        if !verdicts.is_empty() && a.is_buchi() {
            trial.check("the verdict by the subset oracle", || {
                by_oracle(trial, &verdicts, oracle::subset)
            });
        } else if !verdicts.is_empty() && a.is_cobuchi() {
            trial.check("the verdict by the breakpoint oracle", || {
                by_oracle(trial, &verdicts, oracle::breakpoint)
            });
        }
    })
}
