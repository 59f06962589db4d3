//! Direct simulation: a state is below another that answers each of its transitions at once, with
//! a priority that is no worse and a target that is above its own.

use std::collections::VecDeque;

use super::meter::Meter;
use crate::automaton::Partition;
use crate::graph::Lists;
use crate::{Automaton, Limits, Result, State, Transition};

/// What is known of how states compare. A state's language holds those of the states below it.
pub(super) enum Order {
    /// Nothing: the two automata number their states apart.
    Unknown,
    /// A number is the same state in both automata.
    Equality,
    /// That, and for each state those above it, itself included. No two are above each other.
    Simulation(Rows),
}

impl Order {
    /// Whether one of the right `states`, which are sorted, accepts all that `left` does.
    pub fn covers(&self, states: &[u32], left: State) -> bool {
        match self {
            Self::Unknown => false,
            Self::Equality => states.binary_search(&left.0).is_ok(),
            Self::Simulation(above) => states.iter().any(|&q| above.has(left.0, q)),
        }
    }
}

/// A square matrix of bits.
pub(super) struct Rows {
    size: usize,
    words: Vec<u64>,
}

impl Rows {
    fn filled(size: usize, word: u64) -> Self {
        let words = vec![word; size * size.div_ceil(64)];
        Self { size, words }
    }

    pub fn width(&self) -> usize {
        self.size.div_ceil(64)
    }

    #[inline]
    fn row(&self, row: u32) -> &[u64] {
        &self.words[row as usize * self.width()..][..self.width()]
    }

    fn row_mut(&mut self, row: u32) -> &mut [u64] {
        let width = self.width();
        &mut self.words[row as usize * width..][..width]
    }

    /// The members of `among` in a row, but for the row's own number.
    #[inline]
    pub fn others(&self, row: u32, among: &[u64]) -> impl Iterator<Item = u32> {
        members(self.row(row).iter().zip(among).map(|(x, y)| x & y)).filter(move |&q| q != row)
    }

    /// False outside the matrix.
    #[inline]
    fn has(&self, row: u32, column: u32) -> bool {
        (row.max(column) as usize) < self.size && contains(self.row(row), column)
    }
}

#[inline]
fn contains(set: &[u64], member: u32) -> bool {
    set[member as usize / 64] >> (member % 64) & 1 == 1
}

#[inline]
pub(super) fn insert(set: &mut [u64], member: u32) {
    set[member as usize / 64] |= 1 << (member % 64);
}

#[inline]
fn members(words: impl Iterator<Item = u64>) -> impl Iterator<Item = u32> {
    words.zip(0..).flat_map(|(mut word, index)| {
        std::iter::from_fn(move || {
            let bit = (word != 0).then(|| word.trailing_zeros())?;
            word &= word - 1;
            Some(64 * index + bit)
        })
    })
}

/// A transition with the fields in the order in which [`Refinement`] groups them.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    letter: u32,
    merit: i64,
    from: u32,
    to: u32,
}

/// The greatest direct simulation of one automaton, on its way down from the full relation.
pub(super) struct Refinement {
    above: Rows,
    on_letter: Lists<Move>,
    incoming: Lists<Move>,
    /// The states whose rows have shrunk since their predecessors last looked.
    stale: VecDeque<u32>,
    is_stale: Vec<bool>,
}

impl Refinement {
    /// The game edges that it counts for.
    pub fn size(automaton: &Automaton) -> usize {
        let n = automaton.state_count();
        n.saturating_mul(n) / 128 + 2 * automaton.transitions().len()
    }

    pub fn new(automaton: &Automaton) -> Self {
        let n = automaton.state_count();
        let moves = automaton.transitions().iter().map(|t| Move {
            letter: t.letter.0,
            merit: t.merit(),
            from: t.from.0,
            to: t.to.0,
        });
        let letters = automaton.alphabet().size();
        let on_letter = Lists::grouped(letters, moves.map(|m| (m.letter, m)));
        let mut incoming = Lists::grouped(n, on_letter.values().iter().map(|&m| (m.to, m)));
        (0..n as u32).for_each(|q| incoming.of_mut(q).sort_unstable());
        let mut above = Rows::filled(n, u64::MAX);
        for q in 0..n as u32 {
            above.row_mut(q)[(n - 1) / 64] >>= (64 - n % 64) % 64;
        }
        Self {
            above,
            on_letter,
            incoming,
            // Readers number states as they meet them, and rows shrink against the transitions.
            stale: (0..n as u32).rev().collect(),
            is_stale: vec![true; n],
        }
    }

    /// Goes on for one turn, and tells whether the relation is a simulation.
    pub fn turn(&mut self, meter: &mut Meter, limits: &Limits) -> Result<bool> {
        let mut answering = vec![0; self.above.width()];
        while meter.goes_on(0, limits)? {
            let Some(target) = self.stale.pop_front() else {
                return Ok(true);
            };
            self.is_stale[target as usize] = false;
            let alike = |x: &Move, y: &Move| (x.letter, x.merit) == (y.letter, y.merit);
            for moves in self.incoming.of(target).chunk_by(alike) {
                meter.spend(self.answer(moves[0], &mut answering));
                meter.spend(moves.len() * (1 + answering.len() / 4));
                for &Move { from, .. } in moves {
                    let mut lost = 0;
                    for (word, kept) in self.above.row_mut(from).iter_mut().zip(&answering) {
                        lost |= *word & !kept;
                        *word &= kept;
                    }
                    if lost != 0 && !std::mem::replace(&mut self.is_stale[from as usize], true) {
                        self.stale.push_back(from);
                    }
                }
            }
        }
        Ok(false)
    }

    /// Finds the states that can answer `asked`, and returns the work that it took.
    fn answer(&self, asked: Move, answering: &mut [u64]) -> usize {
        /// How many transitions can be scanned in the time of one binary search.
        const SEARCH: usize = 8;
        answering.fill(0);
        let (targets, all) = (self.above.row(asked.to), self.on_letter.of(asked.letter));
        let count: usize = targets.iter().map(|word| word.count_ones() as usize).sum();
        let mut work = targets.len() + all.len().min(SEARCH * count) / 2;
        if all.len() <= SEARCH * count {
            let answers = |m: &&Move| m.merit >= asked.merit && contains(targets, m.to);
            (all.iter().filter(answers)).for_each(|m| insert(answering, m.from));
            return work;
        }
        for target in members(targets.iter().copied()) {
            let moves = self.incoming.of(target);
            let first =
                moves.partition_point(|m| (m.letter, m.merit) < (asked.letter, asked.merit));
            for m in moves[first..]
                .iter()
                .take_while(|m| m.letter == asked.letter)
            {
                insert(answering, m.from);
                work += 1;
            }
        }
        work
    }

    /// The classes of states that are above each other, and their order.
    pub fn classes(&self) -> (Partition, Rows) {
        let above = |p: u32| members(self.above.row(p).iter().copied());
        let states = 0..self.above.size as u32;
        let least = |p| above(p).find(|&q| self.above.has(q, p)).unwrap_or(p);
        let classes = Partition::by(states.clone().map(least).collect());
        let mut rows = Rows::filled(classes.blocks, 0);
        for p in states.filter(|&p| least(p) == p) {
            let row = rows.row_mut(classes.of[p as usize]);
            above(p).for_each(|q| insert(row, classes.of[q as usize]));
        }
        (classes, rows)
    }
}

/// `automaton` without the transitions that another, from the same state, answers.
pub(super) fn without_dominated(automaton: Automaton, above: &Rows) -> Automaton {
    let automaton = automaton.without_twins();
    let (mut kept, mut targets) = (Vec::new(), vec![0; above.width()]);
    for choice in
        (automaton.transitions()).chunk_by(|s, t| (s.from, s.letter) == (t.from, t.letter))
    {
        choice.iter().for_each(|t| insert(&mut targets, t.to.0));
        let to = |q: u32| &choice[choice.partition_point(|t| t.to.0 < q)];
        let dominated = |t: &Transition| {
            choice.len() > 1
                && above
                    .others(t.to.0, &targets)
                    .any(|q| to(q).merit() >= t.merit())
        };
        kept.extend(choice.iter().filter(|t| !dominated(t)));
        choice.iter().for_each(|t| targets[t.to.index() / 64] = 0);
    }
    automaton.with_transitions(kept)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use itertools::iproduct;

    use super::{Limits, Meter, Refinement, Transition};
    use crate::generate::{Choices, Seeded};
    use crate::{Alphabet, Builder, Letter, State};

    /// The fuzz target's automata fit in one word of a row.
    #[test]
    fn refinement_finds_the_greatest_simulation_across_words_and_turns() {
        for n in [63, 64, 65, 130] {
            let choices = &mut Seeded::new(n as u64, 0);
            let mut builder = Builder::new(Alphabet::numbered(2), n);
            for _ in 0..2 * n {
                let [from, letter, priority, to] =
                    [n, 2, 3, n].map(|end| choices.below(end) as u32);
                builder.add(State(from), Letter(letter), priority, State(to));
            }
            let a = builder.finish(State(0));
            let all = || iproduct!(a.states(), a.states());
            let mut expected: BTreeSet<_> = all().collect();
            loop {
                let before = expected.clone();
                let answers = |s: &Transition, t: &Transition| {
                    s.merit() >= t.merit() && before.contains(&(t.to, s.to))
                };
                expected.retain(|&(p, q)| {
                    let answered =
                        |t: &Transition| a.successors(q, t.letter).iter().any(|s| answers(s, t));
                    a.outgoing(p).iter().all(answered)
                });
                if expected == before {
                    break;
                }
            }
            let (mut refinement, mut meter) = (Refinement::new(&a), Meter::default());
            while !refinement.turn(&mut meter, &Limits::default()).unwrap() {
                meter.allowed += 100;
            }
            let (classes, above) = refinement.classes();
            let class = |q: State| classes.of[q.index()];
            let found = all().filter(|&(p, q)| above.has(class(p), class(q)));
            assert_eq!(found.collect::<BTreeSet<_>>(), expected);
        }
    }
}
