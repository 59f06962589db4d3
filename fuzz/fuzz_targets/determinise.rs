//! The three determinisations: deterministic, equivalent, and within n² states.

#![no_main]

histdet_fuzz::target!(determinise);
