//! Numbers all small automata, and picks one from each set of renamings.
//!
//! The transitions on one letter form a matrix with a digit for each source and target: 0 for no
//! transition, or else its priority. An automaton's number has one matrix for each letter, and
//! state 0 is initial. Only the least of its renamings is built.

use std::sync::Arc;

use itertools::{Itertools, iproduct};

use super::Class;
use crate::{Alphabet, Automaton, Builder, Error, Priority, Result, State};

/// Sixty-four binary digits do not fit a case's number, so these bounds refuse nothing more.
const MAX_STATES: usize = 8;
const MAX_LETTERS: usize = 64;

/// All automata of a class up to some size, the smaller first.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Enumeration {
    pub class: Class,
    blocks: Vec<Block>,
    /// How many numbers are in use.
    pub cases: u64,
}

/// The automata of one size.
#[derive(Clone, Debug, PartialEq)]
struct Block {
    states: usize,
    alphabet: Arc<Alphabet>,
    lowest: Priority,
    base: u64,
    matrices: u64,
    cases: u64,
    /// For each other renaming of the states, the value that it gives to each digit's place.
    renamings: Vec<Vec<u64>>,
}

impl Enumeration {
    pub fn new(class: Class, states: usize, letters: usize) -> Result<Self> {
        if states == 0 || letters == 0 {
            return Err(Error::Invalid(
                "an automaton has at least one state and one letter".into(),
            ));
        }
        let enumerate = || {
            // The largest size is the first to overflow, and the others are many if it does.
            Block::new(class, states, letters)?;
            let blocks = iproduct!(1..=states, 1..=letters).map(|(n, k)| Block::new(class, n, k));
            let blocks: Vec<_> = blocks.collect::<Option<_>>()?;
            let cases =
                (blocks.iter()).try_fold(0u64, |sum, block| sum.checked_add(block.cases))?;
            Some(Self {
                class,
                blocks,
                cases,
            })
        };
        enumerate().ok_or_else(|| {
            Error::Invalid(format!(
                "{states} states and {letters} letters give more than 2^64 automata to go through"
            ))
        })
    }

    /// The automaton numbered `case`, unless a renaming of it comes first or a state is unreachable.
    pub fn automaton(&self, mut case: u64) -> Option<Automaton> {
        for block in &self.blocks {
            match case.checked_sub(block.cases) {
                Some(rest) => case = rest,
                None => return block.automaton(case),
            }
        }
        None
    }
}

impl Block {
    fn new(class: Class, states: usize, letters: usize) -> Option<Self> {
        if states > MAX_STATES || letters > MAX_LETTERS {
            return None;
        }
        let base = class.priorities().count() as u64 + 1;
        let matrices = base.checked_pow((states * states) as u32)?;
        let cases = matrices.checked_pow(letters as u32)?;
        let place_values = |others: Vec<usize>| {
            let renamed = [vec![0], others].concat();
            let places = iproduct!(&renamed, &renamed).map(|(from, to)| from * states + to);
            places.map(|place| base.pow(place as u32)).collect()
        };
        let renamings = (1..states).permutations(states - 1).skip(1);
        Some(Self {
            states,
            alphabet: Arc::new(Alphabet::numbered(letters)),
            lowest: *class.priorities().start(),
            base,
            matrices,
            cases,
            renamings: renamings.map(place_values).collect(),
        })
    }

    fn automaton(&self, case: u64) -> Option<Automaton> {
        let (letters, cells) = (self.alphabet.size(), self.states * self.states);
        let mut matrices = [0; MAX_LETTERS];
        let matrices = &mut matrices[..letters];
        spell(case, self.matrices, matrices);
        if !matrices.is_sorted() {
            return None;
        }
        let mut digits = [0; MAX_LETTERS];
        let digits = &mut digits[..letters * cells];
        for (&matrix, digits) in matrices.iter().zip(digits.chunks_mut(cells)) {
            spell(matrix, self.base, digits);
        }
        let mut renamed = [0; MAX_LETTERS];
        let renamed = &mut renamed[..letters];
        for values in &self.renamings {
            for (matrix, digits) in renamed.iter_mut().zip(digits.chunks(cells)) {
                *matrix = digits
                    .iter()
                    .zip(values)
                    .map(|(digit, value)| digit * value)
                    .sum();
            }
            renamed.sort_unstable();
            if renamed < matrices {
                return None;
            }
        }
        self.build(digits)
    }

    fn build(&self, digits: &[u64]) -> Option<Automaton> {
        let mut builder = Builder::new(self.alphabet.clone(), self.states);
        let mut successors = [0u8; MAX_STATES];
        for (from, successors) in successors[..self.states].iter_mut().enumerate() {
            for (letter, to) in iproduct!(self.alphabet.letters(), 0..self.states) {
                let digit = digits[(letter.index() * self.states + from) * self.states + to];
                if digit > 0 {
                    *successors |= 1 << to;
                    let priority = self.lowest + digit as Priority - 1;
                    builder.add(State(from as u32), letter, priority, State(to as u32));
                }
            }
        }
        let mut reached = 1u8;
        for (_, from) in iproduct!(1..self.states, 0..self.states) {
            reached |= successors[from] * (reached >> from & 1);
        }
        (reached.count_ones() as usize == self.states).then(|| builder.finish(State(0)))
    }
}

/// Writes the digits of `number`, the least significant first.
fn spell(mut number: u64, base: u64, digits: &mut [u64]) {
    for digit in digits {
        (*digit, number) = (number % base, number / base);
    }
}
