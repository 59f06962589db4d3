//! Closes in on the size of the smallest deterministic automaton, from both sides.
//!
//! A deterministic Büchi automaton is a co-Büchi one for the other words that it can read, so one
//! search serves both kinds. The minimal history-deterministic automaton bounds the size from
//! below and a determinisation from above, and mostly the two meet before any SAT solver runs.

use std::ops::Range;

use super::encoding::{Answer, Encoding};
use super::letters;
use crate::automaton::{Cycles, Difference};
use crate::determinise::{of_kind, shrink, unshrunk};
use crate::skeleton::Skeleton;
use crate::{
    Alphabet, Automaton, Error, Letter, LimitError, Limits, Options, Resource, Result, Shortcut,
    Transition,
};

/// The conflicts of the first slice of work on each size. Slices grow by a quarter.
const FIRST_SLICE: u64 = 1000;

/// How far a search for the smallest deterministic automaton came.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Best {
    /// The smallest equivalent deterministic automaton that was found.
    pub automaton: Automaton,
    /// None of its kind has fewer states than this.
    pub lower_bound: usize,
    /// The limit that ended the search; `None` if the automaton meets the bound.
    pub stopped: Option<LimitError>,
}

/// An equivalent deterministic automaton with the fewest states, over the input's alphabet.
///
/// It is Büchi for a Büchi automaton and co-Büchi for a co-Büchi one. With other priorities it is
/// whichever the language allows, or else [`Error::NotBuchiOrCoBuchi`]. The problem is NP-hard, so
/// set a [timeout](Limits::with_timeout). The SAT solver's clauses and conflicts count towards
/// [`Limits::game_size`].
pub fn least_deterministic(automaton: &Automaton, options: &Options) -> Result<Automaton> {
    let best = search_deterministic(automaton, options, |_, _| {})?;
    best.stopped
        .map_or(Ok(best.automaton), |limit| Err(limit.into()))
}

/// [`least_deterministic`], for which a limit is an error only until some deterministic automaton
/// is found. It calls `progress` with the lower and the upper bound as they move.
pub fn search_deterministic(
    automaton: &Automaton,
    options: &Options,
    mut progress: impl FnMut(usize, usize),
) -> Result<Best> {
    search(automaton, None, options, &mut progress)
}

/// Some equivalent deterministic automaton with at most so many `states`, if there is one of the
/// kind that [`least_deterministic`] gives. This spares the proof that it is the smallest.
pub fn deterministic_within(
    automaton: &Automaton,
    states: usize,
    options: &Options,
) -> Result<Option<Automaton>> {
    let best = search(automaton, Some(states), options, &mut |_, _| {})?;
    match best.stopped {
        Some(limit) => Err(limit.into()),
        None => Ok(Some(best.automaton).filter(|best| best.state_count() <= states)),
    }
}

fn search(
    automaton: &Automaton,
    enough: Option<usize>,
    options: &Options,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<Best> {
    let first = of_kind(automaton, unshrunk(automaton, options)?.trim());
    if !first.is_buchi() && !first.is_cobuchi() {
        return Err(Error::NotBuchiOrCoBuchi);
    }
    let mut search = Search {
        is_buchi: first.is_buchi(),
        best: first,
        lower: 1,
        limits: &options.limits,
        enough,
        shrinks: options.allows(Shortcut::Shrink),
        progress,
    };
    let stopped = match search.run() {
        Ok(()) => None,
        Err(Error::Limit(limit)) => Some(limit),
        Err(error) => return Err(error),
    };
    Ok(Best {
        stopped: stopped.filter(|_| search.is_open()),
        lower_bound: search.lower,
        automaton: (search.best).with_name(automaton.name().map(str::to_owned)),
    })
}

struct Search<'a> {
    is_buchi: bool,
    /// Of the kind that is asked for.
    best: Automaton,
    lower: usize,
    /// The one size in question, if there is only one.
    enough: Option<usize>,
    /// Whether cheaper ways to a smaller automaton are tried before the SAT solver.
    shrinks: bool,
    limits: &'a Limits,
    progress: &'a mut dyn FnMut(usize, usize),
}

impl Search<'_> {
    /// The sizes that are still in question.
    fn open(&self) -> Range<usize> {
        let open = self.lower..self.best.state_count();
        match self.enough {
            Some(size) if open.contains(&size) => size..size + 1,
            Some(_) => 0..0,
            None => open,
        }
    }

    fn is_open(&self) -> bool {
        !self.open().is_empty()
    }

    fn run(&mut self) -> Result<()> {
        let limits = self.limits;
        self.raise(1);
        self.shrink()?;
        if !self.is_open() {
            return Ok(());
        }
        let cobuchi = self.dual(&self.best, |priority| priority - 1);
        let skeleton = Skeleton::of_deterministic(&cobuchi).least(limits)?;
        self.raise(skeleton.state_count());
        if !self.is_open() {
            return Ok(());
        }
        if self.shrinks
            && let Some(subsets) = skeleton.subsets_within(self.best.state_count() - 1, limits)?
        {
            self.take(&subsets)?;
        }
        let (blocks, firsts) = letters::alike(&skeleton);
        let merged = letters::over(&skeleton, Alphabet::numbered(firsts.len()), &firsts);
        let meanings: Vec<Letter> = blocks.of.into_iter().map(Letter).collect();
        self.close_in(&merged, &meanings)
    }

    /// Works in turn on the least size that is open, which raises the bound, and on a large one,
    /// which gives a better automaton should the time run out.
    fn close_in(&mut self, skeleton: &Skeleton, meanings: &[Letter]) -> Result<()> {
        let mut attempts: [Option<Encoding>; 2] = [None, None];
        let (mut slice, mut affordable) = (FIRST_SLICE, usize::MAX);
        for turn in [0, 1].into_iter().cycle() {
            let open = self.open();
            if open.is_empty() {
                break;
            }
            let size = [
                open.start,
                (open.end - 1).min(2 * open.start).min(affordable),
            ][turn];
            let attempt = &mut attempts[turn];
            attempt.take_if(|attempt| !open.contains(&attempt.states));
            if turn == 1 && size <= open.start {
                *attempt = None;
                continue;
            }
            let limits = self.limits;
            let answer = (attempt.take())
                .map_or_else(|| Encoding::new(skeleton, size, limits), Ok)
                .and_then(|encoding| attempt.insert(encoding).solve(slice));
            let size = attempt.as_ref().map_or(size, |attempt| attempt.states);
            match answer {
                Ok(Answer::Open) => slice += slice / 4,
                Ok(Answer::Impossible) => self.raise(size + 1),
                Ok(Answer::Found(model)) => {
                    self.take(&letters::respelled(&model, self.best.alphabet(), meanings))?;
                }
                Err(Error::Limit(limit)) if turn == 1 && limit.resource == Resource::GameSize => {
                    (*attempt, affordable) = (None, open.start.midpoint(size));
                }
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// In a Büchi search, the dual automaton: `shift` leads to co-Büchi marks, or back.
    fn dual(&self, automaton: &Automaton, shift: fn(u32) -> u32) -> Automaton {
        let shifted = automaton.transitions().iter().map(|t| Transition {
            priority: if self.is_buchi {
                shift(t.priority)
            } else {
                t.priority
            },
            ..*t
        });
        automaton.with_transitions(shifted.collect())
    }

    fn raise(&mut self, lower: usize) {
        self.lower = lower;
        (self.progress)(lower, self.best.state_count());
    }

    /// Takes a smaller automaton with the language of the [dual](Self::dual), after checking that.
    fn take(&mut self, found: &Automaton) -> Result<()> {
        let found = self.dual(found, |priority| priority + 1).trim();
        for (left, right) in [(&found, &self.best), (&self.best, &found)] {
            let difference = Difference::new(left, right, self.limits)?;
            if difference.on_accepting_cycle().contains(&true) {
                return Err(Error::Internal("a smaller automaton has another language"));
            }
        }
        if found.state_count() < self.lower {
            return Err(Error::Internal("an automaton is below the lower bound"));
        }
        self.best = found;
        self.shrink()
    }

    fn shrink(&mut self) -> Result<()> {
        if self.shrinks && self.is_open() {
            self.best = of_kind(&self.best, shrink(self.best.clone(), self.limits)?);
        }
        self.raise(self.lower);
        Ok(())
    }
}
