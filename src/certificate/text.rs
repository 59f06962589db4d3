//! The text of certificates: words, numbers and bracketed lists, between any white space.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

use super::Certificate;
use super::evidence::{
    AdamPosition, Answer, Determinisation, Digest, EmptyState, EvePosition, Evidence, Level,
    Ranking, Ranks, Reply, Resolver, Step, Strategy, Subject, Table, Token,
};
use crate::{Automaton, Letter, State, Transition};

const MAGIC: &str = "histdet-certificate";
const VERSION: u32 = 1;

/// Why a text is not a certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {message}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// From 1.
    pub line: usize,
    /// From 1, in bytes.
    pub column: usize,
    /// What is wrong there.
    pub message: String,
}

type Read<T> = Result<T, SyntaxError>;

impl Certificate {
    /// Reads a certificate, in time and memory linear in `text`.
    pub fn parse(text: &[u8]) -> Result<Self, SyntaxError> {
        let reader = &mut Reader { text, at: 0 };
        let version: u32 = reader.after(MAGIC)?;
        if version != VERSION {
            let message = format!("this is version {version}, and only {VERSION} can be read");
            return Err(reader.error(message));
        }
        let subject = reader.after("automaton")?;
        reader.expect("claim")?;
        let evidence = if reader.accept("hd") {
            Evidence::Resolver(reader.field()?)
        } else if reader.accept("determinisation") {
            Evidence::Determinisation(Box::new(reader.field()?))
        } else if reader.accept("not-hd") {
            Evidence::Adam(reader.field()?)
        } else if reader.accept("two-tokens") {
            Evidence::Eve(reader.field()?)
        } else {
            return Err(reader.expected("`hd`, `determinisation`, `not-hd` or `two-tokens`"));
        };
        reader.expect("end")?;
        if !reader.peek().is_empty() {
            return Err(reader.expected("nothing after `end`"));
        }
        Ok(Self { subject, evidence })
    }
}

impl FromStr for Certificate {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Read<Self> {
        Self::parse(text.as_bytes())
    }
}

impl Display for Certificate {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (claim, evidence): (_, &dyn Field) = match &self.evidence {
            Evidence::Resolver(resolver) => ("hd", resolver),
            Evidence::Determinisation(determinisation) => ("determinisation", &**determinisation),
            Evidence::Adam(strategy) => ("not-hd", strategy),
            Evidence::Eve(strategy) => ("two-tokens", strategy),
        };
        write!(f, "{MAGIC} {VERSION}\nautomaton ")?;
        self.subject.write(f)?;
        write!(f, "\nclaim {claim}\n")?;
        evidence.write(f)?;
        f.write_str("\nend\n")
    }
}

/// `automaton` with explicit letters and priorities, as the checker extracted from Coq reads it.
///
/// That checker compares `output`, if there is one, with the output in a determinisation's
/// certificate; see [`read_output`](super::read_output).
pub fn export(automaton: &Automaton, output: Option<&Automaton>) -> String {
    let text = fmt::from_fn(|f| {
        write!(f, "histdet-automaton {VERSION}\nautomaton ")?;
        Subject::of(automaton).write(f)?;
        for (name, automaton) in [("input", Some(automaton)), ("output", output)] {
            if let Some(automaton) = automaton {
                write!(f, "\n{name} {} ", automaton.initial())?;
                write_lines(automaton.transitions(), f)?;
            }
        }
        f.write_str("\nend\n")
    });
    text.to_string()
}

struct Reader<'a> {
    text: &'a [u8],
    at: usize,
}

impl<'a> Reader<'a> {
    /// Skips to the next word or bracket, which is empty at the end of the text.
    fn peek(&mut self) -> &'a [u8] {
        let rest = self.text[self.at..].trim_ascii_start();
        self.at = self.text.len() - rest.len();
        let is_boundary = |byte: &u8| byte.is_ascii_whitespace() || matches!(byte, b'[' | b']');
        let length = rest.iter().position(is_boundary);
        &rest[..length.map_or(rest.len(), |length| length.max(1))]
    }

    fn accept(&mut self, word: &str) -> bool {
        let found = self.peek() == word.as_bytes();
        if found {
            self.at += word.len();
        }
        found
    }

    fn expect(&mut self, word: &str) -> Read<()> {
        match self.accept(word) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{word}`"))),
        }
    }

    /// A word of digits in base `radix`.
    fn number<T: TryFrom<u64>>(&mut self, radix: u32, what: &str) -> Read<T> {
        let word = self.peek();
        let value = word.iter().try_fold(0u64, |value, &byte| {
            let digit = char::from(byte).to_digit(radix)?;
            value.checked_mul(radix.into())?.checked_add(digit.into())
        });
        let value = value.filter(|_| !word.is_empty());
        let value = value.and_then(|value| T::try_from(value).ok());
        let value = value.ok_or_else(|| self.expected(what))?;
        self.at += word.len();
        Ok(value)
    }

    fn field<T: Field>(&mut self) -> Read<T> {
        T::read(self)
    }

    fn after<T: Field>(&mut self, word: &str) -> Read<T> {
        self.expect(word)?;
        self.field()
    }

    fn expected(&mut self, what: &str) -> SyntaxError {
        const SHOWN: usize = 24;
        let message = match self.peek() {
            [] => format!("expected {what}, but the certificate is cut short"),
            word => {
                let word = word[..word.len().min(SHOWN)].escape_ascii();
                format!("expected {what}, found `{word}`")
            }
        };
        self.error(message)
    }

    fn error(&self, message: String) -> SyntaxError {
        let before = &self.text[..self.at];
        let line_start = memchr::memrchr(b'\n', before).map_or(0, |newline| newline + 1);
        SyntaxError {
            line: memchr::memchr_iter(b'\n', before).count() + 1,
            column: self.at - line_start + 1,
            message,
        }
    }
}

/// A part of a certificate, which reads back as it is written.
trait Field {
    fn read(reader: &mut Reader) -> Read<Self>
    where
        Self: Sized;

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result;
}

impl Field for u32 {
    fn read(reader: &mut Reader) -> Read<Self> {
        reader.number(10, "a number below 2^32")
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl Field for Digest {
    fn read(reader: &mut Reader) -> Read<Self> {
        reader.number(16, "a hexadecimal digest").map(Self)
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl Field for Token {
    fn read(reader: &mut Reader) -> Read<Self> {
        match reader.accept("-") {
            true => Ok(None),
            false => reader.field().map(Some),
        }
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            None => f.write_str("-"),
            Some(state) => state.write(f),
        }
    }
}

/// Whether a reply is a Joker.
impl Field for bool {
    fn read(reader: &mut Reader) -> Read<Self> {
        if reader.accept("joker") {
            return Ok(true);
        }
        reader.expect("move").map(|()| false)
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(if *self { "joker" } else { "move" })
    }
}

impl<T: Field> Field for [T; 2] {
    fn read(reader: &mut Reader) -> Read<Self> {
        Ok([reader.field()?, reader.field()?])
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_all(self, " ", f)
    }
}

impl<T: Field> Field for Vec<T> {
    fn read(reader: &mut Reader) -> Read<Self> {
        reader.expect("[")?;
        let mut items = Self::new();
        while !reader.accept("]") {
            items.push(reader.field()?);
        }
        items.shrink_to_fit();
        Ok(items)
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        write_all(self, " ", f)?;
        f.write_str("]")
    }
}

/// Each state is written as the number of states skipped before it, which is short.
impl Field for Ranks {
    fn read(reader: &mut Reader) -> Read<Self> {
        let mut next = 0u64;
        let row = reader.field::<Vec<[u32; 2]>>()?.into_iter();
        let row = row.map(|[skipped, rank]| {
            let state = u32::try_from(next + u64::from(skipped)).ok()?;
            next = u64::from(state) + 1;
            Some((State(state), rank))
        });
        let row = row.collect::<Option<_>>().map(Self);
        row.ok_or_else(|| reader.error("the states of this row go past 2^32".into()))
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut next = 0;
        let row = self.0.iter().map(|&(State(state), rank)| {
            let skipped = state - std::mem::replace(&mut next, state.saturating_add(1));
            [skipped, rank]
        });
        row.collect::<Vec<_>>().write(f)
    }
}

fn write_all<T: Field>(items: &[T], separator: &str, f: &mut Formatter<'_>) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            f.write_str(separator)?;
        }
        item.write(f)?;
    }
    Ok(())
}

/// A list with an item on each line.
fn write_lines<T: Field>(items: &[T], f: &mut Formatter<'_>) -> fmt::Result {
    if items.is_empty() {
        return f.write_str("[]");
    }
    f.write_str("[\n")?;
    write_all(items, "\n", f)?;
    f.write_str("\n]")
}

/// The fields of a record in order, on one line.
macro_rules! record {
    ($name:ty: $first:tt $(, $field:tt)*) => {
        impl Field for $name {
            fn read(reader: &mut Reader) -> Read<Self> {
                Ok(Self { $first: reader.field()?, $($field: reader.field()?),* })
            }

            fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
                self.$first.write(f)?;
                $(f.write_str(" ")?; self.$field.write(f)?;)*
                Ok(())
            }
        }
    };
}

record!(State: 0);
record!(Letter: 0);
record!(Subject: states, letters, transitions, digest);
record!(Transition: from, letter, priority, to);
record!(Step: letter, priority, to);
record!(Level: rank, token, priority);
record!(EmptyState: state, rejects);
record!(Reply: joker, priorities, next);
record!(AdamPosition: eve, adam, letter, jokers, eve_rejects, adam_accepts, replies);
record!(Answer: step, next);
record!(EvePosition: eve, adam, measures, answers);

impl Field for Table {
    fn read(reader: &mut Reader) -> Read<Self> {
        Ok(Self {
            initial: reader.field()?,
            rows: reader.field()?,
        })
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} ", self.initial)?;
        write_lines(&self.rows, f)
    }
}

/// The empty states, then the lines of the section `name`.
fn write_pruned<T: Field>(
    empty: &[EmptyState],
    name: &str,
    lines: &[T],
    f: &mut Formatter<'_>,
) -> fmt::Result {
    f.write_str("empty ")?;
    write_lines(empty, f)?;
    write!(f, "\n{name} ")?;
    write_lines(lines, f)
}

impl Field for Ranking {
    fn read(reader: &mut Reader) -> Read<Self> {
        Ok(Self {
            empty: reader.after("empty")?,
            rows: reader.after("ranks")?,
        })
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_pruned(&self.empty, "ranks", &self.rows, f)
    }
}

impl<P: Field> Field for Strategy<P> {
    fn read(reader: &mut Reader) -> Read<Self> {
        Ok(Self {
            empty: reader.after("empty")?,
            positions: reader.after("positions")?,
        })
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_pruned(&self.empty, "positions", &self.positions, f)
    }
}

impl Field for Resolver {
    fn read(reader: &mut Reader) -> Read<Self> {
        Ok(Self {
            table: reader.after("resolver")?,
            origins: reader.after("origins")?,
            covers_input: reader.after("input-in-resolver")?,
        })
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("resolver ")?;
        self.table.write(f)?;
        f.write_str("\norigins ")?;
        self.origins.write(f)?;
        f.write_str("\ninput-in-resolver\n")?;
        self.covers_input.write(f)
    }
}

impl Field for Determinisation {
    fn read(reader: &mut Reader) -> Read<Self> {
        Ok(Self {
            resolver: reader.field()?,
            output: reader.after("output")?,
            covers_resolver: reader.after("resolver-in-output")?,
            within_resolver: reader.after("output-in-resolver")?,
        })
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.resolver.write(f)?;
        f.write_str("\noutput ")?;
        self.output.write(f)?;
        f.write_str("\nresolver-in-output\n")?;
        self.covers_resolver.write(f)?;
        f.write_str("\noutput-in-resolver\n")?;
        self.within_resolver.write(f)
    }
}
