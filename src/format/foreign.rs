//! Recognises the formats that are not read, to say how to convert them.

/// What to do with a text that starts like `text`, if its format is a known one.
pub(super) fn advice(text: &str) -> Option<String> {
    let text = text.trim_start();
    let head = &text[..text.floor_char_boundary(200)];
    let first_line = head.lines().next().unwrap_or_default();
    let words: Vec<&str> = head.split_whitespace().take(3).collect();
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|b| b.is_ascii_digit());
    let starts_with_any = |starts: &[&str]| starts.iter().any(|start| head.starts_with(start));
    let by_spot = |kind| format!("this is {kind}; convert it to HOA with Spot's `autfilt FILE`");

    if head.starts_with("never") && head.contains('{') && !first_line.contains(',') {
        return Some(by_spot("a never claim"));
    }
    if let [states, sets, ..] = words[..]
        && is_number(states)
        && is_number(sets.trim_end_matches(['s', 't']))
        && first_line.split_whitespace().count() > 1
        && !text.contains("->")
    {
        return Some(by_spot("an LBTT automaton"));
    }
    if matches!(words[..], ["DRA" | "DSA", "v2", ..]) {
        return Some(by_spot("an ltl2dstar automaton"));
    }
    let advice = if head.starts_with("version https://git-lfs.") {
        "this is a Git LFS pointer, and not the file that it stands for; `git lfs pull` fetches that"
    } else if starts_with_any(&["<!DOCTYPE html", "<!doctype html", "<html"]) {
        "this is a web page; if it shows an automaton, download the raw file"
    } else if starts_with_any(&["<?xml", "<Structure", "<structure"]) {
        "this is XML, perhaps a GOAL file (.gff); export it from GOAL as HOA or BA"
    } else if starts_with_any(&["digraph ", "digraph{"]) {
        "this is a DOT drawing; ask the tool that made it for HOA"
    } else if starts_with_any(&["PK\u{3}\u{4}", "BZh", "\u{FD}7zXZ", "(\u{B5}/\u{FD}"])
        && text.contains(|c: char| c.is_control() && !c.is_whitespace())
    {
        "this is a zip, bzip2, xz or zstd archive; unpack it first, since only gzip is read"
    } else {
        return None;
    };
    Some(advice.into())
}
