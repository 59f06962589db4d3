//! Runs the cases in parallel, and counts them as if they had run in order.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use itertools::Itertools;
use rayon::prelude::*;

use super::source::Source;
use super::{End, Plan, Progress};
use crate::Automaton;
use crate::claims::{Claim, Outcome, Subject};

/// The cores meet about this often, to drop refuted claims and to show progress.
const BATCH_TIME: Duration = Duration::from_millis(400);
/// Cases differ much in cost, and with many chunks no core waits long for another.
const CHUNKS_PER_THREAD: u64 = 32;
const LONGEST_CHUNK: u64 = 2048;

/// The first counterexample, as it was generated.
#[derive(Clone, Debug)]
pub(super) struct Failure {
    pub case: u64,
    pub automaton: Automaton,
    pub reason: String,
}

/// What some consecutive cases showed of one claim, up to its first failure.
#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    pub tested: u64,
    pub non_vacuous: u64,
    pub skipped: u64,
    pub failure: Option<Failure>,
}

impl Tally {
    fn append(&mut self, later: Self) {
        if self.failure.is_none() {
            self.tested += later.tested;
            self.non_vacuous += later.non_vacuous;
            self.skipped += later.skipped;
            self.failure = later.failure;
        }
    }
}

pub(super) struct Search<'a> {
    claims: &'a [&'a Claim],
    sources: &'a [Source],
    /// Each distinct source with the places of its claims that are still being tested.
    live: Vec<(&'a Source, Vec<usize>)>,
    plan: &'a Plan,
    stop: &'a AtomicBool,
    started: Instant,
}

impl<'a> Search<'a> {
    pub fn new(
        claims: &'a [&'a Claim],
        sources: &'a [Source],
        plan: &'a Plan,
        stop: &'a AtomicBool,
    ) -> Self {
        let mut live: Vec<(&Source, Vec<usize>)> = Vec::new();
        for (claim, source) in sources.iter().enumerate() {
            match live.iter_mut().find(|(other, _)| *other == source) {
                Some((_, claims)) => claims.push(claim),
                None => live.push((source, vec![claim])),
            }
        }
        let started = Instant::now();
        Self {
            claims,
            sources,
            live,
            plan,
            stop,
            started,
        }
    }

    /// For each claim, its tally and why it ends.
    pub fn run(mut self, mut watch: impl FnMut(Progress)) -> Vec<(Tally, End)> {
        let shard = self.plan.shard;
        let length = |source: &Source| shard.share(source.cases().unwrap_or(u64::MAX));
        let last = self.sources.iter().map(length).max().unwrap_or(0);
        let total = self
            .sources
            .iter()
            .all(|source| source.cases().is_some())
            .then_some(last);
        let mut tallies = vec![Tally::default(); self.claims.len()];
        let (mut done, mut chunk) = (0u64, 1);
        let end = loop {
            watch(Progress { done, total });
            self.live.retain_mut(|(source, claims)| {
                claims.retain(|&claim| tallies[claim].failure.is_none());
                !claims.is_empty() && done < length(source)
            });
            if let Some(end) = self.live.is_empty().then_some(End::Finished).or(self.cut()) {
                break end;
            }
            let batch_started = Instant::now();
            let chunks = (0..rayon::current_num_threads() as u64 * CHUNKS_PER_THREAD)
                .map(|number| done.saturating_add(number * chunk))
                .map(|start| start..start.saturating_add(chunk).min(last))
                .take_while(|places| !places.is_empty())
                .collect_vec();
            let results = chunks
                .par_iter()
                .with_max_len(1)
                .map(|places| self.test(places.clone()));
            for (places, (reached, found)) in chunks.iter().zip(results.collect::<Vec<_>>()) {
                tallies
                    .iter_mut()
                    .zip(found)
                    .for_each(|(tally, later)| tally.append(later));
                done = reached;
                // What follows a gap is dropped, so that the report covers an unbroken prefix.
                if reached < places.end {
                    break;
                }
            }
            chunk = match batch_started.elapsed() < BATCH_TIME {
                true => (2 * chunk).min(LONGEST_CHUNK),
                false => chunk.div_ceil(2),
            };
        };
        let is_live = |claim| self.live.iter().any(|(_, claims)| claims.contains(&claim));
        let ends = (0..tallies.len()).map(|claim| if is_live(claim) { end } else { End::Finished });
        tallies.into_iter().zip(ends).collect()
    }

    /// Why the search must stop now, if it must.
    fn cut(&self) -> Option<End> {
        if self.stop.load(Ordering::Relaxed) {
            return Some(End::Interrupted);
        }
        let duration = self.plan.duration?;
        (self.started.elapsed() >= duration).then_some(End::OutOfTime)
    }

    /// The place that was reached, and what the cases before it showed.
    fn test(&self, places: Range<u64>) -> (u64, Vec<Tally>) {
        let mut tallies = vec![Tally::default(); self.claims.len()];
        for place in places.clone() {
            if self.cut().is_some() {
                return (place, tallies);
            }
            let case = self.plan.shard.case(place);
            for (source, claims) in &self.live {
                if let Some(automaton) = source.automaton(case) {
                    self.judge(case, &automaton, claims, &mut tallies);
                }
            }
        }
        (places.end, tallies)
    }

    fn judge(&self, case: u64, automaton: &Automaton, claims: &[usize], tallies: &mut [Tally]) {
        let options = self.plan.start();
        let subject = Subject::new(automaton, &options);
        for &claim in claims {
            let tally = &mut tallies[claim];
            if tally.failure.is_some() {
                continue;
            }
            let Ok(outcome) = self.claims[claim].judge(&subject) else {
                tally.skipped += 1;
                continue;
            };
            tally.tested += 1;
            tally.non_vacuous += u64::from(outcome != Outcome::Vacuous);
            if let Outcome::Fails(reason) = outcome {
                let automaton = automaton.clone();
                tally.failure = Some(Failure {
                    case,
                    automaton,
                    reason,
                });
            }
        }
    }
}
