//! Reports in words, and the exit status that they amount to.

use std::fmt::Write as _;

use histdet::claims::campaign::{Counterexample, End, Report, Shard, Size};
use histdet::claims::{Engine, Flaw, Standing};
use itertools::Itertools;

use crate::cli::outcome::Status;

pub fn verdict(flaw: Flaw, standing: Standing) -> &'static str {
    match flaw {
        Flaw::False if standing == Standing::KnownFalse => "refuted, as expected",
        Flaw::Undefined => "UNDEFINED",
        Flaw::Disputed => "DISPUTED",
        _ => "REFUTED",
    }
}

pub fn flaw_status(flaw: Flaw, standing: Standing) -> Status {
    match flaw.refutes() {
        true => Status::from(flaw == Flaw::False && standing == Standing::KnownFalse),
        false => Status::Bad,
    }
}

pub fn report(report: &Report, with_automata: bool) -> String {
    let Report {
        claim,
        tested,
        non_vacuous,
        skipped,
        scope,
        ..
    } = report;
    let known_false = report.standing == Standing::KnownFalse;
    let result = match (&report.counterexample, report.holds) {
        (Some(found), _) => verdict(found.flaw, report.standing),
        (_, None) => "UNTESTED",
        _ if known_false => "known to be false, but not refuted",
        _ if report.was_cut_short() => "no counterexample so far, but the search was cut short",
        _ if !report.complete => "holds where it was tested, but the search has gaps",
        _ => "holds",
    };
    let mut notes = vec![scope.class.clone()];
    notes.extend(scope.class_b.iter().map(|class| format!("B {class}")));
    notes.extend(scope.exhaustive.then(|| "exhaustive".into()));
    notes.extend(scope.min_states.map(|states| format!("states >= {states}")));
    notes.extend(scope.states.map(|states| format!("states <= {states}")));
    notes.extend(scope.letters.map(|letters| format!("letters <= {letters}")));
    notes.extend(scope.kind.iter().map(|kind| format!("kind {kind}")));
    notes.extend(scope.seed.map(|seed| format!("seed {seed}")));
    notes.extend((report.shard != Shard::WHOLE).then(|| format!("shard {}", report.shard)));
    let pass = report.first_pass.iter();
    notes.extend(pass.map(|pass| format!("after the {} smallest", pass.tested)));
    notes.extend(report.was_cut_short().then(|| match report.end {
        End::Interrupted => "interrupted".into(),
        _ => "out of time".into(),
    }));
    let mut text = format!(
        "{claim}: {result}; {tested} tested, {non_vacuous} met the hypothesis, {skipped} skipped ({})\n",
        notes.join(", ")
    );
    let engine = scope.engine.unwrap_or_default();
    text += &assumptions(engine, &report.assumed);
    if let Some(found) = &report.counterexample {
        text += &counterexample(found, engine, with_automata && !known_false);
    }
    text
}

pub fn assumptions(engine: Engine, assumed: &[String]) -> String {
    match (engine, assumed) {
        (Engine::Reference, _) => String::new(),
        (_, []) => format!("  by the {engine}, with no theorem assumed\n"),
        _ => format!("  by the {engine}, which assumed: {}\n", assumed.join("; ")),
    }
}

pub fn counterexample(found: &Counterexample, engine: Engine, with_automata: bool) -> String {
    let both = |a: usize, b: Option<usize>| std::iter::once(a).chain(b).join(" and ");
    let mut text = format!(
        "  states: {}, letters: {}, transitions: {}; {}\n",
        both(found.states, found.states_b),
        found.letters,
        both(found.transitions, found.transitions_b),
        found.reason
    );
    let mut notes = found.ruled_out.iter().map(none_with).collect_vec();
    notes.extend((found.cut_short).then(|| "the search for a smaller one was cut short".into()));
    match found.confirmed {
        Some(true) => notes.push("confirmed by the reference".into()),
        Some(false) => notes.push("this is a fault in histdet: please report it".into()),
        None if engine == Engine::Reference => {}
        None => notes.push("not confirmed: the reference gave no answer".into()),
    }
    if !notes.is_empty() {
        let _ = writeln!(text, "  {}", notes.join("; "));
    }
    if with_automata {
        text += &found.hoa;
    }
    text
}

fn none_with(size: &Size) -> String {
    let states = match size.states {
        1 => "1 state".into(),
        states => format!("{states} states"),
    };
    match size.letters {
        1 => format!("none with {states} and 1 letter"),
        letters => format!("none with {states} and up to {letters} letters"),
    }
}

pub fn status(reports: &[Report], must_refute: bool) -> Status {
    let of = |report: &Report| {
        let has_gaps = report.scope.exhaustive && !report.complete;
        match (&report.counterexample, report.standing) {
            (Some(found), standing) => flaw_status(found.flaw, standing),
            _ if report.end == End::Interrupted || has_gaps => Status::Limit,
            (_, Standing::KnownFalse) if must_refute => Status::Limit,
            (_, Standing::KnownFalse) => Status::Yes,
            _ => report.holds.map_or(Status::Limit, |_| Status::Yes),
        }
    };
    reports.iter().map(of).max().unwrap_or_default()
}
