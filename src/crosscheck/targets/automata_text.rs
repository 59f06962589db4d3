//! The readers and writers of automata on any bytes: what is written reads back the same.

use std::collections::BTreeSet;
use std::io::{self, Read};

use itertools::Itertools;

use super::sketch::Sketch;
use super::spelling;
use super::trial::Trial;
use crate::format::{self, ReadError, Source};
use crate::generate::Choices;
use crate::{Automaton, Error, Lasso, Letter, Limits, Priority, Result, State};

/// Pieces of both formats that changes of single bytes would take long to find.
const PIECES: [&str; 27] = [
    "--ABORT--",
    "--END--",
    "--BODY--",
    "HOA: v1 ",
    "/*",
    "*/",
    "/* ] */",
    "\"",
    "\\",
    "\r",
    "\u{feff}",
    "Alias: @x !0|t ",
    "@x",
    "name: \"é\\\"\" ",
    "State: 7 \"s\" {0} ",
    "State: [0] 5 0 1 ",
    "0 0 ",
    "Start: 1 ",
    "Other: 1 ",
    "&1",
    "->",
    ",",
    "%",
    "[9]\n",
    "histdet-letters: 1 one-hot ",
    "controllable-AP: 0 ",
    "% histdet-letters: 1 unused \"z\"\n",
];

/// A few HOA automata or one in `.ba`, with up to two pieces put in between their tokens.
pub(super) fn sample(choices: &mut dyn Choices) -> Vec<u8> {
    let mut text = (0..1 + choices.below(2))
        .map(|_| spelling::text(&Sketch::new(choices), choices))
        .join("");
    if choices.below(4) == 0 {
        let ba = format::parse(&text).map(|a| format::to_ba(&a, &Limits::default()));
        text = ba.ok().and_then(Result::ok).unwrap_or(text);
    }
    for _ in 0..choices.below(3) {
        let gaps = text
            .match_indices([' ', '\n'])
            .map(|(at, _)| at + 1)
            .chain([0])
            .collect_vec();
        text.insert_str(
            gaps[choices.below(gaps.len())],
            PIECES[choices.below(PIECES.len())],
        );
    }
    text.into_bytes()
}

/// Limits under which any input is done with quickly.
fn small_limits() -> Limits {
    let mut limits = Limits::default();
    limits.states = 500;
    limits.letters = 100;
    limits.transitions = 5_000;
    limits.input_bytes = 1 << 20;
    limits.formula_steps = 200_000;
    limits
}

pub(super) fn check(trial: &Trial, bytes: &[u8]) {
    let limits = small_limits();
    let mut sources = Vec::new();
    trial.check_by("reading automata", || {
        let items = format::read(bytes, &limits).take(20).collect_vec();
        let trickled = format::read_from(Trickle(bytes), &limits).take(20);
        let fault = items
            .iter()
            .find_map(|item| badly_reported(item.as_ref().err()?));
        let is_same = items
            .iter()
            .map(outline)
            .eq(trickled.map(|item| outline(&item)));
        sources.extend(items.into_iter().flatten());
        // How much of a damaged archive can be unpacked depends on how it arrives.
        let is_fine = is_same || bytes.starts_with(&[0x1F, 0x8B]);
        Ok(fault.or((!is_fine).then(|| "it reads differently byte by byte".into())))
    });
    for source in &sources {
        trial.check_by("writing automata", || {
            let automaton = source.to_automaton(&limits)?;
            let faults = [
                own_text(source, &automaton)?,
                drawings(source, &automaton),
                hoa(trial, source, &automaton)?,
                state_based(trial, source, &automaton)?,
            ];
            Ok(faults.into_iter().flatten().next().map(String::from))
        });
    }
}

/// Gives one byte at a time, as a slow pipe might.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(1).read(buffer)
    }
}

fn outline(item: &Result<Source, ReadError>) -> Result<(String, (usize, usize)), ReadError> {
    let source = item.as_ref().map_err(Clone::clone)?;
    Ok((source.text().into(), source.place()))
}

fn badly_reported(error: &ReadError) -> Option<String> {
    let is_bad = error.line == 0 || error.column == 0 || error.message.contains(char::is_control);
    is_bad.then(|| format!("an error lacks its place or has control characters: {error:?}"))
}

/// The one automaton of a text that the library wrote.
pub(super) fn read_back(text: &str) -> Result<Source> {
    match format::read(text.as_bytes(), &Limits::default()).exactly_one() {
        Ok(Ok(source)) => Ok(source),
        Ok(Err(error)) => Err(Error::Invalid(format!("{error} in\n{text}"))),
        Err(_) => Err(Error::Invalid(format!("not one automaton in\n{text}"))),
    }
}

type Fault = Option<&'static str>;

fn own_text(source: &Source, automaton: &Automaton) -> Result<Fault> {
    // The mark says that the text is decoded already, whatever it starts with.
    let again =
        read_back(&format!("\u{feff}{}", source.text()))?.to_automaton(&Limits::default())?;
    Ok((again != *automaton).then_some("its own text gives another automaton"))
}

/// Outside its strings and the text of its markup, a drawing holds nothing but what the library wrote, one statement a line.
fn drawings(source: &Source, automaton: &Automaton) -> Fault {
    let is_sound = |line: &str| {
        let plain = line.replace("\\\\", "").replace("\\\"", "");
        let (plain, markup) = plain
            .split_once("\", label=<<")
            .map_or((&*plain, ""), |(before, rest)| {
                (&plain[..=before.len()], rest)
            });
        let is_tag = |tag: &str| {
            ["font color=\"", "/font>", "br/>"]
                .iter()
                .any(|own| tag.starts_with(own))
        };
        let is_markup = markup.is_empty()
            || markup.split('<').all(is_tag)
                && markup.matches('>').count() == markup.matches('<').count() + 2;
        let is_syntax = |c: char| c.is_ascii_alphanumeric() || " _.,;=[]{}->".contains(c);
        is_markup
            && plain.matches('"').count().is_multiple_of(2)
            && plain
                .split('"')
                .step_by(2)
                .all(|outside| outside.chars().all(is_syntax))
    };
    let drawings = source.to_dot() + &format::to_dot(automaton);
    (!drawings.lines().all(is_sound)).then_some("text escapes from a string of a drawing")
}

fn hoa(trial: &Trial, source: &Source, automaton: &Automaton) -> Result<Fault> {
    let written = read_back(&format::to_hoa(automaton))?;
    let (before, after) = format::align(source, &written, &Limits::default())?;
    let names = |a: &Automaton| {
        a.states()
            .map(|q| a.state_name(q).into_owned())
            .collect_vec()
    };
    let moves = |a: &Automaton| {
        a.transitions()
            .iter()
            .map(|t| (t.from, t.letter, t.to))
            .dedup()
            .collect_vec()
    };
    let is_same = before.name() == after.name()
        && before.initial() == after.initial()
        && names(&before) == names(&after)
        && written
            .to_automaton(&Limits::default())?
            .alphabet()
            .propositions()
            == automaton.alphabet().propositions()
        && match before.is_buchi() {
            true => before.transitions() == after.transitions(),
            // Reading may choose other priorities for the same runs.
            false => moves(&before) == moves(&after) && accept_alike(trial, &before, &after)?,
        };
    Ok((!is_same).then_some("its HOA reads back as another automaton"))
}

fn state_based(trial: &Trial, source: &Source, automaton: &Automaton) -> Result<Fault> {
    let limits = Limits::default();
    let written = read_back(&format::to_state_based_hoa(automaton, &limits)?)?;
    let (before, after) = format::align(source, &written, &limits)?;
    if !accept_alike(trial, &before, &after)? {
        return Ok(Some("its state-based HOA has another language"));
    }
    if !automaton.is_buchi() {
        return Ok(None);
    }
    let ba = match format::to_ba(automaton, &limits) {
        // Only HOA can name a letter that `.ba` cannot hold.
        Err(Error::Invalid(_)) if !source.is_ba() && source.has_named_letters() => return Ok(None),
        text => read_back(&text?)?,
    };
    let (given, written) = format::align(source, &ba, &limits)?;
    if !accept_alike(trial, &given, &written)? {
        return Ok(Some("its `.ba` has another language"));
    }
    let ba = ba.to_automaton(&limits)?;
    let mut ba_arrows = arrows(&ba, |q| ba.state_name(q).into());
    // The spare accepting state of an automaton that has none.
    ba_arrows.retain(|(from, ..)| *from != format!("[{}]", after.state_count()));
    let is_same = ba_arrows == arrows(&after, |q| format!("[{q}]"))
        && ba.state_name(ba.initial()) == format!("[{}]", after.initial());
    Ok((!is_same).then_some("its `.ba` reads back as another automaton"))
}

fn arrows(a: &Automaton, name: impl Fn(State) -> String) -> BTreeSet<(String, Priority, String)> {
    a.transitions()
        .iter()
        .map(|t| (name(t.from), t.priority, name(t.to)))
        .collect()
}

/// Whether both agree on a word of each and on a few random ones.
fn accept_alike(trial: &Trial, first: &Automaton, second: &Automaton) -> Result<bool> {
    let choices = &mut trial.choices();
    let mut words = Vec::from_iter(
        [first, second]
            .into_iter()
            .filter_map(Automaton::accepted_word),
    );
    for length in 1..6 {
        let cycle = (0..length).map(|_| Letter(choices.below(first.alphabet().size()) as u32));
        words.push(Lasso::new(Vec::new(), cycle.collect())?);
    }
    Ok(words
        .iter()
        .all(|word| first.accepts(word) == second.accepts(word)))
}
