//! The residuals `u⁻¹L` of a language.

use std::collections::BTreeSet;

use crate::error::{Budget, Result};
use crate::{Automaton, Letter, State, language};

/// A residual, named by the least state of the judge that has it.
pub(super) type Residual = State;

/// The residuals that are not empty, and the language itself.
pub(super) struct Residuals {
    /// A deterministic automaton for the language, with no transition into an empty state.
    pub judge: Automaton,
    /// The residual of each of its states.
    of: Vec<Residual>,
}

impl Residuals {
    pub fn new(automaton: &Automaton, budget: Budget) -> Result<Self> {
        let judge = language::determinise(&automaton.reachable_part(), budget)?;
        let judge = language::without_empty_states(&judge).reachable_part();
        let included = language::state_inclusions(&judge, budget)?;
        let same = |p, q| included.contains(&(p, q)) && included.contains(&(q, p));
        let least = |q| (0..q).find(|&p| same(p, q)).unwrap_or(q);
        let of = (0..judge.states()).map(least).collect();
        Ok(Self { judge, of })
    }

    pub fn all(&self) -> BTreeSet<Residual> {
        self.of.iter().copied().collect()
    }

    /// The language itself.
    pub fn initial(&self) -> Residual {
        self.of[self.judge.initial()]
    }

    /// `letter⁻¹ residual`, unless it is empty.
    pub fn after(&self, residual: Residual, letter: Letter) -> Option<Residual> {
        let transition = self.judge.transitions_on(residual, letter).first()?;
        Some(self.of[transition.to])
    }
}
