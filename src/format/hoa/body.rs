//! An automaton's body, from `--BODY--` to `--END--`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::header::{self, Header};
use super::lexer::Lexer;
use crate::Resource;
use crate::convert::written::{Content, Edge, Labels, UNMARKED};
use crate::format::diagnostic::{Doubts, Fault, Parsed};
use crate::numbering::SliceNumbering;

struct Body<'a> {
    lexer: Lexer<'a>,
    header: Header<'a>,
    edges: Vec<Edge>,
    state_names: Vec<(u32, Range<usize>)>,
    /// Whether each state up to the highest one met has its `State:` line.
    is_listed: Vec<bool>,
    /// Most labels repeat, so each text is parsed once.
    label_of_text: FxHashMap<&'a [u8], u32>,
    /// The label of each valuation, once a state has used implicit labels.
    implicit_labels: Vec<u32>,
    marks: SliceNumbering,
    scratch: Vec<u32>,
    is_state_based: bool,
}

pub(super) fn parse<'a>(
    lexer: Lexer<'a>,
    header: Header<'a>,
    doubts: &mut Doubts,
) -> Parsed<Content> {
    let mut body = Body {
        is_listed: vec![false; header.states.unwrap_or(0) as usize],
        lexer,
        header,
        edges: Vec::new(),
        state_names: Vec::new(),
        label_of_text: FxHashMap::default(),
        implicit_labels: Vec::new(),
        marks: SliceNumbering::default(),
        scratch: Vec::new(),
        is_state_based: true,
    };
    let unmarked = body.marks.number(&[]);
    debug_assert_eq!(unmarked, UNMARKED);
    let mut initial = Vec::new();
    for (state, at) in std::mem::take(&mut body.header.initial) {
        initial.push(body.admit(state.into(), at)?);
    }
    while body.lexer.eat_keyword("State:")? {
        body.state()?;
    }
    let end = body.lexer.at;
    if !body.lexer.eat_keyword("--END--")? {
        return Err(body.lexer.unexpected(match body.is_listed.contains(&true) {
            true => "an edge, `State:` or `--END--`",
            false => "`State:` or `--END--`",
        }));
    }
    if let Some(state) = body.is_listed.iter().position(|&is_listed| !is_listed) {
        doubts.add(
            end,
            format!("state {state} is not listed, so it has no edges"),
        );
    }
    Ok(Content {
        start: body.header.start,
        is_ba: false,
        keeps_marks: false,
        name: body.header.name,
        states: body.is_listed.len(),
        initial,
        state_names: body.state_names,
        labels: Labels::Formulas(body.header.formulas),
        edges: body.edges,
        marks: body.marks.keys().clone(),
        is_state_based: body.is_state_based,
        condition: body.header.condition,
    })
}

impl<'a> Body<'a> {
    /// A state and its edges, after `State:`.
    fn state(&mut self) -> Parsed<()> {
        let state_label = self.label()?;
        let at = self.lexer.offset()?;
        let from = self.state_number("the state's number")?;
        if std::mem::replace(&mut self.is_listed[from as usize], true) {
            return Err(Fault::new(at, format!("state {from} is listed twice")));
        }
        if let Some(name) = self.lexer.string()? {
            self.state_names.push((from, name));
        }
        let state_marks = self.marks(UNMARKED)?;

        let first = self.edges.len();
        let mut has_edge_labels = None;
        while let Some(b'[' | b'0'..=b'9') = self.lexer.peek()? {
            let at = self.lexer.at;
            let label = self.label()?;
            if label.is_some() && state_label.is_some() {
                let message = "an edge may not have a label when its state has one";
                return Err(Fault::new(at, message));
            }
            if *has_edge_labels.get_or_insert(label.is_some()) != label.is_some() {
                let message = "either all edges of a state have labels, or none";
                return Err(Fault::new(at, message));
            }
            let to = self.state_number("the edge's target")?;
            header::refuse_alternation(&mut self.lexer)?;
            let marks = self.marks(state_marks)?;
            self.is_state_based &= marks == state_marks;
            (self.lexer).check(at, Resource::Transitions, self.edges.len() as u64 + 1)?;
            self.edges.push(Edge {
                from,
                to,
                label: label.or(state_label).unwrap_or_default(),
                marks,
            });
        }
        // Where the text goes wrong, that is the fault to report, and not the count of edges.
        let is_whole = matches!(self.lexer.peek()?, Some(b'S' | b'-'))
            && !self.lexer.rest().starts_with(b"--ABORT--");
        if has_edge_labels == Some(false) && state_label.is_none() && is_whole {
            self.label_implicitly(first, at)?;
        }
        Ok(())
    }

    /// Labels the edges from `first` on with one valuation or letter each.
    fn label_implicitly(&mut self, first: usize, at: usize) -> Parsed<()> {
        let formulas = &mut self.header.formulas;
        let (count, propositions) = (self.edges.len() - first, formulas.propositions.len());
        let is_explicit = self.header.has_explicit_letters;
        if is_explicit && count != propositions {
            let message = format!(
                "a state without labels needs one edge for each of the {propositions} letters, and this one has {count}"
            );
            return Err(Fault::new(at, message));
        }
        if !is_explicit && (!count.is_power_of_two() || count.ilog2() as usize != propositions) {
            let message = format!(
                "a state without labels needs one edge for each of the 2^{propositions} \
                 valuations, and this one has {count}"
            );
            return Err(Fault::new(at, message));
        }
        for valuation in self.implicit_labels.len()..count {
            self.lexer.spend(2 * count.ilog2() as usize)?;
            self.implicit_labels.push(match is_explicit {
                true => formulas.add_cube([(valuation as u32, true)]),
                false => formulas
                    .add_cube((0..propositions as u32).map(|p| (p, valuation >> p & 1 == 1))),
            });
        }
        for (edge, &label) in self.edges[first..].iter_mut().zip(&self.implicit_labels) {
            edge.label = label;
        }
        Ok(())
    }

    #[inline(always)]
    fn state_number(&mut self, expected: &str) -> Parsed<u32> {
        let (at, state) = (self.lexer.offset()?, self.lexer.count(expected)?);
        if state < self.is_listed.len() as u64 {
            return Ok(state as u32);
        }
        self.admit(state, at)
    }

    /// Makes room for `state`, unless `States:` or the limit rules it out.
    fn admit(&mut self, state: u64, at: usize) -> Parsed<u32> {
        if state >= self.is_listed.len() as u64 {
            if let Some(count) = self.header.states {
                let message = format!("there is no state {state}: `States:` declares {count}");
                return Err(Fault::new(at, message));
            }
            (self.lexer).check(at, Resource::States, state.saturating_add(1))?;
            self.is_listed.resize(state as usize + 1, false);
        }
        Ok(state as u32)
    }

    /// The label in brackets, if one is next.
    #[inline(always)]
    fn label(&mut self) -> Parsed<Option<u32>> {
        if !self.lexer.eat(b'[')? {
            return Ok(None);
        }
        let rest = self.lexer.rest();
        let text = &rest[..memchr::memchr(b']', rest).map_or(0, |end| end + 1)];
        if let Some(&label) = self.label_of_text.get(text) {
            self.lexer.at += text.len();
            return Ok(Some(label));
        }
        self.new_label(text).map(Some)
    }

    /// Parses a label whose `text`, up to the next `]`, was not met before.
    fn new_label(&mut self, text: &'a [u8]) -> Parsed<u32> {
        let start = self.lexer.at;
        let (label, highest) = self.header.formula(&mut self.lexer)?;
        self.header.check_proposition(highest)?;
        self.lexer.expect(b']', "`&`, `|` or `]`")?;
        self.lexer.spend(16)?;
        // That bracket may have been one within a comment.
        if self.lexer.at == start + text.len() {
            self.label_of_text.insert(text, label);
        }
        Ok(label)
    }

    /// The `inherited` marks, together with those in braces if any are next.
    #[inline(always)]
    fn marks(&mut self, inherited: u32) -> Parsed<u32> {
        match self.lexer.eat(b'{')? {
            true => self.marks_in_braces(inherited),
            false => Ok(inherited),
        }
    }

    fn marks_in_braces(&mut self, inherited: u32) -> Parsed<u32> {
        let sets = &mut self.scratch;
        sets.clear();
        sets.extend(self.marks.keys().of(inherited));
        self.lexer.spend(2 * sets.len())?;
        while !self.lexer.eat(b'}')? {
            let expected = "an acceptance set or `}`";
            sets.push(header::set(&mut self.lexer, self.header.sets, expected)?);
            self.lexer.spend(1)?;
        }
        sets.sort_unstable();
        sets.dedup();
        Ok(self.marks.number(sets))
    }
}
