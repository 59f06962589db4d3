//! Text on its way into Graphviz, in quoted labels and in HTML-like ones. It stays text.

use itertools::Itertools;

use crate::text::shortened;

/// Graphviz refuses a run of 16 kB, and a character may take ten bytes there.
const LONGEST_RUN: usize = 1500;

pub(super) fn bold(markup: &str) -> String {
    format!("<b>{markup}</b>")
}

pub(super) fn coloured(colour: &str, markup: &str) -> String {
    format!("<font color=\"{colour}\">{markup}</font>")
}

/// `text` broken at spaces into lines of about `width` characters. Nothing is lost.
pub(super) fn wrapped(text: &str, width: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    // A letter with spaces in it stays on one line if it fits there.
    let letters = text.split_inclusive("; ");
    let words = letters.flat_map(|piece| match piece.chars().count() <= width.min(40) {
        true => vec![piece],
        false => piece.split_inclusive(' ').collect(),
    });
    for word in words {
        for piece in &word.chars().chunks(width.max(60)) {
            let piece: String = piece.collect();
            match lines.last_mut() {
                Some(line) if line.chars().count() + piece.chars().count() <= width + 1 => {
                    *line += &piece;
                }
                _ => lines.push(piece),
            }
        }
    }
    lines.iter().map(|line| line.trim_end()).join("\n")
}

/// A sentence as markup, broken into lines of about `width` characters.
pub(super) fn paragraph(text: &str, width: usize) -> String {
    html(&wrapped(&printable(text), width))
}

/// `text` on one line, with no character that XML or a terminal would choke on.
pub(super) fn printable(text: &str) -> String {
    let visible = |c: char| match c {
        '\n' | '\t' => ' ',
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(visible).collect()
}

/// `text` as markup that shows exactly it, with its line breaks.
pub(super) fn html(text: &str) -> String {
    // Graphviz also expands `\N` and the like, even in markup.
    let entities = [
        ("&", "&amp;"),
        ("<", "&lt;"),
        (">", "&gt;"),
        ("\"", "&quot;"),
        ("\\", "\\\\"),
    ];
    let line = |line: &str| match line {
        // It refuses an empty element.
        "" => " ".into(),
        _ => (entities.iter()).fold(
            printable(&shortened(line, LONGEST_RUN)),
            |text, (plain, entity)| text.replace(plain, entity),
        ),
    };
    text.split('\n').map(line).join("<br/>")
}

/// `text` as the inside of a quoted DOT string that shows exactly it, with its line breaks.
pub(super) fn quoted(text: &str) -> String {
    let mut escaped = String::new();
    for (count, c) in text.chars().enumerate() {
        if count % LONGEST_RUN == LONGEST_RUN - 1 {
            escaped.push_str("\" + \"");
        }
        match c {
            '"' | '\\' => escaped.extend(['\\', c]),
            '&' => escaped.push_str("&amp;"),
            '\n' => escaped.push_str("\\n"),
            // These have no place in the XML of an SVG.
            _ if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') => {
                escaped.push_str(&quoted(&c.escape_default().to_string()));
            }
            _ => escaped.push(c),
        }
    }
    escaped
}
