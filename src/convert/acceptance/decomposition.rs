//! The alternating cycle decomposition of Casares, Colcombet and Fijalkow, "Optimal
//! Transformations of Games and Automata Using Muller Conditions" (ICALP 2021).
//!
//! Each strongly connected component is the root of a tree of cycles, in which the children of an
//! accepting cycle are the maximal rejecting ones within it, and the other way round. A run
//! remembers a branch, and an edge's priority is that of the deepest cycle on the branch that has
//! it. No deterministic transducer needs fewer priorities or fewer copies of states. Under a parity
//! condition siblings share no state, so no state is copied.

use std::ops::Range;

use super::cycles::{Cycle, Cycles};
use super::{Condition, Graph, Transducer};
use crate::convert::budget::Budget;
use crate::graph::{Lists, NONE};
use crate::{LimitError, Priority};

pub(super) struct Decomposition<'a> {
    graph: &'a Graph<'a>,
    /// Breadth first, so a node comes after its parent and next to its siblings.
    nodes: Vec<Node>,
    /// The nodes whose cycles have each edge, and each state, in order.
    nodes_of_edge: Lists,
    nodes_of_state: Lists,
    /// The priority of each root.
    tops: Vec<Priority>,
    lowest: Priority,
}

#[derive(Clone)]
struct Node {
    parent: u32,
    root: u32,
    depth: u32,
    children: Range<u32>,
}

/// What decides the priorities of one tree.
struct Shape {
    is_accepting: bool,
    /// The depth of its deepest node.
    height: u32,
}

impl Shape {
    /// The least priority for the root that leaves none below `lowest` to the leaves.
    fn top(&self, lowest: Priority) -> Priority {
        let least = lowest + self.height;
        least + u32::from(least.is_multiple_of(2) != self.is_accepting)
    }
}

impl<'a> Decomposition<'a> {
    pub fn new(
        search: &mut Cycles<'a>,
        mut cycles: Vec<Cycle>,
        condition: &Condition,
    ) -> Result<Self, LimitError> {
        let negation = condition.negated();
        let mut shapes = Vec::new();
        let mut nodes = Vec::new();
        for (cycle, root) in cycles.iter().zip(0..) {
            let palette = search.palette(cycle)?;
            search.budget.spend(condition.size())?;
            shapes.push(Shape {
                is_accepting: condition.holds(|colour| palette.has(colour)),
                height: 0,
            });
            nodes.push(Node {
                parent: NONE,
                root,
                depth: 0,
                children: 0..0,
            });
        }
        let mut index = 0;
        while let Some(&Node { root, depth, .. }) = nodes.get(index) {
            let shape = &mut shapes[root as usize];
            shape.height = depth;
            let is_accepting = shape.is_accepting == depth.is_multiple_of(2);
            let goal = if is_accepting { &negation } else { condition };
            cycles.extend(search.maximal_satisfying(&cycles[index], goal)?);
            nodes[index].children = nodes.len() as u32..cycles.len() as u32;
            let child = Node {
                parent: index as u32,
                root,
                depth: depth + 1,
                children: 0..0,
            };
            nodes.resize(cycles.len(), child);
            index += 1;
        }

        // Priorities start at 1 whenever that gives Büchi or costs no extra one, and else at 0.
        let highest = |lowest| shapes.iter().map(|shape| shape.top(lowest)).max();
        let lowest = match (highest(0), highest(1)) {
            (Some(from_0), Some(from_1)) if from_1 > 2 && from_1 > from_0 + 1 => 0,
            _ => 1,
        };
        let graph = search.graph;
        let members = (cycles.iter().zip(0u32..))
            .flat_map(|(cycle, node)| cycle.iter().map(move |&edge| (edge, node)));
        let sources = (members.clone()).map(|(edge, node)| (graph.edges[edge as usize].from, node));
        Ok(Self {
            graph,
            nodes,
            nodes_of_state: Lists::grouped(graph.states, sources),
            nodes_of_edge: Lists::grouped(graph.edges.len(), members),
            tops: shapes.iter().map(|shape| shape.top(lowest)).collect(),
            lowest,
        })
    }

    /// The first of the nodes `among` whose cycle has `state`.
    fn first_with(&self, state: u32, among: Range<u32>) -> Option<u32> {
        let nodes = self.nodes_of_state.of(state);
        let first = nodes.get(nodes.partition_point(|&node| node < among.start))?;
        among.contains(first).then_some(*first)
    }

    /// The end of the leftmost branch below `node` among the cycles that have `state`.
    fn descend(&self, mut node: u32, state: u32, budget: &mut Budget) -> u32 {
        while let Some(child) = self.first_with(state, self.nodes[node as usize].children.clone()) {
            budget.owe(2);
            node = child;
        }
        node
    }
}

impl Transducer for Decomposition<'_> {
    fn lowest(&self) -> Priority {
        self.lowest
    }

    fn enter(&self, state: u32, budget: &mut Budget) -> u32 {
        let root = self.nodes_of_state.of(state).first();
        root.map_or(0, |&root| self.descend(root, state, budget))
    }

    fn step(&self, leaf: u32, edge: u32, budget: &mut Budget) -> Option<(Priority, u32)> {
        let having_edge = self.nodes_of_edge.of(edge);
        if having_edge.is_empty() {
            return None;
        }
        let (mut support, mut left) = (leaf, None);
        while having_edge.binary_search(&support).is_err() {
            budget.owe(2);
            (support, left) = (self.nodes[support as usize].parent, Some(support));
        }
        let node = &self.nodes[support as usize];
        let to = self.graph.edges[edge as usize].to;
        // Children take turns: the one after that which the run has just left, or else the first.
        let next = left.and_then(|left| self.first_with(to, left + 1..node.children.end));
        let priority = self.tops[node.root as usize] - node.depth;
        Some((priority, self.descend(next.unwrap_or(support), to, budget)))
    }
}
