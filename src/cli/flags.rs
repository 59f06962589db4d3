//! Flags that several commands share.

use std::time::Duration;

use histdet::Limits;

/// Bounds on size and time.
#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Limits (past one, the status is 3)", about = None)]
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

/// Reads a positive number of seconds, such as `10` or `0.5`.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.parse::<f64>().ok().filter(|&number| number > 0.0);
    let duration = number.and_then(|number| Duration::try_from_secs_f64(number).ok());
    duration.ok_or("expected a positive number of seconds, such as 10 or 0.5")
}
