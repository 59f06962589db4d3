//! Explanations and counterexamples as text, DOT and pages.

use std::sync::Arc;

use histdet::picture::{self, Explanation, Witness};
use pyo3::prelude::*;

use crate::automaton::Automaton;
use crate::errors::Outcome;
use crate::work::{self, Bounds};

#[pyclass(frozen, module = "histdet._core")]
pub struct Picture(Arc<Subject>);

enum Subject {
    Answer(Box<Explanation>),
    Counterexample(Box<Witness>),
}

impl From<Explanation> for Picture {
    fn from(explanation: Explanation) -> Self {
        Self(Subject::Answer(explanation.into()).into())
    }
}

impl From<Witness> for Picture {
    fn from(witness: Witness) -> Self {
        Self(Subject::Counterexample(witness.into()).into())
    }
}

#[pymethods]
impl Picture {
    fn text(&self) -> String {
        match &*self.0 {
            Subject::Answer(explanation) => explanation.to_string(),
            Subject::Counterexample(witness) => witness.to_string(),
        }
    }

    fn dot(&self) -> String {
        match &*self.0 {
            Subject::Answer(explanation) => explanation.to_dot(),
            Subject::Counterexample(witness) => witness.to_dot(),
        }
    }

    /// Those of a counterexample.
    fn automata(&self) -> Vec<Automaton> {
        match &*self.0 {
            Subject::Answer(_) => Vec::new(),
            Subject::Counterexample(witness) => {
                witness.automata().iter().cloned().map(Into::into).collect()
            }
        }
    }

    /// A page to play on for each strategy.
    fn pages(&self, py: Python<'_>) -> Outcome<Vec<String>> {
        let subject = self.0.clone();
        work::run(py, &Bounds::new(), move |_| {
            Ok(match &*subject {
                Subject::Answer(explanation) => vec![explanation.to_html()?],
                Subject::Counterexample(witness) => witness.to_pages()?,
            })
        })
    }
}

#[pyfunction]
pub fn to_svg(py: Python<'_>, dot: String) -> Outcome<String> {
    work::run(py, &Bounds::new(), move |_| {
        Ok(picture::to_svg(&dot, picture::LAYOUT_TIME)?)
    })
}
