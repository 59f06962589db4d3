//! Every reader of text, on any bytes.

use super::trial::Trial;
use super::{Input, Target, automata_text, certificates};
use crate::claims::Expression;
use crate::generate::Choices;

/// The readers on any bytes: no panic, no hang, and what is written reads back the same.
pub fn parse() -> Target {
    Target {
        name: "parse",
        input: Input::Bytes { sample, check },
        edges: 20_000,
    }
}

fn sample(choices: &mut dyn Choices) -> Vec<u8> {
    match choices.below(5) {
        0 => sample_expression(choices).into_bytes(),
        1 => certificates::sample_text(choices),
        _ => automata_text::sample(choices),
    }
}

fn check(trial: &Trial, bytes: &[u8]) {
    automata_text::check(trial, bytes);
    certificates::check_text(trial, bytes);
    let text = String::from_utf8_lossy(bytes);
    trial.check_by("reading claim expressions", || Ok(expression(&text)));
}

fn sample_expression(choices: &mut dyn Choices) -> String {
    const ATOMS: [&str; 6] = ["hd", "sd", "joker", "empty", "token(2)", "lookahead(1)"];
    const OPERATORS: [&str; 4] = ["&", " | ", " => ", "<=>"];
    let mut text = String::from(ATOMS[choices.below(ATOMS.len())]);
    for _ in 0..choices.below(8) {
        let atom = ATOMS[choices.below(ATOMS.len())];
        let operator = OPERATORS[choices.below(OPERATORS.len())];
        text = match choices.below(4) {
            0 => format!("!{text}"),
            1 => format!("({text})"),
            2 => format!("{atom}{operator}{text}"),
            _ => format!("{text}{operator}{atom}"),
        };
    }
    text
}

fn expression(text: &str) -> Option<String> {
    match text.parse::<Expression>() {
        Ok(read) => (read.to_string().parse().as_ref() != Ok(&read))
            .then(|| format!("the expression is written as {read}, which reads differently")),
        Err(error) => (!(1..=text.chars().count() + 1).contains(&error.column))
            .then(|| format!("an error lies outside the text: {error}")),
    }
}
