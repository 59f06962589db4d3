//! The labels of automata whose letters are names.

use itertools::Itertools;

use crate::convert::bdd::{Bdds, FALSE, Function, TRUE};
use crate::convert::budget::Budget;
use crate::convert::code::{self, Code};
use crate::convert::formulas::Value;
use crate::convert::written::{Content, Labels};
use crate::graph::Lists;
use crate::{LimitError, Limits};

/// For each label on an edge, its letters, numbered as [`Labels::letters`] has them.
pub(super) fn letters_of_labels(content: &Content, limits: &Limits) -> Result<Lists, LimitError> {
    let count = content.labels.names().len() as u32;
    let Labels::Formulas(formulas) = &content.labels else {
        return Ok(Lists::grouped(count as usize, (0..count).map(|a| (a, a))));
    };
    // Over the bits of a letter's number, even a one-hot label has a small diagram.
    let bits = code::bits(count as usize);
    let mut bdds = Bdds::new(Budget::new(limits));
    let meaning = |(proposition, value), bdds: &mut Bdds| {
        if let Some(Code::Binary(_)) = formulas.code {
            return Ok(Value::Literal((proposition, value)));
        }
        let letter = valuation(bits, |bit| proposition >> bit & 1 == 1, bdds)?;
        Ok(Value::Function(if value {
            letter
        } else {
            bdds.not(letter)?
        }))
    };
    let functions = formulas.functions(meaning, &mut bdds)?;

    let mut lists = Lists::default();
    for function in super::on_edges(content, &functions) {
        let mut pending = vec![(function, bits, 0)];
        while let Some((function, level, least)) = pending.pop() {
            bdds.budget.spend(1)?;
            if function == FALSE || least >= count {
                continue;
            }
            let Some(bit) = level.checked_sub(1) else {
                lists.push(least);
                continue;
            };
            let [low, high] = bdds.cofactors(function, level);
            pending.extend([(high, bit, least | 1 << bit), (low, bit, least)]);
        }
        lists.close();
    }
    Ok(lists)
}

/// The valuation of the first `count` propositions in which those with `holds` are true.
pub(super) fn valuation(
    count: u32,
    holds: impl Fn(u32) -> bool,
    bdds: &mut Bdds,
) -> Result<Function, LimitError> {
    bdds.budget.spend(count as usize)?;
    Ok((0..count).fold(TRUE, |below, p| bdds.under((p, holds(p)), below)))
}

/// The `lists` with each letter replaced by its `image`, and sorted.
pub(super) fn through<I: IntoIterator<Item = u32>>(
    lists: &Lists,
    image: impl Fn(u32) -> I,
) -> Lists {
    let mut images = Lists::default();
    for list in 0..lists.len() as u32 {
        let letters = lists.of(list).iter().flat_map(|&letter| image(letter));
        letters
            .sorted_unstable()
            .dedup()
            .for_each(|letter| images.push(letter));
        images.close();
    }
    images
}
