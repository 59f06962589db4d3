//! How each kind of random automaton is made.

use rustc_hash::{FxHashMap, FxHashSet};

use super::choices::Choices;
use super::class::Class;
use super::draft::Draft;
use super::{Settings, seeds};

/// Each step that copies a state scans the automaton, so large ones grow by unrolling instead.
const MAX_COPIES: usize = 16;

/// The sizes to aim at, and the source of the remaining choices.
pub(super) struct Maker<'a> {
    pub class: Class,
    pub states: usize,
    pub letters: usize,
    pub settings: &'a Settings,
    pub choices: &'a mut dyn Choices,
}

impl Maker<'_> {
    pub fn uniform(&mut self) -> Draft {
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

    pub fn tabakov_vardi(&mut self) -> Draft {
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
        draft.conform(self.class, states, self.choices);
        draft
    }

    /// Makes a `change` that keeps what a kind promises, unless it leaves the class: forcing the
    /// result back in could break the promise. A copy of a state then takes its place.
    fn grow(&mut self, draft: &mut Draft, change: fn(&mut Draft, Class, &mut dyn Choices)) {
        let before = (!self.class.is_plain()).then(|| draft.clone());
        change(draft, self.class, self.choices);
        if let Some(before) = before.filter(|_| !self.class.contains(&draft.build())) {
            let grew = draft.states() > before.states();
            *draft = before;
            if grew {
                draft.split(self.choices);
                draft.conform(self.class, draft.states(), self.choices);
            }
        }
    }

    /// The size of a core that copies of states will bring to the size aimed at.
    fn core_states(&mut self) -> usize {
        let copies = (self.states / 2).min(MAX_COPIES);
        self.states - self.choices.within(copies.min(1)..=copies)
    }

    fn add_guesses(&mut self, mut draft: Draft) -> Draft {
        while draft.states() < self.states {
            if self.choices.one_in(3) {
                self.grow(&mut draft, |draft, _, choices| draft.split(choices));
            } else {
                self.grow(&mut draft, Draft::guess_somewhere);
            }
        }
        draft
    }

    pub fn semantically_deterministic(&mut self) -> Draft {
        let states = self.core_states();
        let core = self.deterministic(states, 8);
        self.add_guesses(core)
    }

    pub fn universal(&mut self) -> Draft {
        let states = self.core_states();
        let mut core = Draft::new(states, self.letters);
        // Every cycle takes a transition that does not go up, and those have the top priority.
        let top = self.class.of_parity(0, self.choices);
        for (from, letter) in itertools::iproduct!(0..states, 0..self.letters) {
            let to = self.choices.below(states);
            let may_fall = to > from && self.class.is_plain();
            let lower = (self.class).such_that(self.choices, |p| p < top && may_fall);
            core.add(from, letter, lower.unwrap_or(top), to);
        }
        core.conform(self.class, states, self.choices);
        let mut draft = self.add_guesses(core);
        for _ in 0..self.choices.below(3) {
            self.grow(&mut draft, Draft::add_any);
        }
        // A weaker copy need not be universal, so not every result is semantically deterministic.
        if draft.states() < *self.settings.states.end() && self.choices.one_in(4) {
            self.grow(&mut draft, Draft::shadow);
        }
        draft
    }

    pub fn history_deterministic(&mut self) -> Draft {
        if self.states >= 3 && self.class.is_plain() && self.choices.one_in(3) {
            return self.decoy();
        }
        let states = self.core_states();
        let mut draft = self.deterministic(states, 8);
        while draft.states() < self.states {
            if self.choices.one_in(3) {
                self.grow(&mut draft, |draft, _, choices| draft.split(choices));
            } else {
                self.grow(&mut draft, Draft::shadow);
            }
        }
        draft
    }

    /// Eve can accept every word where she starts, and need never enter the part that guesses.
    fn decoy(&mut self) -> Draft {
        self.states -= 1;
        let mut draft = self.waiting();
        let (start, accepting) = (
            draft.copy(draft.initial),
            self.class.of_parity(0, self.choices),
        );
        (0..self.letters).for_each(|letter| draft.add(start, letter, accepting, start));
        draft.initial = start;
        draft
    }

    fn seed(&mut self) -> Draft {
        if !self.class.is_plain() {
            return self.translated();
        }
        let seed = seeds::pick(self.class, *self.settings.states.end(), self.choices);
        seed.unwrap_or_else(|| self.history_deterministic())
    }

    /// A hard automaton with the priorities of the class, carried over into it.
    fn translated(&mut self) -> Draft {
        let mut plain = Maker {
            class: self.class.plain(),
            states: self.states.div_ceil(2).max(2),
            choices: &mut *self.choices,
            ..*self
        };
        let mut draft = match plain.choices.below(3) {
            0 => plain.seed(),
            1 => plain.universal(),
            _ => plain.semantically_deterministic(),
        };
        draft.translate(self.class);
        draft
    }

    pub fn edited(&mut self) -> Draft {
        let mut draft = self.seed();
        for _ in 0..=self.choices.weighted(&[6, 3, 1]) {
            draft.edit(self.class, self.choices);
        }
        draft
    }

    /// Once the room is used up, a new pair gives way to an old one with the same state of the seed.
    pub fn product(&mut self) -> Draft {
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

    pub fn near_miss(&mut self) -> Draft {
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

    pub fn waiting(&mut self) -> Draft {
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

    pub fn jumping(&mut self) -> Draft {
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
