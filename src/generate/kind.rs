//! The kinds of random automata, and how each is made.

use std::fmt;
use std::str::FromStr;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Draft;
use super::{Choices, Class, Settings, by_name, seeds};
use crate::{Error, Result};

/// A way to make a random automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Transitions drawn independently, at a density that varies between automata.
    Uniform,
    /// Tabakov and Vardi's model: as many transitions on each letter, and priorities on states.
    TabakovVardi,
    /// Semantically deterministic by construction, and often not history-deterministic.
    SemanticallyDeterministic,
    /// Accepts every word, if the class has an even priority.
    Universal,
    /// History-deterministic by construction.
    HistoryDeterministic,
    /// A few edits away from an automaton that needs memory or several rounds of rank reduction.
    Edited,
    /// The product of such an automaton with a small deterministic one.
    Product,
    /// One transition away from a history-deterministic automaton.
    NearMiss,
    /// Waits, then enters a deterministic part: Eve wins the 1-token game by waiting for Adam.
    Waiting,
    /// A deterministic automaton in which a run may also jump anywhere, at the highest odd
    /// priority. If no priority is higher, Eve wins the Joker game by following Adam.
    Jumping,
}

/// Each step that copies a state scans the automaton, so large ones grow by unrolling instead.
const MAX_COPIES: usize = 16;

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Uniform,
        Self::TabakovVardi,
        Self::SemanticallyDeterministic,
        Self::Universal,
        Self::HistoryDeterministic,
        Self::Edited,
        Self::Product,
        Self::NearMiss,
        Self::Waiting,
        Self::Jumping,
    ];

    /// Its percentage in the default mix.
    pub(super) fn weight(self) -> u16 {
        match self {
            Self::Uniform => 12,
            Self::Edited => 34,
            Self::Waiting => 10,
            Self::NearMiss => 8,
            _ => 6,
        }
    }

    pub(super) fn draft(self, settings: &Settings, choices: &mut dyn Choices) -> Draft {
        let (least, most) = settings.states().into_inner();
        // Large blind automata cost the reference most and show least, so sizes lean low.
        let states = choices
            .within(least..=most)
            .min(choices.within(least..=most));
        let states = states.max(most.min(2));
        let (few, many) = settings.letters().into_inner();
        let letters = match choices.below(8) {
            0..=4 => 2.clamp(few, many),
            5 | 6 => 3.clamp(few, many),
            _ => choices.within(few..=many),
        };
        let mut maker = Maker {
            class: settings.class,
            states,
            letters,
            settings,
            choices,
        };
        let mut draft = match self {
            Self::Uniform => return maker.uniform(),
            Self::TabakovVardi => return maker.tabakov_vardi(),
            Self::SemanticallyDeterministic => maker.semantically_deterministic(),
            Self::Universal => maker.universal(),
            Self::HistoryDeterministic => maker.history_deterministic(),
            Self::Edited => maker.edited(),
            Self::Product => maker.product(),
            Self::NearMiss => maker.near_miss(),
            Self::Waiting => maker.waiting(),
            Self::Jumping => maker.jumping(),
        };
        draft.drop_unreachable();
        draft
    }
}

/// The sizes to aim at, and the source of the remaining choices.
struct Maker<'a> {
    class: Class,
    states: usize,
    letters: usize,
    settings: &'a Settings,
    choices: &'a mut dyn Choices,
}

impl Maker<'_> {
    fn uniform(&mut self) -> Draft {
        let mut draft = Draft::new(self.states, self.letters);
        // The mean number of successors, in quarters.
        let quarters = self.choices.within(3..=8);
        let candidates = self.states.min(8);
        for (from, letter) in itertools::iproduct!(0..self.states, 0..self.letters) {
            for candidate in 0..candidates {
                if self.choices.below(4 * candidates) < quarters {
                    let to = match self.states {
                        states if states == candidates => candidate,
                        states => self.choices.below(states),
                    };
                    draft.add(from, letter, self.class.any(self.choices), to);
                }
            }
        }
        draft
    }

    fn tabakov_vardi(&mut self) -> Draft {
        let states = self.states;
        let mut draft = Draft::new(states, self.letters);
        let accepting = (states * self.choices.within(1..=9)).div_ceil(10);
        let first = self.choices.below(states);
        let priorities: Vec<_> = (0..states)
            .map(|state| u32::from((state + first) % states >= accepting))
            .map(|parity| self.class.of_parity(parity, self.choices))
            .collect();
        let pairs = states.saturating_mul(states);
        let count = (states * self.choices.within(4..=8)).div_ceil(4).min(pairs);
        for letter in 0..self.letters {
            // Floyd's sampling: `count` distinct pairs from as many choices.
            let mut taken = FxHashSet::default();
            for last in pairs - count..pairs {
                let drawn = self.choices.within(0..=last);
                let pair = if taken.contains(&drawn) { last } else { drawn };
                taken.insert(pair);
                draft.add(
                    pair / states,
                    letter,
                    priorities[pair / states],
                    pair % states,
                );
            }
        }
        draft
    }

    /// A deterministic automaton in which one transition in `gaps` is missing.
    fn deterministic(&mut self, states: usize, gaps: usize) -> Draft {
        let mut draft = Draft::new(states, self.letters);
        for (from, letter) in itertools::iproduct!(0..states, 0..self.letters) {
            if !self.choices.one_in(gaps) {
                let to = self.choices.below(states);
                draft.add(from, letter, self.class.any(self.choices), to);
            }
        }
        draft
    }

    /// The size of a core that copies of states will bring to the size aimed at.
    fn core_states(&mut self) -> usize {
        let copies = (self.states / 2).min(MAX_COPIES);
        self.states - self.choices.within(copies.min(1)..=copies)
    }

    fn add_guesses(&mut self, mut draft: Draft) -> Draft {
        while draft.states() < self.states {
            if self.choices.one_in(3) {
                draft.split(self.choices);
            } else {
                draft.guess_somewhere(self.class, self.choices);
            }
        }
        draft
    }

    fn semantically_deterministic(&mut self) -> Draft {
        let states = self.core_states();
        let core = self.deterministic(states, 8);
        self.add_guesses(core)
    }

    fn universal(&mut self) -> Draft {
        let states = self.core_states();
        let mut core = Draft::new(states, self.letters);
        // Every cycle takes a transition that does not go up, and those have the top priority.
        let top = self.class.of_parity(0, self.choices);
        for (from, letter) in itertools::iproduct!(0..states, 0..self.letters) {
            let to = self.choices.below(states);
            let lower = (self.class).such_that(self.choices, |p| p < top && to > from);
            core.add(from, letter, lower.unwrap_or(top), to);
        }
        let mut draft = self.add_guesses(core);
        for _ in 0..self.choices.below(3) {
            draft.add_any(self.class, self.choices);
        }
        // A weaker copy need not be universal, so not every result is semantically deterministic.
        if draft.states() < *self.settings.states.end() && self.choices.one_in(4) {
            draft.shadow(self.class, self.choices);
        }
        draft
    }

    fn history_deterministic(&mut self) -> Draft {
        let states = self.core_states();
        let mut draft = self.deterministic(states, 8);
        while draft.states() < self.states {
            if self.choices.one_in(3) {
                draft.split(self.choices);
            } else {
                draft.shadow(self.class, self.choices);
            }
        }
        draft
    }

    fn seed(&mut self) -> Draft {
        let seed = seeds::pick(self.settings, self.choices);
        seed.unwrap_or_else(|| self.history_deterministic())
    }

    fn edited(&mut self) -> Draft {
        let mut draft = self.seed();
        for _ in 0..=self.choices.weighted(&[6, 3, 1]) {
            draft.edit(self.class, self.choices);
        }
        draft
    }

    /// Once the room is used up, a new pair gives way to an old one with the same state of the seed.
    fn product(&mut self) -> Draft {
        let seed = self.seed();
        self.letters = seed.letters;
        let factor_states = (self.states / seed.states()).max(2);
        let factor = self.deterministic(factor_states, 16);
        let mut spare = self.settings.states.end().saturating_sub(seed.states());
        let mut pairs = vec![(seed.initial, 0)];
        let mut numbers = FxHashMap::from_iter([(pairs[0], 0)]);
        let mut first = vec![None; seed.states()];
        first[seed.initial] = Some(0);
        let mut product = Draft::new(0, seed.letters);
        while let Some(&(state, memory)) = pairs.get(product.states()) {
            let from = product.states();
            product.rows.push(Vec::new());
            for (edge, step) in itertools::iproduct!(&seed.rows[state], &factor.rows[memory]) {
                if edge.letter != step.letter {
                    continue;
                }
                let pair = (edge.to, step.to);
                let to = *numbers.entry(pair).or_insert_with(|| {
                    match first[edge.to] {
                        Some(old) if spare == 0 => return old,
                        Some(_) => spare -= 1,
                        None => first[edge.to] = Some(pairs.len()),
                    }
                    pairs.push(pair);
                    pairs.len() - 1
                });
                product.add(from, edge.letter, edge.priority, to);
            }
        }
        product
    }

    fn near_miss(&mut self) -> Draft {
        let seed = Some(self.seed()).filter(|seed| {
            seed.states() <= *self.settings.states.end()
                && seed.letters <= *self.settings.letters.end()
        });
        let mut draft = match seed {
            Some(seed) if self.choices.one_in(2) => seed,
            _ => self.history_deterministic(),
        };
        draft.edit_edge(self.class, self.choices);
        draft
    }

    fn waiting(&mut self) -> Draft {
        let waiting = self.states - 1;
        let mut draft = self.deterministic(waiting, 3);
        let mut entries = draft.rows.concat();
        entries.sort_unstable();
        entries.dedup_by_key(|edge| (edge.letter, edge.to));
        draft.rows.push(entries);
        draft.initial = waiting;
        for letter in 0..self.letters {
            let priority = self.class.of_parity(1, self.choices);
            draft.add(waiting, letter, priority, waiting);
        }
        draft
    }

    fn jumping(&mut self) -> Draft {
        // The jumps are quadratic in number, and make Safra's construction explode.
        let states = self.states.min(3);
        let mut draft = Draft::new(states, self.letters);
        let jump = self
            .class
            .priorities()
            .rev()
            .find(|priority| priority % 2 == 1);
        for letter in 0..self.letters {
            // Letters rotate the states, so runs meet only by jumping.
            let turn = self.choices.below(states);
            for from in 0..states {
                let step = self.class.such_that(self.choices, |p| Some(p) != jump);
                if let Some(priority) = step.filter(|_| !self.choices.one_in(6)) {
                    draft.add(from, letter, priority, (from + turn) % states);
                }
                for (priority, to) in itertools::iproduct!(jump, 0..states) {
                    draft.add(from, letter, priority, to);
                }
            }
        }
        draft
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Uniform => "uniform",
            Self::TabakovVardi => "tabakov-vardi",
            Self::SemanticallyDeterministic => "sd",
            Self::Universal => "universal",
            Self::HistoryDeterministic => "hd",
            Self::Edited => "edited",
            Self::Product => "product",
            Self::NearMiss => "near-miss",
            Self::Waiting => "waiting",
            Self::Jumping => "jumping",
        })
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        by_name(Self::ALL, "kind", name)
    }
}
