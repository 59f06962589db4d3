//! The readers, on any bytes.

#![no_main]

histdet_fuzz::target!(parse);
