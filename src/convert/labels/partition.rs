//! Sorts valuations into the classes that no label tells apart, without listing them.
//!
//! All labels are walked down together, high propositions first and false before true. A *case*
//! is what remains of the labels after some choices. Equal cases are explored once, and a case in
//! which every label is decided is a letter. Letters are thus met in the order of their least
//! valuations.

use crate::automaton::alphabet::{Branch, Diagram, Test};
use crate::convert::bdd::{Bdds, FALSE, Function};
use crate::graph::Lists;
use crate::numbering::SliceNumbering;
use crate::{LimitError, Resource};

/// A label that can still hold, and what it now depends on.
type Remainder = [u32; 2];

/// The diagram of the classes, and the letters of each of `labels`, in order.
pub(crate) fn partition(labels: &[Function], bdds: Bdds) -> Result<(Diagram, Lists), LimitError> {
    let mut cases = Cases {
        bdds,
        numbers: SliceNumbering::default(),
        outcomes: Vec::new(),
        letters: Vec::new(),
        path: Vec::new(),
    };
    let mut case: Vec<Remainder> = (0..).zip(labels.iter().copied()).map(Into::into).collect();
    case.retain(|&[_, function]| function != FALSE);
    let mut tests = Vec::new();
    let mut outcome = cases.enter(&case)?;
    while let Some(open) = cases.path.last_mut() {
        if let (Some(low), Some(high)) = (open.low, outcome) {
            tests.push(Test {
                proposition: open.level - 1,
                branches: [low, high],
            });
            let branch = Branch::Test(tests.len() as u32 - 1);
            cases.outcomes[open.case as usize] = branch;
            cases.path.pop();
            outcome = Some(branch);
            continue;
        }
        open.low = outcome;
        let (number, level) = (open.case, open.level);
        let value = usize::from(outcome.is_some());
        case.clear();
        for &[label, function] in cases.remainders(number) {
            match cases.bdds.cofactors(function, level)[value] {
                FALSE => {}
                rest => case.push([label, rest]),
            }
        }
        outcome = cases.enter(&case)?;
    }
    let members = (cases.letters.iter().zip(0..)).flat_map(|(&case, letter)| {
        let holding = cases.remainders(case).iter();
        holding.map(move |&[label, _]| (label, letter))
    });
    let letters = Lists::grouped(labels.len(), members);
    Ok((Diagram::new(cases.letters.len() as u32, tests), letters))
}

struct Cases {
    bdds: Bdds,
    numbers: SliceNumbering,
    /// Where each case leads. A case that is open is not met again, so its entry is not read.
    outcomes: Vec<Branch>,
    /// The case of each letter.
    letters: Vec<u32>,
    path: Vec<Open>,
}

/// A case whose two branches are being explored.
struct Open {
    case: u32,
    level: u32,
    low: Option<Branch>,
}

impl Cases {
    fn remainders(&self, case: u32) -> &[Remainder] {
        self.numbers.keys().of(case).as_chunks().0
    }

    /// Where `case` leads; or nothing, after it was opened on the path.
    fn enter(&mut self, case: &[Remainder]) -> Result<Option<Branch>, LimitError> {
        let number = self.numbers.number(case.as_flattened());
        if let Some(&known) = self.outcomes.get(number as usize) {
            return Ok(Some(known));
        }
        self.bdds.budget.spend(12 + 2 * case.len())?;
        let levels = case.iter().map(|&[_, function]| self.bdds.level(function));
        let level = levels.max().unwrap_or(0);
        let letter = Branch::Letter(self.letters.len() as u32);
        self.outcomes.push(letter);
        if level > 0 {
            self.path.push(Open {
                case: number,
                level,
                low: None,
            });
            return Ok(None);
        }
        self.letters.push(number);
        (self.bdds.budget.limits).check(Resource::Letters, self.letters.len() as u64)?;
        Ok(Some(letter))
    }
}
