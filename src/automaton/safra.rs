//! Determinises any parity automaton, at exponential cost: Safra trees with Piterman's compact
//! names (LMCS 3(3), 2007), on a Büchi automaton that guesses the highest recurring priority.

use itertools::Itertools;

use super::{Automaton, Builder, Priority, State, Transition};
use crate::graph::NONE;
use crate::numbering::SliceNumbering;
use crate::{Limits, Resource, Result};

impl Automaton {
    /// An equivalent deterministic parity automaton.
    pub(crate) fn safra(&self, limits: &Limits) -> Result<Self> {
        if self.is_deterministic() {
            return Ok(self.trim());
        }
        let buchi = self.trim().guessing_buchi(limits)?.trim();
        let mut trees = SliceNumbering::default();
        let root = Tree {
            parents: vec![NONE],
            homes: vec![(buchi.initial.0, 0)],
        };
        trees.number(&root.encode());
        let mut builder = Builder::new(self.alphabet.clone(), 0);
        let (mut done, mut edges) = (0, 0);
        while done < trees.keys().len() {
            let from = builder.add_state();
            let tree = Tree::decode(trees.keys().of(from.0));
            let seniority = tree.seniority();
            let mut moves: Vec<_> = (tree.homes.iter())
                .flat_map(|&(q, node)| buchi.outgoing(State(q)).iter().map(move |t| (t, node)))
                .map(|(t, node)| (t.letter, t.to.0, tree.heir(node, t.is_accepting())))
                .collect();
            moves.sort_unstable_by_key(|&(a, q, node)| (a, q, seniority[node as usize]));
            moves.dedup_by_key(|&mut (a, q, _)| (a, q));
            for on_letter in moves.chunk_by(|x, y| x.0 == y.0) {
                let (next, event) = tree.step(on_letter.iter().map(|&(_, q, node)| (q, node)));
                // Events count from the oldest node and the lowest matters; priorities go the other way.
                let priority = event.map_or(1, |event| 2 * buchi.state_count() as u32 + 2 - event);
                builder.add(
                    from,
                    on_letter[0].0,
                    priority,
                    State(trees.number(&next.encode())),
                );
                edges += 1;
            }
            done += 1;
            limits.check(Resource::States, trees.keys().len() as u64)?;
            limits.check_game(done, 4 * edges + trees.keys().values().len())?;
        }
        Ok(builder.finish(State(0)))
    }

    /// An equivalent Büchi automaton: this one, then a copy for each even priority `d` in which
    /// nothing is above `d` and `d` accepts.
    fn guessing_buchi(self, limits: &Limits) -> Result<Self> {
        if self.is_buchi() {
            return Ok(self);
        }
        let even = self.transitions.iter().filter(|t| t.is_accepting());
        let guesses: Vec<Priority> = even.map(|t| t.priority).sorted().dedup().collect();
        let (n, copies) = (self.state_count() as u64, guesses.len() as u64 + 1);
        limits.check(Resource::States, n * copies)?;
        limits.check(
            Resource::Transitions,
            2 * self.transitions.len() as u64 * copies,
        )?;
        let mut builder = Builder::new(self.alphabet.clone(), (n * copies) as usize);
        for t in &self.transitions {
            builder.add(t.from, t.letter, Transition::REJECTING, t.to);
            for (&guess, copy) in guesses.iter().zip(1..) {
                let [from, to] = [t.from, t.to].map(|q| State(q.0 + copy * n as u32));
                if t.priority == guess {
                    builder.add(t.from, t.letter, Transition::REJECTING, to);
                    builder.add(from, t.letter, Transition::ACCEPTING, to);
                } else if t.priority < guess {
                    builder.add(from, t.letter, Transition::REJECTING, to);
                }
            }
        }
        Ok(builder.finish(self.initial))
    }
}

/// A Safra tree. Nodes are numbered by age, so a parent comes before its children.
struct Tree {
    parents: Vec<u32>,
    /// Each state of the tree, in order, with the deepest node that holds it.
    homes: Vec<(u32, u32)>,
}

impl Tree {
    fn encode(&self) -> Vec<u32> {
        let mut words = vec![self.parents.len() as u32];
        words.extend(&self.parents);
        words.extend(self.homes.iter().flat_map(|&(q, node)| [q, node]));
        words
    }

    fn decode(words: &[u32]) -> Self {
        let (parents, homes) = words[1..].split_at(words[0] as usize);
        Self {
            parents: parents.to_vec(),
            homes: homes.iter().copied().tuples().collect(),
        }
    }

    /// Where a state of `node` goes: after an accepting transition, to a new youngest child.
    fn heir(&self, node: u32, accepting: bool) -> u32 {
        node + u32::from(accepting) * self.parents.len() as u32
    }

    /// The parents of the nodes, then of their new children.
    fn grown(&self) -> Vec<u32> {
        let children = 0..self.parents.len() as u32;
        self.parents.iter().copied().chain(children).collect()
    }

    /// Post-order numbers in the grown tree. A state goes to the lowest node that claims it:
    /// older siblings beat younger ones, and descendants their ancestors.
    fn seniority(&self) -> Vec<u32> {
        let parents = self.grown();
        let mut sizes = vec![1; parents.len()];
        for node in (1..parents.len()).rev() {
            sizes[parents[node] as usize] += sizes[node];
        }
        // Each node's next free number ends up as its own, after those of its descendants.
        let mut free = vec![0; parents.len()];
        for node in 1..parents.len() {
            free[node] = free[parents[node] as usize];
            free[parents[node] as usize] += sizes[node];
        }
        free
    }

    /// The tree with the states at `homes`, and the first event among the old nodes: `2i + 1` if
    /// node `i` dies, `2i + 2` if its children hold all its states.
    fn step(&self, homes: impl Iterator<Item = (u32, u32)> + Clone) -> (Self, Option<u32>) {
        let parents = self.grown();
        let mut inhabited = vec![false; parents.len()];
        homes
            .clone()
            .for_each(|(_, node)| inhabited[node as usize] = true);
        let mut alive = inhabited.clone();
        for node in (1..parents.len()).rev() {
            alive[parents[node] as usize] |= alive[node];
        }
        let first = (0..self.parents.len()).find(|&node| !inhabited[node]);
        let event = first.map(|node| 2 * node as u32 + 1 + u32::from(alive[node]));

        let mut next = Vec::new();
        let mut names = vec![NONE; parents.len()];
        let mut absorbs = vec![false; parents.len()];
        for node in (0..parents.len()).filter(|&node| alive[node]) {
            let parent = parents[node] as usize;
            if node > 0 && absorbs[parent] {
                (names[node], absorbs[node]) = (names[parent], true);
            } else {
                (names[node], absorbs[node]) = (next.len() as u32, !inhabited[node]);
                next.push(if node > 0 { names[parent] } else { NONE });
            }
        }
        let tree = Self {
            parents: next,
            homes: homes.map(|(q, node)| (q, names[node as usize])).collect(),
        };
        (tree, event)
    }
}
