//! Plans from what the solvers give: strategies and resolvers.

use rustc_hash::FxHashMap;

use super::rounds::{Plan, Position, Round};
use super::setting::{Kind, Setting};
use super::words::Words;
use crate::game::{Action, Node, Strategy};
use crate::{Automaton, Lasso, Player, State, Transition};

impl Plan {
    /// The plays of `strategy`, just as they are.
    pub fn of(strategy: &Strategy) -> Self {
        Self::grow(strategy.winner(), 0, |&at, room| {
            position(strategy.nodes(), at, room)
        })
    }

    /// The plays of a `strategy` that wins, each stopped as soon as it is settled.
    pub(super) fn abridged(setting: &Setting, strategy: &Strategy, words: Option<&Words>) -> Self {
        let (nodes, winner) = (strategy.nodes(), strategy.winner());
        let (hers, his) = (
            setting.eve.nonempty_states(),
            setting.adam().nonempty_states(),
        );
        let eve_lives = |token: Option<State>| token.is_some_and(|p| hers[p.index()]);
        Self::grow(winner, 0, |&at, room| {
            let Node { eve, adam, .. } = &nodes[at];
            let adam_lives = adam.iter().flatten().any(|q| his[q.index()]);
            let mut end = Position::at(*eve, adam.clone());
            let ends = match (winner, setting.kind, words) {
                (Player::Eve, Kind::Sprint, _) => adam[..] == [None],
                (Player::Eve, Kind::Joker, _) => !adam_lives && !eve_lives(*eve),
                (Player::Eve, Kind::Hd, _) => !eve_lives(*eve),
                (Player::Eve, ..) => !adam_lives,
                (Player::Adam, kind, words) => {
                    end.word = match (kind, words, eve_lives(*eve)) {
                        (Kind::Hd, _, false) => word_of_a_play(nodes, at),
                        (_, Some(words), true) => words.separating(*eve, adam).cloned(),
                        (_, Some(words), false) => words.against_nothing(*eve, adam),
                        (_, None, _) => None,
                    };
                    end.word.is_some()
                }
            };
            if ends {
                return end;
            }
            let mut position = position(nodes, at, room);
            if (winner, setting.kind) == (Player::Eve, Kind::Hd) {
                position
                    .rounds
                    .retain(|round| eve_lives(round.eves_target()));
            }
            position
        })
    }

    /// Eve's plan in the HD game that follows `machine`, a deterministic automaton whose states
    /// stand for their `origin`.
    pub fn following(machine: &Automaton, origin: impl Fn(State) -> State) -> Self {
        let nonempty = machine.nonempty_states();
        Self::grow(Player::Eve, machine.initial(), |&q, _| {
            let useful = machine
                .outgoing(q)
                .iter()
                .filter(|t| nonempty[t.to.index()]);
            let rounds = useful.map(|&t| {
                let (from, to) = (origin(t.from), origin(t.to));
                Round::new(
                    t.letter,
                    [Action::Eve(Some(Transition { from, to, ..t }))],
                    t.to,
                )
            });
            Position {
                rounds: rounds.collect(),
                ..Position::at(Some(origin(q)), Vec::new())
            }
        })
    }
}

fn position(nodes: &[Node], at: usize, room: usize) -> Position {
    let mut position = Position::at(nodes[at].eve, nodes[at].adam.clone());
    let onward = |at: usize| nodes[at].moves.iter().map(|m| (m.action, m.to)).collect();
    let ends = |at: usize| nodes[at].letter.is_none() || nodes[at].moves.is_empty();
    position.gather(at, room, onward, ends);
    position
}

/// The word of some endless play from the node `at`.
fn word_of_a_play(nodes: &[Node], mut at: usize) -> Option<Lasso> {
    let (mut letters, mut visits) = (Vec::new(), FxHashMap::default());
    loop {
        if let Some(start) = visits.insert(at, letters.len()) {
            let cycle = letters.split_off(start);
            return Lasso::new(letters, cycle).ok().map(Lasso::shortened);
        }
        let step = nodes[at].moves.first()?;
        if let Action::Letter(letter) = step.action {
            letters.push(letter);
        }
        at = step.to;
    }
}
