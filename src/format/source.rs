//! An automaton as it is written, with its text and its place.

use std::sync::Arc;

use super::diagnostic::{Place, Warning};
use super::hoa::unescaped;
use crate::convert::labels::{self, LettersOf};
use crate::convert::written::{Content, Labels};
use crate::{Alphabet, Automaton, Limits, Result, convert};

/// One automaton as it is written: with formulas for labels, any acceptance condition, and any
/// number of initial states.
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) text: String,
    pub(super) place: Place,
    pub(super) warnings: Vec<Warning>,
    pub(crate) content: Content,
}

impl Source {
    /// The name that its header gives it.
    pub fn name(&self) -> Option<&str> {
        self.content.name.as_deref()
    }

    /// Its text, decoded: from `HOA:` to `--END--`, or the whole of a `.ba` file.
    pub fn text(&self) -> &str {
        &self.text[self.content.start..]
    }

    /// The line and the column at which it starts, both from 1.
    pub fn place(&self) -> (usize, usize) {
        (self.place.line, self.place.column)
    }

    /// What is doubtful about it.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether it is written in RABIT's `.ba` format, in which a file holds one automaton.
    pub fn is_ba(&self) -> bool {
        matches!(self.content.labels, Labels::Names(_))
    }

    /// Whether it has several initial states, which conversion merges into a fresh one.
    pub fn merges_initial_states(&self) -> bool {
        self.content.merges_initial_states()
    }

    /// Whether its condition is Büchi as written: one `Inf`, or `t`, or `f`. Other conditions may
    /// still convert to a [Büchi automaton](Automaton::is_buchi).
    pub fn is_buchi(&self) -> bool {
        self.content.condition.is_buchi()
    }

    /// The parity automaton whose runs are those of this one, one to one.
    ///
    /// Its letters are the classes of valuations that no label tells apart. States keep their
    /// numbers; a fresh initial state and any copies that the condition needs come after them.
    /// A Büchi condition keeps its marks. Any other gets the fewest priorities possible, and
    /// the priorities 1 and 2 whenever those are enough.
    pub fn to_automaton(&self, limits: &Limits) -> Result<Automaton> {
        let (alphabet, [letters]) = labels::alphabet([&self.content], limits)?;
        self.over(Arc::new(alphabet), &letters, limits)
    }

    /// The name of each state; empty if none has one.
    pub(crate) fn state_names(&self, states: usize) -> Vec<Option<String>> {
        let content = &self.content;
        let mut names = vec![
            None;
            if content.state_names.is_empty() {
                0
            } else {
                states
            }
        ];
        for (state, span) in &content.state_names {
            let written = &self.text[span.clone()];
            names[*state as usize] = Some(match content.labels {
                Labels::Formulas(_) => unescaped(written),
                Labels::Names(_) => written.into(),
            });
        }
        names
    }

    fn over(
        &self,
        alphabet: Arc<Alphabet>,
        letters: &LettersOf,
        limits: &Limits,
    ) -> Result<Automaton> {
        convert::over(
            &self.content,
            |states| self.state_names(states),
            alphabet,
            letters,
            limits,
        )
    }
}

/// Converts two automata over one alphabet, so that they can be compared.
///
/// Propositions are matched by name, and so are the letters of `.ba` files. Beside a HOA
/// automaton, a `.ba` letter is the valuation in which only the proposition of its name holds.
pub fn align(first: &Source, second: &Source, limits: &Limits) -> Result<(Automaton, Automaton)> {
    let (alphabet, letters) = labels::alphabet([&first.content, &second.content], limits)?;
    let alphabet = Arc::new(alphabet);
    Ok((
        first.over(alphabet.clone(), &letters[0], limits)?,
        second.over(alphabet, &letters[1], limits)?,
    ))
}
