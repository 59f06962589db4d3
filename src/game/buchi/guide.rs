//! What an engine tells of Adam's strategy in the Joker game.

use super::choices::Step;
use crate::{Letter, State};

/// Adam's positional moves, from the pairs that he wins.
pub(super) trait Guide {
    fn letter(&self, eve: State, adam: State) -> Option<Letter>;

    /// Whether he plays Joker, and his step, when Eve has moved from `left` to `eve`.
    fn reply(&self, left: State, letter: Letter, eve: State, adam: State) -> Option<(bool, Step)>;
}
