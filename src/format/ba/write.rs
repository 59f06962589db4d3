//! Writes an automaton in `.ba`.

use std::fmt::Write;

use itertools::Itertools;

use crate::convert::code::is_plain;
use crate::convert::state_based::with_state_priorities;
use crate::format::diagnostic::excerpt;
use crate::format::hoa::legend;
use crate::{Alphabet, Automaton, Error, Letter, Limits, Result};

/// A Büchi automaton in RABIT's `.ba` format; states are split where marks are on transitions.
///
/// Named letters keep their names. Any other is named by a conjunction that
/// [describes](Alphabet::describe) it, or by its number if the format cannot hold that. What the
/// names leave out of the alphabet follows in a comment, which histdet reads and RABIT skips.
pub fn to_ba(automaton: &Automaton, limits: &Limits) -> Result<String> {
    if !automaton.is_buchi() {
        return Err(Error::NotBuchi);
    }
    let automaton = with_state_priorities(automaton, limits)?;
    let names = letter_names(automaton.alphabet());
    let mut used = automaton
        .transitions()
        .iter()
        .map(|t| t.letter)
        .collect_vec();
    let mut out = format!("[{}]\n", automaton.initial());
    // Writing to a string cannot fail.
    for t in automaton.transitions() {
        let _ = writeln!(out, "{},[{}]->[{}]", names[t.letter.index()], t.from, t.to);
    }
    let accepting = automaton.transitions().iter().filter(|t| t.is_accepting());
    let accepting = accepting.map(|t| t.from).dedup().collect_vec();
    for state in &accepting {
        let _ = writeln!(out, "[{state}]");
    }
    if accepting.is_empty() {
        // To list no accepting state would make all of them accepting.
        let (letter, spare) = (&names[0], automaton.state_count());
        let _ = writeln!(out, "{letter},[{spare}]->[{spare}]\n[{spare}]");
        used.push(Letter(0));
    }
    used.sort_unstable();
    used.dedup();
    if let Some(name) = used
        .iter()
        .map(|a| &names[a.index()])
        .find(|name| !reads_back(name))
    {
        let message = format!("a line of `.ba` cannot hold the letter {}", excerpt(name));
        return Err(Error::Invalid(message));
    }
    Ok(out + &legend::write(automaton.alphabet(), &names, &used))
}

fn reads_back(name: &str) -> bool {
    !name.is_empty()
        && name.trim_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}') == name
        && !name.starts_with('%')
        && !name.contains(|c: char| c == ',' || c.is_control() && c != '\t')
        && !name.contains("->")
}

/// The names under which [`to_ba`] writes the letters.
pub(crate) fn letter_names(alphabet: &Alphabet) -> Vec<String> {
    if alphabet.is_named() {
        return alphabet.propositions().into_owned();
    }
    let can_describe = alphabet.propositions().iter().all(|name| is_plain(name));
    let name = |letter| match can_describe {
        true => alphabet.describe(letter).replace([' ', '"'], ""),
        false => format!("l{letter}"),
    };
    alphabet.letters().map(name).collect()
}
