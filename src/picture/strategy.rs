//! Draws a strategy round by round, with the reason why it wins.
//!
//! A small one has its rounds on its arrows. In a larger one those labels would tangle, so each
//! position is a table of its rounds, and the arrows are bare. A small resolver is drawn as the
//! automaton that it is.

use itertools::Itertools;

use super::automaton::LABEL;
use super::canvas::Panel;
use super::diagram::{Arrow, Diagram, Label, Node, Shape, Stroke};
use super::dot::{Edge, mark};
use super::fold::Stretch;
use super::legend::Legend;
use super::markup::{bold, coloured, html, paragraph, wrapped};
use super::outline::Step;
use super::palette::{ADAM, END, EVE, GREY};
use super::plan::Kind;
use super::prose::{self, player_name};
use super::telling::Telling;
use crate::Player;
use crate::game::Action;

/// Up to this many rounds go on arrows, and up to that many if they are a resolver's.
const ON_ARROWS: usize = 4;
const ON_TRANSITIONS: usize = 32;

impl Telling<'_> {
    pub(super) fn panel(&self, suffix: &str, legend: &mut Legend) -> Panel {
        let (setting, winner) = (&self.win.setting, self.win.plan.winner);
        let moves = match setting.kind {
            Kind::Hd => " and Eve's move",
            _ => ", Eve's move in blue, Adam's in orange",
        };
        let (chooser, loser) = (player_name(winner), player_name(winner.opponent()));
        let choices = format!("{chooser}'s choices are bold, and {loser} tries everything.");
        let (diagram, key) =
            if self.win.is_resolver() && self.outline.stretches.len() <= ON_TRANSITIONS {
                let key = "This is Eve's resolver: her states, with what she remembers, and the \
                       transitions that she takes.";
                (self.as_automaton(legend), key.into())
            } else if self.outline.stretches.len() <= ON_ARROWS {
                let key = format!("An arrow is a round: the letter{moves}. {choices}");
                (self.on_arrows(legend), key)
            } else {
                let key =
                    format!("A row is a round: the letter{moves}, and what comes next. {choices}");
                (self.in_tables(legend), key)
            };
        let top = if self.is_buchi {
            "● if one of them has it"
        } else {
            "their highest priority"
        };
        let is_folded = self.outline.stretches.iter().any(|s| s.steps.len() > 1);
        let folds = is_folded
            .then(|| format!("A word a; b stands for rounds with no choice, and has {top}."));
        let mut panel = Panel::new(self.caption() + suffix, diagram);
        panel.cut = self.cut_note();
        (panel.notes([prose::rules(setting), key]).notes(folds)).notes(self.reasons())
    }

    fn as_automaton(&self, legend: &mut Legend) -> Diagram {
        let places = self.outline.places();
        let nodes = self.outline.positions.iter().map(|&at| {
            let state = legend.token(&self.win.setting.eve, self.win.plan.positions[at].eve);
            Node::state(
                [state].into_iter().chain(self.asides(at)).join("\n"),
                "white",
            )
        });
        let nodes = nodes.collect();
        let arrows = self.outline.stretches.iter().map(|stretch| {
            let taken = stretch
                .steps
                .iter()
                .filter_map(|step| step.transitions().next());
            let top = taken.map(|(_, t)| t.priority).max().unwrap_or(1);
            let word = wrapped(&self.letters(&stretch.steps, legend), LABEL);
            let label = format!(" {word}{} ", mark(top, self.is_buchi));
            let Edge { label, stroke, .. } = Edge::new(0, label, top.is_multiple_of(2));
            Arrow {
                from: places[&stretch.from],
                to: places[&stretch.to],
                label: Label::Plain(label),
                stroke,
            }
        });
        Diagram::starting_first(nodes, arrows.collect())
    }

    fn on_arrows(&self, legend: &mut Legend) -> Diagram {
        let places = self.outline.places();
        let nodes = self.outline.positions.iter().map(|&at| {
            let mut lines = self.head(at, legend);
            let ending = self.ending(at, legend);
            let fill = if ending.is_some() { END } else { "white" };
            lines.extend(ending.map(|ending| bold(&paragraph(&ending, LABEL))));
            position(lines.join("<br/>"), fill)
        });
        let nodes = nodes.collect();
        let ends = |stretch: &Stretch<Step>| Some((places[&stretch.from], places[&stretch.to]));
        let arrows = self.arrows(ends, |ways| {
            let lines = ways.iter().map(|steps| {
                let (word, moves) = self.round(steps, legend);
                let gap = if self.letters(steps, legend).chars().count() > 6 {
                    "<br/>"
                } else {
                    ""
                };
                format!(" {word} {gap} {} ", moves.join(", "))
            });
            Label::Markup(lines.collect_vec().join("<br/>"))
        });
        Diagram::starting_first(nodes, arrows)
    }

    fn in_tables(&self, legend: &mut Legend) -> Diagram {
        let nodes = self
            .numbered()
            .map(|(at, number)| self.table(at, number, legend));
        let nodes = nodes.collect();
        let ends = |stretch: &Stretch<Step>| {
            let (from, to) = (self.numbers[&stretch.from], *self.numbers.get(&stretch.to)?);
            Some((from - 1, to - 1))
        };
        Diagram::starting_first(nodes, self.arrows(ends, |_| Label::Plain(String::new())))
    }

    fn table(&self, at: usize, number: usize, legend: &mut Legend) -> Node {
        let columns = 3 + self.win.setting.tokens;
        let cell = |markup: String| format!("<td align=\"left\" balign=\"left\">{markup}</td>");
        let head = self.head(at, legend).join(", ");
        let mut rows = format!(
            "<tr><td align=\"left\" colspan=\"{columns}\"><b>P{number}</b>  {head}</td></tr><hr/>"
        );
        for stretch in self.leaving(at) {
            let (word, mut moves) = self.round(&stretch.steps, legend);
            moves.resize(columns - 2, " ".into());
            let then = match self.numbers.get(&stretch.to) {
                Some(number) => cell(format!("then P{number}")),
                None => {
                    let ending = paragraph(
                        &self.ending(stretch.to, legend).unwrap_or_default(),
                        2 * LABEL,
                    );
                    format!("<td align=\"left\" balign=\"left\" bgcolor=\"{END}\">{ending}</td>")
                }
            };
            let cells = [word].into_iter().chain(moves).map(cell).join("");
            rows += &format!("<tr>{cells}{then}</tr>");
        }
        let rows = rows.trim_end_matches("<hr/>");
        position(
            format!("<table border=\"0\" cellspacing=\"2\" cellpadding=\"2\">{rows}</table>"),
            "white",
        )
    }

    /// One arrow for all the stretches with the same `ends`.
    fn arrows(
        &self,
        ends: impl Fn(&Stretch<Step>) -> Option<(usize, usize)>,
        mut label: impl FnMut(&[&[Step]]) -> Label,
    ) -> Vec<Arrow> {
        let ways = self.outline.stretches.iter();
        let ways = ways.filter_map(|stretch| Some((ends(stretch)?, &stretch.steps[..])));
        let parallel = ways
            .into_group_map()
            .into_iter()
            .sorted_by_key(|&(ends, _)| ends);
        let has_joker = |steps: &&[Step]| {
            let mut moves = steps.iter().flat_map(|step| &step.moves);
            moves.any(|action| matches!(action, Action::Joker(_)))
        };
        let arrows = parallel.map(|((from, to), ways)| Arrow {
            from,
            to,
            label: label(&ways),
            stroke: Stroke {
                dashed: ways.iter().all(has_joker),
                ..Stroke::default()
            },
        });
        arrows.collect()
    }

    /// What there is to say of a position, as pieces of markup.
    fn head(&self, at: usize, legend: &mut Legend) -> Vec<String> {
        let (eve, adam) = self.tokens(at, legend);
        let mut pieces = vec![coloured(EVE, &html(&eve))];
        pieces.extend(adam.map(|adam| coloured(ADAM, &html(&adam))));
        pieces.extend(self.asides(at).map(|aside| coloured(GREY, &aside)));
        pieces
    }

    /// The letters of `steps` and the moves of each token, as markup.
    fn round(&self, steps: &[Step], legend: &mut Legend) -> (String, Vec<String>) {
        let chosen = |player, markup: String| match player == self.win.plan.winner {
            true => bold(&markup),
            false => markup,
        };
        let word = paragraph(&format!("{}:", self.letters(steps, legend)), LABEL);
        let moves = self.moves(steps, legend).into_iter().map(|(player, text)| {
            let colour = if player == Player::Eve { EVE } else { ADAM };
            coloured(colour, &chosen(player, html(&text)))
        });
        (chosen(Player::Adam, word), moves.collect())
    }
}

fn position(markup: String, fill: &'static str) -> Node {
    let label = format!("<font point-size=\"12\">{markup}</font>");
    Node::new(Label::Markup(label), Shape::Box, fill)
}
