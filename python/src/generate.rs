//! Random automata and named families.

use histdet::Resource;
use histdet::generate::{Class, Family, Seeded, Settings};
use pyo3::prelude::*;

use crate::automaton::Automaton;
use crate::errors::Outcome;
use crate::work::{self, Bounds};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Request {
    count: u64,
    seed: u64,
    class_: String,
    state_based: bool,
    kind: Option<String>,
    states: Option<(usize, usize)>,
    letters: Option<(usize, usize)>,
}

#[pyfunction]
pub fn random(py: Python<'_>, request: Request, bounds: Bounds) -> Outcome<Vec<Automaton>> {
    work::run(py, &bounds, move |caller| {
        let limits = caller.options().limits;
        let within = |resource, most: usize| {
            limits
                .check(resource, most as u64)
                .map_err(histdet::Error::from)
        };
        let class: Class = request.class_.parse()?;
        let mut settings = Settings::new(if request.state_based {
            class.state_based()
        } else {
            class
        });
        if let Some((least, most)) = request.states {
            within(Resource::States, most)?;
            settings = settings.with_states(least..=most)?;
        }
        if let Some((least, most)) = request.letters {
            within(Resource::Letters, most)?;
            settings = settings.with_letters(least..=most)?;
        }
        if let Some(kind) = &request.kind {
            settings = settings.only(kind.parse()?);
        }
        let one = |case| {
            limits.check_time().map_err(histdet::Error::from)?;
            Ok(settings
                .automaton(&mut Seeded::new(request.seed, case))
                .into())
        };
        (0..request.count).map(one).collect()
    })
}

#[pyfunction]
pub fn family(py: Python<'_>, name: &str, size: usize, bounds: Bounds) -> Outcome<Automaton> {
    let family: Family = name.parse()?;
    work::run(py, &bounds, move |caller| {
        Ok(family.member(size, &caller.options().limits)?.into())
    })
}
