//! Winning strategies that are small enough to read.
//!
//! The solvers take any winning move and remember whatever their arena does. Here the winner is
//! known, and a bounded search looks for a [`Plan`] with few positions. Where the search
//! gives up, the solver's strategy is abridged instead. Either way the plan wins: the fuzz target
//! `pictures` has the reference verify it.

mod arena;
mod effort;
mod forget;
mod fork;
mod given;
mod rounds;
mod search;
mod setting;
mod unfold;
mod words;

pub(crate) use fork::Fork;
pub(crate) use rounds::{Plan, Position, Round, memories, on_letter, transitions};
pub(crate) use setting::{Kind, Setting, game_name, token_move};
pub(crate) use unfold::{run, runs};

use crate::determinise::{self, Resolver};
use crate::game::{Game, Strategy};
use crate::{Automaton, Method, Options, Player, Result};
use arena::Arena;
use effort::{attempt, within};
use forget::forget;
use search::search;
use words::Words;

/// The size of a determinisation that is made only to judge the HD game.
const JUDGE_SIZE: u64 = 200_000;
/// Up to this [cost](Plan::cost), a fork is as short as any other argument.
const CHEAP_FORK: usize = 24;

/// A game, and a small plan with which its winner wins.
#[derive(Clone, Debug)]
pub(crate) struct Win {
    pub setting: Setting,
    pub plan: Plan,
}

/// What is known of the winner's strategy.
#[derive(Clone, Copy)]
enum Known<'a> {
    Winner(Player),
    Strategy(&'a Strategy),
    Resolver(&'a Resolver),
    /// A strategy, in whose place no other is searched for.
    Kept(&'a Strategy),
}

impl Win {
    /// Whether it is Eve's in the HD game.
    pub fn is_resolver(&self) -> bool {
        (self.setting.kind, self.plan.winner) == (Kind::Hd, Player::Eve)
    }

    /// How the winner wins `game`.
    pub fn of_game(game: &Game, options: &Options) -> Result<Self> {
        Self::by(game, game.winner(options)?, options)
    }

    fn by(game: &Game, winner: Player, options: &Options) -> Result<Self> {
        match Self::small(game, Known::Winner(winner), options)? {
            Some(win) => Ok(win),
            None => Self::abridged(game, &game.solve(options)?, options),
        }
    }

    /// `strategy`, which wins `game`, or a smaller one.
    pub fn of_strategy(game: &Game, strategy: &Strategy, options: &Options) -> Result<Self> {
        Self::small(game, Known::Strategy(strategy), options)?.ok_or(NO_PLAN)
    }

    /// `strategy`, which wins `game`, as it comes out where the search gives up.
    pub fn abridged(game: &Game, strategy: &Strategy, options: &Options) -> Result<Self> {
        Self::small(game, Known::Kept(strategy), options)?.ok_or(NO_PLAN)
    }

    /// `resolver`, which was computed for `a`, with the states merged that behave alike.
    pub fn as_resolved(a: &Automaton, resolver: &Resolver) -> Result<Self> {
        Ok(Self {
            setting: Setting::new(&Game::Hd(a), &Options::default().limits)?,
            plan: forget(
                Plan::following(resolver.automaton(), |q| resolver.origin(q)),
                None,
            )?,
        })
    }

    /// `resolver`, which was computed for `a`, or a smaller one.
    fn of_resolver(a: &Automaton, resolver: &Resolver, options: &Options) -> Result<Self> {
        Self::small(&Game::Hd(a), Known::Resolver(resolver), options)?.ok_or(NO_PLAN)
    }

    /// The cheaper of what is `known` and what a search finds.
    fn small(game: &Game, known: Known, options: &Options) -> Result<Option<Self>> {
        let setting = Setting::new(game, &options.limits)?;
        let winner = match known {
            Known::Winner(winner) => winner,
            Known::Strategy(strategy) | Known::Kept(strategy) => strategy.winner(),
            Known::Resolver(_) => Player::Eve,
        };
        let eve = &setting.eve;
        let judge = match (setting.kind, known) {
            (_, Known::Resolver(resolver)) => {
                Some(determinise::determinise(resolver.automaton(), options)?)
            }
            (Kind::Hd, Known::Winner(Player::Eve)) => {
                attempt(determinise::determinise(eve, &within(options, JUDGE_SIZE)))?
            }
            (Kind::Hd, _) => attempt(eve.safra(&within(options, JUDGE_SIZE).limits))?,
            _ => None,
        };
        let judge = judge.map(|judge| judge.trim());
        let mut arena = match &judge {
            Some(adam) => attempt(Arena::new(Game::Simulation { eve, adam }, true, options))?,
            None if setting.kind == Kind::Hd => None,
            None => Some(Arena::new(setting.game(), false, options)?),
        };
        let has_words = winner == Player::Adam && setting.kind != Kind::Sprint;
        let mut words = arena.as_ref().filter(|_| has_words).map(Arena::words);
        let searched = arena.as_mut().filter(|_| !matches!(known, Known::Kept(_)));
        let found = searched.map(|arena| search(arena, winner, words.as_mut()));
        let given = match known {
            Known::Winner(_) => None,
            Known::Strategy(strategy) | Known::Kept(strategy) => {
                Some(Plan::abridged(&setting, strategy, words.as_ref()))
            }
            Known::Resolver(it) => Some(Plan::following(it.automaton(), |q| it.origin(q))),
        };
        let given = given.map(|plan| forget(plan, arena.as_mut())).transpose()?;
        let plans = found.transpose()?.flatten().into_iter().chain(given);
        let plan = plans.min_by_key(|plan| (plan.is_partial(), !plan.is_positional(), plan.cost()));
        drop(arena);
        Ok(plan.map(|plan| Self { setting, plan }))
    }
}

const NO_PLAN: crate::Error = crate::Error::Internal("a winning strategy gave no plan");

/// Why an automaton is history-deterministic or not.
pub(crate) struct Argument {
    pub win: Win,
    /// A fork, if one was found.
    pub fork: Option<Fork>,
}

impl Argument {
    pub fn new(a: &Automaton, options: &Options) -> Result<Self> {
        let verdict = crate::check(a, options)?;
        if verdict.hd {
            let win = for_eve(a, options)?;
            return Ok(Self { win, fork: None });
        }
        let fork = Fork::find(a, &mut Words::new(a, a), options)?;
        let direct = match &fork {
            Some(fork) => Some(Win {
                setting: Setting::new(&Game::Hd(a), &options.limits)?,
                plan: fork.plan(a),
            }),
            None => None,
        };
        let is_direct = fork.as_ref().is_some_and(|fork| fork.is_direct);
        let win = match direct {
            Some(win) if is_direct || win.plan.cost() <= CHEAP_FORK => win,
            _ => {
                let joker = Game::Joker(a);
                let refutes =
                    verdict.method == Method::Joker || joker.winner(options)? == Player::Adam;
                let game = if refutes { joker } else { Game::Token(a, 2) };
                let win = Win::by(&game, Player::Adam, options)?;
                direct
                    .filter(|direct| direct.plan.cost() <= win.plan.cost())
                    .unwrap_or(win)
            }
        };
        Ok(Self { win, fork })
    }
}

/// A resolver, or else Eve's strategy in the 2-token game.
fn for_eve(a: &Automaton, options: &Options) -> Result<Win> {
    if a.is_deterministic() {
        return Ok(Win {
            setting: Setting::new(&Game::Hd(a), &options.limits)?,
            plan: Plan::following(a, |q| q),
        });
    }
    if a.is_buchi() {
        return Win::of_resolver(a, &determinise::resolver(a, options)?, options);
    }
    match Win::small(&Game::Hd(a), Known::Winner(Player::Eve), options)? {
        Some(win) => Ok(win),
        None => Win::by(&Game::Token(a, 2), Player::Eve, options),
    }
}
