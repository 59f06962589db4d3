//! Resolvers and determinisations.
//!
//! - `deterministic`, `buchi`: the resolver is a deterministic Büchi automaton.
//! - `start`: its initial state has the input's as its origin.
//! - `projection`: on the origins, each of its transitions is one of the input, with its priority.
//! - A [ranking](super::ranking) shows that it accepts all that the input does.
//!
//! Its run then projects to an accepting run on every word of the language, chosen letter by
//! letter. An output has the input's language if rankings include it in the resolver and back.

use super::{Checked, Section, has, ranking, require, table};
use crate::certificate::evidence::{Determinisation, Resolver, Table};
use crate::{Automaton, Limits, Transition};

/// Returns the resolver as an automaton.
pub(super) fn check(input: &Automaton, evidence: &Resolver, limits: &Limits) -> Checked<Automaton> {
    let named = |name| Section { name, limits };
    let resolver = deterministic_buchi(input, &evidence.table, named("resolver"))?;

    let (origins, section) = (&evidence.origins, named("origins"));
    require!(
        section,
        "range",
        origins.len() == resolver.state_count(),
        "there are {} origins for {} states",
        origins.len(),
        resolver.state_count()
    );
    let start = origins[resolver.initial().index()];
    require!(
        section,
        "start",
        start == input.initial(),
        "the resolver starts over state {start}, and the input in {}",
        input.initial()
    );
    for t in resolver.transitions() {
        let (from, to) = (origins[t.from.index()], origins[t.to.index()]);
        require!(
            section,
            "projection",
            has(input, Transition { from, to, ..*t }),
            "state {} of the resolver goes from {from} to {to} on letter {} with priority {}, \
             and the input does not",
            t.from,
            t.letter,
            t.priority
        );
    }

    let section = named("input-in-resolver");
    ranking::check(input, &resolver, &evidence.covers_input, section)?;
    Ok(resolver)
}

pub(super) fn check_determinisation(
    input: &Automaton,
    evidence: &Determinisation,
    limits: &Limits,
) -> Checked {
    let named = |name| Section { name, limits };
    let resolver = check(input, &evidence.resolver, limits)?;
    let output = deterministic_buchi(input, &evidence.output, named("output"))?;
    let section = named("resolver-in-output");
    ranking::check(&resolver, &output, &evidence.covers_resolver, section)?;
    let section = named("output-in-resolver");
    ranking::check(&output, &resolver, &evidence.within_resolver, section)
}

fn deterministic_buchi(input: &Automaton, table: &Table, section: Section) -> Checked<Automaton> {
    table::deterministic(table, section)?;
    for (from, row) in table.rows.iter().enumerate() {
        for step in row {
            require!(
                section,
                "buchi",
                matches!(step.priority, 1 | 2),
                "state {from} has priority {} on letter {}",
                step.priority,
                step.letter
            );
        }
    }
    table::automaton(input, table, section)
}
