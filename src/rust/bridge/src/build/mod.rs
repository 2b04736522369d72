//! Turns records into R objects, with an item for each element of the column.

mod backlog;
pub mod match_objects;
pub mod pieces;
mod shared;
pub mod table;
pub mod vectors;

use crate::r::Sexp;

pub struct Built {
    pub value: Sexp,
    /// The places of the column's values that hold invalid bytes.
    pub invalid: Vec<usize>,
}
