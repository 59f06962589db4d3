//! Every row of `expected.tsv`: the project's own, and that of the corpus in `HISTDET_CORPUS`.

use std::collections::HashMap;
use std::fs;

use itertools::Itertools;
use serde_json::{Value, json};

use crate::support::{case, histdet};

type Row = HashMap<String, String>;

fn table(folder: &str) -> Vec<Row> {
    let text = fs::read_to_string(format!("{folder}/expected.tsv")).unwrap();
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let header = lines.next().unwrap();
    lines
        .map(|cells| header.clone().zip(cells).collect())
        .collect()
}

fn folders() -> impl Iterator<Item = String> {
    let corpus = std::env::var("HISTDET_CORPUS").ok();
    std::iter::once(case("")).chain(corpus.filter(|folder| !folder.is_empty()))
}

/// Runs `command` on the files of `rows`, and returns each row with its line of JSON.
fn answers(folder: &str, command: &[&str], rows: Vec<Row>) -> Vec<(Row, Value)> {
    let mut run = histdet(command);
    run.0.current_dir(folder).arg("--json");
    run.0.args(rows.iter().map(|row| &row["file"]).unique());
    let key = |line: &Value| {
        (
            line["file"].as_str().unwrap().to_owned(),
            line["index"].to_string(),
        )
    };
    let lines = run.run().rows();
    let mut lines: HashMap<_, _> = lines.into_iter().map(|line| (key(&line), line)).collect();
    let answers = rows.into_iter().map(|row| {
        let line = lines.remove(&(row["file"].clone(), row["index"].clone()));
        let line = line.unwrap_or_else(|| panic!("no answer for {row:?}"));
        (row, line)
    });
    let answers = answers.collect_vec();
    assert!(lines.is_empty(), "answers without a row: {lines:?}");
    answers
}

fn verdicts_match(folder: &str, command: &[&str]) {
    let answers = answers(folder, command, table(folder));
    assert!(!answers.is_empty());
    let wrong = answers
        .iter()
        .filter(|(row, line)| match row["verdict"].as_str() {
            "?" => !line["hd"].is_boolean(),
            "error" => {
                !line["hd"].is_null() || line["error"].as_str().unwrap().contains("limit reached")
            }
            verdict => line["hd"] != json!(verdict == "hd"),
        });
    let wrong = wrong.collect_vec();
    assert!(wrong.is_empty(), "{} wrong: {wrong:#?}", wrong.len());
}

#[test]
fn every_row_gets_its_verdict() {
    folders().for_each(|folder| verdicts_match(&folder, &["check"]));
}

#[test]
fn every_known_one_token_winner_is_matched() {
    let mut matched = 0;
    for folder in folders() {
        let rows = table(&folder);
        if !rows[0].contains_key("one_token") {
            continue;
        }
        for (row, line) in answers(&folder, &["game", "token", "-k", "1"], rows) {
            if matches!(row["one_token"].as_str(), "eve" | "adam") {
                assert_eq!(line["winner"], row["one_token"], "{row:?}: {line}");
                matched += 1;
            }
        }
    }
    assert!(matched > 400, "only {matched} rows name a winner");
}
