//! "Eve's run accepts or all of Adam's reject" as one parity condition, by its Zielonka tree.
//!
//! A node bounds the priority of each run. It belongs to whoever wins when the bounds are the
//! highest priorities seen infinitely often, and its children are the greatest bounds below it
//! that belong to the other player. The memory is a branch. A colour signals the deepest node of
//! the branch that allows it, and turns the branch to that node's next child. So the shallowest
//! node signalled infinitely often allows all recurring colours while none of its children does:
//! it belongs to the winner of the play. On Büchi automata there is one branch, hence no memory.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::rules::{Colour, Kind, Rules};
use crate::automaton::REJECTING;
use crate::graph::Numbering;
use crate::{Player, Priority};

/// The number of a branch.
pub(super) type Branch = usize;

/// A bound for each run, Eve's first.
type Bounds = Vec<Priority>;

pub(super) struct Condition {
    eve: BTreeSet<Priority>,
    adam: BTreeSet<Priority>,
    /// The priority signalled by the root; each level below signals one less.
    root_priority: Priority,
    /// The branches met so far. Each node comes with its index among its siblings.
    branches: Numbering<Vec<(usize, Bounds)>>,
    known_steps: FxHashMap<(Branch, Colour), (Priority, Branch)>,
}

fn owner(bounds: &[Priority]) -> Player {
    let accepts = |&priority: &Priority| Player::favoured_by(priority) == Player::Eve;
    if accepts(&bounds[0]) || !bounds[1..].iter().any(accepts) {
        Player::Eve
    } else {
        Player::Adam
    }
}

/// The highest of `priorities` up to `bound` that favours `player`.
fn highest(priorities: &BTreeSet<Priority>, bound: Priority, player: Player) -> Option<Priority> {
    priorities
        .range(..=bound)
        .copied()
        .rfind(|&priority| Player::favoured_by(priority) == player)
}

impl Condition {
    pub const INITIAL: Branch = 0;

    pub fn new(rules: &Rules) -> Self {
        let (mut eve, mut adam) = (rules.eve.priorities(), rules.adam.priorities());
        eve.insert(REJECTING);
        adam.insert(REJECTING);
        if matches!(rules.kind, Kind::Joker | Kind::MisprintedJoker) {
            eve.insert(rules.joker_priority);
        }
        let top = |priorities: &BTreeSet<Priority>| priorities.last().copied().unwrap_or(REJECTING);
        let mut root = vec![top(&adam); rules.tokens + 1];
        root[0] = top(&eve);

        // Each level lowers some bound, so the tree is no deeper than this.
        let depth = (eve.len() - 1) + rules.tokens * (adam.len() - 1);
        let root_priority = depth + usize::from(Player::favoured_by(depth) != owner(&root));
        let (branches, known_steps) = Default::default();
        let mut condition = Self {
            eve,
            adam,
            root_priority,
            branches,
            known_steps,
        };
        condition.descend(vec![(0, root)]);
        condition
    }

    /// The child of `node` with this index, if it has so many.
    fn child(&self, node: &[Priority], index: usize) -> Option<Bounds> {
        let (rejects, accepts) = (Player::Adam, Player::Eve);
        let mut child = node.to_vec();
        if owner(node) == Player::Eve {
            // Adam needs her run to reject, and one of his to accept.
            child[0] = highest(&self.eve, node[0], rejects)?;
            if owner(&child) == Player::Adam {
                return (index == 0).then_some(child);
            }
            let lowered = |run| Some((run, highest(&self.adam, node[run], accepts)?));
            let (run, bound) = (1..node.len()).filter_map(lowered).nth(index)?;
            child[run] = bound;
            Some(child)
        } else {
            // Eve needs her run to accept, or all of his to reject.
            let hers =
                highest(&self.eve, node[0], accepts).map(|bound| [&[bound], &node[1..]].concat());
            let lowered = node[1..]
                .iter()
                .map(|&bound| highest(&self.adam, bound, rejects));
            let his = [Some(node[0])].into_iter().chain(lowered).collect();
            [hers, his].into_iter().flatten().nth(index)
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
