//! Sets of positions: a row of bits for each vertex.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

/// A part of a row.
pub(super) type Lane = u128;
/// Bits in a lane.
pub(super) const LANE: usize = Lane::BITS as usize;
const WORD: usize = u64::BITS as usize;

/// A set of vertices.
#[derive(Clone)]
pub(super) struct Vertices(Vec<u64>);

impl Vertices {
    pub fn none(vertices: usize) -> Self {
        Self(vec![0; vertices.div_ceil(WORD)])
    }

    #[inline]
    pub fn insert(&mut self, v: u32) {
        self.0[v as usize / WORD] |= 1 << (v as usize % WORD);
    }

    #[inline]
    fn remove(&mut self, v: u32) {
        self.0[v as usize / WORD] &= !(1 << (v as usize % WORD));
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        (self.0.iter().enumerate()).flat_map(|(index, &word)| {
            let mut word = word;
            std::iter::from_fn(move || {
                let bit = (word != 0).then(|| word.trailing_zeros())?;
                word &= word - 1;
                Some((index * WORD) as u32 + bit)
            })
        })
    }

    /// Spans of lanes, up to `end`, that hold the rows of all these vertices.
    fn spans(&self, width: usize, end: usize) -> impl Iterator<Item = Range<usize>> {
        let used = self.0.iter().enumerate().filter(|(_, word)| **word != 0);
        used.map(move |(index, _)| index * WORD * width..end.min((index + 1) * WORD * width))
    }

    /// Removes and returns the first vertex from `start` on that is also `among` those.
    #[inline]
    pub fn take(&mut self, start: u32, among: &Self) -> Option<u32> {
        let (mut index, mut wanted) = (start as usize / WORD, u64::MAX << (start as usize % WORD));
        loop {
            let word = self.0.get(index)? & among.0[index] & wanted;
            if word != 0 {
                let v = (index * WORD) as u32 + word.trailing_zeros();
                self.remove(v);
                return Some(v);
            }
            (index, wanted) = (index + 1, u64::MAX);
        }
    }
}

/// Most regions are sparse and short-lived, so a copy costs only the rows in use.
pub(super) struct Region {
    /// Lanes in a row.
    width: usize,
    lanes: Vec<Lane>,
    /// The vertices whose rows are not empty.
    live: Vertices,
    /// Lanes, all empty, that regions of the same arena have left behind.
    spare: Rc<RefCell<Vec<Vec<Lane>>>>,
}

impl Clone for Region {
    fn clone(&self) -> Self {
        let spare = self.spare.borrow_mut().pop();
        let mut lanes = spare.unwrap_or_else(|| vec![0; self.lanes.len()]);
        for span in self.live.spans(self.width, lanes.len()) {
            lanes[span.clone()].copy_from_slice(&self.lanes[span]);
        }
        debug_assert!(lanes == self.lanes, "a row is neither live nor empty");
        Self {
            width: self.width,
            lanes,
            live: self.live.clone(),
            spare: self.spare.clone(),
        }
    }
}

impl Drop for Region {
    fn drop(&mut self) {
        let mut lanes = std::mem::take(&mut self.lanes);
        for span in self.live.spans(self.width, lanes.len()) {
            lanes[span].fill(0);
        }
        self.spare.borrow_mut().push(lanes);
    }
}

impl Region {
    /// For each vertex, so many of the first bits.
    pub fn full(width: usize, bits: impl Iterator<Item = usize> + Clone) -> Self {
        let vertices = bits.clone().count();
        let mut lanes = Vec::with_capacity(vertices * width);
        let mut live = Vertices::none(vertices);
        for (bits, v) in bits.zip(0..) {
            debug_assert!((1..=width * LANE).contains(&bits));
            let unused = |lane: usize| ((lane + 1) * LANE).saturating_sub(bits) as u32;
            lanes.extend((0..width).map(|lane| Lane::MAX.checked_shr(unused(lane)).unwrap_or(0)));
            live.insert(v);
        }
        Self {
            width,
            lanes,
            live,
            spare: Rc::default(),
        }
    }

    pub fn live(&self) -> &Vertices {
        &self.live
    }

    pub fn is_empty(&self) -> bool {
        self.live.iter().next().is_none()
    }

    #[inline]
    pub fn lane(&self, v: u32, lane: usize) -> Lane {
        self.lanes[v as usize * self.width + lane]
    }

    pub fn has(&self, v: u32, bit: usize) -> bool {
        self.lane(v, bit / LANE) >> (bit % LANE) & 1 == 1
    }

    /// Intersects each lane of `v` with what `kept` gives for it, and tells whether any changed.
    #[inline]
    pub fn keep(&mut self, v: u32, mut kept: impl FnMut(&Self, usize) -> Lane) -> bool {
        let (mut gone, mut left) = (0, 0);
        for lane in 0..self.width {
            let old = self.lane(v, lane);
            if old != 0 {
                let new = old & kept(self, lane);
                self.lanes[v as usize * self.width + lane] = new;
                (gone, left) = (gone | old ^ new, left | new);
            }
        }
        if left == 0 {
            self.live.remove(v);
        }
        gone != 0
    }

    pub fn subtract(&mut self, other: &Self) {
        for v in other.live.iter() {
            self.keep(v, |_, lane| !other.lane(v, lane));
        }
    }

    pub fn unite(&mut self, other: &Self) {
        for v in other.live.iter() {
            self.live.insert(v);
            for lane in 0..self.width {
                self.lanes[v as usize * self.width + lane] |= other.lane(v, lane);
            }
        }
    }
}
