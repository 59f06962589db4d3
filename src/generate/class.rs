//! Classes of automata, by their priorities and by where those may stand.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use itertools::Itertools;

use super::choices::Choices;
use crate::{Automaton, Error, Priority, Result, State, graph};

const MAX_PRIORITY: Priority = 15;
const STATE_BASED: &str = "state-based ";

/// The automata whose priorities lie in one interval, perhaps with a condition on their places.
///
/// It reads and prints as `buchi`, `cobuchi`, `parity:LOW-HIGH`, `safety`, `reachability` or
/// `weak`, after `state-based` if it has acceptance on states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class {
    low: Priority,
    high: Priority,
    pub(super) form: Form,
    state_based: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Any,
    Reachability,
    Weak,
}

impl Class {
    /// The priorities 1 and 2.
    pub const BUCHI: Self = Self::between(1, 2);
    /// The priorities 0 and 1.
    pub const COBUCHI: Self = Self::between(0, 1);
    /// Büchi automata in which every transition accepts, so a run rejects only by being stuck.
    pub const SAFETY: Self = Self::between(2, 2);
    /// Büchi automata that accept only in sinks: states with an accepting loop on each letter,
    /// and no other transition.
    pub const REACHABILITY: Self = Self {
        form: Form::Reachability,
        ..Self::BUCHI
    };
    /// Büchi automata in which the transitions within a strongly connected component all accept
    /// or all reject.
    pub const WEAK: Self = Self {
        form: Form::Weak,
        ..Self::BUCHI
    };

    pub(crate) const ONE_TO_THREE: Self = Self::between(1, 3);
    /// The classes with two or three priorities.
    pub(crate) const COMMON: [Self; 4] = [
        Self::BUCHI,
        Self::COBUCHI,
        Self::ONE_TO_THREE,
        Self::between(0, 2),
    ];
    const NAMED: [(&str, Self); 5] = [
        ("buchi", Self::BUCHI),
        ("cobuchi", Self::COBUCHI),
        ("safety", Self::SAFETY),
        ("reachability", Self::REACHABILITY),
        ("weak", Self::WEAK),
    ];

    const fn between(low: Priority, high: Priority) -> Self {
        Self {
            low,
            high,
            form: Form::Any,
            state_based: false,
        }
    }

    /// The priorities from `low` to `high`, at most 15. The highest that recurs must be even.
    pub fn parity(low: Priority, high: Priority) -> Result<Self> {
        if low > high || high > MAX_PRIORITY {
            let message = format!("priorities must satisfy LOW <= HIGH <= {MAX_PRIORITY}");
            return Err(Error::Invalid(message));
        }
        Ok(Self::between(low, high))
    }

    /// Those of its automata in which all transitions from one state have one priority.
    #[must_use]
    pub fn state_based(mut self) -> Self {
        self.state_based = true;
        self
    }

    /// Whether it was made [`Self::state_based`].
    pub fn is_state_based(self) -> bool {
        self.state_based
    }

    /// Whether `other` has every automaton of this class, as far as their definitions show.
    pub fn is_within(self, other: Self) -> bool {
        let form = match other.form {
            Form::Any => true,
            Form::Weak => self.form != Form::Any || self.low == self.high,
            Form::Reachability => self.form == Form::Reachability,
        };
        let marks = !other.state_based || self.marks_states();
        other.low <= self.low && self.high <= other.high && form && marks
    }

    /// The class with these priorities and no further condition.
    pub(super) fn plain(self) -> Self {
        Self::between(self.low, self.high)
    }

    pub(super) fn is_plain(self) -> bool {
        self == self.plain()
    }

    /// Whether the source of a transition always gives its priority.
    pub(super) fn marks_states(self) -> bool {
        self.state_based || self.form == Form::Reachability
    }

    /// The priorities.
    pub fn priorities(self) -> RangeInclusive<Priority> {
        self.low..=self.high
    }

    /// Whether `automaton`, with its unreachable states, is of this class.
    pub fn contains(self, automaton: &Automaton) -> bool {
        let (all, from) = (automaton.transitions(), |q| automaton.outgoing(q).iter());
        let is_sink = |q| {
            from(q).len() == automaton.alphabet().size()
                && from(q).all(|t| t.to == q && t.is_accepting())
        };
        all.iter().all(|t| self.priorities().contains(&t.priority))
            && (!self.state_based || has_priorities_on_states(automaton))
            && match self.form {
                Form::Any => true,
                Form::Reachability => all.iter().all(|t| !t.is_accepting() || is_sink(t.from)),
                Form::Weak => is_weak(automaton),
            }
    }

    pub(super) fn nearest(self, priority: Priority) -> Priority {
        priority.clamp(self.low, self.high)
    }

    /// The nearest priority of the same parity, if the class has one.
    pub(super) fn translate(self, priority: Priority) -> Priority {
        let merit = |p: &Priority| (p % 2 != priority % 2, p.abs_diff(priority));
        self.priorities().min_by_key(merit).unwrap_or(self.low)
    }

    pub(super) fn any(self, choices: &mut dyn Choices) -> Priority {
        choices.within(self.low as usize..=self.high as usize) as Priority
    }

    /// A priority that passes `test`, if one does.
    pub(super) fn such_that(
        self,
        choices: &mut dyn Choices,
        test: impl Fn(Priority) -> bool,
    ) -> Option<Priority> {
        let passing: Vec<_> = self.priorities().filter(|&p| test(p)).collect();
        choices.pick(&passing)
    }

    /// A priority of the given parity, if the class has one.
    pub(super) fn of_parity(self, parity: Priority, choices: &mut dyn Choices) -> Priority {
        let found = self.such_that(choices, |p| p % 2 == parity);
        found.unwrap_or(self.low)
    }

    /// A priority that makes no more runs accept than `priority`, and if possible fewer.
    pub(super) fn worse(self, priority: Priority, choices: &mut dyn Choices) -> Priority {
        let found = self.such_that(choices, |p| merit(p) < merit(priority));
        found.unwrap_or(priority)
    }
}

/// A run does no worse for seeing a priority of more merit.
pub(super) fn merit(priority: Priority) -> i64 {
    i64::from(priority) * if priority.is_multiple_of(2) { 1 } else { -1 }
}

pub(crate) fn has_priorities_on_states(automaton: &Automaton) -> bool {
    let priorities = |q| automaton.outgoing(q).iter().map(|t| t.priority);
    automaton.states().all(|q| priorities(q).all_equal())
}

fn is_weak(automaton: &Automaton) -> bool {
    let states = automaton.state_count();
    let targets = |q| automaton.outgoing(State(q)).iter().map(|t| t.to.0);
    let component = graph::components(states, 0..states as u32, targets).of;
    let mut accepts = vec![None; states];
    automaton.transitions().iter().all(|t| {
        let own = component[t.from.index()];
        own != component[t.to.index()]
            || *accepts[own as usize].get_or_insert(t.is_accepting()) == t.is_accepting()
    })
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.state_based {
            f.write_str(STATE_BASED)?;
        }
        let is_this = |class: Self| class.state_based() == self.state_based();
        match Self::NAMED.iter().find(|named| is_this(named.1)) {
            Some((name, _)) => f.write_str(name),
            None => write!(f, "parity:{}-{}", self.low, self.high),
        }
    }
}

impl FromStr for Class {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let rest = text.strip_prefix(STATE_BASED);
        let name = rest.unwrap_or(text);
        let interval = || {
            let (low, high) = name.strip_prefix("parity:")?.split_once('-')?;
            Some((low.parse().ok()?, high.parse().ok()?))
        };
        let class = match (Self::NAMED.iter().find(|named| named.0 == name), interval()) {
            (Some(named), _) => named.1,
            (_, Some((low, high))) => Self::parity(low, high)?,
            _ => {
                let names = Self::NAMED.iter().map(|named| named.0).format(", ");
                return Err(Error::Invalid(format!(
                    "there is no class {text:?}; choose from {names}, parity:LOW-HIGH"
                )));
            }
        };
        Ok(Self {
            state_based: rest.is_some(),
            ..class
        })
    }
}
