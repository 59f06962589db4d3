//! Draws a parity game with a solution.

use super::canvas::Panel;
use super::diagram::{Arrow, Diagram, Label, Node, Shape, Stroke};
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
        diagram
            .nodes
            .push(Node::new(Label::Plain(v.to_string()), shape, fill));
        let arrows = game.edges(v).iter().enumerate().map(|(index, edge)| Arrow {
            from: v as usize,
            to: edge.to as usize,
            label: Label::Plain(edge.priority.to_string()),
            stroke: Stroke {
                bold: solution.choice(v) == Some(index),
                ..Stroke::default()
            },
        });
        diagram.arrows.extend(arrows);
    }
    Panel::new("The game, as the solver solves it", diagram)
        .note("Eve moves at diamonds, and wins if the highest recurring priority is even.")
        .note("Blue is her region, orange is Adam's, and bold edges are the winner's choices.")
}
