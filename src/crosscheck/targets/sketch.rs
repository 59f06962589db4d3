//! Small random automata as people write them, each with a meaning known without the reader.

use std::collections::BTreeSet;

use histdet_reference::emerson_lei::{Acceptance, Atom, EmersonLei, MarkedTransition};
use itertools::Itertools;

use crate::Result;
use crate::generate::Choices;

/// The propositions or letters that a sketch may declare.
pub(super) const NAMES: [&str; 4] = ["a", "b", "c", "d"];
/// The truth table of each proposition.
const TRUTHS: [u16; 4] = [0xAAAA, 0xCCCC, 0xF0F0, 0xFF00];
/// Few enough for every set of edges to be tried.
const MOST_EDGES: usize = 10;

/// A text, and a table whose bit `v` says whether it holds in the valuation `v`, read in binary.
type Label = (String, u16);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Syntax {
    /// HOA with `AP:`.
    Propositions,
    /// HOA with `Alphabet:`.
    Alphabet,
    Ba,
}

/// Where a state's labels stand.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Labelling {
    OnEdges,
    OnState,
    Implicit,
}

pub(super) struct Sketch {
    pub syntax: Syntax,
    /// The propositions or letters, in the order of the text.
    pub names: Vec<&'static str>,
    pub aliases: Vec<Label>,
    /// For each state, its labelling and the marks that it has for all its edges.
    pub states: Vec<(Labelling, BTreeSet<usize>)>,
    pub initial: BTreeSet<usize>,
    /// Sorted by source.
    pub edges: Vec<Edge>,
    pub sets: usize,
    pub acceptance: Acceptance,
}

pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: Label,
    /// Those of its state included.
    pub marks: BTreeSet<usize>,
}

impl Sketch {
    pub fn new(choices: &mut dyn Choices) -> Self {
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
        match choices.below(8) {
            7 => Self::buchi(choices),
            syntax => Self::with(
                [Syntax::Propositions, Syntax::Alphabet][syntax / 6],
                sets,
                acceptance,
                choices,
            ),
        }
    }

    pub fn buchi(choices: &mut dyn Choices) -> Self {
        let syntax = [Syntax::Propositions, Syntax::Ba, Syntax::Alphabet][choices.below(5) / 2];
        Self::with(syntax, 1, Acceptance::Inf(Atom::In(0)), choices)
    }

    fn with(
        syntax: Syntax,
        sets: usize,
        acceptance: Acceptance,
        choices: &mut dyn Choices,
    ) -> Self {
        let count = [1, 1, 2, 2, 1, 0, 3, 4][choices.below(8)]
            .max(usize::from(syntax != Syntax::Propositions));
        let mut left = NAMES.to_vec();
        let names = (0..count)
            .map(|_| left.remove(choices.below(left.len()) / 2))
            .collect();
        let states = 1 + choices.below(4);
        let starts =
            [1, 1, 1, 1, 1, 2, 2, 0][choices.below(8)].max(usize::from(syntax == Syntax::Ba));
        let mut sketch = Self {
            syntax,
            names,
            aliases: Vec::new(),
            states: Vec::new(),
            initial: (0..starts).map(|_| choices.below(states)).collect(),
            edges: Vec::new(),
            sets,
            acceptance,
        };
        for state in 0..states {
            let room = (MOST_EDGES - sketch.edges.len()) / (states - state);
            sketch.add_state(states, room, choices);
        }
        if syntax == Syntax::Ba {
            sketch.fit_ba();
        }
        sketch
    }

    fn add_state(&mut self, states: usize, room: usize, choices: &mut dyn Choices) {
        let is_ba = self.syntax == Syntax::Ba;
        let some_sets = |odds, choices: &mut dyn Choices| -> BTreeSet<usize> {
            (0..self.sets)
                .filter(|_| choices.below(odds) == 1)
                .collect()
        };
        let own_marks = some_sets(if is_ba { 2 } else { 6 }, choices);
        let labelling = match choices.below(6) {
            4 => Labelling::OnState,
            5 if self.valuations().len() <= room => Labelling::Implicit,
            _ => Labelling::OnEdges,
        };
        let mut labels = self
            .valuations()
            .iter()
            .map(|v| (String::new(), 1 << v))
            .collect_vec();
        if labelling != Labelling::Implicit {
            let count = (1 + choices.below(room + 1)) % (room + 1);
            let mut fresh = |_| {
                label(
                    self.names.len(),
                    choices.below(3),
                    &mut self.aliases,
                    choices,
                )
            };
            labels = match labelling {
                Labelling::OnState => vec![fresh(0); count],
                _ => (0..count).map(fresh).collect(),
            };
        }
        for label in labels {
            let marks = if is_ba {
                BTreeSet::new()
            } else {
                some_sets(3, choices)
            };
            self.edges.push(Edge {
                from: self.states.len(),
                to: choices.below(states),
                label,
                marks: &marks | &own_marks,
            });
        }
        self.states.push((labelling, own_marks));
    }

    /// A `.ba` file has only the letters of its transitions, and needs an accepting state.
    fn fit_ba(&mut self) {
        let valuations = self.valuations().into_iter();
        let unused = valuations.filter(|&v| !self.edges.iter().any(|edge| edge.holds_in(v)));
        let missing = unused.fold(0, |truth, v| truth | 1 << v);
        match self.edges.first_mut() {
            Some(edge) => edge.label.1 |= missing,
            None => self.syntax = Syntax::Alphabet,
        }
        if self.states.iter().all(|(_, marks)| marks.is_empty()) {
            self.states
                .iter_mut()
                .for_each(|(_, marks)| marks.extend([0]));
            self.edges
                .iter_mut()
                .for_each(|edge| edge.marks.extend([0]));
        }
    }

    /// Its letters, as valuations of its own names.
    pub fn valuations(&self) -> Vec<usize> {
        match self.syntax {
            Syntax::Propositions => (0..1 << self.names.len()).collect(),
            _ => (0..self.names.len()).map(|letter| 1 << letter).collect(),
        }
    }

    /// The names that hold in one of its own valuations.
    pub fn holding(&self, valuation: usize) -> Vec<&'static str> {
        let names = self.names.iter().enumerate();
        names
            .filter(|(bit, _)| valuation >> bit & 1 == 1)
            .map(|(_, &name)| name)
            .collect()
    }

    /// The automaton over `letters`, each given by the names that hold in it. A fresh state stands
    /// for the initial ones.
    pub fn to_reference(&self, letters: &[Vec<&str>]) -> Result<EmersonLei> {
        let fresh = self.states.len();
        let mut transitions = Vec::new();
        for (letter, holding) in letters.iter().enumerate() {
            let own = self.names.iter().positions(|name| holding.contains(name));
            let valuation = own.map(|bit| 1 << bit).sum();
            if self.syntax != Syntax::Propositions && (holding.len() != 1 || valuation == 0) {
                continue;
            }
            for edge in self.edges.iter().filter(|edge| edge.holds_in(valuation)) {
                let sources = [edge.from]
                    .into_iter()
                    .chain(self.initial.contains(&edge.from).then_some(fresh));
                transitions.extend(sources.map(|from| MarkedTransition {
                    from,
                    letter,
                    marks: edge.marks.clone(),
                    to: edge.to,
                }));
            }
        }
        Ok(EmersonLei::new(
            fresh + 1,
            letters.len(),
            fresh,
            transitions,
            self.acceptance.clone(),
        )?)
    }
}

impl Edge {
    pub fn holds_in(&self, valuation: usize) -> bool {
        self.label.1 >> valuation & 1 == 1
    }
}

/// A label's text and its truth table. Any part of it may be an alias, new or old.
fn label(
    propositions: usize,
    depth: usize,
    aliases: &mut Vec<Label>,
    choices: &mut dyn Choices,
) -> Label {
    let (mut text, mut truth) = if depth > 0 {
        let is_and = choices.below(2) == 0;
        let parts =
            (0..2 + choices.below(2)).map(|_| label(propositions, depth - 1, aliases, choices));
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
        match choices.below(6 * propositions + 3).checked_sub(3) {
            Some(pick) => ((pick / 6).to_string(), TRUTHS[pick / 6]),
            None if choices.below(4) == 3 => ("f".into(), 0),
            None => ("t".into(), !0),
        }
    };
    match choices.below(8) {
        6 => {
            // With its brackets left out, an alias shows whether it is taken as a whole.
            let bare = text
                .strip_prefix('(')
                .and_then(|text| text.strip_suffix(')'));
            aliases.push((bare.unwrap_or(&text).into(), truth));
            text = format!("@x{}", aliases.len() - 1);
        }
        7 if !aliases.is_empty() => {
            let old = choices.below(aliases.len());
            (text, truth) = (format!("@x{old}"), aliases[old].1);
        }
        _ => {}
    }
    match choices.below(12) {
        7 => (format!("!!{text}"), truth),
        8.. => (format!("!{text}"), !truth),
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
