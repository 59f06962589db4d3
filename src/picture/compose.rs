//! The panels that a picture can be given.

use super::automaton::Marked;
use super::canvas::Picture;
use super::plan::{Plan, Setting, Win};
use super::telling::Telling;
use super::{arena, determinisation, resolver};
use crate::determinise::Round;
use crate::game::{Game, Strategy};
use crate::solve::{ParityGame, Solution};
use crate::{Automaton, Options, Result, State};

impl Picture {
    pub fn automaton(&mut self, caption: impl Into<String>, automaton: &Automaton) -> &mut Self {
        self.add(|picture| Marked::plain(automaton).panel(caption, picture))
    }

    /// Adds `automaton` with `state` marked.
    pub fn state(
        &mut self,
        caption: impl Into<String>,
        automaton: &Automaton,
        state: State,
    ) -> &mut Self {
        let mut marked = Marked::plain(automaton);
        marked.spots.insert(state);
        self.add(|picture| marked.panel(caption, picture))
    }

    /// Adds `kept`, which has some of the transitions of `input`, on the layout of `input`.
    pub fn pruning(
        &mut self,
        caption: impl Into<String>,
        input: &Automaton,
        kept: &Automaton,
    ) -> &mut Self {
        let pruned = Marked::pruned(input, |t| kept.successors(t.from, t.letter).contains(t));
        let grey = (!pruned.marks.is_empty()).then_some("It lacks the grey dashed transitions.");
        self.add(|picture| pruned.panel(caption, picture).notes(grey))
    }

    /// Adds a winning strategy, made small. The automata of `game` are the caller's to add.
    pub fn strategy(&mut self, game: &Game, strategy: &Strategy) -> &mut Self {
        self.strategy_on("", game, strategy)
    }

    /// [`Self::strategy`], with a caption that names the `terms` that it is played on.
    pub fn strategy_on(&mut self, terms: &str, game: &Game, strategy: &Strategy) -> &mut Self {
        let suffix = if terms.is_empty() {
            String::new()
        } else {
            format!(" on {terms}")
        };
        self.play(
            Win::of_strategy(game, strategy, &Options::default()),
            &suffix,
            true,
        )
    }

    /// Adds a strategy that should win and does not, just as it is.
    pub fn flawed_strategy(&mut self, game: &Game, strategy: &Strategy) -> &mut Self {
        let plan = Plan::of(strategy);
        let setting = Setting::new(game, &Options::default().limits);
        self.play(setting.map(|setting| Win { setting, plan }), "", false)
    }

    fn play(&mut self, win: Result<Win>, suffix: &str, is_trusted: bool) -> &mut Self {
        let win = match win {
            Ok(win) => win,
            Err(error) => return self.note(format!("A strategy is not drawn: {error}")),
        };
        if let k @ 1.. = win.setting.delay {
            self.automaton(
                format!("Adam's automaton, delayed by {k}"),
                win.setting.adam(),
            );
        }
        if is_trusted && win.is_resolver() {
            let panels = resolver::panels(&win, suffix, true, self);
            self.panels.extend(panels);
        } else {
            let telling = Telling::new(&win, self.cut, is_trusted);
            self.add(|picture| telling.panel(suffix, &mut picture.legend));
        }
        self.wins.extend(is_trusted.then_some(win));
        self
    }

    pub fn round(&mut self, round: &Round) -> &mut Self {
        self.add(|picture| determinisation::round(round, picture))
    }

    pub fn arena(&mut self, game: &ParityGame, solution: &Solution) -> &mut Self {
        self.add(|_| arena::panel(game, solution))
    }
}
