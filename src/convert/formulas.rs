//! The labels and aliases of a HOA automaton, as they are written.

use itertools::Itertools;

use super::bdd::{Bdds, FALSE, Function, Operator, TRUE};
use super::code::Code;
use crate::LimitError;
use crate::automaton::alphabet::{Literal, spelled};
use crate::convert::postfix::Op;
use crate::graph::Lists;
use crate::text::shortened;

#[derive(Clone, Debug, Default)]
pub(crate) struct Formulas {
    pub propositions: Vec<String>,
    /// The aliases, then the labels.
    pub postfix: Lists<Op<Term>>,
    pub aliases: u32,
    /// How the propositions spell the letters, if those are names.
    pub code: Option<Code>,
    /// The propositions of `controllable-AP:`.
    pub controllable: Option<Vec<u32>>,
}

/// An atom of a label. A proposition or an alias comes with the value that it must have.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Term {
    Constant(bool),
    Proposition(u32, bool),
    Alias(u32, bool),
}

/// An operand. A literal gets no node of its own, as most go straight into a conjunction.
#[derive(Clone, Copy)]
pub(super) enum Value {
    Literal(Literal),
    Function(Function),
}

impl Value {
    fn level(self, bdds: &Bdds) -> u32 {
        match self {
            Self::Literal((proposition, _)) => proposition + 1,
            Self::Function(function) => bdds.level(function),
        }
    }

    fn function(self, bdds: &mut Bdds) -> Function {
        match self {
            Self::Literal(literal) => bdds.under(literal, TRUE),
            Self::Function(function) => function,
        }
    }
}

impl Formulas {
    /// Adds the label that a conjunction of `literals` gives, and gives its number.
    pub fn add_cube(&mut self, literals: impl IntoIterator<Item = Literal>) -> u32 {
        let mut count = 0;
        for (proposition, value) in literals {
            self.postfix
                .push(Op::Atom(Term::Proposition(proposition, value)));
            count += 1;
        }
        self.postfix.push(match count {
            0 => Op::Atom(Term::Constant(true)),
            _ => Op::And(count),
        });
        self.postfix.close();
        self.postfix.len() as u32 - 1
    }

    /// The function of each formula, where `meaning` says what each literal stands for.
    pub(super) fn functions(
        &self,
        meaning: impl Fn(Literal, &mut Bdds) -> Result<Value, LimitError>,
        bdds: &mut Bdds,
    ) -> Result<Vec<Function>, LimitError> {
        let mut functions: Vec<Function> = Vec::with_capacity(self.postfix.len());
        let mut stack: Vec<Value> = Vec::new();
        for formula in 0..self.postfix.len() as u32 {
            for &op in self.postfix.of(formula) {
                let function = match op {
                    Op::Atom(Term::Proposition(proposition, value)) => {
                        stack.push(meaning((proposition, value), bdds)?);
                        continue;
                    }
                    Op::Atom(Term::Constant(value)) => Function::from(value),
                    Op::Atom(Term::Alias(alias, true)) => functions[alias as usize],
                    Op::Atom(Term::Alias(alias, false)) => bdds.not(functions[alias as usize])?,
                    Op::Not => {
                        let operand = combine(Operator::And, &mut stack, 1, bdds)?;
                        bdds.not(operand)?
                    }
                    Op::And(count) => combine(Operator::And, &mut stack, count, bdds)?,
                    Op::Or(count) => combine(Operator::Or, &mut stack, count, bdds)?,
                };
                stack.push(Value::Function(function));
            }
            functions.push(combine(Operator::And, &mut stack, 1, bdds)?);
        }
        Ok(functions)
    }

    /// Shows labels with the names of their propositions, in at most `most` characters.
    pub fn display(&self, most: usize) -> impl Fn(u32) -> String {
        let mut aliases = Vec::new();
        for alias in 0..self.aliases {
            aliases.push(self.infix(alias, &aliases, most));
        }
        move |label| self.infix(label, &aliases, most).text
    }

    fn infix(&self, formula: u32, aliases: &[Infix], most: usize) -> Infix {
        let signed = |operand: Infix, value| match value {
            true => operand,
            false => Infix::atom(format!("!{}", operand.within(Binding::Atom))),
        };
        let mut stack: Vec<Infix> = Vec::new();
        for &op in self.postfix.of(formula) {
            let mut join = |count: u32, binding, separator| {
                let operands = stack.drain(stack.len() - count as usize..).take(most);
                let text = operands
                    .map(|operand| operand.within(binding))
                    .join(separator);
                Infix { text, binding }
            };
            let mut infix = match op {
                Op::Atom(Term::Constant(value)) => Infix::atom(u8::from(value).to_string()),
                Op::Atom(Term::Proposition(proposition, value)) => {
                    let name = shortened(&self.propositions[proposition as usize], most);
                    signed(Infix::atom(spelled(&name).into()), value)
                }
                Op::Atom(Term::Alias(alias, value)) => {
                    signed(aliases[alias as usize].clone(), value)
                }
                Op::Not => signed(join(1, Binding::Atom, ""), false),
                Op::And(count) => join(count, Binding::And, " & "),
                Op::Or(count) => join(count, Binding::Or, " | "),
            };
            infix.text = shortened(&infix.text, most);
            stack.push(infix);
        }
        stack.swap_remove(0)
    }
}

/// Joins the top `count` operands, lowest first so that a literal only adds a node on top.
fn combine(
    operator: Operator,
    stack: &mut Vec<Value>,
    count: u32,
    bdds: &mut Bdds,
) -> Result<Function, LimitError> {
    let start = stack.len() - count as usize;
    bdds.budget.spend(count as usize)?;
    stack[start..].sort_by_key(|value| value.level(bdds));
    let is_conjunction = operator == Operator::And;
    let mut result = if is_conjunction { TRUE } else { FALSE };
    for value in stack.drain(start..) {
        result = match value {
            Value::Literal(literal) if is_conjunction && literal.0 >= bdds.level(result) => {
                bdds.budget.spend(0)?;
                bdds.under(literal, result)
            }
            _ => {
                let operand = value.function(bdds);
                bdds.apply(operator, result, operand)?
            }
        };
    }
    Ok(result)
}

/// A formula as text, and how tightly its outermost operator binds.
#[derive(Clone)]
struct Infix {
    text: String,
    binding: Binding,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Or,
    And,
    Atom,
}

impl Infix {
    fn atom(text: String) -> Self {
        let binding = Binding::Atom;
        Self { text, binding }
    }

    fn within(self, context: Binding) -> String {
        match self.binding < context {
            true => format!("({})", self.text),
            false => self.text,
        }
    }
}
