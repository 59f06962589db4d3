//! Messages for people, in which text from the input cannot steer the terminal.

use std::fmt::Display;
use std::io::{self, Write};

use super::progress;

/// Prints one line on standard error.
pub fn note(message: impl Display) {
    let line = printable(&message.to_string()) + "\n";
    // With standard error gone there is nowhere left to complain.
    let _ = progress::suspend(|| io::stderr().write_all(line.as_bytes()));
}

/// `text` on one line, with control characters spelled out.
pub fn printable(text: &str) -> String {
    spell_out(text, steers)
}

/// `text` with control characters spelled out, but for those that lay out lines.
pub fn printable_lines(text: &str) -> String {
    let text = text.replace("\r\n", "\n");
    spell_out(&text, |c| steers(c) && !matches!(c, '\n' | '\t'))
}

/// Whether `c` moves the cursor, starts an escape sequence or turns the direction of writing.
pub fn steers(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn spell_out(text: &str, hidden: impl Fn(char) -> bool) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if hidden(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}
