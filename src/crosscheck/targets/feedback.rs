//! Tells a coverage-guided fuzzer how hard a case was.
//!
//! Three rounds of rank reduction run the same code as two. Here each value of each measure calls
//! a function of its own, so a case that reaches a new value counts as new coverage and is kept.

use std::hint::black_box;

/// Rounds of rank reduction.
pub(super) const ROUNDS: usize = 0;
/// The highest rank.
pub(super) const RANK: usize = 1;
/// The most states of the resolver that stand for one state of the input.
pub(super) const MEMORY: usize = 2;
/// The combination of the games' winners.
pub(super) const WINNERS: usize = 3;

/// Reports that `MEASURE` was `value`. All values from 15 on count as one.
pub(super) fn reached<const MEASURE: usize>(value: usize) {
    macro_rules! marks {
        ($($value:literal)*) => { [$(mark::<MEASURE, $value> as fn()),*] };
    }
    let marks = marks!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    marks[value.min(marks.len() - 1)]();
}

#[inline(never)]
fn mark<const MEASURE: usize, const VALUE: usize>() {
    black_box((MEASURE, VALUE));
}
