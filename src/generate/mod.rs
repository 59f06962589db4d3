//! Automata to test with: random ones that reach the hard cases, and scalable families.
//!
//! Uniformly random automata almost never need memory, so a test fed with them alone would pass
//! a determinisation that only prunes. [`Settings`] mixes them with other [`Kind`]s. Every
//! decision is drawn from one source of [`Choices`], which a seed, `arbitrary` or `quickcheck`
//! supplies. No generator calls the solver, so a fault there cannot hide its own trigger.
//!
//! ```
//! use histdet::generate::{Class, Kind, Seeded, Settings};
//!
//! let settings = Settings::new(Class::BUCHI).with_states(2..=5)?.only(Kind::Universal);
//! let automaton = settings.automaton(&mut Seeded::new(7, 0));
//! assert!(automaton.is_buchi() && automaton.state_count() <= 5);
//! assert_eq!(automaton, settings.automaton(&mut Seeded::new(7, 0)));
//! # Ok::<(), histdet::Error>(())
//! ```

mod choices;
mod class;
mod conform;
mod draft;
mod edit;
pub(crate) mod enumeration;
mod family;
mod kind;
mod maker;
mod samples;
mod seeds;
pub(crate) mod shrink;
pub(crate) mod universe;

pub use choices::{Choices, Seeded};
pub use class::Class;
pub(crate) use class::has_priorities_on_states;
pub use family::Family;
pub use kind::Kind;
pub use samples::Buchi;
pub use shrink::{shrink, shrink_tuple};

use std::ops::RangeInclusive;

use crate::{Automaton, Error, Result};
use draft::Draft;

/// The most pairs of a state and a letter that a random automaton may have.
const MAX_SLOTS: usize = 4_000_000;

/// The class, sizes and mix of kinds of random automata.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    class: Class,
    states: RangeInclusive<usize>,
    letters: RangeInclusive<usize>,
    /// In the order of [`Kind::ALL`]; never all zero.
    weights: Vec<u16>,
}

impl Default for Settings {
    fn default() -> Self {
        Self::new(Class::BUCHI)
    }
}

impl Settings {
    /// The default mix on `class`, with up to 4 letters. Büchi automata have up to 10 states,
    /// and others, which cost the reference more, up to 5.
    pub fn new(class: Class) -> Self {
        Self {
            class,
            states: 1..=if class.is_within(Class::BUCHI) { 10 } else { 5 },
            letters: 1..=4,
            weights: Kind::ALL.iter().map(|kind| kind.weight()).collect(),
        }
    }

    /// These settings with another range for the number of states.
    pub fn with_states(mut self, states: RangeInclusive<usize>) -> Result<Self> {
        self.states = states;
        self.validated()
    }

    /// These settings with another range for the number of letters.
    pub fn with_letters(mut self, letters: RangeInclusive<usize>) -> Result<Self> {
        self.letters = letters;
        self.validated()
    }

    /// These settings with another share for `kind`. The default weights add up to 100.
    pub fn with_weight(mut self, kind: Kind, weight: u16) -> Result<Self> {
        self.weights[kind as usize] = weight;
        self.validated()
    }

    /// These settings with `kind` alone.
    #[must_use]
    pub fn only(mut self, kind: Kind) -> Self {
        self.weights.fill(0);
        self.weights[kind as usize] = 1;
        self
    }

    fn validated(self) -> Result<Self> {
        let refuse = |message: String| Err(Error::Invalid(message));
        for (range, what) in [(&self.states, "states"), (&self.letters, "letters")] {
            if range.is_empty() || *range.start() == 0 {
                return refuse(format!(
                    "the range of {what} must be positive and not empty"
                ));
            }
        }
        if self.states.end().saturating_mul(*self.letters.end()) > MAX_SLOTS {
            return refuse(format!("states times letters must be at most {MAX_SLOTS}"));
        }
        if self.weights.iter().all(|&weight| weight == 0) {
            return refuse("some kind must have a positive weight".into());
        }
        Ok(self)
    }

    /// The class.
    pub fn class(&self) -> Class {
        self.class
    }

    /// The range of the number of states.
    pub fn states(&self) -> RangeInclusive<usize> {
        self.states.clone()
    }

    /// The range of the number of letters.
    pub fn letters(&self) -> RangeInclusive<usize> {
        self.letters.clone()
    }

    /// These settings with at most `states` states, as far as their range allows.
    pub(crate) fn capped(&self, states: usize) -> Self {
        let (least, most) = self.states().into_inner();
        Self {
            states: least..=states.clamp(least, most),
            ..self.clone()
        }
    }

    /// The settings for an automaton of `class` over the letters of `draft`.
    fn beside(&self, draft: &Draft, class: Class) -> Self {
        Self {
            class,
            letters: draft.letters..=draft.letters,
            ..self.clone()
        }
    }

    /// Brings `draft` within the sizes and into the class. Growing keeps every property that a
    /// kind promises.
    fn fit(&self, draft: &mut Draft, choices: &mut dyn Choices) {
        while draft.letters > *self.letters.end() {
            draft.remove_letter(choices.below(draft.letters));
        }
        draft.copy_letters(*self.letters.start(), choices);
        while draft.states() > *self.states.end() {
            draft.merge(choices);
        }
        draft.unroll(*self.states.start(), choices);
        draft.conform(self.class, *self.states.end(), choices);
    }

    /// A random automaton, named after its kind.
    pub fn automaton(&self, choices: &mut dyn Choices) -> Automaton {
        let (kind, draft) = self.draft(choices);
        draft.build().with_name(Some(kind.to_string()))
    }

    fn draft(&self, choices: &mut dyn Choices) -> (Kind, Draft) {
        let kind = Kind::ALL[choices.weighted(&self.weights)];
        let mut draft = kind.draft(self, choices);
        self.fit(&mut draft, choices);
        (kind, draft)
    }

    /// `N` automata over one alphabet. Each is most often a weaker form of the one before, so
    /// that simulations and inclusions between them both hold and fail.
    pub fn related<const N: usize>(&self, choices: &mut dyn Choices) -> [Automaton; N] {
        let mut drafts = self.chain(N, choices).into_iter();
        std::array::from_fn(|_| drafts.next().expect("a chain of N").build())
    }

    /// Two or three related automata, and a first state that leads to each.
    fn union(&self, choices: &mut dyn Choices) -> Draft {
        let room = (*self.states.end() - 1).max(1);
        let parts = choices.within(2..=3).min(room);
        let mut union = Draft::new(1, 1);
        let chain = self.capped(room / parts).chain(parts, choices);
        for (number, part) in chain.into_iter().enumerate() {
            let (offset, priority) = (union.states(), self.class.nearest(1));
            union.letters = part.letters;
            union.rows.extend(part.rows);
            union.rows[offset..]
                .iter_mut()
                .flatten()
                .for_each(|edge| edge.to += offset);
            union.add(0, number % part.letters, priority, offset + part.initial);
        }
        union
    }

    fn chain(&self, length: usize, choices: &mut dyn Choices) -> Vec<Draft> {
        let mut chain = vec![self.draft(choices).1];
        let same_letters = self.beside(&chain[0], self.class);
        while chain.len() < length {
            let mut next = chain[chain.len() - 1].clone();
            match choices.below(8) {
                0..=2 => next.weaken(self.class, choices),
                3 => next.guess_somewhere(self.class, choices),
                4 => next.initial = choices.below(next.states()),
                5 | 6 => next.edit(self.class, choices),
                _ => next = same_letters.draft(choices).1,
            }
            same_letters.fit(&mut next, choices);
            chain.push(next);
        }
        chain
    }

    /// `automaton` after one random edit, brought within these settings: a fuzzer's mutation.
    pub fn edit(&self, automaton: &Automaton, choices: &mut dyn Choices) -> Automaton {
        let mut draft = Draft::of(automaton);
        for edge in draft.rows.iter_mut().flatten() {
            edge.priority = self.class.nearest(edge.priority);
        }
        draft.edit(self.class, choices);
        self.fit(&mut draft, choices);
        draft.build()
    }
}

/// The one of `all` that is called `name`.
pub(crate) fn by_name<T: Copy + ToString>(all: &[T], what: &str, name: &str) -> Result<T> {
    let found = all.iter().find(|item| item.to_string() == name);
    found.copied().ok_or_else(|| {
        let names: Vec<_> = all.iter().map(T::to_string).collect();
        let names = names.join(", ");
        Error::Invalid(format!("there is no {what} {name:?}; choose from {names}"))
    })
}
