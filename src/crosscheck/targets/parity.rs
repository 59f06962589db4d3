//! The solver of parity games, on arenas that no automaton would give it.

use histdet_reference::{self as reference, parity::Arena};

use super::Target;
use super::case::Shape;
use super::trial::{Checked, Trial, found};
use crate::crosscheck::bridge;
use crate::picture::Witness;
use crate::picture::{Picture, player_name};
use crate::solve::{ParityGame, Solution};
use crate::{Automaton, Player, Result, Transition};

const SHAPE: Shape = Shape {
    pair: false,
    classes: &[(0, 1), (1, 2), (0, 2), (1, 3), (0, 4), (0, 7), (0, 15)],
    states: 24,
    letters: 2,
    transitions: 64,
};

/// The winner of every vertex of a parity game, and both players' strategies.
pub fn parity() -> Target {
    Target::on_automata("parity", SHAPE, 100_000, |trial| {
        trial.check("the parity solver", || solve(trial));
    })
}

/// Reads an automaton as an arena, so that both mutate and shrink alike. A vertex is Eve's if its
/// transition to the lowest state reads the first letter, and a dead end loops with priority 1.
fn arena_of(a: &Automaton) -> Result<ParityGame> {
    let owners = a.states().map(|q| {
        let lowest = a.outgoing(q).iter().min_by_key(|t| (t.to, t.priority));
        Player::eve_if(lowest.is_none_or(|t| t.letter.0 == 0))
    });
    let edges = a
        .transitions()
        .iter()
        .map(|t| (t.from.0, t.priority, t.to.0));
    let dead_ends = a.states().filter(|&q| a.outgoing(q).is_empty());
    let loops = dead_ends.map(|q| (q.0, Transition::REJECTING, q.0));
    ParityGame::new(owners.collect(), edges.chain(loops))
}

fn solve(trial: &Trial) -> Checked {
    let game = arena_of(&trial.automata[0])?;
    let arena = Arena::new(game.vertices().map(|v| {
        let edges = game
            .edges(v)
            .iter()
            .map(|e| (e.priority as usize, e.to as usize));
        (bridge::player_to_reference(game.owner(v)), edges.collect())
    }))?;
    let solution = game.solve(&trial.limits)?;
    let winners = arena.solve(trial.budget())?.winners;
    for (v, expected) in game.vertices().zip(winners.into_iter().map(bridge::player)) {
        if solution.winner(v) != expected {
            let what = format!(
                "the reference finds that {} wins from {v}",
                player_name(expected)
            );
            return found(witness(trial, &game, &solution, what));
        }
    }
    let choices: Vec<_> = game.vertices().map(|v| solution.choice(v)).collect();
    for player in [reference::Player::Eve, reference::Player::Adam] {
        let region = game
            .vertices()
            .filter(|&v| solution.winner(v) == bridge::player(player));
        if let Err(flaw) = arena.check_strategy(player, region.map(|v| v as usize), &choices) {
            let what = format!("{}'s strategy: {flaw}", player_name(bridge::player(player)));
            return found(witness(trial, &game, &solution, what));
        }
    }
    Ok(())
}

fn witness(trial: &Trial, game: &ParityGame, solution: &Solution, what: String) -> Witness {
    let mut picture = Picture::new("The solver's solution of a parity game is wrong");
    picture.fact("what is wrong", what).arena(game, solution);
    Witness::with_picture(trial.automata.to_vec(), picture)
}
