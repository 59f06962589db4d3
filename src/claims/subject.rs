//! The automata under test, and what has been found out about them.

use std::cell::OnceCell;
use std::sync::Arc;

use histdet_reference::construction::{self, UniversalReduction};
use histdet_reference::{self as reference, Budget, Game, Player};

use super::atom::Atom;
use super::engine::{Engine, Semantics};
use super::reduction::Reduction;
use super::value::{Question, Value};
use crate::crosscheck::bridge;
use crate::picture::Picture;
use crate::{Automaton, Options, Result};

/// The automaton that a claim is asked about. It remembers answers, so claims share the work.
#[derive(Debug)]
pub struct Subject<'a> {
    automaton: &'a Automaton,
    pub(super) semantics: Semantics<'a>,
    /// `A` and `B`, which is `A` again if there is no other.
    pub(super) roots: [Arc<Value>; 2],
    plain: Memo<reference::Automaton>,
    universal: Memo<Option<UniversalReduction>>,
    reduction: Memo<Reduction>,
}

/// A result that is computed at most once, a reached limit included.
#[derive(Debug)]
struct Memo<T>(OnceCell<Result<T>>);

impl<T> Memo<T> {
    fn new() -> Self {
        Self(OnceCell::new())
    }

    fn get(&self, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
        self.0.get_or_init(compute).as_ref().map_err(Clone::clone)
    }
}

impl<'a> Subject<'a> {
    pub(crate) fn new(automaton: &'a Automaton, options: &'a Options) -> Self {
        Self::of(std::slice::from_ref(automaton), Engine::Reference, options)
    }

    /// `automata` is `A`, and perhaps `B` over the same letters.
    pub(crate) fn of(automata: &'a [Automaton], engine: Engine, options: &'a Options) -> Self {
        let semantics = Semantics::new(engine, options);
        let first = semantics.value(automata[0].clone());
        let second = automata.get(1).map(|b| semantics.value(b.clone()));
        Self {
            automaton: &automata[0],
            roots: [first.clone(), second.unwrap_or(first)],
            semantics,
            plain: Memo::new(),
            universal: Memo::new(),
            reduction: Memo::new(),
        }
    }

    /// The automaton `A`.
    pub fn automaton(&self) -> &'a Automaton {
        self.automaton
    }

    /// The automaton `B` of a claim [about pairs](super::Claim::on_pairs), and else `A`.
    pub fn second(&self) -> &Automaton {
        &self.roots[1].whole
    }

    /// The limits to keep to, and the settings for the solver.
    pub fn options(&self) -> &'a Options {
        self.semantics.options
    }

    /// Whether the automaton has the property `atom`.
    pub fn is(&self, atom: Atom) -> Result<bool> {
        Ok(self.semantics.is(atom, &self.roots[0])?)
    }

    pub(crate) fn known_atoms(&self) -> Vec<Atom> {
        let asked = self.roots[0].answers.keys().into_iter();
        let atom = |question| match question {
            Question::Atom(atom) => Some(atom),
            _ => None,
        };
        asked.filter_map(atom).collect()
    }

    /// The automaton in the reference's types, number for number.
    pub(super) fn plain(&self) -> Result<&reference::Automaton> {
        self.plain.get(|| bridge::to_reference(self.automaton))
    }

    pub(super) fn budget(&self) -> Budget {
        self.semantics.budget()
    }

    pub(super) fn eve_wins(&self, game: Game<'_>) -> Result<bool> {
        self.options().limits.check_time()?;
        Ok(game.winner(self.budget())? == Player::Eve)
    }

    pub(super) fn simulates(
        &self,
        eve: &reference::Automaton,
        adam: &reference::Automaton,
    ) -> Result<bool> {
        self.eve_wins(Game::Simulation { eve, adam })
    }

    /// `None` if the automaton is history-deterministic.
    pub(super) fn universal_reduction(&self) -> Result<Option<&UniversalReduction>> {
        if self.is(Atom::Hd)? {
            return Ok(None);
        }
        let reduce = || {
            Ok(construction::universal_reduction(
                self.plain()?,
                self.budget(),
            )?)
        };
        Ok(self.universal.get(reduce)?.as_ref())
    }

    /// The rank reduction of a history-deterministic Büchi automaton.
    pub(super) fn reduction(&self) -> Result<&Reduction> {
        (self.reduction).get(|| Reduction::of(self.plain()?, self.budget()))
    }

    /// How many of its rounds change something.
    pub(crate) fn rounds(&self) -> Result<usize> {
        Ok(self.reduction()?.changes.len())
    }

    /// Adds to `picture` an automaton over the same letters.
    pub(super) fn draw(&self, caption: &str, other: &reference::Automaton, picture: &mut Picture) {
        picture.automaton(
            caption,
            &bridge::from_reference(other, self.automaton.alphabet()),
        );
    }
}
