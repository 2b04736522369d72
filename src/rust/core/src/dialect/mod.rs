//! TRE's and Perl's syntax, read into one tree.

mod edges;
pub(crate) mod factor;
pub mod hazards;
pub mod perl;
pub mod posix;
mod reader;
pub mod tree;
pub mod verbs;
