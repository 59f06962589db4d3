//! Chains of conversions, against the known meaning of the texts.

#![no_main]

histdet_fuzz::target!(formats);
