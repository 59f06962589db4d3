//! Determinisation: parity to Büchi by guessing, then Safra's trees with Piterman's names
//! (Piterman, "From nondeterministic Büchi and Streett automata to deterministic parity automata").

use fixedbitset::FixedBitSet;

use crate::automaton::{ACCEPTING, REJECTING};
use crate::emptiness::without_empty_states;
use crate::error::{Budget, Result};
use crate::{Automaton, Letter, Player, Priority, State};

/// A deterministic automaton whose state `i` has the language of `roots[i]`. Roots must differ.
pub(crate) fn determinise(
    automaton: &Automaton,
    roots: &[State],
    budget: Budget,
) -> Result<Automaton> {
    let letters = automaton.letters();
    let mut meter = budget.meter("Safra's determinisation");
    if automaton.is_deterministic() {
        return Automaton::explore(letters, roots.iter().copied(), &mut meter, |&state, out| {
            let transitions = automaton.transitions_from(state).iter();
            out.extend(transitions.map(|t| ((t.letter, t.priority), t.to)));
        });
    }
    let buchi = without_empty_states(&to_buchi(automaton, roots, budget)?);
    let trees = (0..roots.len()).map(|root| Tree::of(root, buchi.states()));
    Automaton::explore(
        letters,
        trees,
        &mut meter.wide(buchi.states() / 4),
        |tree, out| {
            for letter in 0..letters {
                if let Some((priority, next)) = tree.step(&buchi, letter) {
                    out.push(((letter, priority), next));
                }
            }
        },
    )
}

/// A Büchi automaton whose state `i` has the language of `roots[i]`.
///
/// A run starts under the highest priority as its bound. It may once lower the bound to an even
/// priority that it sees, and never again exceed it. Meeting an even bound is accepting.
fn to_buchi(automaton: &Automaton, roots: &[State], budget: Budget) -> Result<Automaton> {
    let highest = automaton.priorities().last().copied().unwrap_or(REJECTING);
    let is_even = |priority| Player::favoured_by(priority) == Player::Eve;
    let roots = roots.iter().map(|&root| (root, highest));
    let mut meter = budget.meter("the Büchi automaton");
    Automaton::explore(
        automaton.letters(),
        roots,
        &mut meter,
        |&(state, bound), out| {
            for t in automaton
                .transitions_from(state)
                .iter()
                .filter(|t| t.priority <= bound)
            {
                let accepts = t.priority == bound && is_even(bound);
                out.push((
                    (t.letter, if accepts { ACCEPTING } else { REJECTING }),
                    (t.to, bound),
                ));
                if bound == highest && t.priority < bound && is_even(t.priority) {
                    out.push(((t.letter, REJECTING), (t.to, t.priority)));
                }
            }
        },
    )
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    parent: Option<usize>,
    label: FixedBitSet,
}

/// A Safra tree, oldest node first: parents precede children, and a node's index is its name.
///
/// Labels are not empty, siblings are disjoint, and children together hold less than their parent.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Tree(Vec<Node>);

impl Tree {
    fn of(state: State, states: usize) -> Self {
        let mut label = FixedBitSet::with_capacity(states);
        label.insert(state);
        Self(vec![Node {
            parent: None,
            label,
        }])
    }

    /// The priority and the next tree, unless every run dies.
    fn step(&self, buchi: &Automaton, letter: Letter) -> Option<(Priority, Self)> {
        let mut nodes = self.advance(buchi, letter);

        // A state stays only in the oldest of the siblings that hold it.
        let mut own: Vec<FixedBitSet> = Vec::with_capacity(nodes.len());
        for node in &mut nodes {
            if let Some(parent) = node.parent {
                node.label.intersect_with(&own[parent]);
                own[parent].difference_with(&node.label);
            }
            own.push(node.label.clone());
        }

        // Empty nodes go. A node with no state of its own flashes, and its descendants go.
        // The oldest node to go or flash sets the priority: the older, the higher.
        let mut priority = REJECTING;
        let mut names: Vec<Option<usize>> = Vec::with_capacity(nodes.len());
        let mut kept = Vec::new();
        for (index, Node { parent, label }) in nodes.into_iter().enumerate() {
            let cut_off =
                parent.is_some_and(|parent| names[parent].is_none() || own[parent].is_clear());
            let goes = cut_off || label.is_clear();
            if index < self.0.len() && (goes || own[index].is_clear()) {
                priority = priority.max(2 * (buchi.states() - index) + usize::from(goes));
            }
            names.push((!goes).then_some(kept.len()));
            if !goes {
                let parent = parent.and_then(|parent| names[parent]);
                kept.push(Node { parent, label });
            }
        }
        (!kept.is_empty()).then_some((priority, Self(kept)))
    }

    /// Moves every label on, and gives each node a youngest child: the targets of its accepting
    /// transitions.
    fn advance(&self, buchi: &Automaton, letter: Letter) -> Vec<Node> {
        let mut nodes = Vec::with_capacity(2 * self.0.len());
        let mut children = Vec::new();
        for (index, node) in self.0.iter().enumerate() {
            let mut all = FixedBitSet::with_capacity(buchi.states());
            let mut accepted = all.clone();
            for t in node
                .label
                .ones()
                .flat_map(|state| buchi.transitions_on(state, letter))
            {
                all.insert(t.to);
                if t.priority == ACCEPTING {
                    accepted.insert(t.to);
                }
            }
            nodes.push(Node {
                parent: node.parent,
                label: all,
            });
            if !accepted.is_clear() {
                children.push(Node {
                    parent: Some(index),
                    label: accepted,
                });
            }
        }
        nodes.append(&mut children);
        nodes
    }
}
