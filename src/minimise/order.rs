//! Numbers the classes and states of a least skeleton by their languages alone.

use crate::numbering::Numbering;
use crate::skeleton::{Skeleton, listed};
use crate::{Error, Limits, Result, State};

/// Classes come in the order of their shortest words, and the states of a class in an order of
/// their safe languages.
pub(super) fn ordered(skeleton: &Skeleton, limits: &Limits) -> Result<Skeleton> {
    let mut classes = Numbering::starting_with(skeleton.classes.initial());
    let mut done = 0;
    while let Some(&class) = classes.keys().get(done) {
        for t in skeleton.classes.outgoing(class) {
            classes.number(t.to);
        }
        done += 1;
    }
    let members = skeleton.members();
    let (mut states, mut class_of) = (Vec::new(), Vec::new());
    for (class, number) in classes.keys().iter().zip(0..) {
        states.extend(members.of(class.0));
        class_of.resize(states.len(), State(number));
    }
    sort_within_classes(skeleton, &mut states, limits)?;
    Ok(Skeleton {
        classes: listed(&skeleton.classes, classes.keys()),
        safe: listed(&skeleton.safe, &states),
        class_of,
    })
}

/// Moore's refinement, with the blocks kept in order: a state's rank is where its block starts.
fn sort_within_classes(skeleton: &Skeleton, states: &mut [State], limits: &Limits) -> Result<()> {
    let mut ranks = vec![0; states.len()];
    let mut open = Vec::new();
    let same_class = |&p: &State, &q: &State| skeleton.class(p) == skeleton.class(q);
    let mut lengths: Vec<usize> = states.chunk_by(same_class).map(<[_]>::len).collect();
    let split =
        |states: &[State], mut start, lengths: &[usize], ranks: &mut [_], open: &mut Vec<_>| {
            for length in lengths {
                let block = start..start + length;
                (states[block.clone()].iter()).for_each(|q| ranks[q.index()] = start);
                start = block.end;
                open.extend((*length > 1).then_some(block));
            }
        };
    split(states, 0, &lengths, &mut ranks, &mut open);
    while !open.is_empty() {
        limits.check_time()?;
        let mut stuck = true;
        for block in std::mem::take(&mut open) {
            let moves = |&q: &State| {
                let outgoing = skeleton.safe.outgoing(q).iter();
                outgoing.map(|t| (t.letter, ranks[t.to.index()]))
            };
            let own = &mut states[block.clone()];
            own.sort_unstable_by(|p, q| moves(p).cmp(moves(q)));
            lengths.clear();
            lengths.extend(own.chunk_by(|p, q| moves(p).eq(moves(q))).map(<[_]>::len));
            stuck &= lengths.len() == 1;
            split(states, block.start, &lengths, &mut ranks, &mut open);
        }
        if stuck {
            return Err(Error::Internal("a minimal automaton has twin states"));
        }
    }
    Ok(())
}
