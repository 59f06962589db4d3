//! Automata beyond the reference: inflation, and engine against engine.

#![no_main]

histdet_fuzz::target!(large);
