//! Parity automata over explicit letters, as the paper defines them.

pub(crate) mod alphabet;
mod builder;
mod constructions;
mod cycles;
mod diagram;
mod lasso;
mod marks;
mod product;
mod quotient;
mod safra;
mod trim;

pub use alphabet::Alphabet;
pub use builder::Builder;
pub(crate) use cycles::Cycles;
pub use lasso::Lasso;
pub(crate) use product::{Difference, SINK};
pub(crate) use quotient::Partition;
pub(crate) use safra::Tree;

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The number, for indexing.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

id!(
    /// A state, numbered from 0.
    State
);
id!(
    /// A letter of an [`Alphabet`], numbered from 0.
    Letter
);

/// A run accepts when the highest priority that it sees infinitely often is even.
pub type Priority = u32;

/// A transition. Transitions are ordered by source, then letter, then target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// The source.
    pub from: State,
    /// The letter read.
    pub letter: Letter,
    /// The target.
    pub to: State,
    /// The priority.
    pub priority: Priority,
}

impl Transition {
    /// The priority of a Büchi automaton's rejecting transitions.
    pub const REJECTING: Priority = 1;
    /// The priority of a Büchi automaton's accepting transitions.
    pub const ACCEPTING: Priority = 2;

    /// Whether the priority is even: in a Büchi automaton, whether the transition is accepting.
    #[inline]
    pub fn is_accepting(&self) -> bool {
        self.priority.is_multiple_of(2)
    }
}

/// A nondeterministic parity automaton with priorities on its transitions.
///
/// It has one initial state, and need not be complete: a run with no transition to take falls
/// into a rejecting sink. A Büchi automaton is one with the priorities 1 and 2 only.
///
/// ```
/// use histdet::{Alphabet, Builder, Letter, State, Transition};
///
/// // Eventually always the letter 0.
/// let mut builder = Builder::new(Alphabet::numbered(2), 2);
/// builder.add(State(0), Letter(0), Transition::REJECTING, State(0));
/// builder.add(State(0), Letter(1), Transition::REJECTING, State(0));
/// builder.add(State(0), Letter(0), Transition::REJECTING, State(1));
/// builder.add(State(1), Letter(0), Transition::ACCEPTING, State(1));
/// let automaton = builder.build(State(0))?;
/// assert!(automaton.is_buchi() && !automaton.is_deterministic());
/// # Ok::<(), histdet::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    alphabet: Arc<Alphabet>,
    initial: State,
    /// Sorted and distinct.
    transitions: Vec<Transition>,
    /// Where each state's transitions start, and where the last state's end.
    starts: Vec<u32>,
    name: Option<String>,
    state_names: Option<Arc<[Option<String>]>>,
}

impl Automaton {
    /// The alphabet, which automata derived from this one share.
    pub fn alphabet(&self) -> &Arc<Alphabet> {
        &self.alphabet
    }

    /// The initial state.
    pub fn initial(&self) -> State {
        self.initial
    }

    /// How many states there are; never none.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The states, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.state_count() as u32).map(State)
    }

    /// All transitions, sorted and distinct.
    #[inline]
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The transitions that leave `state`, sorted; none for a state that does not exist.
    #[inline]
    pub fn outgoing(&self, state: State) -> &[Transition] {
        &self.transitions[self.span(state)]
    }

    /// The transitions that leave `state` on `letter`.
    #[inline]
    pub fn successors(&self, state: State, letter: Letter) -> &[Transition] {
        &self.transitions[self.span_on(state, letter)]
    }

    /// Where [`Self::outgoing`] lies in [`Self::transitions`].
    #[inline]
    pub(crate) fn span(&self, state: State) -> Range<usize> {
        match self.starts.get(state.index()..state.index() + 2) {
            Some(&[start, end]) => start as usize..end as usize,
            _ => 0..0,
        }
    }

    /// Where [`Self::successors`] lies in [`Self::transitions`].
    #[inline]
    pub(crate) fn span_on(&self, state: State, letter: Letter) -> Range<usize> {
        let span = self.span(state);
        let outgoing = &self.transitions[span.clone()];
        let start = outgoing.partition_point(|t| t.letter < letter);
        let length = outgoing[start..].partition_point(|t| t.letter == letter);
        span.start + start..span.start + start + length
    }

    /// The name, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The name of `state`, or else its number.
    pub fn state_name(&self, state: State) -> Cow<'_, str> {
        match self.given_name(state) {
            Some(name) => name.into(),
            None => state.to_string().into(),
        }
    }

    pub(crate) fn given_name(&self, state: State) -> Option<&str> {
        self.state_names.as_ref()?.get(state.index())?.as_deref()
    }

    /// This automaton under another name.
    #[must_use]
    pub fn with_name(mut self, name: Option<String>) -> Self {
        self.name = name;
        self
    }

    /// This automaton started at `state`: the paper's `(A, q)`.
    pub fn with_initial(self, state: State) -> crate::Result<Self> {
        builder::check_state(state, self.state_count())?;
        Ok(self.started_at(state))
    }

    pub(crate) fn started_at(mut self, state: State) -> Self {
        self.initial = state;
        self
    }

    /// Whether every priority is 1 or 2.
    pub fn is_buchi(&self) -> bool {
        let buchi = Transition::REJECTING..=Transition::ACCEPTING;
        self.transitions.iter().all(|t| buchi.contains(&t.priority))
    }

    /// Whether no state has two transitions on one letter.
    pub fn is_deterministic(&self) -> bool {
        (self.transitions.windows(2)).all(|w| (w[0].from, w[0].letter) != (w[1].from, w[1].letter))
    }
}
