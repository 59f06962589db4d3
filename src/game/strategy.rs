//! A winning strategy, as the graph of the plays that it allows.

use crate::{Letter, Player, State, Transition};

/// The winner of a [`Game`](super::Game), with the plays that the winning strategy allows.
///
/// A node has one move at the winner's turn, and every legal move at the opponent's. Actions come
/// one at a time, in the order of the game's definition. Two abbreviations keep the graph small,
/// except in the HD game:
///
/// - Eve's strategy leaves out the letters on which none of Adam's tokens has a transition (in the
///   Joker game: nor has hers).
/// - A node at the start of a round has no move if the play is settled: for Eve when all Adam's
///   tokens (in the Joker game: and hers) have empty languages, for Adam when hers has an empty
///   language and one of his has not. A sprint ends instead with its first accepting transition, or
///   when Adam's token has no transition left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strategy {
    winner: Player,
    nodes: Vec<Node>,
}

impl Strategy {
    pub(crate) fn new(winner: Player, nodes: Vec<Node>) -> Self {
        Self { winner, nodes }
    }

    /// Who wins.
    pub fn winner(&self) -> Player {
        self.winner
    }

    /// The nodes. Plays start at the first.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }
}

/// A position of a play. Two nodes may differ only in what the strategy remembers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Who moves.
    pub turn: Player,
    /// Eve's token; `None` in the rejecting sink.
    pub eve: Option<State>,
    /// Adam's tokens, likewise. He has none in the HD game.
    pub adam: Vec<Option<State>>,
    /// The letter of the round; `None` before Adam has picked it.
    pub letter: Option<Letter>,
    /// The moves that the strategy allows.
    pub moves: Vec<Move>,
}

/// An edge of a [`Strategy`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    /// What the player does.
    pub action: Action,
    /// The index of the next node.
    pub to: usize,
}

/// One choice of one player. A missing transition is a fall into the rejecting sink.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// Adam picks a letter.
    Letter(Letter),
    /// Eve moves her token.
    Eve(Option<Transition>),
    /// Adam moves one of his tokens.
    Adam {
        /// Which one, from 0.
        token: usize,
        /// Along which transition.
        transition: Option<Transition>,
    },
    /// Adam plays Joker: his token takes a transition from the state that Eve has just left.
    Joker(Transition),
}
