//! Emerson–Lei conditions: positive Boolean combinations of `Inf` and `Fin`.

use std::fmt;

use crate::convert::postfix::Op;

/// The edges that are inside an acceptance set, or those that are outside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Colour {
    pub set: u32,
    pub is_inside: bool,
}

impl Colour {
    /// Whether an edge in the sorted `sets` has this colour.
    pub fn is_on(self, sets: &[u32]) -> bool {
        sets.binary_search(&self.set).is_ok() == self.is_inside
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Constant(bool),
    Inf(Colour),
    Fin(Colour),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Step {
    Atom(Atom),
    /// Joins the two formulas before it, of which the second has `right` steps.
    Join {
        is_and: bool,
        right: u32,
    },
}

/// A formula in postfix order, with no constant unless it is one. Being flat, it needs no
/// recursion, however deep it is.
#[derive(Clone, Debug)]
pub(crate) struct Condition(Vec<Step>);

impl Default for Condition {
    fn default() -> Self {
        Self(vec![Step::Atom(Atom::Constant(false))])
    }
}

/// Builds a [`Condition`] in postfix order, and folds constants away.
#[derive(Default)]
struct Folder {
    steps: Vec<Step>,
    operands: Vec<Operand>,
}

#[derive(Clone, Copy)]
enum Operand {
    Constant(bool),
    StartsAt(usize),
}

impl Folder {
    fn atom(&mut self, atom: Atom) {
        if let Atom::Constant(value) = atom {
            return self.operands.push(Operand::Constant(value));
        }
        self.operands.push(Operand::StartsAt(self.steps.len()));
        self.steps.push(Step::Atom(atom));
    }

    fn join(&mut self, is_and: bool) {
        use Operand::{Constant, StartsAt};
        let rest = self.operands.len() - 2;
        let joined = match (self.operands[rest], self.operands[rest + 1]) {
            (StartsAt(left), StartsAt(start)) => {
                let right = (self.steps.len() - start) as u32;
                self.steps.push(Step::Join { is_and, right });
                StartsAt(left)
            }
            (Constant(value), other) | (other, Constant(value)) if value == is_and => other,
            (StartsAt(start), _) | (_, StartsAt(start)) => {
                self.steps.truncate(start);
                Constant(!is_and)
            }
            _ => Constant(!is_and),
        };
        self.operands.truncate(rest);
        self.operands.push(joined);
    }

    fn finish(mut self) -> Condition {
        if let [Operand::Constant(value)] = self.operands[..] {
            self.steps.push(Step::Atom(Atom::Constant(value)));
        }
        Condition(self.steps)
    }
}

impl Condition {
    /// The condition that a formula without negation spells.
    pub fn new(postfix: &[Op<Atom>]) -> Self {
        let mut folder = Folder::default();
        for &op in postfix {
            match op {
                Op::Atom(atom) => folder.atom(atom),
                Op::And(count) => (1..count).for_each(|_| folder.join(true)),
                Op::Or(count) => (1..count).for_each(|_| folder.join(false)),
                Op::Not => unreachable!("the parser refuses negation in a condition"),
            }
        }
        folder.finish()
    }

    /// `Inf(0)`.
    pub fn buchi() -> Self {
        Self(vec![Step::Atom(Atom::Inf(Colour {
            set: 0,
            is_inside: true,
        }))])
    }

    pub fn is_buchi(&self) -> bool {
        matches!(self.0[..], [Step::Atom(Atom::Inf(_) | Atom::Constant(_))])
    }

    /// The number of sets, if this is HOA's canonical `parity max even` over at least two; or 1
    /// for `Fin(0)`.
    pub fn as_max_even(&self) -> Option<u32> {
        let sets = self.0.len().div_ceil(2) as u32;
        let atom = |set: u32| {
            let atom = if set.is_multiple_of(2) && sets > 1 {
                Atom::Inf
            } else {
                Atom::Fin
            };
            Op::Atom(atom(Colour {
                set,
                is_inside: true,
            }))
        };
        let joins = (1..sets).map(|set| [Op::Or(2), Op::And(2)][set as usize % 2]);
        let canonical: Vec<_> = (0..sets).rev().map(atom).chain(joins).collect();
        (self.0 == Self::new(&canonical).0).then_some(sets)
    }

    /// The colours, in their written order, if the condition is a conjunction of `Inf`.
    pub fn as_generalised_buchi(&self) -> Option<Vec<Colour>> {
        let colour = |operand: &[Step]| match operand {
            [Step::Atom(Atom::Inf(colour))] => Some(*colour),
            _ => None,
        };
        self.operands(true).map(colour).collect()
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// Whether a run is accepting that sees infinitely often the colours that are `seen`.
    pub fn holds(&self, seen: impl Fn(Colour) -> bool) -> bool {
        let value = self.assuming(|colour| Some(seen(colour)));
        matches!(value.0[..], [Step::Atom(Atom::Constant(true))])
    }

    /// What remains when it is known of some colours whether they are seen infinitely often.
    pub fn assuming(&self, seen: impl Fn(Colour) -> Option<bool>) -> Self {
        self.map(|atom| match atom {
            Atom::Constant(_) => atom,
            Atom::Inf(colour) => seen(colour).map_or(atom, Atom::Constant),
            Atom::Fin(colour) => seen(colour).map_or(atom, |seen| Atom::Constant(!seen)),
        })
    }

    pub fn map(&self, replace: impl Fn(Atom) -> Atom) -> Self {
        let mut folder = Folder::default();
        for &step in &self.0 {
            match step {
                Step::Atom(atom) => folder.atom(replace(atom)),
                Step::Join { is_and, .. } => folder.join(is_and),
            }
        }
        folder.finish()
    }

    pub fn negated(&self) -> Self {
        let dual = |step: &Step| match *step {
            Step::Atom(Atom::Constant(value)) => Step::Atom(Atom::Constant(!value)),
            Step::Atom(Atom::Inf(colour)) => Step::Atom(Atom::Fin(colour)),
            Step::Atom(Atom::Fin(colour)) => Step::Atom(Atom::Inf(colour)),
            Step::Join { is_and, right } => Step::Join {
                is_and: !is_and,
                right,
            },
        };
        Self(self.0.iter().map(dual).collect())
    }

    /// The operands of the outermost disjunction, or else the condition itself.
    pub fn disjuncts(&self) -> impl Iterator<Item = Self> {
        self.operands(false).map(|steps| Self(steps.to_vec()))
    }

    /// The colours whose `Fin` is a conjunct: no run that satisfies the condition keeps to them.
    pub fn forbidden(&self) -> Vec<Colour> {
        let colour = |operand: &[Step]| match operand {
            [Step::Atom(Atom::Fin(colour))] => Some(*colour),
            _ => None,
        };
        self.operands(true).filter_map(colour).collect()
    }

    pub fn first_fin(&self) -> Option<Colour> {
        self.0.iter().find_map(|step| match step {
            Step::Atom(Atom::Fin(colour)) => Some(*colour),
            _ => None,
        })
    }

    /// The operands of the outermost conjunction or disjunction, from left to right.
    fn operands(&self, of_and: bool) -> impl Iterator<Item = &[Step]> {
        let mut pending = vec![&self.0[..]];
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    [both @ .., Step::Join { is_and, right }] if *is_and == of_and => {
                        let (left, right) = both.split_at(both.len() - *right as usize);
                        pending.extend([right, left]);
                    }
                    operand => return Some(operand),
                }
            }
        })
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        enum Piece<'a> {
            Text(&'static str),
            /// A formula, and whether its context is a conjunction.
            Formula(&'a [Step], Option<bool>),
        }
        let sign = |colour: &Colour| if colour.is_inside { "" } else { "!" };
        let mut pending = vec![Piece::Formula(&self.0, None)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => out.write_str(text)?,
                Piece::Formula([], _) => {}
                Piece::Formula([.., Step::Atom(atom)], _) => match atom {
                    Atom::Constant(value) => out.write_str(if *value { "t" } else { "f" })?,
                    Atom::Inf(colour) => write!(out, "Inf({}{})", sign(colour), colour.set)?,
                    Atom::Fin(colour) => write!(out, "Fin({}{})", sign(colour), colour.set)?,
                },
                Piece::Formula(&[ref both @ .., Step::Join { is_and, right }], context) => {
                    if context == Some(!is_and) {
                        out.write_str("(")?;
                        pending.push(Piece::Text(")"));
                    }
                    let (left, right) = both.split_at(both.len() - right as usize);
                    pending.extend([
                        Piece::Formula(right, Some(is_and)),
                        Piece::Text(if is_and { " & " } else { " | " }),
                        Piece::Formula(left, Some(is_and)),
                    ]);
                }
            }
        }
        Ok(())
    }
}
