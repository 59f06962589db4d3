//! Reads `.ba`.

use std::ops::Range;

use memchr::{memchr, memchr2_iter};
use rustc_hash::FxHashMap;

use crate::convert::condition::Condition;
use crate::convert::written::{Content, Edge, Labels, UNMARKED};
use crate::format::diagnostic::{Doubts, Fault, Parsed, excerpt};
use crate::format::hoa::legend::{self, Legend};
use crate::graph::Lists;
use crate::{Limits, Resource};

const SHAPE: &str = "a `.ba` transition reads `letter,source->target`";

/// The automaton in `text`; nothing if it is only blanks and comments.
pub(in crate::format) fn parse(
    text: &str,
    limits: &Limits,
    doubts: &mut Doubts,
) -> Parsed<Option<Content>> {
    let mut reader = Reader {
        text,
        limits,
        states: Names::default(),
        letters: Names::default(),
        edges: Vec::new(),
        initial: Vec::new(),
        accepting: Vec::new(),
        legend: None,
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
    /// Where the legend starts.
    legend: Option<usize>,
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

/// Whether a line is a state even where no transition shows that the text is `.ba`: `[init]`, `0`
/// or `q0`, but no stray word or formula.
fn is_usual_state(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    is_bracketed(name) || stem != name && matches!(stem, "" | "q" | "s" | "Q" | "S" | "q_" | "s_")
}

impl Reader<'_> {
    fn line(&mut self, span: Range<usize>) -> Parsed<()> {
        let (text, Range { start, end }) = (self.text, span.clone());
        let line = &text.as_bytes()[span.clone()];
        if line.is_empty() || line[0] == b'%' {
            if self.legend.is_none() && legend::starts_at(&text[span]) {
                self.legend = Some(start);
            }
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
        check_name(name, span.start, kind, role)?;
        let number = names.spans.len() as u32;
        (self.limits.check(kind, u64::from(number) + 1))
            .map_err(|limit| Fault::limit(span.start, limit))?;
        names.numbers.insert(name, number);
        names.spans.push(span);
        Ok(number)
    }

    fn finish(mut self, doubts: &mut Doubts) -> Parsed<Option<Content>> {
        let (text, spans) = (self.text, std::mem::take(&mut self.states.spans));
        if spans.is_empty() {
            return Ok(None);
        }
        if let Some(first) = self.edges.first() {
            if self.initial.is_empty() {
                self.initial.push(first.from);
            }
        } else if spans.iter().all(|span| is_usual_state(&text[span.clone()])) {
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
            let mut words = text[span.clone()].split_whitespace();
            if words.all(|word| self.states.numbers.contains_key(word))
                && text[span.clone()].contains([' ', '\t'])
            {
                let message = format!("the state {name} is several names: each needs its line");
                return Err(Fault::new(span.start, message));
            }
            doubts.add(span.start, format!("the state {name} is in no transition"));
        }
        let labels = self.labels()?;
        Ok(Some(Content {
            start: 0,
            is_ba: true,
            keeps_marks: false,
            name: None,
            states: spans.len(),
            initial: self.initial,
            state_names: (0..).zip(spans).collect(),
            labels,
            edges: self.edges,
            marks: Lists::grouped(2, [(1, 0)].into_iter()),
            is_state_based: true,
            condition: Condition::buchi(),
        }))
    }

    /// The letters, or what the legend says that they stand for.
    fn labels(&mut self) -> Parsed<Labels> {
        let (text, letters) = (self.text, &self.letters);
        let names = letters
            .spans
            .iter()
            .map(|span| text[span.clone()].to_owned());
        let legend = self
            .legend
            .map(|start| legend::parse(text, start, self.limits));
        Ok(match legend.transpose()? {
            None => Labels::Names(names.collect()),
            Some(Legend::Unused(mut unused)) => {
                unused.retain(|name| !letters.numbers.contains_key(name.as_str()));
                Labels::Names(names.chain(unused).collect())
            }
            Some(Legend::Labels(formulas, known)) => {
                let label = |span: &Range<usize>| {
                    let name = &text[span.clone()];
                    known.get(name).copied().ok_or_else(|| {
                        let message = format!(
                            "the legend in this file's comments lacks the letter {}",
                            excerpt(name)
                        );
                        Fault::new(span.start, message)
                    })
                };
                let labels = letters
                    .spans
                    .iter()
                    .map(label)
                    .collect::<Parsed<Vec<_>>>()?;
                (self.edges.iter_mut()).for_each(|edge| edge.label = labels[edge.label as usize]);
                Labels::Formulas(formulas)
            }
        })
    }
}

/// Refuses what is more likely a damaged line than a name.
fn check_name(name: &str, at: usize, kind: Resource, role: &str) -> Parsed<()> {
    let shown = || excerpt(name);
    let message = if name.is_empty() {
        format!("the {role} is missing: {SHAPE}")
    } else if name.contains(|c: char| c.is_control() && c != '\t') {
        format!("not an automaton: {} has control characters", shown())
    } else if kind == Resource::Letters {
        return Ok(());
    } else if name.matches('[').count() != name.matches(']').count() {
        format!("the brackets of the {role} {} do not match", shown())
    } else if name.contains(',') && !is_bracketed(name) || name.contains("],") {
        format!("the {role} {} has a comma: {SHAPE}", shown())
    } else {
        return Ok(());
    };
    Err(Fault::new(at, message))
}
