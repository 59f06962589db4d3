//! `histdet._core`: carries calls from the Python package to the library, and nothing more.

mod automaton;
mod certificates;
mod claims;
mod errors;
mod generate;
mod pictures;
mod questions;
mod work;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::automaton::{Automaton, build, read};
    #[pymodule_export]
    use crate::certificates::{certify, verify};
    #[pymodule_export]
    use crate::claims::{catalogue, evaluate, glossary, search};
    #[pymodule_export]
    use crate::generate::{family, random};
    #[pymodule_export]
    use crate::pictures::{Picture, to_svg};
    #[pymodule_export]
    use crate::questions::{
        check, compare, determinise, explain, least_deterministic, minimise, winner,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
