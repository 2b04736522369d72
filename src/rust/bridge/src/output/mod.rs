//! Turns records into R objects, with an item for each element of the column.

pub mod captures;
pub mod cuts;
pub mod distances;
pub mod joined;
pub mod lazy;
pub mod match_objects;
pub mod matrices;
pub mod pieces;
pub mod rewritten;
mod short;
mod spread;
pub mod strings;
pub mod table;
pub mod value;
pub mod vectors;

pub use spread::{by_value, spread};

use crate::r::Sexp;

pub struct Built<'r> {
    pub value: Sexp<'r>,
    /// The places of the column's values that hold invalid bytes.
    pub invalid: Vec<usize>,
}
