//! Small random HOA automata, each with what its text means, known without the reader.

use std::collections::BTreeSet;

use histdet_reference::emerson_lei::{Acceptance, Atom, EmersonLei, MarkedTransition};
use itertools::Itertools;

use crate::Result;
use crate::generate::Choices;

pub(super) const PROPOSITIONS: [&str; 4] = ["a", "b", "c", "d"];

/// Few enough for every set of edges to be tried.
const MOST_EDGES: usize = 10;

pub(super) struct Sketch {
    pub propositions: usize,
    pub states: usize,
    pub initial: BTreeSet<usize>,
    /// Sorted by source.
    pub edges: Vec<Edge>,
    sets: usize,
    pub acceptance: Acceptance,
}

pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    label: String,
    /// Bit `v` says whether the label holds in the valuation that is `v` in binary.
    pub truth: u16,
    pub marks: BTreeSet<usize>,
}

impl Sketch {
    pub fn new(choices: &mut dyn Choices) -> Self {
        let propositions = [1, 1, 2, 2, 1, 0, 3, 4][choices.below(8)];
        let states = 1 + choices.below(4);
        let starts = [1, 1, 1, 1, 1, 2, 2, 0][choices.below(8)];
        let initial = (0..starts).map(|_| choices.below(states)).collect();
        let sets = 1 + choices.below(4);
        let acceptance = match choices.below(8) {
            // Long enough for the counter, half of the time.
            7 => Acceptance::And(
                (0..2 + 8 * choices.below(2))
                    .map(|_| Acceptance::Inf(atom(sets, choices)))
                    .collect(),
            ),
            6 => parity(sets, choices.below(2)),
            _ => condition(sets, 1 + choices.below(3), choices),
        };
        let edges = (0..states + choices.below(MOST_EDGES - states + 1)).map(|_| {
            let (label, truth) = label(propositions, choices.below(3), choices);
            Edge {
                from: choices.below(states),
                to: choices.below(states),
                label,
                truth: truth & (u16::MAX >> (16 - (1 << propositions))),
                marks: (0..sets).filter(|_| choices.below(3) == 1).collect(),
            }
        });
        Self {
            edges: edges.sorted_by_key(|edge| edge.from).collect(),
            propositions,
            states,
            initial,
            sets,
            acceptance,
        }
    }

    pub fn valuations(&self) -> std::ops::Range<usize> {
        0..1 << self.propositions
    }

    pub fn to_hoa(&self) -> String {
        let names = PROPOSITIONS[..self.propositions]
            .iter()
            .map(|name| format!(" {name:?}"));
        let mut lines = vec![
            format!("HOA: v1\nStates: {}", self.states),
            format!("AP: {}{}", self.propositions, names.format("")),
            format!("Acceptance: {} {}", self.sets, spell(&self.acceptance)),
        ];
        lines.extend(self.initial.iter().map(|state| format!("Start: {state}")));
        lines.push("--BODY--".into());
        for state in 0..self.states {
            lines.push(format!("State: {state}"));
            for edge in self.edges.iter().filter(|edge| edge.from == state) {
                lines.push(format!(
                    "[{}] {} {{{}}}",
                    edge.label,
                    edge.to,
                    edge.marks.iter().format(" ")
                ));
            }
        }
        lines.join("\n") + "\n--END--\n"
    }

    /// The automaton whose letters are the valuations. A fresh state stands for the initial ones.
    pub fn to_reference(&self) -> Result<EmersonLei> {
        let mut transitions = Vec::new();
        for (edge, letter) in self.edges.iter().cartesian_product(self.valuations()) {
            let fresh = self.initial.contains(&edge.from).then_some(self.states);
            let sources = [edge.from].into_iter().chain(fresh);
            transitions.extend(sources.filter(|_| edge.holds_in(letter)).map(|from| {
                MarkedTransition {
                    from,
                    letter,
                    marks: edge.marks.clone(),
                    to: edge.to,
                }
            }));
        }
        let (fresh, letters) = (self.states, self.valuations().len());
        Ok(EmersonLei::new(
            fresh + 1,
            letters,
            fresh,
            transitions,
            self.acceptance.clone(),
        )?)
    }
}

impl Edge {
    pub fn holds_in(&self, valuation: usize) -> bool {
        self.truth >> valuation & 1 == 1
    }
}

/// A label's text and its truth table.
fn label(propositions: usize, depth: usize, choices: &mut dyn Choices) -> (String, u16) {
    let (text, truth) = if depth > 0 {
        let is_and = choices.below(2) == 0;
        let parts = (0..2 + choices.below(2)).map(|_| label(propositions, depth - 1, choices));
        let (texts, truths): (Vec<_>, Vec<_>) = parts.unzip();
        match is_and {
            true => (
                format!("({})", texts.join("&")),
                truths.iter().fold(!0, |all, t| all & t),
            ),
            false => (
                format!("({})", texts.join(" | ")),
                truths.iter().fold(0, |any, t| any | t),
            ),
        }
    } else {
        match choices.below(3 * propositions + 1).checked_sub(1) {
            None => ("t".into(), !0),
            Some(pick) => (
                (pick / 3).to_string(),
                [0xAAAA, 0xCCCC, 0xF0F0, 0xFF00][pick / 3],
            ),
        }
    };
    match choices.below(3) {
        2 => (format!("!{text}"), !truth),
        _ => (text, truth),
    }
}

fn atom(sets: usize, choices: &mut dyn Choices) -> Atom {
    match choices.below(6) {
        5 => Atom::NotIn(choices.below(sets)),
        _ => Atom::In(choices.below(sets)),
    }
}

fn condition(sets: usize, depth: usize, choices: &mut dyn Choices) -> Acceptance {
    let kind = choices.below(16);
    if depth == 0 || kind < 2 {
        let primitive = [Acceptance::Inf, Acceptance::Fin][kind % 2];
        return primitive(atom(sets, choices));
    }
    let count = if kind < 4 { 3 * choices.below(2) } else { 2 };
    let operator = [Acceptance::And, Acceptance::Or][kind % 2];
    operator(
        (0..count)
            .map(|_| condition(sets, depth - 1, choices))
            .collect(),
    )
}

/// The highest set that is seen has the parity of `good`.
fn parity(sets: usize, good: usize) -> Acceptance {
    (0..sets).fold(Acceptance::Or(Vec::new()), |lower, set| {
        match set % 2 == good {
            true => Acceptance::Or(vec![Acceptance::Inf(Atom::In(set)), lower]),
            false => Acceptance::And(vec![Acceptance::Fin(Atom::In(set)), lower]),
        }
    })
}

fn spell(acceptance: &Acceptance) -> String {
    let set = |atom: &Atom| match atom {
        Atom::In(set) => format!("{set}"),
        Atom::NotIn(set) => format!("!{set}"),
    };
    match acceptance {
        Acceptance::Inf(atom) => format!("Inf({})", set(atom)),
        Acceptance::Fin(atom) => format!("Fin({})", set(atom)),
        Acceptance::And(parts) if parts.is_empty() => "t".into(),
        Acceptance::Or(parts) if parts.is_empty() => "f".into(),
        // No brackets: `&` binds tighter.
        Acceptance::And(parts) => parts.iter().map(spell).join(" & "),
        Acceptance::Or(parts) => format!("({})", parts.iter().map(spell).join(" | ")),
    }
}
