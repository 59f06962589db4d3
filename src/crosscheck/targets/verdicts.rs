//! The verdicts on Büchi automata, against the reference's games and both of its oracles.

use histdet_reference::oracle;

use super::Target;
use super::case::{BUCHI, Shape};
use super::feedback::{WINNERS, reached};
use super::games::{same_winner, show_reference};
use super::trial::{Checked, Setup, Trial, found};
use crate::crosscheck::bridge;
use crate::game::Game;
use crate::{Automaton, Options, Player, Result, picture};

const SHAPE: Shape = Shape {
    pair: false,
    classes: BUCHI,
    states: 7,
    letters: 3,
    transitions: 14,
};

/// The winners of the Joker and 1-token games and the verdict of [`check`](crate::check), on
/// Büchi automata.
pub fn verdicts() -> Target {
    verdicts_by(|automaton, options| Ok(crate::check(automaton, options)?.hd))
}

/// [`verdicts`], with `is_hd` in the place of the solver's decision procedure.
pub fn verdicts_by(is_hd: impl Fn(&Automaton, &Options) -> Result<bool> + 'static) -> Target {
    Target::on_automata("verdicts", SHAPE, 4_000, move |trial| {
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
        if !verdicts.is_empty() {
            trial.check("the verdict by the subset oracle", || {
                by_oracle(trial, &verdicts, oracle::subset)
            });
        }
    })
}

/// Compares each setup's verdict on the first automaton with the definition.
pub(super) fn by_hd_game(trial: &Trial, verdicts: &[(&Setup, bool)]) -> Checked {
    let game = Game::Hd(&trial.automata[0]);
    let expected = game.reference_winner(&trial.limits)? == Player::Eve;
    let Some(&wrong) = verdicts.iter().find(|&&(_, hd)| hd != expected) else {
        return Ok(());
    };
    let mut witness = disagreement(trial, wrong, "reference, by the HD game");
    show_reference(&mut witness, &game, trial);
    found(witness)
}

/// Compares each setup's verdict with an oracle that simulates a deterministic automaton.
pub(super) fn by_oracle(
    trial: &Trial,
    verdicts: &[(&Setup, bool)],
    oracle: fn(
        &histdet_reference::Automaton,
        histdet_reference::Budget,
    ) -> histdet_reference::Result<oracle::Verdict>,
) -> Checked {
    let eve = &trial.automata[0];
    let answer = oracle(&bridge::to_reference(eve)?, trial.budget())?;
    let Some(&wrong) = verdicts.iter().find(|&&(_, hd)| hd != answer.is_hd()) else {
        return Ok(());
    };
    let mut witness = disagreement(trial, wrong, "reference, by simulation of D");
    let adam = &bridge::from_reference(&answer.deterministic, eve.alphabet());
    witness
        .picture
        .automaton("The oracle's deterministic automaton D", adam);
    match &answer.missed {
        Some(word) => {
            let word = picture::word(&bridge::lasso(word)?, eve);
            witness.picture.fact("A accepts and D rejects", word);
        }
        None => show_reference(&mut witness, &Game::Simulation { eve, adam }, trial),
    }
    found(witness)
}

fn disagreement(
    trial: &Trial,
    (setup, hd): (&Setup, bool),
    judge: &str,
) -> crate::crosscheck::Witness {
    let verdict = |hd| {
        if hd {
            "history-deterministic"
        } else {
            "not history-deterministic"
        }
    };
    let mut witness = trial.witness("Solver and reference disagree on history-determinism of A");
    let picture = &mut witness.picture;
    picture.fact("solver", verdict(hd));
    picture.fact(judge, verdict(!hd));
    picture.fact("shortcuts", setup);
    witness
}
