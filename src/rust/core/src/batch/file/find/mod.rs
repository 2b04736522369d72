//! The sinks that count matches, or make a table of them.

mod cells;
mod count;
mod groups;
mod headings;
mod matcher;
mod rows;
mod search;

pub use cells::Cells;
pub use count::count;
pub use groups::{capture, matches};
pub use matcher::Matcher;
pub use rows::Table;
pub use search::{search, Selection};

use super::Unit;
use crate::pattern::Pattern;

/// What to look for in files.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub pattern: &'a Pattern,
    pub unit: Unit<'a>,
    /// The most hits to take from each file.
    pub most_each: usize,
    /// The patterns of headings, from the highest to the lowest. A table has a column for each.
    pub headings: &'a [&'a Pattern],
}

impl<'a> Query<'a> {
    /// For all the lines that match.
    pub fn new(pattern: &'a Pattern) -> Self {
        Self { pattern, unit: Unit::Line, most_each: usize::MAX, headings: &[] }
    }

    fn is_across_lines(&self) -> bool {
        matches!(self.unit, Unit::File)
    }
}
