//! Searches for counterexamples to claims, which may call Python functions.

use std::collections::BTreeMap;
use std::sync::Arc;

use histdet::claims::campaign::{self, Counterexample, Plan};
use histdet::claims::{self, Claim, Definitions, Fault, Outcome as Finding};
use histdet::format::Source;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::automaton::Automaton;
use crate::errors::{Outcome, Raise};
use crate::pictures::Picture;
use crate::work::{self, Bounds, Caller, seconds};

#[derive(FromPyObject)]
enum Statement {
    /// An expression, or a name from the catalogue.
    Text(String),
    /// A name, a function, and whether that takes two automata.
    Function(String, Py<PyAny>, bool),
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Request {
    claim: Statement,
    predicates: BTreeMap<String, Py<PyAny>>,
    constructions: BTreeMap<String, Py<PyAny>>,
    class_: Option<String>,
    class_b: Option<String>,
    state_based: bool,
    engine: String,
    smallest: f64,
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Scope {
    count: Option<u64>,
    seconds: Option<f64>,
    seed: u64,
    exhaustive: bool,
    kind: Option<String>,
    min_states: Option<usize>,
    states: Option<usize>,
    letters: Option<usize>,
}

/// `function` as a closure for any thread.
fn callable<T>(
    function: Py<PyAny>,
    caller: &Caller,
) -> impl Fn(&[&histdet::Automaton]) -> Result<T, Fault> + use<T>
where
    T: for<'py> FromPyObjectOwned<'py> + Send + 'static,
{
    let (function, caller) = (Arc::new(function), caller.clone());
    move |automata| {
        let function = function.clone();
        let arguments: Vec<Automaton> = automata.iter().map(|&a| a.clone().into()).collect();
        caller.ask(move |py| {
            function
                .call1(py, PyTuple::new(py, arguments)?)?
                .extract(py)
                .map_err(Into::into)
        })
    }
}

impl Request {
    fn prepare(self, caller: &Caller) -> Outcome<(Claim, Plan)> {
        let mut plan = Plan::default();
        plan.class = self.class_.map(|name| name.parse()).transpose()?;
        plan.class_b = self.class_b.map(|name| name.parse()).transpose()?;
        plan.state_based = self.state_based;
        plan.engine = self.engine.parse()?;
        plan.smallest = seconds(self.smallest)?;
        (plan.options, plan.timeout) = (caller.sizes.clone().into(), caller.timeout);

        let mut definitions = Definitions::default();
        for (name, function) in self.predicates {
            let decide = callable::<bool>(function, caller);
            definitions.predicate(&name, move |a, _| decide(&[a]))?;
        }
        for (name, function) in self.constructions {
            let build = callable::<Automaton>(function, caller);
            definitions.construction(&name, move |a, options| {
                Ok(build(&[a])?.marked(&options.limits)?)
            })?;
        }
        let claim = match self.claim {
            Statement::Text(text) => match claims::catalogue()
                .iter()
                .find(|known| known.name() == text)
            {
                Some(known) => known.clone(),
                None => Claim::parse(&text, &definitions)
                    .map_err(|error| Raise::parse(error.show(&text), "<claim>", 1, error.column))?,
            },
            Statement::Function(name, function, on_pairs) => {
                let judge = callable::<Option<bool>>(function, caller);
                let claim = Claim::try_new(name, move |subject| {
                    let second = on_pairs.then(|| subject.second());
                    let automata: Vec<_> =
                        [subject.automaton()].into_iter().chain(second).collect();
                    let finding = |holds| Finding::require(holds, "the function returns false");
                    Ok(judge(&automata)?.map_or(Finding::Vacuous, finding))
                });
                if on_pairs { claim.on_pairs() } else { claim }
            }
        };
        Ok((claim, plan))
    }
}

/// A result as JSON, and the picture of its counterexample.
type Stored = (String, Option<Picture>);

fn stored(result: &impl serde::Serialize, found: Option<&Counterexample>) -> Outcome<Stored> {
    let json =
        serde_json::to_string(result).map_err(|_| Raise::internal("a report is not JSON"))?;
    Ok((
        json,
        found
            .and_then(|found| found.witness.clone())
            .map(Picture::from),
    ))
}

#[pyfunction]
pub fn search(py: Python<'_>, request: Request, scope: Scope, bounds: Bounds) -> Outcome<Stored> {
    work::run(py, &bounds, move |caller| {
        let (claim, mut plan) = request.prepare(caller)?;
        plan.duration = scope.seconds.map(seconds).transpose()?;
        plan.count = scope
            .count
            .or(plan.count.filter(|_| plan.duration.is_none()));
        plan.kind = scope.kind.map(|name| name.parse()).transpose()?;
        (plan.seed, plan.exhaustive) = (scope.seed, scope.exhaustive);
        (plan.min_states, plan.states, plan.letters) =
            (scope.min_states, scope.states, scope.letters);
        // A shared pool would not survive `fork`, nor a search that a Python function starts.
        let pool = rayon::ThreadPoolBuilder::new()
            .build()
            .map_err(Raise::argument)?;
        let report = pool
            .install(|| campaign::run_watched(&[claim], &plan, &caller.stop, |_| {}))?
            .remove(0);
        stored(&report, report.counterexample.as_ref())
    })
}

#[pyfunction]
pub fn evaluate(
    py: Python<'_>,
    request: Request,
    automata: Vec<Automaton>,
    bounds: Bounds,
) -> Outcome<Stored> {
    work::run(py, &bounds, move |caller| {
        let ((claim, plan), limits) = (request.prepare(caller)?, &caller.options().limits);
        let automata = match &automata[..] {
            [a, b] => a.beside(b, Source::keeping_marks, limits)?.into(),
            all => all
                .iter()
                .map(|a| a.marked(limits))
                .collect::<Result<Vec<_>, _>>()?,
        };
        let evaluation = campaign::on(&claim, &automata, &plan, &caller.stop)?;
        stored(&evaluation, evaluation.counterexample.as_ref())
    })
}

/// The name and the statement of each entry.
#[pyfunction]
pub fn catalogue() -> Vec<(&'static str, &'static str)> {
    claims::catalogue()
        .iter()
        .map(|claim| (claim.name(), claim.statement()))
        .collect()
}

#[pyfunction]
pub fn glossary() -> String {
    claims::glossary()
}
