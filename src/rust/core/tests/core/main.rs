//! The tests of the core, in one program so that they share their helpers.

mod batch;
mod by_row;
mod bytes;
mod cache;
mod common;
mod distinct;
mod element;
mod engines;
mod files;
mod lanes;
mod locale;
mod nearest;
mod parsers;
mod strategy;
mod strings;
mod templates;
mod text;
