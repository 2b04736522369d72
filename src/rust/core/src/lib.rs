//! Base R's regular expression rules, with no R in them.
//!
//! The modules stand in the order of their layers: each imports only from those above it.

pub mod base;

pub mod text;

pub mod tree;

pub mod engine;

mod tre;

pub mod pattern;

pub mod scan;

pub mod batch;
