//! The Hanoi Omega-Automata format, version 1 (<https://adl.github.io/hoaf/>).

mod body;
mod expression;
mod header;
pub(super) mod legend;
mod lexer;
mod split;
mod write;

pub(super) use lexer::unescaped;
pub(super) use split::{Splitter, swallowed_automaton};
pub use write::{to_hoa, to_state_based_hoa};

use super::diagnostic::{Doubts, Parsed};
use crate::Limits;
use crate::convert::written::Content;

/// The automaton that a [`Splitter`] cut out; nothing if `text` is only blanks and comments.
pub(super) fn parse(text: &str, limits: &Limits, doubts: &mut Doubts) -> Parsed<Option<Content>> {
    let mut lexer = lexer::Lexer::new(text, limits);
    if lexer.peek()?.is_none() {
        return Ok(None);
    }
    let header = header::parse(&mut lexer, doubts)?;
    body::parse(lexer, header, doubts).map(Some)
}
