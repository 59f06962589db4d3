//! Minimal automata: equivalent, canonical, and as small as the reference finds.

#![no_main]

histdet_fuzz::target!(minimise);
