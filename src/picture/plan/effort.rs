//! Bounds on the work that only makes an explanation shorter.

use crate::{Error, Options, Resource, Result};

/// `options` for an attempt that may build `size` edges or states.
pub(crate) fn within(options: &Options, size: u64) -> Options {
    let mut brief = options.clone();
    brief.limits.game_size = brief.limits.game_size.min(size);
    brief.limits.states = brief.limits.states.min(size);
    brief
}

/// The result of an attempt, or `None` if it grew too large. The user's clock still counts.
pub(crate) fn attempt<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::Limit(limit)) if limit.resource != Resource::Time => Ok(None),
        result => result.map(Some),
    }
}
