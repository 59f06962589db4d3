//! Automata with any acceptance formula of the HOA format, and their conversion to parity.
//!
//! ```
//! use histdet_reference::emerson_lei::{Acceptance, Atom, EmersonLei, MarkedTransition};
//! use histdet_reference::{Budget, Lasso, language};
//!
//! // Both letters infinitely often.
//! let marked = |letter| MarkedTransition { from: 0, letter, marks: [letter].into(), to: 0 };
//! let both = Acceptance::And(vec![Acceptance::Inf(Atom::In(0)), Acceptance::Inf(Atom::In(1))]);
//! let automaton = EmersonLei::new(1, 2, 0, [marked(0), marked(1)], both)?;
//!
//! let word = Lasso { prefix: vec![], cycle: vec![0, 1] };
//! assert!(automaton.accepts(&word, Budget::default())?);
//! assert!(language::accepts(&automaton.to_parity(Budget::default())?, &word)?);
//! # Ok::<(), histdet_reference::Error>(())
//! ```

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::error::{Budget, Result};
use crate::{Automaton, Lasso, Letter, State};

/// The number of an acceptance set.
pub type Mark = usize;

/// Formulas are evaluated by recursion; this many frames fit any thread's stack.
const DEEPEST: usize = 500;

/// A set of transitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Atom {
    /// Those that bear the mark.
    In(Mark),
    /// Those that do not, written `!mark` in HOA.
    NotIn(Mark),
}

impl Atom {
    fn contains(self, transition: &MarkedTransition) -> bool {
        match self {
            Self::In(mark) => transition.marks.contains(&mark),
            Self::NotIn(mark) => !transition.marks.contains(&mark),
        }
    }
}

/// A condition on the transitions that a run takes infinitely often.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Acceptance {
    /// Some of them are in the set.
    Inf(Atom),
    /// None of them is in the set.
    Fin(Atom),
    /// All parts hold. With no parts this is `t`.
    And(Vec<Acceptance>),
    /// Some part holds. With no parts this is `f`.
    Or(Vec<Acceptance>),
}

impl Acceptance {
    /// Whether a run accepts if it meets just the atoms `recurring` infinitely often.
    fn holds(&self, recurring: &[Atom]) -> bool {
        match self {
            Self::Inf(atom) => recurring.contains(atom),
            Self::Fin(atom) => !recurring.contains(atom),
            Self::And(parts) => parts.iter().all(|part| part.holds(recurring)),
            Self::Or(parts) => parts.iter().any(|part| part.holds(recurring)),
        }
    }
}

/// A transition with a set of marks.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MarkedTransition {
    /// Its source.
    pub from: State,
    /// The letter that it reads.
    pub letter: Letter,
    /// The acceptance sets that it is in.
    pub marks: BTreeSet<Mark>,
    /// Its target.
    pub to: State,
}

/// An Emerson–Lei automaton with one initial state. Only infinite runs accept, even under `t`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EmersonLei {
    letters: usize,
    initial: State,
    transitions: BTreeMap<(State, Letter), Vec<MarkedTransition>>,
    acceptance: Acceptance,
    /// The atoms of the formula.
    atoms: Vec<Atom>,
    /// Those of them that occur under `Fin`.
    fin_atoms: Vec<Atom>,
}

impl EmersonLei {
    /// The automaton on states `0..states` and letters `0..letters`.
    ///
    /// # Errors
    /// As [`Automaton::new`], or if the formula is nested more than 500 deep.
    pub fn new(
        states: usize,
        letters: usize,
        initial: State,
        transitions: impl IntoIterator<Item = MarkedTransition>,
        acceptance: Acceptance,
    ) -> Result<Self> {
        let mut table: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for t in transitions {
            table.entry((t.from, t.letter)).or_default().push(t);
        }
        // The ranges to check are those of the same automaton without marks.
        Automaton::new(
            states,
            letters,
            initial,
            table
                .values()
                .flatten()
                .map(|t| (t.from, t.letter, 0, t.to)),
        )?;

        let (mut atoms, mut fin_atoms) = (BTreeSet::new(), BTreeSet::new());
        let mut stack = vec![(&acceptance, 1)];
        while let Some((formula, depth)) = stack.pop() {
            Budget::new(DEEPEST)
                .meter("the nesting of the acceptance formula")
                .spend(depth)?;
            match formula {
                Acceptance::Inf(atom) => atoms.extend([*atom]),
                Acceptance::Fin(atom) => fin_atoms.extend([*atom]),
                Acceptance::And(parts) | Acceptance::Or(parts) => {
                    stack.extend(parts.iter().map(|part| (part, depth + 1)));
                }
            }
        }
        Ok(Self {
            letters,
            initial,
            transitions: table,
            acceptance,
            atoms: atoms.union(&fin_atoms).copied().collect(),
            fin_atoms: fin_atoms.into_iter().collect(),
        })
    }

    fn transitions_on(
        &self,
        state: State,
        letter: Letter,
    ) -> impl Iterator<Item = &MarkedTransition> {
        self.transitions.get(&(state, letter)).into_iter().flatten()
    }

    /// Whether some run on `word` satisfies the formula. It does not go through parity.
    ///
    /// # Errors
    /// If the word is ill-formed, or trying each set of `Fin` atoms outgrows `budget`.
    pub fn accepts(&self, word: &Lasso, budget: Budget) -> Result<bool> {
        let successors = |state, letter| self.transitions_on(state, letter).map(|t| (t, t.to));
        let runs = word.runs(self.letters, self.initial, successors)?;
        let incoming = runs.incoming();
        let mut meter = budget.steps("the search for an accepting run");
        // Guess the atoms that a run avoids in the end. Among the other edges it may as well tour
        // a whole component, since the formula has no negation.
        for avoided in self.fin_atoms.iter().powerset() {
            meter.spend((1 + runs.edges.len()).saturating_mul(1 + self.atoms.len()))?;
            let allowed = |t: &MarkedTransition| !avoided.iter().any(|atom| atom.contains(t));
            let mut alive = runs
                .edges
                .iter()
                .map(|edge| allowed(edge.label))
                .collect_vec();
            let component = runs.components(&incoming, &mut alive);
            let mut tours: BTreeMap<usize, BTreeSet<Atom>> = BTreeMap::new();
            for (edge, _) in runs.edges.iter().zip(alive).filter(|&(_, alive)| alive) {
                let met = self.atoms.iter().filter(|atom| atom.contains(edge.label));
                tours.entry(component[edge.from]).or_default().extend(met);
            }
            if tours
                .into_values()
                .any(|recurring| self.acceptance.holds(&Vec::from_iter(recurring)))
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The product with the latest appearance record, whose runs match this automaton's one to one.
    ///
    /// The record lists the atoms, most recently met first. A transition moves its atoms to the
    /// front. The longest prefix disturbed infinitely often holds just the recurring atoms, so a
    /// prefix of length `n` gets priority `2n` if it satisfies the formula, and `2n + 1` if not.
    ///
    /// # Errors
    /// If the product outgrows `budget`.
    pub fn to_parity(&self, budget: Budget) -> Result<Automaton> {
        let start = (self.initial, self.atoms.clone());
        let mut meter = budget
            .meter("the latest appearance record")
            .wide(2 * self.atoms.len());
        Automaton::explore(self.letters, [start], &mut meter, |(state, record), out| {
            for t in self
                .transitions
                .range((*state, 0)..=(*state, Letter::MAX))
                .flat_map(|(_, list)| list)
            {
                let disturbed = record
                    .iter()
                    .rposition(|atom| atom.contains(t))
                    .map_or(0, |last| last + 1);
                let priority =
                    2 * disturbed + usize::from(!self.acceptance.holds(&record[..disturbed]));
                let (met, others): (Vec<Atom>, Vec<Atom>) =
                    record.iter().partition(|atom| atom.contains(t));
                out.push(((t.letter, priority), (t.to, [met, others].concat())));
            }
        })
    }
}
