//! Questions on the languages of an automaton's states.

use histdet_reference::{construction, language};

use crate::crosscheck::bridge::{budget, from_reference, to_reference, transition};
use crate::{Automaton, Limits, Result};

/// Constructions that compare the languages of states. The reference computes them through
/// Safra's determinisation, so they take exponential time and suit small automata only.
impl Automaton {
    /// Whether every transition that a run can reach is language-preserving.
    pub fn is_semantically_deterministic(&self, limits: &Limits) -> Result<bool> {
        let reachable = to_reference(self)?.reachable_part();
        Ok(language::is_semantically_deterministic(
            &reachable,
            budget(limits),
        )?)
    }

    /// Only the transitions `p --a--> q` with `L(q) = a⁻¹L(p)`. States keep their numbers.
    ///
    /// A history-deterministic automaton keeps its language; another may accept less.
    pub fn language_preserving(&self, limits: &Limits) -> Result<Self> {
        let kept = language::language_preserving(&to_reference(self)?, budget(limits))?;
        let transitions = kept.transitions().iter().copied().map(transition);
        Ok(self.with_transitions(transitions.collect()))
    }

    /// The paper's reduction to an automaton that accepts every word and is still not
    /// history-deterministic; `None` if this one is history-deterministic.
    pub fn universal_reduction(&self, limits: &Limits) -> Result<Option<Self>> {
        let reduction = construction::universal_reduction(&to_reference(self)?, budget(limits))?;
        Ok(reduction.map(|reduction| from_reference(&reduction.universal, self.alphabet())))
    }
}
