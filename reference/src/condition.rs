//! "One of Eve's runs accepts or all of Adam's reject" as a parity condition, by its Zielonka tree.
//!
//! A node bounds the priority of each run. It belongs to whoever wins when the bounds are the
//! highest priorities seen infinitely often, and its children are the greatest bounds below it
//! that belong to the other player. The memory is a branch. A colour signals the deepest node of
//! the branch that allows it, and turns the branch to that node's next child. So the shallowest
//! node signalled infinitely often allows all recurring colours while none of its children does:
//! it belongs to the winner of the play. A token game on a Büchi automaton has one branch, hence no
//! memory.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::automaton::REJECTING;
use crate::graph::Numbering;
use crate::{Automaton, Player, Priority};

/// A priority seen by one run. Runs count from 0, Eve's before Adam's.
///
/// A run that sees only finitely many priorities rejects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Colour {
    pub run: usize,
    pub priority: Priority,
}

/// The runs of one player.
pub(crate) struct Runs {
    pub count: usize,
    /// What they can see; never empty.
    pub priorities: BTreeSet<Priority>,
}

impl Runs {
    /// Runs that may fall into the sink.
    pub fn of(automaton: &Automaton, count: usize) -> Self {
        let mut priorities = automaton.priorities();
        priorities.insert(REJECTING);
        Self { count, priorities }
    }
}

/// The number of a branch.
pub(crate) type Branch = usize;

/// A bound for each run.
type Bounds = Vec<Priority>;

pub(crate) struct Condition {
    eve: Runs,
    adam: Runs,
    /// The priority signalled by the root; each level below signals one less.
    root_priority: Priority,
    /// The branches met so far. Each node comes with its index among its siblings.
    branches: Numbering<Vec<(usize, Bounds)>>,
    known_steps: FxHashMap<(Branch, Colour), (Priority, Branch)>,
}

impl Condition {
    pub const INITIAL: Branch = 0;

    pub fn new(eve: Runs, adam: Runs) -> Self {
        // Each level lowers some bound, so the tree is no deeper than `depth`.
        let (mut root, mut depth) = (Bounds::new(), 0);
        for Runs { count, priorities } in [&eve, &adam] {
            let top = priorities.last().copied().unwrap_or(REJECTING);
            root.extend(std::iter::repeat_n(top, *count));
            depth += *count * (priorities.len() - 1);
        }
        let mut condition = Self {
            eve,
            adam,
            root_priority: depth,
            branches: Numbering::default(),
            known_steps: FxHashMap::default(),
        };
        if Player::favoured_by(depth) != condition.owner(&root) {
            condition.root_priority += 1;
        }
        condition.descend(vec![(0, root)]);
        condition
    }

    fn owner(&self, node: &[Priority]) -> Player {
        let accepts = |&priority: &Priority| Player::favoured_by(priority) == Player::Eve;
        let (hers, his) = node.split_at(self.eve.count);
        if hers.iter().any(accepts) || !his.iter().any(accepts) {
            Player::Eve
        } else {
            Player::Adam
        }
    }

    /// `node` with the bound of each of `runs` lowered as little as makes it favour `player`.
    fn lowered(&self, node: &[Priority], runs: Range<usize>, player: Player) -> Option<Bounds> {
        let mut lowered = node.to_vec();
        for run in runs {
            let side = if run < self.eve.count {
                &self.eve
            } else {
                &self.adam
            };
            let mut allowed = side.priorities.range(..=node[run]).copied();
            lowered[run] = allowed.rfind(|&priority| Player::favoured_by(priority) == player)?;
        }
        Some(lowered)
    }

    /// The child of `node` with this index, if it has so many.
    fn child(&self, node: &[Priority], index: usize) -> Option<Bounds> {
        let (hers, his) = (0..self.eve.count, self.eve.count..node.len());
        let accepting = |node: &[Priority], run| self.lowered(node, run..run + 1, Player::Eve);
        let rejecting = |runs| self.lowered(node, runs, Player::Adam);
        if self.owner(node) == Player::Eve {
            // Adam needs all her runs to reject, and one of his to accept.
            let child = rejecting(hers)?;
            if self.owner(&child) == Player::Adam {
                return (index == 0).then_some(child);
            }
            his.filter_map(|run| accepting(&child, run)).nth(index)
        } else {
            // Eve needs one of her runs to accept, or all of his to reject.
            let children = hers.filter_map(|run| accepting(node, run));
            children.chain(rejecting(his)).nth(index)
        }
    }

    /// Extends `path` by first children down to a leaf.
    fn descend(&mut self, mut path: Vec<(usize, Bounds)>) -> Branch {
        while let Some(child) = path.last().and_then(|(_, node)| self.child(node, 0)) {
            path.push((0, child));
        }
        self.branches.insert_full(path).0
    }

    /// The priority of a move in the arena, and the next branch. A colourless move has priority 0.
    pub fn step(&mut self, branch: Branch, colour: Option<Colour>) -> (Priority, Branch) {
        let Some(colour) = colour else {
            return (0, branch);
        };
        if let Some(&known) = self.known_steps.get(&(branch, colour)) {
            return known;
        }
        let path = &self.branches[branch];
        let allows = |(_, node): &&(usize, Bounds)| colour.priority <= node[colour.run];
        let depth = path[1..].iter().take_while(allows).count();
        let mut turned = path[..=depth].to_vec();
        if let Some((index, _)) = path.get(depth + 1) {
            // After the last child, `descend` starts again with the first.
            turned.extend(
                self.child(&path[depth].1, index + 1)
                    .map(|next| (index + 1, next)),
            );
        }
        let step = (self.root_priority - depth, self.descend(turned));
        self.known_steps.insert((branch, colour), step);
        step
    }
}
