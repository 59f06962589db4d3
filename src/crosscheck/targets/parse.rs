//! Every reader of text, on any bytes.

use super::{Input, Target, automata_text};

/// The readers on any bytes: no panic, no hang, and what is written reads back the same.
pub fn parse() -> Target {
    Target {
        name: "parse",
        input: Input::Bytes {
            sample: automata_text::sample,
            check: automata_text::check,
        },
        edges: 20_000,
    }
}
