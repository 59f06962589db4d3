//! How often the generators reach the hard cases.

use rayon::prelude::*;
use serde::Serialize;

use super::{Atom, Subject};
use crate::generate::{Seeded, Settings};
use crate::{Automaton, Error, Options, Result};

/// How many of some random automata have each property, by the reference alone.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Census {
    /// All of them.
    pub total: u64,
    /// A limit was reached. These count under no property.
    pub skipped: u64,
    /// Deterministic.
    pub deterministic: u64,
    /// Semantically deterministic, and not history-deterministic.
    pub sd_not_hd: u64,
    /// Accept every word.
    pub universal: u64,
    /// Accept no word.
    pub empty: u64,
    /// History-deterministic.
    pub hd: u64,
    /// History-deterministic, and no deterministic subautomaton is equivalent.
    pub hd_not_prunable: u64,
    /// Büchi, history-deterministic, and changed by two or more rounds of rank reduction.
    pub several_rounds: u64,
    /// Not history-deterministic, though Eve wins the 1-token game.
    pub one_token_not_hd: u64,
}

impl Census {
    /// Counts, on all cores, the automata that `settings` gives for the first `count` cases of
    /// `seed`. `options` is asked once for each automaton.
    pub fn take(
        settings: &Settings,
        seed: u64,
        count: u64,
        options: impl Fn() -> Options + Sync,
    ) -> Result<Self> {
        let one = |case| {
            let automaton = settings.automaton(&mut Seeded::new(seed, case));
            match Self::of(&automaton, &options()) {
                Err(Error::Limit(_)) => Ok(Self {
                    total: 1,
                    skipped: 1,
                    ..Self::default()
                }),
                other => other,
            }
        };
        (0..count)
            .into_par_iter()
            .map(one)
            .try_reduce(Self::default, |a, b| Ok(a.plus(&b)))
    }

    fn of(automaton: &Automaton, options: &Options) -> Result<Self> {
        let subject = Subject::new(automaton, options);
        let hd = subject.is(Atom::Hd)?;
        Ok(Self {
            total: 1,
            skipped: 0,
            deterministic: subject.is(Atom::Deterministic)?.into(),
            sd_not_hd: (!hd && subject.is(Atom::Sd)?).into(),
            universal: subject.is(Atom::Universal)?.into(),
            empty: subject.is(Atom::Empty)?.into(),
            hd: hd.into(),
            hd_not_prunable: (hd && !subject.is(Atom::Prunable)?).into(),
            several_rounds: (hd && automaton.is_buchi() && subject.rounds()? >= 2).into(),
            one_token_not_hd: (!hd && subject.is(Atom::Token(1))?).into(),
        })
    }

    fn plus(self, other: &Self) -> Self {
        Self {
            total: self.total + other.total,
            skipped: self.skipped + other.skipped,
            deterministic: self.deterministic + other.deterministic,
            sd_not_hd: self.sd_not_hd + other.sd_not_hd,
            universal: self.universal + other.universal,
            empty: self.empty + other.empty,
            hd: self.hd + other.hd,
            hd_not_prunable: self.hd_not_prunable + other.hd_not_prunable,
            several_rounds: self.several_rounds + other.several_rounds,
            one_token_not_hd: self.one_token_not_hd + other.one_token_not_hd,
        }
    }
}
