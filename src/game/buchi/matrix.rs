//! Square matrices of bits: relations on states, one row a state.

const WORD: usize = u64::BITS as usize;

#[derive(Clone, PartialEq)]
pub(super) struct Matrix {
    /// Words in a row. There are `WORD` times as many rows, so blocks tile the matrix.
    width: usize,
    words: Vec<u64>,
}

impl Matrix {
    /// How many words hold a row on `states` states.
    pub fn width(states: usize) -> usize {
        states.div_ceil(WORD)
    }

    /// How many words hold a matrix on `states` states.
    pub fn size(states: usize) -> usize {
        Self::width(states).saturating_pow(2).saturating_mul(WORD)
    }

    pub fn empty(states: usize) -> Self {
        Self {
            width: Self::width(states),
            words: vec![0; Self::size(states)],
        }
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..][..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.width..][..self.width]
    }

    #[inline]
    pub fn has(&self, row: usize, column: usize) -> bool {
        self.row(row)[column / WORD] >> (column % WORD) & 1 == 1
    }

    pub fn fill(&mut self, value: bool) {
        self.words.fill(if value { u64::MAX } else { 0 });
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.words.copy_from_slice(&other.words);
    }

    pub fn transpose_into(&self, target: &mut Self) {
        // Blocks that lie one below the other are written to the same lines of the cache.
        const BAND: usize = 4;
        for first in (0..self.width).step_by(BAND) {
            for across in 0..self.width {
                for down in first..self.width.min(first + BAND) {
                    self.transpose_block(down, across, target);
                }
            }
        }
    }

    #[inline]
    fn transpose_block(&self, down: usize, across: usize, target: &mut Self) {
        let width = self.width;
        let source = &self.words[down * WORD * width + across..][..(WORD - 1) * width + 1];
        let mut block: [u64; WORD] = std::array::from_fn(|row| source[row * width]);
        let (some, all) =
            (block.iter()).fold((0, u64::MAX), |(some, all), bits| (some | bits, all & bits));
        // An empty or full block is its own transpose.
        if some != 0 && all != u64::MAX {
            transpose(&mut block);
        }
        let sink = &mut target.words[across * WORD * width + down..][..(WORD - 1) * width + 1];
        for (row, bits) in block.into_iter().enumerate() {
            sink[row * width] = bits;
        }
    }
}

/// Swaps the off-diagonal quarters, then those of each quarter, and so on.
#[inline]
fn transpose(block: &mut [u64; WORD]) {
    #[inline]
    fn swap<const SIDE: usize>(block: &mut [u64; WORD]) {
        let low_halves = u64::MAX / ((1 << SIDE) + 1);
        for rows in block.chunks_exact_mut(2 * SIDE) {
            let (upper, lower) = rows.split_at_mut(SIDE);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let differing = (*upper >> SIDE ^ *lower) & low_halves;
                *upper ^= differing << SIDE;
                *lower ^= differing;
            }
        }
    }
    swap::<32>(block);
    swap::<16>(block);
    swap::<8>(block);
    swap::<4>(block);
    swap::<2>(block);
    swap::<1>(block);
}

#[inline]
pub(super) fn insert(row: &mut [u64], column: usize) {
    row[column / WORD] |= 1 << (column % WORD);
}

#[inline]
pub(super) fn unite(row: &mut [u64], other: &[u64]) {
    row.iter_mut()
        .zip(other)
        .for_each(|(word, other)| *word |= other);
}

/// Like [`unite`], and tells whether `row` grew.
#[inline]
pub(super) fn extend(row: &mut [u64], other: &[u64]) -> bool {
    let mut new = 0;
    for (word, other) in row.iter_mut().zip(other) {
        new |= other & !*word;
        *word |= other;
    }
    new != 0
}

#[inline]
pub(super) fn intersect(row: &mut [u64], other: &[u64]) {
    row.iter_mut()
        .zip(other)
        .for_each(|(word, other)| *word &= other);
}

#[inline]
pub(super) fn is_subset(row: &[u64], other: &[u64]) -> bool {
    row.iter()
        .zip(other)
        .all(|(word, other)| word & !other == 0)
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::{Matrix, insert};

    /// Fuzzed automata are too small for a second band.
    #[test]
    fn transposes_empty_full_and_mixed_blocks_across_bands() {
        let n = 330;
        let related = |p: usize, q: usize| match (p / 64 + 2 * (q / 64)) % 3 {
            0 => false,
            1 => true,
            _ => (p * p + 3 * q) % 7 < 3,
        };
        let (mut matrix, mut transposed) = (Matrix::empty(n), Matrix::empty(n));
        for (p, q) in iproduct!(0..n, 0..n).filter(|&(p, q)| related(p, q)) {
            insert(matrix.row_mut(p), q);
        }
        transposed.fill(true);
        matrix.transpose_into(&mut transposed);
        for (p, q) in iproduct!(0..n, 0..n) {
            assert_eq!(transposed.has(q, p), related(p, q), "({p}, {q})");
        }
    }
}
