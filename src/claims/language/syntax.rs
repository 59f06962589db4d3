//! Formulas, terms and numbers, and how they are written. The parser bounds their depth, so
//! recursion is safe.

use std::fmt::{self, Display, Formatter};

use itertools::Itertools;

use crate::claims::atom::Atom;
use crate::claims::vocabulary::{Measure, Product, Relation, Unary, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    /// The number replaces the atom's count, which is the least allowed.
    Property(Atom, Option<Number>, Term),
    Defined(Term),
    Predicate(String, Term),
    Relation(Relation, Term, Term),
    Comparison(Number, Comparison, Number),
    Not(Box<Formula>),
    /// Two or more operands.
    Chain(Connective, Vec<Formula>),
    Quantified(Box<Quantified>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quantified {
    pub universal: bool,
    pub names: Vec<String>,
    pub domain: Domain,
    pub body: Formula,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Domain {
    Range(Number, Number),
    States(Term),
    Subautomata(Term),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    /// `A`, where the text leaves it out.
    Implicit,
    A,
    B,
    Variable(Variable),
    Delay(Box<Number>, Box<Term>),
    From(Box<Number>, Box<Term>),
    Unary(Unary, Box<Term>),
    Product(Product, Box<Term>, Box<Term>),
    Construction(String, Box<Term>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Number {
    Literal(u64),
    /// A number, or a state as its number.
    Variable(Variable),
    Measure(Measure, Term),
    /// One or more steps of one tightness, taken from the left.
    Chain(Box<Number>, Vec<(Arithmetic, Number)>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    /// How many variables are bound outside it.
    pub level: usize,
}

/// In order from loosest to tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Connective {
    Iff,
    Implies,
    Or,
    And,
}

impl Connective {
    pub const ALL: [Self; 4] = [Self::Iff, Self::Implies, Self::Or, Self::And];

    /// The accepted spellings. The last is printed.
    pub fn spellings(self) -> [&'static str; 2] {
        match self {
            Self::Iff => ["<->", "<=>"],
            Self::Implies => ["->", "=>"],
            Self::Or => ["||", "|"],
            Self::And => ["&&", "&"],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub const ALL: [Self; 6] = [
        Self::Equal,
        Self::Unequal,
        Self::Less,
        Self::AtMost,
        Self::Greater,
        Self::AtLeast,
    ];

    pub fn symbol(self) -> &'static str {
        ["=", "!=", "<", "<=", ">", ">="][self as usize]
    }

    /// The same comparison with its sides exchanged.
    pub fn mirrored(self) -> Self {
        Self::ALL[[0, 1, 4, 5, 2, 3][self as usize]]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Plus,
    Minus,
    Times,
    Power,
}

impl Arithmetic {
    pub fn symbol(self) -> &'static str {
        ["+", "-", "*", "^"][self as usize]
    }

    fn tightness(self) -> u8 {
        [0, 0, 1, 2][self as usize]
    }
}

impl Formula {
    /// The formula as an operand of `outer`, in brackets if it needs them.
    pub fn under(&self, outer: Connective) -> impl Display {
        Operand(self, outer, false)
    }

    /// `last` says that nothing follows it, so that a quantifier needs no brackets.
    fn write(&self, last: bool, f: &mut Formatter<'_>) -> fmt::Result {
        let call = |f: &mut Formatter<'_>, name: &str, term: &Term| match term {
            Term::Implicit => f.write_str(name),
            _ => write!(f, "{name}({term})"),
        };
        match self {
            Self::Property(atom, None, term) => call(f, atom.name(), term),
            Self::Property(atom, Some(k), Term::Implicit) => write!(f, "{}({k})", atom.name()),
            Self::Property(atom, Some(k), term) => write!(f, "{}({k}, {term})", atom.name()),
            Self::Defined(term) => call(f, Word::Defined.name(), term),
            Self::Predicate(name, term) => call(f, name, term),
            Self::Relation(relation, left, right) => {
                write!(f, "{}({left}, {right})", Word::Relation(*relation).name())
            }
            Self::Comparison(left, comparison, right) => {
                write!(f, "{left} {} {right}", comparison.symbol())
            }
            Self::Not(operand) if matches!(**operand, Self::Comparison(..)) => {
                write!(f, "!({operand})")
            }
            Self::Not(operand) => write!(f, "!{}", Operand(operand, Connective::And, last)),
            Self::Chain(connective, parts) => {
                for (place, part) in parts.iter().enumerate() {
                    if place > 0 {
                        write!(f, " {} ", connective.spellings()[1])?;
                    }
                    Operand(part, *connective, last && place + 1 == parts.len()).fmt(f)?;
                }
                Ok(())
            }
            Self::Quantified(quantified) => {
                let word = if quantified.universal {
                    "forall"
                } else {
                    "exists"
                };
                let (names, domain) = (quantified.names.iter().format(", "), &quantified.domain);
                write!(f, "{word} {names} in {domain}: {}", quantified.body)
            }
        }
    }
}

struct Operand<'a>(&'a Formula, Connective, bool);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(formula, outer, last) = *self;
        match formula {
            Formula::Chain(inner, _) if *inner <= outer => write!(f, "({formula})"),
            Formula::Quantified(_) if !last => write!(f, "({formula})"),
            _ => formula.write(last, f),
        }
    }
}

impl Display for Formula {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write(true, f)
    }
}

impl Display for Domain {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Range(first, last) => write!(f, "{first}..{last}"),
            Self::States(term) => term.fmt(f),
            Self::Subautomata(term) => write!(f, "subautomata({term})"),
        }
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Implicit | Self::A => f.write_str("A"),
            Self::B => f.write_str("B"),
            Self::Variable(variable) => f.write_str(&variable.name),
            Self::Delay(k, term) => write!(f, "{}({k}, {term})", Word::Delay.name()),
            Self::From(q, term) => write!(f, "{}({q}, {term})", Word::From.name()),
            Self::Unary(unary, term) => write!(f, "{}({term})", Word::Unary(*unary).name()),
            Self::Product(product, left, right) => {
                write!(f, "{}({left}, {right})", Word::Product(*product).name())
            }
            Self::Construction(name, term) => write!(f, "{name}({term})"),
        }
    }
}

impl Display for Number {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(value) => value.fmt(f),
            Self::Variable(variable) => f.write_str(&variable.name),
            Self::Measure(measure, term) => write!(f, "{}({term})", Word::Measure(*measure).name()),
            Self::Chain(first, steps) => {
                let tightness = steps[0].0.tightness();
                let operand = |f: &mut Formatter<'_>, number: &Self| match number {
                    Self::Chain(_, inner) if inner[0].0.tightness() <= tightness => {
                        write!(f, "({number})")
                    }
                    _ => number.fmt(f),
                };
                operand(f, first)?;
                for (step, number) in steps {
                    match step {
                        Arithmetic::Power => f.write_str(step.symbol())?,
                        _ => write!(f, " {} ", step.symbol())?,
                    }
                    operand(f, number)?;
                }
                Ok(())
            }
        }
    }
}
