//! Decides history-determinism by the cheapest game that characterises it.

use std::fmt;

use crate::game::tokens::{self, Component};
use crate::game::{Game, Solved, buchi, guessed_pruning};
use crate::{Automaton, Options, Player, Result, Shortcut};

/// Whether an automaton is history-deterministic, and how that was decided.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether it is history-deterministic.
    pub hd: bool,
    /// What settled it.
    pub method: Method,
    /// How many edges of games were explored: a measure of effort that may change between releases.
    pub game_edges: u64,
}

/// What settled a [`Verdict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// No state has two transitions on one letter.
    Deterministic,
    /// The Joker game. It decides the automata that need two priorities only, and can refute any
    /// other.
    Joker,
    /// The 2-token game, which decides all parity automata (Lehtinen and Prakash,
    /// arXiv 2503.24244).
    TwoToken,
    /// A deterministic pruning with the same language was found before the games ended.
    Pruning,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Deterministic => "deterministic",
            Self::Joker => "joker",
            Self::TwoToken => "2-token",
            Self::Pruning => "pruning",
        })
    }
}

/// Decides whether `automaton` is history-deterministic.
///
/// ```
/// use histdet::{Method, Options, check, format};
///
/// let eventually_always = format::parse(
///     r#"HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--
///        State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0} --END--"#,
/// )?;
/// let verdict = check(&eventually_always, &Options::default())?;
/// assert_eq!((verdict.hd, verdict.method), (false, Method::Joker));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check(automaton: &Automaton, options: &Options) -> Result<Verdict> {
    if options.allows(Shortcut::Deterministic) && automaton.is_deterministic() {
        Ok(Verdict::new(Method::Deterministic, (Player::Eve, 0)))
    } else if joker_decides(automaton) {
        by_joker(automaton, options)
    } else {
        by_two_tokens(&tokens::simplified(automaton, options)?, options)
    }
}

impl Verdict {
    fn new(method: Method, (winner, game_edges): (Player, u64)) -> Self {
        Self {
            hd: winner == Player::Eve,
            method,
            game_edges,
        }
    }
}

fn joker_decides(automaton: &Automaton) -> bool {
    automaton.is_buchi() || automaton.is_cobuchi()
}

fn by_joker(automaton: &Automaton, options: &Options) -> Result<Verdict> {
    debug_assert!(joker_decides(automaton));
    if !buchi::applies(automaton, options) {
        let joker = Solved::new(Game::Joker(automaton), options)?;
        return Ok(Verdict::new(
            Method::Joker,
            (joker.winner(), joker.explored_edges()),
        ));
    }
    let simplified = buchi::Simplified::new(automaton, options)?;
    let (outcome, edges) = buchi::decide(&simplified.automaton, options)?;
    let method = match outcome {
        buchi::Outcome::Pruning(_) => Method::Pruning,
        _ => Method::Joker,
    };
    Ok(Verdict::new(
        method,
        (Player::eve_if(outcome.eve_wins()), edges),
    ))
}

/// Tries all that is cheaper first, and keeps triples of states for the last resort.
fn by_two_tokens(automaton: &Automaton, options: &Options) -> Result<Verdict> {
    if options.allows(Shortcut::Promote) && joker_decides(automaton) {
        return by_joker(automaton, options);
    }
    if has_cheap_pruning(automaton, options)? {
        return Ok(Verdict::new(Method::Pruning, (Player::Eve, 0)));
    }
    if !options.allows(Shortcut::JokerFirst) {
        return Ok(Verdict::new(
            Method::TwoToken,
            tokens::winner(automaton, 2, options)?,
        ));
    }
    let (good, joker_edges) = tokens::good(automaton, options)?;
    let Some(good) = good else {
        return Ok(Verdict::new(Method::Joker, (Player::Adam, joker_edges)));
    };
    let (winner, edges) = if options.allows(Shortcut::Components) {
        by_components(&good, options)?
    } else {
        tokens::winner(&good, 2, options)?
    };
    Ok(Verdict::new(
        Method::TwoToken,
        (winner, joker_edges + edges),
    ))
}

/// Whether a guess proves right at a cost in proportion to the automaton. With many priorities
/// even the Joker game can cost far more.
fn has_cheap_pruning(automaton: &Automaton, options: &Options) -> Result<bool> {
    let (transitions, budgets) = (automaton.transitions(), &options.budgets);
    let top = transitions.iter().map(|t| t.priority as usize).max();
    let pays = transitions.len().saturating_mul(top.unwrap_or(0)) >= budgets.guess_floor;
    if !options.uses(Shortcut::Guess, pays) {
        return Ok(false);
    }
    let size = (budgets.guess_price + 1) * transitions.len().max(budgets.guess_floor);
    let pruning = options.within(size as u64, |options| guessed_pruning(automaton, options))?;
    Ok(pruning.flatten().is_some())
}

/// Who wins the 2-token game on a good automaton.
fn by_components(good: &Automaton, options: &Options) -> Result<(Player, u64)> {
    let mut edges = 0;
    for mut component in Component::all(good) {
        if options.allows(Shortcut::Promote) {
            component.automaton = component.automaton.with_least_priorities();
        }
        let part = &component.automaton;
        if joker_decides(part)
            || (options.allows(Shortcut::Deterministic) && part.is_deterministic())
            || guessed_pruning(part, options)?.is_some()
        {
            continue;
        }
        let (winner, more) = component.winner(options)?;
        edges += more;
        if winner == Player::Adam {
            return Ok((winner, edges));
        }
    }
    Ok((Player::Eve, edges))
}
