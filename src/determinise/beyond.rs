//! Determinises beyond Büchi, where exponentially many states can be needed (Kuperberg and
//! Skrzypczak, 2015), so a pruning is sought first.

use crate::game::guessed_pruning;
use crate::skeleton::Skeleton;
use crate::{Automaton, Error, Options, Result, Shortcut, check};

/// For a trim automaton with the fewest priorities, which are not Büchi's.
pub(super) fn determinise(input: &Automaton, options: &Options) -> Result<Automaton> {
    let limits = &options.limits;
    if input.is_deterministic() {
        return Ok(input.clone());
    }
    let mut automaton = input.clone();
    if options.allows(Shortcut::Quotient) {
        automaton = input.quotient(&input.bisimulation(|t| t.priority, limits)?);
    }
    if automaton.is_cobuchi() {
        return cobuchi(&automaton, options);
    }
    if let Some(pruning) = guessed_pruning(&automaton, options)? {
        return Ok(pruning.trim());
    }
    if !check(&automaton, options)?.hd {
        return Err(Error::NotHistoryDeterministic);
    }
    // Safra's trees are all the memory that a resolver needs, and accept the language themselves.
    Ok(automaton.safra(limits)?.trim())
}

fn cobuchi(automaton: &Automaton, options: &Options) -> Result<Automaton> {
    let limits = &options.limits;
    let skeleton = Skeleton::new(automaton, options)?.least(limits)?;
    // What has no more states than any pruning could have is not worth a guess.
    if let Some(subsets) = skeleton.subsets_within(automaton.state_count(), limits)? {
        return Ok(subsets);
    }
    match guessed_pruning(automaton, options)? {
        Some(pruning) => Ok(pruning.trim()),
        None => skeleton.subsets(limits),
    }
}
