//! What each state offers on each letter, with equal offers numbered alike.
//!
//! A round depends on the letter only through the two offers, so this merges the letters that a
//! pair of states does not tell apart, and shares work between states.

use crate::graph::Lists;
use crate::numbering::SliceNumbering;
use crate::{Automaton, Letter, State, Transition};

/// A target state and a mark.
#[derive(Clone, Copy)]
pub(super) struct Step(u32);

impl Step {
    pub fn of(transition: &Transition) -> Self {
        Self(transition.to.0 << 1 | u32::from(transition.is_accepting()))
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

pub(super) struct Choices {
    offers: Lists<(Letter, Choice)>,
    /// The letters of each state, folded into one word: a quick test of inclusion.
    letters: Vec<u64>,
    sets: SliceNumbering,
    singles: u32,
}

impl Choices {
    pub fn new(automaton: &Automaton) -> Self {
        let singles = 2 * automaton.state_count() as u32;
        let (mut offers, mut sets) = (Lists::default(), SliceNumbering::default());
        let mut letters = vec![0; automaton.state_count()];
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
                letters[q.index()] |= 1 << (group[0].letter.0 % u64::BITS);
            }
            offers.close();
        }
        Self {
            offers,
            letters,
            sets,
            singles,
        }
    }

    /// How many choices have a number.
    pub fn count(&self) -> usize {
        self.singles as usize + self.sets.keys().len()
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

    /// If true, `adam` has a letter that `eve` lacks.
    #[inline]
    pub fn surely_misses(&self, eve: State, adam: State) -> bool {
        self.letters[adam.index()] & !self.letters[eve.index()] != 0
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
