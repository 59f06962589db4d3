//! The help, the manual pages, and the commands that the README and the manual show.

use std::fs;
use std::os::unix::fs::symlink;

use itertools::Itertools;

use crate::support::{ROOT, Scratch, histdet};

fn commands() -> Vec<String> {
    let help = histdet(["--help"]).run().exits(0).stdout;
    let list = help.split("Commands:\n").nth(1).unwrap().lines();
    let list = list
        .take_while(|line| !line.is_empty())
        .filter(|line| !line.starts_with("   "));
    let names = list.map(|line| line.split_whitespace().next().unwrap().to_owned());
    let names = names.filter(|name| name != "help").collect_vec();
    assert!(names.len() > 10, "{help}");
    names
}

fn page(name: &str) -> String {
    fs::read_to_string(format!("{ROOT}/{name}")).unwrap()
}

#[test]
fn every_command_has_examples_a_manual_page_and_completions() {
    let scratch = Scratch::with(&[]);
    scratch.histdet("man --out man1").exits(0);
    assert_eq!(
        scratch.histdet("man").stdout,
        scratch.read("man1/histdet.1")
    );
    let scripts =
        ["bash", "zsh", "fish"].map(|shell| histdet(["completions", shell]).run().exits(0));
    for command in commands() {
        histdet([&command, "--help"])
            .run()
            .exits(0)
            .prints("Examples:\n");
        assert!(
            scratch
                .read(&format!("man1/histdet-{command}.1"))
                .contains(".SH USAGE\n.nf\n")
        );
        assert!(
            scripts
                .iter()
                .all(|script| script.stdout.contains(&command))
        );
        assert!(
            page("docs/commands.md").contains(&format!("`{command}")),
            "{command}"
        );
    }
}

/// Flags are defined late, and a stray doc comment among them would replace the summary.
#[test]
fn every_command_has_one_summary_in_both_helps() {
    let help = histdet(["--help"]).run().exits(0).stdout;
    let help = help.split_whitespace().join(" ");
    for command in commands() {
        let own = histdet([&command, "--help"]).run().exits(0).stdout;
        let summary = own.lines().next().unwrap();
        assert!(help.contains(&format!(" {command} {summary}")), "{own}");
    }
}

#[test]
fn the_readme_lists_every_page_and_only_real_make_targets() {
    let (readme, makefile) = (page("README.md"), page("Makefile"));
    for entry in fs::read_dir(format!("{ROOT}/docs")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert!(
            !name.ends_with(".md") || readme.contains(&format!("(docs/{name})")),
            "{name}"
        );
    }
    let targets = readme
        .lines()
        .filter_map(|line| line.strip_prefix("make "))
        .collect_vec();
    assert!(!targets.is_empty());
    for target in targets.iter().filter_map(|rest| rest.split(' ').next()) {
        assert!(makefile.contains(&format!("\n{target}:")), "{target}");
    }
}

/// Runs each `$ command` of a page's `console` blocks, and compares what it prints with the lines
/// below it, in which `...` stands for any text.
fn transcripts_are_true(name: &str) {
    let scratch = Scratch::with(&[]);
    symlink(format!("{ROOT}/tests"), scratch.path("tests")).unwrap();
    let page = page(name);
    let blocks = page
        .split("```console")
        .skip(1)
        .map(|rest| rest.split("\n```").next().unwrap());
    let steps = blocks
        .flat_map(|block| block.split("\n$ ").skip(1))
        .collect_vec();
    assert!(!steps.is_empty());
    for step in steps {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        let printed = scratch.shell(&format!("exec 2>&1; {command}")).stdout;
        assert!(
            fits(printed.trim_end(), shown.trim_end()),
            "{name}: `{command}` prints\n{printed}"
        );
    }
}

fn fits(text: &str, pattern: &str) -> bool {
    match pattern.split_once("...") {
        None => text == pattern,
        Some((start, pattern)) => text.strip_prefix(start).is_some_and(|rest| {
            (0..=rest.len())
                .any(|skipped| rest.get(skipped..).is_some_and(|rest| fits(rest, pattern)))
        }),
    }
}

#[test]
fn the_readme_shows_what_its_commands_print() {
    transcripts_are_true("README.md");
}

#[test]
fn the_manual_shows_what_its_commands_print() {
    let files = fs::read_dir(format!("{ROOT}/docs")).unwrap();
    let names = files.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let pages = names.filter(|name| name.ends_with(".md") && page(name).contains("```console"));
    let pages = pages.collect_vec();
    assert!(pages.len() >= 5);
    pages.iter().for_each(|name| transcripts_are_true(name));
}
