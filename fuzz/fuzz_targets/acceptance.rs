//! The conversion of labels and acceptance conditions, against the reference.

#![no_main]

histdet_fuzz::target!(acceptance);
