//! `histdet minimise`.

use histdet::certificate::{certify_determinisation, certify_minimisation};
use histdet::format::Source;
use histdet::minimise;

use super::outcome::{Failure, Outcome};
use super::progress;
use super::rewrite::{Answer, Rewrite, advised};
use super::stream::Question;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  histdet minimise cobuchi.hoa -o minimal.hoa
  histdet minimise cobuchi.hoa -o minimal.hoa --certificate minimal.cert
  histdet minimise --deterministic --timeout 60 buchi.hoa

The result is canonical: equal languages over the same propositions give the same body. Any
acceptance condition that reduces to co-Büchi will do. An automaton that is not
history-deterministic is reported and skipped, and the status is 1.

The search of --deterministic is NP-hard. At a limit it prints the best automaton so far and
reports the lower bound, and the status is 3.")]
pub struct Args {
    /// Give a smallest deterministic Büchi or co-Büchi automaton instead
    #[arg(long)]
    deterministic: bool,
    #[command(flatten)]
    rewrite: Rewrite,
}

pub fn run(args: Args) -> Outcome {
    let rewrite = &args.rewrite;
    rewrite.run(|question| match args.deterministic {
        true => deterministic(rewrite, question),
        false => canonical(rewrite, question),
    })
}

fn canonical(rewrite: &Rewrite, question: &Question) -> Outcome<Answer> {
    let options = rewrite.solver.start();
    let input = question.input.automaton(&options.limits)?;
    let minimal = minimise::canonical(&input, &options).map_err(advised)?;
    rewrite.answer(question, &minimal, certify_minimisation, &options)
}

fn deterministic(rewrite: &Rewrite, question: &Question) -> Outcome<Answer> {
    let options = rewrite.solver.start();
    // Otherwise a weak co-Büchi automaton would be read, and answered, as a Büchi one.
    let source = Source::clone(&question.input.source).keeping_marks();
    let input = source.to_automaton(&options.limits)?;
    let place = question.input.place();
    let show = |lower, upper| {
        progress::say(format!(
            "automata done; {place} needs {lower} to {upper} states"
        ));
    };
    let best = minimise::search_deterministic(&input, &options, show).map_err(advised)?;
    let (lower, upper) = (best.lower_bound, best.automaton.state_count());
    if let Some(limit) = &best.stopped {
        let message = format_args!(
            "the best automaton so far has {upper} states, and the lower bound is {lower}; {limit}"
        );
        question.extra::<()>(|| Err(Failure::limit(message, limit)));
    }
    // The search may have used up the clock.
    let options = rewrite.solver.start();
    let answer = rewrite.answer(question, &best.automaton, certify_determinisation, &options)?;
    Ok(Answer {
        lower_bound: Some(lower),
        ..answer
    })
}
