//! An automaton that was read or built.

use std::sync::Arc;

use histdet::format::{self, ReadError, Source};
use histdet::{Alphabet, Builder, Letter, Limits, Resource, State};
use pyo3::prelude::*;

use crate::errors::{Outcome, Raise};
use crate::work::{self, Bounds};

/// A transition as source, letter, priority and target.
type Row = (u32, u32, u32, u32);

#[pyclass(frozen, from_py_object, module = "histdet._core")]
#[derive(Clone)]
pub struct Automaton(Origin);

#[derive(Clone)]
enum Origin {
    /// It stays as written, since its conversion may be costly and is not always needed.
    Read(Arc<Source>),
    Built(Arc<histdet::Automaton>),
}

impl From<histdet::Automaton> for Automaton {
    fn from(automaton: histdet::Automaton) -> Self {
        Self(Origin::Built(automaton.into()))
    }
}

impl Automaton {
    pub fn as_read(&self) -> Option<&Source> {
        match &self.0 {
            Origin::Read(source) => Some(source),
            Origin::Built(_) => None,
        }
    }

    /// What its text reads as.
    pub fn source(&self, limits: &Limits) -> Outcome<Arc<Source>> {
        match &self.0 {
            Origin::Read(source) => Ok(source.clone()),
            Origin::Built(automaton) => {
                let source = format::read(format::to_hoa(automaton).as_bytes(), limits).next();
                let source = source.ok_or_else(|| Raise::internal("HOA output is blank"))?;
                Ok(source
                    .map_err(|error| unreadable(error, "<output>"))?
                    .into())
            }
        }
    }

    /// With the fewest priorities, as the commands take it.
    pub fn converted(&self, limits: &Limits) -> Outcome<Arc<histdet::Automaton>> {
        match &self.0 {
            Origin::Read(source) => Ok(source.to_automaton(limits)?.into()),
            Origin::Built(automaton) => Ok(automaton.clone()),
        }
    }

    /// With its own marks as priorities, where they can be.
    pub fn marked(&self, limits: &Limits) -> histdet::Result<histdet::Automaton> {
        match &self.0 {
            Origin::Read(source) => Source::clone(source).keeping_marks().to_automaton(limits),
            Origin::Built(automaton) => Ok(histdet::Automaton::clone(automaton)),
        }
    }

    /// This one and `other` over one alphabet, after `prepare` has had each text.
    pub fn beside(
        &self,
        other: &Self,
        prepare: fn(Source) -> Source,
        limits: &Limits,
    ) -> Outcome<[histdet::Automaton; 2]> {
        if let (Origin::Built(first), Origin::Built(second)) = (&self.0, &other.0)
            && first.alphabet() == second.alphabet()
        {
            return Ok([first, second].map(|automaton| histdet::Automaton::clone(automaton)));
        }
        let source = |automaton: &Self| {
            Outcome::Ok(prepare(Arc::unwrap_or_clone(automaton.source(limits)?)))
        };
        Ok(format::align(&source(self)?, &source(other)?, limits)?.into())
    }
}

#[pymethods]
impl Automaton {
    fn name(&self) -> Option<&str> {
        match &self.0 {
            Origin::Read(source) => source.name(),
            Origin::Built(automaton) => automaton.name(),
        }
    }

    /// The same automaton with explicit letters and priorities.
    fn explicit(&self, py: Python<'_>) -> Outcome<Self> {
        if self.as_read().is_none() {
            return Ok(self.clone());
        }
        let this = self.clone();
        work::run(py, &Bounds::new(), move |caller| {
            Ok(this.marked(&caller.sizes)?.into())
        })
    }

    /// The states, the initial one, and whether it is deterministic and Büchi.
    fn shape(&self) -> Outcome<(usize, u32, bool, bool)> {
        let a = self.converted(&Limits::default())?;
        Ok((
            a.state_count(),
            a.initial().0,
            a.is_deterministic(),
            a.is_buchi(),
        ))
    }

    /// The propositions, and each letter in Spot's syntax.
    fn alphabet(&self) -> Outcome<(Vec<String>, Vec<String>)> {
        let alphabet = self.converted(&Limits::default())?.alphabet().clone();
        let letters = alphabet.letters().map(|a| alphabet.describe(a)).collect();
        Ok((alphabet.propositions().into_owned(), letters))
    }

    fn transitions(&self) -> Outcome<Vec<Row>> {
        let row = |t: &histdet::Transition| (t.from.0, t.letter.0, t.priority, t.to.0);
        Ok(self
            .converted(&Limits::default())?
            .transitions()
            .iter()
            .map(row)
            .collect())
    }

    /// Its text in `form`: `hoa`, `state-based`, `ba` or `dot`.
    fn write(&self, py: Python<'_>, form: String) -> Outcome<String> {
        let this = self.clone();
        work::run(py, &Bounds::new(), move |caller| {
            let limits = &caller.sizes;
            Ok(match (form.as_str(), this.as_read()) {
                ("hoa", Some(source)) if !source.is_ba() => format!("{}\n", source.text()),
                ("dot", Some(source)) => source.to_dot(),
                ("hoa", _) => format::to_hoa(&*this.converted(limits)?),
                ("dot", _) => format::to_dot(&*this.converted(limits)?),
                ("ba", _) => format::to_ba(&*this.converted(limits)?, limits)?,
                _ => format::to_state_based_hoa(&*this.converted(limits)?, limits)?,
            })
        })
    }
}

fn unreadable(error: ReadError, file: &str) -> Raise {
    match error.limit() {
        Some(limit) => Raise::limit(format!("{file}:{error}"), limit),
        None => Raise::parse(error.message, file, error.line, error.column),
    }
}

/// The automata of a text, each with its line and column, and the reader's warnings.
#[pyfunction]
pub fn read(
    py: Python<'_>,
    data: Vec<u8>,
    file: String,
    bounds: Bounds,
) -> Outcome<(Vec<Placed>, Vec<String>)> {
    work::run(py, &bounds, move |caller| {
        let (mut automata, mut warnings) = (Vec::new(), Vec::new());
        for source in format::read(&data, &caller.options().limits) {
            let source = source.map_err(|error| unreadable(error, &file))?;
            warnings.extend(
                source
                    .warnings()
                    .iter()
                    .map(|warning| format!("{file}:{warning}")),
            );
            automata.push((source.place(), Automaton(Origin::Read(source.into()))));
        }
        Ok((automata, warnings))
    })
}

type Placed = ((usize, usize), Automaton);

#[derive(FromPyObject)]
pub enum Letters {
    Numbered(usize),
    Named(Vec<String>),
}

#[pyfunction]
pub fn build(
    states: usize,
    letters: Letters,
    initial: u32,
    transitions: Vec<Row>,
    name: Option<String>,
) -> Outcome<Automaton> {
    let alphabet = match letters {
        Letters::Numbered(count) => Alphabet::numbered(count),
        Letters::Named(names) => Alphabet::from_names(names)?,
    };
    for (resource, size) in [
        (Resource::States, states),
        (Resource::Letters, alphabet.size()),
    ] {
        Limits::default()
            .check(resource, size as u64)
            .map_err(histdet::Error::from)?;
    }
    let mut builder = Builder::new(alphabet, states);
    for (from, letter, priority, to) in transitions {
        builder.add(State(from), Letter(letter), priority, State(to));
    }
    Ok(builder.build(State(initial))?.with_name(name).into())
}
