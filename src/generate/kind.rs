//! The kinds of random automata, and the sizes that they aim at.

use std::fmt;
use std::str::FromStr;

use super::choices::Choices;
use super::draft::Draft;
use super::maker::Maker;
use super::{Settings, by_name};
use crate::{Error, Result};

/// A way to make a random automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Transitions drawn independently, at a density that varies between automata.
    Uniform,
    /// Tabakov and Vardi's model: as many transitions on each letter, and priorities on states.
    TabakovVardi,
    /// Semantically deterministic by construction, and often not history-deterministic.
    SemanticallyDeterministic,
    /// Accepts every word, if the class has an even priority.
    Universal,
    /// History-deterministic by construction.
    HistoryDeterministic,
    /// A few edits away from an automaton that needs memory or several rounds of rank reduction.
    Edited,
    /// The product of such an automaton with a small deterministic one.
    Product,
    /// One transition away from a history-deterministic automaton.
    NearMiss,
    /// Waits, then enters a deterministic part: Eve wins the 1-token game by waiting for Adam.
    Waiting,
    /// A deterministic automaton in which a run may also jump anywhere, at the highest odd
    /// priority. If no priority is higher, Eve wins the Joker game by following Adam.
    Jumping,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Uniform,
        Self::TabakovVardi,
        Self::SemanticallyDeterministic,
        Self::Universal,
        Self::HistoryDeterministic,
        Self::Edited,
        Self::Product,
        Self::NearMiss,
        Self::Waiting,
        Self::Jumping,
    ];

    /// Its percentage in the default mix.
    pub(super) fn weight(self) -> u16 {
        match self {
            Self::Uniform => 12,
            Self::Edited => 34,
            Self::Waiting => 10,
            Self::NearMiss => 8,
            _ => 6,
        }
    }

    pub(super) fn draft(self, settings: &Settings, choices: &mut dyn Choices) -> Draft {
        let (least, most) = settings.states().into_inner();
        // Large blind automata cost the reference most and show least, so sizes lean low.
        let states = choices
            .within(least..=most)
            .min(choices.within(least..=most));
        let states = states.max(most.min(2));
        let (few, many) = settings.letters().into_inner();
        let letters = match choices.below(8) {
            0..=4 => 2.clamp(few, many),
            5 | 6 => 3.clamp(few, many),
            _ => choices.within(few..=many),
        };
        let mut maker = Maker {
            class: settings.class,
            states,
            letters,
            settings,
            choices,
        };
        let mut draft = match self {
            Self::Uniform => return maker.uniform(),
            Self::TabakovVardi => return maker.tabakov_vardi(),
            Self::SemanticallyDeterministic => maker.semantically_deterministic(),
            Self::Universal => maker.universal(),
            Self::HistoryDeterministic => maker.history_deterministic(),
            Self::Edited => maker.edited(),
            Self::Product => maker.product(),
            Self::NearMiss => maker.near_miss(),
            Self::Waiting => maker.waiting(),
            Self::Jumping => maker.jumping(),
        };
        draft.drop_unreachable();
        draft
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Uniform => "uniform",
            Self::TabakovVardi => "tabakov-vardi",
            Self::SemanticallyDeterministic => "sd",
            Self::Universal => "universal",
            Self::HistoryDeterministic => "hd",
            Self::Edited => "edited",
            Self::Product => "product",
            Self::NearMiss => "near-miss",
            Self::Waiting => "waiting",
            Self::Jumping => "jumping",
        })
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        by_name(Self::ALL, "kind", name)
    }
}
