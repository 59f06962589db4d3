//! Files as people have them: encodings, gzip, pipes, `.ba` in its variants, other formats.

use std::io::{self, Read, Write};

use flate2::{Compression, write::GzEncoder};
use histdet::{Automaton, Limits, Options, format, language};

const HOA: &str = "HOA: v1\nname: \"café\"\nStart: 0\nAP: 1 \"a\"\nAcceptance: 1 Inf(0)\n--BODY--\n\
                   State: 0 \"é\"\n[0] 0 {0}\n[!0] 0\n--END--\n";
const BA: &str = "[é]\na,[é]->[1]\nb,[1]->[é]\n[1]\n";

fn automata(bytes: &[u8]) -> Vec<Automaton> {
    let limits = Limits::default();
    let sources = format::read(bytes, &limits);
    sources
        .map(|source| source.unwrap().to_automaton(&limits).unwrap())
        .collect()
}

fn source(text: &str) -> format::Source {
    format::read(text.as_bytes(), &Limits::default())
        .next()
        .unwrap()
        .unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// `text` as various editors and systems save it.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let mut variants: Vec<Vec<u8>> = vec![text.chars().map(|c| c as u8).collect()];
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        variants.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        variants.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        variants.push(
            text.chars()
                .map(u32::from)
                .flat_map(u32::to_le_bytes)
                .collect(),
        );
        variants.push(
            text.chars()
                .map(u32::from)
                .flat_map(u32::to_be_bytes)
                .collect(),
        );
        variants.push(text.replace('\n', "\r\n").into());
        variants.push(text.replace('\n', "\r").into());
        variants.push(text.trim_end().into());
    }
    let packed: Vec<_> = variants.iter().map(|bytes| gzip(bytes)).collect();
    [variants, packed].concat()
}

#[test]
fn every_encoding_gives_the_same_automaton() {
    for text in [HOA, BA] {
        let clean = automata(text.as_bytes());
        let spaced = format!("\n\n{}\u{1a}", text.replace('\n', " \t\n\n\t"));
        for bytes in variants(text).into_iter().chain([spaced.into()]) {
            assert_eq!(automata(&bytes), clean, "{bytes:?}");
        }
    }
    assert_eq!(
        automata(HOA.replace('\n', " ").as_bytes()),
        automata(HOA.as_bytes())
    );
}

#[test]
fn every_encoding_gives_the_same_place() {
    for bytes in variants(&HOA.replace("\"é\"", "\"é\" ?")) {
        let error = format::read(&bytes, &Limits::default())
            .next()
            .unwrap()
            .unwrap_err();
        assert_eq!((error.line, error.column), (7, 14), "{bytes:?}");
    }
}

#[test]
fn latin_1_is_not_guessed_silently() {
    let source = format::read(&variants(HOA)[0], &Limits::default())
        .next()
        .unwrap()
        .unwrap();
    assert_eq!(
        source.warnings()[0].to_string(),
        "2:11: warning: the text is not UTF-8, so it is read as Latin-1"
    );
}

#[test]
fn joined_files_are_a_stream() {
    let marked = format!("\u{feff}{HOA}");
    assert_eq!(automata(marked.repeat(3).as_bytes()).len(), 3);
    assert_eq!(automata(&gzip(HOA.as_bytes()).repeat(3)).len(), 3);
}

#[test]
fn a_character_may_straddle_two_reads() {
    let name = "𝔸".repeat(10_000);
    for padding in ["", " "] {
        let text = padding.to_owned() + &HOA.replace("café", &name);
        let bytes: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(automata(&bytes)[0].name(), Some(&*name));
    }
}

#[test]
fn a_damaged_archive_is_an_error_after_what_it_held() {
    let packed = gzip(HOA.as_bytes());
    let bytes = [&packed[..], &packed[..packed.len() / 2]].concat();
    let items: Vec<_> = format::read(&bytes, &Limits::default()).collect();
    assert!(matches!(&items[..], [Ok(_), Err(error)] if error.message.contains("gzip")));
}

#[test]
fn an_automaton_is_yielded_before_more_input_is_asked_for() {
    struct Broken<'a>(&'a std::cell::Cell<bool>);
    impl Read for Broken<'_> {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.0.set(true);
            Err(io::Error::other("broken"))
        }
    }
    let was_asked = std::cell::Cell::new(false);
    let pipe = HOA.trim_end().as_bytes().chain(Broken(&was_asked));
    let mut sources = format::read_from(pipe, &Limits::default());
    assert!(sources.next().unwrap().is_ok() && !was_asked.get());
    assert_eq!(
        sources.next().unwrap().unwrap_err().to_string(),
        "10:8: cannot read the input: broken"
    );
    assert!(sources.next().is_none());
}

#[test]
fn other_formats_get_advice() {
    for (text, advice) in [
        (
            "never { /* Fa */\nT0_init:\n if\n :: (a) -> goto accept_all\n fi;\n}",
            "never claim; convert",
        ),
        ("/* Fa */\nnever {\n}", "never claim; convert"),
        (
            "2 1t\n0 1\n1 -1 p0\n-1\n1 0\n1 0 -1 t\n-1\n",
            "LBTT automaton; convert",
        ),
        ("1 0\n0 1 -1\n0 t\n-1\n", "LBTT automaton; convert"),
        ("DRA v2 explicit\nStates: 1\n", "ltl2dstar"),
        (
            "<?xml version=\"1.0\"?>\n<Structure label-on=\"Transition\">",
            "GOAL file (.gff); export",
        ),
        ("digraph {\n 0 -> 1\n}", "DOT drawing"),
        ("PK\u{3}\u{4}\0\0", "unpack it first"),
        ("G F a", "not an automaton: HOA starts with `HOA: v1`"),
        ("\u{7f}ELF\u{2}\u{1}", "not an automaton"),
    ] {
        let error = format::parse(text).unwrap_err();
        assert!(error.message.contains(advice), "{text}: {error}");
    }
}

#[test]
fn the_forms_of_ba_agree() {
    let expected = format::parse("[0]\na,[0]->[1]\nb,[1]->[0]\n[0]\n[1]\n").unwrap();
    for text in [
        "p\na,p->q\nb,q->p\nq\np",
        "a,[0]->[1]\nb,[1]->[0]",
        "% a comment\n 0 \n b , 1 -> 0\na\t,\t0\t->\t1\n",
        "[1|0 0][2]\na,[1|0 0][2]->[x,-1]\nb,[x,-1]->[1|0 0][2]\n",
    ] {
        let automaton = format::parse(text).unwrap();
        assert_eq!(automaton.transitions(), expected.transitions(), "{text}");
        assert_eq!(
            (automaton.initial(), automaton.alphabet()),
            (expected.initial(), expected.alphabet())
        );
    }
    let several = source("[0]\n[1]\na,[0]->[0]\nb,[1]->[1]\n");
    assert!(several.is_ba() && several.is_buchi() && several.merges_initial_states());
    assert!(format::parse("[0]\n[0]\n").unwrap().is_empty());
    let mixed = source("0\na,[0]->[0]\n");
    assert_eq!(
        mixed.warnings()[0].to_string(),
        "1:1: warning: the state `0` is in no transition"
    );
}

#[test]
fn faults_in_ba_have_a_cause_and_a_place() {
    for (text, expected) in [
        ("[0]\n[0]->[1]", "2:1: there is no `,` before `->`"),
        ("a,[0]->", "1:8: the target is missing"),
        (" ,[0]->[1]", "1:2: the letter is missing"),
        ("a,[0]->[1]->[2]", "1:11: a second `->`"),
        (
            "a,[0]->[1]\na,[1]-[0]",
            "2:1: the state `a,[1]-[0]` has a comma",
        ),
        ("a,b,[0]->[1]", "1:3: the source `b,[0]` has a comma"),
        (
            "a,[0]->[1",
            "1:8: the brackets of the target `[1` do not match",
        ),
        (
            "a,[0]->[1]\n[0] [1]",
            "2:1: the state `[0] [1]` is several names",
        ),
        (
            "a,[0]->[1]\n[0],[1]",
            "2:1: the state `[0],[1]` has a comma",
        ),
        (
            "a,[0]->[1]\n[1]\nb,[1]->[0]",
            "3:1: a transition follows the accepting states",
        ),
    ] {
        let error = format::parse(text).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{text}: {error}");
    }
}

fn are_equivalent(first: &str, second: &str) -> bool {
    let (a, b) = format::align(&source(first), &source(second), &Limits::default()).unwrap();
    let answer = language::equivalent(&a, &b, &Options::default()).unwrap();
    matches!(answer, language::Inclusion::Holds)
}

#[test]
fn propositions_and_letters_are_matched_by_name() {
    let always = |propositions: &str, label: &str| {
        format!(
            "HOA: v1 Start: 0 AP: {propositions} Acceptance: 0 t --BODY-- State: 0 [{label}] 0 --END--"
        )
    };
    let a = always("1 \"a\"", "0");
    assert!(are_equivalent(&a, &always("2 \"b\" \"a\"", "1")));
    assert!(!are_equivalent(&a, &always("2 \"b\" \"a\"", "0")));
    assert!(are_equivalent("a,0->0\nb,0->1\n0", "1\nc,2->2\na,1->1"));
    assert!(!are_equivalent("a,0->0", "b,0->0"));
    assert!(are_equivalent("a,0->0", &always("2 \"b\" \"a\"", "!0&1")));
    assert!(!are_equivalent("a,0->0", &always("2 \"b\" \"a\"", "1")));
}

#[test]
fn ba_keeps_its_language_in_hoa_whatever_the_number_of_letters() {
    for letters in [1, 2, 8, 9, 16, 37] {
        let ba: String = (0..letters)
            .map(|i| format!("x{i},{i}->{}\n", (i + 1) % letters))
            .collect();
        let hoa = format::to_hoa(&format::parse(&ba).unwrap());
        assert!(are_equivalent(&ba, &hoa), "{hoa}");
        assert_eq!(hoa.contains("Alias:"), letters > 8);
    }
}
