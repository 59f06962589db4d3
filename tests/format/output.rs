//! What the writers print.

use histdet::solve::ParityGame;
use histdet::{Alphabet, Automaton, Builder, Error, Letter, Limits, Player, State, format};

const INPUT: &str = r#"HOA: v1 name: "a \"b\" \\" Start: 0 AP: 3 "a" "b" "unused" Acceptance: 1 Inf(0)
    --BODY-- State: 0 "start" [0&1] 1 [0&!1] 1 [!0&1] 1 [!0&!1] 0 State: 1 [0] 1 {0} [!0] 1 --END--"#;

fn input() -> Automaton {
    format::parse(INPUT).unwrap()
}

/// One state with a loop of each priority.
fn loops(priorities: &[u32]) -> Automaton {
    let mut builder = Builder::new(Alphabet::numbered(priorities.len()), 1);
    for (letter, &priority) in (0..).zip(priorities) {
        builder.add(State(0), Letter(letter), priority, State(0));
    }
    builder.build(State(0)).unwrap()
}

#[test]
fn hoa_has_compact_labels_and_true_properties() {
    let expected = r#"HOA: v1
name: "a \"b\" \\"
States: 2
Start: 0
AP: 3 "a" "b" "unused"
acc-name: Buchi
Acceptance: 1 Inf(0)
properties: trans-labels explicit-labels trans-acc complete deterministic
--BODY--
State: 0 "start"
[!0&!1] 0
[0 | 1] 1
State: 1
[!0] 1
[0] 1 {0}
--END--
"#;
    assert_eq!(format::to_hoa(&input()), expected);
    let neither = format::to_hoa(&format::parse(&INPUT.replace("[!0] 1", "[0] 0")).unwrap());
    assert!(neither.contains("explicit-labels trans-acc\n"));
}

#[test]
fn other_priorities_get_their_canonical_condition() {
    for (priorities, expected) in [
        (&[0, 1][..], "co-Buchi\nAcceptance: 1 Fin(0)\n"),
        (
            &[1, 3],
            "parity max even 4\nAcceptance: 4 Fin(3) & (Inf(2) | (Fin(1) & Inf(0)))\n",
        ),
        (
            &[100, 301, 303, 5000],
            "parity max even 3\nAcceptance: 3 Inf(2) | (Fin(1) & Inf(0))\n",
        ),
    ] {
        let text = format::to_hoa(&loops(priorities));
        assert!(text.contains(expected), "{text}");
    }
    assert!(format::to_hoa(&loops(&[100, 301, 303, 5000])).contains("{1}\n[0&1] 0 {2}"));
}

#[test]
fn state_based_output_splits_states_only_if_it_must() {
    let text = format::to_state_based_hoa(&input(), &Limits::default()).unwrap();
    assert!(text.contains("state-acc"));
    assert!(
        text.ends_with("State: 1\n[!0] 1\n[0] 2\nState: 2 \"1#1\" {0}\n[!0] 1\n[0] 2\n--END--\n"),
        "{text}"
    );
    let again = format::to_state_based_hoa(&format::parse(&text).unwrap(), &Limits::default());
    assert_eq!(again.unwrap(), text);
}

#[test]
fn ba_names_its_letters_and_never_omits_the_accepting_states() {
    let to_ba = |a: &Automaton| format::to_ba(a, &Limits::default());
    let ba = "[0]\nx,[0]->[1]\ny,[1]->[0]\n[1]\n";
    assert_eq!(to_ba(&format::parse(ba).unwrap()).unwrap(), ba);
    assert_eq!(
        to_ba(&loops(&[2, 2])).unwrap(),
        "[0]\n!p0,[0]->[0]\np0,[0]->[0]\n[0]\n"
    );
    assert!(
        format::parse(&to_ba(&loops(&[1])).unwrap())
            .unwrap()
            .is_empty()
    );
    for name in ["x->y", ""] {
        let awkward = format::parse(&INPUT.replace("unused", name)).unwrap();
        assert!(to_ba(&awkward).unwrap().starts_with("[0]\nl0,[0]->[0]\n"));
    }
    assert_eq!(to_ba(&loops(&[0, 1])), Err(Error::NotBuchi));
}

#[test]
fn the_fresh_letter_of_the_reachability_automaton_is_a_proposition() {
    let sharp = input().reachability().unwrap();
    let alphabet = sharp.alphabet();
    assert_eq!(
        alphabet.describe(alphabet.letters().last().unwrap()),
        "\"#\""
    );
    assert_eq!(alphabet.describe(Letter(0)), r##"!a & !b & !"#""##);
}

#[test]
fn user_text_stays_text_in_drawings() {
    let text = INPUT.replace("start", "\\\"]; \\\\N <b> &lt; \u{1b}\n");
    let source = format::read(text.as_bytes(), &Limits::default())
        .next()
        .unwrap()
        .unwrap();
    for dot in [
        source.to_dot(),
        format::to_dot(&format::parse(&text).unwrap()),
    ] {
        assert!(
            dot.contains(r#"label="\"]; \\N <b> &amp;lt; \\u{1b}\n""#),
            "{dot}"
        );
        assert!(!dot.contains("Cut to"));
    }
}

#[test]
fn a_large_drawing_is_cut_and_says_so() {
    let chain: String = (0..1000).map(|q| format!("a,{q}->{}\n", q + 1)).collect();
    let dot = format::to_dot(&format::parse(&chain).unwrap());
    assert!(
        dot.contains("Cut to 60 of 1001 states and 59 edges"),
        "{dot}"
    );
}

#[test]
fn pgsolver_moves_priorities_to_vertices() {
    let edges = [(0, 1, 1), (0, 2, 0), (1, 2, 0), (1, 0, 1)];
    let game = ParityGame::new(vec![Player::Eve, Player::Adam], edges).unwrap();
    assert_eq!(
        format::to_pgsolver(&game),
        "parity 2;\n0 1 0 1,2;\n1 0 1 1,2;\n2 2 0 0;\n"
    );
}

#[test]
fn letters_named_like_the_keywords_of_hoa_survive_ba() {
    let names = ["--BODY--", "HOA: v1", "--ABORT--"].map(String::from);
    let alphabet = Alphabet::from_names(names.to_vec()).unwrap();
    // With one letter on a transition, the comment names the other two.
    for letter in alphabet.letters() {
        let mut builder = Builder::new(alphabet.clone(), 1);
        builder.add(State(0), letter, 2, State(0));
        let automaton = builder.build(State(0)).unwrap();
        let text = format::to_ba(&automaton, &Limits::default()).unwrap();
        let read = format::parse(&text).unwrap();
        let found = read.alphabet().propositions();
        assert_eq!(found.len(), 3, "{text}");
        let [transition] = read.transitions() else {
            panic!("{text}");
        };
        assert_eq!(found[transition.letter.index()], names[letter.index()]);
    }
}
