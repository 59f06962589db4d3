//! An automaton and a certificate in words, as the checker understands them.

use std::fmt::{self, Display, Formatter};

use itertools::Itertools;

use super::Certificate;
use super::evidence::{
    AdamPosition, EmptyState, EvePosition, Evidence, Level, Likeness, Ranking, Resolver, Step,
    Subject, Table, Token,
};
use crate::Automaton;

/// What [`verify`](super::verify) takes `automaton` and `certificate` to say, whether or not it is
/// true. The text is for people, and may change.
pub fn explain(automaton: &Automaton, certificate: &Certificate) -> String {
    Explanation(automaton, certificate).to_string()
}

struct Explanation<'a>(&'a Automaton, &'a Certificate);

impl Display for Explanation<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        everything(f, self.0, self.1)
    }
}

fn everything(
    f: &mut Formatter<'_>,
    automaton: &Automaton,
    certificate: &Certificate,
) -> fmt::Result {
    writeln!(f, "input: {}", Subject::of(automaton))?;
    for letter in automaton.alphabet().letters() {
        writeln!(
            f,
            "  letter {letter}: {}",
            automaton.alphabet().describe(letter)
        )?;
    }
    for state in automaton.states() {
        if let Some(name) = automaton.given_name(state) {
            writeln!(f, "  state {state}: {name:?}")?;
        }
    }
    table(f, &Table::of(automaton))?;
    writeln!(f, "certificate for: {}", certificate.subject)?;
    writeln!(f, "claim: {}", certificate.claim())?;
    match &certificate.evidence {
        Evidence::Resolver(evidence) => resolver(f, evidence),
        Evidence::Determinisation(evidence) => {
            resolver(f, &evidence.resolver)?;
            writeln!(f, "output:")?;
            table(f, &evidence.output)?;
            ranking(f, "resolver", "output", &evidence.covers_resolver)?;
            ranking(f, "output", "resolver", &evidence.within_resolver)
        }
        Evidence::Adam(strategy) => {
            writeln!(f, "Adam's strategy:")?;
            empty(f, &strategy.empty)?;
            (strategy.positions.iter().enumerate()).try_for_each(|(id, at)| adam(f, id, at))
        }
        Evidence::Eve(strategy) => {
            writeln!(f, "Eve's strategy:")?;
            empty(f, &strategy.empty)?;
            (strategy.positions.iter().enumerate()).try_for_each(|(id, at)| eve(f, id, at))
        }
        Evidence::Joker(strategy) => joker(f, "input", strategy),
        Evidence::DeterministicTwin(evidence)
        | Evidence::ParityDeterminisation(evidence)
        | Evidence::Minimisation(evidence, None) => likeness(f, "deterministic twin", evidence),
        Evidence::Minimisation(evidence, Some(strategy)) => {
            likeness(f, "twin", evidence)?;
            joker(f, "twin", strategy)
        }
    }
}

fn table(f: &mut Formatter<'_>, table: &Table) -> fmt::Result {
    writeln!(f, "  initial state {}", table.initial)?;
    for (from, row) in table.rows.iter().enumerate() {
        for step in row {
            writeln!(f, "  from {from} {}", transition(step))?;
        }
    }
    Ok(())
}

fn resolver(f: &mut Formatter<'_>, resolver: &Resolver) -> fmt::Result {
    writeln!(f, "resolver:")?;
    for (state, origin) in resolver.origins.iter().enumerate() {
        writeln!(f, "  state {state} stands for {origin}")?;
    }
    table(f, &resolver.table)?;
    ranking(f, "input", "resolver", &resolver.covers_input)
}

fn ranking(f: &mut Formatter<'_>, left: &str, right: &str, ranking: &Ranking) -> fmt::Result {
    writeln!(f, "the {right} accepts all that the {left} does:")?;
    pairs(f, [left, right], ranking, rank)
}

fn joker(f: &mut Formatter<'_>, automaton: &str, strategy: &Ranking) -> fmt::Result {
    writeln!(f, "Eve wins the Joker game on the {automaton}:")?;
    pairs(f, ["Adam", "Eve"], strategy, rank)
}

fn likeness(f: &mut Formatter<'_>, title: &str, evidence: &Likeness) -> fmt::Result {
    writeln!(f, "{title}:")?;
    table(f, &evidence.twin)?;
    for (left, right, ranking) in [
        ("twin", "input", &evidence.covers_twin),
        ("input", "twin", &evidence.within_twin),
    ] {
        writeln!(f, "the {right} simulates the {left}:")?;
        pairs(f, [left, right], ranking, |levels| measure(levels))?;
    }
    Ok(())
}

fn pairs<R>(
    f: &mut Formatter<'_>,
    [left, right]: [&str; 2],
    ranking: &Ranking<R>,
    words: impl Fn(&R) -> String,
) -> fmt::Result {
    empty(f, &ranking.empty)?;
    (ranking.pairs()).try_for_each(|(p, d, rank)| {
        writeln!(f, "  {left} in {p}, {right} in {d}: {}", words(rank))
    })
}

fn rank(rank: &u32) -> String {
    format!("rank {rank}")
}

fn empty(f: &mut Formatter<'_>, states: &[EmptyState]) -> fmt::Result {
    states.iter().try_for_each(|EmptyState { state, rejects }| {
        writeln!(f, "  state {state} accepts no word: {}", measure(rejects))
    })
}

fn adam(f: &mut Formatter<'_>, id: usize, at: &AdamPosition) -> fmt::Result {
    position(f, id, at.eve, &at.adam)?;
    writeln!(f, "    Jokers left: at most {}", at.jokers)?;
    writeln!(f, "    Eve rejects: {}", measure(&at.eve_rejects))?;
    writeln!(f, "    Adam accepts: {}", measure(&at.adam_accepts))?;
    for (choice, reply) in at.replies.iter().enumerate() {
        let joker = if reply.joker { "a Joker with " } else { "" };
        writeln!(
            f,
            "    letter {}, after Eve's move {choice}: {joker}priority {}, to position {}",
            at.letter,
            reply.priorities.iter().format(" and "),
            reply.next
        )?;
    }
    Ok(())
}

fn eve(f: &mut Formatter<'_>, id: usize, at: &EvePosition) -> fmt::Result {
    position(f, id, Some(at.eve), &at.adam)?;
    for (which, levels) in ["first", "second"].iter().zip(&at.measures) {
        writeln!(
            f,
            "    Eve keeps up with his {which} token: {}",
            measure(levels)
        )?;
    }
    at.answers.iter().try_for_each(|answer| {
        writeln!(
            f,
            "    {}, then positions {:?}",
            transition(&answer.step),
            answer.next
        )
    })
}

fn position(f: &mut Formatter<'_>, id: usize, eve: Token, adam: &[Token]) -> fmt::Result {
    let place = |token: &Token| token.map_or("the sink".into(), |state| state.to_string());
    let adam = adam.iter().map(place).format(" and ");
    writeln!(f, "  position {id}: Eve in {}, Adam in {adam}", place(&eve))
}

fn transition(
    Step {
        letter,
        priority,
        to,
    }: &Step,
) -> String {
    format!("on letter {letter} to {to} with priority {priority}")
}

fn measure(levels: &[Level]) -> String {
    let level =
        |Level {
             rank,
             token,
             priority,
         }: &Level| { format!("rank {rank} (token {token}, priority {priority})") };
    match levels {
        [] => "no level".into(),
        _ => levels.iter().map(level).join(", then "),
    }
}
