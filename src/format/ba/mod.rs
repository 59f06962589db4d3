//! RABIT's `.ba` format: initial states, lines `letter,source->target`, then accepting states.

mod read;
mod write;

pub(super) use read::parse;
pub(crate) use write::letter_names;
pub use write::to_ba;
