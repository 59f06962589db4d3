//! Where the solver meets the reference: the checks of the fuzz [`targets`].
//!
//! The other names here are second paths to [`claims`], [`generate`](crate::generate) and
//! [`picture`](crate::picture).

pub(crate) mod bridge;
pub mod targets;

pub use crate::claims;
pub use crate::claims::campaign;
pub use crate::generate::{shrink, shrink_tuple};
pub use crate::picture::{Witness, WitnessFiles};

/// A second path to [`generate`](crate::generate), and to its [`Census`](claims::Census).
pub mod generate {
    pub use crate::claims::Census;
    pub use crate::generate::*;
}
