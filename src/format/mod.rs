//! Reads and writes automata: HOA and RABIT's `.ba` in and out, DOT and PGSolver out.
//!
//! Reading has two steps. [`read`] and [`read_from`] yield each automaton as it is written, a
//! [`Source`], at a cost linear in its text. [`Source::to_automaton`] then turns labels into
//! letters and the acceptance condition into priorities. Use [`align`] for two automata that are
//! to be compared, and [`parse`] for a single automaton in a string.
//!
//! ```
//! use histdet::{Limits, format};
//!
//! let text = r#"HOA: v1 Start: 0 AP: 2 "a" "b" Acceptance: 2 Inf(0) | Inf(1)
//!     --BODY-- State: 0 [0 & 1] 0 {0} [0 & !1] 0 {1} [!0] 0 --END--"#;
//! let limits = Limits::default();
//! for source in format::read(text.as_bytes(), &limits) {
//!     let automaton = source?.to_automaton(&limits)?;
//!     assert_eq!(automaton.alphabet().size(), 3);
//!     assert!(format::to_hoa(&automaton).contains("[0] 0 {0}"));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ba;
mod decode;
mod diagnostic;
mod foreign;
mod hoa;
mod pgsolver;
mod source;
mod stream;

pub use crate::picture::dot::to_dot;
pub(crate) use ba::letter_names;
pub use ba::to_ba;
pub use diagnostic::{ReadError, Warning};
pub use hoa::{to_hoa, to_state_based_hoa};
pub use pgsolver::to_pgsolver;
pub use source::{Outline, Source, align};
pub use stream::{parse, read, read_from};
