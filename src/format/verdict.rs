//! Decides an automaton as it is written, converting its condition only if that is needed.

use super::Source;
use crate::{Method, Options, Result, Shortcut, Verdict};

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
}
