//! The verdicts on Büchi automata, against the reference's games and oracles.

#![no_main]

histdet_fuzz::target!(verdicts);
