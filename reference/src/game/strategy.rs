//! Strategies as finite graphs of actions.

use std::fmt;

use crate::{Letter, Transition};

/// One choice of one player. `None` in place of a transition is being stuck, which is the move
/// exactly when the token has no transition on the letter or is in the sink already.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Action {
    /// Adam picks the letter of the round.
    Letter(Letter),
    /// Eve moves her token.
    Eve(Option<Transition>),
    /// Adam moves one of his tokens. They move in the order of their indices.
    Adam {
        /// Which token, from 0.
        token: usize,
        /// Its move.
        transition: Option<Transition>,
    },
    /// Adam plays Joker, with a transition from the state that Eve has just left.
    Joker(Transition),
    /// Adam puts his token on Eve's new state. Only [`crate::Game::MisprintedJoker`] allows it.
    MisprintedJoker,
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Letter(letter) => write!(f, "letter {letter}"),
            Self::Eve(Some(transition)) => write!(f, "Eve takes {transition}"),
            Self::Eve(None) => write!(f, "Eve is stuck"),
            Self::Adam {
                token,
                transition: Some(transition),
            } => write!(f, "Adam's token {token} takes {transition}"),
            Self::Adam {
                token,
                transition: None,
            } => write!(f, "Adam's token {token} is stuck"),
            Self::Joker(transition) => write!(f, "Joker {transition}"),
            Self::MisprintedJoker => write!(f, "Joker onto Eve's new state"),
        }
    }
}

/// A memory state of a strategy.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Node {
    /// Text for a reader. The verifier ignores it.
    pub label: String,
    /// Each action, with the index of the node that follows it.
    pub edges: Vec<(Action, usize)>,
}

/// A finite-memory strategy; node 0 is initial.
///
/// At its player's turn a node has exactly one edge, and at the opponent's one for each legal
/// action. A node that follows the deciding transition of a sprint has none.
///
/// In the Joker, token, simulation, step-ahead and sprint games two abbreviations are allowed, and
/// [`crate::Game::verify`] checks that each use is justified:
///
/// - Eve may leave out a letter on which none of Adam's tokens has a transition (in the Joker
///   game, nor has hers).
/// - At the start of a round a node may be a leaf if the play is settled. It is settled for Eve if
///   all of Adam's tokens have empty languages (in the Joker game, hers too), and for Adam if hers
///   has an empty language and one of his has not. A sprint ignores languages: it is settled only
///   for Eve, if Adam's token is in the sink.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Strategy {
    /// The nodes.
    pub nodes: Vec<Node>,
}
