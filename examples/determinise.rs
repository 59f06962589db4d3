//! Decides each automaton on standard input, and determinises those that allow it.
//!
//! `cargo run --example determinise < tests/cases/doubles.hoa`

use histdet::picture::Explanation;
use histdet::{Options, check, determinise, format};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let options = Options::default();
    for source in format::read_from(std::io::stdin(), &options.limits) {
        let automaton = source?.to_automaton(&options.limits)?;
        if check(&automaton, &options)?.hd {
            print!("{}", format::to_hoa(&determinise(&automaton, &options)?));
        } else {
            eprintln!("{}", Explanation::of_verdict(&automaton, &options)?);
        }
    }
    Ok(())
}
