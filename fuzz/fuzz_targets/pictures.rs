//! Every strategy and word that is shown, verified by the reference.

#![no_main]

histdet_fuzz::target!(pictures);
