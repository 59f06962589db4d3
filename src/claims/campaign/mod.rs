//! Searches for counterexamples to claims, on random automata or on all small ones.
//!
//! Cases are numbered, and each claim is tested in that order up to its first counterexample. So
//! a seed and a count fix the [`Report`]s, however many cores do the work, and a campaign can be
//! cut into [`Shard`]s and [merged](merge).
//!
//! ```
//! use histdet::claims::campaign::{self, Plan};
//! use histdet::claims::Claim;
//!
//! let claims = [
//!     "token(1) => hd".parse()?,
//!     Claim::from_predicate("trimming adds no state", |a| a.trim().state_count() <= a.state_count()),
//! ];
//! let mut plan = Plan::default();
//! plan.count = Some(200);
//! let reports = campaign::run(&claims, &plan)?;
//! assert_eq!(reports[0].counterexample.as_ref().map(|found| found.states), Some(2));
//! assert_eq!((reports[1].holds, reports[1].tested), (Some(true), 200));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod merge;
mod minimise;
mod report;
mod search;
mod shard;
mod source;

pub use merge::merge;
pub use report::{Counterexample, End, Report, Scope};
pub use shard::Shard;

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use itertools::Itertools;
use rayon::prelude::*;

use super::Claim;
use crate::generate::{Class, Kind};
use crate::{Error, Options, Result};
use search::Search;
use source::Source;

/// What a campaign tests on, and for how long.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The class of automata. Without one, a claim about one class takes that, a theorem about
    /// all takes four in turn if the search is random, and anything else takes Büchi.
    pub class: Option<Class>,
    /// The most states. Without it, random automata are as large as each claim can afford.
    pub states: Option<usize>,
    /// The most letters.
    pub letters: Option<usize>,
    /// Tests every automaton up to `states` and `letters`, in place of random ones.
    ///
    /// They are taken up to renaming of states and letters, with every state reachable, and with
    /// at most one transition for each source, letter and target.
    pub exhaustive: bool,
    /// The one kind of random automata, in place of the default mix.
    pub kind: Option<Kind>,
    /// The seed of the random automata.
    pub seed: u64,
    /// How many random automata each claim gets, over all shards. The default is 1,000.
    pub count: Option<u64>,
    /// How long to search. Shrinking what was found comes after that.
    pub duration: Option<Duration>,
    /// The part of the cases to run.
    pub shard: Shard,
    /// The solver's settings. An automaton on which a limit is reached is skipped.
    pub options: Options,
    /// The time for all claims on one automaton. With it, reports depend on the machine.
    pub timeout: Option<Duration>,
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            class: None,
            states: None,
            letters: None,
            exhaustive: false,
            kind: None,
            seed: 0,
            count: Some(1000),
            duration: None,
            shard: Shard::WHOLE,
            options: Options::default(),
            timeout: None,
        }
    }
}

impl Plan {
    /// The options for one automaton, whose clock starts now.
    fn start(&self) -> std::borrow::Cow<'_, Options> {
        let mut options = std::borrow::Cow::Borrowed(&self.options);
        if let Some(timeout) = self.timeout {
            options.to_mut().limits = self.options.limits.clone().with_timeout(timeout);
        }
        options
    }
}

/// How far a campaign has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The cases done. An exhaustive search counts the renamings that it passes over.
    pub done: u64,
    /// The cases in this shard, unless only time ends the search.
    pub total: Option<u64>,
}

/// Tests `claims` on all cores, and gives a report for each distinct name, in order.
pub fn run(claims: &[Claim], plan: &Plan) -> Result<Vec<Report>> {
    run_watched(claims, plan, &AtomicBool::new(false), |_| {})
}

/// [`run`], calling `watch` at the start and about once a second. Setting `stop` ends it early,
/// with reports on what was done.
pub fn run_watched(
    claims: &[Claim],
    plan: &Plan,
    stop: &AtomicBool,
    watch: impl FnMut(Progress),
) -> Result<Vec<Report>> {
    let claims = claims.iter().unique_by(|claim| claim.name()).collect_vec();
    let mut sources = Vec::new();
    for claim in &claims {
        if let (Some(own), Some(asked)) = (claim.class(), plan.class)
            && own != asked
        {
            let message = format!("{} is a claim about {own}, not {asked}", claim.name());
            return Err(Error::Invalid(message));
        }
        sources.push(Source::of(claim, plan)?);
    }
    let results = Search::new(&claims, &sources, plan, stop).run(watch);
    let reports = (&claims, &sources, results).into_par_iter();
    let reports = reports.map(|(claim, source, (tally, end))| {
        let counterexample = (tally.failure.as_ref())
            .map(|failure| minimise::counterexample(claim, failure, source, plan, stop));
        Report::new(
            claim,
            source.scope(plan),
            plan.shard,
            &tally,
            end,
            counterexample,
        )
    });
    Ok(reports.collect())
}
