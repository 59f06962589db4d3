//! Every method of inclusion, against the reference.

#![no_main]

histdet_fuzz::target!(inclusion);
