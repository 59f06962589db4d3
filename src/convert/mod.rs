//! From an automaton as it is [written] to letters and priorities, and back.
//!
//! Nothing here knows a file's syntax: [`format`](crate::format) reads and writes that.

mod acceptance;
mod bdd;
pub(crate) mod budget;
pub(crate) mod condition;
pub(crate) mod formulas;
pub(crate) mod labels;
pub(crate) mod postfix;
pub(crate) mod state_based;
pub(crate) mod written;

use std::borrow::Cow;
use std::sync::Arc;

use itertools::Itertools;

use crate::{Alphabet, Automaton, Builder, Letter, Limits, Resource, Result, State, Transition};
use labels::LettersOf;
use written::{Content, Edge, UNMARKED};

/// The parity automaton with the runs of `content`. `names` gives the names of so many states.
pub(crate) fn over(
    content: &Content,
    names: impl FnOnce(usize) -> Vec<Option<String>>,
    alphabet: Arc<Alphabet>,
    letters: &LettersOf,
    limits: &Limits,
) -> Result<Automaton> {
    let graph = graph(content, letters, limits)?;
    let parity = acceptance::to_parity(&graph, &content.condition, limits)?;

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
    let mut names = names(graph.states);
    if !parity.origins.is_empty() {
        names.resize(graph.states, None);
        names = acceptance::copy_names(names, &parity.origins);
    }
    if !names.is_empty() {
        builder.name_states(names);
    }
    let automaton = builder.finish(State(graph.initial));
    Ok((automaton.with_transitions(transitions)).with_name(content.name.clone()))
}

/// The edges that some letter can take, from a single initial state.
fn graph<'a>(
    content: &'a Content,
    letters: &LettersOf,
    limits: &Limits,
) -> Result<acceptance::Graph<'a>> {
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
    if content.initial.is_empty() || content.merges_initial_states() {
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
