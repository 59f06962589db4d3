//! Compares the solver's winners and verdicts with the reference's.

use histdet_reference::oracle;

use super::trial::{Checked, Setup, Trial, found};
use crate::crosscheck::bridge;
use crate::game::Game;
use crate::picture::Witness;
use crate::{Player, picture};

/// The winner of `game`, on which the reference and every setup must agree.
pub(super) fn same_winner(trial: &Trial, game: &Game, setups: &[Setup]) -> Checked<Player> {
    let expected = game.reference_winner(&trial.limits)?;
    for setup in setups {
        if game.winner(&setup.options)? != expected {
            let mut witness = wrong_winner(trial, game, "solver", expected);
            witness.picture.fact("shortcuts", setup);
            return found(witness);
        }
    }
    Ok(expected)
}

pub(super) fn wrong_winner(trial: &Trial, game: &Game, who: &str, expected: Player) -> Witness {
    let name = picture::game_name(game);
    let mut witness = trial.witness(format!("Solver and reference disagree on {name}"));
    let wins = |player| format!("{} wins", picture::player_name(player));
    witness.picture.fact(who, wins(expected.opponent()));
    witness.picture.fact("reference", wins(expected));
    show_reference(&mut witness, game, trial);
    witness
}

/// Adds the reference's strategy, which shows that its answer is right.
pub(super) fn show_reference(witness: &mut Witness, game: &Game, trial: &Trial) {
    match game.reference_solve(&trial.limits) {
        Ok(strategy) => witness.picture.strategy(game, &strategy),
        Err(error) => witness
            .picture
            .fact("the reference's strategy is not shown", error),
    };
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

fn disagreement(trial: &Trial, (setup, hd): (&Setup, bool), judge: &str) -> Witness {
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

/// Has the reference verify each setup's strategy.
pub(super) fn winning_strategies(trial: &Trial, game: &Game, setups: &[Setup]) -> Checked {
    let mut verified = Vec::new();
    for setup in setups {
        let strategy = game.solve(&setup.options)?;
        if verified.contains(&strategy) {
            continue;
        }
        if let Some(flaw) = bridge::verify(game, &strategy, &trial.limits)? {
            let title = format!(
                "The solver's strategy does not win {}",
                picture::game_name(game)
            );
            let mut witness = trial.complaint(title, flaw);
            witness.picture.fact("shortcuts", setup);
            witness.picture.flawed_strategy(game, &strategy);
            return found(witness);
        }
        verified.push(strategy);
    }
    Ok(())
}
