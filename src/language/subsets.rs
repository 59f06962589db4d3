//! The sets of right states that the prefixes of the left automaton reach, as antichains. An
//! empty set refutes inclusion, and in a safety automaton nothing else does.

use super::Inclusion;
use super::antichain::{Antichains, Keep};
use super::kind::Kind;
use super::meter::Meter;
use super::order::Order;
use super::rival::{Question, Rival};
use super::targets::Targets;
use crate::Result;

pub(super) struct Subsets {
    pub prefixes: Antichains,
    targets: Targets,
    /// Whether a set holds only the states that imply the others.
    thinned: bool,
}

impl Subsets {
    pub fn new(question: Question, keep: Keep, thinned: bool, meter: &mut Meter) -> Self {
        let (left, right) = (question.left.initial(), question.right.initial());
        Self {
            prefixes: Antichains::new(keep, left, &[right.0], meter),
            targets: Targets::default(),
            thinned,
        }
    }
}

impl Rival for Subsets {
    fn turn(&mut self, question: Question, meter: &mut Meter) -> Result<Option<Inclusion>> {
        let (prefixes, limits) = (&mut self.prefixes, &question.options.limits);
        let order = if self.thinned {
            question.order
        } else {
            &Order::Unknown
        };
        while meter.goes_on(prefixes.size(), limits)? {
            let Some(word) = prefixes.pop() else {
                return Ok(Some(match question.kind {
                    Kind::Safety => Inclusion::Holds,
                    _ => Inclusion::Undecided,
                }));
            };
            if question.order.covers(prefixes.set(word.set), word.state) {
                continue;
            }
            let outgoing = question.left.outgoing(word.state);
            for choice in outgoing.chunk_by(|s, t| s.letter == t.letter) {
                let letter = choice[0].letter;
                let set = prefixes.step(word.set, letter, meter, |set, next, meter| {
                    (self.targets).follow((question.right, order), set, letter, |_, _| 0, meter);
                    next.extend(&self.targets.states);
                    Ok(())
                })?;
                if prefixes.set(set).is_empty() {
                    let mut prefix = prefixes.letters(word);
                    prefix.push(letter);
                    let word = question.completed(prefix, choice[0].to)?;
                    return Ok(Some(Inclusion::Fails(word)));
                }
                for t in choice {
                    prefixes.offer(word.id, letter, t.to, set, meter);
                }
                meter.check(prefixes.size(), limits)?;
            }
        }
        Ok(None)
    }
}
