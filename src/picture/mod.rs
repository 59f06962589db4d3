//! Explains an answer: as a picture in Graphviz's DOT, as text, or as a page to play on.
//!
//! An [`Explanation`] gives all three. Its strategy is searched for to be small, and of the
//! automaton only the part that plays take is drawn. Whatever is still too large to read is cut,
//! and the picture says so. For a bare automaton use [`format::to_dot`](crate::format::to_dot).
//!
//! ```
//! use histdet::{Options, format, picture};
//!
//! let eventually_always = format::parse(
//!     r#"HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--
//!        State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0} --END--"#,
//! )?;
//! let dot = picture::verdict(&eventually_always, &Options::default())?;
//! assert!(dot.contains("How Adam wins the Joker game"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arena;
mod automaton;
mod canvas;
mod compose;
mod determinisation;
mod diagram;
pub(crate) mod dot;
mod excerpt;
mod explanation;
mod fold;
mod graphviz;
mod legend;
mod markup;
mod outline;
mod page;
mod palette;
pub(crate) mod plan;
mod prose;
mod resolver;
mod source;
mod strategy;
mod telling;
pub(crate) mod witness;

pub(crate) use canvas::Picture;
pub use dot::{CUT, automaton};
pub use explanation::Explanation;
pub use graphviz::{DrawError, LAYOUT_TIME, to_svg};
pub(crate) use legend::word;
pub(crate) use plan::game_name;
pub(crate) use prose::player_name;
pub(crate) use telling::Telling;
pub use witness::{Witness, WitnessFiles};

use crate::determinise::{Resolver, Round, Trace};
use crate::game::{Game, Strategy};
use crate::{Automaton, Options, Result};

/// Why `automaton` is history-deterministic or not: the picture of [`Explanation::of_verdict`].
pub fn verdict(automaton: &Automaton, options: &Options) -> Result<String> {
    Ok(Explanation::of_verdict(automaton, options)?.to_dot())
}

/// The automata of `game`, and how `strategy`, which [`Game::solve`] gave for it, wins: the
/// picture of [`Explanation::of_strategy`].
pub fn strategy(game: &Game, strategy: &Strategy) -> String {
    or_apology(Explanation::of_strategy(
        game,
        strategy,
        &Options::default(),
    ))
}

/// The choices that `resolver` makes on `input`, the automaton that it was computed for.
pub fn resolver(input: &Automaton, resolver: &Resolver) -> String {
    or_apology(Explanation::of_resolver(input, resolver))
}

fn or_apology(explanation: Result<Explanation>) -> String {
    match explanation {
        Ok(explanation) => explanation.to_dot(),
        Err(error) => Picture::new("No picture").note(error.to_string()).to_dot(),
    }
}

/// Round `number` of rank reduction: the ranks, and the transitions removed and promoted.
pub fn round(round: &Round, number: usize) -> String {
    Picture::new(format!("Round {number} of rank reduction"))
        .round(round)
        .to_dot()
}

/// Each step of the determinisation of `input`, with its name: `good`, `round-1` and so on,
/// `sprint`, `partners` and `product`.
pub fn trace(input: &Automaton, trace: &Trace) -> Vec<(String, String)> {
    let step = |name: &str, title: &str, panel: &dyn Fn(&mut Picture) -> canvas::Panel| {
        (name.to_owned(), Picture::new(title).add(panel).to_dot())
    };
    let mut steps = vec![step("good", "The good subautomaton", &|picture| {
        determinisation::good(input, trace, picture)
    })];
    let rounds = trace.rounds.iter().zip(1..);
    steps.extend(rounds.map(|(it, number)| (format!("round-{number}"), round(it, number))));
    steps.extend([
        step(
            "sprint",
            "After rank reduction: it has a sprint self-simulation",
            &|picture| determinisation::sprint(input, trace, picture),
        ),
        step("partners", "The partners", &|picture| {
            determinisation::partners(trace, picture)
        }),
        step("product", "The product", &|picture| {
            determinisation::product(trace, picture)
        }),
    ]);
    steps
}
