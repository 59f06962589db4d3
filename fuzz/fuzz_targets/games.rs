//! Every game on every class, each strategy verified by the reference.

#![no_main]

histdet_fuzz::target!(games);
