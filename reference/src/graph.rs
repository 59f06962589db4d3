//! Explicit directed graphs: exploration, strongly connected components, and cycles.

use std::collections::VecDeque;
use std::hash::Hash;
use std::ops::Range;

use crate::error::{Meter, Result};
use crate::{Player, Priority};

/// Values numbered from 0 in order of first insertion.
pub(crate) type Numbering<V> = indexmap::IndexSet<V, rustc_hash::FxBuildHasher>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edge<L> {
    pub from: usize,
    pub label: L,
    pub to: usize,
}

/// Vertices `0..len()`, and edges sorted by source and known by their index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Graph<L> {
    first: Vec<usize>,
    pub edges: Vec<Edge<L>>,
}

/// Numbers all that is reachable from `roots`, roots first, and records the edges.
///
/// `successors` appends the labelled edges of a vertex, and their order is kept.
pub(crate) fn explore<V: Hash + Eq, L>(
    roots: impl IntoIterator<Item = V>,
    meter: &mut Meter,
    mut successors: impl FnMut(&V, &mut Vec<(L, V)>),
) -> Result<(Numbering<V>, Graph<L>)> {
    let mut vertices = Numbering::default();
    for root in roots {
        meter.spend(1)?;
        vertices.insert(root);
    }
    let mut edges = Vec::new();
    let mut found = Vec::new();
    let mut from = 0;
    while from < vertices.len() {
        successors(&vertices[from], &mut found);
        meter.spend(found.len())?;
        for (label, vertex) in found.drain(..) {
            let (to, _) = vertices.insert_full(vertex);
            edges.push(Edge { from, label, to });
        }
        from += 1;
    }
    Ok((vertices, Graph::new(from, edges)))
}

/// Where each key's group starts once `keys` are sorted, and the total last.
pub(crate) fn group_starts(groups: usize, keys: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut first = vec![0; groups + 1];
    for key in keys {
        first[key + 1] += 1;
    }
    for key in 0..groups {
        first[key + 1] += first[key];
    }
    first
}

/// The edges of a graph grouped by target.
pub(crate) struct Incoming {
    first: Vec<usize>,
    edges: Vec<usize>,
}

impl Incoming {
    pub fn of(&self, vertex: usize) -> &[usize] {
        &self.edges[self.first[vertex]..self.first[vertex + 1]]
    }
}

/// A path from vertex 0 and then a cycle, as edges.
pub(crate) struct EdgeLasso {
    pub prefix: Vec<usize>,
    pub cycle: Vec<usize>,
}

/// A demand on a cycle: the highest priority that `priority` gives its edges favours `favours`.
pub(crate) struct Demand<'a, L> {
    favours: Player,
    priority: Box<dyn Fn(&L) -> Priority + 'a>,
}

impl<'a, L> Demand<'a, L> {
    pub fn new(favours: Player, priority: impl Fn(&L) -> Priority + 'a) -> Self {
        let priority = Box::new(priority);
        Self { favours, priority }
    }

    pub fn even(priority: impl Fn(&L) -> Priority + 'a) -> Self {
        Self::new(Player::Eve, priority)
    }

    pub fn odd(priority: impl Fn(&L) -> Priority + 'a) -> Self {
        Self::new(Player::Adam, priority)
    }
}

impl<L> Graph<L> {
    /// `edges` must be sorted by source.
    pub fn new(vertices: usize, edges: Vec<Edge<L>>) -> Self {
        let first = group_starts(vertices, edges.iter().map(|edge| edge.from));
        Self { first, edges }
    }

    pub fn len(&self) -> usize {
        self.first.len() - 1
    }

    pub fn outgoing(&self, vertex: usize) -> Range<usize> {
        self.first[vertex]..self.first[vertex + 1]
    }

    pub fn edges_from(&self, vertex: usize) -> &[Edge<L>] {
        &self.edges[self.outgoing(vertex)]
    }

    pub fn incoming(&self) -> Incoming {
        let first = group_starts(self.len(), self.edges.iter().map(|edge| edge.to));
        let mut free = first.clone();
        let mut edges = vec![0; self.edges.len()];
        for (index, edge) in self.edges.iter().enumerate() {
            edges[free[edge.to]] = index;
            free[edge.to] += 1;
        }
        Incoming { first, edges }
    }

    /// The vertices in the order in which a depth-first search of the `alive` edges leaves them.
    fn postorder(&self, alive: &[bool]) -> Vec<usize> {
        let mut seen = vec![false; self.len()];
        let mut order = Vec::with_capacity(self.len());
        let mut stack = Vec::new();
        for root in 0..self.len() {
            if !std::mem::replace(&mut seen[root], true) {
                stack.push((root, self.outgoing(root)));
            }
            while let Some((vertex, rest)) = stack.last_mut() {
                match rest.find(|&edge| alive[edge] && !seen[self.edges[edge].to]) {
                    Some(edge) => {
                        let next = self.edges[edge].to;
                        seen[next] = true;
                        stack.push((next, self.outgoing(next)));
                    }
                    None => {
                        order.push(*vertex);
                        stack.pop();
                    }
                }
            }
        }
        order
    }

    /// Kosaraju's algorithm on the `alive` edges. Returns a representative of each vertex's
    /// strongly connected component, and kills the edges that lie on no cycle.
    pub fn components(&self, incoming: &Incoming, alive: &mut [bool]) -> Vec<usize> {
        const NONE: usize = usize::MAX;
        let mut component = vec![NONE; self.len()];
        let mut stack = Vec::new();
        for root in self.postorder(alive).into_iter().rev() {
            stack.push(root);
            while let Some(vertex) = stack.pop() {
                if component[vertex] == NONE {
                    component[vertex] = root;
                    let edges = incoming.of(vertex).iter().filter(|&&edge| alive[edge]);
                    stack.extend(edges.map(|&edge| self.edges[edge].from));
                }
            }
        }
        for (edge, alive) in self.edges.iter().zip(alive) {
            *alive &= component[edge.from] == component[edge.to];
        }
        component
    }

    /// The edges that lie on a cycle that meets all `demands`, and the components that they form.
    ///
    /// If the highest priority of a component is of the wrong parity, no such cycle can use an
    /// edge that bears it. Once no edge is left to remove, a tour of any component will do.
    fn on_cycles(&self, incoming: &Incoming, demands: &[Demand<L>]) -> (Vec<bool>, Vec<usize>) {
        let mut alive = vec![true; self.edges.len()];
        loop {
            let component = self.components(incoming, &mut alive);
            let mut removed = false;
            for demand in demands {
                let mut highest = vec![0; self.len()];
                for (edge, _) in self.edges.iter().zip(&alive).filter(|(_, alive)| **alive) {
                    let top = &mut highest[component[edge.from]];
                    *top = (*top).max((demand.priority)(&edge.label));
                }
                for (edge, alive) in self.edges.iter().zip(&mut alive) {
                    let top = highest[component[edge.from]];
                    let wrong = Player::favoured_by(top) != demand.favours;
                    if *alive && wrong && (demand.priority)(&edge.label) == top {
                        *alive = false;
                        removed = true;
                    }
                }
            }
            if !removed {
                return (alive, component);
            }
        }
    }

    /// The graph of the edges to `keep`, on the same vertices.
    pub fn filter(&self, mut keep: impl FnMut(&Edge<L>) -> bool) -> Self
    where
        L: Clone,
    {
        let kept = self.edges.iter().filter(|edge| keep(edge));
        Self::new(self.len(), kept.cloned().collect())
    }

    /// A representative of each vertex's strongly connected component.
    pub fn component_of(&self) -> Vec<usize> {
        self.components(&self.incoming(), &mut vec![true; self.edges.len()])
    }

    /// The edges that lie on some cycle that meets all `demands`.
    pub fn edges_on_cycles(&self, demands: &[Demand<L>]) -> Vec<&Edge<L>> {
        let (alive, _) = self.on_cycles(&self.incoming(), demands);
        let edges = self.edges.iter().zip(alive);
        edges
            .filter_map(|(edge, alive)| alive.then_some(edge))
            .collect()
    }

    /// For each vertex, whether it reaches a cycle that meets all `demands`.
    pub fn reaches_cycle(&self, demands: &[Demand<L>]) -> Vec<bool> {
        let incoming = self.incoming();
        let (mut stack, mut reaches) = (Vec::new(), vec![false; self.len()]);
        let (alive, _) = self.on_cycles(&incoming, demands);
        stack.extend((0..alive.len()).filter(|&edge| alive[edge]));
        while let Some(edge) = stack.pop() {
            let vertex = self.edges[edge].from;
            if !std::mem::replace(&mut reaches[vertex], true) {
                stack.extend(incoming.of(vertex));
            }
        }
        reaches
    }

    /// Some cycle that meets all `demands`, of which there must be at least one.
    pub fn find_cycle(&self, demands: &[Demand<L>]) -> Option<Vec<usize>> {
        let (alive, component) = self.on_cycles(&self.incoming(), demands);
        let start = self.edges[alive.iter().position(|&alive| alive)?].from;
        let inside =
            |edge: usize| alive[edge] && component[self.edges[edge].from] == component[start];
        let (mut cycle, mut at) = (Vec::new(), start);
        for demand in demands {
            let top = (0..self.edges.len())
                .filter(|&edge| inside(edge))
                .rev()
                .max_by_key(|&edge| (demand.priority)(&self.edges[edge].label))?;
            if !cycle.contains(&top) {
                cycle.extend(self.path(at, self.edges[top].from, inside)?);
                cycle.push(top);
                at = self.edges[top].to;
            }
        }
        cycle.extend(self.path(at, start, inside)?);
        Some(cycle)
    }

    /// Some lasso whose cycle meets all `demands`. All vertices must be reachable from 0.
    pub fn find_lasso(&self, demands: &[Demand<L>]) -> Option<EdgeLasso> {
        let cycle = self.find_cycle(demands)?;
        let prefix = self.path(0, self.edges[cycle[0]].from, |_| true)?;
        Some(EdgeLasso { prefix, cycle })
    }

    /// A shortest path of `allowed` edges.
    fn path(&self, from: usize, to: usize, allowed: impl Fn(usize) -> bool) -> Option<Vec<usize>> {
        let mut entered_by = vec![None; self.len()];
        let mut queue = VecDeque::from([from]);
        while let Some(vertex) = queue.pop_front().filter(|&vertex| vertex != to) {
            for edge in self.outgoing(vertex).filter(|&edge| allowed(edge)) {
                let next = self.edges[edge].to;
                if entered_by[next].is_none() {
                    entered_by[next] = Some(edge);
                    queue.push_back(next);
                }
            }
        }
        let (mut path, mut at) = (Vec::new(), to);
        while at != from {
            let edge = entered_by[at]?;
            path.push(edge);
            at = self.edges[edge].from;
        }
        path.reverse();
        Some(path)
    }
}
