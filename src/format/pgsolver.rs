//! Writes parity games for outside solvers.

use std::fmt::Write;

use itertools::Itertools;

use crate::Player;
use crate::numbering::Numbering;
use crate::solve::ParityGame;

/// The game in PGSolver's format, which Oink and Spot read too.
///
/// Vertices keep their numbers, and vertex 0 is the start. Eve is player 0, and wins when the
/// highest priority seen infinitely often is even. The format has priorities on vertices, so an
/// edge with more than the least priority of its source passes through a new vertex.
pub fn to_pgsolver(game: &ParityGame) -> String {
    let count = game.vertex_count() as u32;
    let mut detours = Numbering::default();
    let mut body = String::new();
    // Writing to a string cannot fail.
    for vertex in 0..count {
        let edges = game.edges(vertex);
        let least = edges.iter().map(|edge| edge.priority).min().unwrap_or(0);
        let successors = edges.iter().map(|edge| match edge.priority == least {
            true => edge.to,
            false => count + detours.number((edge.priority, edge.to)),
        });
        let owner = u8::from(game.owner(vertex) == Player::Adam);
        let successors = successors.sorted_unstable().dedup().format(",");
        let _ = writeln!(body, "{vertex} {least} {owner} {successors};");
    }
    for (vertex, (priority, to)) in (count..).zip(detours.keys()) {
        let _ = writeln!(body, "{vertex} {priority} 0 {to};");
    }
    let highest = (count as usize + detours.keys().len()).saturating_sub(1);
    body.insert_str(0, &format!("parity {highest};\n"));
    body
}
