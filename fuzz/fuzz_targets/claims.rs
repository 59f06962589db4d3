//! The theorems of the catalogue, with their terms evaluated by the reference.

#![no_main]

histdet_fuzz::target!(claims);
