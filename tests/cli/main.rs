//! Tests through the binary, in one test crate because each crate costs a link.

#![cfg(all(unix, feature = "cli"))]

mod commands;
mod expected;
mod files;
mod limits;
mod streams;
mod support;
