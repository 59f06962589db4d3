//! Numbers and names the states of a product of an automaton with some memory.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::graph::NONE;
use crate::text::shortened;

/// The first copy of a state that is met keeps its number. Later ones get new numbers in turn.
pub(crate) struct Copies {
    /// The memory of each state's first copy.
    first: Vec<u32>,
    later: FxHashMap<(u32, u32), u32>,
    origins: Vec<u32>,
    unexplored: VecDeque<(u32, u32, u32)>,
}

impl Copies {
    pub fn new(states: usize) -> Self {
        Self {
            first: vec![NONE; states],
            later: FxHashMap::default(),
            origins: Vec::new(),
            unexplored: VecDeque::new(),
        }
    }

    /// The number of the copy of `state` with `memory`.
    pub fn number(&mut self, state: u32, memory: u32) -> u32 {
        let fresh = self.count() as u32;
        let first = &mut self.first[state as usize];
        if *first == NONE {
            *first = memory;
            self.unexplored.push_back((state, state, memory));
        }
        if *first == memory {
            return state;
        }
        *self.later.entry((state, memory)).or_insert_with(|| {
            self.origins.push(state);
            self.unexplored.push_back((fresh, state, memory));
            fresh
        })
    }

    /// The number, state and memory of the oldest copy that was not yet handed out.
    pub fn next(&mut self) -> Option<(u32, u32, u32)> {
        self.unexplored.pop_front()
    }

    pub fn count(&self) -> usize {
        self.first.len() + self.origins.len()
    }

    /// For each new state, the state that it is a copy of.
    pub fn origins(&self) -> &[u32] {
        &self.origins
    }
}

/// Extends the `names` of all states to their copies: those of `q` are `q#1`, `q#2` and so on.
pub(crate) fn copy_names(mut names: Vec<Option<String>>, origins: &[u32]) -> Vec<Option<String>> {
    /// A long name is cut, as it may be copied many times.
    const MOST_COPIED: usize = 60;
    let mut copies = vec![0u32; names.len()];
    for &origin in origins {
        copies[origin as usize] += 1;
        let copy = copies[origin as usize];
        names.push(Some(match &names[origin as usize] {
            Some(name) => format!("{}#{copy}", shortened(name, MOST_COPIED)),
            None => format!("{origin}#{copy}"),
        }));
    }
    names
}
