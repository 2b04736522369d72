//! Files as a source: read in blocks of whole lines, which any thread decodes and searches.
//!
//! Each module builds on those before it:
//!
//! - `text`: a block's bytes as UTF-8 lines, and as the units that a pattern is run on.
//! - `read`: from paths, through folders and archives, to the blocks that a sink is given in order.
//! - `find`: the sinks that count matches, or make a table of them.
//! - `write`: the sink that writes files again with their matches replaced.

mod fault;
mod find;
mod read;
mod text;
mod write;

pub use fault::{Cause, Fault};
pub use find::{capture, count, matches, search, Cells, Query, Selection, Table};
pub use read::{Choice, Files, Input, Inputs, Outcome, Report};
pub use text::{needs_line_break, CodePage, Encoding, Survey, Unit};
pub use write::{preview, replace, Destinations, NewText, Rewrite};

/// In bytes.
#[derive(Clone, Copy)]
pub struct Sizes {
    pub block: usize,
    /// The limit on a line, on a record, and on a text that has to be searched in one piece.
    pub longest_unit: usize,
}

impl Default for Sizes {
    /// A block stays in the processor's cache from its reading to its search.
    fn default() -> Self {
        Self { block: 256 << 10, longest_unit: 1 << 30 }
    }
}

/// What results and conditions call a file.
#[derive(Clone, Debug, Default)]
pub struct Name {
    /// The index of the input that led to it.
    pub input: usize,
    /// It is that input itself, and was not found in a folder or an archive.
    pub is_given: bool,
    pub text: Vec<u8>,
}
