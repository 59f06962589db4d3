//! Determinises beyond Büchi, where exponentially many states can be needed (Kuperberg and
//! Skrzypczak, 2015), so a pruning is sought first.

use crate::game::{guessed_pruning, tokens};
use crate::skeleton::Skeleton;
use crate::{Automaton, Error, Options, Result, check};

/// An equivalent trim automaton with the fewest priorities. If those are neither Büchi's nor
/// co-Büchi's it is history-deterministic, and has as few choices as could be found.
pub(super) fn pruned(input: &Automaton, options: &Options) -> Result<Automaton> {
    let least = |automaton: &Automaton| automaton.trim().with_least_priorities();
    let is_easy = |a: &Automaton| a.is_buchi() || a.is_cobuchi() || a.is_deterministic();
    let automaton = least(&tokens::simplified(input, options)?);
    if is_easy(&automaton) {
        return Ok(automaton);
    }
    if let Some(pruning) = guessed_pruning(&automaton, options)? {
        return Ok(least(&pruning));
    }
    let (good, _) = tokens::good(&automaton, options)?;
    let good = least(&good.ok_or(Error::NotHistoryDeterministic)?);
    if let Some(pruning) = guessed_pruning(&good, options)? {
        return Ok(least(&pruning));
    }
    if is_easy(&good) || check(&good, options)?.hd {
        return Ok(good);
    }
    Err(Error::NotHistoryDeterministic)
}

/// For a [`pruned`] automaton that is not Büchi.
pub(super) fn determinise(automaton: &Automaton, options: &Options) -> Result<Automaton> {
    let limits = &options.limits;
    if automaton.is_deterministic() {
        return Ok(automaton.clone());
    }
    if !automaton.is_cobuchi() {
        // Safra's trees are all the memory that a resolver needs, and accept the language alone.
        return Ok(automaton.safra(limits)?.trim());
    }
    let skeleton = Skeleton::new(automaton, options)?.least(limits)?;
    // What has no more states than a pruning may have is not worth a guess.
    if let Some(subsets) = skeleton.subsets_within(automaton.state_count(), limits)? {
        return Ok(subsets);
    }
    match guessed_pruning(automaton, options)? {
        Some(pruning) => Ok(pruning.trim()),
        None => skeleton.subsets(limits),
    }
}
