//! Writes an automaton in HOA.

use std::fmt::{self, Write};

use itertools::Itertools;

use super::header::LETTERS;
use crate::automaton::alphabet::quoted;
use crate::convert::code::{self, MOST_ONE_HOT};
use crate::convert::labels::{Labeller, bundles};
use crate::convert::state_based::with_state_priorities;
use crate::{Alphabet, Automaton, Limits, Priority, Result, Transition};

/// The automaton in HOA, with marks on its edges.
///
/// Transitions with the same ends and priority share an edge. A Büchi automaton is written with
/// `Inf(0)`, one with the priorities 0 and 1 with `Fin(0)`, any other as `parity max even`.
pub fn to_hoa(automaton: &Automaton) -> String {
    Hoa {
        automaton,
        is_state_based: false,
    }
    .to_string()
}

/// The automaton in HOA, with marks on its states, which are split where that is needed.
pub fn to_state_based_hoa(automaton: &Automaton, limits: &Limits) -> Result<String> {
    let automaton = with_state_priorities(automaton, limits)?;
    let hoa = Hoa {
        automaton: &automaton,
        is_state_based: true,
    };
    Ok(hoa.to_string())
}

struct Hoa<'a> {
    automaton: &'a Automaton,
    is_state_based: bool,
}

impl fmt::Display for Hoa<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let automaton = self.automaton;
        let acceptance = Acceptance::of(automaton);
        let alphabet = automaton.alphabet();
        let is_binary = alphabet.is_named() && alphabet.size() > MOST_ONE_HOT;
        let mut labeller = match is_binary {
            true => Labeller::binary(alphabet.size()),
            false => Labeller::new(alphabet),
        };
        // The body comes first, as its labels may need aliases.
        let body = self.body(&acceptance, &mut labeller)?;

        writeln!(out, "HOA: v1")?;
        if let Some(name) = automaton.name() {
            writeln!(out, "name: {}", quoted(name))?;
        }
        writeln!(out, "States: {}", automaton.state_count())?;
        writeln!(out, "Start: {}", automaton.initial())?;
        let names = alphabet.propositions();
        if is_binary {
            write!(out, "{}", declarations(&code::bit_names(&names), alphabet))?;
            writeln!(out, "{LETTERS}: 1 binary{}", strings(&*names))?;
        } else {
            write!(out, "{}", declarations(&names, alphabet))?;
            if alphabet.is_named() {
                writeln!(out, "{LETTERS}: 1 one-hot")?;
            }
        }
        writeln!(out, "{acceptance}")?;
        let properties = [
            ("trans-labels explicit-labels", true),
            ("state-acc", self.is_state_based),
            ("trans-acc", !self.is_state_based),
            ("colored", matches!(acceptance, Acceptance::Parity(_))),
            ("complete", !alphabet.is_named() && is_complete(automaton)),
            ("deterministic", automaton.is_deterministic()),
        ];
        let holding = properties.iter().filter(|(_, holds)| *holds);
        writeln!(
            out,
            "properties: {}",
            holding.map(|(name, _)| name).join(" ")
        )?;
        writeln!(out, "{}--BODY--\n{body}--END--", labeller.aliases())
    }
}

impl Hoa<'_> {
    fn body(&self, acceptance: &Acceptance, labeller: &mut Labeller) -> Result<String, fmt::Error> {
        let mut out = String::new();
        let end_line = |out: &mut String, set: Option<u32>| match set {
            Some(set) => writeln!(out, " {{{set}}}"),
            None => writeln!(out),
        };
        for state in self.automaton.states() {
            write!(out, "State: {state}")?;
            if let Some(name) = self.automaton.given_name(state) {
                write!(out, " {}", quoted(name))?;
            }
            let outgoing = self.automaton.outgoing(state);
            let own = acceptance.set(outgoing.first().map(|t| t.priority));
            end_line(&mut out, own.filter(|_| self.is_state_based))?;
            for ((to, priority), letters) in bundles(outgoing, |t| (t.to, t.priority)) {
                write!(out, "[{}] {to}", labeller.hoa(&letters))?;
                let set = acceptance.set(Some(priority));
                end_line(&mut out, set.filter(|_| !self.is_state_based))?;
            }
        }
        Ok(out)
    }
}

/// Each of `names` in double quotes, after a space.
pub(super) fn strings<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    names
        .into_iter()
        .map(|name| format!(" {}", quoted(name)))
        .join("")
}

/// The lines that declare `propositions`, and those of them that `alphabet` calls controllable.
pub(super) fn declarations(propositions: &[String], alphabet: &Alphabet) -> String {
    let mut lines = format!("AP: {}{}\n", propositions.len(), strings(propositions));
    if let Some(controllable) = alphabet.controllable() {
        let numbers = controllable.iter().map(|number| format!(" {number}"));
        lines += &format!("controllable-AP:{}\n", numbers.format(""));
    }
    lines
}

fn is_complete(automaton: &Automaton) -> bool {
    let moves = automaton.transitions().iter().map(|t| (t.from, t.letter));
    moves.dedup().count() == automaton.state_count() * automaton.alphabet().size()
}

enum Acceptance {
    Buchi,
    CoBuchi,
    /// Each priority in use, in order, with its set.
    Parity(Vec<(Priority, u32)>),
}

impl Acceptance {
    /// How many sets Spot takes, unless it was built for more.
    const USUAL_SETS: u32 = 32;

    fn of(automaton: &Automaton) -> Self {
        if automaton.is_buchi() {
            return Self::Buchi;
        }
        let priorities = automaton.transitions().iter().map(|t| t.priority);
        let priorities = priorities.dedup().sorted_unstable().dedup().collect_vec();
        let highest = priorities.last().copied().unwrap_or(0);
        if highest <= 1 {
            return Self::CoBuchi;
        }
        // Priorities are their own sets, unless the gaps between them would make too many.
        let mut set = 0;
        let with_set = |priority: Priority| {
            set = match highest < Self::USUAL_SETS {
                true => priority,
                false => set + (priority - set) % 2,
            };
            (priority, set)
        };
        Self::Parity(priorities.into_iter().map(with_set).collect())
    }

    /// The set of a priority, or that of a state without transitions.
    fn set(&self, priority: Option<Priority>) -> Option<u32> {
        match self {
            Self::Buchi => (priority == Some(Transition::ACCEPTING)).then_some(0),
            Self::CoBuchi => (priority == Some(1)).then_some(0),
            Self::Parity(sets) => Some(sets[sets.partition_point(|&(p, _)| Some(p) < priority)].1),
        }
    }
}

impl fmt::Display for Acceptance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let highest = match self {
            Self::Buchi => return write!(out, "acc-name: Buchi\nAcceptance: 1 Inf(0)"),
            Self::CoBuchi => return write!(out, "acc-name: co-Buchi\nAcceptance: 1 Fin(0)"),
            Self::Parity(sets) => sets.last().map_or(0, |&(_, set)| set),
        };
        let count = highest + 1;
        write!(
            out,
            "acc-name: parity max even {count}\nAcceptance: {count} "
        )?;
        for set in (1..=highest).rev() {
            let (atom, operator) = [("Inf", '|'), ("Fin", '&')][set as usize % 2];
            let bracket = if set > 1 { "(" } else { "" };
            write!(out, "{atom}({set}) {operator} {bracket}")?;
        }
        let brackets = ")".repeat(highest.saturating_sub(1) as usize);
        write!(out, "Inf(0){brackets}")
    }
}
