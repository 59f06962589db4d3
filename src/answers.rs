//! Answers on an automaton as it is written, converting its condition only if that is needed.

use crate::format::Source;
use crate::{Automaton, Error, Method, Options, Resource, Result, Shortcut, Verdict};

/// The work that the condition of a deterministic input is worth.
const LEAST_STEPS: u64 = 10_000_000;
const STEPS_PER_TRANSITION: u64 = 1000;

impl Source {
    /// [`check`](crate::check) on this automaton. A deterministic one is history-deterministic
    /// whatever its condition, so its parity product, which may be huge, is not built.
    pub fn check(&self, options: &Options) -> Result<Verdict> {
        let limits = &options.limits;
        if !self.is_buchi()
            && options.allows(Shortcut::Deterministic)
            && self.outline(limits)?.deterministic
        {
            return Ok(Verdict {
                hd: true,
                method: Method::Deterministic,
                game_edges: 0,
            });
        }
        crate::check(&self.to_automaton(limits)?, options)
    }

    /// [`determinise`](crate::determinise()) on this automaton; or `None` if it is deterministic as
    /// it is written, and priorities would cost it much work, or more states beyond Büchi.
    pub fn determinise(&self, options: &Options) -> Result<Option<Automaton>> {
        let may_pass = !self.is_buchi() && !self.merges_initial_states();
        let outline = may_pass
            .then(|| self.outline(&options.limits))
            .transpose()?;
        let Some(outline) = outline.filter(|outline| outline.deterministic) else {
            return crate::determinise(&self.to_automaton(&options.limits)?, options).map(Some);
        };
        let mut brief = options.limits.clone();
        let steps = LEAST_STEPS + STEPS_PER_TRANSITION * outline.transitions as u64;
        brief.formula_steps = brief.formula_steps.min(steps);
        match self.to_automaton(&brief) {
            Ok(input) if input.is_buchi() || input.state_count() <= outline.states => {
                crate::determinise(&input, options).map(Some)
            }
            Err(Error::Limit(limit)) if limit.resource == Resource::Time => Err(limit.into()),
            Ok(_) | Err(Error::Limit(_)) => Ok(None),
            Err(error) => Err(error),
        }
    }
}
