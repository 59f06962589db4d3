//! Runs the cases in parallel, and counts them as if they had run in order.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use itertools::Itertools;
use rayon::prelude::*;

use super::Progress;
use super::judge::{Deadline, Judge};
use super::report::End;
use super::shard::Shard;
use super::source::Source;
use super::steering::{self, Steering};
use super::tally::{Case, Failure, Tally};
use crate::claims::{Claim, Fault, Flaw, Outcome, Subject};

/// The cores meet about this often, to drop refuted claims and to show progress.
const BATCH_TIME: Duration = Duration::from_millis(400);
/// Cases differ much in cost, and with many chunks no core waits long for another.
const CHUNKS_PER_THREAD: u64 = 32;
const LONGEST_CHUNK: u64 = 2048;

/// What one chunk of cases showed of one claim.
type Part = (Tally, Steering);

pub(super) struct Search<'a> {
    claims: &'a [&'a Claim],
    /// Each distinct source with the places of its claims that are still being tested.
    live: Vec<(&'a Source, Vec<usize>)>,
    /// For each claim, what the scouts of earlier generations found.
    steering: Vec<Steering>,
    /// For each claim, the least case known to fail. Later ones need not be run.
    failed: Vec<AtomicU64>,
    judge: &'a Judge<'a>,
    shard: Shard,
    deadline: Deadline,
}

impl<'a> Search<'a> {
    /// A claim without a source is not tested.
    pub fn new(
        claims: &'a [&'a Claim],
        sources: impl IntoIterator<Item = Option<&'a Source>>,
        judge: &'a Judge<'a>,
        shard: Shard,
        deadline: Deadline,
    ) -> Self {
        let mut live: Vec<(&Source, Vec<usize>)> = Vec::new();
        for (claim, source) in sources.into_iter().enumerate() {
            match live.iter_mut().find(|(other, _)| Some(*other) == source) {
                Some((_, claims)) => claims.push(claim),
                None => live.extend(source.map(|source| (source, vec![claim]))),
            }
        }
        Self {
            claims,
            live,
            steering: vec![Steering::default(); claims.len()],
            failed: claims.iter().map(|_| AtomicU64::new(u64::MAX)).collect(),
            judge,
            shard,
            deadline,
        }
    }

    /// For each claim, its tally and why it ends.
    pub fn run(mut self, mut watch: impl FnMut(Progress)) -> Vec<(Tally, End)> {
        let shard = self.shard;
        let length = |source: &Source| source.cases().unwrap_or(u64::MAX);
        let last = self
            .live
            .iter()
            .map(|live| length(live.0))
            .max()
            .unwrap_or(0);
        let ends = self.live.iter().all(|live| live.0.cases().is_some());
        let total = ends.then_some(shard.share(last));
        let steered = self.live.iter().any(|live| live.0.is_steered());
        let mut found: Vec<Part> = vec![Part::default(); self.claims.len()];
        let (mut next, mut chunk) = (0u64, 1);
        let end = loop {
            let done = shard.share(next);
            watch(Progress { done, total });
            self.live.retain_mut(|(source, claims)| {
                claims.retain(|&claim| found[claim].0.failure.is_none());
                !claims.is_empty() && done < shard.share(length(source))
            });
            if let Some(end) = self.live.is_empty().then_some(End::Finished).or(self.cut()) {
                break end;
            }
            let generation = steering::generation(next);
            if steered && next == generation.start {
                let reports = found.iter_mut().map(|part| std::mem::take(&mut part.1));
                (self.steering.iter_mut().zip(reports)).for_each(|(known, new)| known.append(new));
            }
            let (scouts, limit) = match steered {
                true => (steering::scouts(next), last.min(generation.end)),
                false => (0..0, last),
            };
            let batch_started = Instant::now();
            let chunks = self.chunks(next..limit, chunk, scouts.end);
            let results = (chunks.par_iter().with_max_len(1))
                .map(|cases| self.test(cases.clone(), cases.start < scouts.end));
            for (cases, (reached, parts)) in chunks.iter().zip(results.collect::<Vec<_>>()) {
                for (all, later) in found.iter_mut().zip(parts) {
                    all.0.append(later.0);
                    all.1.append(later.1);
                }
                next = reached;
                // What follows a gap is dropped, so that the report covers an unbroken prefix.
                if reached < cases.end {
                    break;
                }
            }
            chunk = match batch_started.elapsed() < BATCH_TIME {
                true => (2 * chunk).min(LONGEST_CHUNK),
                false => chunk.div_ceil(2),
            };
        };
        let is_live = |claim| self.live.iter().any(|(_, claims)| claims.contains(&claim));
        let ends = (0..found.len()).map(|claim| if is_live(claim) { end } else { End::Finished });
        found.into_iter().map(|part| part.0).zip(ends).collect()
    }

    /// The first of `cases`, in runs that hold `length` of this shard's. Each case before
    /// `scouts_end` is a run of its own.
    fn chunks(&self, cases: Range<u64>, length: u64, scouts_end: u64) -> Vec<Range<u64>> {
        let threads = rayon::current_num_threads() as u64;
        let even = (cases.end - cases.start).div_ceil(threads * CHUNKS_PER_THREAD);
        let width = (length * u64::from(self.shard.of)).min(even);
        let from = |start: u64| {
            let width = if start < scouts_end { 1 } else { width };
            (start < cases.end).then(|| start..start.saturating_add(width).min(cases.end))
        };
        let all = std::iter::successors(from(cases.start), |before| from(before.end));
        all.take((threads * CHUNKS_PER_THREAD) as usize)
            .collect_vec()
    }

    /// Why the search must stop now, if it must.
    fn cut(&self) -> Option<End> {
        if self.judge.is_stopped() {
            return Some(End::Interrupted);
        }
        self.deadline.has_passed().then_some(End::OutOfTime)
    }

    /// The case that was reached, and what those before it showed.
    fn test(&self, cases: Range<u64>, are_scouts: bool) -> (u64, Vec<Part>) {
        let mut parts = vec![Part::default(); self.claims.len()];
        let shard = if are_scouts { Shard::WHOLE } else { self.shard };
        for place in shard.share(cases.start)..shard.share(cases.end) {
            let number = shard.case(place);
            if self.cut().is_some() {
                return (number, parts);
            }
            for (source, claims) in &self.live {
                if source.cases().is_none_or(|cases| number < cases) {
                    self.test_case(source, number, claims, are_scouts, &mut parts);
                }
            }
        }
        (cases.end, parts)
    }

    fn test_case(
        &self,
        source: &Source,
        number: u64,
        claims: &[usize],
        scout: bool,
        parts: &mut [Part],
    ) {
        let is_open = |&&claim: &&usize| number < self.failed[claim].load(Ordering::Relaxed);
        let mut unsteered = Vec::new();
        for &claim in claims.iter().filter(is_open) {
            match source.steered(number, &self.steering[claim]) {
                Some(edited) => self.judge(&edited, &[claim], scout.then_some(false), parts),
                None => unsteered.push(claim),
            }
        }
        if !unsteered.is_empty()
            && let Some(case) = source.case(number)
        {
            self.judge(&case, &unsteered, scout.then_some(true), parts);
        }
    }

    /// For a scout, `fresh` says whether it was drawn afresh.
    fn judge(&self, case: &Case, claims: &[usize], fresh: Option<bool>, parts: &mut [Part]) {
        let options = self.judge.plan.start();
        let subject = Subject::of(&case.automata, self.judge.plan.engine, &options);
        for &claim in claims {
            let (tally, steering) = &mut parts[claim];
            let judged = self.judge.judge(self.claims[claim], &subject);
            let skipped = matches!(judged, Err(Fault::Limit(_) | Fault::Abort(_)));
            let met = !skipped && judged != Ok(Outcome::Vacuous);
            if let Some(fresh) = fresh {
                steering.record(case, fresh, met);
            }
            if !self.shard.has(case.number) {
                continue;
            }
            tally.skipped += u64::from(skipped);
            tally.tested += u64::from(!skipped);
            if met {
                *tally.met.entry(case.automata[0].state_count()).or_default() += 1;
            }
            if let Some((flaw, reason)) = Flaw::of(judged) {
                self.failed[claim].fetch_min(case.number, Ordering::Relaxed);
                let case = case.clone();
                tally.failure = Some(Failure { case, flaw, reason });
            }
        }
    }
}
