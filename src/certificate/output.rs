//! Reads the file that a determinisation wrote, over the letters of its input.

use rustc_hash::FxHashMap;

use crate::format::{self, Source};
use crate::{Automaton, Builder, Error, Letter, Limits, Result};

/// `output` as an automaton over the alphabet of `input`.
///
/// Read alone, an output may merge letters that the input tells apart, and in the other format it
/// has other letters altogether. It is an error if it reads a letter that the input's alphabet
/// lacks, or only a part of one.
pub fn read_output(input: &Source, output: &Source, limits: &Limits) -> Result<Automaton> {
    let alphabet = input.to_automaton(limits)?.alphabet().clone();
    let (read, own_letters): (_, Vec<Option<Letter>>) = if output.has_named_letters() {
        let names = format::letter_names(&alphabet).into_iter();
        let letters: FxHashMap<String, Letter> = names.zip(alphabet.letters()).collect();
        let read = output.to_automaton(limits)?;
        let own = |name: &String| letters.get(name).copied();
        let own_letters = read.alphabet().propositions().iter().map(own).collect();
        (read, own_letters)
    } else {
        let (_, read) = format::align(input, output, limits)?;
        let common = read.alphabet();
        let mut own_letters = vec![None; common.size()];
        if input.has_named_letters() {
            for (letter, name) in alphabet.letters().zip(alphabet.propositions().iter()) {
                if let Some(class) = common.letter_where(|proposition| proposition == name) {
                    own_letters[class.index()] = Some(letter);
                }
            }
        } else if common.size() == alphabet.size() {
            // The common classes refine the input's, so they are the same, in the same order.
            own_letters = alphabet.letters().map(Some).collect();
        }
        (read, own_letters)
    };
    let mut builder = Builder::new(alphabet, read.state_count());
    for t in read.transitions() {
        let Some(&Some(letter)) = own_letters.get(t.letter.index()) else {
            let message = "the output's labels are not made of the input's letters";
            return Err(Error::Invalid(message.into()));
        };
        builder.add(t.from, letter, t.priority, t.to);
    }
    builder.build(read.initial())
}
