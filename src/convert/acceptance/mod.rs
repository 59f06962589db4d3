//! Turns any acceptance condition into priorities.
//!
//! The result is the product with a deterministic [`Transducer`] from edges to priorities, so its
//! runs are those of the input, one to one. That keeps history-determinism, and the winner of every
//! token game.

mod copies;
mod counter;
mod cycles;
mod decomposition;

pub(super) use copies::{Copies, copy_names};

use std::borrow::Cow;

use super::budget::Budget;
use super::condition::{Atom, Colour, Condition};
use super::written::Edge;
use crate::graph::{self, Lists, NONE};
use crate::{LimitError, Limits, Priority, Resource, Transition};
use counter::Counter;
use cycles::Cycles;
use decomposition::Decomposition;

/// Generalised Büchi conditions with more atoms than this get a counter. The decomposition needs
/// fewer copies of states, but its cost grows with the square of the number of sets.
const MOST_DECOMPOSED_SETS: usize = 8;

/// The states and edges of an automaton with one initial state.
pub(super) struct Graph<'a> {
    pub states: usize,
    pub initial: u32,
    /// Whether the initial state is a new one, which no edge enters.
    pub has_fresh_start: bool,
    pub edges: Cow<'a, [Edge]>,
    pub marks: &'a Lists,
}

/// A [`Graph`] with priorities.
pub(super) struct Parity<'a> {
    pub edges: Cow<'a, [Edge]>,
    /// The priority that each value of [`Edge::marks`] now stands for.
    pub priorities: Vec<Priority>,
    /// For each new state, the state that it is a copy of.
    pub origins: Vec<u32>,
}

/// Reads the edges of a run within one strongly connected component, and emits priorities.
trait Transducer {
    /// The priority of the edges that are on no cycle.
    fn lowest(&self) -> Priority;
    /// The memory with which a run enters the component of `state`.
    fn enter(&self, state: u32, budget: &mut Budget) -> u32;
    /// The priority and the next memory, or nothing if `edge` is on no cycle.
    fn step(&self, memory: u32, edge: u32, budget: &mut Budget) -> Option<(Priority, u32)>;
}

/// The marks themselves as priorities, if the condition is `Fin(0)` or `parity max even`.
pub(super) fn as_written<'a>(graph: &'a Graph, condition: &Condition) -> Option<Parity<'a>> {
    let sets = condition.as_max_even()?;
    let priority = |marks| {
        let highest = graph.marks.of(marks).iter().rfind(|&&set| set < sets);
        highest
            .map(|&set| if sets == 1 { 1 } else { set })
            .or((sets == 1).then_some(0))
    };
    let priorities: Vec<_> = (0..graph.marks.len() as u32).map(priority).collect();
    // An edge with no set would need a priority below 0, unless no run can return to it.
    let is_fresh = |edge: &Edge| edge.from == graph.initial && graph.has_fresh_start;
    let mut lasting = graph.edges.iter().filter(|edge| !is_fresh(edge));
    if lasting.any(|edge| priorities[edge.marks as usize].is_none()) {
        return None;
    }
    Some(Parity {
        edges: Cow::Borrowed(&graph.edges),
        priorities: priorities
            .into_iter()
            .map(|priority| priority.unwrap_or(1))
            .collect(),
        origins: Vec::new(),
    })
}

pub(super) fn to_parity<'a>(
    graph: &'a Graph,
    condition: &Condition,
    limits: &Limits,
) -> Result<Parity<'a>, LimitError> {
    if condition.is_buchi() {
        let priority = |marks| match condition.holds(|colour| colour.is_on(graph.marks.of(marks))) {
            true => Transition::ACCEPTING,
            false => Transition::REJECTING,
        };
        return Ok(Parity {
            edges: Cow::Borrowed(&graph.edges),
            priorities: (0..graph.marks.len() as u32).map(priority).collect(),
            origins: Vec::new(),
        });
    }
    let sources = graph.edges.iter().map(|edge| edge.from);
    let outgoing = Lists::grouped(graph.states, sources.zip(0u32..));
    let mut cycles = Cycles::new(graph, Budget::new(limits));
    let components = cycles.maximal_among(&reachable_edges(graph, &outgoing))?;
    match condition.as_generalised_buchi() {
        Some(colours) if colours.len() > MOST_DECOMPOSED_SETS => {
            let counter = Counter::new(&mut cycles, &components, &colours)?;
            product(graph, &outgoing, &counter, cycles.budget)
        }
        _ => {
            let decomposition = Decomposition::new(&mut cycles, components, condition)?;
            product(graph, &outgoing, &decomposition, cycles.budget)
        }
    }
}

fn reachable_edges(graph: &Graph, outgoing: &Lists) -> Vec<u32> {
    let targets = |state| (outgoing.of(state).iter()).map(|&edge| graph.edges[edge as usize].to);
    let reached = graph::components(graph.states, [graph.initial], targets).of;
    (0..graph.edges.len() as u32)
        .filter(|&edge| reached[graph.edges[edge as usize].from as usize] != NONE)
        .collect()
}

/// The reachable part of the product, breadth first and with edges in their written order.
fn product<'a>(
    graph: &Graph,
    outgoing: &Lists,
    transducer: &impl Transducer,
    mut budget: Budget,
) -> Result<Parity<'a>, LimitError> {
    let mut copies = Copies::new(graph.states);
    copies.number(graph.initial, transducer.enter(graph.initial, &mut budget));
    let mut edges = Vec::new();
    let mut highest = 0;
    while let Some((from, state, memory)) = copies.next() {
        for &index in outgoing.of(state) {
            let Edge { to, label, .. } = graph.edges[index as usize];
            let (priority, memory) = (transducer.step(memory, index, &mut budget))
                .unwrap_or_else(|| (transducer.lowest(), transducer.enter(to, &mut budget)));
            highest = highest.max(priority);
            let known = copies.count();
            edges.push(Edge {
                from,
                to: copies.number(to, memory),
                label,
                marks: priority,
            });
            budget.spend(if copies.count() > known { 32 } else { 4 })?;
        }
        budget
            .limits
            .check(Resource::States, copies.count() as u64)?;
        budget
            .limits
            .check(Resource::Transitions, edges.len() as u64)?;
    }
    Ok(Parity {
        edges: edges.into(),
        priorities: (0..=highest).collect(),
        origins: copies.origins().to_vec(),
    })
}
