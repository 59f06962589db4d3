//! RABIT's `.ba` format: initial states, lines `letter,source->target`, then accepting states.

use std::fmt::Write;
use std::ops::Range;

use itertools::Itertools;
use memchr::{memchr, memchr2_iter};
use rustc_hash::FxHashMap;

use super::diagnostic::{Doubts, Fault, Parsed, excerpt};
use crate::convert::condition::Condition;
use crate::convert::state_based::with_state_priorities;
use crate::convert::written::Labels;
use crate::convert::written::{Content, Edge, UNMARKED};
use crate::graph::Lists;
use crate::{Alphabet, Automaton, Error, Limits, Resource, Result};

const SHAPE: &str = "a `.ba` transition reads `letter,source->target`";

/// The automaton in `text`; nothing if it is only blanks and comments.
pub(super) fn parse(text: &str, limits: &Limits, doubts: &mut Doubts) -> Parsed<Option<Content>> {
    let mut reader = Reader {
        text,
        limits,
        states: Names::default(),
        letters: Names::default(),
        edges: Vec::new(),
        initial: Vec::new(),
        accepting: Vec::new(),
    };
    let mut start = 0;
    for end in memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]) {
        reader.line(trimmed(text, start..end))?;
        start = end + 1;
    }
    reader.finish(doubts)
}

struct Reader<'a> {
    text: &'a str,
    limits: &'a Limits,
    states: Names<'a>,
    letters: Names<'a>,
    edges: Vec<Edge>,
    initial: Vec<u32>,
    accepting: Vec<u32>,
}

/// Numbers names in the order in which they first occur.
#[derive(Default)]
struct Names<'a> {
    numbers: FxHashMap<&'a str, u32>,
    spans: Vec<Range<usize>>,
}

/// `span` without the blanks around it, or the marks that joining files leaves.
#[inline]
fn trimmed(text: &str, span: Range<usize>) -> Range<usize> {
    if let [first, .., last] = text.as_bytes()[span.clone()]
        && first.is_ascii_graphic()
        && last.is_ascii_graphic()
    {
        return span;
    }
    let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{1A}');
    let rest = text[span.clone()].trim_start_matches(is_blank);
    let start = span.end - rest.len();
    start..start + rest.trim_end_matches(is_blank).len()
}

/// The offset of the first `->`.
#[inline]
fn arrow(line: &[u8]) -> Option<usize> {
    line.windows(2).position(|pair| pair == b"->")
}

fn is_bracketed(name: &str) -> bool {
    name.starts_with('[') && name.ends_with(']')
}

impl Reader<'_> {
    fn line(&mut self, span: Range<usize>) -> Parsed<()> {
        let (text, Range { start, end }) = (self.text, span.clone());
        let line = &text.as_bytes()[span.clone()];
        if line.is_empty() || line[0] == b'%' {
            return Ok(());
        }
        let Some(middle) = arrow(line) else {
            let state = self.name(span, Resource::States, "state")?;
            let is_initial = self.edges.is_empty();
            let states = if is_initial {
                &mut self.initial
            } else {
                &mut self.accepting
            };
            states.push(state);
            return Ok(());
        };
        let Some(comma) = memchr(b',', &line[..middle]) else {
            let message = format!("there is no `,` before `->`: {SHAPE}");
            return Err(Fault::new(start, message));
        };
        if let Some(second) = arrow(&line[middle + 2..]) {
            let message = format!("a second `->`: {SHAPE}, on a line of its own");
            return Err(Fault::new(start + middle + 2 + second, message));
        }
        if !self.accepting.is_empty() {
            let message = "a transition follows the accepting states: \
                           a `.ba` file holds one automaton, and lists those last";
            return Err(Fault::new(start, message));
        }
        let (comma, middle) = (start + comma, start + middle);
        let edge = Edge {
            label: self.name(trimmed(text, start..comma), Resource::Letters, "letter")?,
            from: self.name(trimmed(text, comma + 1..middle), Resource::States, "source")?,
            to: self.name(trimmed(text, middle + 2..end), Resource::States, "target")?,
            marks: UNMARKED,
        };
        self.edges.push(edge);
        (self
            .limits
            .check(Resource::Transitions, self.edges.len() as u64))
        .map_err(|limit| Fault::limit(start, limit))
    }

    /// The number of the state or letter at `span`.
    #[inline]
    fn name(&mut self, span: Range<usize>, kind: Resource, role: &str) -> Parsed<u32> {
        let names = match kind {
            Resource::Letters => &mut self.letters,
            _ => &mut self.states,
        };
        let name = &self.text[span.clone()];
        if let Some(&number) = names.numbers.get(name) {
            return Ok(number);
        }
        check_name(name, span.start, role)?;
        let number = names.spans.len() as u32;
        (self.limits.check(kind, u64::from(number) + 1))
            .map_err(|limit| Fault::limit(span.start, limit))?;
        names.numbers.insert(name, number);
        names.spans.push(span);
        Ok(number)
    }

    fn finish(mut self, doubts: &mut Doubts) -> Parsed<Option<Content>> {
        let (text, spans) = (self.text, self.states.spans);
        if spans.is_empty() {
            return Ok(None);
        }
        if let Some(first) = self.edges.first() {
            if self.initial.is_empty() {
                self.initial.push(first.from);
            }
        } else if spans.iter().all(|span| is_bracketed(&text[span.clone()])) {
            self.accepting = self.initial.split_off(1);
        } else {
            let message = format!("not an automaton: HOA starts with `HOA: v1`, and {SHAPE}");
            return Err(Fault::new(spans[0].start, message));
        }

        let mut is_accepting = vec![self.accepting.is_empty(); spans.len()];
        (self.accepting.iter()).for_each(|&state| is_accepting[state as usize] = true);
        let mut is_used = vec![self.edges.is_empty(); spans.len()];
        for edge in &mut self.edges {
            edge.marks = u32::from(is_accepting[edge.from as usize]);
            is_used[edge.from as usize] = true;
            is_used[edge.to as usize] = true;
        }
        if let Some(state) = is_used.iter().position(|&is_used| !is_used) {
            let span = spans[state].clone();
            let name = excerpt(&text[span.clone()]);
            doubts.add(span.start, format!("the state {name} is in no transition"));
        }
        let letters = self.letters.spans.into_iter();
        Ok(Some(Content {
            start: 0,
            name: None,
            states: spans.len(),
            initial: self.initial,
            state_names: (0..).zip(spans).collect(),
            labels: Labels::Names(letters.map(|span| text[span].into()).collect()),
            edges: self.edges,
            marks: Lists::grouped(2, [(1, 0)].into_iter()),
            is_state_based: true,
            condition: Condition::buchi(),
        }))
    }
}

/// Refuses what is more likely a damaged line than a name.
fn check_name(name: &str, at: usize, role: &str) -> Parsed<()> {
    let shown = || excerpt(name);
    let message = if name.is_empty() {
        format!("the {role} is missing: {SHAPE}")
    } else if name.contains(|c: char| c.is_control() && c != '\t') {
        format!("not an automaton: {} has control characters", shown())
    } else if name.matches('[').count() != name.matches(']').count() {
        format!("the brackets of the {role} {} do not match", shown())
    } else if name.contains(',') && !is_bracketed(name) || name.contains("],") {
        format!("the {role} {} has a comma: {SHAPE}", shown())
    } else if name.contains("] ") || name.contains("]\t") {
        format!(
            "the {role} {} is several names: each needs its line",
            shown()
        )
    } else {
        return Ok(());
    };
    Err(Fault::new(at, message))
}

/// A Büchi automaton in RABIT's `.ba` format; states are split where marks are on transitions.
///
/// Letters that came from a `.ba` file keep their names. Any other is named by a conjunction that
/// [describes](Alphabet::describe) it, or by its number if the format cannot hold that.
pub fn to_ba(automaton: &Automaton, limits: &Limits) -> Result<String> {
    if !automaton.is_buchi() {
        return Err(Error::NotBuchi);
    }
    let automaton = with_state_priorities(automaton, limits)?;
    let letters = letter_names(automaton.alphabet());
    let mut out = format!("[{}]\n", automaton.initial());
    // Writing to a string cannot fail.
    for t in automaton.transitions() {
        let _ = writeln!(
            out,
            "{},[{}]->[{}]",
            letters[t.letter.index()],
            t.from,
            t.to
        );
    }
    let accepting = automaton.transitions().iter().filter(|t| t.is_accepting());
    let accepting = accepting.map(|t| t.from).dedup().collect_vec();
    for state in &accepting {
        let _ = writeln!(out, "[{state}]");
    }
    if accepting.is_empty() {
        // To list no accepting state would make all of them accepting.
        let (letter, spare) = (&letters[0], automaton.state_count());
        let _ = writeln!(out, "{letter},[{spare}]->[{spare}]\n[{spare}]");
    }
    Ok(out)
}

/// The names under which [`to_ba`] writes the letters.
pub(crate) fn letter_names(alphabet: &Alphabet) -> Vec<String> {
    if alphabet.diagram().is_none() {
        return alphabet.propositions().into_owned();
    }
    let is_plain =
        |name: &String| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let can_describe = alphabet.propositions().iter().all(is_plain);
    let name = |letter| match can_describe {
        true => alphabet.describe(letter).replace([' ', '"'], ""),
        false => format!("l{letter}"),
    };
    alphabet.letters().map(name).collect()
}
