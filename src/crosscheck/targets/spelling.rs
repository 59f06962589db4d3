//! The text of a [`Sketch`], written without the library's writers.

use histdet_reference::emerson_lei::{Acceptance, Atom};
use itertools::Itertools;

use super::sketch::{Labelling, Sketch, Syntax};
use crate::generate::Choices;

pub(super) fn text(sketch: &Sketch, choices: &mut dyn Choices) -> String {
    match sketch.syntax {
        Syntax::Ba => ba(sketch, choices),
        _ => hoa(sketch, choices),
    }
}

fn hoa(sketch: &Sketch, choices: &mut dyn Choices) -> String {
    let (version, header) = match sketch.syntax {
        Syntax::Alphabet => ("v1.1", "Alphabet"),
        _ => ("v1", "AP"),
    };
    let names = sketch.names.iter().map(|name| format!(" {name:?}"));
    let aliases = sketch.aliases.iter().enumerate();
    let mut lines = vec![
        format!("{header}: {}{}", sketch.names.len(), names.format("")),
        format!("Acceptance: {} {}", sketch.sets, spell(&sketch.acceptance)),
        aliases
            .map(|(number, (text, _))| format!("Alias: @x{number} {text}"))
            .join("\n"),
    ];
    lines.extend((choices.below(4) < 3).then(|| format!("States: {}", sketch.states.len())));
    lines.extend(sketch.initial.iter().map(|state| format!("Start: {state}")));
    let turn = choices.below(lines.len());
    lines.rotate_left(turn);

    let braces = |marks: Vec<&usize>| match marks[..] {
        [] => String::new(),
        _ => format!(" {{{}}}", marks.iter().format(" ")),
    };
    let mut states = sketch.states.iter().enumerate().collect_vec();
    states.rotate_left(choices.below(sketch.states.len()));
    lines.push("--BODY--".into());
    for (state, (labelling, own_marks)) in states {
        let edges = sketch.edges.iter().filter(|edge| edge.from == state);
        let first = edges
            .clone()
            .next()
            .filter(|_| *labelling == Labelling::OnState);
        let label = first.map_or(String::new(), |edge| format!("[{}] ", edge.label.0));
        lines.push(format!(
            "State: {label}{state}{}",
            braces(own_marks.iter().collect())
        ));
        for edge in edges {
            let label = match labelling {
                Labelling::OnEdges => format!("[{}] ", edge.label.0),
                _ => String::new(),
            };
            let marks = braces(edge.marks.difference(own_marks).collect());
            lines.push(format!("{label}{}{marks}", edge.to));
        }
    }
    let separator = ["\n", " ", "\r\n", " /* ] */ "][choices.below(4)];
    format!("HOA: {version}\n{}\n--END--\n", lines.join(separator))
}

fn ba(sketch: &Sketch, choices: &mut dyn Choices) -> String {
    let (before, after) = [("[", "]"), ("", ""), ("q", ""), ("[", "] [x]")][choices.below(4)];
    let name = |state: usize| format!("{before}{state}{after}");
    let (comma, arrow) = [(",", "->"), (" , ", " -> ")][choices.below(2)];
    let mut moves = Vec::new();
    for (edge, letter) in sketch.edges.iter().cartesian_product(0..sketch.names.len()) {
        if edge.holds_in(1 << letter) {
            moves.insert(choices.below(moves.len() + 1), (edge, sketch.names[letter]));
        }
    }
    let mut lines = sketch.initial.iter().copied().map(name).collect_vec();
    if sketch
        .initial
        .iter()
        .eq(moves.first().map(|(edge, _)| &edge.from))
        && choices.below(2) == 1
    {
        lines = vec!["% the first source is initial".into()];
    }
    for (edge, letter) in moves {
        lines.push(format!(
            "{letter}{comma}{}{arrow}{}",
            name(edge.from),
            name(edge.to)
        ));
    }
    let accepting = sketch
        .states
        .iter()
        .positions(|(_, marks)| !marks.is_empty());
    if accepting.clone().count() < sketch.states.len() || choices.below(2) == 0 {
        lines.extend(accepting.map(name));
    }
    lines.join(["\n", "\r\n", "\n\n"][choices.below(3)])
}

fn spell(acceptance: &Acceptance) -> String {
    let set = |atom: &Atom| match atom {
        Atom::In(set) => format!("{set}"),
        Atom::NotIn(set) => format!("!{set}"),
    };
    match acceptance {
        Acceptance::Inf(atom) => format!("Inf({})", set(atom)),
        Acceptance::Fin(atom) => format!("Fin({})", set(atom)),
        Acceptance::And(parts) if parts.is_empty() => "t".into(),
        Acceptance::Or(parts) if parts.is_empty() => "f".into(),
        // No brackets: `&` binds tighter.
        Acceptance::And(parts) => parts.iter().map(spell).join(" & "),
        Acceptance::Or(parts) => format!("({})", parts.iter().map(spell).join(" | ")),
    }
}
