//! A stock of short words, each with the states that accept it, to tell states apart.
//!
//! One word serves many pairs of states, so the stock is filled once, with short cycles, with the
//! shortest word of each state, and with what a letter in front makes of those. Only a few pairs
//! get a real test of inclusion. A word that is missed costs a longer explanation, no more.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::effort::{attempt, within};
use super::rounds::{length, prefixed, suffix};
use crate::automaton::Cycles;
use crate::language::{Inclusion, included};
use crate::{Automaton, Builder, Lasso, Letter, Options, Result, State};

/// The states and transitions that each way of filling the stock may visit.
const WORK: usize = 1_000_000;
const SHORT_CYCLES: usize = 64;
const MOST_WORDS: usize = 512;
/// Tests of inclusion in one batch, and the size of each.
const TESTS: usize = 24;
const TEST_SIZE: u64 = 20_000;

/// For each state of Eve's automaton, then of Adam's if it is another, whether it accepts a word.
type Accepting = Rc<[bool]>;

pub(super) struct Words<'a> {
    eve: &'a Automaton,
    adam: &'a Automaton,
    /// Where Adam's states start.
    offset: usize,
    /// No two words have the same states.
    stock: Vec<(Lasso, Accepting)>,
    places: FxHashMap<Accepting, usize>,
    tested: FxHashSet<(State, State)>,
    tests_left: usize,
}

impl<'a> Words<'a> {
    pub fn new(eve: &'a Automaton, adam: &'a Automaton) -> Self {
        let mut words = Self {
            eve,
            adam,
            offset: usize::from(!std::ptr::eq(eve, adam)) * eve.state_count(),
            stock: Vec::new(),
            places: FxHashMap::default(),
            tested: FxHashSet::default(),
            tests_left: 0,
        };
        words.fill();
        words.allow_tests();
        words
    }

    fn automata(&self) -> impl Iterator<Item = &'a Automaton> + use<'a> {
        std::iter::once(self.eve).chain((self.offset > 0).then_some(self.adam))
    }

    /// How many passes over the automata the work allows.
    fn passes(&self) -> usize {
        let size = |a: &Automaton| a.state_count() + a.transitions().len();
        WORK / self.automata().map(size).sum::<usize>()
    }

    fn fill(&mut self) {
        let (adam, passes) = (self.adam, self.passes());
        let letters = adam.alphabet().letters();
        let cycles = (1..=4).flat_map(|n| {
            vec![letters.clone(); n]
                .into_iter()
                .multi_cartesian_product()
        });
        let cycles = cycles.filter_map(|cycle| Lasso::new(Vec::new(), cycle).ok());
        (cycles.take(SHORT_CYCLES.min(passes))).for_each(|word| self.add(&word.shortened()));

        let stride = adam.state_count().div_ceil((passes / 4).max(1));
        let own = (adam.states().step_by(stride)).filter_map(|q| adam.accepting_lasso(q.0));
        let (states, mut work) = (self.offset + adam.state_count(), 0);
        for word in own.unique() {
            work += states * length(&word);
            if work <= WORK {
                self.add(&word);
            }
        }

        let letters = letters.take(WORK / states).collect_vec();
        let mut next = 0;
        while next < self.stock.len().min(WORK / (states * letters.len()).max(1))
            && self.stock.len() < MOST_WORDS
        {
            let (word, accepting) = self.stock[next].clone();
            for &letter in &letters {
                if self.stock.len() < MOST_WORDS {
                    self.keep(prefixed(&[letter], &word), self.before(letter, &accepting));
                }
            }
            next += 1;
        }
    }

    /// Allows another batch of [tests](Self::test).
    pub fn allow_tests(&mut self) {
        self.tests_left = TESTS.min(self.passes() + 2);
    }

    /// Stocks `word`, and its suffixes while there is room.
    fn add(&mut self, word: &Lasso) {
        let cycle = word.cycle();
        let repeated = self.automata().flat_map(|a| accepting_for_ever(a, cycle));
        let mut accepting: Accepting = repeated.collect();
        let letters = [word.prefix(), cycle].concat();
        for (skipped, &letter) in letters.iter().enumerate().rev() {
            accepting = self.before(letter, &accepting);
            if skipped == 0 || self.stock.len() < MOST_WORDS {
                self.keep(suffix(word, skipped), accepting.clone());
            }
        }
    }

    /// The states with a transition on `letter` to one of those that are `accepting`.
    fn before(&self, letter: Letter, accepting: &[bool]) -> Accepting {
        let sides = self.automata().zip([accepting, &accepting[self.offset..]]);
        let states = sides.flat_map(|(a, accepting)| {
            let leads = move |q| (a.successors(q, letter).iter()).any(|t| accepting[t.to.index()]);
            a.states().map(leads)
        });
        states.collect()
    }

    fn keep(&mut self, word: Lasso, accepting: Accepting) {
        match self.places.get(&accepting) {
            Some(&place) if length(&word) < length(&self.stock[place].0) => {
                self.stock[place].0 = word;
            }
            Some(_) => {}
            None => {
                self.places.insert(accepting.clone(), self.stock.len());
                self.stock.push((word, accepting));
            }
        }
    }

    /// The words in stock, each with whether a state of Eve's automaton accepts it.
    pub fn stock(&self) -> impl Iterator<Item = (&Lasso, &[bool])> {
        (self.stock.iter()).map(|(word, accepting)| (word, &accepting[..]))
    }

    /// The shortest word in stock that one of Adam's tokens accepts and Eve's rejects.
    pub fn separating(&self, eve: Option<State>, adam: &[Option<State>]) -> Option<&Lasso> {
        let separates = |accepting: &[bool]| {
            eve.is_none_or(|p| !accepting[p.index()])
                && (adam.iter().flatten()).any(|q| accepting[self.offset + q.index()])
        };
        let found = self.stock().filter(|(_, accepting)| separates(accepting));
        found.map(|(word, _)| word).min_by_key(|word| length(word))
    }

    /// [`Self::separating`], which cannot fail if Eve's token has an empty language and one of
    /// Adam's has not.
    pub fn against_nothing(&self, eve: Option<State>, adam: &[Option<State>]) -> Option<Lasso> {
        let own = || (adam.iter().flatten()).find_map(|q| self.adam.accepting_lasso(q.0));
        self.separating(eve, adam).cloned().or_else(own)
    }

    /// Looks hard for a word that `adam` accepts and `eve` rejects. Tells whether it stocked one.
    pub fn test(&mut self, eve: State, adam: State, options: &Options) -> Result<bool> {
        let same = self.offset == 0 && eve == adam;
        if same || self.tests_left == 0 || !self.tested.insert((eve, adam)) {
            return Ok(false);
        }
        self.tests_left -= 1;
        let left = self.adam.clone().started_at(adam);
        let right = self.eve.clone().started_at(eve);
        let answer = attempt(included(&left, &right, &within(options, TEST_SIZE)))?;
        if let Some(Inclusion::Fails(word)) = &answer {
            self.add(word);
        }
        Ok(matches!(answer, Some(Inclusion::Fails(_))))
    }
}

/// For each state, whether it accepts `cycle` repeated for ever.
fn accepting_for_ever(a: &Automaton, cycle: &[Letter]) -> Vec<bool> {
    let states = a.state_count();
    let at = |q: State, place: usize| State((place % cycle.len() * states + q.index()) as u32);
    let mut runs = Builder::new(a.alphabet().clone(), states * cycle.len());
    for (place, &letter) in cycle.iter().enumerate() {
        for t in a.states().flat_map(|q| a.successors(q, letter)) {
            runs.add(at(t.from, place), letter, t.priority, at(t.to, place + 1));
        }
    }
    let mut accepting = runs.finish(State(0)).nonempty_states();
    accepting.truncate(states);
    accepting
}
