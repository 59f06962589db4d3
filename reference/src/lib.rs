//! The naive reference of histdet.
