//! Makes a counterexample as small as single steps can.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;

use crate::{Alphabet, Automaton, Builder, Letter, Priority, State, Transition};

/// Up to this many states, every pair of them is tried for merging.
const MERGE_LIMIT: usize = 24;

/// Shrinks `automaton` while `fails` holds, until no state, letter or transition can go.
///
/// It also merges states, and lowers priorities to others that occur, so a Büchi automaton stays
/// one. Once a letter goes, the others are known by their numbers only.
///
/// ```
/// use histdet::{Alphabet, Builder, Letter, State, crosscheck::shrink};
///
/// let mut builder = Builder::new(Alphabet::numbered(2), 3);
/// builder.add(State(0), Letter(0), 1, State(1));
/// builder.add(State(1), Letter(1), 1, State(1));
/// builder.add(State(1), Letter(1), 2, State(2));
/// let small = shrink(&builder.build(State(0))?, |a| !a.is_deterministic());
/// assert_eq!((small.state_count(), small.transitions().len()), (1, 2));
/// # Ok::<(), histdet::Error>(())
/// ```
pub fn shrink(automaton: &Automaton, mut fails: impl FnMut(&Automaton) -> bool) -> Automaton {
    shrink_tuple(std::slice::from_ref(automaton), |tuple| fails(&tuple[0])).swap_remove(0)
}

/// [`shrink`] for several automata over one alphabet, which they go on sharing.
pub fn shrink_tuple(
    automata: &[Automaton],
    fails: impl FnMut(&[Automaton]) -> bool,
) -> Vec<Automaton> {
    let mut shrinker = Shrinker {
        best: automata.to_vec(),
        fails,
    };
    loop {
        let before = shrinker.best.clone();
        shrinker.drop_letters();
        for i in 0..automata.len() {
            shrinker.drop_states(i);
            shrinker.drop_transitions(i);
            shrinker.move_initial(i);
            shrinker.merge_states(i);
            shrinker.lower_priorities(i);
            shrinker.renumber(i);
        }
        if shrinker.best == before {
            return before;
        }
    }
}

/// Cuts runs of bytes out of `bytes` while `fails` holds.
pub(crate) fn shrink_bytes(bytes: &[u8], mut fails: impl FnMut(&[u8]) -> bool) -> Vec<u8> {
    let mut best = bytes.to_vec();
    for length in halves(bytes.len()) {
        for run in runs(best.len(), length) {
            let candidate = [&best[..run.start], &best[run.end..]].concat();
            if fails(&candidate) {
                best = candidate;
            }
        }
    }
    best
}

/// `count`, half of it, and so on down to 1.
fn halves(count: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(count), |length| Some(length / 2)).take_while(|&length| length > 0)
}

/// `0..count` in runs of `length`, from the back, so that cutting one does not move the next.
fn runs(count: usize, length: usize) -> impl Iterator<Item = Range<usize>> {
    let starts = (0..count).step_by(length).rev();
    starts.map(move |start| start..count.min(start + length))
}

struct Shrinker<F> {
    best: Vec<Automaton>,
    fails: F,
}

impl<F: FnMut(&[Automaton]) -> bool> Shrinker<F> {
    /// Puts `candidate` in place `i` if the tuple still fails with it.
    fn offer(&mut self, i: usize, candidate: Automaton) -> bool {
        let previous = std::mem::replace(&mut self.best[i], candidate);
        let kept = (self.fails)(&self.best);
        if !kept {
            self.best[i] = previous;
        }
        kept
    }

    /// Offers automaton `i` without runs of its `count` parts: long runs first, single parts last.
    fn drop_runs(
        &mut self,
        i: usize,
        count: impl Fn(&Automaton) -> usize,
        without: impl Fn(&Automaton, Range<usize>) -> Option<Automaton>,
    ) {
        for length in halves(count(&self.best[i])) {
            for run in runs(count(&self.best[i]), length) {
                if let Some(candidate) = without(&self.best[i], run) {
                    self.offer(i, candidate);
                }
            }
        }
    }

    fn drop_states(&mut self, i: usize) {
        self.drop_runs(i, Automaton::state_count, |a, gone| {
            let kept = a.states().filter(|q| !gone.contains(&q.index()));
            on_states(a, &kept.collect_vec(), a.initial())
        });
    }

    fn drop_transitions(&mut self, i: usize) {
        let count = |a: &Automaton| a.transitions().len();
        self.drop_runs(i, count, |a, gone| {
            let mut transitions = a.transitions().to_vec();
            transitions.drain(gone);
            Some(a.with_transitions(transitions))
        });
    }

    /// The initial state can go only if another takes its place.
    fn move_initial(&mut self, i: usize) {
        let a = self.best[i].clone();
        let others = a.states().filter(|&q| q != a.initial()).collect_vec();
        let mut candidates = others.iter().filter_map(|&q| on_states(&a, &others, q));
        candidates.any(|candidate| self.offer(i, candidate));
    }

    fn merge_states(&mut self, i: usize) {
        let a = self.best[i].clone();
        if a.state_count() <= MERGE_LIMIT {
            let pairs = a.states().cartesian_product(a.states());
            let mut candidates = pairs.filter_map(|(gone, heir)| redirect(&a, gone, heir));
            candidates.any(|candidate| self.offer(i, candidate));
        }
    }

    fn lower_priorities(&mut self, i: usize) {
        let transitions = self.best[i].transitions().to_vec();
        let occurring: BTreeSet<Priority> = transitions.iter().map(|t| t.priority).collect();
        for old in transitions {
            occurring.range(..old.priority).any(|&priority| {
                let lower = |&t: &Transition| {
                    if t == old {
                        Transition { priority, ..t }
                    } else {
                        t
                    }
                };
                let a = &self.best[i];
                let candidate = a.with_transitions(a.transitions().iter().map(lower).collect());
                self.offer(i, candidate)
            });
        }
    }

    /// Numbers the states in the order in which a reader meets them.
    fn renumber(&mut self, i: usize) {
        let a = &self.best[i];
        let mut order = vec![a.initial()];
        let mut seen = BTreeSet::from([a.initial()]);
        let mut next = 0;
        while let Some(&state) = order.get(next) {
            let targets = a.outgoing(state).iter().map(|t| t.to);
            order.extend(targets.filter(|&q| seen.insert(q)));
            next += 1;
        }
        order.extend(a.states().filter(|q| !seen.contains(q)));
        if !order.is_sorted()
            && let Some(candidate) = on_states(a, &order, a.initial())
        {
            self.offer(i, candidate);
        }
    }

    fn drop_letters(&mut self) {
        let size = |tuple: &[Automaton]| tuple.first().map_or(0, |a| a.alphabet().size());
        for gone in (0..size(&self.best) as u32).rev().map(Letter) {
            if size(&self.best) > 1 {
                let alphabet = Arc::new(Alphabet::numbered(size(&self.best) - 1));
                let smaller = self.best.iter().map(|a| without_letter(a, gone, &alphabet));
                let candidate = smaller.collect_vec();
                if (self.fails)(&candidate) {
                    self.best = candidate;
                }
            }
        }
    }
}

/// The part of `a` on the states `kept`, numbered in that order, if `initial` is among them.
pub(crate) fn on_states(a: &Automaton, kept: &[State], initial: State) -> Option<Automaton> {
    let mut number = vec![None; a.state_count()];
    for (new, old) in kept.iter().enumerate() {
        number[old.index()] = Some(State(new as u32));
    }
    let mut builder = Builder::new(a.alphabet().clone(), kept.len());
    for t in a.transitions() {
        if let (Some(from), Some(to)) = (number[t.from.index()], number[t.to.index()]) {
            builder.add(from, t.letter, t.priority, to);
        }
    }
    Some(builder.finish(number[initial.index()]?))
}

/// `a` without the state `gone`, whose incoming transitions go to `heir`.
fn redirect(a: &Automaton, gone: State, heir: State) -> Option<Automaton> {
    if gone == heir {
        return None;
    }
    let inherit = |q| if q == gone { heir } else { q };
    let transitions = a.transitions().iter().map(|&t| Transition {
        to: inherit(t.to),
        ..t
    });
    let kept = a.states().filter(|&q| q != gone).collect_vec();
    let redirected = a.with_transitions(transitions.collect());
    on_states(&redirected, &kept, inherit(a.initial()))
}

fn without_letter(a: &Automaton, gone: Letter, alphabet: &Arc<Alphabet>) -> Automaton {
    let mut builder = Builder::new(alphabet.clone(), a.state_count());
    for t in a.transitions().iter().filter(|t| t.letter != gone) {
        let letter = Letter(t.letter.0 - u32::from(t.letter > gone));
        builder.add(t.from, letter, t.priority, t.to);
    }
    builder.finish(a.initial())
}
