//! R's strings as a source for a batch.

pub mod block;
pub mod column;
pub mod mode;
