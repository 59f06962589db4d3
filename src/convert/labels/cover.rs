//! Irredundant sums of products, by the algorithm of Minato and Morreale.

use crate::automaton::alphabet::Literal;
use crate::convert::bdd::Operator::{And, AndNot, Or};
use crate::convert::bdd::{Bdds, FALSE, Function, TRUE};

/// Bounds the recursion, whatever the number of propositions.
const MOST_DEPTH: usize = 512;
const MOST_CUBES: usize = 4096;

/// Literals in ascending order of their propositions.
pub(super) type Cube = Vec<Literal>;

/// Cubes whose union is `function`, with no cube or literal to spare; nothing if that is too large.
pub(super) fn cover(function: Function, bdds: &mut Bdds) -> Option<Vec<Cube>> {
    if let Some(cube) = as_cube(function, bdds) {
        return Some(vec![cube]);
    }
    let mut search = Search {
        bdds,
        chosen: Vec::new(),
        cubes: Vec::new(),
    };
    search.between(function, function, 0)?;
    search.cubes.sort_unstable();
    Some(search.cubes)
}

fn as_cube(mut function: Function, bdds: &Bdds) -> Option<Cube> {
    let mut cube = Vec::new();
    while function != TRUE {
        let level = bdds.level(function);
        let (value, rest) = match bdds.cofactors(function, level) {
            [FALSE, FALSE] => return None,
            [FALSE, high] => (true, high),
            [low, FALSE] => (false, low),
            _ => return None,
        };
        cube.push((level - 1, value));
        function = rest;
    }
    cube.reverse();
    Some(cube)
}

struct Search<'a> {
    bdds: &'a mut Bdds,
    chosen: Vec<Literal>,
    cubes: Vec<Cube>,
}

impl Search<'_> {
    /// Covers all of `least` within `most`, and gives the function of those cubes.
    fn between(&mut self, least: Function, most: Function, depth: usize) -> Option<Function> {
        if least == FALSE {
            return Some(FALSE);
        }
        if depth > MOST_DEPTH || self.cubes.len() >= MOST_CUBES {
            return None;
        }
        if most == TRUE {
            self.cubes.push(self.chosen.iter().rev().copied().collect());
            return Some(TRUE);
        }
        let level = self.bdds.level(least).max(self.bdds.level(most));
        let [least, most] = [least, most].map(|function| self.bdds.cofactors(function, level));
        let mut covered = [FALSE; 2];
        let mut left = FALSE;
        for side in 0..2 {
            let needs_literal = self.bdds.apply(AndNot, least[side], most[1 - side]).ok()?;
            self.chosen.push((level - 1, side == 1));
            covered[side] = self.between(needs_literal, most[side], depth + 1)?;
            self.chosen.pop();
            let uncovered = self.bdds.apply(AndNot, least[side], covered[side]).ok()?;
            left = self.bdds.apply(Or, left, uncovered).ok()?;
        }
        let on_both_sides = self.bdds.apply(And, most[0], most[1]).ok()?;
        let shared = self.between(left, on_both_sides, depth + 1)?;
        for side in &mut covered {
            *side = self.bdds.apply(Or, *side, shared).ok()?;
        }
        Some(self.bdds.test(level - 1, covered))
    }
}
