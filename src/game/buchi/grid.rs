//! A square table of numbers, in which each row pays only for the cells that it uses.
//!
//! A search stays within a few rows for long stretches. Keeping a row's cells together lets it
//! stay in the cache, where one hash table for all cells would miss at every step.

use crate::graph::NONE;

/// A row becomes an array once its hash table would take this fraction of the array's memory.
const SPARSENESS: usize = 2;
/// A row's first hash table has four slots.
const FEWEST_BITS: u8 = 2;
const VACANT: Slot = Slot {
    column: NONE,
    number: NONE,
};

#[derive(Clone, Copy)]
struct Slot {
    column: u32,
    number: u32,
}

#[derive(Clone)]
enum Row {
    Empty,
    /// A hash table with linear probing, of `1 << bits` slots in `Grid::slots`.
    Hashed {
        start: usize,
        bits: u8,
        used: u32,
    },
    /// A number for each column, in `Grid::arrays`.
    Whole {
        start: usize,
    },
}

pub(super) struct Grid {
    rows: Vec<Row>,
    slots: Vec<Slot>,
    arrays: Vec<u32>,
    /// By their `bits`, the starts of the tables that rows have outgrown.
    spare: [Vec<usize>; u32::BITS as usize],
}

impl Grid {
    pub fn new(side: usize) -> Self {
        Self {
            rows: vec![Row::Empty; side],
            slots: Vec::new(),
            arrays: Vec::new(),
            spare: Default::default(),
        }
    }

    pub fn get(&self, row: u32, column: u32) -> Option<u32> {
        let number = match self.rows[row as usize] {
            Row::Whole { start } => self.arrays[start + column as usize],
            Row::Empty => NONE,
            Row::Hashed { start, bits, .. } => {
                let table = &self.slots[start..][..1 << bits];
                table[probe(table, column)].number
            }
        };
        (number != NONE).then_some(number)
    }

    /// The number in a cell, which gets `fresh` if it had none.
    #[inline]
    pub fn get_or_insert(&mut self, row: u32, column: u32, fresh: u32) -> u32 {
        let number = loop {
            match &mut self.rows[row as usize] {
                Row::Whole { start } => break &mut self.arrays[*start + column as usize],
                Row::Hashed { start, bits, used } if *used < 3 << (*bits - FEWEST_BITS) => {
                    let table = &mut self.slots[*start..][..1 << *bits];
                    let slot = &mut table[probe(table, column)];
                    *used += u32::from(slot.column == NONE);
                    slot.column = column;
                    break &mut slot.number;
                }
                _ => self.grow(row as usize),
            }
        };
        if *number == NONE {
            *number = fresh;
        }
        *number
    }

    /// Makes room in a row that is empty, or whose table is three quarters full.
    fn grow(&mut self, row: usize) {
        let (old, bits, used) = match self.rows[row] {
            Row::Hashed { start, bits, used } => {
                self.spare[usize::from(bits)].push(start);
                (start..start + (1 << bits), bits + 1, used)
            }
            _ => (0..0, FEWEST_BITS, 0),
        };
        let side = self.rows.len();
        self.rows[row] = if (2 * SPARSENESS) << bits >= side {
            let start = self.arrays.len();
            self.arrays.resize(start + side, NONE);
            for slot in self.slots[old].iter().filter(|slot| slot.column != NONE) {
                self.arrays[start + slot.column as usize] = slot.number;
            }
            Row::Whole { start }
        } else {
            let start = self.vacant_table(bits);
            for index in old {
                let (slot, table) = (self.slots[index], &mut self.slots[start..][..1 << bits]);
                if slot.column != NONE {
                    table[probe(table, slot.column)] = slot;
                }
            }
            Row::Hashed { start, bits, used }
        };
    }

    fn vacant_table(&mut self, bits: u8) -> usize {
        if let Some(start) = self.spare[usize::from(bits)].pop() {
            self.slots[start..][..1 << bits].fill(VACANT);
            return start;
        }
        let start = self.slots.len();
        self.slots.resize(start + (1 << bits), VACANT);
        start
    }
}

/// The slot that holds `column`, or the vacant one where it belongs. No table is ever full.
#[inline]
fn probe(table: &[Slot], column: u32) -> usize {
    const GOLDEN_RATIO: u32 = 0x9E37_79B9;
    let hash = u64::from(column.wrapping_mul(GOLDEN_RATIO));
    let mut index = ((hash * table.len() as u64) >> u32::BITS) as usize;
    while table[index].column != column && table[index].column != NONE {
        index = (index + 1) & (table.len() - 1);
    }
    index
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::{Grid, Row};

    #[test]
    fn agrees_with_a_map_while_rows_grow_into_arrays() {
        const SIDE: u32 = 2000;
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let (mut grid, mut map) = (Grid::new(SIDE as usize), BTreeMap::new());
        for fresh in 0..40_000 {
            // Low rows are drawn far more often, so there are rows of every size.
            let row = random.random_range(0..SIDE) >> random.random_range(0..12);
            let column = random.random_range(0..SIDE);
            assert_eq!(grid.get(row, column), map.get(&(row, column)).copied());
            let expected = *map.entry((row, column)).or_insert(fresh);
            assert_eq!(grid.get_or_insert(row, column, fresh), expected);
        }
        for ((row, column), number) in map {
            assert_eq!(grid.get(row, column), Some(number));
        }
        let whole = |row: &Row| matches!(row, Row::Whole { .. });
        assert!(grid.rows.iter().any(whole) && !grid.rows.iter().all(whole));
    }
}
