//! `histdet claims`: tests statements, and joins the reports of shards.

mod describe;
mod given;
mod witness;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use histdet::claims::campaign::{self, Plan, Report, Shard};
use histdet::claims::{Claim, Definitions, Engine, Program, Standing, catalogue, glossary};
use histdet::generate::{Class, Kind};
use itertools::Itertools;
use serde_json::json;
use signal_hook::consts::{SIGINT, SIGTERM};

use super::flags::{self, LimitFlags};
use super::outcome::{Failure, Outcome, Status};
use super::output::{self, Output};
use super::progress::Progress;
use super::{input, terminal};
use given::Given;
use witness::WitnessFlags;

const EXAMPLES: &str = "\
Examples:
  histdet claims --list
  histdet claims joker lookahead --seconds 30
  histdet claims --claim 'joker => hd' --class parity:1-3 --out found
  histdet claims --claim 'hd(A) & included(B, A) => simulates(A, B)' --class-b cobuchi
  histdet claims --claim 'hd => exists P in subautomata(A): sd(P) & equivalent(P, A)'
  histdet claims --claim 'hd => prunable' --on mine.hoa
  histdet claims --construction 'det=autfilt -D' --claim 'equivalent(det(A), A)'
  histdet claims --claim 'joker <=> token(2)' --engine solver --min-states 20
  histdet claims joker --exhaustive --states 2 --letters 3 --shard 1/2 --report 1.json
  histdet claims merge 1.json 2.json";

const STATUS: &str = "\
The status is 1 if a claim is refuted that was not known to be false, and 2 if it meets an
undefined term. It is 3 if a claim is untested, an exhaustive search has gaps, the run is
interrupted, or a false claim that was asked for by name survives.";

const SEARCH: [&str; 10] = [
    "count",
    "seconds",
    "seed",
    "kind",
    "exhaustive",
    "states",
    "min_states",
    "letters",
    "shard",
    "report",
];

#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n\n{}\n{STATUS}", glossary()))]
#[command(args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
pub struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    /// Claims of the catalogue, or the groups `theorems` and `known-false` [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Test this expression; may be repeated
    #[arg(long = "claim", value_name = "EXPR")]
    expressions: Vec<String>,
    /// Print the catalogue and the language, and test nothing
    #[arg(long)]
    list: bool,
    /// buchi, cobuchi, parity:LOW-HIGH, safety, reachability or weak [default: each claim's own;
    /// buchi for --claim]
    #[arg(long)]
    class: Option<Class>,
    /// The class of B [default: that of A]
    #[arg(long, value_name = "CLASS")]
    class_b: Option<Class>,
    /// Only automata with acceptance on states
    #[arg(long)]
    state_based: bool,
    /// Evaluate on the automata of this file in place of a search, two at a time if there is a B;
    /// may be repeated
    #[arg(long, value_name = "FILE", conflicts_with_all = SEARCH)]
    on: Vec<PathBuf>,
    /// reference, or solver: faster, but relying on theorems
    #[arg(long, default_value_t = Engine::Reference)]
    engine: Engine,
    /// NAME(T) runs the command with T as HOA on standard input: status 0 is true, 1 is false
    #[arg(long, value_name = "NAME=COMMAND", value_parser = definition)]
    predicate: Vec<(String, String)>,
    /// NAME(T) is the HOA automaton that the command prints
    #[arg(long, value_name = "NAME=COMMAND", value_parser = definition)]
    construction: Vec<(String, String)>,
    /// A command that takes longer hangs, which is a finding [default: --timeout, or else 5]
    #[arg(long, value_name = "S", value_parser = flags::seconds)]
    patience: Option<Duration>,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    witnesses: WitnessFlags,
    #[command(flatten)]
    results: ResultFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
struct SearchFlags {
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
    #[arg(long, requires_all = ["states", "letters"])]
    #[arg(conflicts_with_all = ["count", "kind", "min_states"])]
    exhaustive: bool,
    /// The most states
    #[arg(long, value_name = "N")]
    states: Option<usize>,
    /// The fewest states
    #[arg(long, value_name = "N")]
    min_states: Option<usize>,
    /// The most letters
    #[arg(long, value_name = "K")]
    letters: Option<usize>,
    /// Run one of N parts; I counts from 1 or from 0
    #[arg(long, value_name = "I/N", default_value_t = Shard::WHOLE)]
    shard: Shard,
    /// Look this long at most for a smaller counterexample; 0 only shrinks [default: 15]
    #[arg(long, value_name = "S", value_parser = seconds_or_none)]
    smallest: Option<Duration>,
}

fn seconds_or_none(text: &str) -> Result<Duration, &'static str> {
    match text {
        "0" => Ok(Duration::ZERO),
        _ => flags::seconds(text),
    }
}

fn definition(text: &str) -> Result<(String, String), &'static str> {
    let (name, command) = text.split_once('=').ok_or("expected NAME=COMMAND")?;
    Ok((name.trim().into(), command.into()))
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
    let stop = Arc::new(AtomicBool::new(false));
    let (definitions, mut expressions) = (definitions(&args, &stop)?, Vec::new());
    for text in &args.expressions {
        match Claim::parse(text, &definitions) {
            Ok(claim) => expressions.push(claim),
            Err(error) => {
                // A failure takes one line, and the caret needs three.
                let message = format!("histdet: in --claim, {}", error.show(text));
                message.lines().for_each(terminal::note);
                return Ok(Status::Bad);
            }
        }
    }
    let (claims, json) = (select(&args, &expressions)?, args.results.json);
    if args.list {
        list(&claims, json)?;
        if !json && args.names.is_empty() && args.expressions.is_empty() {
            output::print(&format!("\n{}", glossary()))?;
        }
        return Ok(Status::Yes);
    }
    catch_interrupts(&stop).map_err(|e| Failure::bad(format_args!("cannot catch Ctrl-C: {e}")))?;
    // A path that cannot be written is refused before the search, not after it.
    let (file, plan, witnesses) = (args.results.open()?, plan(&args), &args.witnesses);
    witnesses.prepare()?;
    if !args.on.is_empty() {
        let (claims, plan, stop) = (&claims[..], &plan, &*stop);
        return Given {
            claims,
            plan,
            stop,
            witnesses,
            json,
        }
        .run(&args.on);
    }
    let reports = search(&claims, &plan, &stop)?;
    store(file, &reports)?;
    let written =
        (reports.iter().zip(witness::stems(&claims))).try_for_each(|(report, mut stem)| {
            if report.shard != Shard::WHOLE {
                stem += &format!("-shard-{}", report.shard).replace('/', "-of-");
            }
            (report.counterexample.iter())
                .try_for_each(|found| witnesses.write(&report.claim, &stem, found))
        });
    args.results.print(&reports, witnesses.out.is_none())?;
    written?;
    let must_refute = !args.names.is_empty();
    Ok(describe::status(&reports, must_refute))
}

fn definitions(args: &Args, stop: &Arc<AtomicBool>) -> Outcome<Definitions> {
    let program = |command: &str| {
        let mut program = Program::new(command)?;
        program.patience = (args.patience.or(args.limits.timeout)).unwrap_or(program.patience);
        program.state_based = args.state_based || args.class.is_some_and(Class::is_state_based);
        program.stop = stop.clone();
        Outcome::Ok(program)
    };
    let mut definitions = Definitions::default();
    for (name, command) in &args.predicate {
        definitions.predicate_program(name, program(command)?)?;
    }
    for (name, command) in &args.construction {
        definitions.construction_program(name, program(command)?)?;
    }
    Ok(definitions)
}

/// The claims to test, each once.
fn select(args: &Args, expressions: &[Claim]) -> Outcome<Vec<Claim>> {
    let has_programs = !(args.predicate.is_empty() && args.construction.is_empty());
    if has_programs && args.expressions.is_empty() {
        return Err(Failure::bad(
            "--predicate and --construction need a --claim that calls them",
        ));
    }
    let group = |standing: Option<Standing>| {
        let fits = |claim: &&Claim| {
            (claim.class().zip(args.class)).is_none_or(|(own, asked)| asked.is_within(own))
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
            _ => {
                let known = catalogue().iter().find(|claim| claim.name() == name);
                claims.push(known.ok_or_else(|| unknown(name))?);
            }
        }
    }
    claims.extend(expressions);
    if claims.is_empty() {
        return Err(Failure::bad("no claim of that group is about this class"));
    }
    let distinct = claims.into_iter().unique_by(|claim| claim.name());
    Ok(distinct.cloned().collect())
}

fn unknown(name: &str) -> Failure {
    let names = catalogue().iter().map(Claim::name);
    let nearest = names.min_by_key(|known| strsim::damerau_levenshtein(known, name));
    Failure::bad(format_args!(
        "there is no claim {name:?}, and the nearest is {}; --list shows the names, and --claim takes an expression",
        nearest.unwrap_or_default()
    ))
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
    let (mut plan, search) = (Plan::default(), &args.search);
    if search.count.is_some() || search.seconds.is_some() {
        plan.count = search.count;
    }
    (plan.class, plan.class_b, plan.state_based) = (args.class, args.class_b, args.state_based);
    (plan.kind, plan.seed, plan.exhaustive) = (search.kind, search.seed, search.exhaustive);
    (plan.min_states, plan.states, plan.letters) =
        (search.min_states, search.states, search.letters);
    (plan.duration, plan.shard, plan.engine) = (search.seconds, search.shard, args.engine);
    plan.smallest = search.smallest.unwrap_or(plan.smallest);
    (plan.options, plan.timeout) = (args.limits.sizes().into(), args.limits.timeout);
    plan
}

/// Lets Ctrl-C or `SIGTERM` set `stop`. Another, a second or more later, ends the process: one
/// that comes sooner may be the same request, as `timeout` sends its signal twice.
fn catch_interrupts(stop: &Arc<AtomicBool>) -> std::io::Result<()> {
    let impatient = Arc::new(AtomicBool::new(false));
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
    Ok(())
}

fn search(claims: &[Claim], plan: &Plan, stop: &AtomicBool) -> Outcome<Vec<Report>> {
    let (mut bar, mut shown) = (None, 0);
    let reports = campaign::run_watched(claims, plan, stop, |progress| {
        let bar = bar.get_or_insert_with(|| Progress::start("cases", progress.total));
        bar.advance(progress.done - std::mem::replace(&mut shown, progress.done));
    });
    Ok(reports?)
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
    Ok(describe::status(&reports, false))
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
                false => describe::report(report, with_automata),
            })
        })
    }
}
