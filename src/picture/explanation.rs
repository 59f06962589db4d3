//! Why a verdict holds or a player wins: as a picture, as text, and as a page.

use std::fmt;

use super::canvas::Picture;
use super::dot::CUT;
use super::excerpt::{self, fits, size};
use super::graphviz::DrawError;
use super::legend::Legend;
use super::markup::printable;
use super::page;
use super::plan::{Argument, Fork, Kind, Win};
use super::prose::{self, player_name};
use super::resolver::{self, NO_MEMORY, ON_THE_INPUT};
use super::telling::Telling;
use crate::determinise::Resolver;
use crate::game::{Game, Strategy};
use crate::text::shortened;
use crate::{Automaton, Options, Player, Result};

/// Why an automaton is history-deterministic or not, or how a player wins a game.
///
/// It holds a winning strategy that was searched for to be small. It displays as text, draws
/// itself with [`to_dot`](Self::to_dot), and lets a reader play with [`to_html`](Self::to_html).
///
/// ```
/// use histdet::picture::Explanation;
/// use histdet::{Options, format};
///
/// // Eve must guess the second letter.
/// let guess = format::parse(
///     r#"HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--
///        State: 0 [0] 1 [0] 2 State: 1 [0] 1 {0} State: 2 [!0] 2 {0} --END--"#,
/// )?;
/// let why = Explanation::of_verdict(&guess, &Options::default())?.to_string();
/// assert!(why.contains("on a, Eve must choose 1 or 2"));
/// assert!(why.contains("From 1 she misses cycle{!a}, which 2 accepts"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(crate) win: Win,
    pub(crate) fork: Option<Fork>,
    is_verdict: bool,
    notes: Vec<String>,
    cut: usize,
}

impl Explanation {
    /// Why `automaton` is history-deterministic, by a resolver where one can be had; or why not, by
    /// a word after which every choice is wrong, or else by Adam's strategy in a game.
    pub fn of_verdict(automaton: &Automaton, options: &Options) -> Result<Self> {
        let Argument { win, fork } = Argument::new(automaton, options)?;
        Ok(Self {
            fork,
            is_verdict: true,
            ..Self::of(win)
        })
    }

    /// How the winner wins `game`.
    pub fn of_game(game: &Game, options: &Options) -> Result<Self> {
        Win::of_game(game, options).map(Self::of)
    }

    /// How `strategy`, which wins `game`, does so; or a smaller strategy, if one is found.
    pub fn of_strategy(game: &Game, strategy: &Strategy, options: &Options) -> Result<Self> {
        Win::of_strategy(game, strategy, options).map(Self::of)
    }

    pub(super) fn of_resolver(input: &Automaton, resolver: &Resolver) -> Result<Self> {
        Win::as_resolved(input, resolver).map(Self::of)
    }

    fn of(win: Win) -> Self {
        Self {
            win,
            fork: None,
            is_verdict: false,
            notes: Vec::new(),
            cut: CUT,
        }
    }

    /// This explanation cut at `nodes` states of an automaton, or half as many positions of a
    /// strategy, in place of [`CUT`]. The page is never cut.
    #[must_use]
    pub fn with_cut(mut self, nodes: usize) -> Self {
        self.cut = nodes;
        self
    }

    /// This explanation with a sentence of the caller's before its own.
    #[must_use]
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Who wins. Of a verdict it is Eve exactly when the automaton is history-deterministic.
    pub fn winner(&self) -> Player {
        self.win.plan.winner
    }

    fn title(&self) -> String {
        match (self.is_verdict, self.winner()) {
            (true, Player::Eve) => "This automaton is history-deterministic".into(),
            (true, Player::Adam) => "This automaton is not history-deterministic".into(),
            (false, winner) => format!("{} wins {}", player_name(winner), self.win.setting.name),
        }
    }

    fn is_deterministic(&self) -> bool {
        self.is_verdict && self.win.setting.eve.is_deterministic()
    }

    /// Whether one sentence says it all.
    fn is_trivial(&self) -> bool {
        self.is_deterministic()
            || self.is_verdict && self.win.is_resolver() && self.win.plan.round_count() == 0
    }

    /// The fork, if the strategy does no more than follow it.
    fn whole_fork(&self) -> Option<&Fork> {
        (self.fork.as_ref()).filter(|_| self.win.setting.kind == Kind::Hd)
    }

    /// What comes first, in words.
    fn sentences(&self, legend: &mut Legend) -> Vec<String> {
        let setting = &self.win.setting;
        let mut sentences = self.notes.clone();
        sentences.extend(
            self.fork
                .iter()
                .flat_map(|fork| prose::fork(&setting.eve, fork, legend)),
        );
        let name = &setting.name;
        sentences.extend(match (self.is_verdict, self.winner(), setting.kind) {
            _ if self.is_deterministic() => Some("It is deterministic, so Eve never has to choose.".into()),
            (false, ..) => Some(prose::goal(setting).into()),
            (_, Player::Eve, Kind::Hd) if self.win.plan.round_count() == 0 => {
 Some("It accepts no word, so no choice of Eve's can be wrong.".into()) }
 (_, Player::Eve, Kind::Hd) => {
                Some("Eve builds an accepting run on each accepted word as it comes.".into())
            }
            (_, Player::Adam, Kind::Hd) => None,
            (_, Player::Eve, _) => Some(format!(
                "Eve wins {name}, which is enough by a theorem of Lehtinen and Prakash (arXiv 2503.24244)."
            )),
            (_, Player::Adam, _) => Some(format!(
                "If Eve could build an accepting run on each accepted word as it comes, she would win {name}. But Adam wins it."
            )),
        });
        sentences
    }

    /// The picture, for Graphviz.
    pub fn to_dot(&self) -> String {
        let (win, a) = (&self.win, &self.win.setting.eve);
        let mut picture = Picture::new(self.title());
        picture.cut = self.cut;
        if let Some(name) = a.name().filter(|_| self.is_verdict) {
            picture.fact("name", shortened(name, 300));
        }
        for sentence in self.sentences(&mut picture.legend) {
            picture.note(sentence);
        }
        if self.is_trivial() {
            match fits(&picture, size(a), ON_THE_INPUT) {
                true => picture.automaton("The automaton", a),
                false => picture.fact("states", a.state_count()),
            };
        } else if self.win.is_resolver() {
            picture.panels = resolver::panels(win, "", false, &mut picture);
        } else if let Some(fork) = self.whole_fork() {
            let telling = Telling::new(win, usize::MAX, true);
            picture.panels = excerpt::panels(win, &telling.outline, Some(fork), &mut picture);
        } else {
            let telling = Telling::new(win, self.cut, true);
            picture.panels = excerpt::panels(win, &telling.outline, None, &mut picture);
            picture.add(|picture| telling.panel("", &mut picture.legend));
        }
        picture.to_dot()
    }

    /// One HTML page, which needs no server and no network, on which the reader takes the loser's
    /// side against the strategy. Graphviz lays out its automata.
    pub fn to_html(&self) -> Result<String, DrawError> {
        page::html(&self.win, &self.title(), |legend| self.sentences(legend))
    }
}

/// What the picture says, as lines of text. Words are in Spot's syntax, and in full.
impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let legend = &mut Legend::verbatim();
        let mut lines = self.sentences(legend);
        if !self.is_trivial() && self.whole_fork().is_none() {
            let choices = self
                .win
                .is_resolver()
                .then(|| resolver::choices(&self.win, self.cut, legend));
            lines.extend(match choices.flatten() {
                Some(choices) => [NO_MEMORY.into()].into_iter().chain(choices).collect(),
                None => Telling::new(&self.win, self.cut, true).lines(legend),
            });
        }
        lines
            .iter()
            .try_for_each(|line| writeln!(f, "{}", printable(line)))
    }
}
