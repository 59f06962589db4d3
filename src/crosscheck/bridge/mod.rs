//! Carries automata, words and errors between the solver's types and the reference's.

mod games;

pub(crate) use games::{player, player_to_reference, verify};

use std::sync::Arc;

use histdet_reference as reference;
use reference::{Budget, language};

use crate::{
    Alphabet, Automaton, Builder, Error, Lasso, Letter, LimitError, Limits, Priority, Resource,
    Result, State, Transition,
};

/// An edge of the reference takes about as much memory as this many of the solver's, and counts
/// as that many against [`Limits::game_size`].
pub(crate) const EDGE_WEIGHT: u64 = 20;

/// What the reference may spend on each step.
pub(crate) fn budget(limits: &Limits) -> Budget {
    let budget = Budget::new(usize::try_from(limits.game_size / EDGE_WEIGHT).unwrap_or(usize::MAX));
    limits
        .clock()
        .map_or(budget, |(start, allowed)| budget.with_clock(start, allowed))
}

impl From<reference::Error> for Error {
    fn from(error: reference::Error) -> Self {
        let weigh = |edges: usize| (edges as u64).saturating_mul(EDGE_WEIGHT);
        match error {
            reference::Error::Limit { size, limit, .. } => {
                LimitError::new(Resource::GameSize, weigh(size), weigh(limit)).into()
            }
            reference::Error::Timeout { elapsed, allowed } => {
                LimitError::timeout(elapsed, allowed).into()
            }
            other => Self::Invalid(other.to_string()),
        }
    }
}

/// The same automaton, number for number. Fails if it is too large for the reference to hold.
pub(crate) fn to_reference(a: &Automaton) -> Result<reference::Automaton> {
    let transitions = a.transitions().iter().copied().map(transition_to_reference);
    let (states, letters) = (a.state_count(), a.alphabet().size());
    Ok(reference::Automaton::new(
        states,
        letters,
        a.initial().index(),
        transitions,
    )?)
}

/// The same automaton over `alphabet`, which has as many letters.
pub(crate) fn from_reference(a: &reference::Automaton, alphabet: &Arc<Alphabet>) -> Automaton {
    let mut builder = Builder::new(alphabet.clone(), a.states());
    builder.extend(a.transitions().iter().copied().map(transition));
    builder.finish(state(a.initial()))
}

/// The same word, at its shortest.
pub(crate) fn lasso(word: &reference::Lasso) -> Result<Lasso> {
    let letters = |part: &[usize]| part.iter().map(|&letter| Letter(letter as u32)).collect();
    Lasso::new(letters(&word.prefix), letters(&word.cycle)).map(Lasso::shortened)
}

/// Whether `a` accepts `word`, by the reference.
pub(crate) fn accepts(a: &Automaton, word: &Lasso) -> Result<bool> {
    let letters = |part: &[Letter]| part.iter().map(|letter| letter.index()).collect();
    let word = reference::Lasso {
        prefix: letters(word.prefix()),
        cycle: letters(word.cycle()),
    };
    Ok(language::accepts(&to_reference(a)?, &word)?)
}

fn state(state: reference::State) -> State {
    State(state as u32)
}

pub(crate) fn transition(t: reference::Transition) -> Transition {
    Transition {
        from: state(t.from),
        letter: Letter(t.letter as u32),
        to: state(t.to),
        priority: t.priority as Priority,
    }
}

fn transition_to_reference(t: Transition) -> reference::Transition {
    let priority = t.priority as usize;
    (t.from.index(), t.letter.index(), priority, t.to.index()).into()
}
