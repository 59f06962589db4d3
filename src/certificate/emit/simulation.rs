//! Simulations between parity automata, with a measure on the pairs of Eve's strategy.

use super::empty_states;
use super::measure::{Rounds, measures};
use super::rabin::{self, Arena, Edge};
use crate::certificate::check::measure::Goal;
use crate::certificate::evidence::{Measure, Ranking};
use crate::numbering::Numbering;
use crate::{Automaton, Letter, Limits, Player, Result, State, Transition};

/// Adam's state and Eve's. With a letter, he has moved on it and she is to answer.
type Vertex = (State, State, Option<Letter>);

/// The evidence that `right` simulates `left`, if it does.
pub(super) fn ranking(
    left: &Automaton,
    right: &Automaton,
    limits: &Limits,
) -> Result<Option<Ranking<Measure>>> {
    let (arena, vertices) = arena(&left.useful(), right, limits)?;
    let Some(answers) = rabin::eves_strategy(&arena, limits)? else {
        return Ok(None);
    };

    let mut pairs = Numbering::starting_with(0);
    let mut rounds = Rounds::default();
    while let Some(&pair) = pairs.keys().get(rounds.len()) {
        for his in arena.edges.of(pair).iter().filter(|his| his.to != pair) {
            let hers = answers[his.to as usize];
            rounds.push((pairs.number(hers.to), [hers.priority, his.priority]));
        }
        rounds.close();
    }
    drop(arena);
    let measures = measures(&rounds, Goal::EveKeepsUp, limits)?;
    let pairs = pairs.keys().iter().map(|&pair| vertices[pair as usize]);
    let pairs = pairs.map(|(adam, eve, _)| (adam, eve)).zip(measures);
    let empty = empty_states(left, limits)?;
    Ok(Some(Ranking::of(empty, right.state_count(), pairs)))
}

fn arena(left: &Automaton, right: &Automaton, limits: &Limits) -> Result<(Arena, Vec<Vertex>)> {
    let mut vertices = Numbering::starting_with((left.initial(), right.initial(), None));
    let mut arena = Arena::default();
    while let Some(&(adam, eve, letter)) = vertices.keys().get(arena.owners.len()) {
        let (owner, moves) = match letter {
            None => (Player::Adam, left.outgoing(adam)),
            Some(letter) => (Player::Eve, right.successors(eve, letter)),
        };
        for t in moves {
            let to = vertices.number(match owner {
                Player::Adam => (t.to, eve, Some(t.letter)),
                Player::Eve => (adam, t.to, None),
            });
            let priority = t.priority;
            arena.edges.push(Edge { to, priority });
        }
        // Whoever is stuck rejects for ever.
        if moves.is_empty() {
            arena.edges.push(Edge {
                to: arena.owners.len() as u32,
                priority: Transition::REJECTING,
            });
        }
        arena.edges.close();
        arena.owners.push(owner);
        limits.check_game(arena.owners.len(), arena.edges.values().len())?;
    }
    Ok((arena, vertices.keys().to_vec()))
}
