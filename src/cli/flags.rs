//! Flags that several commands share.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use histdet::{Limits, Options, Shortcut, Switch};

// Bounds on size and time.
#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Limits (past one, the status is 3)")]
pub struct LimitFlags {
    /// Give up on an automaton after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// States of one automaton, read or built
    #[arg(long, value_name = "N", default_value_t = Limits::default().states)]
    max_states: u64,
    /// Letters of one alphabet
    #[arg(long, value_name = "N", default_value_t = Limits::default().letters)]
    max_letters: u64,
    /// Transitions of one automaton, counted letter by letter
    #[arg(long, value_name = "N", default_value_t = Limits::default().transitions)]
    max_transitions: u64,
    /// Depth of brackets and negations in a formula
    #[arg(long, value_name = "N", default_value_t = Limits::default().nesting)]
    max_nesting: u64,
    /// Edges of one game arena or product
    #[arg(long, value_name = "N", default_value_t = Limits::default().game_size)]
    max_game_size: u64,
    /// Bytes of one automaton's text, once it is unpacked
    #[arg(long, value_name = "N", default_value_t = Limits::default().input_bytes)]
    max_input_bytes: u64,
    /// Steps of work on one automaton's labels, or on its acceptance condition
    #[arg(long, value_name = "N", default_value_t = Limits::default().formula_steps)]
    max_formula_steps: u64,
}

impl LimitFlags {
    /// The bounds on size alone, for reading: a slow pipe is no fault of the automaton.
    pub fn sizes(&self) -> Limits {
        let mut limits = Limits::default();
        limits.states = self.max_states;
        limits.letters = self.max_letters;
        limits.transitions = self.max_transitions;
        limits.nesting = self.max_nesting;
        limits.game_size = self.max_game_size;
        limits.input_bytes = self.max_input_bytes;
        limits.formula_steps = self.max_formula_steps;
        limits
    }

    /// The limits for one automaton, whose clock starts now.
    pub fn start(&self) -> Limits {
        match self.timeout {
            Some(timeout) => self.sizes().with_timeout(timeout),
            None => self.sizes(),
        }
    }
}

// How the solver works.
#[derive(clap::Args)]
#[command(next_help_heading = "Solver (no verdict depends on these)")]
pub struct SolverFlags {
    /// Use these shortcuts wherever they apply
    #[arg(long, value_name = "SHORTCUT,…", value_delimiter = ',', value_parser = shortcuts())]
    enable: Vec<Shortcut>,
    /// Never use these shortcuts, even if enabled
    #[arg(long, value_name = "SHORTCUT,…", value_delimiter = ',', value_parser = shortcuts())]
    #[arg(hide_possible_values = true)]
    disable: Vec<Shortcut>,
    #[command(flatten)]
    pub limits: LimitFlags,
}

impl SolverFlags {
    /// The options for one automaton, whose clock starts now.
    pub fn start(&self) -> Options {
        let on = self.enable.iter().map(|&shortcut| (shortcut, Switch::On));
        let off = self.disable.iter().map(|&shortcut| (shortcut, Switch::Off));
        let options = Options::from(self.limits.start());
        (on.chain(off)).fold(options, |options, (shortcut, switch)| {
            options.with(shortcut, switch)
        })
    }
}

fn shortcuts() -> impl TypedValueParser<Value = Shortcut> {
    let names = Shortcut::ALL.iter().map(|shortcut| shortcut.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

/// Reads a positive number of seconds, such as `10` or `0.5`.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.parse::<f64>().ok().filter(|&number| number > 0.0);
    let duration = number.and_then(|number| Duration::try_from_secs_f64(number).ok());
    duration.ok_or("expected a positive number of seconds, such as 10 or 0.5")
}
