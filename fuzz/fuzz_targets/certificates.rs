//! Emitted certificates verify, and edited ones only if the reference confirms them.

#![no_main]

histdet_fuzz::target!(certificates);
