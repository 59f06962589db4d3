//! The claim in `HISTDET_CLAIM`, on the class in `HISTDET_CLASS`.

#![no_main]

histdet_fuzz::target!(conjecture);
