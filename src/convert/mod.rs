//! From an automaton as it is [written] to letters and priorities, and back.
//!
//! Nothing here knows a file's syntax: [`format`](crate::format) reads and writes that.

mod acceptance;
pub(crate) mod bdd;
pub(crate) mod budget;
pub(crate) mod code;
pub(crate) mod condition;
pub(crate) mod formulas;
pub(crate) mod labels;
pub(crate) mod postfix;
pub(crate) mod state_based;
pub(crate) mod written;

use std::borrow::Cow;
use std::sync::Arc;

use itertools::Itertools;

use crate::{
    Alphabet, Automaton, Builder, Letter, Limits, Priority, Resource, Result, State, Transition,
};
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
    let kept = content
        .keeps_marks
        .then(|| acceptance::as_written(&graph, &content.condition));
    let parity = match kept.flatten() {
        Some(parity) => parity,
        None => acceptance::to_parity(&graph, &content.condition, limits)?,
    };

    let transitions = transitions(
        &parity.edges,
        letters,
        |marks| parity.priorities[marks as usize],
        limits,
    )?;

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
        has_fresh_start: content.initial.is_empty() || content.merges_initial_states(),
        edges: Cow::Borrowed(&content.edges),
        marks: &content.marks,
    };
    let is_possible = |edge: &Edge| !letters.of(edge.label).is_empty();
    if !content.edges.iter().all(is_possible) {
        graph.edges.to_mut().retain(is_possible);
    }
    if graph.has_fresh_start {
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

/// One transition for each letter of each edge.
fn transitions(
    edges: &[Edge],
    letters: &LettersOf,
    priority: impl Fn(u32) -> Priority,
    limits: &Limits,
) -> Result<Vec<Transition>> {
    let count: usize = edges.iter().map(|edge| letters.of(edge.label).len()).sum();
    limits.check(Resource::Transitions, count as u64)?;
    let mut transitions = Vec::with_capacity(count);
    for edge in edges {
        let priority = priority(edge.marks);
        transitions.extend(letters.of(edge.label).iter().map(|&letter| Transition {
            from: State(edge.from),
            letter: Letter(letter),
            to: State(edge.to),
            priority,
        }));
    }
    limits.check_time()?;

    Ok(transitions)
}

/// The runs of `content` without its condition: in place of a priority, a transition has a number
/// for its combination of marks.
pub(crate) fn unconditioned(content: &Content, limits: &Limits) -> Result<Automaton> {
    let (alphabet, [letters]) = labels::alphabet([content], limits)?;
    let graph = graph(content, &letters, limits)?;
    let mut builder = Builder::new(alphabet, graph.states);
    builder.extend(transitions(&graph.edges, &letters, |marks| marks, limits)?);
    Ok(builder.finish(State(graph.initial)))
}
