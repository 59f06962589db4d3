//! Answers on an automaton as it is written, converting its condition only if that is needed.

use super::Source;
use crate::{Automaton, Error, Method, Options, Resource, Result, Shortcut, Verdict};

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
    /// it is written, and priorities would cost it more states than it has or than fit.
    pub fn determinise(&self, options: &Options) -> Result<Option<Automaton>> {
        let input = self.to_automaton(&options.limits);
        let may_grow = match &input {
            Ok(input) => !input.is_buchi(),
            Err(error) => matches!(error, Error::Limit(limit) if limit.resource != Resource::Time),
        };
        if may_grow && !self.merges_initial_states() {
            let outline = self.outline(&options.limits)?;
            let fits = |input: &Automaton| input.state_count() <= outline.states;
            if outline.deterministic && !input.as_ref().is_ok_and(fits) {
                return Ok(None);
            }
        }
        crate::determinise(&input?, options).map(Some)
    }
}
