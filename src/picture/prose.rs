//! The sentences that the pictures, the text and the page share.

use itertools::Itertools;

use super::legend::Legend;
use super::plan::{Fork, Kind, Position, Setting, Win};
use crate::{Automaton, Player, State};

/// How many states a sentence lists.
const LISTED: usize = 16;

pub(crate) fn player_name(player: Player) -> &'static str {
    match player {
        Player::Eve => "Eve",
        Player::Adam => "Adam",
    }
}

/// The order of a round.
pub(super) fn rules(setting: &Setting) -> String {
    let order = match (setting.kind, setting.tokens, setting.delay) {
        (Kind::Joker, ..) => {
            ", Eve moves her token, then Adam moves his, or plays Joker and moves from the state \
             that she has just left"
        }
        (Kind::Token, 2.., _) => ", Eve moves her token, then Adam moves each of his",
        (Kind::Token | Kind::Sprint, ..) => ", Eve moves her token, then Adam moves his",
        (Kind::Simulation, _, 0) => " and moves his token, then Eve moves hers",
        (Kind::Simulation, ..) => {
            " and moves his token on the delayed automaton, then Eve moves hers. At q [u] he has yet \
             to read u from q"
        }
        (Kind::Hd, ..) => ", then Eve moves her token",
    };
    format!("Each round: Adam picks a letter{order}.")
}

/// What Eve must do to win.
pub(super) fn goal(setting: &Setting) -> &'static str {
    match (setting.kind, setting.tokens) {
        (Kind::Sprint, _) => "Eve must take an accepting transition no later than Adam does.",
        (Kind::Hd, _) => "Eve's run must accept if the automaton accepts the word.",
        (Kind::Joker, _) => "Eve's run must accept if Adam's does, unless he plays Joker for ever.",
        (_, 2..) => "Eve's run must accept if one of Adam's does.",
        _ => "Eve's run must accept if Adam's does.",
    }
}

/// What a reader should check on the cycles of a strategy.
pub(super) fn reason(Win { setting, plan }: &Win) -> &'static str {
    match (plan.winner, setting.kind, setting.tokens) {
        (Player::Eve, Kind::Sprint, _) => "On no path does Adam accept before she does.",
        (Player::Adam, Kind::Sprint, _) => "On every path he accepts before she does.",
        (Player::Eve, Kind::Hd, _) => {
            "If an endless path spells an accepted word, her run accepts."
        }
        (Player::Adam, Kind::Hd, _) => {
            "Every endless path spells a word that some run accepts, but her run rejects."
        }
        (Player::Eve, Kind::Joker, _) => {
            "On every cycle with no Joker on which his run accepts, hers accepts too."
        }
        (Player::Adam, Kind::Joker, _) => {
            "On every cycle he plays no Joker, his run accepts, and hers does not."
        }
        (Player::Eve, _, 2..) => {
            "On every cycle on which one of his runs accepts, hers accepts too."
        }
        (Player::Adam, _, 2..) => "On every cycle one of his runs accepts, and hers does not.",
        (Player::Eve, ..) => "On every cycle on which his run accepts, hers accepts too.",
        (Player::Adam, ..) => "On every cycle his run accepts, and hers does not.",
    }
}

/// Which rounds Eve's strategy does not show.
pub(super) fn omission(Win { setting, plan }: &Win) -> Option<&'static str> {
    (plan.winner == Player::Eve).then_some(match setting.kind {
        Kind::Hd => "Letters with which no accepted word goes on are left out.",
        _ => "Rounds after which he cannot accept are left out.",
    })
}

/// Why a play stops at `position`, if it does.
pub(super) fn ending(win: &Win, position: &Position, legend: &mut Legend) -> Option<String> {
    let kind = win.setting.kind;
    if let Some(word) = &position.word {
        let word = legend.short_word(&win.setting.eve, word);
        return Some(match kind {
            Kind::Hd => format!("she misses {word}"),
            _ => format!("he accepts {word} and she cannot"),
        });
    }
    let ending = match (kind, win.plan.winner) {
        (Kind::Sprint, Player::Adam) => "he accepted first",
        (Kind::Sprint, _) => "he does not accept first",
        (Kind::Hd, Player::Eve) => "no word is accepted",
        (_, Player::Eve) => "he cannot accept",
        (_, Player::Adam) => "the strategy stops",
    };
    position.rounds.is_empty().then(|| ending.into())
}

/// `1`, `1 or 2`, `1, 2 or 3`.
fn listed(a: &Automaton, states: &[State], conjunction: &str, legend: &mut Legend) -> String {
    let names = states.iter().map(|&q| legend.state(a, q)).collect_vec();
    match names.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} {conjunction} {last}", others.join(", ")),
        None => String::new(),
    }
}

pub(super) fn fork(a: &Automaton, fork: &Fork, legend: &mut Legend) -> Vec<String> {
    let states = fork.misses.iter().flat_map(|miss| &miss.states);
    let states = match states.copied().sorted().collect_vec() {
        few if few.len() <= LISTED => listed(a, &few, "or", legend),
        many => format!("one of {} states", many.len()),
    };
    let first = match (fork.is_direct, fork.prefix.split_last()) {
        (true, Some((&last, []))) => {
            format!(
                "At the start, on {}, Eve must choose {states}.",
                legend.letter(a, last)
            )
        }
        (true, Some((&last, before))) => {
            let (before, last) = (legend.letters(a, before), legend.letter(a, last));
            format!("After {before}, on {last}, Eve must choose {states}.")
        }
        _ => {
            let prefix = legend.letters(a, &fork.prefix);
            format!("After {prefix}, her choices have led Eve to {states}, unless she is stuck.")
        }
    };
    // The states of the largest group need no list, if it comes last.
    let misses = fork
        .misses
        .iter()
        .sorted_by_key(|miss| miss.states.len().max(LISTED));
    let misses = misses.zip(1..).map(|(miss, number)| {
        let from = match number == fork.misses.len() && miss.states.len() > LISTED {
            true => "all the others".into(),
            false => listed(a, &miss.states, "and", legend),
        };
        let (word, other) = (
            legend.word(a, &miss.word),
            legend.state(a, miss.accepted_by),
        );
        format!("From {from} she misses {word}, which {other} accepts.")
    });
    [first].into_iter().chain(misses).collect()
}
