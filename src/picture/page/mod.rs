//! One HTML page on which the reader plays against a winning strategy.
//!
//! The page holds the automata as SVG, the strategy as JSON, and the script that plays it. Text
//! from the input gets there only through those two, with every `<` escaped.

mod board;
mod data;

use super::graphviz::{DrawError, LAYOUT_TIME, to_svg};
use super::legend::Legend;
use super::plan::Win;
use board::Board;

const STYLE: &str = include_str!("page.css");
const BODY: &str = include_str!("page.html");
const SCRIPTS: [&str; 3] = [
    include_str!("game.js"),
    include_str!("board.js"),
    include_str!("page.js"),
];

/// The page for `win`, with `sentences` under its title.
pub(super) fn html(
    win: &Win,
    title: &str,
    sentences: impl FnOnce(&mut Legend) -> Vec<String>,
) -> Result<String, DrawError> {
    let mut legend = Legend::default();
    let sentences = sentences(&mut legend);
    let plan = data::playable(win)?;
    let boards = Board::all(&win.setting, &plan)?;
    let mut drawings = String::new();
    for (number, board) in boards.iter().enumerate() {
        let svg = to_svg(&board.to_dot(number, &mut legend), LAYOUT_TIME)?;
        drawings += &svg[svg.find("<svg").unwrap_or_default()..];
    }
    let data = data::json(win, &plan, &boards, title, sentences, legend).replace('<', "\\u003c");
    let script = SCRIPTS.concat();
    Ok(format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; \
         style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <title>histdet</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n{BODY}\
         <div id=\"drawings\" hidden>\n{drawings}</div>\n\
         <script type=\"application/json\" id=\"data\">{data}</script>\n\
         <script type=\"module\">\n{script}</script>\n</body>\n</html>\n"
    ))
}
