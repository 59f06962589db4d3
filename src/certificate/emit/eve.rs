//! Eve's strategy in the 2-token game, round by round.

use super::measure::{Rounds, measures};
use crate::certificate::check::measure::Goal;
use crate::certificate::check::moves;
use crate::certificate::evidence::{Answer, EvePosition};
use crate::game::{Action, Move, Node};
use crate::numbering::Numbering;
use crate::{Automaton, Error, Limits, Result, Transition};

/// The positions of the strategy `nodes`, on an `automaton` with no transition to an empty state.
pub(super) fn positions(
    automaton: &Automaton,
    nodes: &[Node],
    limits: &Limits,
) -> Result<Vec<EvePosition>> {
    walk(automaton, 0, limits, |node, starts| {
        let mut answer = |letter: &Move| {
            let &Move {
                action: Action::Eve(Some(t)),
                to,
            } = nodes[letter.to].moves.first()?
            else {
                return None;
            };
            let row = |first: &Move| {
                let seconds = nodes[first.to].moves.iter();
                seconds.map(|second| starts.number(second.to)).collect()
            };
            let next = nodes[to].moves.iter().map(row).collect();
            Some(Answer {
                step: (&t).into(),
                next,
            })
        };
        let node = &nodes[node];
        Some(EvePosition {
            eve: node.eve?,
            adam: node.adam[..].try_into().ok()?,
            measures: Default::default(),
            answers: node.moves.iter().map(&mut answer).collect::<Option<_>>()?,
        })
    })
}

/// The strategy on a deterministic `automaton`, where the three tokens stay together.
pub(super) fn only_moves(automaton: &Automaton, limits: &Limits) -> Result<Vec<EvePosition>> {
    walk(automaton, automaton.initial(), limits, |state, states| {
        let answer = |t: &Transition| Answer {
            step: t.into(),
            next: vec![vec![states.number(t.to)]],
        };
        Some(EvePosition {
            eve: state,
            adam: [Some(state); 2],
            measures: Default::default(),
            answers: automaton.outgoing(state).iter().map(answer).collect(),
        })
    })
}

/// The positions that `start` leads to, with their measures. `position` numbers the next ones.
fn walk<K: Copy + Eq + std::hash::Hash>(
    automaton: &Automaton,
    start: K,
    limits: &Limits,
    position: impl Fn(K, &mut Numbering<K>) -> Option<EvePosition>,
) -> Result<Vec<EvePosition>> {
    let mut keys = Numbering::starting_with(start);
    let mut positions = Vec::new();
    let mut against: [Rounds<2>; 2] = Default::default();
    while let Some(&key) = keys.keys().get(positions.len()) {
        let at = position(key, &mut keys).ok_or(Error::Internal("Eve's strategy breaks off"))?;
        for Answer { step, next } in &at.answers {
            let [firsts, seconds] = at.adam.map(|token| moves(automaton, token, step.letter));
            for ((first, _), row) in firsts.zip(next) {
                for ((second, _), &to) in seconds.clone().zip(row) {
                    against[0].push((to, [step.priority, first]));
                    against[1].push((to, [step.priority, second]));
                }
            }
        }
        against.iter_mut().for_each(Rounds::close);
        positions.push(at);
        limits.check_game(positions.len(), against[0].values().len())?;
    }
    for (token, rounds) in against.iter().enumerate() {
        let measures = measures(rounds, Goal::EveKeepsUp, limits)?;
        for (at, measure) in positions.iter_mut().zip(measures) {
            at.measures[token] = measure;
        }
    }
    Ok(positions)
}
