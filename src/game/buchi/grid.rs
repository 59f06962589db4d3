//! A table of numbers, in which each row pays only for the cells that it uses.
//!
//! A search stays within a few rows for long stretches, and mostly moves on to nearby columns.
//! Keeping such cells together lets it stay in the cache, where one hash table for all cells would
//! miss at every step.

use crate::graph::NONE;

/// A row is a window if that takes at most this many words for each cell in use.
const SPARSENESS: usize = 8;
/// The smallest block has eight words.
const FEWEST_BITS: u8 = 3;

/// A row's cells lie in a block of `1 << bits` words, from `start` in `Grid::words`.
#[derive(Clone, Copy)]
enum Row {
    Empty,
    /// A number for each column from `first` on.
    Window {
        start: usize,
        bits: u8,
        first: u32,
    },
    /// A hash table of columns and their numbers, with linear probing.
    Hashed {
        start: usize,
        bits: u8,
        room: u32,
    },
}

pub(super) struct Grid {
    rows: Vec<Row>,
    words: Vec<u32>,
    /// By their `bits`, the starts of the blocks that rows have outgrown.
    spare: [Vec<usize>; usize::BITS as usize],
    /// The cells of the row that is moving to another block.
    moving: Vec<[u32; 2]>,
}

impl Grid {
    pub fn new(rows: usize) -> Self {
        Self {
            rows: vec![Row::Empty; rows],
            words: Vec::new(),
            spare: std::array::from_fn(|_| Vec::new()),
            moving: Vec::new(),
        }
    }

    pub fn get(&self, row: usize, column: u32) -> Option<u32> {
        let number = match self.rows[row] {
            Row::Empty => NONE,
            Row::Window { start, bits, first } => {
                *self.words[start..][..1 << bits].get(column.checked_sub(first)? as usize)?
            }
            Row::Hashed { start, bits, .. } => {
                let table = self.words[start..][..1 << bits].as_chunks().0;
                table[probe(table, column)][1]
            }
        };
        (number != NONE).then_some(number)
    }

    /// The number in a cell, which gets `fresh` if it had none.
    #[inline]
    pub fn get_or_insert(&mut self, row: usize, column: u32, fresh: u32) -> u32 {
        let number = match &mut self.rows[row] {
            &mut Row::Window { start, bits, first }
                if u64::from(column).wrapping_sub(first.into()) >> bits == 0 =>
            {
                &mut self.words[start + (column - first) as usize]
            }
            Row::Hashed { start, bits, room } if *room > 0 => {
                let table = self.words[*start..][..1 << *bits].as_chunks_mut().0;
                let [known, number] = &mut table[probe(table, column)];
                *room -= u32::from(*known == NONE);
                *known = column;
                number
            }
            _ => return self.grow(row, column, fresh),
        };
        if *number == NONE {
            *number = fresh;
        }
        *number
    }

    /// [`Self::get_or_insert`] for a row that may lack the room.
    fn grow(&mut self, row: usize, column: u32, fresh: u32) -> u32 {
        let mut cells = std::mem::take(&mut self.moving);
        cells.clear();
        self.release(self.rows[row], &mut cells);
        let known = cells.iter().find(|cell| cell[0] == column);
        let number = known.map_or(fresh, |cell| cell[1]);
        if known.is_none() {
            cells.push([column, fresh]);
        }
        self.rows[row] = self.store(&cells);
        self.moving = cells;
        number
    }

    /// Gives up the block of `row`, and adds its columns with their numbers to `cells`.
    fn release(&mut self, row: Row, cells: &mut Vec<[u32; 2]>) {
        let (Row::Window { start, bits, .. } | Row::Hashed { start, bits, .. }) = row else {
            return;
        };
        self.spare[usize::from(bits)].push(start);
        let block = &self.words[start..][..1 << bits];
        if let Row::Window { first, .. } = row {
            let used = block.iter().enumerate().filter(|cell| *cell.1 != NONE);
            cells.extend(used.map(|(offset, &number)| [first + offset as u32, number]));
        } else {
            cells.extend(block.as_chunks().0.iter().filter(|cell| cell[1] != NONE));
        }
    }

    /// A row of `cells`, with room to grow by a constant factor, which pays for the move.
    fn store(&mut self, cells: &[[u32; 2]]) -> Row {
        let (low, high) = (cells.iter()).fold((NONE, 0), |(low, high), &[column, _]| {
            (low.min(column), high.max(column))
        });
        let span = (high - low) as usize + 1;
        let bits_for = |words: usize| FEWEST_BITS.max(words.next_power_of_two().ilog2() as u8);
        let bits = bits_for(span + span / 2);
        if 1 << bits <= SPARSENESS * cells.len() {
            let start = self.vacant_block(bits);
            let first = low.saturating_sub((((1 << bits) - span) / 2) as u32);
            for &[column, number] in cells {
                self.words[start + (column - first) as usize] = number;
            }
            return Row::Window { start, bits, first };
        }
        let bits = bits_for(4 * cells.len());
        let start = self.vacant_block(bits);
        let table = self.words[start..][..1 << bits].as_chunks_mut().0;
        for &cell in cells {
            table[probe(table, cell[0])] = cell;
        }
        let room = (table.len() / 4 * 3 - cells.len()) as u32;
        Row::Hashed { start, bits, room }
    }

    fn vacant_block(&mut self, bits: u8) -> usize {
        if let Some(start) = self.spare[usize::from(bits)].pop() {
            self.words[start..][..1 << bits].fill(NONE);
            return start;
        }
        let start = self.words.len();
        self.words.resize(start + (1 << bits), NONE);
        start
    }
}

/// The slot that holds `column`, or the vacant one where it belongs. No table is ever full.
#[inline]
fn probe(table: &[[u32; 2]], column: u32) -> usize {
    const GOLDEN_RATIO: u32 = 0x9E37_79B9;
    let hash = u64::from(column.wrapping_mul(GOLDEN_RATIO));
    let mut index = ((hash * table.len() as u64) >> u32::BITS) as usize;
    while table[index][0] != column && table[index][0] != NONE {
        index = (index + 1) & (table.len() - 1);
    }
    index
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::{Grid, Row};

    #[test]
    fn agrees_with_a_map_while_rows_turn_from_windows_to_tables_and_back() {
        const ROWS: usize = 2000;
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let (mut grid, mut map) = (Grid::new(ROWS), BTreeMap::new());
        let mut turns = BTreeSet::new();
        for fresh in 0..60_000 {
            // Low rows and central columns are drawn far more often, so rows take every shape.
            let row = random.random_range(0..ROWS) >> random.random_range(0..12);
            let offset = random.random_range(-1000..1000) >> random.random_range(0..12);
            let centre = [1000, 1 << 20, u32::MAX - 1000][row % 3];
            let column = centre.wrapping_add_signed(offset);
            assert_eq!(grid.get(row, column), map.get(&(row, column)).copied());
            let expected = *map.entry((row, column)).or_insert(fresh);
            let was_hashed = matches!(grid.rows[row], Row::Hashed { .. });
            assert_eq!(grid.get_or_insert(row, column, fresh), expected);
            turns.insert((was_hashed, matches!(grid.rows[row], Row::Hashed { .. })));
        }
        for ((row, column), number) in map {
            assert_eq!(grid.get(row, column), Some(number));
        }
        assert_eq!(turns.len(), 4);
    }
}
