//! R's strings as a source for a batch.

pub mod column;
pub mod lazy;
pub mod mode;
