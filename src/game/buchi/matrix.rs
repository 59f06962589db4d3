//! Square matrices of bits: relations on states, one row a state.
//!
//! A matrix is stored as strips, each a few words of every row. Rows are combined one strip at a
//! time, and a strip fits in the cache where the matrix does not.

const WORD: usize = u64::BITS as usize;
/// Words across a strip.
const LANES: usize = 2;
/// Columns in a strip.
const STRIP: usize = LANES * WORD;

/// The part of a row that lies in one strip.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Chunk([u64; LANES]);

impl Chunk {
    #[inline]
    fn zip(self, other: Self, join: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|lane| {
            join(self.0[lane], other.0[lane])
        }))
    }

    #[inline]
    pub fn unite(&mut self, other: Self) {
        *self = self.zip(other, |own, other| own | other);
    }

    #[inline]
    pub fn intersect(&mut self, other: Self) {
        *self = self.zip(other, |own, other| own & other);
    }

    #[inline]
    pub fn without(self, other: Self) -> Self {
        self.zip(other, |own, other| own & !other)
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    #[inline]
    fn insert(&mut self, column: usize) {
        self.0[column / WORD % LANES] |= 1 << (column % WORD);
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Matrix {
    /// Rows, padded so that blocks of `WORD` rows and columns tile the matrix.
    height: usize,
    chunks: Vec<Chunk>,
}

impl Matrix {
    /// How many words hold a row on `states` states.
    pub fn width(states: usize) -> usize {
        states.div_ceil(STRIP) * LANES
    }

    /// How many words hold a matrix on `states` states.
    pub fn size(states: usize) -> usize {
        Self::width(states).saturating_mul(states.next_multiple_of(WORD))
    }

    pub fn empty(states: usize) -> Self {
        Self {
            height: states.next_multiple_of(WORD),
            chunks: vec![Chunk::default(); Self::size(states) / LANES],
        }
    }

    pub fn strips(&self) -> std::ops::Range<usize> {
        0..self.height.div_ceil(STRIP)
    }

    /// A chunk of each row.
    #[inline]
    pub fn strip(&self, strip: usize) -> &[Chunk] {
        &self.chunks[strip * self.height..][..self.height]
    }

    #[inline]
    pub fn strip_mut(&mut self, strip: usize) -> &mut [Chunk] {
        &mut self.chunks[strip * self.height..][..self.height]
    }

    #[inline]
    pub fn has(&self, row: usize, column: usize) -> bool {
        self.strip(column / STRIP)[row].0[column / WORD % LANES] >> (column % WORD) & 1 == 1
    }

    pub fn insert(&mut self, row: usize, column: usize) {
        self.strip_mut(column / STRIP)[row].insert(column);
    }

    /// Whether `row` has no column that it lacks in `other`.
    pub fn row_is_within(&self, row: usize, other: &Self) -> bool {
        (self.strips()).all(|s| self.strip(s)[row].without(other.strip(s)[row]).is_empty())
    }

    pub fn is_within(&self, other: &Self) -> bool {
        (0..self.height).all(|row| self.row_is_within(row, other))
    }

    /// Calls `visit` with each row and column that this has and `other` lacks.
    pub fn for_each_outside(&self, other: &Self, mut visit: impl FnMut(usize, usize)) {
        for (index, (own, &other)) in self.chunks.iter().zip(&other.chunks).enumerate() {
            for (lane, mut word) in own.without(other).0.into_iter().enumerate() {
                while word != 0 {
                    let column = lane * WORD + word.trailing_zeros() as usize;
                    visit(index % self.height, index / self.height * STRIP + column);
                    word &= word - 1;
                }
            }
        }
    }

    pub fn fill(&mut self) {
        self.chunks.fill(Chunk([u64::MAX; LANES]));
    }

    /// Gives every row just these `columns`.
    pub fn set_rows(&mut self, columns: impl Iterator<Item = usize>) {
        let mut row = vec![Chunk::default(); self.strips().len()];
        columns.for_each(|column| row[column / STRIP].insert(column));
        for (strip, chunk) in row.into_iter().enumerate() {
            self.strip_mut(strip).fill(chunk);
        }
    }

    pub fn intersect(&mut self, other: &Self) {
        (self.chunks.iter_mut().zip(&other.chunks)).for_each(|(own, &other)| own.intersect(other));
    }

    pub fn transpose_into(&self, target: &mut Self) {
        for strip in self.strips() {
            target.set_band(strip, self.strip(strip));
        }
    }

    /// Does to this matrix what transposing another would, as far as that one's `strip` goes.
    pub fn set_band(&mut self, strip: usize, chunks: &[Chunk]) {
        let band = strip * STRIP..self.height.min((strip + 1) * STRIP);
        for (across, source) in chunks.as_chunks::<WORD>().0.iter().enumerate() {
            let sinks = self.strip_mut(across / LANES)[band.clone()].as_chunks_mut::<WORD>();
            let mut blocks = *source;
            transpose(&mut blocks);
            for (lane, sink) in (0..LANES).zip(sinks.0) {
                for (chunk, block) in sink.iter_mut().zip(&blocks) {
                    chunk.0[across % LANES] = block.0[lane];
                }
            }
        }
    }
}

/// Transposes the block in each lane: swaps its off-diagonal quarters, then those of each quarter,
/// and so on. Eight rows at a time fit in the registers for three such steps.
#[inline]
fn transpose(blocks: &mut [Chunk; WORD]) {
    /// One step on quarters of `SIDE` columns, whose rows lie `APART` in `rows`.
    #[inline(always)]
    fn swap<const SIDE: usize, const APART: usize>(rows: &mut [Chunk; 8]) {
        let low_halves = u64::MAX / ((1 << SIDE) + 1);
        for pair in 0..4 {
            let index = pair / APART * 2 * APART + pair % APART;
            let (upper, lower) = (rows[index], rows[index + APART]);
            let differing = upper.zip(lower, |upper, lower| (upper >> SIDE ^ lower) & low_halves);
            rows[index] = upper.zip(differing, |upper, differing| upper ^ differing << SIDE);
            rows[index + APART] = lower.zip(differing, |lower, differing| lower ^ differing);
        }
    }
    for first in 0..8 {
        let mut rows = std::array::from_fn(|row| blocks[first + 8 * row]);
        swap::<32, 4>(&mut rows);
        swap::<16, 2>(&mut rows);
        swap::<8, 1>(&mut rows);
        (0..8).for_each(|row| blocks[first + 8 * row] = rows[row]);
    }
    for rows in blocks.as_chunks_mut().0 {
        swap::<4, 4>(rows);
        swap::<2, 2>(rows);
        swap::<1, 1>(rows);
    }
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::Matrix;

    #[test]
    fn transposes_empty_full_and_mixed_blocks_across_strips() {
        let n = 330;
        let related = |p: usize, q: usize| match (p / 64 + 2 * (q / 64)) % 3 {
            0 => false,
            1 => true,
            _ => (p * p + 3 * q) % 7 < 3,
        };
        let (mut matrix, mut transposed) = (Matrix::empty(n), Matrix::empty(n));
        for (p, q) in iproduct!(0..n, 0..n).filter(|&(p, q)| related(p, q)) {
            matrix.insert(p, q);
        }
        transposed.fill();
        matrix.transpose_into(&mut transposed);
        for (p, q) in iproduct!(0..n, 0..n) {
            assert_eq!(transposed.has(q, p), related(p, q), "({p}, {q})");
        }
    }
}
