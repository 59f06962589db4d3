//! "Eve's run accepts, or none of Adam's does" as a parity condition, through its Zielonka tree.
//!
//! A node of the tree bounds the priority of each token, Eve's first, and is won by Eve if runs
//! with exactly those highest priorities are. Its children are the greatest bounds below it that
//! the other player wins. The memory of a play is a leaf. The tree is built as plays reach it.

use itertools::Itertools;

use crate::graph::NONE;
use crate::{Automaton, Priority, Transition};

/// Renumbers an automaton's priorities without gaps.
struct Levels {
    lowest: u32,
    /// The least priority of each level above the lowest.
    steps: Vec<Priority>,
}

impl Levels {
    fn new(automaton: &Automaton) -> Self {
        let used = automaton.transitions().iter().map(|t| t.priority).dedup();
        let mut steps: Vec<_> = used.chain([Transition::REJECTING]).collect();
        steps.sort_unstable();
        steps.dedup_by_key(|priority| *priority % 2);
        let lowest = steps.remove(0);
        Self { lowest, steps }
    }

    fn of(&self, priority: Priority) -> u32 {
        self.lowest + self.steps.partition_point(|&step| step <= priority) as u32
    }
}

struct Branch {
    bounds: Vec<u32>,
    parent: u32,
    /// The next child of the parent, the first coming after the last.
    sibling: u32,
    priority: Priority,
    /// The leftmost leaf below it, once known.
    leaf: u32,
}

pub(super) struct Condition {
    /// Eve's, then those of all Adam's tokens.
    levels: [Levels; 2],
    tree: Vec<Branch>,
}

impl Condition {
    pub fn new(eve: &Automaton, adam: &Automaton, tokens: usize) -> Self {
        let levels = [eve, adam].map(Levels::new);
        let mut bounds = vec![levels[1].of(Priority::MAX); tokens + 1];
        bounds[0] = levels[0].of(Priority::MAX);
        // Each step down the tree lowers a bound.
        let depth = (levels[0].steps.len() + tokens * levels[1].steps.len()) as u32;
        let root = Branch {
            priority: depth + (depth + u32::from(!eve_wins(&bounds))) % 2,
            bounds,
            parent: NONE,
            sibling: 0,
            leaf: NONE,
        };
        Self {
            levels,
            tree: vec![root],
        }
    }

    pub fn initial_memory(&mut self) -> u32 {
        self.leftmost_leaf(0)
    }

    /// An even priority that none of [`Self::step`] exceeds.
    pub fn top_even(&self) -> Priority {
        self.tree[0].priority.next_multiple_of(2)
    }

    /// The game's priority and the next memory when `token`, Eve's being 0, takes `transition`.
    pub fn step(
        &mut self,
        memory: u32,
        token: usize,
        transition: Option<&Transition>,
    ) -> (Priority, u32) {
        let priority = transition.map_or(Transition::REJECTING, |t| t.priority);
        let level = self.levels[token.min(1)].of(priority);
        debug_assert_eq!(level % 2, priority % 2);
        let (mut node, mut next) = (memory, memory);
        while self.tree[node as usize].bounds[token] < level {
            let branch = &self.tree[node as usize];
            (node, next) = (branch.parent, branch.sibling);
        }
        debug_assert_eq!(
            self.tree[node as usize].priority.is_multiple_of(2),
            eve_wins(&self.tree[node as usize].bounds)
        );
        (self.tree[node as usize].priority, self.leftmost_leaf(next))
    }

    fn leftmost_leaf(&mut self, top: u32) -> u32 {
        if self.tree[top as usize].leaf == NONE {
            let mut node = top;
            loop {
                let lowest = |token: usize| self.levels[token.min(1)].lowest;
                let children = children(&self.tree[node as usize].bounds, lowest);
                if children.is_empty() {
                    break;
                }
                let (first, count) = (self.tree.len() as u32, children.len() as u32);
                let priority = self.tree[node as usize].priority - 1;
                self.tree
                    .extend(children.into_iter().zip(1..).map(|(bounds, next)| Branch {
                        bounds,
                        parent: node,
                        sibling: first + next % count,
                        priority,
                        leaf: NONE,
                    }));
                node = first;
            }
            let leaf = node;
            while node != top {
                self.tree[node as usize].leaf = leaf;
                node = self.tree[node as usize].parent;
            }
            self.tree[top as usize].leaf = leaf;
        }
        self.tree[top as usize].leaf
    }
}

/// The children of the node with these `bounds`, given each token's `lowest` priority.
pub(super) fn children(bounds: &[u32], lowest: impl Fn(usize) -> u32) -> Vec<Vec<u32>> {
    let lowered = |tokens: &[usize]| {
        let mut bounds = bounds.to_vec();
        for &token in tokens {
            (bounds[token] > lowest(token)).then(|| bounds[token] -= 1)?;
        }
        Some(bounds)
    };
    let eve: &[usize] = if bounds[0].is_multiple_of(2) {
        &[0]
    } else {
        &[]
    };
    let adam = 1..bounds.len();
    let accepting = adam
        .clone()
        .filter(|&i| bounds[i].is_multiple_of(2))
        .collect_vec();
    if !eve_wins(bounds) {
        [lowered(&[0]), lowered(&accepting)]
            .into_iter()
            .flatten()
            .collect()
    } else if accepting.is_empty() {
        adam.filter_map(|i| lowered(&[eve, &[i]].concat()))
            .collect()
    } else {
        lowered(eve).into_iter().collect()
    }
}

pub(super) fn eve_wins(bounds: &[u32]) -> bool {
    bounds[0].is_multiple_of(2) || bounds[1..].iter().all(|bound| bound % 2 == 1)
}
