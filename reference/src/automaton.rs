//! Nondeterministic parity automata with priorities on transitions.

use std::collections::BTreeSet;
use std::fmt;
use std::hash::Hash;

use crate::Priority;
use crate::error::{Budget, Meter, Result, require};
use crate::graph::{Edge, Graph, explore, group_starts};

/// A state, counted from 0.
pub type State = usize;
/// A letter, counted from 0.
pub type Letter = usize;

/// Where a token falls when it has no transition. It stays there, with priority [`REJECTING`].
pub(crate) const SINK: State = State::MAX;
/// The priority of a rejecting Büchi transition, and of the sink.
pub(crate) const REJECTING: Priority = 1;
/// The priority of an accepting Büchi transition.
pub(crate) const ACCEPTING: Priority = 2;
/// The priority of a co-Büchi transition that may be taken for ever.
pub(crate) const SAFE: Priority = 0;

/// The most states, letters or priorities: tables by state fit, and arithmetic cannot overflow.
const LARGEST: usize = 1 << 24;

/// The transition `from --letter:priority--> to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// Its source.
    pub from: State,
    /// The letter that it reads.
    pub letter: Letter,
    /// Its priority.
    pub priority: Priority,
    /// Its target.
    pub to: State,
}

impl From<(State, Letter, Priority, State)> for Transition {
    fn from((from, letter, priority, to): (State, Letter, Priority, State)) -> Self {
        Self {
            from,
            letter,
            priority,
            to,
        }
    }
}

impl fmt::Display for Transition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} -{}:{}-> {}",
            self.from, self.letter, self.priority, self.to
        )
    }
}

/// The priority and the target of a token's move, where `None` is being stuck.
pub(crate) fn effect(step: Option<Transition>) -> (Priority, State) {
    step.map_or((REJECTING, SINK), |t| (t.priority, t.to))
}

/// A max-even parity automaton with one initial state.
///
/// It may be incomplete: a token without a transition falls into a rejecting sink. Transitions
/// form a set, so two may differ in priority alone. Büchi means priorities 1 and 2, co-Büchi 0 and 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Automaton {
    letters: usize,
    initial: State,
    /// Sorted, without repetition.
    transitions: Vec<Transition>,
    /// Where each state's transitions start, and their total number last.
    first: Vec<usize>,
}

impl Automaton {
    /// The automaton on states `0..states` and letters `0..letters`. A transition may be given as
    /// `(from, letter, priority, to)`.
    ///
    /// # Errors
    /// If there is no letter, a state or letter is out of range, or a count or priority exceeds 2²⁴.
    pub fn new(
        states: usize,
        letters: usize,
        initial: State,
        transitions: impl IntoIterator<Item = impl Into<Transition>>,
    ) -> Result<Self> {
        let bounded = |what, size| Budget::new(LARGEST).meter(what).spend(size);
        bounded("the set of states", states)?;
        bounded("the alphabet", letters)?;
        require(letters > 0, || {
            "an automaton needs at least one letter".into()
        })?;
        require(initial < states, || {
            format!("the initial state {initial} is not one of the {states} states")
        })?;
        let mut transitions: Vec<Transition> = transitions.into_iter().map(Into::into).collect();
        for t in &transitions {
            bounded("the range of priorities", t.priority)?;
            require(
                t.from < states && t.to < states && t.letter < letters,
                || format!("the transition {t} does not fit {states} states and {letters} letters"),
            )?;
        }
        transitions.sort_unstable();
        transitions.dedup();
        Ok(Self::from_sorted(states, letters, initial, transitions))
    }

    fn from_sorted(
        states: usize,
        letters: usize,
        initial: State,
        transitions: Vec<Transition>,
    ) -> Self {
        let first = group_starts(states, transitions.iter().map(|t| t.from));
        Self {
            letters,
            initial,
            transitions,
            first,
        }
    }

    /// The automaton whose states are all that `successors` reaches from `roots`. The roots, which
    /// must differ, become the states 0, 1, and so on; 0 is initial.
    pub(crate) fn explore<V: Hash + Eq>(
        letters: usize,
        roots: impl IntoIterator<Item = V>,
        meter: &mut Meter,
        successors: impl FnMut(&V, &mut Vec<((Letter, Priority), V)>),
    ) -> Result<Self> {
        let (_, graph) = explore(roots, meter, successors)?;
        let transitions = graph
            .edges
            .iter()
            .map(|e| (e.from, e.label.0, e.label.1, e.to));
        Self::new(graph.len(), letters, 0, transitions)
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        self.first.len() - 1
    }

    /// The number of letters.
    pub fn letters(&self) -> usize {
        self.letters
    }

    /// The initial state.
    pub fn initial(&self) -> State {
        self.initial
    }

    /// All transitions, sorted.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The transitions that leave `state`; none if there is no such state.
    pub fn transitions_from(&self, state: State) -> &[Transition] {
        if state < self.states() {
            &self.transitions[self.first[state]..self.first[state + 1]]
        } else {
            &[]
        }
    }

    /// The transitions that leave `state` on `letter`.
    pub fn transitions_on(&self, state: State, letter: Letter) -> &[Transition] {
        let all = self.transitions_from(state);
        &all[all.partition_point(|t| t.letter < letter)
            ..all.partition_point(|t| t.letter <= letter)]
    }

    /// The moves of a token: its transitions, or else the single move `None`, being stuck.
    pub(crate) fn steps(
        &self,
        token: State,
        letter: Letter,
    ) -> impl Iterator<Item = Option<Transition>> {
        let transitions = self.transitions_on(token, letter);
        let stuck = transitions.is_empty().then_some(None);
        transitions.iter().copied().map(Some).chain(stuck)
    }

    /// The priority and target of the only move of a token in a deterministic automaton.
    pub(crate) fn follow(&self, token: State, letter: Letter) -> (Priority, State) {
        effect(self.transitions_on(token, letter).first().copied())
    }

    /// The priorities that occur.
    pub fn priorities(&self) -> BTreeSet<Priority> {
        self.transitions.iter().map(|t| t.priority).collect()
    }

    /// Whether every priority is 1 or 2.
    pub fn is_buchi(&self) -> bool {
        self.transitions.iter().all(|t| matches!(t.priority, 1 | 2))
    }

    /// Whether every priority is 0 or 1.
    pub fn is_cobuchi(&self) -> bool {
        self.transitions.iter().all(|t| t.priority <= 1)
    }

    /// Whether no state, reachable or not, has two transitions on one letter.
    pub fn is_deterministic(&self) -> bool {
        self.transitions
            .is_sorted_by(|s, t| (s.from, s.letter) < (t.from, t.letter))
    }

    /// The same automaton started in `state`.
    ///
    /// # Errors
    /// If there is no such state.
    pub fn with_initial(&self, state: State) -> Result<Self> {
        Self::new(
            self.states(),
            self.letters,
            state,
            self.transitions.iter().copied(),
        )
    }

    /// The subautomaton of the transitions to `keep`. States keep their numbers.
    pub fn filter(&self, keep: impl FnMut(&Transition) -> bool) -> Self {
        let kept = self.transitions.iter().copied().filter(keep).collect();
        Self::from_sorted(self.states(), self.letters, self.initial, kept)
    }

    /// The same automaton, with the `priority` given to each transition.
    pub(crate) fn with_priorities(
        &self,
        priority: impl Fn(&Transition) -> Priority,
    ) -> Result<Self> {
        let transitions = self
            .transitions
            .iter()
            .map(|t| (t.from, t.letter, priority(t), t.to));
        Self::new(self.states(), self.letters, self.initial, transitions)
    }

    /// The states that some word leads to.
    pub fn reachable_states(&self) -> BTreeSet<State> {
        let mut reached = BTreeSet::new();
        let mut stack = vec![self.initial];
        while let Some(state) = stack.pop() {
            if reached.insert(state) {
                stack.extend(self.transitions_from(state).iter().map(|t| t.to));
            }
        }
        reached
    }

    /// The automaton on the reachable states, which are renumbered in their order.
    pub fn reachable_part(&self) -> Self {
        let reached = Vec::from_iter(self.reachable_states());
        let number = |state| reached.partition_point(|&other| other < state);
        let transitions = reached
            .iter()
            .flat_map(|&state| self.transitions_from(state))
            .map(|t| Transition {
                from: number(t.from),
                to: number(t.to),
                ..*t
            })
            .collect();
        Self::from_sorted(
            reached.len(),
            self.letters,
            number(self.initial),
            transitions,
        )
    }

    pub(crate) fn graph(&self) -> Graph<Priority> {
        let edge = |t: &Transition| Edge {
            from: t.from,
            label: t.priority,
            to: t.to,
        };
        Graph::new(self.states(), self.transitions.iter().map(edge).collect())
    }

    pub(crate) fn require_buchi(&self, what: &str) -> Result<()> {
        require(self.is_buchi(), || {
            format!("{what} is defined on Büchi automata, with priorities 1 and 2")
        })
    }

    pub(crate) fn require_cobuchi(&self, what: &str) -> Result<()> {
        require(self.is_cobuchi(), || {
            format!("{what} is defined on co-Büchi automata, with priorities 0 and 1")
        })
    }

    pub(crate) fn require_same_alphabet(&self, other: &Self) -> Result<()> {
        require(self.letters == other.letters, || {
            format!(
                "the alphabets differ: {} letters against {}",
                self.letters, other.letters
            )
        })
    }
}
