//! Boolean combinations of atoms.

use std::fmt;

use itertools::Itertools;

use super::{Atom, Outcome, Subject, assume};
use crate::Result;

/// A Boolean combination of [`Atom`]s, such as `sd & token(1) => hd`.
///
/// From tightest to loosest the operators are `!`, `&`, `|`, `=>` and `<=>`; the last two group
/// to the right. What stands before an outermost `=>` is the hypothesis.
///
/// ```
/// let expression: histdet::claims::Expression = "(sd&token(1)) -> hd".parse()?;
/// assert_eq!(expression.to_string(), "sd & token(1) => hd");
/// # Ok::<(), histdet::claims::SyntaxError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression(pub(super) Node);

/// The parser bounds the depth, so recursion is safe.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Node {
    Atom(Atom),
    Not(Box<Node>),
    /// Two or more operands.
    Chain(Operator, Vec<Node>),
}

/// In order from loosest to tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(super) enum Operator {
    Iff,
    Implies,
    Or,
    And,
}

impl Operator {
    pub const ALL: [Self; 4] = [Self::Iff, Self::Implies, Self::Or, Self::And];

    /// The accepted spellings, longest first. The last is printed.
    pub fn spellings(self) -> [&'static str; 2] {
        match self {
            Self::Iff => ["<->", "<=>"],
            Self::Implies => ["->", "=>"],
            Self::Or => ["||", "|"],
            Self::And => ["&&", "&"],
        }
    }
}

impl Expression {
    pub(super) fn outcome(&self, subject: &Subject<'_>) -> Result<Outcome> {
        self.0.outcome(subject)
    }

    /// The distinct atoms, in order of appearance.
    pub(super) fn atoms(&self) -> Vec<Atom> {
        let (mut atoms, mut pending) = (Vec::new(), vec![&self.0]);
        while let Some(node) = pending.pop() {
            match node {
                Node::Atom(atom) => atoms.push(*atom),
                Node::Not(operand) => pending.push(operand),
                Node::Chain(_, operands) => pending.extend(operands.iter().rev()),
            }
        }
        atoms.into_iter().unique().collect()
    }
}

impl Node {
    fn outcome(&self, subject: &Subject<'_>) -> Result<Outcome> {
        match self {
            Self::Chain(Operator::And, parts) => {
                Outcome::all(parts.iter().map(|part| part.outcome(subject)))
            }
            Self::Chain(Operator::Implies, parts) => {
                let (hypotheses, conclusion) = parts.split_at(parts.len() - 1);
                assume!(!Self::any_is(false, hypotheses, subject)?);
                Ok(match conclusion[0].outcome(subject)? {
                    Outcome::Fails(reason) => {
                        let met = hypotheses.iter().format(" and ");
                        Outcome::Fails(format!("{met} holds, but {reason}"))
                    }
                    other => other,
                })
            }
            _ => Ok(Outcome::require(
                self.value(subject)?,
                format_args!("{self} is false"),
            )),
        }
    }

    fn value(&self, subject: &Subject<'_>) -> Result<bool> {
        Ok(match self {
            Self::Atom(atom) => subject.is(*atom)?,
            Self::Not(operand) => !operand.value(subject)?,
            Self::Chain(Operator::And, parts) => !Self::any_is(false, parts, subject)?,
            Self::Chain(Operator::Or, parts) => Self::any_is(true, parts, subject)?,
            Self::Chain(Operator::Implies, parts) => {
                let (hypotheses, conclusion) = parts.split_at(parts.len() - 1);
                Self::any_is(false, hypotheses, subject)? || conclusion[0].value(subject)?
            }
            Self::Chain(Operator::Iff, parts) => {
                let values = parts.iter().map(|part| part.value(subject));
                { values }.fold_ok(true, |so_far, value| so_far == value)?
            }
        })
    }

    fn any_is(wanted: bool, parts: &[Self], subject: &Subject<'_>) -> Result<bool> {
        for part in parts {
            if part.value(subject)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Writes an operand of an operator that binds as tightly as `outer`.
    fn write_under(&self, outer: Operator, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Chain(inner, _) if *inner <= outer => write!(f, "({self})"),
            _ => write!(f, "{self}"),
        }
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(atom) => atom.fmt(f),
            Self::Not(operand) => {
                f.write_str("!")?;
                operand.write_under(Operator::And, f)
            }
            Self::Chain(operator, parts) => {
                for (place, part) in parts.iter().enumerate() {
                    if place > 0 {
                        write!(f, " {} ", operator.spellings()[1])?;
                    }
                    part.write_under(*operator, f)?;
                }
                Ok(())
            }
        }
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
