//! The residuals `u⁻¹L` of a language.

use std::collections::BTreeSet;

use itertools::iproduct;

use crate::error::{Budget, Result};
use crate::{Automaton, Letter, State, language, oracle};

/// A deterministic automaton for the language, with no transition into an empty state.
pub(super) fn judge(automaton: &Automaton, budget: Budget) -> Result<Automaton> {
    let automaton = automaton.reachable_part();
    // The searches work beside the judge, and breakpoints give a smaller one than Safra trees.
    let judge = if automaton.is_cobuchi() {
        oracle::breakpoint_automaton(&automaton, budget)?
    } else {
        language::determinise(&automaton, budget)?
    };
    Ok(language::without_empty_states(&judge).reachable_part())
}

/// A residual, named by the least state of the judge that has it.
pub(super) type Residual = State;

/// The residuals that are not empty, and the language itself.
pub(super) struct Residuals {
    pub judge: Automaton,
    /// The residual of each of its states.
    of: Vec<Residual>,
}

impl Residuals {
    /// From what [`judge`] returns.
    pub fn new(judge: Automaton, budget: Budget) -> Result<Self> {
        let included = language::state_inclusions(&judge, budget)?;
        let same = |p, q| included.contains(&(p, q)) && included.contains(&(q, p));
        let least = |q| (0..q).find(|&p| same(p, q)).unwrap_or(q);
        let of = (0..judge.states()).map(least).collect();
        Ok(Self { judge, of })
    }

    pub fn all(&self) -> BTreeSet<Residual> {
        self.of.iter().copied().collect()
    }

    /// Each state of a candidate with these `residuals`, beside each equivalent one of the judge.
    pub fn equivalent_pairs(&self, residuals: &[Residual]) -> Vec<(State, State)> {
        let pairs = iproduct!(0..residuals.len(), 0..self.of.len());
        pairs
            .filter(|&(state, judged)| residuals[state] == self.of[judged])
            .collect()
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
