//! The text of certificates and of the export.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

use super::Certificate;
use super::evidence::{
    AdamPosition, Answer, Determinisation, Digest, EmptyState, EvePosition, Evidence, Level,
    Likeness, Ranking, Ranks, Reply, Resolver, Step, Strategy, Subject, Table, Token,
};
use super::syntax::{Field, Read, Reader, SyntaxError, write_lines};
use crate::{Automaton, Letter, State, Transition};

const MAGIC: &str = "histdet-certificate";
/// The claims, each with the version of the format that it came with. A certificate is written in
/// that version, so that older checkers read all that they can.
const CLAIMS: [(&str, u32); 8] = [
    ("hd", 1),
    ("determinisation", 1),
    ("not-hd", 1),
    ("two-tokens", 1),
    ("joker", 2),
    ("deterministic-twin", 2),
    ("parity-determinisation", 2),
    ("minimisation", 2),
];

impl Certificate {
    /// Reads a certificate, in time and memory linear in `text`.
    pub fn parse(text: &[u8]) -> Result<Self, SyntaxError> {
        let reader = &mut Reader::new(text);
        let version: u32 = reader.after(MAGIC)?;
        if !matches!(version, 1 | 2) {
            let message = format!("this is version {version}, and only 1 and 2 can be read");
            return Err(reader.error(message));
        }
        let subject = reader.after("automaton")?;
        reader.expect("claim")?;
        let claims = CLAIMS.iter().filter(|claim| claim.1 <= version);
        let claims: Vec<_> = claims.map(|claim| claim.0).collect();
        let evidence = match claims.iter().find(|claim| reader.accept(claim)) {
            Some(&"hd") => Evidence::Resolver(reader.field()?),
            Some(&"determinisation") => Evidence::Determinisation(reader.field()?),
            Some(&"not-hd") => Evidence::Adam(reader.field()?),
            Some(&"two-tokens") => Evidence::Eve(reader.field()?),
            Some(&"joker") => Evidence::Joker(reader.field()?),
            Some(&"deterministic-twin") => Evidence::DeterministicTwin(reader.field()?),
            Some(&"parity-determinisation") => Evidence::ParityDeterminisation(reader.field()?),
            Some(&"minimisation") => Evidence::Minimisation(reader.field()?, reader.field()?),
            _ => {
                let (others, last) = claims.split_at(claims.len() - 1);
                let claims = format!("`{}` or `{}`", others.join("`, `"), last[0]);
                return Err(reader.expected(&claims));
            }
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
        let (claim, parts): (_, &[&dyn Field]) = match &self.evidence {
            Evidence::Resolver(resolver) => ("hd", &[resolver]),
            Evidence::Determinisation(evidence) => ("determinisation", &[evidence]),
            Evidence::Adam(strategy) => ("not-hd", &[strategy]),
            Evidence::Eve(strategy) => ("two-tokens", &[strategy]),
            Evidence::Joker(ranking) => ("joker", &[ranking]),
            Evidence::DeterministicTwin(likeness) => ("deterministic-twin", &[likeness]),
            Evidence::ParityDeterminisation(likeness) => ("parity-determinisation", &[likeness]),
            Evidence::Minimisation(likeness, joker) => ("minimisation", &[likeness, joker]),
        };
        let (_, version) = CLAIMS.iter().find(|c| c.0 == claim).ok_or(fmt::Error)?;
        write!(f, "{MAGIC} {version}\nautomaton ")?;
        self.subject.write(f)?;
        write!(f, "\nclaim {claim}")?;
        for part in parts {
            f.write_str("\n")?;
            part.write(f)?;
        }
        f.write_str("\nend\n")
    }
}

/// `automaton` with explicit letters and priorities, as the checker extracted from Coq reads it.
///
/// That checker compares `output`, if there is one, with the output in the
/// certificate; see [`read_output`](super::read_output).
pub fn export(automaton: &Automaton, output: Option<&Automaton>) -> String {
    Export(automaton, output).to_string()
}

struct Export<'a>(&'a Automaton, Option<&'a Automaton>);

impl Display for Export<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let &Self(automaton, output) = self;
        write!(f, "histdet-automaton 1\nautomaton ")?;
        Subject::of(automaton).write(f)?;
        for (name, automaton) in [("input", Some(automaton)), ("output", output)] {
            if let Some(automaton) = automaton {
                write!(f, "\n{name} {} ", automaton.initial())?;
                write_lines(automaton.transitions(), f)?;
            }
        }
        f.write_str("\nend\n")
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

/// Each state is written as the number of states skipped before it, which is short.
impl<R: Field + Clone> Field for Ranks<R> {
    fn read(reader: &mut Reader) -> Read<Self> {
        let mut next = 0u64;
        let row = reader.field::<Vec<(u32, R)>>()?.into_iter();
        let row = row.map(|(skipped, rank)| {
            let state = u32::try_from(next + u64::from(skipped)).ok()?;
            next = u64::from(state) + 1;
            Some((State(state), rank))
        });
        let row = row.collect::<Option<_>>().map(Self);
        row.ok_or_else(|| reader.error("the states of this row go past 2^32".into()))
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut next = 0;
        let row = self.0.iter().map(|&(State(state), ref rank)| {
            let skipped = state - std::mem::replace(&mut next, state.saturating_add(1));
            (skipped, rank.clone())
        });
        row.collect::<Vec<_>>().write(f)
    }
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

impl<R: Field + Clone> Field for Ranking<R> {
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

impl Field for Likeness {
    fn read(reader: &mut Reader) -> Read<Self> {
        Ok(Self {
            twin: reader.after("twin")?,
            covers_twin: reader.after("twin-in-input")?,
            within_twin: reader.after("input-in-twin")?,
        })
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("twin ")?;
        self.twin.write(f)?;
        f.write_str("\ntwin-in-input\n")?;
        self.covers_twin.write(f)?;
        f.write_str("\ninput-in-twin\n")?;
        self.within_twin.write(f)
    }
}

/// Why the twin of a minimisation is history-deterministic.
impl Field for Option<Ranking> {
    fn read(reader: &mut Reader) -> Read<Self> {
        match reader.accept("deterministic") {
            true => Ok(None),
            false => reader.after("joker").map(Some),
        }
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(ranking) = self else {
            return f.write_str("deterministic");
        };
        f.write_str("joker\n")?;
        ranking.write(f)
    }
}
