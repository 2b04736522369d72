//! A block's bytes as UTF-8 lines, and as the units that a pattern is run on.

mod block;
mod code_page;
mod crossing;
mod encoding;
mod line_test;
mod lines;
mod offsets;
mod tidy;
mod unit;

pub use block::{Block, Extent};
pub use code_page::CodePage;
pub use crossing::needs_line_break;
pub use encoding::Encoding;
pub use line_test::{element, Edges};
pub use lines::{LineCursor, Lines, Survey};
pub use offsets::Offsets;
pub use unit::{Cutter, Unit, Units};

use crate::base::memory::Fallible;
use crate::base::Stop;

/// Buffers keep their length from block to block, so that they are zeroed only once.
pub fn lengthen(buffer: &mut Vec<u8>, length: usize) -> Result<(), Stop> {
    if buffer.len() < length {
        buffer.make_room(length - buffer.len())?;
        buffer.resize(length, 0);
    }
    Ok(())
}
