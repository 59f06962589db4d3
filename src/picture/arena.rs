//! Draws a parity game with a solution.

use super::canvas::{Arrow, Body, Diagram, Panel, Shape};
use crate::Player;
use crate::solve::{ParityGame, Solution};

pub(super) fn panel(game: &ParityGame, solution: &Solution) -> Panel {
    let mut diagram = Diagram::default();
    for v in game.vertices() {
        let shape = match game.owner(v) {
            Player::Eve => Shape::Diamond,
            Player::Adam => Shape::Box,
        };
        let fill = match solution.winner(v) {
            Player::Eve => "#cfe5f7",
            Player::Adam => "#fbd9c4",
        };
        diagram.nodes.push((v.to_string(), shape, fill));
        let arrows = game.edges(v).iter().enumerate().map(|(index, edge)| Arrow {
            from: v as usize,
            to: edge.to as usize,
            label: edge.priority.to_string(),
            dashed: false,
            bold: solution.choice(v) == Some(index),
        });
        diagram.arrows.extend(arrows);
    }
    Panel {
        caption: "The game, as the solver solves it".into(),
        notes: vec![
            "Eve moves at diamonds, and wins if the highest recurring priority is even.".into(),
            "Blue is her region, orange is Adam's, and bold edges are the winner's choices.".into(),
        ],
        table: None,
        cut: None,
        body: Body::Diagram(diagram),
    }
}
