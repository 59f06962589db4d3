//! Tests of reading, converting and writing, in one test crate because each crate costs a link.

mod cases;
mod conversion;
mod files;
mod hoa;
mod limits;
mod output;
