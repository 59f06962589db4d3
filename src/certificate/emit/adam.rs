//! Adam's strategy, round by round, played on after Eve's token has fallen into the sink.

use super::measure::{Rounds, measures, most_marked};
use crate::certificate::check::measure::Goal;
use crate::certificate::check::moves;
use crate::certificate::evidence::{AdamPosition, Reply, Token};
use crate::game::{Action, Move, Node};
use crate::numbering::Numbering;
use crate::{Automaton, Error, Letter, Limits, Result, State, Transition};

const MALFORMED: Error = Error::Internal("Adam's strategy breaks off");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    /// A node of the solver's strategy at which a round starts.
    Node(usize),
    /// Eve is in the sink, and this token goes on alone from this state.
    Alone(usize, State),
}

struct Walk<'a> {
    nodes: &'a [Node],
    /// For each state, the first transition of an accepting run.
    runs: Vec<Option<Transition>>,
    keys: Numbering<Key>,
}

/// The positions of the strategy `nodes`, on an `automaton` with no transition to an empty state.
pub(super) fn positions(
    automaton: &Automaton,
    nodes: &[Node],
    limits: &Limits,
) -> Result<Vec<AdamPosition>> {
    let mut walk = Walk {
        nodes,
        runs: automaton.accepting_runs(),
        keys: Numbering::starting_with(Key::Node(0)),
    };
    let mut positions = Vec::new();
    let mut rounds = Rounds::<3>::default();
    while let Some(&key) = walk.keys.keys().get(positions.len()) {
        let at = walk.position(key).ok_or(MALFORMED)?;
        for ((eve, _), reply) in moves(automaton, at.eve, at.letter).zip(&at.replies) {
            let second = reply.priorities.get(1).copied();
            let priorities = [
                eve,
                reply.priorities[0],
                second.unwrap_or(Transition::REJECTING),
            ];
            rounds.push((reply.next, priorities));
        }
        rounds.close();
        positions.push(at);
        limits.check_game(rounds.len(), rounds.values().len())?;
    }

    let jokers = most_marked(positions.len(), |at| {
        let replies = positions[at as usize].replies.iter();
        replies.map(|reply| (reply.next, reply.joker))
    });
    let jokers = jokers.ok_or(Error::Internal("Adam's strategy plays Joker for ever"))?;
    let eve = measures(&rounds, Goal::Rejects, limits)?;
    let adam = measures(&rounds, Goal::AdamAccepts, limits)?;
    for (at, jokers, eve, adam) in itertools::izip!(&mut positions, jokers, eve, adam) {
        (at.jokers, at.eve_rejects, at.adam_accepts) = (jokers, eve, adam);
    }
    Ok(positions)
}

impl Walk<'_> {
    /// The position of `key`, without its measures.
    fn position(&mut self, key: Key) -> Option<AdamPosition> {
        let nodes = self.nodes;
        match key {
            Key::Node(node) => {
                let picked = &nodes[nodes[node].moves.first()?.to];
                let replies = picked.moves.iter().map(|eves| self.reply(&nodes[eves.to]));
                let replies = replies.collect::<Option<_>>()?;
                Some(unmeasured(
                    picked.eve,
                    picked.adam.clone(),
                    picked.letter?,
                    replies,
                ))
            }
            Key::Alone(token, state) => {
                let t = self.runs[state.index()]?;
                let tokens = 0..nodes[0].adam.len();
                let priority = |other| {
                    if other == token {
                        t.priority
                    } else {
                        Transition::REJECTING
                    }
                };
                let reply = Reply {
                    joker: false,
                    priorities: tokens.clone().map(priority).collect(),
                    next: self.keys.number(Key::Alone(token, t.to)),
                };
                let adam = tokens.map(|other| (other == token).then_some(state));
                Some(unmeasured(None, adam.collect(), t.letter, vec![reply]))
            }
        }
    }

    /// Adam's moves from `node`, which follows Eve's, to the end of the round.
    fn reply(&mut self, node: &Node) -> Option<Reply> {
        let (mut node, mut id) = (node, 0);
        let (mut joker, mut priorities) = (false, Vec::new());
        while node.letter.is_some() {
            let &Move { action, to } = node.moves.first()?;
            joker |= matches!(action, Action::Joker(_));
            priorities.push(match action {
                Action::Joker(t)
                | Action::Adam {
                    transition: Some(t),
                    ..
                } => t.priority,
                _ => Transition::REJECTING,
            });
            (node, id) = (&self.nodes[to], to);
        }
        let mut key = Key::Node(id);
        if node.moves.is_empty() {
            let token = node.adam.iter().position(Option::is_some)?;
            key = Key::Alone(token, node.adam[token]?);
            priorities[token + 1..].fill(Transition::REJECTING);
        }
        let next = self.keys.number(key);
        Some(Reply {
            joker,
            priorities,
            next,
        })
    }
}

fn unmeasured(eve: Token, adam: Vec<Token>, letter: Letter, replies: Vec<Reply>) -> AdamPosition {
    AdamPosition {
        eve,
        adam,
        letter,
        jokers: 0,
        eve_rejects: Vec::new(),
        adam_accepts: Vec::new(),
        replies,
    }
}
