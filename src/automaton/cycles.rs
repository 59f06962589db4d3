//! Accepting cycles of a graph whose edges carry one or more priorities.

use std::collections::VecDeque;
use std::ops::Range;

use super::{Automaton, Lasso, Letter, Priority, State, Transition};
use crate::graph::{Components, Lists, NONE, components};

/// A graph with `N` priorities on each edge. A cycle accepts when all its `N` maxima are even.
pub(crate) trait Cycles<const N: usize> {
    fn vertex_count(&self) -> usize;
    fn edge_count(&self) -> usize;
    /// The numbers of the edges that leave `vertex`.
    fn edges(&self, vertex: u32) -> Range<usize>;
    fn target(&self, edge: usize) -> u32;
    fn letter(&self, edge: usize) -> Letter;
    fn priorities(&self, edge: usize) -> [Priority; N];

    /// The strongly connected components of the edges that `keep` admits.
    fn components(&self, keep: impl Fn(usize) -> bool) -> Components {
        let successors = |v| self.edges(v).filter(|&e| keep(e)).map(|e| self.target(e));
        components(
            self.vertex_count(),
            0..self.vertex_count() as u32,
            successors,
        )
    }

    /// For each edge, whether it lies on a cycle of edges that `keep` admits.
    fn on_cycle(&self, keep: impl Fn(usize) -> bool) -> Vec<bool> {
        let of = self.components(&keep).of;
        let mut cyclic = Vec::with_capacity(self.edge_count());
        for (v, &own) in (0..).zip(&of) {
            cyclic.extend(
                self.edges(v)
                    .map(|e| keep(e) && of[self.target(e) as usize] == own),
            );
        }
        cyclic
    }

    /// For each vertex, whether a path from it takes a `goal` edge, given the graph's components.
    fn reaching(&self, components: &Components, goal: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut reaches = vec![false; self.vertex_count()];
        for component in 0..components.members.len() as u32 {
            let members = components.members.of(component);
            let mut edges = members.iter().flat_map(|&v| self.edges(v));
            if edges.any(|e| reaches[self.target(e) as usize] || goal(e)) {
                members.iter().for_each(|&v| reaches[v as usize] = true);
            }
        }
        reaches
    }

    /// For each edge, whether it lies on an accepting cycle.
    fn on_accepting_cycle(&self) -> Vec<bool> {
        let mut kept = vec![true; self.edge_count()];
        let mut unsettled = true;
        while std::mem::take(&mut unsettled) {
            let Components { of, members } = self.components(|e| kept[e]);
            for component in 0..members.len() as u32 {
                let edges = || members.of(component).iter().flat_map(|&v| self.edges(v));
                let mut top_even = [None; N];
                for e in edges() {
                    kept[e] &= of[self.target(e) as usize] == component;
                    for (top, priority) in top_even.iter_mut().zip(self.priorities(e)) {
                        if kept[e] && priority.is_multiple_of(2) {
                            *top = Some(priority).max(*top);
                        }
                    }
                }
                // What is above the highest even priority is odd, and no even one can answer it.
                let hopeful = top_even.iter().all(Option::is_some);
                for e in edges() {
                    let mut pairs = self.priorities(e).into_iter().zip(top_even);
                    if kept[e] && pairs.any(|(priority, top)| Some(priority) > top) {
                        kept[e] = false;
                        unsettled |= hopeful;
                    }
                }
            }
        }
        kept
    }

    /// The word of a path from `start` to an accepting cycle, and around it.
    fn accepting_lasso(&self, start: u32) -> Option<Lasso> {
        let cyclic = self.on_accepting_cycle();
        let prefix = self.path(start, |_| true, |e| cyclic[e])?;
        let (&entry, prefix) = prefix.split_last()?;
        let home = self.target(entry);
        let component = self.components(|e| cyclic[e]).of;
        let inside =
            |e: usize| cyclic[e] && component[self.target(e) as usize] == component[home as usize];
        let mut cycle = vec![entry];
        let mut at = home;
        for coordinate in 0..N {
            let priority = |e: usize| self.priorities(e)[coordinate];
            let top = (0..self.edge_count())
                .filter(|&e| inside(e))
                .map(priority)
                .max()?;
            if cycle.iter().all(|&e| priority(e) != top) {
                cycle.extend(self.path(at, inside, |e| priority(e) == top)?);
                at = self.target(*cycle.last()?);
            }
        }
        cycle.extend(self.path(at, inside, |e| e == entry)?);
        cycle.pop();
        let word = |edges: &[usize]| edges.iter().map(|&e| self.letter(e)).collect();
        Lasso::new(word(prefix), word(&cycle))
            .ok()
            .map(Lasso::shortened)
    }

    /// A shortest path of `usable` edges from `start` that ends with a `goal` edge.
    fn path(
        &self,
        start: u32,
        usable: impl Fn(usize) -> bool,
        goal: impl Fn(usize) -> bool,
    ) -> Option<Vec<usize>> {
        let mut arrival = vec![(NONE, 0); self.vertex_count()];
        arrival[start as usize].0 = start;
        let mut queue = VecDeque::from([start]);
        while let Some(mut v) = queue.pop_front() {
            for e in self.edges(v).filter(|&e| usable(e)) {
                if goal(e) {
                    let mut path = vec![e];
                    while v != start {
                        path.push(arrival[v as usize].1);
                        v = arrival[v as usize].0;
                    }
                    path.reverse();
                    return Some(path);
                }
                let to = self.target(e);
                if arrival[to as usize].0 == NONE {
                    arrival[to as usize] = (v, e);
                    queue.push_back(to);
                }
            }
        }
        None
    }
}

impl Cycles<1> for Automaton {
    fn vertex_count(&self) -> usize {
        self.state_count()
    }

    fn edge_count(&self) -> usize {
        self.transitions.len()
    }

    #[inline]
    fn edges(&self, vertex: u32) -> Range<usize> {
        self.span(State(vertex))
    }

    #[inline]
    fn target(&self, edge: usize) -> u32 {
        self.transitions[edge].to.0
    }

    fn letter(&self, edge: usize) -> Letter {
        self.transitions[edge].letter
    }

    #[inline]
    fn priorities(&self, edge: usize) -> [Priority; 1] {
        [self.transitions[edge].priority]
    }
}

impl Automaton {
    /// A transition for each state with a language, such that all runs along them accept.
    pub(crate) fn accepting_runs(&self) -> Vec<Option<Transition>> {
        let transitions = self.transitions();
        let cyclic = self.on_accepting_cycle();
        let components = self.components(|index| cyclic[index]);
        let mut runs = vec![None; self.state_count()];
        for component in 0..components.members.len() as u32 {
            let members = components.members.of(component).iter();
            let inside = members
                .flat_map(|&q| self.edges(q))
                .filter(|&index| cyclic[index]);
            if let Some(top) = inside
                .map(|index| transitions[index])
                .max_by_key(|t| t.priority)
            {
                runs[top.from.index()] = Some(top);
            }
        }
        // Each accepting component heads for its highest priority, and then the other states for those.
        let incoming = transitions
            .iter()
            .map(|t| t.to.0)
            .zip(0..transitions.len() as u32);
        let incoming = Lists::grouped(self.state_count(), incoming);
        for anywhere in [false, true] {
            let mut queue: VecDeque<State> = runs.iter().flatten().map(|t| t.from).collect();
            while let Some(state) = queue.pop_front() {
                for &index in incoming.of(state.0) {
                    let t = transitions[index as usize];
                    if (anywhere || cyclic[index as usize]) && runs[t.from.index()].is_none() {
                        runs[t.from.index()] = Some(t);
                        queue.push_back(t.from);
                    }
                }
            }
        }
        debug_assert!(runs.iter().flatten().all(|t| runs[t.to.index()].is_some()));
        runs
    }
}

impl Automaton {
    /// A word that the automaton accepts, if there is one.
    pub fn accepted_word(&self) -> Option<Lasso> {
        self.accepting_lasso(self.initial.0)
    }
}
