//! The reference through its public interface, in one binary so that it is linked once.

mod constructions;
mod examples;
mod games;
mod languages;
mod parity;
mod verifier;
