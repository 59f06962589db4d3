//! The reference through its public interface, in one binary so that it is linked once.

mod boolean;
mod constructions;
mod examples;
mod games;
mod languages;
mod minimal;
mod parity;
mod properties;
mod verifier;
