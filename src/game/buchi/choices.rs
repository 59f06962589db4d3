//! What each state offers on each letter, with equal offers numbered alike.
//!
//! A round depends on the letter only through the two offers, so this merges the letters that a
//! pair of states does not tell apart, and shares work between states.

use crate::graph::Lists;
use crate::numbering::SliceNumbering;
use crate::{Automaton, Letter, Priority, State, Transition};

/// The acceptance condition, which says what a step counts for in the game.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marks {
    Buchi,
    CoBuchi,
}

impl Marks {
    pub fn of(automaton: &Automaton) -> Self {
        if automaton.is_buchi() {
            return Self::Buchi;
        }
        debug_assert!(automaton.is_cobuchi(), "pairs take two priorities only");
        Self::CoBuchi
    }

    /// Whether the step has the higher of the two priorities.
    #[inline]
    pub fn counts(self, step: Step) -> bool {
        step.is_accepting() == (self == Self::Buchi)
    }

    /// The game's priority when Eve takes `step`.
    #[inline]
    pub fn eve(self, step: Step) -> Priority {
        u32::from(self.counts(step)) << u32::from(self == Self::Buchi)
    }

    /// The game's priority when Adam takes `step`.
    #[inline]
    pub fn adam(self, step: Step) -> Priority {
        u32::from(self.counts(step)) << u32::from(self == Self::CoBuchi)
    }
}

/// A target state and a mark.
#[derive(Clone, Copy)]
pub(super) struct Step(u32);

impl Step {
    pub fn of(transition: &Transition) -> Self {
        Self(transition.to.0 << 1 | u32::from(transition.is_accepting()))
    }

    #[inline]
    pub fn rejecting(to: State) -> Self {
        Self(to.0 << 1)
    }

    #[inline]
    pub fn to(self) -> State {
        State(self.0 >> 1)
    }

    #[inline]
    pub fn is_accepting(self) -> bool {
        self.0 & 1 == 1
    }
}

/// A set of steps: a single one is its own number, and larger sets are numbered after those.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Choice(pub u32);

impl Choice {
    #[inline]
    pub fn only(step: Step) -> Self {
        Self(step.0)
    }
}

pub(super) struct Choices {
    offers: Lists<(Letter, Choice)>,
    sets: SliceNumbering,
    singles: u32,
}

impl Choices {
    pub fn new(automaton: &Automaton) -> Self {
        let singles = 2 * automaton.state_count() as u32;
        let (mut offers, mut sets) = (Lists::default(), SliceNumbering::default());
        let mut set = Vec::new();
        for q in automaton.states() {
            for group in automaton.outgoing(q).chunk_by(|s, t| s.letter == t.letter) {
                let choice = if let [only] = group {
                    Step::of(only).0
                } else {
                    set.clear();
                    set.extend(group.iter().map(|t| Step::of(t).0));
                    singles + sets.number(&set)
                };
                offers.push((group[0].letter, Choice(choice)));
            }
            offers.close();
        }
        Self {
            offers,
            sets,
            singles,
        }
    }

    /// How many choices have a number.
    pub fn count(&self) -> usize {
        self.singles as usize + self.sets.keys().len()
    }

    /// Each choice that has a number, in order.
    pub fn all(&self) -> impl Iterator<Item = Choice> + use<> {
        (0..self.count() as u32).map(Choice)
    }

    /// Sets `values` to a value for each choice: that of its step, or `join` over its steps.
    #[inline]
    pub fn fold<T: Copy>(
        &self,
        values: &mut Vec<T>,
        of_step: impl Fn(Step) -> T,
        join: impl Fn(T, T) -> T,
    ) {
        values.clear();
        values.extend((0..self.singles).map(|step| of_step(Step(step))));
        let sets = self.sets.keys();
        for set in 0..sets.len() as u32 {
            let steps = sets.of(set).iter().map(|&step| values[step as usize]);
            values.extend(steps.reduce(&join));
        }
    }

    /// By letter.
    #[inline]
    pub fn offers(&self, state: State) -> &[(Letter, Choice)] {
        self.offers.of(state.0)
    }

    pub fn on(&self, state: State, letter: Letter) -> Option<Choice> {
        let offers = self.offers(state);
        let index = offers.binary_search_by_key(&letter, |&(a, _)| a).ok()?;
        Some(offers[index].1)
    }

    #[inline]
    pub fn single(&self, choice: Choice) -> Option<Step> {
        (choice.0 < self.singles).then_some(Step(choice.0))
    }

    #[inline]
    pub fn steps(&self, choice: Choice) -> impl Iterator<Item = Step> + Clone {
        let set = choice
            .0
            .checked_sub(self.singles)
            .map(|set| self.sets.keys().of(set));
        (set.unwrap_or_default().iter().map(|&step| Step(step))).chain(self.single(choice))
    }
}
