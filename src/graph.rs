//! Directed graphs in two flat arrays, and their strongly connected components.

use std::ops::Range;

/// Marks a missing vertex, edge or component.
pub(crate) const NONE: u32 = u32::MAX;

/// Lists of values stored end to end: as a graph, the successors of each vertex.
#[derive(Clone, Debug)]
pub(crate) struct Lists<T = u32> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self {
            starts: vec![0],
            values: Vec::new(),
        }
    }
}

impl<T: Copy + Default> Lists<T> {
    /// Sorts `(list, value)` pairs into `lists` lists, keeping their order.
    pub fn grouped(lists: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0u32; lists + 2];
        pairs
            .clone()
            .for_each(|(list, _)| starts[list as usize + 2] += 1);
        for list in 1..starts.len() {
            starts[list] += starts[list - 1];
        }
        let mut values = vec![T::default(); starts[lists + 1] as usize];
        pairs.for_each(|(list, value)| {
            let next = &mut starts[list as usize + 1];
            values[*next as usize] = value;
            *next += 1;
        });
        starts.pop();
        Self { starts, values }
    }
}

impl<T> Lists<T> {
    /// Appends to the list that is open.
    #[inline]
    pub fn push(&mut self, value: T) {
        self.values.push(value);
    }

    /// Closes the open list and opens the next.
    #[inline]
    pub fn close(&mut self) {
        self.starts.push(self.values.len() as u32);
    }

    /// Keeps the first `lists` lists.
    pub fn truncate(&mut self, lists: usize) {
        self.starts.truncate(lists + 1);
        self.values.truncate(self.starts[lists] as usize);
    }

    /// How many lists are closed.
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn span(&self, list: u32) -> Range<usize> {
        self.starts[list as usize] as usize..self.starts[list as usize + 1] as usize
    }

    #[inline]
    pub fn of(&self, list: u32) -> &[T] {
        &self.values[self.span(list)]
    }

    #[inline]
    pub fn of_mut(&mut self, list: u32) -> &mut [T] {
        let span = self.span(list);
        &mut self.values[span]
    }

    #[inline]
    pub fn values(&self) -> &[T] {
        &self.values
    }
}

/// The strongly connected components of a graph. No edge leads to a higher-numbered one.
pub(crate) struct Components {
    /// The component of each vertex; [`NONE`] for those that no root reaches.
    pub of: Vec<u32>,
    /// The vertices of each component.
    pub members: Lists,
}

/// Tarjan's algorithm, without recursion, on what `roots` reach among `vertices` vertices.
pub(crate) fn components<I: Iterator<Item = u32>>(
    vertices: usize,
    roots: impl IntoIterator<Item = u32>,
    successors: impl Fn(u32) -> I,
) -> Components {
    // `low` is 0 before the visit, then a height on `open` counted from 1, then NONE.
    let mut low = vec![0u32; vertices];
    let mut of = vec![NONE; vertices];
    let mut members = Lists::default();
    let mut open = Vec::new();
    let mut path = Vec::new();
    for root in roots {
        let mut enter = (low[root as usize] == 0).then_some(root);
        loop {
            if let Some(v) = enter.take() {
                open.push(v);
                low[v as usize] = open.len() as u32;
                path.push((v as usize, open.len(), successors(v)));
            }
            let Some((v, height, rest)) = path.last_mut() else {
                break;
            };
            let (v, height) = (*v, *height);
            for w in rest {
                if low[w as usize] == 0 {
                    enter = Some(w);
                    break;
                }
                low[v] = low[v].min(low[w as usize]);
            }
            if enter.is_some() {
                continue;
            }
            path.pop();
            if low[v] as usize == height {
                for w in open.drain(height - 1..) {
                    low[w as usize] = NONE;
                    of[w as usize] = members.len() as u32;
                    members.push(w);
                }
                members.close();
            } else if let Some(&(parent, ..)) = path.last() {
                low[parent] = low[parent].min(low[v]);
            }
        }
    }
    debug_assert!(open.is_empty());
    debug_assert!(
        (members.values().iter()).all(|&v| successors(v).all(|w| of[w as usize] <= of[v as usize])),
        "an edge leads to a later component"
    );
    Components { of, members }
}
