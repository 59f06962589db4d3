//! Reads claim expressions.

use std::str::FromStr;

use itertools::Itertools;

use super::expression::{Node, Operator};
use super::{Atom, Expression};

/// Brackets and negations may nest this deep, which bounds the recursion.
const MAX_DEPTH: usize = 64;
/// Beyond this, a game with tokens or lookahead fits no budget.
const MAX_ARGUMENT: usize = 64;

/// What is wrong with the text of an [`Expression`], and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("column {column}: {message}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// The place, in characters from 1.
    pub column: usize,
    /// What was expected there.
    pub message: String,
}

type Parsed<T> = Result<T, SyntaxError>;

impl FromStr for Expression {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Parsed<Self> {
        let rest = text.trim_start();
        let mut parser = Parser { text, rest };
        let node = parser.chain(&Operator::ALL, 0)?;
        if !parser.rest.is_empty() {
            return parser.refuse("expected &, |, =>, <=> or the end");
        }
        Ok(Self(node))
    }
}

struct Parser<'a> {
    text: &'a str,
    /// Never starts with white space.
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn refuse<T>(&self, message: impl Into<String>) -> Parsed<T> {
        let read = &self.text[..self.text.len() - self.rest.len()];
        Err(SyntaxError {
            column: read.chars().count() + 1,
            message: message.into(),
        })
    }

    fn eat(&mut self, token: &str) -> bool {
        let after = self.rest.strip_prefix(token);
        self.rest = after.map_or(self.rest, str::trim_start);
        after.is_some()
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) {
            return Ok(());
        }
        self.refuse(format!("expected {token:?}"))
    }

    fn word(&self) -> &'a str {
        let mut words = self.rest.split(|c: char| !c.is_alphanumeric() && c != '_');
        words.next().unwrap_or_default()
    }

    /// An expression whose operators outside brackets are among `operators`.
    fn chain(&mut self, operators: &[Operator], depth: usize) -> Parsed<Node> {
        let Some((&operator, tighter)) = operators.split_first() else {
            return self.operand(depth);
        };
        let mut parts = vec![self.chain(tighter, depth)?];
        while operator.spellings().iter().any(|token| self.eat(token)) {
            parts.push(self.chain(tighter, depth)?);
        }
        Ok(match parts.len() {
            1 => parts.remove(0),
            _ => Node::Chain(operator, parts),
        })
    }

    fn operand(&mut self, depth: usize) -> Parsed<Node> {
        if depth > MAX_DEPTH {
            return self.refuse(format!(
                "brackets and negations nest deeper than {MAX_DEPTH}"
            ));
        }
        if self.eat("!") {
            return Ok(Node::Not(Box::new(self.operand(depth + 1)?)));
        }
        if self.eat("(") {
            let inner = self.chain(&Operator::ALL, depth + 1)?;
            return self.expect(")").map(|()| inner);
        }
        let word = self.word();
        let atom = match Atom::PLAIN.iter().find(|atom| atom.to_string() == word) {
            Some(&atom) if self.eat(word) => atom,
            _ if word == "token" => Atom::Token(self.argument(word, 1)?),
            _ if word == "lookahead" => Atom::Lookahead(self.argument(word, 0)?),
            _ => {
                let plain = Atom::PLAIN.iter().format(", ");
                return self.refuse(format!("expected one of {plain}, token(k), lookahead(k)"));
            }
        };
        Ok(Node::Atom(atom))
    }

    fn argument(&mut self, name: &str, least: usize) -> Parsed<usize> {
        self.expect(name)?;
        self.expect("(")?;
        let digits = self.word();
        match digits.parse() {
            Ok(k) if (least..=MAX_ARGUMENT).contains(&k) && self.eat(digits) => {
                self.expect(")").map(|()| k)
            }
            _ => self.refuse(format!("expected a number from {least} to {MAX_ARGUMENT}")),
        }
    }
}
