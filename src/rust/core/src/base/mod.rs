//! What every other module speaks of: refusals, limits, options and cancellation.

pub mod ascii_set;
pub mod bytes;
mod cancellation;
mod dialect;
mod hash;
pub mod limits;
pub mod memory;
mod options;
mod stop;

pub use cancellation::Cancellation;
pub use dialect::{CaseTables, Dialect, Rules};
pub use hash::QuickHasher;
pub use options::{Kind, Need, Options};
pub use stop::{Failure, HandOver, Stop};
