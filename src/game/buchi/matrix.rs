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
        let width = self.width;
        let mut block = [0; WORD];
        for down in 0..width {
            for across in 0..width {
                let source = self.words[down * WORD * width + across..]
                    .iter()
                    .step_by(width);
                block
                    .iter_mut()
                    .zip(source)
                    .for_each(|(word, &bits)| *word = bits);
                transpose(&mut block);
                let sink = target.words[across * WORD * width + down..]
                    .iter_mut()
                    .step_by(width);
                block
                    .iter()
                    .zip(sink)
                    .for_each(|(&bits, word)| *word = bits);
            }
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
