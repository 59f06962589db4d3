//! The solver of parity games, against the textbook one.

#![no_main]

histdet_fuzz::target!(parity);
