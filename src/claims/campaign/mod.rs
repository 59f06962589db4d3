//! Searches for counterexamples to claims, on random automata or on all small ones.
//!
//! Cases are numbered, and each claim is tested in that order up to its first counterexample. So
//! a seed and a count fix the [`Report`]s, however many cores do the work, and a campaign can be
//! cut into [`Shard`]s and [merged](merge). A random search starts with a pass over all the
//! smallest automata. [`on`] takes automata of your own in place of a search.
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

mod counterexample;
mod given;
mod judge;
mod merge;
mod report;
mod search;
mod shard;
mod smallest;
mod source;
mod steering;
mod tally;

pub use counterexample::{Counterexample, Size};
pub use given::{Evaluation, on};
pub use merge::merge;
pub use report::{End, FirstPass, Report, Scope};
pub use shard::Shard;
pub(crate) use source::universe;

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use itertools::Itertools;

use super::{Claim, Engine, Standing};
use crate::generate::{Class, Kind};
use crate::{Options, Result};
use judge::{Deadline, Judge};
use search::Search;
use smallest::Smallest;
use source::{Cell, Source};
use tally::Failure;

/// The first pass takes about this many automata at most: all Büchi automata with two states and
/// two letters, or all pairs with two states and one letter.
const FIRST_PASS: u64 = 8000;

/// What a campaign tests on, and for how long.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The class of automata. Without one, a claim about one class takes that, a theorem about
    /// all takes four in turn if the search is random, and anything else takes Büchi.
    pub class: Option<Class>,
    /// The class of `B`, if it is not that of `A`.
    pub class_b: Option<Class>,
    /// Restricts each class to [acceptance on states](Class::state_based).
    pub state_based: bool,
    /// The fewest states of a random automaton.
    pub min_states: Option<usize>,
    /// The most states. Without it, random automata are as large as each claim can afford.
    pub states: Option<usize>,
    /// The most letters.
    pub letters: Option<usize>,
    /// Tests every automaton up to `states` and `letters`, in place of random ones.
    ///
    /// They are taken up to renaming of states and letters. Like the random ones, they have every
    /// state reachable, and at most one transition for each source, letter and target.
    pub exhaustive: bool,
    /// The one kind of random automata, in place of the default mix.
    pub kind: Option<Kind>,
    /// The seed of the random automata.
    pub seed: u64,
    /// How many random automata each claim gets, over all shards. The default is 1,000.
    pub count: Option<u64>,
    /// How long to search. Shrinking what was found comes after that.
    pub duration: Option<Duration>,
    /// How long to look for a smaller counterexample, for each claim, once one is shrunk. The
    /// default is 15 seconds.
    pub smallest: Duration,
    /// What decides the claims.
    pub engine: Engine,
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
            class_b: None,
            state_based: false,
            min_states: None,
            smallest: Duration::from_secs(15),
            engine: Engine::Reference,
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
/// with reports on what was done. A [`Fault::Abort`](super::Fault::Abort) ends it with an error.
pub fn run_watched(
    claims: &[Claim],
    plan: &Plan,
    stop: &AtomicBool,
    mut watch: impl FnMut(Progress),
) -> Result<Vec<Report>> {
    let claims = claims.iter().unique_by(|claim| claim.name()).collect_vec();
    let sources = claims.iter().map(|claim| Source::of(claim, plan));
    let sources: Vec<_> = sources.collect::<Result<_>>()?;
    let (judge, deadline) = (Judge::new(plan, stop), Deadline::after(plan.duration));

    let cells =
        (claims.iter().zip(&sources)).map(|(claim, source)| first_cells(claim, source, plan));
    let cells = cells.collect_vec();
    let small = sources.iter().zip(&cells);
    let small = small
        .map(|(source, cells)| Source::all(&source.universes[0], cells))
        .collect_vec();
    let early = Deadline::after(plan.duration.map(|duration| duration / 4));
    let total = sources
        .iter()
        .map(Source::cases)
        .collect::<Option<Vec<_>>>();
    let total = total.map(|cases| plan.shard.share(cases.into_iter().max().unwrap_or(0)));
    let passes = Search::new(
        &claims,
        small.iter().map(Option::as_ref),
        &judge,
        Shard::WHOLE,
        early,
    )
    .run(|_| watch(Progress { done: 0, total }));

    let open = (sources.iter().zip(&passes))
        .map(|(source, (pass, _))| pass.failure.is_none().then_some(source));
    let results = Search::new(&claims, open, &judge, plan.shard, deadline).run(&mut watch);

    let mut reports = Vec::new();
    for (claim, source, mut cells, (pass, pass_end), (mut tally, end)) in
        itertools::izip!(claims, &sources, cells, passes, results)
    {
        if pass.failure.is_some() || pass.skipped > 0 || pass_end != End::Finished {
            cells.clear();
        }
        let mut first_pass = (pass.tested > 0).then(|| FirstPass {
            sizes: Size::all(smallest::frontier(&cells)),
            tested: pass.tested,
            non_vacuous: pass.non_vacuous(),
        });
        if pass.failure.is_some() {
            (tally, first_pass) = (pass, None);
        }
        let failure = tally.failure.take();
        let found = failure.map(|failure| counterexample(claim, failure, source, cells, &judge));
        let found = found.transpose()?;
        let mut report = Report::new(
            claim,
            scope(claim, source, plan),
            plan.shard,
            &tally,
            end,
            found,
        );
        report.first_pass = first_pass;
        reports.push(report);
    }
    judge.check().map(|()| reports)
}

/// The sizes of the first pass, in order. An expression of the user's own always gets them all. A
/// claim that may be far costlier gets no more automata than it gets random ones.
fn first_cells(claim: &Claim, source: &Source, plan: &Plan) -> Vec<Cell> {
    if plan.exhaustive || plan.kind.is_some() || plan.min_states.is_some_and(|least| least > 1) {
        return Vec::new();
    }
    let is_cheap = claim.standing() == Standing::Conjecture
        && claim.uses().is_some_and(|uses| uses.defined.is_empty());
    let count = plan.count.filter(|_| !is_cheap);
    let budget = count.map_or(FIRST_PASS, |count| count.min(FIRST_PASS));
    let sizes = source::affordable(claim, &source.universes[0], |_| true, budget);
    sizes.into_iter().map(|size| size.0).sorted().collect()
}

/// `clear` has the sizes that the first pass went through.
fn counterexample(
    claim: &Claim,
    Failure { case, flaw, reason }: Failure,
    source: &Source,
    clear: Vec<Cell>,
    judge: &Judge<'_>,
) -> Result<Counterexample> {
    judge.check()?;
    let mut smallest = Smallest {
        claim,
        flaw,
        universe: source.universes[case.universe].clone().down_to_one_state(),
        judge,
        best: case.automata,
        clear: if case.universe == 0 {
            clear
        } else {
            Vec::new()
        },
    };
    let finished = smallest.search();
    judge.check()?;
    let ruled_out = Size::all(smallest.ruled_out());
    Ok(Counterexample {
        case: case.number,
        ruled_out,
        cut_short: !finished,
        ..Counterexample::new(claim, smallest.best, (flaw, reason), judge.plan)
    })
}

fn scope(claim: &Claim, source: &Source, plan: &Plan) -> Scope {
    let classes = |place: usize| {
        let universes = source.universes.iter();
        universes
            .map(|universe| universe.classes()[place])
            .join(",")
    };
    let random = (!plan.exhaustive).then_some(plan);
    Scope {
        class: classes(0),
        class_b: (claim.arity() == 2).then(|| classes(1)),
        exhaustive: plan.exhaustive,
        states: plan.states,
        min_states: plan.min_states,
        letters: plan.letters,
        kind: random
            .and_then(|plan| plan.kind)
            .map(|kind| kind.to_string()),
        seed: random.map(|plan| plan.seed),
        count: random.and_then(|plan| plan.count),
        engine: Some(plan.engine),
        programs: claim.programs().into_iter().collect(),
    }
}
