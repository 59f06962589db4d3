//! Ultimately periodic words, and which of them an automaton accepts.

use std::convert::Infallible;

use itertools::Itertools;

use super::{Alphabet, Automaton, Builder, Letter, State};
use crate::numbering::Numbering;
use crate::{Error, Limits, Resource, Result};

/// The infinite word `prefix · cycle · cycle · …`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lasso {
    prefix: Vec<Letter>,
    cycle: Vec<Letter>,
}

impl Lasso {
    /// The word, or an error if `cycle` is empty.
    pub fn new(prefix: Vec<Letter>, cycle: Vec<Letter>) -> Result<Self> {
        if cycle.is_empty() {
            return Err(Error::Invalid("a lasso's cycle cannot be empty".into()));
        }
        Ok(Self { prefix, cycle })
    }

    /// The letters read once.
    pub fn prefix(&self) -> &[Letter] {
        &self.prefix
    }

    /// The letters repeated for ever.
    pub fn cycle(&self) -> &[Letter] {
        &self.cycle
    }

    /// The word in Spot's syntax, such as `a; !a; cycle{a & b}`.
    pub fn describe(&self, alphabet: &Alphabet) -> String {
        let prefix = self.prefix.iter().map(|&a| alphabet.describe(a) + "; ");
        let mut cycle = self.cycle.iter().map(|&a| alphabet.describe(a));
        format!("{}cycle{{{}}}", prefix.format(""), cycle.join("; "))
    }

    /// The same word with its shortest prefix and cycle.
    pub(crate) fn shortened(mut self) -> Self {
        let length = self.cycle.len();
        let repeats =
            |&p: &usize| length.is_multiple_of(p) && self.cycle[p..] == self.cycle[..length - p];
        let period = (1..length).find(repeats).unwrap_or(length);
        self.cycle.truncate(period);
        let backwards = self
            .prefix
            .iter()
            .rev()
            .zip(self.cycle.iter().rev().cycle());
        let shared = backwards.take_while(|(a, b)| a == b).count();
        self.prefix.truncate(self.prefix.len() - shared);
        self.cycle.rotate_right(shared % period);
        self
    }
}

impl Automaton {
    /// Whether some run on `word` accepts.
    pub fn accepts(&self, word: &Lasso) -> bool {
        let Ok(accepts) = self.accepts_unless(word, |_| Ok::<_, Infallible>(()));
        accepts
    }

    pub(crate) fn accepts_within(&self, word: &Lasso, limits: &Limits) -> Result<bool> {
        self.accepts_unless(word, |size| Ok(limits.check(Resource::Transitions, size)?))
    }

    /// Builds the runs on `word`, and stops if `refuse` does at their number of transitions.
    fn accepts_unless<E>(
        &self,
        word: &Lasso,
        refuse: impl Fn(u64) -> Result<(), E>,
    ) -> Result<bool, E> {
        let letters = [word.prefix(), word.cycle()].concat();
        let mut states = Numbering::starting_with((self.initial, 0));
        let mut runs = Builder::new(self.alphabet.clone(), 0);
        let (mut done, mut size) = (0, 0);
        while let Some(&(state, place)) = states.keys().get(done) {
            let from = runs.add_state();
            let next = if place + 1 < letters.len() {
                place + 1
            } else {
                word.prefix.len()
            };
            for t in self.successors(state, letters[place]) {
                runs.add(
                    from,
                    t.letter,
                    t.priority,
                    State(states.number((t.to, next))),
                );
                size += 1;
            }
            done += 1;
            refuse(size)?;
        }
        Ok(!runs.finish(State(0)).is_empty())
    }
}
