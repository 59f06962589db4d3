//! An automaton as it is written, and its conversion to letters and priorities.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;

use super::acceptance::{self, Condition};
use super::diagnostic::{Place, Warning};
use super::hoa::unescaped;
use super::labels::{self, Labels, LettersOf};
use crate::graph::Lists;
use crate::{Alphabet, Automaton, Builder, Letter, Limits, Resource, Result, State, Transition};

/// One automaton as it is written: with formulas for labels, any acceptance condition, and any
/// number of initial states.
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) text: String,
    pub(super) place: Place,
    pub(super) warnings: Vec<Warning>,
    pub(super) content: Content,
}

/// What a parser finds in a text.
#[derive(Clone, Debug)]
pub(super) struct Content {
    /// The offset at which the automaton starts.
    pub start: usize,
    pub name: Option<String>,
    pub states: usize,
    pub initial: Vec<u32>,
    /// The states that have names, and where those are in the text.
    pub state_names: Vec<(u32, Range<usize>)>,
    pub labels: Labels,
    pub edges: Vec<Edge>,
    /// The distinct combinations of acceptance sets, each sorted.
    pub marks: Lists,
    /// Whether all marks were written on states. They are on the edges by now.
    pub is_state_based: bool,
    pub condition: Condition,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub from: u32,
    pub to: u32,
    /// An index into [`Content::labels`].
    pub label: u32,
    /// An index into [`Content::marks`].
    pub marks: u32,
}

/// The [`Edge::marks`] of an edge that is in no acceptance set.
pub(super) const UNMARKED: u32 = 0;

/// A step of a Boolean formula in postfix order. An operator holds the number of its operands.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op<A> {
    Atom(A),
    Not,
    And(u32),
    Or(u32),
}

impl Source {
    /// The name that its header gives it.
    pub fn name(&self) -> Option<&str> {
        self.content.name.as_deref()
    }

    /// Its text, decoded: from `HOA:` to `--END--`, or the whole of a `.ba` file.
    pub fn text(&self) -> &str {
        &self.text[self.content.start..]
    }

    /// The line and the column at which it starts, both from 1.
    pub fn place(&self) -> (usize, usize) {
        (self.place.line, self.place.column)
    }

    /// What is doubtful about it.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether it is written in RABIT's `.ba` format, in which a file holds one automaton.
    pub fn is_ba(&self) -> bool {
        matches!(self.content.labels, Labels::Names(_))
    }

    /// Whether it has several initial states, which conversion merges into a fresh one.
    pub fn merges_initial_states(&self) -> bool {
        !self.content.initial.iter().all_equal()
    }

    /// Whether its condition is Büchi as written: one `Inf`, or `t`, or `f`. Other conditions may
    /// still convert to a [Büchi automaton](Automaton::is_buchi).
    pub fn is_buchi(&self) -> bool {
        self.content.condition.is_buchi()
    }

    /// The parity automaton whose runs are those of this one, one to one.
    ///
    /// Its letters are the classes of valuations that no label tells apart. States keep their
    /// numbers; a fresh initial state and any copies that the condition needs come after them.
    /// A Büchi condition keeps its marks. Any other gets the fewest priorities possible, and
    /// the priorities 1 and 2 whenever those are enough.
    pub fn to_automaton(&self, limits: &Limits) -> Result<Automaton> {
        let (alphabet, [letters]) = labels::alphabet([&self.content], limits)?;
        self.over(Arc::new(alphabet), &letters, limits)
    }

    /// A drawing of it as it is written, in Graphviz's DOT. A large one is cut, and says so.
    pub fn to_dot(&self) -> String {
        super::dot::source_to_dot(self)
    }

    /// The name of each state; empty if none has one.
    pub(super) fn state_names(&self, states: usize) -> Vec<Option<String>> {
        let content = &self.content;
        let mut names = vec![
            None;
            if content.state_names.is_empty() {
                0
            } else {
                states
            }
        ];
        for (state, span) in &content.state_names {
            let written = &self.text[span.clone()];
            names[*state as usize] = Some(match content.labels {
                Labels::Formulas(_) => unescaped(written),
                Labels::Names(_) => written.into(),
            });
        }
        names
    }

    fn over(
        &self,
        alphabet: Arc<Alphabet>,
        letters: &LettersOf,
        limits: &Limits,
    ) -> Result<Automaton> {
        let graph = self.graph(letters, limits)?;
        let parity = acceptance::to_parity(&graph, &self.content.condition, limits)?;

        let count: usize = (parity.edges.iter())
            .map(|edge| letters.of(edge.label).len())
            .sum();
        limits.check(Resource::Transitions, count as u64)?;
        let mut transitions = Vec::with_capacity(count);
        for edge in parity.edges.iter() {
            let priority = parity.priorities[edge.marks as usize];
            transitions.extend(letters.of(edge.label).iter().map(|&letter| Transition {
                from: State(edge.from),
                letter: Letter(letter),
                to: State(edge.to),
                priority,
            }));
        }
        limits.check_time()?;

        let mut builder = Builder::new(alphabet, graph.states + parity.origins.len());
        let mut names = self.state_names(graph.states);
        if !parity.origins.is_empty() {
            names.resize(graph.states, None);
            names = acceptance::copy_names(names, &parity.origins);
        }
        if !names.is_empty() {
            builder.name_states(names);
        }
        let automaton = builder.finish(State(graph.initial));
        Ok((automaton.with_transitions(transitions)).with_name(self.content.name.clone()))
    }

    /// The edges that some letter can take, from a single initial state.
    fn graph(&self, letters: &LettersOf, limits: &Limits) -> Result<acceptance::Graph<'_>> {
        let content = &self.content;
        let mut graph = acceptance::Graph {
            states: content.states,
            initial: content.initial.first().copied().unwrap_or_default(),
            edges: Cow::Borrowed(&content.edges),
            marks: &content.marks,
        };
        let is_possible = |edge: &Edge| !letters.of(edge.label).is_empty();
        if !content.edges.iter().all(is_possible) {
            graph.edges.to_mut().retain(is_possible);
        }
        if content.initial.is_empty() || self.merges_initial_states() {
            let mut is_initial = vec![false; content.states];
            (content.initial.iter()).for_each(|&state| is_initial[state as usize] = true);
            graph.initial = content.states as u32;
            graph.states += 1;
            let first_edges = (graph.edges.iter())
                .filter(|edge| is_initial[edge.from as usize])
                .map(|&edge| Edge {
                    from: graph.initial,
                    marks: UNMARKED,
                    ..edge
                })
                .collect_vec();
            graph.edges.to_mut().extend(first_edges);
        }
        limits.check(Resource::States, graph.states as u64)?;
        Ok(graph)
    }
}

/// Converts two automata over one alphabet, so that they can be compared.
///
/// Propositions are matched by name, and so are the letters of `.ba` files. Beside a HOA
/// automaton, a `.ba` letter is the valuation in which only the proposition of its name holds.
pub fn align(first: &Source, second: &Source, limits: &Limits) -> Result<(Automaton, Automaton)> {
    let (alphabet, letters) = labels::alphabet([&first.content, &second.content], limits)?;
    let alphabet = Arc::new(alphabet);
    Ok((
        first.over(alphabet.clone(), &letters[0], limits)?,
        second.over(alphabet, &letters[1], limits)?,
    ))
}
