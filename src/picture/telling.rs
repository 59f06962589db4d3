//! A strategy on its way to a reader: the words for its positions and rounds, and its form as text.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::dot::mark;
use super::fold::Stretch;
use super::legend::Legend;
use super::outline::{Outline, Step, is_hopeless};
use super::plan::{Kind, Win, memories, token_move};
use super::prose::{self, player_name};
use crate::game::Action;
use crate::graph::components;
use crate::{Automaton, Player};

/// A strategy with more positions than this has its stretches folded.
const UNFOLDED: usize = 5;

pub(crate) struct Telling<'a> {
    pub(super) win: &'a Win,
    pub outline: Outline,
    /// Only a strategy that is known to win comes with the reason why it does.
    is_trusted: bool,
    pub(super) is_buchi: bool,
    /// The start, and the other positions that are shown and at which plays go on; numbered from 1.
    pub(super) numbers: FxHashMap<usize, usize>,
    memories: FxHashMap<usize, usize>,
}

impl<'a> Telling<'a> {
    /// A position takes more room than a state does, so `cut` nodes are half as many positions.
    pub fn new(win: &'a Win, cut: usize, is_trusted: bool) -> Self {
        let plan = &win.plan;
        let shown = |round: &_| !(is_trusted && is_hopeless(plan, win.setting.kind, round));
        let twins = memories(plan, 0..plan.positions.len());
        // The memory of a resolver is its point, so no arrow hides it.
        let pinned =
            |at| plan.positions.len() <= UNFOLDED || win.is_resolver() && twins.contains_key(&at);
        let outline = Outline::new(plan, shown, pinned, cut / 2);
        let open = |&at: &usize| at == 0 || !plan.positions[at].rounds.is_empty();
        Self {
            win,
            is_trusted,
            is_buchi: win.setting.is_buchi(),
            numbers: outline
                .positions
                .iter()
                .copied()
                .filter(open)
                .zip(1..)
                .collect(),
            memories: memories(plan, outline.positions.iter().copied()),
            outline,
        }
    }

    pub(super) fn caption(&self) -> String {
        let (winner, name) = (player_name(self.win.plan.winner), &self.win.setting.name);
        match self.is_trusted {
            true => format!("How {winner} wins {name}"),
            false => format!("The strategy claimed for {winner} in {name}"),
        }
    }

    fn has_cycle(&self) -> bool {
        let places = self.outline.places();
        let targets = |place: u32| {
            let leaving = self.leaving(self.outline.positions[place as usize]);
            leaving.map(|stretch| places[&stretch.to] as u32)
        };
        let component = components(places.len(), [0], targets).of;
        let mut stretches = self.outline.stretches.iter();
        stretches.any(|stretch| component[places[&stretch.from]] == component[places[&stretch.to]])
    }

    pub(super) fn reasons(&self) -> Vec<String> {
        let is_sprint = self.win.setting.kind == Kind::Sprint;
        let is_needed = self.outline.is_cut() || is_sprint || self.has_cycle();
        let reasons = is_needed.then(|| prose::reason(self.win)).into_iter();
        let reasons = reasons.chain(prose::omission(self.win));
        reasons
            .filter(|_| self.is_trusted)
            .map(Into::into)
            .collect()
    }

    pub(super) fn cut_note(&self) -> Option<String> {
        let (shown, total) = (self.numbers.len(), self.outline.total);
        let positions = match shown < total {
            true => format!("{shown} of {total} positions"),
            false => "some of the rounds".into(),
        };
        (self.outline.is_cut()).then(|| format!("Cut to {positions}, with one play to its end."))
    }

    /// The positions that have numbers, each with its own.
    pub(super) fn numbered(&self) -> impl Iterator<Item = (usize, usize)> {
        (self.outline.positions.iter()).filter_map(|&at| Some((at, *self.numbers.get(&at)?)))
    }

    pub(super) fn leaving(&self, at: usize) -> impl Iterator<Item = &Stretch<Step>> {
        let all = &self.outline.stretches;
        let first = all.partition_point(|stretch| stretch.from < at);
        all[first..]
            .iter()
            .take_while(move |stretch| stretch.from == at)
    }

    /// Where Eve is, and where Adam is if he has tokens.
    pub(super) fn tokens(&self, at: usize, legend: &mut Legend) -> (String, Option<String>) {
        let (setting, position) = (&self.win.setting, &self.win.plan.positions[at]);
        let eve = format!("Eve at {}", legend.token(&setting.eve, position.eve));
        let mut his = position
            .adam
            .iter()
            .map(|&q| legend.token(setting.adam(), q));
        (
            eve,
            (setting.tokens > 0).then(|| format!("Adam at {}", his.join(" and "))),
        )
    }

    pub(super) fn asides(&self, at: usize) -> impl Iterator<Item = String> {
        let memory = self
            .memories
            .get(&at)
            .map(|memory| format!("memory {memory}"));
        let cut = self.outline.cut.contains(&at).then(|| "… cut".into());
        memory.into_iter().chain(cut)
    }

    pub(super) fn ending(&self, at: usize, legend: &mut Legend) -> Option<String> {
        prose::ending(self.win, &self.win.plan.positions[at], legend)
    }

    /// The letters of `steps`. Adam's own are named as he plays them; his options, by formulas.
    pub(super) fn letters(&self, steps: &[Step], legend: &mut Legend) -> String {
        let a = &self.win.setting.eve;
        let mut letters = steps.iter().map(|step| match self.win.plan.winner {
            Player::Adam => legend.choice(a, &step.letters),
            Player::Eve => legend.formula(a, &step.letters),
        });
        letters.join("; ")
    }

    /// What each token does in `steps`, in the order in which they move.
    pub(super) fn moves(&self, steps: &[Step], legend: &mut Legend) -> Vec<(Player, String)> {
        let tokens = steps[0]
            .moves
            .iter()
            .filter_map(|&action| token_move(action));
        let moves = tokens.map(|(token, _)| {
            let own = steps.iter().flat_map(|step| &step.moves);
            let own = own.filter(|&&action| token_move(action).is_some_and(|m| m.0 == token));
            let setting = &self.win.setting;
            let a = if token == 0 {
                &setting.eve
            } else {
                setting.adam()
            };
            (
                Player::eve_if(token == 0),
                self.run(a, &own.copied().collect_vec(), legend),
            )
        });
        moves.collect()
    }

    /// The moves of one token: in full if they are few, else by their ends and their Jokers.
    fn run(&self, a: &Automaton, moves: &[Action], legend: &mut Legend) -> String {
        const IN_FULL: usize = 3;
        let (mut text, mut top) = (String::new(), None);
        for (index, &action) in moves.iter().enumerate() {
            let Some((_, Some(t))) = token_move(action) else {
                return text + if index == 0 { "stuck" } else { " stuck" };
            };
            top = top.max(Some(t.priority));
            let is_joker = matches!(action, Action::Joker(_));
            if is_joker {
                text += if index == 0 { "Joker " } else { " Joker " };
            }
            if is_joker || index == 0 {
                text += &legend.state(a, t.from);
            }
            if moves.len() <= IN_FULL || index + 1 == moves.len() {
                text += &format!("→{}", legend.state(a, t.to));
            } else if !text.ends_with("→…") {
                text += "→…";
            }
        }
        text + &top.map(|top| mark(top, self.is_buchi)).unwrap_or_default()
    }

    /// The strategy as lines of text.
    pub(super) fn lines(&self, legend: &mut Legend) -> Vec<String> {
        let mut lines = vec![
            format!("{}:", self.caption()),
            prose::rules(&self.win.setting),
        ];
        lines.extend(self.reasons());
        for (at, number) in self.numbered() {
            let (eve, adam) = self.tokens(at, legend);
            let head = [eve]
                .into_iter()
                .chain(adam)
                .chain(self.asides(at))
                .join(", ");
            let ending = self.ending(at, legend).map(|ending| format!("; {ending}"));
            lines.push(format!("P{number}: {head}{}", ending.unwrap_or_default()));
            for stretch in self.leaving(at) {
                let word = self.letters(&stretch.steps, legend);
                let moves = self.moves(&stretch.steps, legend).into_iter();
                let moves = moves.map(|(player, text)| format!("{} {text}", player_name(player)));
                let then = match self.numbers.get(&stretch.to) {
                    Some(number) => format!("P{number}"),
                    None => self.ending(stretch.to, legend).unwrap_or_default(),
                };
                lines.push(format!(
                    "    on {word}: {}, then {then}",
                    moves.format(", ")
                ));
            }
        }
        lines.extend(self.cut_note());
        lines
    }
}
