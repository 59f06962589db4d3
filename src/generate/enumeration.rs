//! Numbers all small automata, and picks one from each set of renamings.
//!
//! The transitions on one letter form a matrix with a digit for each source and target: 0 for no
//! transition, or else its priority. An automaton's number has one matrix for each letter, and
//! state 0 is initial. Where states give the priorities, the digits are 0 and 1, and the number
//! also has a mark for each state. Only the least of an automaton's renamings is built.

use std::sync::Arc;

use itertools::{Itertools, iproduct};

use super::class::Class;
use crate::{Alphabet, Automaton, Builder, Priority, State};

/// Sixty-four binary digits do not fit a case's number, so these bounds refuse nothing more.
const MAX_STATES: usize = 8;
const MAX_LETTERS: usize = 64;

/// All automata, or all pairs of automata, of some sizes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Enumeration {
    /// Each has a block for `A`, and perhaps one for `B`; with the product of their cases.
    rows: Vec<(Vec<Block>, u64)>,
    /// How many numbers are in use.
    pub cases: u64,
}

/// The automata of one size.
#[derive(Clone, Debug, PartialEq)]
struct Block {
    class: Class,
    states: usize,
    alphabet: Arc<Alphabet>,
    /// Whether letters may be renamed. Those of `B` are tied to those of `A`.
    free_letters: bool,
    base: u64,
    matrices: u64,
    /// The priorities that a state can give: 1 if the digits give them.
    marks: u64,
    markings: u64,
    cases: u64,
    /// All but the identity.
    renamings: Vec<Renaming>,
}

/// The value that a renaming of the states gives to each place of a marking and of a matrix.
#[derive(Clone, Debug, PartialEq)]
struct Renaming {
    marks: Vec<u64>,
    digits: Vec<u64>,
}

impl Enumeration {
    /// The automata of one class, or the pairs from two, with each of `sizes` in turn as their
    /// numbers of states and letters. The states of a pair are those of its larger automaton.
    pub fn of(classes: &[Class], sizes: &[(usize, usize)]) -> Option<Self> {
        let mut rows = Vec::new();
        for &(states, letters) in sizes {
            if states > MAX_STATES || letters > MAX_LETTERS {
                return None;
            }
            let shapes = classes.iter().map(|_| 1..=states).multi_cartesian_product();
            for shape in shapes.filter(|shape| shape.contains(&states)) {
                let block = |i: usize| Block::new(classes[i], shape[i], letters, i == 0);
                let blocks: Vec<_> = (0..classes.len()).map(block).collect::<Option<_>>()?;
                let cases = (blocks.iter()).try_fold(1u64, |all, b| all.checked_mul(b.cases))?;
                rows.push((blocks, cases));
            }
        }
        let cases = (rows.iter()).try_fold(0u64, |sum, row| sum.checked_add(row.1))?;
        Some(Self { rows, cases })
    }

    /// Every size up to these, the fewest states first; `None` if they cannot all be numbered.
    pub fn up_to(classes: &[Class], states: usize, letters: usize) -> Option<Self> {
        // The largest size is the first to overflow, and the others are many if it does.
        Self::of(classes, &[(states, letters)])?;
        Self::of(classes, &iproduct!(1..=states, 1..=letters).collect_vec())
    }

    /// About how many of the numbers have an automaton, if the class refuses none.
    pub fn estimate(&self) -> u64 {
        let factorial = |n: usize| (1..=n as u64).fold(1, u64::saturating_mul);
        let symmetries = |block: &Block| {
            let letters = if block.free_letters {
                block.alphabet.size()
            } else {
                0
            };
            factorial(block.states - 1).saturating_mul(factorial(letters))
        };
        let distinct = |(blocks, cases): &(Vec<Block>, u64)| {
            (blocks.iter()).fold(*cases, |cases, block| cases.div_ceil(symmetries(block)))
        };
        self.rows.iter().map(distinct).sum()
    }

    /// The automata numbered `case`, unless a renaming of them comes first, a state is
    /// unreachable, or the class refuses them.
    pub fn automata(&self, mut case: u64) -> Option<Vec<Automaton>> {
        for (blocks, cases) in &self.rows {
            if let Some(rest) = case.checked_sub(*cases) {
                case = rest;
                continue;
            }
            let next = |block: &Block| {
                let own = case % block.cases;
                case /= block.cases;
                block.automaton(own)
            };
            return blocks.iter().map(next).collect();
        }
        None
    }
}

impl Block {
    fn new(class: Class, states: usize, letters: usize, free_letters: bool) -> Option<Self> {
        let priorities = class.priorities().count() as u64;
        let (base, marks) = match class.marks_states() {
            true => (2, priorities),
            false => (priorities + 1, 1),
        };
        let matrices = base.checked_pow((states * states) as u32)?;
        let markings = marks.checked_pow(states as u32)?;
        let cases = (matrices.checked_pow(letters as u32)?).checked_mul(markings)?;
        let renaming = |others: Vec<usize>| {
            let renamed = [vec![0], others].concat();
            let places = iproduct!(&renamed, &renamed).map(|(from, to)| from * states + to);
            Renaming {
                digits: places.map(|place| base.pow(place as u32)).collect(),
                marks: renamed.iter().map(|&q| marks.pow(q as u32)).collect(),
            }
        };
        let renamings = (1..states).permutations(states - 1).skip(1);
        Some(Self {
            class,
            states,
            alphabet: Arc::new(Alphabet::numbered(letters)),
            free_letters,
            base,
            matrices,
            marks,
            markings,
            cases,
            renamings: renamings.map(renaming).collect(),
        })
    }

    fn automaton(&self, case: u64) -> Option<Automaton> {
        let (letters, cells) = (self.alphabet.size(), self.states * self.states);
        let mut matrices = [0; MAX_LETTERS];
        let matrices = &mut matrices[..letters];
        spell(case / self.markings, self.matrices, matrices);
        if self.free_letters && !matrices.is_sorted() {
            return None;
        }
        let (marking, mut marks) = (case % self.markings, [0; MAX_STATES]);
        spell(marking, self.marks, &mut marks[..self.states]);
        let mut digits = [0; MAX_LETTERS];
        let digits = &mut digits[..letters * cells];
        for (&matrix, digits) in matrices.iter().zip(digits.chunks_mut(cells)) {
            spell(matrix, self.base, digits);
        }
        let mut renamed = [0; MAX_LETTERS];
        let renamed = &mut renamed[..letters];
        for values in &self.renamings {
            for (matrix, digits) in renamed.iter_mut().zip(digits.chunks(cells)) {
                *matrix = number(digits, &values.digits);
            }
            if self.free_letters {
                renamed.sort_unstable();
            }
            if (&*renamed, number(&marks, &values.marks)) < (&*matrices, marking) {
                return None;
            }
        }
        self.build(digits, &marks)
    }

    fn build(&self, digits: &[u64], marks: &[u64]) -> Option<Automaton> {
        let mut builder = Builder::new(self.alphabet.clone(), self.states);
        let lowest = *self.class.priorities().start();
        let mut successors = [0u8; MAX_STATES];
        for (from, successors) in successors[..self.states].iter_mut().enumerate() {
            for (letter, to) in iproduct!(self.alphabet.letters(), 0..self.states) {
                let digit = digits[(letter.index() * self.states + from) * self.states + to];
                if digit > 0 {
                    *successors |= 1 << to;
                    let priority = lowest + (digit - 1 + marks[from]) as Priority;
                    builder.add(State(from as u32), letter, priority, State(to as u32));
                }
            }
            // A mark shows only on transitions.
            if *successors == 0 && marks[from] > 0 {
                return None;
            }
        }
        let mut reached = 1u8;
        for (_, from) in iproduct!(1..self.states, 0..self.states) {
            reached |= successors[from] * (reached >> from & 1);
        }
        let whole = reached.count_ones() as usize == self.states;
        (whole.then(|| builder.finish(State(0))))
            .filter(|built| self.class.is_plain() || self.class.contains(built))
    }
}

/// Writes the digits of `number`, the least significant first.
fn spell(mut number: u64, base: u64, digits: &mut [u64]) {
    for digit in digits {
        (*digit, number) = (number % base, number / base);
    }
}

fn number(digits: &[u64], values: &[u64]) -> u64 {
    digits.iter().zip(values).map(|(d, value)| d * value).sum()
}
