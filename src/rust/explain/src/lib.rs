//! What `ox_explain()` knows of a pattern: its pieces, its likely mistakes, and how far it gets in
//! a string. A mistake leaves here as the names of phrases, whose words are in `R/explain-words.R`.
//!
//! The modules stand in the order of their layers: each imports only from those above it.

#[macro_use]
mod macros;

pub mod quote;

pub mod oracle;

pub mod faults;

pub mod pattern;

mod meanings;

pub mod pieces;

pub mod progress;

#[macro_use]
pub mod finding;

pub mod trial;

pub mod checks;
