//! Decides history-determinism by the cheapest game that characterises it.

use std::fmt;

use crate::game::{Action, Game, Move, Solved, buchi};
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
    /// The Joker game. It decides Büchi and co-Büchi automata, and can refute any other.
    Joker,
    /// The 2-token game, which decides all parity automata (Lehtinen and Prakash,
    /// arXiv 2503.24244).
    TwoToken,
    /// A deterministic pruning with the same language was found before the Joker game ended.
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
    let (method, (winner, game_edges)) =
        if options.allows(Shortcut::Deterministic) && automaton.is_deterministic() {
            (Method::Deterministic, (Player::Eve, 0))
        } else if !automaton.is_buchi() && !automaton.is_cobuchi() {
            beyond_buchi(automaton, options)?
        } else if buchi::applies(automaton, options) {
            let simplified = buchi::Simplified::new(automaton, options)?;
            let (outcome, edges) = buchi::decide(&simplified.automaton, options)?;
            let guessed = matches!(outcome, buchi::Outcome::Pruning(_));
            let method = if guessed {
                Method::Pruning
            } else {
                Method::Joker
            };
            (method, (Player::eve_if(outcome.eve_wins()), edges))
        } else {
            let joker = Solved::new(Game::Joker(automaton), options)?;
            (Method::Joker, (joker.winner(), joker.explored_edges()))
        };
    Ok(Verdict {
        hd: winner == Player::Eve,
        method,
        game_edges,
    })
}

fn beyond_buchi(input: &Automaton, options: &Options) -> Result<(Method, (Player, u64))> {
    let mut automaton = input.useful();
    if options.allows(Shortcut::Quotient) {
        automaton = automaton.quotient(&automaton.bisimulation(|t| t.priority, &options.limits)?);
    }
    let mut edges = 0;
    if options.allows(Shortcut::JokerFirst) {
        let mut joker = Solved::new(Game::Joker(&automaton), options)?;
        edges = joker.explored_edges();
        if joker.winner() == Player::Adam {
            return Ok((Method::Joker, (Player::Adam, edges)));
        }
        // The transitions that Eve's strategy takes simulate the whole automaton, so they are
        // history-deterministic exactly when it is.
        let mut taken = Vec::new();
        joker.walk(|node| {
            if let [
                Move {
                    action: Action::Eve(transition),
                    ..
                },
            ] = node.moves[..]
            {
                taken.extend(transition);
            }
        });
        automaton = automaton.with_transitions(taken);
    }
    let tokens = Solved::new(Game::Token(&automaton, 2), options)?;
    Ok((
        Method::TwoToken,
        (tokens.winner(), edges + tokens.explored_edges()),
    ))
}
