//! What the methods share: the question, and the taking of turns.

use super::Inclusion;
use super::kind::Kind;
use super::meter::Meter;
use super::order::Order;
use crate::automaton::Cycles;
use crate::{Automaton, Error, Lasso, Letter, Options, Result, State};

/// Is the language of `left` within that of `right`? No transition leads to an empty language.
#[derive(Clone, Copy)]
pub(super) struct Question<'a> {
    pub left: &'a Automaton,
    pub right: &'a Automaton,
    /// The kind of `right`.
    pub kind: Kind,
    pub order: &'a Order,
    pub options: &'a Options,
}

impl Question<'_> {
    /// `prefix`, then a word that the left automaton accepts from `state`.
    pub fn completed(&self, mut prefix: Vec<Letter>, state: State) -> Result<Lasso> {
        let rest = self.left.accepting_lasso(state.0);
        let rest = rest.ok_or(Error::Internal("a useful state accepts no word"))?;
        prefix.extend(rest.prefix());
        Lasso::new(prefix, rest.cycle().to_vec())
    }

    /// Whether `word` is a counterexample.
    pub fn is_refuted_by(&self, word: &Lasso) -> Result<bool> {
        let limits = &self.options.limits;
        Ok(!self.right.accepts_within(word, limits)? && self.left.accepts_within(word, limits)?)
    }
}

/// A method at work on one question.
pub(super) trait Rival {
    /// Goes on until the turn is over, and then returns `None`; or gives its last word.
    fn turn(&mut self, question: Question, meter: &mut Meter) -> Result<Option<Inclusion>>;
}
