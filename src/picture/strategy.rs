//! Draws a strategy round by round, with the reason why it wins.

use std::sync::Arc;

use itertools::Itertools;

use super::automaton::readable;
use super::canvas::{Arrow, Body, Diagram, Panel, Shape, bold, coloured, html};
use super::palette::{ADAM, EVE, GREY};
use super::rounds::{Position, positions};
use crate::game::{Action, Game, Strategy};
use crate::{Alphabet, Automaton, Letter, Player, State, Transition};

/// Beyond these a reader is lost.
const MAX_POSITIONS: usize = 30;
const MAX_ARROWS: usize = 90;
const MAX_LINES: usize = 6;

pub(crate) fn player_name(player: Player) -> &'static str {
    match player {
        Player::Eve => "Eve",
        Player::Adam => "Adam",
    }
}

pub(crate) fn game_name(game: &Game) -> String {
    match game {
        Game::Joker(_) => "the Joker game".into(),
        Game::Token(_, k) => format!("the {k}-token game"),
        Game::Lookahead(_, k) => format!("the {k}-lookahead game"),
        Game::Hd(_) => "the HD game".into(),
        Game::Simulation { .. } => "the simulation game".into(),
        Game::StepAhead { .. } => "the step-ahead simulation game".into(),
        Game::Sprint { .. } => "the sprint simulation game".into(),
    }
}

/// The order of a round.
fn rules(game: &Game) -> &'static str {
    match game {
        Game::Joker(_) => {
            "Each round: Adam picks a letter, Eve moves her token, then Adam moves his, \
             or plays Joker and moves from the state that she has just left."
        }
        Game::Token(_, 2..) => {
            "Each round: Adam picks a letter, Eve moves her token, then Adam moves each of his."
        }
        Game::Token(..) | Game::StepAhead { .. } | Game::Sprint { .. } => {
            "Each round: Adam picks a letter, Eve moves her token, then Adam moves his."
        }
        Game::Lookahead(..) => {
            "Each round: Adam picks a letter and moves his token on the delayed automaton, \
             then Eve moves hers."
        }
        Game::Simulation { .. } => {
            "Each round: Adam picks a letter and moves his token, then Eve moves hers."
        }
        Game::Hd(_) => "Each round: Adam picks a letter, then Eve moves her token.",
    }
}

/// What a reader should check on the picture.
fn reason(game: &Game, winner: Player) -> &'static str {
    match (game, winner) {
        (Game::Sprint { .. }, Player::Eve) => "On no path does Adam accept before she does.",
        (Game::Sprint { .. }, Player::Adam) => "On every path he accepts before she does.",
        (Game::Hd(_), Player::Eve) => {
            "If an endless path spells an accepted word, her run accepts."
        }
        (Game::Hd(_), Player::Adam) => {
            "Every endless path spells a word that some run accepts, but her run rejects."
        }
        (Game::Joker(_), Player::Eve) => {
            "On every cycle with no Joker on which his run accepts, hers accepts too."
        }
        (Game::Joker(_), Player::Adam) => {
            "On every cycle he plays no Joker, his run accepts, and hers does not."
        }
        (Game::Token(_, 2..), Player::Eve) => {
            "On every cycle on which one of his runs accepts, hers accepts too."
        }
        (Game::Token(_, 2..), Player::Adam) => {
            "On every cycle one of his runs accepts, and hers does not."
        }
        (_, Player::Eve) => "On every cycle on which his run accepts, hers accepts too.",
        (_, Player::Adam) => "On every cycle his run accepts, and hers does not.",
    }
}

/// Whether Adam has nothing left to hope for after this round of Eve's winning strategy.
fn settles(game: &Game, round: &[Action]) -> bool {
    let eve_stuck = round.contains(&Action::Eve(None));
    let his_moves = round.iter().filter_map(|action| match *action {
        Action::Adam { transition, .. } => Some(transition.is_some()),
        Action::Joker(_) => Some(true),
        Action::Letter(_) | Action::Eve(_) => None,
    });
    let adam_stuck = his_moves.max() == Some(false);
    match game {
        Game::Hd(_) => eve_stuck,
        Game::Joker(_) => eve_stuck && adam_stuck,
        _ => adam_stuck,
    }
}

fn settled_note(game: &Game) -> &'static str {
    match game {
        Game::Hd(_) => "Letters on which she is stuck are left out: no accepted word goes on so.",
        Game::Joker(_) => "Rounds in which both are stuck are left out: he cannot accept any more.",
        _ => "Rounds in which he is stuck are left out: he cannot accept any more.",
    }
}

/// The picture of `strategy`. Only one that is `trusted` comes with the reason why it wins.
pub(super) fn panel(game: &Game, strategy: &Strategy, trusted: bool) -> Panel {
    let (eve, adam) = game.automata();
    let painter = Painter {
        game,
        winner: strategy.winner(),
        eve,
        adam,
        alphabet: readable(eve.alphabet()),
        buchi: eve.is_buchi() && adam.is_buchi(),
    };
    let (winner, name) = (player_name(painter.winner), game_name(game));
    let opponent = player_name(painter.winner.opponent());
    let moves = match game {
        Game::Hd(_) => " and Eve's move",
        _ => ", Eve's move in blue, Adam's in orange",
    };
    let mut notes = vec![
        rules(game).to_owned(),
        format!("An arrow is a round: the letter{moves}."),
        format!("{winner}'s choices are bold, and {opponent} tries everything."),
    ];
    let caption = if trusted {
        notes.push(reason(game, painter.winner).into());
        format!("How {winner} wins {name}")
    } else {
        format!("The strategy claimed for {winner} in {name}")
    };
    let abridged = trusted && painter.winner == Player::Eve;
    if abridged {
        notes.push(settled_note(game).into());
    }
    let shown = |round: &[Action]| !(abridged && settles(game, round));
    let (diagram, cut) = painter.diagram(&positions(strategy, shown));
    Panel {
        caption,
        notes,
        table: None,
        cut: cut.then(|| "Cut: only the rounds nearest to the start are drawn.".into()),
        body: Body::Diagram(diagram),
    }
}

struct Painter<'a> {
    game: &'a Game<'a>,
    winner: Player,
    eve: &'a Automaton,
    adam: &'a Automaton,
    alphabet: Arc<Alphabet>,
    buchi: bool,
}

impl Painter<'_> {
    /// The diagram, and whether anything is left out.
    fn diagram(&self, positions: &[Position]) -> (Diagram, bool) {
        let mut diagram = Diagram::starting_at(0);
        let mut cut = false;
        let mut reached = 1;
        for (from, position) in positions.iter().enumerate() {
            if from == reached {
                break;
            }
            let mut complete = !position.cut;
            let by_target = position.rounds.iter().into_group_map_by(|(_, to)| *to);
            for (to, rounds) in by_target.into_iter().sorted_by_key(|&(to, _)| to) {
                if to >= MAX_POSITIONS || diagram.arrows.len() >= MAX_ARROWS {
                    complete = false;
                    continue;
                }
                reached = reached.max(to + 1);
                let rounds = rounds.iter().map(|(actions, _)| &actions[..]).collect_vec();
                cut |= self.lines(&rounds).len() > MAX_LINES;
                diagram.arrows.push(self.arrow(from, to, &rounds));
            }
            cut |= !complete;
            let twins = |others: &[Position]| {
                let tokens = |p: &Position| (p.node.eve, p.node.adam.clone(), p.rounds.is_empty());
                others
                    .iter()
                    .filter(|p| tokens(p) == tokens(position))
                    .count()
            };
            let memory = (twins(positions) > 1).then(|| twins(&positions[..from]) + 1);
            let label = self.position(position, memory, complete);
            diagram.nodes.push((label, Shape::Box, "white"));
        }
        (diagram, cut)
    }

    fn position(&self, position: &Position, memory: Option<usize>, complete: bool) -> String {
        let node = position.node;
        let at = |a, token: Option<State>| token.map_or("sink".into(), |q| state(a, q));
        let mut lines = vec![coloured(EVE, &format!("Eve at {}", at(self.eve, node.eve)))];
        if !node.adam.is_empty() {
            let tokens = node
                .adam
                .iter()
                .map(|&token| at(self.adam, token))
                .join(", ");
            lines.push(coloured(ADAM, &format!("Adam at {tokens}")));
        }
        lines.extend(memory.map(|memory| coloured(GREY, &format!("memory {memory}"))));
        if node.moves.is_empty() {
            lines.push(bold(match (self.game, self.winner) {
                (Game::Sprint { .. }, Player::Adam) => "he accepted first",
                (Game::Sprint { .. }, _) if node.adam != [None] => "he did not accept first",
                (_, Player::Adam) => "he can still accept,<br/>she cannot",
                (_, Player::Eve) => "he cannot accept",
            }));
        }
        if !complete {
            lines.push(coloured(GREY, "… cut"));
        }
        lines.join("<br/>")
    }

    fn arrow(&self, from: usize, to: usize, rounds: &[&[Action]]) -> Arrow {
        let mut lines = self.lines(rounds);
        if lines.len() > MAX_LINES {
            lines.truncate(MAX_LINES - 1);
            lines.push(coloured(GREY, "… cut"));
        }
        let joker = |round: &&[Action]| matches!(round.last(), Some(Action::Joker(_)));
        Arrow {
            from,
            to,
            label: lines
                .iter()
                .map(|line| format!(" {line} <br align=\"left\"/>"))
                .join(""),
            dashed: rounds.iter().all(joker),
            bold: false,
        }
    }

    /// A line for each round; rounds that differ in their letter alone share one.
    fn lines(&self, rounds: &[&[Action]]) -> Vec<String> {
        let mut lines: Vec<(Vec<String>, String)> = Vec::new();
        for round in rounds {
            let mut actions = round.iter().map(|&action| self.action(action));
            let (letter, moves) = (actions.next().unwrap_or_default(), actions.join(", "));
            match lines.iter_mut().find(|(_, others)| *others == moves) {
                Some((letters, _)) if letters.len() < MAX_LINES => letters.push(letter),
                _ => lines.push((vec![letter], moves)),
            }
        }
        let line =
            |(letters, moves): (Vec<String>, _)| format!("{}: {moves}", letters.join(" or "));
        lines.into_iter().map(line).collect()
    }

    fn action(&self, action: Action) -> String {
        let (player, text) = match action {
            Action::Letter(letter) => return self.chosen(Player::Adam, self.letter(letter)),
            Action::Eve(t) => (Player::Eve, self.step(self.eve, t)),
            Action::Adam { transition, .. } => (Player::Adam, self.step(self.adam, transition)),
            Action::Joker(t) => (
                Player::Adam,
                format!("Joker {}", self.step(self.eve, Some(t))),
            ),
        };
        let colour = if player == Player::Eve { EVE } else { ADAM };
        coloured(colour, &self.chosen(player, text))
    }

    fn chosen(&self, player: Player, text: String) -> String {
        if player == self.winner {
            bold(&text)
        } else {
            text
        }
    }

    fn letter(&self, letter: Letter) -> String {
        html(&self.alphabet.describe(letter))
    }

    fn step(&self, a: &Automaton, transition: Option<Transition>) -> String {
        let Some(t) = transition else {
            return "stuck".into();
        };
        let mark = match (self.buchi, t.is_accepting()) {
            (true, true) => " ●".into(),
            (true, false) => String::new(),
            (false, _) => format!(" ({})", t.priority),
        };
        format!("{}→{}{mark}", state(a, t.from), state(a, t.to))
    }
}

pub(super) fn state(a: &Automaton, q: State) -> String {
    html(&a.state_name(q))
}
