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
        let trimmed = self.trim();
        if self.is_deterministic() {
            return Ok(trimmed);
        }
        let guessing = trimmed.guessing_buchi(limits)?;
        let buchi = guessing.map_or(trimmed, |buchi| buchi.trim());
        let (mut trees, mut tree, mut row) = (SliceNumbering::default(), Tree::default(), vec![]);
        Tree::join([&[buchi.initial.0], &[0], Tree::ROOT], &mut row);
        trees.number(&row);
        let mut builder = Builder::new(self.alphabet.clone(), 0);
        let (mut done, mut edges) = (0, 0);
        while done < trees.keys().len() {
            let from = builder.add_state();
            let [states, homes, parents] = Tree::parts(trees.keys().of(from.0));
            tree.load(parents);
            let mut moves: Vec<_> = (states.iter().zip(homes))
                .flat_map(|(&q, &node)| buchi.outgoing(State(q)).iter().map(move |t| (t, node)))
                .map(|(t, node)| (t.letter, t.to.0, tree.rank(node, t.is_accepting())))
                .collect();
            moves.sort_unstable();
            moves.dedup_by_key(|&mut (a, q, _)| (a, q));
            for on_letter in moves.chunk_by(|x, y| x.0 == y.0) {
                let (states, mut homes): (Vec<_>, Vec<_>) =
                    on_letter.iter().map(|&(_, q, rank)| (q, rank)).unzip();
                let (priority, parents) = tree.step(&mut homes, buchi.state_count());
                Tree::join([&states, &homes, parents], &mut row);
                builder.add(from, on_letter[0].0, priority, State(trees.number(&row)));
                edges += 1;
            }
            done += 1;
            limits.check(Resource::States, trees.keys().len() as u64)?;
            limits.check_game(done, 4 * edges + trees.keys().values().len())?;
        }
        Ok(builder.finish(State(0)))
    }

    /// An equivalent Büchi automaton, unless this is one: its states, with their numbers and
    /// languages, then a copy for each even priority `d` in which nothing is above `d` and `d`
    /// accepts. No transition leads to an empty language.
    pub(crate) fn guessing_buchi(&self, limits: &Limits) -> Result<Option<Self>> {
        if self.is_buchi() {
            return Ok(None);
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
        Ok(Some(builder.finish(self.initial).useful()))
    }
}

/// The shape of a Safra tree, and room for its steps. Nodes are numbered by age, so a parent comes
/// before its children. A state's *home* is the deepest node that holds it.
#[derive(Default)]
pub(crate) struct Tree {
    /// The parents of the nodes, then of a new youngest child of each.
    grown: Vec<u32>,
    /// Post-order numbers in the grown tree, and the node that has each.
    ranks: Vec<u32>,
    ranked: Vec<u32>,
    fates: Vec<Fate>,
    next: Vec<u32>,
}

/// What a step does to a node of the grown tree.
#[derive(Clone, Copy, Default)]
struct Fate {
    inhabited: bool,
    alive: bool,
    /// Whether its descendants merge into it, or into an ancestor.
    absorbs: bool,
    name: u32,
}

impl Tree {
    /// The parents in a tree with one node.
    pub const ROOT: &[u32] = &[NONE];

    /// Writes states, their homes and the nodes' parents as one `row`.
    pub fn join(parts: [&[u32]; 3], row: &mut Vec<u32>) {
        debug_assert_eq!(parts[0].len(), parts[1].len());
        row.clear();
        row.push(parts[0].len() as u32);
        parts.iter().for_each(|part| row.extend_from_slice(part));
    }

    /// What [`Self::join`] was given.
    pub fn parts(row: &[u32]) -> [&[u32]; 3] {
        let (states, rest) = row[1..].split_at(row[0] as usize);
        let (homes, parents) = rest.split_at(states.len());
        [states, homes, parents]
    }

    /// Takes the shape with these `parents`.
    pub fn load(&mut self, parents: &[u32]) {
        if self.grown[..self.grown.len() / 2] == *parents {
            return;
        }
        self.grown.clear();
        (self.grown).extend(parents.iter().copied().chain(0..parents.len() as u32));
        let (parents, sizes, free) = (&self.grown, &mut self.ranked, &mut self.ranks);
        sizes.clear();
        sizes.resize(parents.len(), 1);
        for node in (1..parents.len()).rev() {
            sizes[parents[node] as usize] += sizes[node];
        }
        // Each node's next free number ends up as its own, after those of its descendants.
        free.clear();
        free.resize(parents.len(), 0);
        for node in 1..parents.len() {
            free[node] = free[parents[node] as usize];
            free[parents[node] as usize] += sizes[node];
        }
        for (&rank, node) in self.ranks.iter().zip(0..) {
            self.ranked[rank as usize] = node;
        }
    }

    /// The claim of a transition from a state at `home` on its target: after an accepting one, that
    /// of a new child. The lowest wins: older siblings beat younger ones, and descendants their
    /// ancestors.
    #[inline]
    pub fn rank(&self, home: u32, accepting: bool) -> u32 {
        self.ranks[home as usize + usize::from(accepting) * (self.grown.len() / 2)]
    }

    /// Turns the winning `ranks` of the targets into their homes in the next tree. Returns the
    /// step's priority, for an automaton with `states` states, and that tree's parents.
    pub fn step(&mut self, ranks: &mut [u32], states: usize) -> (Priority, &[u32]) {
        let (parents, fates) = (&self.grown, &mut self.fates);
        fates.clear();
        fates.resize(parents.len(), Fate::default());
        for &rank in &*ranks {
            let fate = &mut fates[self.ranked[rank as usize] as usize];
            (fate.inhabited, fate.alive) = (true, true);
        }
        for node in (1..parents.len()).rev() {
            fates[parents[node] as usize].alive |= fates[node].alive;
        }
        // The oldest node that is no home counts: odd if it dies, even if its children fill it.
        let oldest = (0..parents.len() / 2).find(|&node| !fates[node].inhabited);
        let event = |node: usize| 2 * (states - node) as u32 + u32::from(!fates[node].alive);
        let priority = oldest.map_or(1, event);

        self.next.clear();
        for node in 0..parents.len() {
            let parent = fates.get(parents[node] as usize).copied();
            let fate = &mut fates[node];
            if let Some(parent) = parent.filter(|parent| parent.absorbs) {
                (fate.name, fate.absorbs) = (parent.name, true);
            } else if fate.alive {
                (fate.name, fate.absorbs) = (self.next.len() as u32, !fate.inhabited);
                self.next.push(parent.map_or(NONE, |parent| parent.name));
            }
        }
        for rank in ranks {
            *rank = fates[self.ranked[*rank as usize] as usize].name;
        }
        (priority, &self.next)
    }
}
