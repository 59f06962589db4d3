//! Merges the letters that a skeleton does not tell apart, and sorts the propositions.

use std::sync::Arc;

use itertools::Itertools;

use crate::automaton::Partition;
use crate::automaton::alphabet::{Branch, Diagram};
use crate::convert::bdd::Operator::{And, AndNot, Or};
use crate::convert::bdd::{Bdds, Function, TRUE};
use crate::convert::budget::Budget;
use crate::convert::labels::partition::partition;
use crate::graph::Lists;
use crate::numbering::SliceNumbering;
use crate::skeleton::Skeleton;
use crate::{Alphabet, Automaton, Builder, Letter, Limits, Result};

/// The letters that have the same transitions, and one of each block.
pub(super) fn alike(skeleton: &Skeleton) -> (Partition, Vec<Letter>) {
    let letters = skeleton.safe.alphabet().letters();
    let automata = [&skeleton.classes, &skeleton.safe].into_iter().zip(0..);
    let entries = automata.flat_map(|(automaton, side)| {
        (automaton.transitions().iter()).map(move |t| (t.letter.0, [side, t.from.0, t.to.0]))
    });
    let columns = Lists::grouped(letters.len(), entries);
    let mut distinct = SliceNumbering::default();
    let column = |a: Letter| distinct.number(columns.of(a.0).as_flattened());
    let blocks = Partition::by(letters.clone().map(column).collect());
    let firsts = letters.unique_by(|a| blocks.of[a.index()]).collect();
    (blocks, firsts)
}

/// The automaton over `alphabet`, each of whose letters does what its entry in `meanings` did.
pub(super) fn respelled(
    automaton: &Automaton,
    alphabet: &Arc<Alphabet>,
    meanings: &[Letter],
) -> Automaton {
    let spellings = meanings.iter().zip(0..).map(|(a, b)| (a.0, Letter(b)));
    let spellings = Lists::grouped(automaton.alphabet().size(), spellings);
    let mut builder = Builder::new(alphabet.clone(), automaton.state_count());
    for t in automaton.transitions() {
        for &letter in spellings.of(t.letter.0) {
            builder.add(t.from, letter, t.priority, t.to);
        }
    }
    builder.finish(automaton.initial())
}

/// [`respelled`] on both parts of a skeleton.
pub(super) fn over(skeleton: &Skeleton, alphabet: Alphabet, meanings: &[Letter]) -> Skeleton {
    let alphabet = Arc::new(alphabet);
    Skeleton {
        classes: respelled(&skeleton.classes, &alphabet, meanings),
        safe: respelled(&skeleton.safe, &alphabet, meanings),
        class_of: skeleton.class_of.clone(),
    }
}

/// The skeleton over sorted propositions and the coarsest letters. Named letters are only sorted.
pub(super) fn sorted(skeleton: &Skeleton, limits: &Limits) -> Result<Skeleton> {
    let alphabet = skeleton.safe.alphabet();
    let names = alphabet.propositions();
    let order = (0..names.len()).sorted_by_key(|&p| (names[p].len(), &names[p]));
    let order = order.collect_vec();
    let names = order.iter().map(|&p| names[p].clone()).collect();
    let (sorted, meanings) = match alphabet.diagram() {
        None => {
            let meanings = order.iter().map(|&p| Letter(p as u32));
            (Alphabet::named(names), meanings.collect_vec())
        }
        Some(diagram) => {
            let (blocks, firsts) = alike(skeleton);
            let (diagram, blocks) = reordered(&diagram, &order, &blocks, limits)?;
            let meanings = blocks.into_iter().map(|block| firsts[block]);
            (Alphabet::classes(names, diagram), meanings.collect())
        }
    };
    Ok(over(
        skeleton,
        sorted.with_controllable_of(alphabet),
        &meanings,
    ))
}

/// A diagram on the propositions as `order` lists them, whose letters are the `blocks` of those
/// of `diagram`; and the block that each letter is.
fn reordered(
    diagram: &Diagram,
    order: &[usize],
    blocks: &Partition,
    limits: &Limits,
) -> Result<(Diagram, Vec<usize>)> {
    let mut places = vec![0; order.len()];
    (order.iter().zip(0..)).for_each(|(&p, place)| places[p] = place);
    let mut bdds = Bdds::new(Budget::new(limits));
    // One function for each bit of a block's number tells all blocks apart.
    let mut bits = Vec::new();
    for bit in 0..blocks.blocks.next_power_of_two().ilog2() {
        let mut values: Vec<Function> = blocks.of.iter().map(|block| block >> bit & 1).collect();
        let value = |values: &[Function], branch: Branch| values[diagram.vertex(branch) as usize];
        for test in diagram.tests() {
            let holds = bdds.under((places[test.proposition as usize], true), TRUE);
            let low = bdds.apply(AndNot, value(&values, test.branches[0]), holds)?;
            let high = bdds.apply(And, value(&values, test.branches[1]), holds)?;
            values.push(bdds.apply(Or, low, high)?);
        }
        bits.push(value(&values, diagram.root()));
    }
    let (diagram, having) = partition(&bits, bdds)?;
    let mut numbers = vec![0; blocks.blocks];
    for bit in 0..bits.len() {
        (having.of(bit as u32).iter()).for_each(|&letter| numbers[letter as usize] |= 1 << bit);
    }
    Ok((diagram, numbers))
}
