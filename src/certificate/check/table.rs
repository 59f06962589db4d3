//! The automata that a certificate holds.
//!
//! - `range`: their states and letters exist.
//! - `deterministic`, where that is claimed: the letters of each row ascend strictly.

use super::{Checked, Section, VerifyError, require};
use crate::certificate::evidence::Table;
use crate::{Automaton, Builder, State};

pub(super) fn deterministic(table: &Table, section: Section) -> Checked {
    for (from, row) in table.rows.iter().enumerate() {
        section.tick(from)?;
        require!(
            section,
            "deterministic",
            row.is_sorted_by(|s, t| s.letter < t.letter),
            "the letters of state {from} repeat, or are out of order"
        );
    }
    Ok(())
}

/// `table` as an automaton over the letters of `input`.
pub(super) fn automaton(input: &Automaton, table: &Table, section: Section) -> Checked<Automaton> {
    let mut builder = Builder::new(input.alphabet().clone(), table.rows.len());
    for (from, row) in (0..).map(State).zip(&table.rows) {
        for step in row {
            builder.add(from, step.letter, step.priority, step.to);
        }
    }
    (builder.build(table.initial)).map_err(|error| VerifyError::Unmet {
        section: section.name,
        condition: "range",
        detail: error.to_string(),
    })
}
