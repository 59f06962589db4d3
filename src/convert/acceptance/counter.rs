//! The counter that turns a generalised Büchi condition into a Büchi one.

use super::cycles::{Cycle, Cycles};
use super::{Colour, Graph, Transducer};
use crate::convert::budget::Budget;
use crate::graph::NONE;
use crate::{LimitError, Priority, Transition};

/// Waits for each colour in turn, and accepts after the last. Its memory is how many have come.
pub(super) struct Counter<'a> {
    graph: &'a Graph<'a>,
    /// The component of each edge that is on an accepting cycle. Others need no counting.
    component: Vec<u32>,
    /// For each such component, the colours that are not on all of its edges.
    awaited: Vec<Vec<Colour>>,
}

impl<'a> Counter<'a> {
    pub fn new(
        cycles: &mut Cycles<'a>,
        components: &[Cycle],
        colours: &[Colour],
    ) -> Result<Self, LimitError> {
        let mut counter = Self {
            graph: cycles.graph,
            component: vec![NONE; cycles.graph.edges.len()],
            awaited: Vec::new(),
        };
        for edges in components {
            let palette = cycles.palette(edges)?;
            if colours.iter().all(|&colour| palette.has(colour)) {
                for &edge in edges {
                    counter.component[edge as usize] = counter.awaited.len() as u32;
                }
                let is_awaited = |&colour: &Colour| palette.settled(colour).is_none();
                (counter.awaited).push(colours.iter().copied().filter(is_awaited).collect());
            }
            cycles.budget.spend(colours.len())?;
        }
        Ok(counter)
    }
}

impl Transducer for Counter<'_> {
    fn lowest(&self) -> Priority {
        Transition::REJECTING
    }

    fn enter(&self, _: u32, _: &mut Budget) -> u32 {
        0
    }

    fn step(&self, memory: u32, edge: u32, budget: &mut Budget) -> Option<(Priority, u32)> {
        let awaited = self.awaited.get(self.component[edge as usize] as usize)?;
        let sets = self.graph.marks.of(self.graph.edges[edge as usize].marks);
        let rest = &awaited[memory as usize..];
        let come = rest.iter().take_while(|colour| colour.is_on(sets)).count();
        budget.owe(come);
        Some(match come == rest.len() {
            true => (Transition::ACCEPTING, 0),
            false => (Transition::REJECTING, memory + come as u32),
        })
    }
}
