//! Tests a decision procedure of your own, and prints the smallest automaton that it gets wrong.
//!
//! `cargo run --example conjecture`

use histdet::Player;
use histdet::claims::campaign::{self, Plan};
use histdet::claims::{Claim, Definitions};
use histdet::game::Game;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut definitions = Definitions::default();
    // Wrong: Eve may win with one token only because Adam has to guess first.
    definitions.predicate("mine", |automaton, options| {
        Ok(Game::Token(automaton, 1).winner(options)? == Player::Eve)
    })?;
    let claim = Claim::parse("mine <=> hd", &definitions)?;
    for report in campaign::run(&[claim], &Plan::default())? {
        match report.counterexample {
            Some(found) => print!("{}\n{}", found.reason, found.hoa),
            None => println!("no counterexample in {} automata", report.tested),
        }
    }
    Ok(())
}
