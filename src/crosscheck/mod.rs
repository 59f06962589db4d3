//! Where the solver meets the reference: generators, claims, shrinking and witnesses.

pub(crate) mod bridge;
pub mod generate;
mod shrink;

pub use shrink::{shrink, shrink_tuple};
