//! R's strings as a source for a batch.

pub mod column;
pub mod columns;
pub mod lazy;
pub mod mode;
pub mod text;
