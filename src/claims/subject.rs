//! An automaton under test, and what has been found out about it.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeSet;

use histdet_reference::construction::{self, UniversalReduction};
use histdet_reference::{self as reference, Budget, Game, Player, State};

use super::Atom;
use super::rounds::Reduction;
use crate::crosscheck::bridge;
use crate::picture::Picture;
use crate::{Automaton, Options, Result};

/// The automaton that a claim is asked about. It remembers answers, so claims share the work.
#[derive(Debug)]
pub struct Subject<'a> {
    automaton: &'a Automaton,
    options: &'a Options,
    plain: Memo<reference::Automaton>,
    atoms: RefCell<Vec<(Atom, Result<bool>)>>,
    universal: Memo<Option<UniversalReduction>>,
    reduction: Memo<Reduction>,
    pub(super) relations: Relations,
}

pub(super) type Pairs = BTreeSet<(State, State)>;

/// The relations of a subject, and its history-deterministic states.
#[derive(Debug, Default)]
pub(super) struct Relations {
    pub pairs: [Memo<Pairs>; 4],
    pub hd_states: Memo<Vec<State>>,
}

/// A result that is computed at most once, a reached limit included.
#[derive(Debug)]
pub(super) struct Memo<T>(OnceCell<Result<T>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(OnceCell::new())
    }
}

impl<T> Memo<T> {
    pub fn get(&self, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
        self.0.get_or_init(compute).as_ref().map_err(Clone::clone)
    }
}

impl<'a> Subject<'a> {
    pub(crate) fn new(automaton: &'a Automaton, options: &'a Options) -> Self {
        Self {
            automaton,
            options,
            plain: Memo::default(),
            atoms: RefCell::default(),
            universal: Memo::default(),
            reduction: Memo::default(),
            relations: Relations::default(),
        }
    }

    /// The automaton.
    pub fn automaton(&self) -> &'a Automaton {
        self.automaton
    }

    /// The limits to keep to, and the settings for the solver.
    pub fn options(&self) -> &'a Options {
        self.options
    }

    /// Whether the automaton has the property `atom`.
    pub fn is(&self, atom: Atom) -> Result<bool> {
        if let Some((_, value)) = self.atoms.borrow().iter().find(|known| known.0 == atom) {
            return value.clone();
        }
        let value = atom.evaluate(self);
        self.atoms.borrow_mut().push((atom, value.clone()));
        value
    }

    pub(super) fn known_atoms(&self) -> Vec<Atom> {
        self.atoms.borrow().iter().map(|known| known.0).collect()
    }

    /// The automaton in the reference's types.
    pub(super) fn plain(&self) -> Result<&reference::Automaton> {
        self.plain.get(|| bridge::to_reference(self.automaton))
    }

    pub(super) fn budget(&self) -> Budget {
        bridge::budget(&self.options.limits)
    }

    pub(super) fn eve_wins(&self, game: Game<'_>) -> Result<bool> {
        self.options.limits.check_time()?;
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
        self.reduction.get(|| Reduction::of(self))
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
