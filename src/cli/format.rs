//! The format in which automata are written.

use histdet::{Automaton, Error, Limits, format};

use super::outcome::{Failure, Outcome};

// HOA with marks on transitions, unless a flag says otherwise.
#[derive(clap::Args)]
pub struct FormatFlags {
    /// Write HOA with acceptance on states, which may take more states
    #[arg(long)]
    state_based: bool,
    /// Write RABIT's .ba format, which holds a single Büchi automaton
    #[arg(long, conflicts_with = "state_based")]
    pub ba: bool,
}

impl FormatFlags {
    /// The text of `automaton`.
    pub fn render(&self, automaton: &Automaton, limits: &Limits) -> Outcome<String> {
        if self.ba {
            format::to_ba(automaton, limits).map_err(|error| match error {
                Error::NotBuchi => Failure::bad(format_args!("{error}, so .ba cannot hold it")),
                _ => error.into(),
            })
        } else if self.state_based {
            Ok(format::to_state_based_hoa(automaton, limits)?)
        } else {
            Ok(format::to_hoa(automaton))
        }
    }
}
