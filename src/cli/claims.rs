//! `histdet claims`: tests statements, and joins the reports of shards.

use std::fmt::Write as _;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use histdet::claims::campaign::{self, End, Plan, Report, Shard};
use histdet::claims::{Claim, Standing, catalogue};
use histdet::generate::{Class, Kind};
use itertools::Itertools;
use serde_json::json;
use signal_hook::consts::{SIGINT, SIGTERM};

use super::flags::{self, LimitFlags};
use super::outcome::{Failure, Outcome, Status};
use super::output::{self, Output};
use super::progress::Progress;
use super::{input, pictures, terminal};

const AFTER_HELP: &str = "\
Examples:
  histdet claims --list
  histdet claims joker lookahead --seconds 30
  histdet claims --claim 'sd & token(1) => hd' --class buchi
  histdet claims --claim 'joker => hd' --class parity:1-3 --out found
  histdet claims joker --exhaustive --states 2 --letters 3 --shard 1/2 --report 1.json
  histdet claims merge 1.json 2.json

An expression joins hd, sd, deterministic, prunable, universal, empty, joker, token(k) and
lookahead(k) with !, &, |, => and <=>, from tightest to loosest, and brackets.

The status is 1 if a claim is refuted that was not known to be false. It is 3 if a claim is
untested, an exhaustive search has gaps, the run is interrupted, or a false claim that was asked
for by name survives.";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP, args_conflicts_with_subcommands = true)]
#[command(disable_help_subcommand = true)]
pub struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    /// Claims of the catalogue, or the groups `theorems` and `known-false` [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Test this expression; may be repeated
    #[arg(long = "claim", value_name = "EXPR")]
    expressions: Vec<Claim>,
    /// Print the claims and test nothing
    #[arg(long)]
    list: bool,
    /// buchi, cobuchi or parity:LOW-HIGH [default: each claim's own; buchi for --claim]
    #[arg(long)]
    class: Option<Class>,
    /// Random automata for each claim, over all shards [default: 1000, unless --seconds is given]
    #[arg(long, value_name = "N")]
    count: Option<u64>,
    /// Stop searching after this long
    #[arg(long, value_name = "S", value_parser = flags::seconds)]
    seconds: Option<Duration>,
    /// Seed of the random automata
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Use one kind of random automata; see `generate --help`
    #[arg(long)]
    kind: Option<Kind>,
    /// Test every automaton up to --states and --letters, up to renaming
    #[arg(long, requires_all = ["states", "letters"], conflicts_with_all = ["count", "kind"])]
    exhaustive: bool,
    /// The most states
    #[arg(long, value_name = "N")]
    states: Option<usize>,
    /// The most letters
    #[arg(long, value_name = "K")]
    letters: Option<usize>,
    /// Run one of N parts; I counts from 1 or from 0
    #[arg(long, value_name = "I/N", default_value_t = Shard::WHOLE)]
    shard: Shard,
    /// Write each counterexample here as .hoa and .dot, and .svg where Graphviz is installed
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    results: ResultFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Join the reports of all shards of a campaign; refuses gaps and overlaps
    Merge {
        /// What the shards wrote with --report or --json
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
        #[command(flatten)]
        results: ResultFlags,
    },
}

#[derive(clap::Args)]
struct ResultFlags {
    /// Print one JSON object a claim
    #[arg(long)]
    json: bool,
    /// Also write those objects to this file
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

pub fn run(args: Args) -> Outcome {
    if let Some(Command::Merge { files, results }) = &args.command {
        return merge(files, results);
    }
    let claims = select(&args)?;
    if args.list {
        return list(&claims, args.results.json);
    }
    let stop =
        catch_interrupts().map_err(|e| Failure::bad(format_args!("cannot catch Ctrl-C: {e}")))?;
    // A path that cannot be written is refused before the search, not after it.
    let file = args.results.open()?;
    if let Some(directory) = &args.out {
        std::fs::create_dir_all(directory).map_err(|e| Failure::io("create", directory, &e))?;
    }
    let reports = search(&claims, &plan(&args), &stop)?;
    store(file, &reports)?;
    let written = args
        .out
        .iter()
        .try_for_each(|out| write_witnesses(out, &reports));
    args.results.print(&reports, args.out.is_none())?;
    written?;
    let must_refute = !args.names.is_empty();
    Ok(status(&reports, must_refute))
}

fn select(args: &Args) -> Outcome<Vec<Claim>> {
    let group = |standing: Option<Standing>| {
        let fits = |claim: &&Claim| {
            claim
                .class()
                .zip(args.class)
                .is_none_or(|(own, asked)| own == asked)
        };
        let all = catalogue().iter().filter(fits);
        all.filter(move |claim| standing.is_none_or(|standing| claim.standing() == standing))
    };
    let mut claims = Vec::new();
    if args.names.is_empty() && args.expressions.is_empty() {
        claims.extend(group(None));
    }
    for name in &args.names {
        match name.as_str() {
            "theorems" => claims.extend(group(Some(Standing::Theorem))),
            "known-false" => claims.extend(group(Some(Standing::KnownFalse))),
            _ => claims.push(catalogue().iter().find(|claim| claim.name() == name).ok_or_else(|| {
                Failure::bad(format_args!(
                    "there is no claim {name:?}; --list shows the names, and --claim takes an expression"
                ))
            })?),
        }
    }
    claims.extend(&args.expressions);
    if claims.is_empty() {
        return Err(Failure::bad("no claim of that group is about this class"));
    }
    Ok(claims.into_iter().cloned().collect())
}

fn list(claims: &[Claim], json: bool) -> Outcome {
    let width = claims
        .iter()
        .map(|claim| claim.name().len())
        .max()
        .unwrap_or(0);
    for claim in claims {
        let (name, standing, statement) = (claim.name(), claim.standing(), claim.statement());
        let class = claim
            .class()
            .map_or("any".into(), |class| class.to_string());
        output::print(&if json {
            let entry = json!({"claim": name, "standing": standing, "class": class, "statement": statement});
            output::json_line(&entry)
        } else {
            format!("{name:width$}  {standing:11}  {class:10}  {statement}\n")
        })?;
    }
    Ok(Status::Yes)
}

fn plan(args: &Args) -> Plan {
    let mut plan = Plan::default();
    if args.count.is_some() || args.seconds.is_some() {
        plan.count = args.count;
    }
    (plan.class, plan.kind, plan.seed) = (args.class, args.kind, args.seed);
    (plan.exhaustive, plan.states, plan.letters) = (args.exhaustive, args.states, args.letters);
    (plan.duration, plan.shard) = (args.seconds, args.shard);
    (plan.options, plan.timeout) = (args.limits.sizes().into(), args.limits.timeout);
    plan
}

/// A flag that Ctrl-C or `SIGTERM` sets. Another, a second or more later, ends the process: one
/// that comes sooner may be the same request, as `timeout` sends its signal twice.
fn catch_interrupts() -> std::io::Result<Arc<AtomicBool>> {
    let [stop, impatient] = [(); 2].map(|()| Arc::new(AtomicBool::new(false)));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register_conditional_default(signal, impatient.clone())?;
        signal_hook::flag::register(signal, stop.clone())?;
    }
    let watched = stop.clone();
    std::thread::Builder::new().spawn(move || {
        loop {
            let stopping = watched.load(Ordering::Relaxed);
            std::thread::sleep(Duration::from_secs(1));
            impatient.store(stopping, Ordering::Relaxed);
        }
    })?;
    Ok(stop)
}

fn search(claims: &[Claim], plan: &Plan, stop: &AtomicBool) -> Outcome<Vec<Report>> {
    let (mut bar, mut shown) = (None, 0);
    let reports = campaign::run_watched(claims, plan, stop, |progress| {
        let bar = bar.get_or_insert_with(|| Progress::start("cases", progress.total));
        bar.advance(progress.done - std::mem::replace(&mut shown, progress.done));
    });
    Ok(reports?)
}

fn write_witnesses(directory: &Path, reports: &[Report]) -> Outcome<()> {
    let mut expressions = 0;
    for report in reports {
        // The text of an expression would make a poor file name.
        let mut stem = report.claim.clone();
        if !catalogue()
            .iter()
            .any(|claim| claim.name() == stem && claim.statement() == report.statement)
        {
            expressions += 1;
            stem = format!("claim-{expressions}");
        }
        if report.shard != Shard::WHOLE {
            stem += &format!("-shard-{}", report.shard).replace('/', "-of-");
        }
        if let Some(witness) = report
            .counterexample
            .as_ref()
            .and_then(|found| found.witness.as_ref())
        {
            let files = witness
                .write(directory, &stem)
                .map_err(|e| Failure::io("write", directory, &e))?;
            pictures::render_beside(&files.dot, &witness.to_dot())?;
            let (hoa, dot) = (files.hoa.display(), files.dot.display());
            terminal::note(format_args!("{}: wrote {hoa} and {dot}", report.claim));
        }
    }
    Ok(())
}

fn merge(files: &[PathBuf], results: &ResultFlags) -> Outcome {
    let mut parts = Vec::new();
    for path in files {
        let bytes = input::bytes(path, &histdet::Limits::default())?;
        let text = String::from_utf8_lossy(&bytes);
        let lines = text.trim_start_matches('\u{feff}').lines().zip(1..);
        for (line, number) in lines.filter(|(line, _)| !line.trim().is_empty()) {
            let place = format!("{}:{number}:1", path.display());
            parts.push(Report::from_json(line).map_err(|error| Failure::from(error).at(place))?);
        }
    }
    let reports = campaign::merge(&parts)?;
    store(results.open()?, &reports)?;
    results.print(&reports, true)?;
    Ok(status(&reports, false))
}

fn store(file: Option<Output>, reports: &[Report]) -> Outcome<()> {
    file.map_or(Ok(()), |mut file| {
        file.write(&reports.iter().map(output::json_line).join(""))?;
        file.commit()
    })
}

impl ResultFlags {
    fn open(&self) -> Outcome<Option<Output>> {
        self.report
            .as_deref()
            .map(|path| Output::open(Some(path)))
            .transpose()
    }

    /// `with_automata` adds the counterexamples that were not expected, lest they be lost.
    fn print(&self, reports: &[Report], with_automata: bool) -> Outcome<()> {
        reports.iter().try_for_each(|report| {
            output::print(&match self.json {
                true => output::json_line(report),
                false => describe(report, with_automata),
            })
        })
    }
}

fn describe(report: &Report, with_automata: bool) -> String {
    let Report {
        claim,
        tested,
        non_vacuous,
        skipped,
        scope,
        ..
    } = report;
    let known_false = report.standing == Standing::KnownFalse;
    let result = match (report.holds, known_false) {
        (Some(true), false) => "holds",
        (Some(true), true) => "known to be false, but not refuted",
        (Some(false), false) => "REFUTED",
        (Some(false), true) => "refuted, as expected",
        (None, _) => "UNTESTED",
    };
    let mut notes = vec![scope.class.clone()];
    notes.extend(scope.exhaustive.then(|| "exhaustive".into()));
    notes.extend(scope.states.map(|states| format!("states <= {states}")));
    notes.extend(scope.letters.map(|letters| format!("letters <= {letters}")));
    notes.extend(scope.kind.iter().map(|kind| format!("kind {kind}")));
    notes.extend(scope.seed.map(|seed| format!("seed {seed}")));
    notes.extend((report.shard != Shard::WHOLE).then(|| format!("shard {}", report.shard)));
    match report.end {
        End::Interrupted => notes.push("interrupted".into()),
        End::OutOfTime if scope.exhaustive || scope.count.is_some() => {
            notes.push("out of time".into())
        }
        _ => {}
    }
    let mut text = format!(
        "{claim}: {result}; {tested} tested, {non_vacuous} met the hypothesis, {skipped} skipped ({})\n",
        notes.join(", ")
    );
    if let Some(found) = &report.counterexample {
        let _ = writeln!(
            text,
            "  states: {}, letters: {}, transitions: {}; {}",
            found.states, found.letters, found.transitions, found.reason
        );
        if with_automata && !known_false {
            text += &found.hoa;
        }
    }
    text
}

fn status(reports: &[Report], must_refute: bool) -> Status {
    let of = |report: &Report| {
        let known_false = report.standing == Standing::KnownFalse;
        let has_gaps =
            report.scope.exhaustive && (report.skipped > 0 || report.end != End::Finished);
        match report.holds {
            Some(false) => Status::from(known_false),
            _ if report.end == End::Interrupted || has_gaps => Status::Limit,
            _ if known_false => {
                if must_refute {
                    Status::Limit
                } else {
                    Status::Yes
                }
            }
            Some(true) => Status::Yes,
            None => Status::Limit,
        }
    };
    reports.iter().map(of).max().unwrap_or_default()
}
