//! Where a play stands between two actions.

use std::fmt;

use itertools::Itertools;
use smallvec::SmallVec;

use crate::automaton::SINK;
use crate::{Letter, Player, State};

/// What happens next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Turn {
    /// A round starts: Adam picks a letter.
    Letter,
    /// Eve moves her token on this letter.
    Eve(Letter),
    /// Adam moves one of his tokens.
    Adam {
        /// Which token, from 0.
        token: usize,
        /// The letter that it reads.
        letter: Letter,
    },
    /// This player has won the sprint.
    Won(Player),
}

/// The tokens and the turn. Its accessors give `None` for a token in the sink.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub(crate) turn: Turn,
    pub(crate) eve: State,
    /// Empty in the HD game.
    pub(crate) adam: SmallVec<[State; 2]>,
    /// The state that Eve has just left, while Adam may play Joker from it; else the sink.
    pub(crate) left: State,
    /// In the HD game, the state of the deterministic automaton that judges the word.
    pub(crate) judge: State,
    /// In the lookahead game, the letters that Adam's token has yet to read, oldest first.
    pub(crate) buffer: Option<Vec<Letter>>,
}

// Every move copies a position, and the derived copy of a `SmallVec` goes element by element.
impl Clone for Position {
    fn clone(&self) -> Self {
        Self {
            adam: SmallVec::from_slice(&self.adam),
            buffer: self.buffer.clone(),
            ..*self
        }
    }
}

fn outside_sink(token: State) -> Option<State> {
    (token != SINK).then_some(token)
}

impl Position {
    /// What happens next.
    pub fn turn(&self) -> Turn {
        self.turn
    }

    /// Who acts next.
    pub fn owner(&self) -> Player {
        match self.turn {
            Turn::Eve(_) => Player::Eve,
            Turn::Letter | Turn::Adam { .. } => Player::Adam,
            Turn::Won(player) => player,
        }
    }

    /// Eve's token.
    pub fn eve(&self) -> Option<State> {
        outside_sink(self.eve)
    }

    /// Adam's tokens; he has none in the HD game.
    pub fn adam(&self) -> impl ExactSizeIterator<Item = Option<State>> {
        self.adam.iter().copied().map(outside_sink)
    }

    /// In the lookahead game, the letters that Adam's token has yet to read, oldest first.
    pub fn buffer(&self) -> &[Letter] {
        self.buffer.as_deref().unwrap_or_default()
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name =
            |&token: &State| outside_sink(token).map_or("sink".into(), |state| state.to_string());
        write!(f, "Eve {}", name(&self.eve))?;
        if self.left != SINK {
            write!(f, " (from {})", self.left)?;
        }
        if self.adam.is_empty() {
            write!(f, ", Safra {}", name(&self.judge))?;
        } else {
            write!(f, ", Adam {}", self.adam.iter().map(name).format(" "))?;
        }
        if !self.buffer().is_empty() {
            write!(f, ", buffer {}", self.buffer().iter().format(" "))?;
        }
        match self.turn {
            Turn::Letter => Ok(()),
            Turn::Eve(letter) => write!(f, "; Eve reads {letter}"),
            Turn::Adam { letter, .. } if self.adam.len() == 1 => write!(f, "; Adam reads {letter}"),
            Turn::Adam { token, letter } => write!(f, "; Adam's token {token} reads {letter}"),
            Turn::Won(player) => write!(f, "; {player} has won"),
        }
    }
}
