//! Rankings of the product with a deterministic Büchi automaton.

use super::empty_states;
use super::measure::most_marked;
use crate::certificate::evidence::Ranking;
use crate::numbering::Numbering;
use crate::{Automaton, Limits, Result, State};

/// The least ranking that includes `left` in `right`, if it is included.
///
/// The edges of the product can outnumber its pairs by the size of the alphabet, so they are
/// computed again on each pass and never stored.
pub(super) fn ranking(
    left: &Automaton,
    right: &Automaton,
    limits: &Limits,
) -> Result<Option<Ranking>> {
    let empty = empty_states(left, limits)?;
    let left = &left.useful();
    let steps = |(p, d): (State, State)| {
        let on_letters = left.outgoing(p).chunk_by(|s, t| s.letter == t.letter);
        on_letters.flat_map(move |on_letter| {
            let answer = right.successors(d, on_letter[0].letter).first();
            on_letter.iter().map(move |t| (t, answer))
        })
    };

    let mut pairs = Numbering::starting_with((left.initial(), right.initial()));
    let mut done = 0;
    while let Some(&pair) = pairs.keys().get(done) {
        for (t, answer) in steps(pair) {
            let Some(answer) = answer else {
                return Ok(None);
            };
            pairs.number((t.to, answer.to));
        }
        done += 1;
        limits.check_game(done, pairs.keys().len())?;
    }

    let ranks = most_marked(done, |pair| {
        // Once the time is up the pass runs dry, and the check below discards what it found.
        let in_time = limits.check_time().is_ok();
        let steps = steps(pairs.keys()[pair as usize]).take_while(move |_| in_time);
        steps.filter_map(|(t, answer)| {
            let answer = answer.filter(|answer| !answer.is_accepting())?;
            Some((pairs.find((t.to, answer.to))?, t.is_accepting()))
        })
    });
    limits.check_time()?;
    let pairs = pairs.keys().iter().copied();
    Ok(ranks.map(|ranks| Ranking::of(empty, right.state_count(), pairs.zip(ranks))))
}
