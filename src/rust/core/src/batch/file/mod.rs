//! Files as a source: read in blocks of whole lines, which any thread decodes and searches.

mod archive;
mod block;
mod cells;
mod encoding;
mod fault;
mod lines;
mod matcher;
mod reading;
mod replace;
mod rows;
mod source;
mod splice;
mod target;

pub use cells::Cells;
pub use encoding::Encoding;
pub use fault::{Cause, Fault};
pub use replace::{replace, NewText};
pub use rows::{capture, count, search, Selection, Table};
pub use target::Destination;

use super::{Flow, Host};
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Failure, Stop};
use block::Block;
use source::{Blocks, Chunk};
use std::io::Read;
use std::path::PathBuf;

/// How many lines with a NUL or an invalid byte are noted for each file.
pub const MOST_ODD_LINES: usize = 11;

pub enum Input<'a> {
    Path(PathBuf),
    Reader(Box<dyn Read + 'a>),
}

/// In bytes.
#[derive(Clone, Copy)]
pub struct Sizes {
    pub block: usize,
    pub longest_line: usize,
}

impl Default for Sizes {
    /// A block stays in the processor's cache from its reading to its search.
    fn default() -> Self {
        Self { block: 256 << 10, longest_line: 1 << 30 }
    }
}

pub struct Files<'a> {
    pub inputs: Vec<Input<'a>>,
    /// For those without a byte order mark.
    pub encoding: Encoding,
    pub sizes: Sizes,
    pub host: &'a dyn Host,
}

/// A file and a line of it, both from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub file: usize,
    pub line: u64,
}

pub struct Outcome<T> {
    pub value: T,
    /// The first lines of each file that hold a NUL or an invalid byte.
    pub odd_lines: Vec<Place>,
}

type BlockSearch<'s, T> = &'s (dyn Fn(&Block, &mut T, &Cancellation) -> Result<(), Fault> + Sync);
/// It is also told the place of the block's first line.
type BlockSink<'s, T> = &'s mut dyn FnMut(&Block, &mut T, Place) -> Result<Flow, Fault>;

impl Files<'_> {
    /// Both steps name the line of a fault by its place in the block. Returns the odd lines.
    fn drain<T: Default + Send>(
        self,
        search: BlockSearch<T>,
        sink: BlockSink<T>,
    ) -> Result<Vec<Place>, Fault> {
        let (sizes, host) = (self.sizes, self.host);
        let search = |chunk: &mut Chunk<T>, cancellation: &Cancellation| {
            if chunk.fault.is_none() {
                let loaded = chunk.block.load(sizes, cancellation);
                chunk.fault = loaded
                    .and_then(|()| search(&chunk.block, &mut chunk.found, cancellation))
                    .err();
            }
            match chunk.fault.as_ref().map(|fault| &fault.cause) {
                Some(Cause::Stopped(Stop::Cancelled)) => Err(Failure::from(Stop::Cancelled)),
                _ => Ok(()),
            }
        };
        let (mut odd_lines, mut noted) = (Vec::new(), 0);
        let (mut line, mut outcome) = (0, Ok(Flow::Go));
        let mut sink = |Chunk { block, found, fault }: &mut Chunk<T>| {
            if block.is_first {
                (line, noted) = (0, 0);
            }
            let start = Place { file: block.file, line };
            let taken = fault.take().map_or_else(|| sink(block, found, start), Err);
            outcome = taken.map_err(|fault| fault.within(start));
            let Ok(flow) = outcome else { return Ok(Flow::Enough) };
            for span in block.odd_lines.iter().take(MOST_ODD_LINES - noted) {
                let before = block.lines().count(0..span.start) as u64;
                odd_lines.try_push(Place { line: line + before, ..start })?;
                noted += 1;
            }
            line += block.survey.lines as u64;
            Ok(flow)
        };
        super::drain(&mut Blocks::new(self)?, &search, host, &mut sink)
            .map_err(|failure| failure.stop)?;
        outcome.map(|_| odd_lines)
    }
}
