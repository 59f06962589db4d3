//! Colours that stay apart under the common kinds of colour blindness.

pub(super) const EVE: &str = "#0066b3";
pub(super) const ADAM: &str = "#c43e00";
pub(super) const GREY: &str = "#777777";
/// Accepting transitions.
pub(super) const MARKED: &str = "#1f78b4";
pub(super) const FAINT: &str = "#aaaaaa";
/// The transitions by which Eve goes wrong.
pub(super) const WRONG: &str = "#a0148c";
pub(super) const PROMOTED: &str = "#008a5c";
/// Fills: a state to look at, and the end of a play.
pub(super) const SPOT: &str = "#fff3b0";
pub(super) const END: &str = "#eeeeee";
