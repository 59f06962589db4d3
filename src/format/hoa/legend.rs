//! The comment at the end of a `.ba` file that says, in HOA's syntax, what its names leave out.
//!
//! ```text
//! % histdet-letters: 1 labels          % histdet-letters: 1 unused "b" "c"
//! % AP: 2 "a" "b"
//! % Letter: "a&!b" [0 | 1]
//! ```

use rustc_hash::FxHashMap;

use super::header::{self, Header, LETTERS};
use super::lexer::{Lexer, unescaped};
use super::write::{declarations, strings};
use crate::automaton::alphabet::quoted;
use crate::convert::formulas::Formulas;
use crate::convert::labels::Labeller;
use crate::format::diagnostic::{Fault, Parsed, excerpt};
use crate::{Alphabet, Letter, Limits};

const MARK: &str = "% ";

pub(in crate::format) enum Legend {
    /// Named letters that are on no transition.
    Unused(Vec<String>),
    /// The label that each name stands for.
    Labels(Formulas, FxHashMap<String, u32>),
}

/// Whether a legend starts with this line.
pub(in crate::format) fn starts_at(line: &str) -> bool {
    let rest = line.strip_prefix('%').map(str::trim_start);
    rest.and_then(|rest| rest.strip_prefix(LETTERS))
        .is_some_and(|rest| rest.starts_with(':'))
}

/// The legend of a file that has the `used` letters of `alphabet` under their `names`.
pub(in crate::format) fn write(alphabet: &Alphabet, names: &[String], used: &[Letter]) -> String {
    let unused = alphabet
        .letters()
        .filter(|a| used.binary_search(a).is_err());
    let are_all_used = used.len() == alphabet.size();
    // Numbers that fill their bits are named by whole valuations.
    let fills_bits = used.len() > 1
        && used.len().is_power_of_two()
        && *alphabet == Alphabet::numbered(used.len());
    if fills_bits || alphabet.is_named() && are_all_used {
        return String::new();
    }
    let mut text = format!("{LETTERS}: 1 ");
    if alphabet.is_named() {
        text += &format!("unused{}\n", strings(unused.map(|a| &names[a.index()])));
    } else {
        let mut labeller = Labeller::new(alphabet);
        let line = |&a: &Letter| {
            format!(
                "Letter: {} [{}]\n",
                quoted(&names[a.index()]),
                labeller.hoa(&[a])
            )
        };
        let letters: String = used.iter().map(line).collect();
        let propositions = declarations(&alphabet.propositions(), alphabet);
        text += &format!("labels\n{propositions}{}{letters}", labeller.aliases());
    }
    // A name may hold a line break, which must not end the comment.
    text.split_inclusive(['\n', '\r'])
        .flat_map(|line| [MARK, line])
        .collect()
}

/// The legend that starts at `start`, and goes on while the lines of `text` are comments.
pub(in crate::format) fn parse(text: &str, start: usize, limits: &Limits) -> Parsed<Legend> {
    let lines = text[start..].split_inclusive(['\n', '\r']);
    let inside: String = lines
        .map_while(|line| match line.trim_start().strip_prefix('%') {
            Some(rest) => Some(rest.strip_prefix(' ').unwrap_or(rest)),
            None => line.trim().is_empty().then_some(""),
        })
        .collect();
    items(&mut Lexer::new(&inside, limits)).map_err(|fault| fault.moved(start, "in this legend"))
}

fn items(lexer: &mut Lexer) -> Parsed<Legend> {
    lexer.header_name()?;
    header::letters_version(lexer)?;
    if lexer.eat_keyword("unused")? {
        return Ok(Legend::Unused(header::names(lexer, "letter")?));
    }
    if !lexer.eat_keyword("labels")? || !lexer.eat_keyword("AP:")? {
        return Err(lexer.unexpected("`unused`, or `labels` and `AP:`"));
    }
    let mut header = Header::default();
    header.propositions(lexer, "AP:", "proposition")?;
    if lexer.eat_keyword("controllable-AP:")? && !header.set_controllable(header::numbers(lexer)?) {
        return Err(Fault::new(
            0,
            "`controllable-AP:` does not list propositions",
        ));
    }
    while lexer.eat_keyword("Alias:")? {
        let highest = header.alias(lexer)?;
        header.check_proposition(highest)?;
    }
    let mut labels = FxHashMap::default();
    while lexer.eat_keyword("Letter:")? {
        let name = lexer
            .string()?
            .ok_or_else(|| lexer.unexpected("a name in double quotes"))?;
        let name = unescaped(&lexer.text[name]);
        lexer.expect(b'[', "`[`")?;
        let (label, highest) = header.formula(lexer)?;
        header.check_proposition(highest)?;
        lexer.expect(b']', "`&`, `|` or `]`")?;
        if labels.insert(name.clone(), label).is_some() {
            return Err(Fault::new(
                0,
                format!("the letter {} is declared twice", excerpt(&name)),
            ));
        }
    }
    Ok(Legend::Labels(header.formulas, labels))
}
