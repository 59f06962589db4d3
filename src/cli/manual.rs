//! `histdet completions` and `histdet man`, both made from the definitions of the flags.

use std::path::PathBuf;

use clap::CommandFactory;

use super::Cli;
use super::outcome::{Failure, Outcome, Status};
use super::output;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  histdet completions bash > ~/.local/share/bash-completion/completions/histdet
  histdet completions fish > ~/.config/fish/completions/histdet.fish")]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn completions(args: Completions) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "histdet", &mut script);
    output::print(&String::from_utf8_lossy(&script))?;
    Ok(Status::Yes)
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  histdet man | man -l -
  histdet man --out ~/.local/share/man/man1")]
pub struct Man {
    /// Write a page for every command into this directory instead
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub fn man(args: Man) -> Outcome {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let Some(directory) = args.out else {
        output::print(&page(&command).1)?;
        return Ok(Status::Yes);
    };
    std::fs::create_dir_all(&directory).map_err(|e| Failure::io("create", &directory, &e))?;
    let mut commands = vec![&command];
    while let Some(command) = commands.pop() {
        let (name, text) = page(command);
        output::write_file(&directory.join(name), &text)?;
        commands.extend(command.get_subcommands());
    }
    Ok(Status::Yes)
}

/// The file name and the text of a command's page.
fn page(command: &clap::Command) -> (String, String) {
    let man = clap_mangen::Man::new(command.clone());
    let mut text = Vec::new();
    man.render(&mut text).expect("a vector takes every write");
    // Unless filling is turned off, the examples run together as one paragraph.
    let text = String::from_utf8_lossy(&text);
    let text = text.replace(".SH EXTRA\n", ".SH USAGE\n.nf\n");
    (man.get_filename(), text)
}
