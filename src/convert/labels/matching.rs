//! What the letters of one automaton mean beside the propositions of another.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::convert::code;
use crate::convert::written::Labels;
use crate::{Error, Result};

/// How the labels of an automaton become functions of propositions.
pub(super) enum Reading {
    /// They are formulas already.
    Formulas,
    /// A letter is the valuation in which only the proposition of its name holds.
    OneHot,
    /// Each letter is a conjunction of these literals, which may share valuations with another.
    Cubes(Vec<Vec<(String, bool)>>),
}

impl Reading {
    /// The reading of `own`, where the automata that it meets have `propositions`.
    pub fn of(own: &Labels, propositions: &[String]) -> Result<Self> {
        let digests = code::digests(propositions);
        let Some(letters) = own.letters() else {
            return Ok(Self::Formulas);
        };
        if !digests.is_empty() {
            let bits = code::bit_names(letters);
            if digests != code::digests(&bits) {
                return Err(lost_names());
            }
            let cube = |letter: usize| {
                (bits
                    .iter()
                    .cloned()
                    .zip((0..).map(|bit| letter >> bit & 1 == 1)))
                .collect()
            };
            return Ok(Self::Cubes((0..letters.len()).map(cube).collect()));
        }
        let known: FxHashSet<&String> = propositions.iter().collect();
        let mut compound = letters
            .iter()
            .filter(|name| !code::is_plain(name))
            .peekable();
        if compound.peek().is_none() || compound.any(|name| known.contains(name)) {
            return Ok(Self::OneHot);
        }
        let cube = |name: &String| {
            Some(
                code::literals(name)?
                    .into_iter()
                    .map(|(p, value)| (p.into(), value))
                    .collect(),
            )
        };
        Ok(letters
            .iter()
            .map(cube)
            .collect::<Option<_>>()
            .map_or(Self::OneHot, Self::Cubes))
    }
}

/// Refuses two automata over propositions, if those are the bits of different letters.
pub(super) fn check_codes<'a>(automata: impl Iterator<Item = &'a Labels>) -> Result<()> {
    let propositions = automata
        .map(Labels::names)
        .filter(|names| !names.is_empty());
    match propositions.map(code::digests).all_equal() {
        true => Ok(()),
        false => Err(lost_names()),
    }
}

fn lost_names() -> Error {
    Error::Invalid(
        "the alphabets cannot be matched: one automaton numbers its letters in binary, and has \
         lost the `histdet-letters:` header that names them; it can only be compared with \
         automata over exactly the same letters"
            .into(),
    )
}
