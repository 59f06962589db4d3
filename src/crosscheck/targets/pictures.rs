//! Every strategy that is drawn or played, and every word that an explanation names, against the
//! reference.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::Target;
use super::case::{EVERY_CLASS, Shape};
use super::trial::{Checked, Trial, found};
use crate::crosscheck::bridge;
use crate::game::Game;
use crate::generate::Choices;
use crate::picture::plan::{Fork, Kind, Plan, Win};
use crate::picture::{Explanation, Telling};
use crate::{Automaton, Lasso, Letter, Options, Player, Result, State};

const SHAPE: Shape = Shape {
    pair: true,
    classes: EVERY_CLASS,
    states: 6,
    letters: 3,
    transitions: 18,
};

/// What is wrong, if anything is.
type Flaw = Result<Option<String>>;

/// The [`Explanation`] of the verdict and of every [`Game`], on pairs of parity automata.
pub fn pictures() -> Target {
    Target::on_automata("pictures", SHAPE, 20_000, |trial| {
        let (eve, adam) = (&trial.automata[0], &trial.automata[1]);
        let [defaults, forced, _] = trial.setups();
        trial.check("the explanation of the verdict", || {
            let explanation = Explanation::of_verdict(eve, &defaults.options)?;
            if let Some(fork) = &explanation.fork {
                complain(trial, wrong_fork(eve, fork)?)?;
            }
            // Eve's win in the Joker game would not show that the automaton is HD.
            let expected = Game::Hd(eve).reference_winner(&trial.limits)?;
            complain(
                trial,
                (explanation.winner() != expected).then(|| "the wrong winner".into()),
            )?;
            sound(trial, &explanation)
        });
        let mut games = vec![
            Game::Joker(eve),
            Game::Token(eve, 1),
            Game::Token(eve, 2),
            Game::Lookahead(eve, 1),
            Game::Hd(eve),
            Game::Simulation { eve, adam },
            Game::StepAhead { eve, adam },
        ];
        games.extend((eve.is_buchi() && adam.is_buchi()).then_some(Game::Sprint { eve, adam }));
        let mut choices = trial.choices();
        let [searched, given] = [(); 2].map(|()| games[choices.below(games.len())]);
        trial.check("a strategy that is searched for", || {
            let explanation = Explanation::of_game(&searched, &forced.options)?;
            complain(trial, needless_memory(&explanation.win))?;
            sound(trial, &explanation)
        });
        trial.check("a strategy that is given", || {
            let strategy = match choices.below(2) {
                0 => given.solve(&forced.options)?,
                _ => given.reference_solve(&trial.limits)?,
            };
            // On automata this small the search always wins, so the other way is taken apart.
            verified(trial, &Win::abridged(&given, &strategy, &defaults.options)?)?;
            let explanation = Explanation::of_strategy(&given, &strategy, &Options::default())?;
            let is_lost =
                Plan::of(&strategy).is_positional() && !explanation.win.plan.is_positional();
            complain(
                trial,
                is_lost.then(|| "a positional strategy has gained memory".into()),
            )?;
            sound(trial, &explanation)
        });
    })
}

fn complain(trial: &Trial, flaw: Option<String>) -> Checked {
    flaw.map_or(Ok(()), |flaw| {
        found(trial.complaint("An explanation is wrong", flaw))
    })
}

fn sound(trial: &Trial, explanation: &Explanation) -> Checked {
    let win = &explanation.win;
    verified(trial, win)?;
    complain(trial, wrong_outline(win, usize::MAX))?;
    complain(trial, wrong_outline(win, 2 * trial.choices().below(4)))?;
    let (dot, text) = (explanation.to_dot(), explanation.to_string());
    let is_blank = !dot.starts_with("digraph") || text.is_empty();
    complain(trial, is_blank.then(|| "it is blank".into()))
}

/// The reference verifies the strategy that the page plays, and the words at which pictures stop.
fn verified(trial: &Trial, win: &Win) -> Checked {
    let (game, strategy) = (win.setting.game(), win.plan.to_strategy(&win.setting));
    if let Some(flaw) = bridge::verify(&game, &strategy, &trial.limits)? {
        let title = format!(
            "The strategy that is drawn does not win {}",
            win.setting.name
        );
        let mut witness = trial.complaint(title, flaw);
        witness.picture.flawed_strategy(&game, &strategy);
        return found(witness);
    }
    complain(trial, wrong_word(win)?)
}

fn accepts_from(a: &Automaton, token: Option<State>, word: &Lasso) -> Result<bool> {
    token.map_or(Ok(false), |q| {
        bridge::accepts(&a.clone().with_initial(q)?, word)
    })
}

fn wrong_word(Win { setting, plan }: &Win) -> Flaw {
    for position in &plan.positions {
        let Some(word) = &position.word else {
            let is_bare = position.rounds.is_empty() && plan.winner == Player::Adam;
            if is_bare && setting.kind != Kind::Sprint {
                return Ok(Some("a play ends in Adam's favour with no word".into()));
            }
            continue;
        };
        // In the HD game it is the verified strategy that shows the whole word to be accepted.
        let mut is_his = setting.kind == Kind::Hd;
        for &token in &position.adam {
            is_his |= accepts_from(setting.adam(), token, word)?;
        }
        if !is_his || accepts_from(&setting.eve, position.eve, word)? {
            let word = crate::picture::word(word, &setting.eve);
            return Ok(Some(format!(
                "{word} does not tell Adam's tokens from Eve's"
            )));
        }
    }
    Ok(None)
}

fn wrong_fork(a: &Automaton, fork: &Fork) -> Flaw {
    let (mut reached, mut is_direct) = (BTreeSet::from([a.initial()]), true);
    for &letter in &fork.prefix {
        is_direct &= reached.len() == 1;
        let onward =
            (a.transitions().iter()).filter(|t| t.letter == letter && reached.contains(&t.from));
        reached = onward.map(|t| t.to).collect();
    }
    let named = fork.misses.iter().flat_map(|miss| &miss.states);
    if !named.sorted().eq(&reached) || reached.is_empty() || fork.is_direct && !is_direct {
        return Ok(Some("the fork does not name Eve's choices".into()));
    }
    for miss in &fork.misses {
        let accepts = |q| accepts_from(a, Some(q), &miss.word);
        let mut holds = reached.contains(&miss.accepted_by) && accepts(miss.accepted_by)?;
        for &p in &miss.states {
            holds &= !accepts(p)?;
        }
        if !holds {
            let word = crate::picture::word(&miss.word, a);
            return Ok(Some(format!("what the fork says of {word} is false")));
        }
    }
    Ok(None)
}

/// With one token each on Büchi automata, the winner of a game needs no memory.
fn needless_memory(Win { setting, plan }: &Win) -> Option<String> {
    let is_simple = setting.is_buchi() && setting.tokens == 1;
    (is_simple && !plan.is_positional())
        .then(|| "the strategy has memory that it does not need".into())
}

/// Follows each arrow that is drawn through the plan. An outline that is not cut must have every
/// round that leaves Adam a hope, and one that is must still have a play that ends or repeats.
fn wrong_outline(win: &Win, cut: usize) -> Option<String> {
    let (outline, positions) = (Telling::new(win, cut, true).outline, &win.plan.positions);
    let mut drawn = BTreeMap::<usize, BTreeSet<(Letter, usize)>>::new();
    for stretch in &outline.stretches {
        let mut at = stretch.from;
        for step in &stretch.steps {
            let rounds = &positions[at].rounds;
            let mut ends = BTreeSet::new();
            for &letter in &step.letters {
                let round = rounds
                    .iter()
                    .position(|r| r.letter == letter && r.moves == step.moves);
                ends.insert(round.map(|round| rounds[round].to));
                drawn
                    .entry(at)
                    .or_default()
                    .extend(round.map(|round| (letter, round)));
            }
            let Ok(Some(end)) = ends.into_iter().exactly_one() else {
                return Some("an arrow has a round that the strategy has not".into());
            };
            at = end;
        }
        if at != stretch.to || !outline.positions.contains(&at) {
            return Some("an arrow ends in the wrong place".into());
        }
    }
    let is_open = |at: usize| {
        let rounds = positions[at].rounds.iter().enumerate();
        let mut left = rounds.filter(|&(index, r)| {
            !drawn
                .get(&at)
                .is_some_and(|d| d.contains(&(r.letter, index)))
        });
        left.any(|(_, r)| win.plan.winner == Player::Adam || !positions[r.to].rounds.is_empty())
    };
    let mut shown = outline.positions.iter().chain(drawn.keys());
    if shown.any(|&at| is_open(at) && !outline.cut.contains(&at)) {
        return Some("a round is left out, and the picture does not say so".into());
    }
    // Take away the positions from which every play runs into the cut.
    let mut alive: BTreeSet<_> = outline.positions.iter().copied().collect();
    let goes_on = |alive: &BTreeSet<_>, at| {
        let mut leaving = outline.stretches.iter().filter(|s| s.from == at).peekable();
        (leaving.peek().is_none() && !is_open(at)) || leaving.any(|s| alive.contains(&s.to))
    };
    while let Some(&at) = alive.iter().find(|&&at| !goes_on(&alive, at)) {
        alive.remove(&at);
    }
    (!alive.contains(&0)).then(|| "no play is drawn to its end".into())
}
