//! Tests through the binary, in one test crate because each crate costs a link.

#![cfg(all(unix, feature = "cli"))]

mod alphabets;
mod claims;
mod commands;
mod expected;
mod files;
mod generate;
mod inclusion;
mod limits;
mod manual;
mod minimise;
mod play;
mod streams;
mod support;
mod verify;
