//! Predicates and constructions of the user's own, which a claim calls by name.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::outcome::Fault;
use super::program::Program;
use super::vocabulary::{KEYWORDS, Word, is_name};
use crate::{Automaton, Error, Options, Result};

pub(super) type Closure<T> = Arc<dyn Fn(&Automaton, &Options) -> Result<T, Fault> + Send + Sync>;

#[derive(Clone)]
pub(super) enum Function {
    Predicate(Closure<bool>),
    Construction(Closure<Automaton>),
}

/// Names that [`Claim::parse`](super::Claim::parse) adds to the language.
///
/// Each function gets the reachable part of its argument, from several threads at once. A claim
/// that names one call twice makes it once.
///
/// ```
/// use histdet::claims::{Claim, Definitions, campaign};
/// use histdet::{Player, game::Game};
///
/// let mut definitions = Definitions::default();
/// definitions.predicate("mine", |automaton, options| {
///     Ok(Game::Token(automaton, 1).winner(options)? == Player::Eve)
/// })?;
/// let claim = Claim::parse("mine <=> hd", &definitions)?;
/// let report = campaign::run(&[claim], &Default::default())?.remove(0);
/// assert_eq!(report.counterexample.map(|found| found.states), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
pub struct Definitions {
    functions: BTreeMap<String, Function>,
    /// The commands of those that are programs.
    pub(super) commands: BTreeMap<String, String>,
}

impl Definitions {
    /// Adds the property `name(T)`. Fails if the name is taken, or is no name.
    pub fn predicate(
        &mut self,
        name: &str,
        decide: impl Fn(&Automaton, &Options) -> Result<bool, Fault> + Send + Sync + 'static,
    ) -> Result<()> {
        self.add(name, Function::Predicate(Arc::new(decide)))
    }

    /// Adds the term `name(T)`. Its result may have another alphabet than `T`: letters are matched
    /// by their propositions. Fails if the name is taken, or is no name.
    pub fn construction(
        &mut self,
        name: &str,
        build: impl Fn(&Automaton, &Options) -> Result<Automaton, Fault> + Send + Sync + 'static,
    ) -> Result<()> {
        self.add(name, Function::Construction(Arc::new(build)))
    }

    /// Adds a property that [`Program::decide`] decides.
    pub fn predicate_program(&mut self, name: &str, program: Program) -> Result<()> {
        let command = program.command().to_owned();
        self.predicate(name, move |a, options| program.decide(a, &options.limits))?;
        self.commands.insert(name.into(), command);
        Ok(())
    }

    /// Adds a term that [`Program::construct`] builds.
    pub fn construction_program(&mut self, name: &str, program: Program) -> Result<()> {
        let command = program.command().to_owned();
        self.construction(name, move |a, options| {
            program.construct(a, &options.limits)
        })?;
        self.commands.insert(name.into(), command);
        Ok(())
    }

    fn add(&mut self, name: &str, function: Function) -> Result<()> {
        let problem = if !is_name(name) {
            "is no name: use letters, digits and _"
        } else if KEYWORDS.contains(&name) || Word::named(name).is_some() {
            "is a word of the language already"
        } else if self.functions.contains_key(name) {
            "is defined twice"
        } else {
            self.functions.insert(name.into(), function);
            return Ok(());
        };
        Err(Error::Invalid(format!("{name:?} {problem}")))
    }

    pub(super) fn get(&self, name: &str) -> Option<&Function> {
        self.functions.get(name)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.functions.keys().map(String::as_str)
    }
}

impl fmt::Debug for Definitions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.names()).finish()
    }
}
