//! The verifier of strategies.
//!
//! It walks the product of the strategy's graph with the rules of the game. The strategy wins if
//! every node reached is legal and complete, and no cycle of the product is won by the opponent.
//! Cycles are judged on the runs' own priorities: neither the Zielonka tree nor the solver is used.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::rules::{Kind, Move, Rules};
use super::{Action, Position, Strategy, Turn};
use crate::automaton::{REJECTING, SINK};
use crate::condition::Colour;
use crate::error::{Budget, Result};
use crate::graph::{Demand, explore};
use crate::language::nonempty_states;
use crate::{Automaton, Player, Priority, State};

/// Where and why a strategy fails.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at node {node} ({position}): {fault}")]
#[non_exhaustive]
pub struct Flaw {
    /// The node of the strategy.
    pub node: usize,
    /// The position of the game in which a play reaches that node, as text.
    pub position: String,
    /// What is wrong there.
    pub fault: Fault,
}

/// What is wrong at a node of a strategy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The strategy has no node with this index.
    #[error("the strategy has no such node")]
    NoSuchNode,
    /// The rules do not allow this action here.
    #[error("\"{0}\" is not a legal action")]
    Illegal(Action),
    /// Two edges bear this action.
    #[error("\"{0}\" labels two edges")]
    Repeated(Action),
    /// The opponent may take this action, and the node has no edge for it.
    #[error("the opponent's \"{0}\" has no edge")]
    Unanswered(Action),
    /// The node has this many edges at its player's turn, instead of one.
    #[error("the strategy must make one move, and makes {0}")]
    NotOneMove(usize),
    /// The node is a leaf at the start of a round, and the play is not settled for its player.
    #[error("the strategy stops, but the play is not settled in its favour")]
    Unsettled,
    /// The opponent has taken the deciding transition of a sprint.
    #[error("the opponent has won the sprint")]
    SprintLost,
    /// The opponent wins by repeating these actions from here.
    #[error("the opponent wins by repeating: {}", .0.iter().format(", "))]
    LosingCycle(Vec<Action>),
}

struct Verifier<'a> {
    rules: &'a Rules,
    player: Player,
    strategy: &'a Strategy,
    eve_nonempty: BTreeSet<State>,
    adam_nonempty: BTreeSet<State>,
}

/// An edge of the product, and the node and position that it leads to.
type Step = ((Action, Option<Colour>), (usize, Position));

pub(super) fn verify(
    rules: &Rules,
    player: Player,
    strategy: &Strategy,
    budget: Budget,
) -> Result<Result<(), Flaw>> {
    let verifier = Verifier {
        rules,
        player,
        strategy,
        eve_nonempty: nonempty_states(&rules.eve),
        adam_nonempty: nonempty_states(&rules.adam),
    };
    let flaw_at = |(node, position): &(usize, Position), fault| Flaw {
        node: *node,
        position: position.to_string(),
        fault,
    };
    let mut flaw = None;
    let explored = explore(
        [(0, rules.initial())],
        &mut rules.meter(budget),
        |vertex, out| {
            if flaw.is_none() {
                flaw = verifier
                    .steps(vertex.0, &vertex.1, out)
                    .err()
                    .map(|fault| flaw_at(vertex, fault));
            }
        },
    );
    if let Some(flaw) = flaw {
        return Ok(Err(flaw));
    }
    let (vertices, plays) = explored?;

    let accepts = |run| Demand::even(move |(_, colour): &(Action, _)| priority_of(run, *colour));
    let rejects = |run| Demand::odd(move |(_, colour): &(Action, _)| priority_of(run, *colour));
    let adams = 1..=rules.tokens;
    let ways_to_lose: Vec<Vec<_>> = match player {
        Player::Eve => adams.map(|run| vec![rejects(0), accepts(run)]).collect(),
        Player::Adam => vec![vec![accepts(0)], adams.map(rejects).collect()],
    };
    Ok(
        match ways_to_lose
            .iter()
            .find_map(|demands| plays.find_cycle(demands))
        {
            Some(cycle) => {
                let actions = cycle
                    .iter()
                    .map(|&edge| plays.edges[edge].label.0)
                    .collect();
                Err(flaw_at(
                    &vertices[plays.edges[cycle[0]].from],
                    Fault::LosingCycle(actions),
                ))
            }
            None => Ok(()),
        },
    )
}

/// What a move shows of `run`. Priorities go up by 2, to put "nothing" below them as rejecting.
fn priority_of(run: usize, colour: Option<Colour>) -> Priority {
    colour
        .filter(|colour| colour.run == run)
        .map_or(REJECTING, |colour| colour.priority + 2)
}

impl Verifier<'_> {
    /// Checks `node` against `position`, and appends the ways in which the play can go on.
    fn steps(&self, node: usize, position: &Position, out: &mut Vec<Step>) -> Result<(), Fault> {
        let edges = &self
            .strategy
            .nodes
            .get(node)
            .ok_or(Fault::NoSuchNode)?
            .edges;
        if position.turn == Turn::Won(self.player.opponent()) {
            return Err(Fault::SprintLost);
        }
        let mut legal = BTreeMap::new();
        self.rules.moves(position, |next| {
            legal.extend(next.action.map(|action| (action, next)))
        });

        for (index, &(action, to)) in edges.iter().enumerate() {
            let Some(Move {
                colour, position, ..
            }) = legal.remove(&action)
            else {
                let repeated = edges[..index].iter().any(|&(earlier, _)| earlier == action);
                return Err(if repeated {
                    Fault::Repeated(action)
                } else {
                    Fault::Illegal(action)
                });
            };
            out.push(((action, colour), (to, position)));
        }

        let stops = position.turn == Turn::Letter && edges.is_empty();
        if position.turn == Turn::Won(self.player) || stops && self.is_settled(position) {
            return Ok(());
        }
        let fault = if position.owner() == self.player {
            (edges.len() != 1).then_some(Fault::NotOneMove(edges.len()))
        } else {
            legal
                .into_keys()
                .find(|&action| !self.may_leave_out(position, action))
                .map(Fault::Unanswered)
        };
        fault.map_or(Ok(()), |fault| {
            Err(if stops { Fault::Unsettled } else { fault })
        })
    }

    fn allows_abbreviations(&self) -> bool {
        matches!(
            self.rules.kind,
            Kind::Token | Kind::Joker | Kind::Lookahead(0) | Kind::Sprint
        )
    }

    /// Whether `action` is a letter after which Adam has no run left, and can get none by a Joker.
    fn may_leave_out(&self, position: &Position, action: Action) -> bool {
        let Action::Letter(letter) = action else {
            return false;
        };
        let stuck =
            |automaton: &Automaton, token| automaton.transitions_on(token, letter).is_empty();
        self.allows_abbreviations()
            && position
                .adam
                .iter()
                .all(|&token| stuck(&self.rules.adam, token))
            && (self.rules.kind != Kind::Joker || stuck(&self.rules.eve, position.eve))
    }

    /// Whether the player wins from the start of this round, whatever the opponent does.
    fn is_settled(&self, position: &Position) -> bool {
        let eve_can_accept = self.eve_nonempty.contains(&position.eve);
        let adam_can_accept = position
            .adam
            .iter()
            .any(|token| self.adam_nonempty.contains(token));
        self.allows_abbreviations()
            && match (self.player, self.rules.kind) {
                (Player::Eve, Kind::Sprint) => position.adam[0] == SINK,
                (Player::Adam, Kind::Sprint) => false,
                (Player::Eve, Kind::Joker) => !adam_can_accept && !eve_can_accept,
                (Player::Eve, _) => !adam_can_accept,
                (Player::Adam, _) => adam_can_accept && !eve_can_accept,
            }
    }
}
