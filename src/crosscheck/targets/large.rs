//! Automata beyond the reference, around the sizes at which a row of bits takes another word.

use itertools::Itertools;

use super::Target;
use super::agreement::{show_reference, winning_strategies};
use super::case::{SOLVER_CLASSES, Shape};
use super::determinise::Judge;
use super::trial::{Checked, Setup, Trial, found};
use crate::game::Game;
use crate::generate::Choices;
use crate::generate::shrink::on_states;
use crate::{
    Automaton, Builder, Error, Options, Player, Result, Shortcut, State, Transition, determinise,
};

const SHAPE: Shape = Shape {
    pair: false,
    classes: SOLVER_CLASSES,
    states: 8,
    letters: 3,
    transitions: 24,
};

/// A question that the solver answers with yes or no, and the game that defines the answer.
struct Question {
    text: &'static str,
    solver: fn(&Automaton, &Options) -> Result<bool>,
    game: fn(&Automaton) -> Game,
    /// Whether the game is played on triples of states, which must be fewer.
    triples: bool,
}

const QUESTIONS: [Question; 4] = [
    Question {
        text: "Is it history-deterministic?",
        solver: |a, options| Ok(crate::check(a, options)?.hd),
        game: |a| Game::Hd(a),
        triples: false,
    },
    Question {
        text: "Does Eve win the Joker game?",
        solver: |a, options| Ok(Game::Joker(a).winner(options)? == Player::Eve),
        game: |a| Game::Joker(a),
        triples: false,
    },
    Question {
        text: "Does Eve win the 1-token game?",
        solver: |a, options| Ok(Game::Token(a, 1).winner(options)? == Player::Eve),
        game: |a| Game::Token(a, 1),
        triples: false,
    },
    Question {
        text: "Does Eve win the 2-token game?",
        solver: |a, options| Ok(Game::Token(a, 2).winner(options)? == Player::Eve),
        game: |a| Game::Token(a, 2),
        triples: true,
    },
];

/// A small automaton is inflated to some 64 or 128 states, or 16 for the 2-token game, which must
/// change no answer. After a few edits nothing is known, but the solver's engines must agree under
/// any numbering of states.
pub fn large() -> Target {
    Target::on_automata("large", SHAPE, 200_000, |trial| {
        let choices = &mut trial.choices();
        // Lifting takes seconds on a lost game of this size, and holds no row of bits.
        let mut setups = trial.setups_without(&[Shortcut::Lifting]);
        let small = &trial.automata[0];
        let on_pairs = small.is_buchi() || small.is_cobuchi();
        let question = &QUESTIONS[choices.below(QUESTIONS.len())];
        if !on_pairs {
            // Three tokens on the general arena would only reach the limit.
            for shortcut in [Shortcut::Rows, Shortcut::JokerFirst, Shortcut::Components] {
                setups
                    .iter_mut()
                    .for_each(|setup| setup.insist_on(shortcut));
            }
        }
        let boundary = match choices.below(4) {
            _ if question.triples => 16,
            0 => 128,
            _ => 64,
        };
        let large = shuffled(&inflated(small, boundary, choices), choices);
        trial.check("answers after inflation", || {
            as_on_small(trial, &large, question, &setups)
        });
        let setup = &setups[choices.below(setups.len())];
        if small.is_buchi() {
            trial.check("determinisation after inflation", || {
                let mut judge = Judge::new(trial, &large);
                match choices.below(3) {
                    0 => judge.output(setup, determinise::paper(&large, &setup.options)),
                    1 => judge.resolver(setup, determinise::resolver(&large, &setup.options)),
                    _ => judge.output(setup, determinise::determinise(&large, &setup.options)),
                }
            });
        }
        if on_pairs && Game::Joker(small).reference_winner(&trial.limits) == Ok(Player::Adam) {
            trial.check("Adam's strategy after inflation", || {
                winning_strategies(trial, &Game::Joker(&large), std::slice::from_ref(setup))
            });
        }
        let edited = edited(&large, choices);
        trial.check("engine against engine", || {
            engines_agree(trial, &edited, question, &setups, choices)
        });
    })
}

/// A bisimilar automaton, so with the same winner in every game: many copies of each state, and
/// for each transition one or two between copies.
fn inflated(a: &Automaton, boundary: usize, choices: &mut dyn Choices) -> Automaton {
    let a = a.trim();
    let copies = (boundary - 2 + choices.below(12)).div_ceil(a.state_count());
    let copy = |q: State, number: usize| State((q.index() * copies + number % copies) as u32);
    // With few strays the copies run in step, and few pairs of states are coreachable.
    let stray_odds = [2, 16, 128][choices.below(3)];
    let mut builder = Builder::new(a.alphabet().clone(), a.state_count() * copies);
    for (t, number) in a.transitions().iter().cartesian_product(0..copies) {
        let stray = (choices.below(stray_odds) == 0).then(|| choices.below(copies));
        for next in [number + 1].into_iter().chain(stray) {
            builder.add(copy(t.from, number), t.letter, t.priority, copy(t.to, next));
        }
    }
    builder.finish(copy(a.initial(), 0))
}

fn shuffled(a: &Automaton, choices: &mut dyn Choices) -> Automaton {
    let mut order = a.states().collect_vec();
    for last in 1..order.len() {
        order.swap(last, choices.below(last + 1));
    }
    on_states(a, &order, a.initial()).expect("every state is kept")
}

/// `a` with a few transitions removed, redirected or marked otherwise.
fn edited(a: &Automaton, choices: &mut dyn Choices) -> Automaton {
    let (mut transitions, buchi) = (a.transitions().to_vec(), a.is_buchi());
    for _ in 0..transitions.len().min(1 + choices.below(6)) {
        let t = transitions.swap_remove(choices.below(transitions.len()));
        let to = State(choices.below(a.state_count()) as u32);
        let priority = match t.priority {
            1 if !buchi => 0,
            0 | 2 => 1,
            _ => 2,
        };
        let edits = [
            None,
            Some(Transition { to, ..t }),
            Some(Transition { priority, ..t }),
        ];
        transitions.extend(edits[choices.below(edits.len())]);
    }
    a.with_transitions(transitions)
}

fn as_on_small(trial: &Trial, large: &Automaton, question: &Question, setups: &[Setup]) -> Checked {
    let game = (question.game)(&trial.automata[0]);
    let expected = game.reference_winner(&trial.limits)? == Player::Eve;
    for setup in setups {
        if (question.solver)(large, &setup.options)? != expected {
            let mut witness = trial.witness("The solver's answer changes when A is inflated");
            witness.attach("the inflated automaton, bisimilar to A", large.clone());
            let picture = &mut witness.picture;
            picture.fact("question", question.text);
            picture.fact("solver, on the inflated automaton", yes_or_no(!expected));
            picture.fact("reference, on A", yes_or_no(expected));
            picture.fact("shortcuts", setup);
            show_reference(&mut witness, &game, trial);
            return found(witness);
        }
    }
    Ok(())
}

fn engines_agree(
    trial: &Trial,
    large: &Automaton,
    question: &Question,
    setups: &[Setup],
    choices: &mut dyn Choices,
) -> Checked {
    let answers = setups.iter().map(|setup| {
        let renumbered = shuffled(large, choices);
        Ok::<_, Error>((
            (question.solver)(&renumbered, &setup.options)?,
            setup,
            renumbered,
        ))
    });
    let answers: Vec<_> = answers.try_collect()?;
    if answers.iter().map(|(answer, ..)| answer).all_equal() {
        return Ok(());
    }
    let mut witness = trial.witness("The solver's engines disagree on an inflated and edited A");
    witness.picture.fact("question", question.text);
    for (answer, setup, renumbered) in answers {
        witness.attach(
            &format!("{} with shortcuts {setup}", yes_or_no(answer)),
            renumbered,
        );
    }
    found(witness)
}

fn yes_or_no(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}
