//! Joins the reports of a campaign's shards.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::report::{End, Report};
use super::shard::Shard;
use crate::{Error, Result};

/// One report for each claim in `reports`, in order of first appearance.
///
/// Each claim needs every shard of one campaign exactly once, each run to its end. Anything else
/// is refused, since the sum would overstate what was covered. Of several counterexamples the
/// smallest is kept.
pub fn merge(reports: &[Report]) -> Result<Vec<Report>> {
    let Some(first) = reports.first() else {
        return Err(Error::Invalid("there is no report to merge".into()));
    };
    let claims = reports.iter().map(|report| &report.claim).unique();
    let merged = claims.map(|claim| {
        let parts = reports.iter().filter(|report| report.claim == *claim);
        let parts = parts
            .sorted_by_key(|report| report.shard.number)
            .collect_vec();
        join(&parts, first.shard.of)
            .map_err(|problem| Error::Invalid(format!("{claim}: {problem}")))
    });
    merged.collect()
}

/// `parts` is sorted by shard, and not empty.
fn join(parts: &[&Report], shards: u32) -> Result<Report, String> {
    let first = parts[0];
    for part in parts {
        let shard = part.shard;
        if shard.of != shards {
            return Err(format!("shard {shard} is not one of {shards} shards"));
        }
        if (&part.scope, &part.statement) != (&first.scope, &first.statement) {
            return Err(format!(
                "shards {} and {shard} come from different campaigns",
                first.shard
            ));
        }
        if part.histdet != first.histdet {
            return Err(format!(
                "shards {} and {shard} come from different versions",
                first.shard
            ));
        }
        if part.was_cut_short() {
            return Err(format!("gap: shard {shard} stopped before its end"));
        }
    }
    if let Some(pair) = parts.windows(2).find(|pair| pair[0].shard == pair[1].shard) {
        return Err(format!("overlap: shard {} is given twice", pair[0].shard));
    }
    let given = |number: u32| parts.get(number as usize - 1).map(|part| part.shard.number);
    if let Some(number) = (1..=shards).find(|&number| given(number) != Some(number)) {
        return Err(format!("gap: shard {number}/{shards} is missing"));
    }

    let sum = |count: fn(&Report) -> u64| {
        let sum = parts
            .iter()
            .try_fold(0u64, |sum, part| sum.checked_add(count(part)));
        sum.ok_or("the counts overflow")
    };
    let found = parts.iter().filter_map(|part| part.counterexample.as_ref());
    let smallest = found.min_by_key(|c| {
        let states = c.states.max(c.states_b.unwrap_or(0));
        (!c.flaw.refutes(), states, c.letters, c.transitions, c.case)
    });
    let mut sizes = BTreeMap::<usize, u64>::new();
    for (&states, &count) in parts.iter().flat_map(|part| &part.sizes) {
        let total = sizes.entry(states).or_default();
        *total = total.saturating_add(count);
    }
    let merged = Report {
        tested: sum(|part| part.tested)?,
        non_vacuous: sum(|part| part.non_vacuous)?,
        skipped: sum(|part| part.skipped)?,
        end: if smallest.is_some() {
            End::Finished
        } else {
            first.end
        },
        sizes,
        shard: Shard::WHOLE,
        counterexample: smallest.cloned(),
        ..first.clone()
    };
    Ok(merged.concluded())
}
