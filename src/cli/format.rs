//! The format in which automata are written.

use histdet::{Automaton, Error, Limits, format};

use super::outcome::{Failure, Outcome};
use super::terminal;

// HOA with marks on transitions, unless a flag says otherwise.
#[derive(clap::Args)]
pub struct FormatFlags {
    /// Write HOA with acceptance on states, which may take more states
    #[arg(long)]
    pub state_based: bool,
    /// Write RABIT's .ba format, which holds a single Büchi automaton
    #[arg(long, conflicts_with = "state_based")]
    pub ba: bool,
}

impl FormatFlags {
    /// The text of `automaton`.
    pub fn render(&self, automaton: &Automaton, limits: &Limits) -> Outcome<String> {
        if self.ba {
            let text = format::to_ba(automaton, limits).map_err(|error| match error {
                Error::NotBuchi => Failure::bad(format_args!("{error}, so .ba cannot hold it")),
                _ => error.into(),
            })?;
            warn_of_rabit(&text);
            Ok(text)
        } else if self.state_based {
            Ok(format::to_state_based_hoa(automaton, limits)?)
        } else {
            Ok(format::to_hoa(automaton))
        }
    }
}

fn warn_of_rabit(ba: &str) {
    let transitions = ba.lines().filter(|line| !line.starts_with('%'));
    let mut letters = transitions.filter_map(|line| Some(line.split_once(',')?.0));
    if let Some(letter) = letters.find(|letter| letter.contains(['-', '>'])) {
        terminal::note(format_args!(
            "warning: RABIT splits lines at `-` and `>`, so it drops the transition on the letter \
             `{letter}` and every later one; histdet reads them all"
        ));
    }
}
