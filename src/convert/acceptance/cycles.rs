//! Finds the maximal cycles that satisfy a condition.
//!
//! A *cycle* is a strongly connected set of edges: what a run can see infinitely often. The search
//! is the emptiness check of Baier et al., "Generic Emptiness Check for Fun and Profit" (ATVA
//! 2019), carried on past its first find. It is polynomial for parity, Rabin and Streett conditions.

use std::cmp::Reverse;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Atom, Colour, Condition, Graph};
use crate::LimitError;
use crate::convert::budget::Budget;
use crate::graph::{self, Lists, NONE};

/// The indices of a cycle's edges, in order.
pub(super) type Cycle = Vec<u32>;

/// What the allocations of one pass cost, however small it is.
const PASS_STEPS: usize = 64;

pub(super) struct Cycles<'a> {
    pub graph: &'a Graph<'a>,
    pub budget: Budget,
    /// A dense number for each state during one pass, [`NONE`] between two.
    local: Vec<u32>,
}

/// The colours on a cycle.
pub(super) struct Palette {
    /// The distinct values of `Edge::marks`, in order.
    marks: Vec<u32>,
    /// For each acceptance set, how many of those are inside it.
    inside: FxHashMap<u32, usize>,
}

impl Palette {
    /// Whether the colour is on every edge or on none; nothing if it is on some only.
    pub fn settled(&self, colour: Colour) -> Option<bool> {
        match self.inside.get(&colour.set) {
            None => Some(!colour.is_inside),
            Some(&count) if count == self.marks.len() => Some(colour.is_inside),
            Some(_) => None,
        }
    }

    pub fn has(&self, colour: Colour) -> bool {
        self.settled(colour) != Some(false)
    }
}

impl<'a> Cycles<'a> {
    pub fn new(graph: &'a Graph, budget: Budget) -> Self {
        Self {
            graph,
            budget,
            local: vec![NONE; graph.states],
        }
    }

    /// The maximal cycles among the sorted `edges`. They share no state.
    pub fn maximal_among(&mut self, edges: &[u32]) -> Result<Vec<Cycle>, LimitError> {
        self.budget.spend(PASS_STEPS + 3 * edges.len())?;
        let mut states = Vec::new();
        let mut number = |state: u32| {
            let local = &mut self.local[state as usize];
            if *local == NONE {
                *local = states.len() as u32;
                states.push(state);
            }
            *local
        };
        let ends = (edges.iter().map(|&edge| self.graph.edges[edge as usize]))
            .map(|edge| (number(edge.from), number(edge.to)))
            .collect_vec();
        states.iter().for_each(|&q| self.local[q as usize] = NONE);

        let targets = Lists::grouped(states.len(), ends.iter().copied());
        let successors = |state| targets.of(state).iter().copied();
        let components = graph::components(states.len(), 0..states.len() as u32, successors);
        let mut cycles = vec![Vec::new(); components.members.len()];
        for (&edge, &(from, to)) in edges.iter().zip(&ends) {
            let component = components.of[from as usize];
            if component == components.of[to as usize] {
                cycles[component as usize].push(edge);
            }
        }
        cycles.retain(|cycle| !cycle.is_empty());
        Ok(cycles)
    }

    pub fn palette(&mut self, cycle: &[u32]) -> Result<Palette, LimitError> {
        let marks = cycle
            .iter()
            .map(|&edge| self.graph.edges[edge as usize].marks);
        let marks = marks.dedup().sorted_unstable().dedup().collect_vec();
        self.budget.spend(PASS_STEPS / 4 + cycle.len())?;
        let mut inside = FxHashMap::default();
        for sets in marks.iter().map(|&marks| self.graph.marks.of(marks)) {
            self.budget.spend(sets.len())?;
            sets.iter()
                .for_each(|&set| *inside.entry(set).or_default() += 1);
        }
        Ok(Palette { marks, inside })
    }

    /// The maximal cycles within `cycle` that satisfy `goal`, in lexicographic order.
    pub fn maximal_satisfying(
        &mut self,
        cycle: &[u32],
        goal: &Condition,
    ) -> Result<Vec<Cycle>, LimitError> {
        let mut found = Vec::new();
        // Each cycle is to be searched for those that satisfy a condition stronger than the goal.
        let mut pending = vec![(cycle.to_vec(), Rc::new(goal.clone()))];
        while let Some((cycle, condition)) = pending.pop() {
            let palette = self.palette(&cycle)?;
            self.budget.spend(goal.size())?;
            if goal.holds(|colour| palette.has(colour)) {
                found.push(cycle);
                continue;
            }
            let mut cases = vec![condition.assuming(|colour| palette.settled(colour))];
            while let Some(cases_joined) = cases.pop() {
                self.budget.spend(3 * cases_joined.size())?;
                for case in cases_joined.disjuncts() {
                    // The whole cycle fails, so only a `Fin` can make a part of it succeed.
                    let Some(colour) = case.first_fin() else {
                        continue;
                    };
                    let mut avoided = case.forbidden();
                    if avoided.is_empty() {
                        avoided.push(colour);
                        cases.push(case.map(|atom| match atom == Atom::Fin(colour) {
                            true => Atom::Constant(false),
                            false => atom,
                        }));
                    }
                    let case = Rc::new(case);
                    let parts = self.avoiding(&cycle, &palette, &avoided)?;
                    pending.extend(parts.into_iter().map(|part| (part, case.clone())));
                }
            }
        }
        self.keep_maximal(found)
    }

    /// The maximal cycles within `cycle` that have none of the `avoided` colours.
    fn avoiding(
        &mut self,
        cycle: &[u32],
        palette: &Palette,
        avoided: &[Colour],
    ) -> Result<Vec<Cycle>, LimitError> {
        (self.budget).spend(cycle.len() + palette.marks.len() * avoided.len())?;
        let Graph { edges, marks, .. } = self.graph;
        let is_allowed = |&id: &u32| !avoided.iter().any(|colour| colour.is_on(marks.of(id)));
        let allowed = palette
            .marks
            .iter()
            .copied()
            .filter(is_allowed)
            .collect_vec();
        let is_kept = |&edge: &u32| allowed.binary_search(&edges[edge as usize].marks).is_ok();
        self.maximal_among(&cycle.iter().copied().filter(is_kept).collect_vec())
    }

    fn keep_maximal(&mut self, mut cycles: Vec<Cycle>) -> Result<Vec<Cycle>, LimitError> {
        if cycles.len() < 2 {
            return Ok(cycles);
        }
        cycles.sort_by_key(|cycle| Reverse(cycle.len()));
        // A cycle can only lie within one that has its first edge.
        let mut containing: FxHashMap<u32, Vec<usize>> =
            cycles.iter().map(|cycle| (cycle[0], Vec::new())).collect();
        let mut kept: Vec<Cycle> = Vec::new();
        'cycles: for cycle in cycles {
            for &larger in &containing[&cycle[0]] {
                let is_shared = |edge: &&u32| kept[larger].binary_search(edge).is_ok();
                let shared = cycle.iter().take_while(is_shared).count();
                self.budget.spend(1 + shared)?;
                if shared == cycle.len() {
                    continue 'cycles;
                }
            }
            for edge in &cycle {
                if let Some(list) = containing.get_mut(edge) {
                    list.push(kept.len());
                }
            }
            kept.push(cycle);
        }
        kept.sort_unstable();
        Ok(kept)
    }
}
