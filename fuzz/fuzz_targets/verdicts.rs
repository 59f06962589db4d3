//! The verdicts on Büchi automata, against the reference's games and oracles.

#![no_main]

// libFuzzer's entropic schedule would take 40% of the time, and gains no coverage here.
histdet_fuzz::target!(verdicts, "-entropic=0");
