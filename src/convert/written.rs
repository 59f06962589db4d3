//! An automaton as it is written: formulas for labels, any condition, any initial states.

use std::ops::Range;

use itertools::Itertools;

use super::code::Code;
use super::condition::Condition;
use super::formulas::Formulas;
use crate::graph::Lists;

/// What a parser finds in a text.
#[derive(Clone, Debug)]
pub(crate) struct Content {
    /// The offset at which the automaton starts.
    pub start: usize,
    pub is_ba: bool,
    pub name: Option<String>,
    pub states: usize,
    pub initial: Vec<u32>,
    /// The states that have names, and where those are in the text.
    pub state_names: Vec<(u32, Range<usize>)>,
    pub labels: Labels,
    pub edges: Vec<Edge>,
    /// The distinct combinations of acceptance sets, each sorted.
    pub marks: Lists,
    /// Whether all marks were written on states. They are on the edges by now.
    pub is_state_based: bool,
    pub condition: Condition,
    /// Whether conversion is to take the marks for priorities where it can.
    pub keeps_marks: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub from: u32,
    pub to: u32,
    /// An index into [`Content::labels`].
    pub label: u32,
    /// An index into [`Content::marks`].
    pub marks: u32,
}

/// The [`Edge::marks`] of an edge that is in no acceptance set.
pub(crate) const UNMARKED: u32 = 0;

/// What the edges of one automaton are labelled with.
#[derive(Clone, Debug)]
pub(crate) enum Labels {
    Formulas(Formulas),
    /// The letters of a `.ba` file.
    Names(Vec<String>),
}

impl Labels {
    /// The names of the letters, unless those are valuations.
    pub fn letters(&self) -> Option<&[String]> {
        match self {
            Self::Names(names) => Some(names),
            Self::Formulas(formulas) => match formulas.code.as_ref()? {
                Code::OneHot => Some(&formulas.propositions),
                Code::Binary(names) => Some(names),
            },
        }
    }

    /// The names of the letters, or else of the propositions.
    pub fn names(&self) -> &[String] {
        match self {
            Self::Formulas(formulas) => self.letters().unwrap_or(&formulas.propositions),
            Self::Names(names) => names,
        }
    }
}

impl Content {
    /// Whether it has several initial states, which conversion merges into a fresh one.
    pub fn merges_initial_states(&self) -> bool {
        !self.initial.iter().all_equal()
    }
}
