//! Shares a list of files among the threads, each of which opens, reads and searches whole ones.
//!
//! That is only for small files of text. Any other is left to the calling thread, which gives it
//! all the threads when its turn comes.

use super::content::Content;
use super::listing::Entry;
use super::source::{Chunk, Opened, Stored};
use super::{Format, Task};
use crate::base::{Cancellation, Failure, Stop};
use crate::batch::file::text::Extent;
use crate::batch::file::Sizes;
use crate::batch::Source;
use std::fs::Metadata;
use std::marker::PhantomData;

/// In blocks: the most that a small file has on the disk, and once it is unpacked.
const MOST_STORED: usize = 4;
const MOST_UNPACKED: usize = 8;
/// A thread takes as long to start as these take to read.
const FEWEST_FOR_THREADS: usize = 4;

#[derive(Default)]
pub enum State {
    /// It is not small, or not plain to read.
    #[default]
    Unread,
    /// It was found in a folder, and is not text.
    LeftOut,
    Searched(Metadata, Option<Format>),
}

#[derive(Default)]
pub struct Turn<T> {
    /// The file's place in the list.
    pub index: usize,
    pub state: State,
    pub chunk: Chunk<T>,
}

impl<T: Default> Turn<T> {
    pub fn search(
        &mut self,
        entries: &[Entry],
        task: Task<T>,
        sizes: Sizes,
        cancellation: &Cancellation,
    ) -> Result<(), Failure> {
        self.state = self.read(&entries[self.index], sizes).unwrap_or_default();
        if !matches!(self.state, State::Searched(..)) {
            return Ok(());
        }
        let block = &mut self.chunk.block;
        block.work = block.extent.bytes.len().saturating_mul(entries.len() - self.index);
        self.chunk.search(task, sizes, cancellation)
    }

    /// A fault is met again when the file has its turn, and is reported then.
    fn read(&mut self, entry: &Entry, sizes: Sizes) -> Option<State> {
        if !entry.is_regular || !entry.members.under.is_empty() {
            return None;
        }
        let stored = Stored::open(&entry.path).ok()?;
        let size = usize::try_from(stored.facts.len()).ok();
        let size = size.filter(|&size| size <= MOST_STORED * sizes.block)?;
        let mut opened = Opened::new(stored.stream(), &entry.encoding).ok()?;
        match opened.content {
            Content::Text if entry.is_wanted() => {}
            Content::Binary if !entry.name.is_given => return Some(State::LeftOut),
            _ => return None,
        }
        self.chunk.reset();
        let (block, most) = (&mut self.chunk.block, MOST_UNPACKED * sizes.block);
        let length = opened.stream.read_whole(&mut block.buffer, size, most).ok()??;
        opened.describe(block, entry.name.input);
        (block.is_first, block.is_last) = (true, true);
        block.extent = Extent { bytes: 0..length, is_cut: false };
        opened.junk.get().is_none().then_some(State::Searched(stored.facts, opened.format))
    }
}

pub struct Turns<T> {
    next: usize,
    count: usize,
    found: PhantomData<T>,
}

impl<T> Turns<T> {
    pub fn new(count: usize) -> Self {
        Self { next: 0, count, found: PhantomData }
    }
}

impl<T: Default + Send> Source for Turns<T> {
    type Chunk = Turn<T>;

    fn fill(&mut self, turn: &mut Turn<T>) -> Result<bool, Stop> {
        turn.index = self.next;
        self.next += 1;
        Ok(turn.index < self.count)
    }

    fn is_worth_threads(&self, _: &Turn<T>) -> bool {
        self.count >= FEWEST_FOR_THREADS
    }

    fn share_done(&self, next: &Turn<T>) -> f64 {
        next.index as f64 / self.count as f64
    }
}
