//! The tests of the core, in one program so that they share their helpers.

mod common;
mod engines;
