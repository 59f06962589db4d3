//! The language of claims: text is [parsed](parser) into a tree, whose names and sorts are then
//! [checked](checker) against the vocabulary, which gives a formula of the [`syntax`].

mod checker;
mod parser;
pub(super) mod syntax;

pub(super) use checker::Uses;
pub use parser::SyntaxError;

use std::fmt;
use std::str::FromStr;

use super::definitions::Definitions;
use syntax::Formula;

/// A statement about the automaton `A`, and perhaps a second one `B`, such as
/// `hd => forall q in A: sd(from(q, A))`. The [`glossary`](super::glossary) has the whole language.
///
/// ```
/// let expression: histdet::claims::Expression = "(sd&token(1)) -> hd".parse()?;
/// assert_eq!(expression.to_string(), "sd & token(1) => hd");
/// # Ok::<(), histdet::claims::SyntaxError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    pub(super) formula: Formula,
    pub(super) uses: Uses,
}

impl Expression {
    pub(super) fn parse(text: &str, definitions: &Definitions) -> Result<Self, SyntaxError> {
        let tree = parser::parse(text)?;
        let (formula, uses) = checker::check(text, &tree, definitions)?;
        Ok(Self { formula, uses })
    }
}

impl FromStr for Expression {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        Self::parse(text, &Definitions::default())
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.formula.fmt(f)
    }
}
