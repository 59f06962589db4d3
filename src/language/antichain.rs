//! A search through the finite words of the left automaton. Each word has a set, and at each left
//! state only the words with the least sets go on, or only those with the greatest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::meter::Meter;
use crate::graph::NONE;
use crate::numbering::SliceNumbering;
use crate::{Letter, Result, State};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keep {
    Least,
    Greatest,
}

/// A word, by its last letter.
#[derive(Clone, Copy)]
pub(super) struct Word {
    pub id: u32,
    /// Where the left automaton is after it.
    pub state: State,
    pub set: u32,
    before: u32,
    letter: Letter,
    beaten: bool,
}

/// A word that none beats so far, with one bit for each member of its set, to rule out most
/// inclusions without reading the sets.
#[derive(Clone, Copy)]
struct Kept {
    word: u32,
    set: u32,
    bits: u64,
}

pub(super) struct Antichains {
    keep: Keep,
    sets: SliceNumbering,
    steps: FxHashMap<(u32, Letter), u32>,
    words: Vec<Word>,
    offered: FxHashSet<(State, u32)>,
    kept: FxHashMap<State, Vec<Kept>>,
    /// Words that are likelier to beat others go first: by the size of their sets, then by age.
    waiting: BinaryHeap<Reverse<(u32, u32)>>,
    next: Vec<u32>,
}

impl Antichains {
    /// Starts with the empty word at `state`. Sets are sorted.
    pub fn new(keep: Keep, state: State, set: &[u32], meter: &mut Meter) -> Self {
        let mut search = Self {
            keep,
            sets: SliceNumbering::default(),
            steps: FxHashMap::default(),
            words: Vec::new(),
            offered: FxHashSet::default(),
            kept: FxHashMap::default(),
            waiting: BinaryHeap::new(),
            next: Vec::new(),
        };
        let set = search.sets.number(set);
        search.offer(NONE, Letter(0), state, set, meter);
        search
    }

    /// The game edges that it counts for.
    pub fn size(&self) -> usize {
        let sets = self.sets.keys();
        let tables = self.steps.len() + self.offered.len() + 4 * self.kept.len();
        tables + 3 * self.words.len() + sets.len() + sets.values().len() / 4
    }

    pub fn set(&self, set: u32) -> &[u32] {
        self.sets.keys().of(set)
    }

    /// The next word to extend.
    pub fn pop(&mut self) -> Option<Word> {
        let ids = std::iter::from_fn(|| self.waiting.pop());
        let mut words = ids.map(|Reverse((_, id))| self.words[id as usize]);
        words.find(|word| !word.beaten)
    }

    /// The set after `set` and `letter`. `follow` writes it, the first time that it is asked for.
    #[inline]
    pub fn step(
        &mut self,
        set: u32,
        letter: Letter,
        meter: &mut Meter,
        follow: impl FnOnce(&[u32], &mut Vec<u32>, &mut Meter) -> Result<()>,
    ) -> Result<u32> {
        meter.spend(Meter::LOOKUP);
        if let Some(&known) = self.steps.get(&(set, letter)) {
            return Ok(known);
        }
        self.next.clear();
        follow(self.sets.keys().of(set), &mut self.next, meter)?;
        debug_assert!(self.next.is_sorted_by(|x, y| x < y));
        meter.spend(3 * Meter::LOOKUP + self.next.len());
        let next = self.sets.number(&self.next);
        self.steps.insert((set, letter), next);
        Ok(next)
    }

    /// Adds the word `before` with one more letter, unless a word at `state` is as good.
    pub fn offer(
        &mut self,
        before: u32,
        letter: Letter,
        state: State,
        set: u32,
        meter: &mut Meter,
    ) {
        meter.spend(Meter::LOOKUP);
        if !self.offered.insert((state, set)) {
            return;
        }
        let (sets, word) = (self.sets.keys(), self.words.len() as u32);
        let bit = |member: u32| 1 << (member.wrapping_mul(0x9e37_79b9) >> 26);
        let bits = sets.of(set).iter().fold(0, |bits, &q| bits | bit(q));
        let new = Kept { word, set, bits };
        let kept = self.kept.entry(state).or_default();
        meter.spend(4 * Meter::LOOKUP + sets.of(set).len() / 2 + kept.len() / 2);
        let mut beats = |x: &Kept, y: &Kept| {
            let (small, large) = match self.keep {
                Keep::Least => (x, y),
                Keep::Greatest => (y, x),
            };
            small.bits & !large.bits == 0
                && is_subset(sets.of(small.set), sets.of(large.set), meter)
        };
        if kept.iter().any(|old| beats(old, &new)) {
            return;
        }
        for old in kept.extract_if(.., |old| beats(&new, old)) {
            self.words[old.word as usize].beaten = true;
        }
        kept.push(new);
        self.words.push(Word {
            id: word,
            state,
            set,
            before,
            letter,
            beaten: false,
        });
        let size = sets.of(set).len() as u32;
        let size = if self.keep == Keep::Least {
            size
        } else {
            !size
        };
        self.waiting.push(Reverse((size, word)));
    }

    /// The words at `state` that none beats.
    pub fn at(&self, state: State) -> impl Iterator<Item = Word> {
        let kept = self.kept.get(&state).into_iter().flatten();
        kept.map(|kept| self.words[kept.word as usize])
    }

    pub fn letters(&self, word: Word) -> Vec<Letter> {
        let shorter = |word: &Word| self.words.get(word.before as usize).copied();
        let backwards = std::iter::successors(Some(word), shorter);
        let mut letters: Vec<_> = backwards.map(|word| word.letter).collect();
        letters.pop();
        letters.reverse();
        letters
    }
}

/// Of sorted sets.
fn is_subset(small: &[u32], large: &[u32], meter: &mut Meter) -> bool {
    let mut rest = large.iter();
    let within = small.len() <= large.len()
        && (small.iter()).all(|member| rest.find(|&other| other >= member) == Some(member));
    meter.spend(2 + (large.len() - rest.len()) / 2);
    within
}
