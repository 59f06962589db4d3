//! The strategy as the page's script reads it. `game.js` has the same types.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::board::Board;
use crate::game::Action;
use crate::picture::graphviz::DrawError;
use crate::picture::legend::Legend;
use crate::picture::plan::{Kind, Plan, Position, Round, Win, token_move};
use crate::picture::prose;
use crate::{Letter, Player, State, Transition};

const VERSION: u32 = 1;
const MOST_ROUNDS: usize = 100_000;
/// A reader who has more letters than this to pick from gets one of each kind.
const ALL_LETTERS: usize = 9;

/// The plan with Adam's words played out, if a page can hold it.
pub(super) fn playable(win: &Win) -> Result<Plan, DrawError> {
    let plan = win.plan.played_out(&win.setting);
    let rounds = match plan.is_partial() {
        true => plan.round_count(),
        false => plan
            .positions
            .iter()
            .map(|position| offered(position).len())
            .sum(),
    };
    DrawError::at_most(MOST_ROUNDS, rounds, "rounds")?;
    Ok(plan)
}

/// The rounds of `position` that the page offers, each with how many more letters act like its own.
fn offered(position: &Position) -> Vec<(&Round, usize)> {
    let by_letter = position
        .rounds
        .chunk_by(|r, s| r.letter == s.letter)
        .collect_vec();
    let (mut kinds, mut places) = (Vec::new(), FxHashMap::default());
    for rounds in &by_letter {
        let effect = rounds
            .iter()
            .map(|round| (&round.moves, round.to))
            .collect_vec();
        let place = *places.entry(effect).or_insert(kinds.len());
        if place == kinds.len() || by_letter.len() <= ALL_LETTERS {
            kinds.push((*rounds, 0));
        } else {
            kinds[place].1 += 1;
        }
    }
    let rounds = kinds
        .into_iter()
        .flat_map(|(rounds, more)| rounds.iter().map(move |r| (r, more)));
    rounds.collect()
}

pub(super) fn json(
    win: &Win,
    plan: &Plan,
    boards: &[Board],
    title: &str,
    sentences: Vec<String>,
    mut legend: Legend,
) -> String {
    let (setting, a) = (&win.setting, &win.setting.eve);
    let mut letters = BTreeSet::new();
    let positions = plan.positions.iter().map(|position| {
        let rounds = offered(position).into_iter().map(|(round, alike)| {
            letters.insert(round.letter);
            let steps = round.moves.iter().filter_map(|&action| step(action)).collect_vec();
            json!({ "letter": round.letter.0, "alike": alike, "steps": steps, "to": round.to })
        });
        let numbers = |letters: &[Letter]| letters.iter().map(|letter| letter.0).collect_vec();
        let word = position.word.as_ref();
        json!({
            "eve": position.eve.map(|p| p.0),
            "adam": position.adam.iter().map(|q| q.map(|q| q.0)).collect_vec(),
            "word": word.map(|w| json!({ "prefix": numbers(w.prefix()), "cycle": numbers(w.cycle()) })),
            "rounds": rounds.collect_vec(),
        })
    });
    let positions = positions.collect_vec();

    // In the HD game Adam has no token, so the page finds the run that accepts his word.
    let judged = match (setting.kind, plan.winner) {
        (Kind::Hd, Player::Adam) => a
            .reachable_by(|t| letters.contains(&t.letter))
            .transitions()
            .to_vec(),
        _ => Vec::new(),
    };
    let boards = boards.iter().map(|board| {
        let states = board.states.iter().copied().chain(judged.iter().map(|t| t.to));
        let mut state = |q: State| json!({ "name": legend.state(board.automaton, q), "node": board.node(q) });
        let states: BTreeMap<_, _> = states.unique().map(|q| (q.0, state(q))).collect();
        json!({ "states": states, "size": board.automaton.state_count(), "whole": board.is_whole() })
    });
    let boards = boards.collect_vec();
    let letters = letters.iter().map(|&letter| {
        let name = legend.letter(a, letter);
        let meaning = legend.meaning(a, letter);
        (letter.0, json!({ "name": name, "meaning": meaning }))
    });
    let letters: BTreeMap<_, _> = letters.collect();
    let row = |t: &Transition| [t.from.0, t.letter.0, t.priority, t.to.0];
    let rules = [prose::rules(setting), prose::goal(setting).into()].into_iter();
    json!({
        "version": VERSION,
        "title": title,
        "name": a.name(),
        "sentences": sentences,
        "game": setting.name,
        "rules": rules.chain(prose::omission(win).map(Into::into)).collect_vec(),
        "legend": legend.entries().chain(legend.encoding()).collect_vec(),
        "kind": setting.kind,
        "buchi": setting.is_buchi(),
        "winner": prose::player_name(plan.winner),
        "boards": boards,
        "letters": letters,
        "transitions": judged.iter().map(row).collect_vec(),
        "positions": positions,
    })
    .to_string()
}

fn step(action: Action) -> Option<Value> {
    let (token, t) = token_move(action)?;
    Some(json!({
        "token": token,
        "joker": matches!(action, Action::Joker(_)),
        "from": t.map(|t| t.from.0),
        "to": t.map(|t| t.to.0),
        "priority": t.map_or(Transition::REJECTING, |t| t.priority),
    }))
}
