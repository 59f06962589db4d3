//! Pictures say what they should, keep any text as text, and are drawn by Graphviz.

use std::io::Write;
use std::process::{Command, Stdio};

use histdet::crosscheck::generate::{Family, Seeded};
use histdet::crosscheck::targets::{self, Tally};
use histdet::game::Game;
use histdet::{Automaton, Limits, Options, Player, determinise, format, picture};

fn case(name: &str) -> Automaton {
    let path = format!("{}/tests/cases/{name}.hoa", env!("CARGO_MANIFEST_DIR"));
    let (bytes, limits) = (std::fs::read(path).unwrap(), Limits::default());
    let first = format::read(&bytes, &limits).next().unwrap().unwrap();
    first.to_automaton(&limits).unwrap()
}

/// The picture as SVG, if Graphviz is installed.
fn render(dot: &str) -> Option<String> {
    let mut command = Command::new("dot");
    command
        .arg("-Tsvg")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let Ok(mut child) = command.spawn() else {
        eprintln!("Graphviz is not installed, so the picture was not drawn");
        return None;
    };
    child
        .stdin
        .take()
        .unwrap()
        .write_all(dot.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Some(String::from_utf8(output.stdout).unwrap())
}

fn assert_shows(dot: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(dot.contains(phrase), "no {phrase:?} in {dot}");
    }
    render(dot);
}

fn verdict(automaton: &Automaton) -> String {
    picture::verdict(automaton, &Options::default()).unwrap()
}

#[test]
fn a_refusal_shows_adams_strategy() {
    let joker = [
        "is not history-deterministic",
        "How Adam wins the Joker game",
        "Joker 0→",
    ];
    assert_shows(&verdict(&case("eventually-always")), &joker);
    assert_shows(
        &verdict(&case("joker-not-hd")),
        &["How Adam wins the 2-token game"],
    );
}

#[test]
fn an_acceptance_shows_eves_resolver() {
    assert_shows(&verdict(&case("doubles")), &["Eve's resolver", "memory 2"]);
    assert_shows(
        &verdict(&case("quadratic")),
        &["needs no memory", "never takes"],
    );
    let cobuchi = Family::KuperbergSkrzypczak
        .member(1, &Limits::default())
        .unwrap();
    assert_shows(&verdict(&cobuchi), &["How Eve wins the HD game"]);
}

#[test]
fn a_round_shows_what_it_changes() {
    let trace = determinise::trace(&case("many-rounds"), &Options::default()).unwrap();
    assert!(trace.rounds.len() > 1);
    for (number, round) in (1..).zip(&trace.rounds) {
        let dot = picture::round(round, number);
        assert_shows(&dot, &[&format!("Round {number} "), "opt 0", "The ranks"]);
        assert_eq!(dot.contains("\\nremoved"), !round.removed.is_empty());
        assert_eq!(dot.contains("\\npromoted"), !round.promoted.is_empty());
    }
}

#[test]
fn every_game_is_drawn_from_either_solver() {
    let (eve, options) = (&case("sd-not-hd"), Options::default());
    let adam = &eve.clone().with_initial(histdet::State(1)).unwrap();
    let games = [
        Game::Joker(eve),
        Game::Token(eve, 2),
        Game::Lookahead(eve, 1),
        Game::Hd(eve),
        Game::Simulation { eve, adam: eve },
        Game::StepAhead { eve, adam },
        Game::Sprint { eve, adam },
        Game::Sprint {
            eve: adam,
            adam: eve,
        },
    ];
    for game in games {
        for strategy in [game.solve(&options), game.reference_solve(&options.limits)] {
            let caption = match game.winner(&options).unwrap() {
                Player::Eve => "How Eve wins",
                Player::Adam => "How Adam wins",
            };
            assert_shows(
                &picture::strategy(&game, &strategy.unwrap()),
                &[caption, "Eve at"],
            );
        }
    }
}

#[test]
fn a_large_strategy_is_cut_and_says_so() {
    let large = Family::Doubles.member(12, &Limits::default()).unwrap();
    let game = Game::Token(&large, 1);
    let dot = picture::strategy(&game, &game.solve(&Options::default()).unwrap());
    assert!(dot.contains("Cut: only the rounds nearest"));
    assert!(dot.matches("Eve at").count() <= 30);
}

#[test]
fn names_stay_text() {
    let automaton = format::parse(
        r#"HOA: v1 name: "</b></td>>]; evil [x=\"" Start: 0 AP: 1 "<i>&" Acceptance: 1 Inf(0)
           --BODY-- State: 0 "<u>\\N&amp;\"" [t] 0 [0] 1 State: 1 "" [0] 1 {0} --END--"#,
    );
    let dot = verdict(&automaton.unwrap());
    assert_shows(
        &dot,
        &["&lt;/b&gt;&lt;/td&gt;&gt;]; evil", "Eve at &lt;u&gt;"],
    );
    if let Some(svg) = render(&dot) {
        assert!(svg.contains("Eve at &lt;u&gt;\\N&amp;amp;&quot;"), "{svg}");
    }
}

#[test]
fn a_wrong_solver_is_caught_with_a_witness() {
    let target = targets::verdicts_by(|automaton, options| {
        Ok(Game::Token(automaton, 1).winner(options)? == Player::Eve)
    });
    let mut inputs = (0..2000).map(|index| target.sample(&mut Seeded::new(1, index)));
    let finding = inputs
        .find_map(|input| target.run(&input, &mut Tally::default()))
        .unwrap();
    assert!(target.run(&finding.input, &mut Tally::default()).is_some());
    assert!(
        targets::verdicts()
            .run(&finding.input, &mut Tally::default())
            .is_none()
    );

    let directory = tempfile::tempdir().unwrap();
    let files = finding.witness.write(directory.path(), "../wrong").unwrap();
    assert_eq!(files.dot.parent(), Some(directory.path()));
    let shrunk = format::parse(&std::fs::read_to_string(files.hoa).unwrap()).unwrap();
    assert!(shrunk.state_count() <= 3);
    assert!(!histdet::check(&shrunk, &Options::default()).unwrap().hd);
    let dot = std::fs::read_to_string(files.dot).unwrap();
    assert_shows(
        &dot,
        &[
            "solver: <b>history-deterministic",
            "How Adam wins the HD game",
        ],
    );
}
