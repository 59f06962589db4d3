//! Searches the product of the left automaton with a monitor, breadth first, for a cycle that the
//! one accepts and the other rejects.

use std::ops::Range;

use super::Inclusion;
use super::meter::Meter;
use super::monitor::Monitor;
use super::rival::{Question, Rival};
use crate::automaton::Cycles;
use crate::graph::Lists;
use crate::numbering::Numbering;
use crate::{Error, Letter, Priority, Resource, Result, State};

#[derive(Clone, Copy)]
struct Edge {
    to: u32,
    /// The left automaton's, and that of the monitor's complement.
    priorities: [Priority; 2],
    letter: Letter,
}

pub(super) struct Product<M> {
    monitor: M,
    pairs: Numbering<(State, u32)>,
    /// Those of the pairs that are explored, which are the first ones.
    edges: Lists<Edge>,
    /// For each pair, the latest edge to it.
    latest: Vec<u32>,
    /// How many edges the last search for a cycle saw.
    searched: usize,
}

impl<M: Monitor> Product<M> {
    pub fn new(question: Question, mut monitor: M) -> Self {
        let initial = (question.left.initial(), monitor.initial(question));
        Self {
            monitor,
            pairs: Numbering::starting_with(initial),
            edges: Lists::default(),
            latest: vec![0],
            searched: 0,
        }
    }

    fn size(&self) -> usize {
        self.edge_count() + 2 * self.vertex_count() + self.monitor.size()
    }

    fn is_whole(&self) -> bool {
        self.edges.len() == self.vertex_count()
    }

    /// Explores for one turn, or up to a prefix that the monitor rejects whatever follows; then
    /// it returns the prefix, and the left state after it.
    fn explore(
        &mut self,
        question: Question,
        meter: &mut Meter,
    ) -> Result<Option<(Vec<Letter>, State)>> {
        let limits = &question.options.limits;
        while !self.is_whole() && meter.goes_on(self.size(), limits)? {
            let (vertex, first) = (self.edges.len() as u32, self.edge_count());
            let (p, state) = self.pairs.keys()[vertex as usize];
            let members = self.monitor.members(&state);
            meter.spend(4 * Meter::LOOKUP + members.len());
            let outgoing = match question.order.covers(members, p) {
                true => &[],
                false => question.left.outgoing(p),
            };
            for choice in outgoing.chunk_by(|s, t| s.letter == t.letter) {
                let letter = choice[0].letter;
                meter.spend(Meter::LOOKUP * (1 + choice.len()));
                meter.check(self.size(), limits)?;
                let Some((next, priority)) = self.monitor.step(question, state, letter, meter)
                else {
                    let mut prefix = self.word_to(vertex);
                    prefix.push(letter);
                    return Ok(Some((prefix, choice[0].to)));
                };
                for t in choice {
                    let edge = Edge {
                        to: self.pairs.number((t.to, next)),
                        priorities: [t.priority, priority + 1],
                        letter,
                    };
                    self.add(edge, first, meter);
                }
            }
            self.edges.close();
        }
        Ok(None)
    }

    /// Adds an edge to the pair whose edges start at `first`, unless the latest to the same target
    /// differs in its letter only. Over many propositions, most do.
    #[inline]
    fn add(&mut self, edge: Edge, first: usize, meter: &mut Meter) {
        self.latest.resize(self.vertex_count(), 0);
        let latest = self.latest[edge.to as usize] as usize;
        let same = |old: &Edge| (old.to, old.priorities) == (edge.to, edge.priorities);
        if latest < first || !self.edges.values().get(latest).is_some_and(same) {
            self.latest[edge.to as usize] = self.edge_count() as u32;
            self.edges.push(edge);
            // The searches for a cycle will read it several times.
            meter.spend(2 * Meter::LOOKUP);
        }
    }

    fn word_to(&self, vertex: u32) -> Vec<Letter> {
        let arrives = |edge| self.target(edge) == vertex;
        let path = (vertex != 0).then(|| self.path(0, |_| true, arrives));
        let edges = path.flatten().into_iter().flatten();
        edges.map(|edge| self.letter(edge)).collect()
    }
}

impl<M: Monitor> Rival for Product<M> {
    fn turn(&mut self, question: Question, meter: &mut Meter) -> Result<Option<Inclusion>> {
        let full = match self.explore(question, meter) {
            Ok(Some((prefix, state))) => {
                return Ok(Some(Inclusion::Fails(question.completed(prefix, state)?)));
            }
            Ok(None) => None,
            // What is in hand may hold a word all the same.
            Err(Error::Limit(limit)) if limit.resource == Resource::GameSize => {
                self.edges.close();
                Some(limit)
            }
            Err(error) => return Err(error),
        };
        if full.is_some() || self.is_whole() || self.edge_count() > 2 * self.searched {
            self.searched = self.edge_count();
            if let Some(word) = self.accepting_lasso(0) {
                return Ok(Some(Inclusion::Fails(word)));
            }
        }
        match full {
            Some(limit) => Err(limit.into()),
            None => Ok(self.is_whole().then_some(Inclusion::Holds)),
        }
    }
}

impl<M> Cycles<2> for Product<M> {
    fn vertex_count(&self) -> usize {
        self.pairs.keys().len()
    }

    fn edge_count(&self) -> usize {
        self.edges.values().len()
    }

    #[inline]
    fn edges(&self, vertex: u32) -> Range<usize> {
        match (vertex as usize) < self.edges.len() {
            true => self.edges.span(vertex),
            false => 0..0,
        }
    }

    #[inline]
    fn target(&self, edge: usize) -> u32 {
        self.edges.values()[edge].to
    }

    fn letter(&self, edge: usize) -> Letter {
        self.edges.values()[edge].letter
    }

    #[inline]
    fn priorities(&self, edge: usize) -> [Priority; 2] {
        self.edges.values()[edge].priorities
    }
}
