//! Boolean formulas as labels and acceptance conditions store them.

/// A step of a Boolean formula in postfix order. An operator holds the number of its operands.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Op<A> {
    Atom(A),
    Not,
    And(u32),
    Or(u32),
}
