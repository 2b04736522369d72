//! The sink that writes files again with their matches replaced.

mod attributes;
mod commit;
mod edits;
mod gzip;
mod preview;
mod replace;
mod splice;
mod target;

pub use preview::preview;
pub use replace::replace;
pub use target::Destinations;

use super::{Cells, Query};
use crate::base::Stop;
use crate::scan::Template;

/// It is given the matches of a block, on the calling thread, and returns a text for each.
type Function<'a> = &'a dyn Fn(&Cells) -> Result<Cells, Stop>;

#[derive(Clone, Copy)]
pub enum NewText<'a> {
    Template(&'a Template),
    Function(Function<'a>),
}

/// What to change in files.
#[derive(Clone, Copy)]
pub struct Rewrite<'a> {
    pub query: Query<'a>,
    pub new_text: NewText<'a>,
    /// Whether to replace every match in a unit, and not only the first.
    pub all: bool,
}
