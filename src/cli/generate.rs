//! `histdet generate`: random automata, named families, and the census of the generators.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use histdet::claims::Census;
use histdet::generate::{Class, Family, Kind, Seeded, Settings};
use histdet::{Automaton, Resource};

use super::flags::LimitFlags;
use super::format::FormatFlags;
use super::outcome::{Outcome, Status};
use super::output::{self, Output};
use super::progress::Progress;

const AFTER_HELP: &str = "\
Kinds:
  uniform               independent transitions
  tabakov-vardi         as many transitions on each letter, priorities on states
  sd, universal, hd     so by construction
  edited, product       edits and products of automata that need memory
  near-miss             one transition away from an HD automaton
  waiting, jumping      Eve wins the 1-token game by following Adam

Families:
  doubles               HD, needs memory; 3N + 1 states
  kuperberg-skrzypczak  HD co-Büchi; 2N + 1 states
  sparse                HD, few coreachable pairs; 7N states
  dense                 HD, all pairs coreachable; N states
  guess                 semantically deterministic, not HD; 2N + 1 states
  eventually            not HD, though Eve wins the 1-token game; N + 1 states

Examples:
  histdet generate --count 100 --seed 7 | histdet check --only hd
  histdet generate --kind tabakov-vardi --states 500 --letters 2
  histdet generate --class weak --state-based --count 5
  histdet generate --family doubles --size 2-5
  histdet generate --census --count 10000";

const CENSUS_COUNT: u64 = 1000;

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// How many random automata [default: 1, or 1000 for --census]
    #[arg(long, value_name = "N")]
    count: Option<u64>,
    /// Seed of the random automata
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// buchi, cobuchi, parity:LOW-HIGH, safety, reachability or weak
    #[arg(long, default_value_t = Class::BUCHI)]
    class: Class,
    /// One kind of random automata [default: a mix of all]
    #[arg(long)]
    kind: Option<Kind>,
    /// Number of states, or a range such as 2-6 [default: 1-10 if Büchi, else 1-5]
    #[arg(long, value_name = "N", value_parser = range)]
    states: Option<RangeInclusive<usize>>,
    /// Number of letters, or a range [default: 1-4]
    #[arg(long, value_name = "K", value_parser = range)]
    letters: Option<RangeInclusive<usize>>,
    /// Print a named family instead
    #[arg(long, value_name = "NAME", requires = "size")]
    #[arg(conflicts_with_all = ["count", "seed", "class", "kind", "states", "letters", "census"])]
    family: Option<Family>,
    /// The member of the family, or a range of them
    #[arg(long, value_name = "N", value_parser = range, requires = "family")]
    size: Option<RangeInclusive<usize>>,
    /// Print how many of the random automata are hard cases, not the automata
    #[arg(long)]
    census: bool,
    /// Print the census as JSON
    #[arg(long, requires = "census")]
    json: bool,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    format: FormatFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

fn range(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (least, most) = text.split_once('-').unwrap_or((text, text));
    match (least.parse(), most.parse()) {
        (Ok(least @ 1..), Ok(most)) if least <= most => Ok(least..=most),
        _ => Err("expected a positive number, or a range such as 2-6"),
    }
}

pub fn run(args: Args) -> Outcome {
    let mut output = Output::open(args.output.as_deref())?;
    let mut write =
        |automaton: Automaton| output.write(&args.format.render(&automaton, &args.limits.start())?);
    if let Some((family, sizes)) = args.family.zip(args.size.clone()) {
        for size in sizes {
            write(family.member(size, &args.limits.sizes())?)?;
        }
    } else if args.census {
        output.write(&census(&args)?)?;
    } else {
        let settings = settings(&args)?;
        for case in 0..args.count.unwrap_or(1) {
            let automaton = settings.automaton(&mut Seeded::new(args.seed, case));
            let kind = automaton.name().unwrap_or_default();
            let name = format!("{kind}, seed {}, number {case}", args.seed);
            write(automaton.with_name(Some(name)))?;
        }
    }
    output.commit().map(|()| Status::Yes)
}

fn settings(args: &Args) -> Outcome<Settings> {
    // Made so from the start, the automata need no state split to be written so.
    let class = match args.format.state_based {
        true => args.class.state_based(),
        false => args.class,
    };
    let (mut settings, limits) = (Settings::new(class), args.limits.sizes());
    if let Some(states) = &args.states {
        limits.check(Resource::States, *states.end() as u64)?;
        settings = settings.with_states(states.clone())?;
    }
    if let Some(letters) = &args.letters {
        limits.check(Resource::Letters, *letters.end() as u64)?;
        settings = settings.with_letters(letters.clone())?;
    }
    Ok(args.kind.into_iter().fold(settings, Settings::only))
}

fn census(args: &Args) -> Outcome<String> {
    let count = args.count.unwrap_or(CENSUS_COUNT);
    let progress = Progress::start("automata", Some(count));
    let census = Census::take(&settings(args)?, args.seed, count, || {
        progress.advance(1);
        args.limits.start().into()
    })?;
    if args.json {
        return Ok(output::json_line(&census));
    }
    let rows = [
        (census.total, "automata"),
        (census.skipped, "skipped at a limit"),
        (census.deterministic, "deterministic"),
        (census.empty, "empty"),
        (census.universal, "universal"),
        (census.hd, "HD"),
        (census.hd_not_prunable, "HD and not prunable"),
        (
            census.several_rounds,
            "HD and in need of two or more rounds",
        ),
        (
            census.sd_not_hd,
            "not HD, though semantically deterministic",
        ),
        (
            census.one_token_not_hd,
            "not HD, though Eve wins the 1-token game",
        ),
    ];
    let share = |part: u64| 100.0 * part as f64 / census.total.max(1) as f64;
    Ok(rows
        .map(|(part, what)| format!("{part:>8} {:5.1}%  {what}\n", share(part)))
        .concat())
}
