//! Certificates. They speak of an automaton's text, so that the commands accept them too.

use histdet::Limits;
use histdet::certificate::{self, Certificate};
use pyo3::prelude::*;

use crate::automaton::Automaton;
use crate::errors::{Outcome, Raise};
use crate::work::{self, Bounds};

/// An output, and whether it is claimed to be deterministic.
type Output<A = Automaton> = Option<(A, bool)>;

fn subjects(
    input: &Automaton,
    output: Output,
    limits: &Limits,
) -> Outcome<(histdet::Automaton, Output<histdet::Automaton>)> {
    let source = input.source(limits)?;
    let read = |(output, is_deterministic): (Automaton, bool)| {
        Outcome::Ok((
            certificate::read_output(&source, &*output.source(limits)?, limits)?,
            is_deterministic,
        ))
    };
    Ok((source.to_automaton(limits)?, output.map(read).transpose()?))
}

#[pyfunction]
pub fn certify(
    py: Python<'_>,
    input: Automaton,
    output: Output,
    bounds: Bounds,
) -> Outcome<String> {
    work::run(py, &bounds, move |caller| {
        let options = caller.options();
        let certificate = match &subjects(&input, output, &options.limits)? {
            (input, None) => certificate::certify(input, &options),
            (input, Some((output, true))) => {
                certificate::certify_determinisation(input, output, &options)
            }
            (input, Some((output, false))) => {
                certificate::certify_minimisation(input, output, &options)
            }
        };
        Ok(certificate?.to_string())
    })
}

/// Whether the automaton is history-deterministic, and the claim in words.
#[pyfunction]
pub fn verify(
    py: Python<'_>,
    input: Automaton,
    text: Vec<u8>,
    file: String,
    output: Output,
    bounds: Bounds,
) -> Outcome<(bool, String)> {
    work::run(py, &bounds, move |caller| {
        let limits = &caller.options().limits;
        let evidence = &Certificate::parse(&text)
            .map_err(|error| Raise::parse(error.message, &file, error.line, error.column))?;
        let claim = match &subjects(&input, output, limits)? {
            (input, None) => certificate::verify(input, evidence, limits),
            (input, Some((output, true))) => {
                certificate::verify_determinisation(input, output, evidence, limits)
            }
            (input, Some((output, false))) => {
                certificate::verify_minimisation(input, output, evidence, limits)
            }
        }?;
        Ok((claim.is_hd(), claim.to_string()))
    })
}
