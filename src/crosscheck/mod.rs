//! Where the solver meets the reference: generators, claims, shrinking and witnesses.

pub(crate) mod bridge;
pub mod campaign;
pub mod claims;
pub mod generate;
mod shrink;
pub mod targets;
mod witness;

pub use shrink::{shrink, shrink_tuple};
pub use witness::{Witness, WitnessFiles};
