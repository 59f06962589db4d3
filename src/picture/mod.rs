//! Pictures that explain an answer, in Graphviz's DOT.
//!
//! Each shows the automata, the evidence, and what to check on it. Of a strategy only the part
//! that plays reach is drawn. Whatever is too large to read is cut, and the picture says so. For
//! a bare automaton use [`format::to_dot`](crate::format::to_dot).
//!
//! ```
//! use histdet::{Options, format, picture};
//!
//! let eventually_always = format::parse(
//!     r#"HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--
//!        State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0} --END--"#,
//! )?;
//! let dot = picture::verdict(&eventually_always, &Options::default())?;
//! assert!(dot.contains("How Adam wins the Joker game"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arena;
mod automaton;
mod canvas;
mod determinisation;
pub(crate) mod dot;
mod palette;
mod rounds;
mod source;
mod strategy;
pub(crate) mod witness;

pub(crate) use automaton::word;
pub(crate) use canvas::Picture;
pub(crate) use strategy::{game_name, player_name};
pub use witness::{Witness, WitnessFiles};

use crate::determinise::{self, Resolver, Round};
use crate::game::{Game, Strategy};
use crate::solve::{ParityGame, Solution};
use crate::{Automaton, Error, Limits, Method, Options, Player, Result};
use automaton::Marked;

/// Beyond Büchi a resolver comes from the explicit HD game, which is tried up to this many edges.
const RESOLVER_EFFORT: u64 = 50_000;

/// Why `automaton` is history-deterministic or not: Eve's resolver, or Adam's strategy in the
/// Joker or 2-token game.
pub fn verdict(automaton: &Automaton, options: &Options) -> Result<String> {
    let verdict = crate::check(automaton, options)?;
    let not = if verdict.hd { "" } else { "not " };
    let mut picture = Picture::new(format!("This automaton is {not}history-deterministic"));
    if let Some(name) = automaton.name() {
        picture.fact("name", name);
    }
    let game = if automaton.is_deterministic() {
        picture.note("It is deterministic, so Eve never has to choose.");
        None
    } else if !verdict.hd {
        picture.note(
            "If Eve could build an accepting run on each accepted word as it comes, \
             she would win the game below. But Adam wins it.",
        );
        Some(match verdict.method {
            Method::Joker => Game::Joker(automaton),
            _ => Game::Token(automaton, 2),
        })
    } else if automaton.is_buchi() {
        let resolver = determinise::resolver(automaton, options)?;
        return Ok(picture.resolver(automaton, &resolver).to_dot());
    } else if small_hd_game(automaton, options)? {
        Some(Game::Hd(automaton))
    } else {
        picture.note(
            "Eve wins the 2-token game, which is enough by a theorem of Lehtinen and Prakash \
             (arXiv 2503.24244).",
        );
        Some(Game::Token(automaton, 2))
    };
    picture.automaton("The automaton", automaton);
    if let Some(game) = game {
        picture.strategy(&game, &game.solve(options)?);
    }
    Ok(picture.to_dot())
}

fn small_hd_game(automaton: &Automaton, options: &Options) -> Result<bool> {
    let mut brief = options.clone();
    brief.limits.game_size = brief.limits.game_size.min(RESOLVER_EFFORT);
    brief.limits.states = brief.limits.states.min(RESOLVER_EFFORT);
    match Game::Hd(automaton).winner(&brief) {
        Err(Error::Limit(_)) => Ok(false),
        winner => Ok(winner? == Player::Eve),
    }
}

/// The automata of `game`, and how `strategy`, which [`Game::solve`] gave for it, wins.
pub fn strategy(game: &Game, strategy: &Strategy) -> String {
    let winner = player_name(strategy.winner());
    let mut picture = Picture::new(format!("{winner} wins {}", game_name(game)));
    match game.automata() {
        (eve, adam) if eve == adam => picture.automaton("The automaton", eve),
        (eve, adam) => picture
            .automaton("Eve's automaton", eve)
            .automaton("Adam's automaton", adam),
    };
    picture.strategy(game, strategy).to_dot()
}

/// The choices that `resolver` makes on `input`, the automaton that it was computed for.
pub fn resolver(input: &Automaton, resolver: &Resolver) -> String {
    Picture::new("A resolver")
        .resolver(input, resolver)
        .to_dot()
}

/// Round `number` of rank reduction: the ranks, and the transitions removed and promoted.
pub fn round(round: &Round, number: usize) -> String {
    Picture::new(format!("Round {number} of rank reduction"))
        .round(round)
        .to_dot()
}

impl Picture {
    pub fn automaton(&mut self, caption: impl Into<String>, automaton: &Automaton) -> &mut Self {
        self.panels
            .push(Marked::plain(automaton).panel(caption, []));
        self
    }

    /// Adds a winning strategy. The automata of `game` are the caller's to add.
    pub fn strategy(&mut self, game: &Game, strategy: &Strategy) -> &mut Self {
        self.play(game, strategy, true)
    }

    /// Adds a strategy that should win and does not.
    pub fn flawed_strategy(&mut self, game: &Game, strategy: &Strategy) -> &mut Self {
        self.play(game, strategy, false)
    }

    fn play(&mut self, game: &Game, strategy: &Strategy, trusted: bool) -> &mut Self {
        if let Game::Lookahead(a, k @ 1..) = *game
            && let Ok(delayed) = a.delay(k, &Limits::default())
        {
            self.automaton(format!("Adam's automaton, delayed by {k}"), &delayed);
        }
        self.panels.push(strategy::panel(game, strategy, trusted));
        self
    }

    /// Adds `input` and its resolver.
    pub fn resolver(&mut self, input: &Automaton, resolver: &Resolver) -> &mut Self {
        self.panels
            .extend(determinisation::resolver(input, resolver));
        self
    }

    pub fn round(&mut self, round: &Round) -> &mut Self {
        self.panels.push(determinisation::round(round));
        self
    }

    pub fn arena(&mut self, game: &ParityGame, solution: &Solution) -> &mut Self {
        self.panels.push(arena::panel(game, solution));
        self
    }
}
