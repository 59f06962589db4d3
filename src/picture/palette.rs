//! Colours that stay apart under the common kinds of colour blindness.

pub(super) const EVE: &str = "#0066b3";
pub(super) const ADAM: &str = "#c43e00";
pub(super) const GREY: &str = "#777777";
