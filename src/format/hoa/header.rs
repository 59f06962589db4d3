//! An automaton's header, from `HOA:` to `--BODY--`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::expression;
use super::lexer::{Lexer, unescaped};
use crate::Resource;
use crate::convert::code::{self, Code};
use crate::convert::condition::{Atom, Colour, Condition};
use crate::convert::formulas::{Formulas, Term};
use crate::format::diagnostic::{Doubts, Fault, Parsed, excerpt};
use crate::format::foreign;

/// The header that says how propositions spell named letters.
pub(in crate::format) const LETTERS: &str = "histdet-letters";

#[derive(Default)]
pub(super) struct Header<'a> {
    /// The offset of `HOA:`.
    pub start: usize,
    pub name: Option<String>,
    pub states: Option<u32>,
    /// The initial states, with their offsets.
    pub initial: Vec<(u32, usize)>,
    pub sets: u32,
    pub condition: Condition,
    /// The propositions and aliases; the body adds its labels.
    pub formulas: Formulas,
    /// Whether it has `Alphabet:`, so that the propositions are letters.
    pub has_explicit_letters: bool,
    aliases: FxHashMap<&'a str, u32>,
}

pub(super) fn parse<'a>(lexer: &mut Lexer<'a>, doubts: &mut Doubts) -> Parsed<Header<'a>> {
    let mut header = Header {
        start: lexer.offset()?,
        ..Header::default()
    };
    version(lexer)?;
    let mut seen = Vec::new();
    // An alias may come before `AP:`, so its propositions are checked at the end.
    let mut highest = None;
    let (mut code, mut controllable) = (None, None);
    let end = loop {
        let at = lexer.offset()?;
        if lexer.eat_keyword("--BODY--")? {
            break at;
        }
        let Some(name) = lexer.header_name()? else {
            return Err(lexer.unexpected("a header or `--BODY--`"));
        };
        if matches!(
            name,
            "States" | "AP" | "Alphabet" | "Acceptance" | "name" | LETTERS
        ) {
            if seen.contains(&name) {
                return Err(Fault::new(at, format!("`{name}:` may occur only once")));
            }
            seen.push(name);
        }
        lexer.spend(8)?;
        match name {
            "States" => {
                let (at, count) = (lexer.offset()?, lexer.count("the number of states")?);
                lexer.check(at, Resource::States, count)?;
                header.states = Some(count as u32);
            }
            "Start" => {
                let at = lexer.offset()?;
                header.initial.push((lexer.number("a state")?, at));
                refuse_alternation(lexer)?;
            }
            "AP" | "Alphabet" if seen.contains(&"AP") && seen.contains(&"Alphabet") => {
                return Err(Fault::new(at, "`AP:` and `Alphabet:` exclude each other"));
            }
            "AP" => header.propositions(lexer, "AP:", "proposition")?,
            "Alphabet" => {
                header.propositions(lexer, "Alphabet:", "letter")?;
                header.has_explicit_letters = true;
                code = Some((Code::OneHot, at));
            }
            LETTERS => code = Some((letter_code(lexer)?, at)),
            "controllable-AP" => controllable = Some((numbers(lexer)?, at)),
            "Alias" => highest = highest.max(header.alias(lexer)?),
            "Acceptance" => header.acceptance(lexer)?,
            "name" => match lexer.string()? {
                Some(inside) => header.name = Some(unescaped(&lexer.text[inside])),
                None => return Err(lexer.unexpected("a name in double quotes")),
            },
            "State" => return Err(Fault::new(at, "`--BODY--` is missing before `State:`")),
            _ => {
                if name.starts_with(|c: char| c.is_ascii_uppercase()) {
                    let name = excerpt(&format!("{name}:"));
                    let message = "is ignored, though its capital says that it affects the meaning";
                    doubts.add(at, format!("the unknown header {name} {message}"));
                }
                skip_values(lexer)?;
            }
        }
    };
    if !seen.contains(&"Acceptance") {
        return Err(Fault::new(end, "the header has no `Acceptance:`"));
    }
    header.check_proposition(highest)?;
    if let Some((code, at)) = code {
        header.set_code(code, at)?;
    }
    if let Some((numbers, at)) = controllable
        && !header.set_controllable(numbers)
    {
        doubts.add(
            at,
            "`controllable-AP:` is dropped, as it does not list numbers of propositions".into(),
        );
    }
    Ok(header)
}

/// The version of what follows [`LETTERS`].
pub(super) fn letters_version(lexer: &mut Lexer) -> Parsed<()> {
    let at = lexer.offset()?;
    match lexer.count("a version")? {
        1 => Ok(()),
        version => {
            let message = format!("version {version} of `{LETTERS}:` needs a later histdet");
            Err(Fault::new(at, message))
        }
    }
}

fn letter_code(lexer: &mut Lexer) -> Parsed<Code> {
    letters_version(lexer)?;
    if lexer.eat_keyword("one-hot")? {
        Ok(Code::OneHot)
    } else if lexer.eat_keyword("binary")? {
        Ok(Code::Binary(names(lexer, "letter")?))
    } else {
        Err(lexer.unexpected("`one-hot` or `binary`"))
    }
}

/// Distinct names in double quotes, each of one `kind` of thing.
pub(super) fn names(lexer: &mut Lexer, kind: &str) -> Parsed<Vec<String>> {
    let (mut names, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(inside) = lexer.string()? {
        lexer.spend(32)?;
        let name = unescaped(&lexer.text[inside.clone()]);
        if !seen.insert(name.clone()) {
            let message = format!("the {kind} {} is declared twice", excerpt(&name));
            return Err(Fault::new(inside.start - 1, message));
        }
        names.push(name);
    }
    Ok(names)
}

/// The values of a header, unless some are not numbers.
pub(super) fn numbers(lexer: &mut Lexer) -> Parsed<Option<Vec<u64>>> {
    let mut numbers = Vec::new();
    while lexer.is_at_number()? {
        lexer.spend(2)?;
        numbers.push(lexer.count("a number")?);
    }
    let end = lexer.at;
    skip_values(lexer)?;
    Ok((lexer.at == end).then_some(numbers))
}

fn version(lexer: &mut Lexer) -> Parsed<()> {
    if !lexer.eat_keyword("HOA:")? {
        return Err(match foreign::advice(&lexer.text[lexer.at..]) {
            Some(advice) => Fault::new(lexer.at, advice),
            None => lexer.unexpected("`HOA: v1`"),
        });
    }
    let at = lexer.offset()?;
    match lexer.identifier()? {
        Some(version) if version == "v1" || version.starts_with("v1.") => Ok(()),
        Some(version) => {
            let message = format!("version {} is not supported, only v1", excerpt(version));
            Err(Fault::new(at, message))
        }
        None => Err(lexer.unexpected("the version, `v1`")),
    }
}

/// Passes over the values of a header that has no bearing on the meaning.
fn skip_values(lexer: &mut Lexer) -> Parsed<()> {
    loop {
        if lexer.is_at_number()? {
            lexer.count("a number")?;
        } else if lexer.string()?.is_none() && lexer.identifier()?.is_none() && !lexer.eat(b'!')? {
            return Ok(());
        }
    }
}

#[inline]
pub(super) fn refuse_alternation(lexer: &mut Lexer) -> Parsed<()> {
    if lexer.peek()? == Some(b'&') {
        let message = "alternating automata are not supported, and `&` between states is \
                       universal branching; Spot's `autfilt --tgba FILE` can remove it";
        return Err(Fault::new(lexer.at, message));
    }
    Ok(())
}

/// The number of an acceptance set, of which there are `sets`.
#[inline]
pub(super) fn set(lexer: &mut Lexer, sets: u32, expected: &str) -> Parsed<u32> {
    let (at, set) = (lexer.offset()?, lexer.number(expected)?);
    if set >= sets {
        let message = format!("there is no acceptance set {set}: `Acceptance:` declares {sets}");
        return Err(Fault::new(at, message));
    }
    Ok(set)
}

/// The highest proposition in a formula, and its offset.
pub(super) type Highest = Option<(u32, usize)>;

impl<'a> Header<'a> {
    pub fn propositions(&mut self, lexer: &mut Lexer, header: &str, kind: &str) -> Parsed<()> {
        let (at, count) = (
            lexer.offset()?,
            lexer.number(&format!("the number of {kind}s"))?,
        );
        self.formulas.propositions = names(lexer, kind)?;
        let named = self.formulas.propositions.len();
        if named != count as usize {
            let message =
                format!("`{header}` announces {count} and names {named} in double quotes");
            return Err(Fault::new(at, message));
        }
        Ok(())
    }

    fn set_code(&mut self, code: Code, at: usize) -> Parsed<()> {
        let propositions = &self.formulas.propositions;
        let letters = match &code {
            Code::OneHot => propositions,
            Code::Binary(letters) if *propositions == code::bit_names(letters) => letters,
            Code::Binary(_) => {
                let message =
                    format!("`AP:` does not hold the bits of the letters that `{LETTERS}:` lists");
                return Err(Fault::new(at, message));
            }
        };
        if letters.is_empty() {
            return Err(Fault::new(at, "an alphabet needs at least one letter"));
        }
        self.formulas.code = Some(code);
        Ok(())
    }

    /// Takes `numbers` as the controllable propositions, if they are some.
    pub fn set_controllable(&mut self, numbers: Option<Vec<u64>>) -> bool {
        let count = self.formulas.propositions.len() as u64;
        let proposition = |number| (number < count).then_some(number as u32);
        self.formulas.controllable =
            numbers.and_then(|all| all.into_iter().map(proposition).collect());
        self.formulas.controllable.is_some()
    }

    pub fn alias(&mut self, lexer: &mut Lexer<'a>) -> Parsed<Highest> {
        let at = lexer.offset()?;
        let Some(name) = lexer.alias()? else {
            return Err(lexer.unexpected("a name such as `@a`"));
        };
        let (formula, highest) = self.formula(lexer)?;
        if self.aliases.insert(name, formula).is_some() {
            let name = excerpt(&format!("@{name}"));
            return Err(Fault::new(at, format!("the alias {name} is defined twice")));
        }
        self.formulas.aliases += 1;
        Ok(highest)
    }

    /// Reads a formula over propositions and aliases, and gives its number.
    pub fn formula(&mut self, lexer: &mut Lexer<'a>) -> Parsed<(u32, Highest)> {
        let mut highest = None;
        let term = |lexer: &mut Lexer<'a>, is_negated: bool| {
            let at = lexer.offset()?;
            if lexer.is_at_number()? {
                let proposition = lexer.number("a proposition")?;
                highest = highest.max(Some((proposition, at)));
                return Ok(Term::Proposition(proposition, !is_negated));
            }
            if let Some(name) = lexer.alias()? {
                let Some(&formula) = self.aliases.get(name) else {
                    let name = excerpt(&format!("@{name}"));
                    return Err(Fault::new(
                        at,
                        format!("the alias {name} is not defined yet"),
                    ));
                };
                return Ok(Term::Alias(formula, !is_negated));
            }
            match boolean(lexer) {
                Some(value) => Ok(Term::Constant(value != is_negated)),
                None => Err(lexer.unexpected("a proposition's number, an alias, `t` or `f`")),
            }
        };
        let postfix = &mut self.formulas.postfix;
        expression::parse(lexer, false, term, |op| postfix.push(op))?;
        postfix.close();
        Ok((postfix.len() as u32 - 1, highest))
    }

    pub fn check_proposition(&self, highest: Highest) -> Parsed<()> {
        let count = self.formulas.propositions.len();
        match highest {
            Some((number, at)) if number as usize >= count => {
                let message = match self.has_explicit_letters {
                    true => format!("there is no letter {number}: `Alphabet:` declares {count}"),
                    false => format!("there is no proposition {number}: `AP:` declares {count}"),
                };
                Err(Fault::new(at, message))
            }
            _ => Ok(()),
        }
    }

    fn acceptance(&mut self, lexer: &mut Lexer<'a>) -> Parsed<()> {
        let sets = lexer.number("the number of acceptance sets")?;
        let atom = |lexer: &mut Lexer<'a>, _| {
            lexer.peek()?;
            lexer.spend(16)?;
            if let Some(value) = boolean(lexer) {
                return Ok(Atom::Constant(value));
            }
            let atom = match lexer.word() {
                "Inf" => Atom::Inf,
                "Fin" => Atom::Fin,
                _ => return Err(lexer.unexpected("`Inf`, `Fin`, `t` or `f`")),
            };
            lexer.at += 3;
            lexer.expect(b'(', "`(`")?;
            let is_inside = !lexer.eat(b'!')?;
            let set = set(lexer, sets, "an acceptance set")?;
            lexer.expect(b')', "`)`")?;
            Ok(atom(Colour { set, is_inside }))
        };
        let mut postfix = Vec::new();
        expression::parse(lexer, true, atom, |op| postfix.push(op))?;
        (self.sets, self.condition) = (sets, Condition::new(&postfix));
        Ok(())
    }
}

fn boolean(lexer: &mut Lexer) -> Option<bool> {
    let value = match lexer.word() {
        "t" => true,
        "f" => false,
        _ => return None,
    };
    lexer.at += 1;
    Some(value)
}
