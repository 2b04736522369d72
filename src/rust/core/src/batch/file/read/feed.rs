//! Gives the blocks of one file to a sink, and joins the units that lie in several of them.

use super::source::Chunk;
use super::{Next, Sink, Task};
use crate::base::memory::Fallible;
use crate::base::Cancellation;
use crate::batch::file::text::{Block, Extent};
use crate::batch::file::{Cause, Fault, Sizes};
use crate::batch::Host;

/// How many lines with a NUL or an invalid byte are noted for each file.
const MOST_ODD_LINES: usize = 11;
/// A unit of this many bytes may well be the whole file.
const LONG_UNIT: usize = 1 << 20;

pub struct Feed<'a, T> {
    task: Task<'a, T>,
    sizes: Sizes,
    host: &'a dyn Host,
    /// The number of the next line.
    line: u64,
    /// The bytes so far of a unit that started in an earlier block.
    started: Vec<u8>,
    pub odd_lines: Vec<u64>,
}

impl<'a, T: Default> Feed<'a, T> {
    pub fn new(task: Task<'a, T>, sizes: Sizes, host: &'a dyn Host) -> Self {
        Self { task, sizes, host, line: 0, started: Vec::new(), odd_lines: Vec::new() }
    }

    /// `done` is the share of all the work that lies before the chunk.
    pub fn take(
        &mut self,
        chunk: &mut Chunk<T>,
        sink: &mut dyn Sink<T>,
        done: f64,
    ) -> Result<Next, Fault> {
        let block = &chunk.block;
        if chunk.is_loaded {
            self.extend(block.shared_ends().0, block.work)?;
        }
        if block.has_unit_edge && chunk.is_loaded && !self.started.is_empty() {
            match self.take_joined(block, sink, done)? {
                Next::Block => {}
                enough => return Ok(enough),
            }
        }
        if let Some(fault) = chunk.fault.take() {
            return Err(fault.after(self.line + self.lines_started(block)?));
        }
        let next = self.pass(block, &mut chunk.found, sink)?;
        self.extend(block.shared_ends().1, block.work).map(|()| next)
    }

    /// `left` is about how many bytes the file has from these on.
    fn extend(&mut self, bytes: &[u8], left: usize) -> Result<(), Fault> {
        // Beside the unit itself, there may be a line end in UTF-16.
        if self.started.len() + bytes.len() > self.sizes.longest_unit + 4 {
            return Err(Cause::LongUnit.at(0).after(self.line));
        }
        if self.started.len() >= LONG_UNIT && self.started.capacity() < 4 * LONG_UNIT {
            make_much_room(&mut self.started, left.min(self.sizes.longest_unit));
        }
        Ok(self.started.try_extend(bytes)?)
    }

    /// The started unit as a block, of the same file as `like`.
    fn joined(&mut self, like: &Block) -> Result<Block, Fault> {
        let mut block = Block::beside(like);
        block.extent = Extent { bytes: 0..self.started.len(), is_cut: false };
        block.buffer = std::mem::take(&mut self.started);
        block.load(self.task.cutter.unit, usize::MAX)?;
        match block.lines().text.len() > self.sizes.longest_unit + 2 {
            true => Err(Cause::LongUnit.at(0).after(self.line)),
            false => Ok(block),
        }
    }

    fn lines_started(&mut self, like: &Block) -> Result<u64, Fault> {
        Ok(self.joined(like)?.survey.lines as u64)
    }

    fn take_joined(
        &mut self,
        like: &Block,
        sink: &mut dyn Sink<T>,
        done: f64,
    ) -> Result<Next, Fault> {
        let (block, mut found) = (self.joined(like)?, T::default());
        (self.task.search)(&block, &mut found, &Cancellation::new(&|| self.host.poll(done)))
            .map_err(|fault| fault.after(self.line))?;
        self.pass(&block, &mut found, sink)
    }

    fn pass(
        &mut self,
        block: &Block,
        found: &mut T,
        sink: &mut dyn Sink<T>,
    ) -> Result<Next, Fault> {
        let next = sink.take(block, found, self.line).map_err(|fault| fault.after(self.line))?;
        // Where a sink stops, how much more was read depends on the size of a block.
        let used = match next {
            Next::Block => usize::MAX,
            Next::File { used } | Next::Nothing { used } => used,
        };
        let odd_lines = block.odd_lines.iter().take_while(|line| line.start < used);
        for line in odd_lines.take(MOST_ODD_LINES - self.odd_lines.len()) {
            self.odd_lines.push(self.line + block.lines().count(0..line.start) as u64);
        }
        self.line += block.survey.lines as u64;
        Ok(next)
    }
}

/// Only for speed. Memory that is not used costs nothing, but to fault in small pages takes longer
/// than to search them.
fn make_much_room(buffer: &mut Vec<u8>, more: usize) {
    buffer.make_room(more).ok();
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let room = buffer.spare_capacity_mut();
        let first = room.as_ptr().align_offset(HUGE_PAGE);
        let pages = room.get_mut(first..).unwrap_or_default();
        let length = pages.len() - pages.len() % HUGE_PAGE;
        // SAFETY: the pages are the buffer's own, and the advice changes none of their bytes.
        unsafe { libc::madvise(pages.as_mut_ptr().cast(), length, libc::MADV_HUGEPAGE) };
    }
}
