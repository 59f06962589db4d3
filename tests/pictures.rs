//! Pictures say what they should, keep any text as text, and are drawn by Graphviz.

use histdet::crosscheck::generate::{Family, Seeded};
use histdet::crosscheck::targets::{self, Tally};
use histdet::game::Game;
use histdet::picture::{DrawError, Explanation};
use histdet::{Automaton, Limits, Options, Player, determinise, format, picture};

fn case(name: &str) -> Automaton {
    let path = format!("{}/tests/cases/{name}.hoa", env!("CARGO_MANIFEST_DIR"));
    let (bytes, limits) = (std::fs::read(path).unwrap(), Limits::default());
    let first = format::read(&bytes, &limits).next().unwrap().unwrap();
    first.to_automaton(&limits).unwrap()
}

/// The picture as SVG, if Graphviz is installed.
fn render(dot: &str) -> Option<String> {
    match picture::to_svg(dot, picture::LAYOUT_TIME) {
        Err(DrawError::NoGraphviz) => {
            eprintln!("Graphviz is not installed, so the picture was not drawn");
            None
        }
        svg => Some(svg.unwrap()),
    }
}

fn buchi(propositions: &str, body: &str) -> Automaton {
    let header = format!("HOA: v1 Start: 0 AP: {propositions} Acceptance: 1 Inf(0)");
    format::parse(&format!("{header} --BODY-- {body} --END--")).unwrap()
}

fn assert_shows(dot: &str, phrases: &[&str]) {
    let text = dot.replace("<br/>", " ");
    for phrase in phrases {
        assert!(text.contains(phrase), "no {phrase:?} in {dot}");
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
        "and she cannot",
        "goes wrong",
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
    let pruning = buchi(r#"1 "a""#, "State: 0 [0] 0 {0} [!0] 0 [t] 1 State: 1 [t] 1");
    assert_shows(&verdict(&pruning), &["needs no memory", "never takes"]);
    assert_shows(&verdict(&case("quadratic")), &["needs no memory"]);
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
                &[caption, "Each round"],
            );
        }
    }
}

#[test]
fn a_trace_goes_on_to_the_product() {
    let input = case("guide-not-coreachable");
    let trace = determinise::trace(&input, &Options::default()).unwrap();
    let steps = picture::trace(&input, &trace);
    let step = |name: &str| &steps.iter().find(|step| step.0 == name).unwrap().1;
    assert_eq!(steps.len(), trace.rounds.len() + 4);
    assert_shows(step("sprint"), &["\\npromoted"]);
    assert_shows(step("partners"), &["\\npartner "]);
    let first = trace.product.state_name(trace.product.initial());
    assert_shows(step("product"), &[&format!("label=\"{first}\"")]);
}

#[test]
fn a_trace_greys_what_it_drops() {
    let input = buchi(r#"1 "a""#, "State: 0 [0] 0 {0} [t] 1 State: 1 [t] 1");
    let trace = determinise::trace(&input, &Options::default()).unwrap();
    let good = &picture::trace(&input, &trace)[0].1;
    assert_shows(good, &["p0_0 -> p0_1", "style=dashed", "they are dropped"]);
}

#[test]
fn a_large_strategy_is_cut_and_says_so() {
    let large = Family::Doubles.member(12, &Limits::default()).unwrap();
    let why = Explanation::of_game(&Game::Token(&large, 1), &Options::default()).unwrap();
    let cut = why.clone().with_cut(8).to_dot();
    assert_shows(&cut, &["with one play to its end"]);
    let whole = why.with_cut(usize::MAX).to_dot();
    assert!(!whole.contains("Cut to"));
    assert!(2 * cut.matches("Eve at").count() < whole.matches("Eve at").count());
}

#[test]
fn adam_needs_few_positions_against_a_joker_winner() {
    let automaton = case("joker-not-hd");
    let (game, options) = (Game::Hd(&automaton), Options::default());
    let strategy = game.reference_solve(&options.limits).unwrap();
    let positions = picture::strategy(&game, &strategy)
        .matches("Eve at")
        .count();
    assert!((1..=4).contains(&positions), "{positions}");
}

#[test]
fn a_long_way_to_the_choice_is_one_arrow_and_long_letters_are_named() {
    let name = "long".repeat(1000);
    let way = (0..100).map(|q| format!("State: {q} [0] {} ", q + 1));
    let end = "State: 100 [0] 101 [0] 102 State: 101 [0] 101 {0} State: 102 [!0] 102 {0}";
    let automaton = buchi(&format!("1 \"{name}\""), &(way.collect::<String>() + end));
    let dot = verdict(&automaton);
    assert_shows(
        &dot,
        &["on α, Eve must choose 101 or 102", "misses cycle{β}"],
    );
    assert_eq!(dot.matches("fillcolor").count(), 4);
    assert_eq!(dot.replace("<br/>", "").matches(&name).count(), 2);
}

#[test]
fn the_loops_of_a_state_share_an_arrow() {
    let loops = buchi(r#"1 "a""#, "State: 0 [0] 0 {0} [!0] 0");
    assert_eq!(format::to_dot(&loops).matches("q0 -> q0").count(), 1);
}

#[test]
fn a_drawing_with_all_its_states_is_cut_only_to_edges() {
    let edges: String = (0..24).map(|q| format!("[t] {q} ")).collect();
    let states: String = (0..24).map(|q| format!("State: {q} {edges}")).collect();
    assert!(format::to_dot(&buchi("0", &states)).contains("Cut to 200 edges."));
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

#[test]
fn a_delayed_state_is_named_after_its_letters() {
    let automaton = buchi(r#"1 "a""#, "State: 0 [0] 1 State: 1 [!0] 1 {0}");
    let why = Explanation::of_game(&Game::Lookahead(&automaton, 2), &Options::default());
    let text = why.unwrap().to_string();
    assert!(
        text.contains("Adam at []") && text.contains("Adam at 1 [!a; !a]"),
        "{text}"
    );
}
