//! The text of the pending strings in one stretch of a lazy vector.
//!
//! A block is a raw vector, so that R's collector knows its size. It has the index of the stretch
//! and its length, an entry for each string, and then the text.

use crate::r::{Heap, Sexp};
use oxgrep_core::base::Stop;
use oxgrep_core::text::element::{Element, Mark};

const HEADER: usize = 16;
const ENTRY: usize = 4;
/// An entry is a length times four, plus the place of a mark here. 0 means nothing is pending.
const MARKS: [Mark; 4] = [Mark::Native, Mark::Utf8, Mark::Latin1, Mark::Bytes];
/// A longer string has no entry.
pub const LONGEST_PENDING: usize = (1 << 30) - 1;

/// Gives each string of the stretch in turn, or None where it is not pending.
#[derive(Clone, Copy, Default)]
pub struct Block {
    pub first: usize,
    entries: &'static [u8],
    pub text: &'static [u8],
}

impl Block {
    /// None for NULL, which stands for a block whose strings are made.
    pub fn read(raw: Sexp) -> Result<Option<Self>, Stop> {
        Ok(raw.raw()?.and_then(|bytes| {
            let (first, bytes) = bytes.split_first_chunk()?;
            let (count, bytes) = bytes.split_first_chunk()?;
            let (entries, text) = bytes.split_at(ENTRY * u64::from_ne_bytes(*count) as usize);
            Some(Self { first: u64::from_ne_bytes(*first) as usize, entries, text })
        }))
    }
}

impl Iterator for Block {
    type Item = Option<Element<'static>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (entry, bytes);
        (entry, self.entries) = self.entries.split_first_chunk()?;
        let entry = u32::from_ne_bytes(*entry) as usize;
        (bytes, self.text) = self.text.split_at(entry / 4);
        Some((entry > 0).then(|| Element { bytes, mark: MARKS[entry % 4] }))
    }
}

/// A block in the making.
#[derive(Default)]
pub struct Draft<'a> {
    entries: Vec<u32>,
    /// Texts that follow one another in memory are one run, and take one copy.
    runs: Vec<std::ops::Range<*const u8>>,
    bytes: usize,
    pub pending: usize,
    texts: std::marker::PhantomData<&'a [u8]>,
}

impl<'a> Draft<'a> {
    pub fn with_room(count: usize) -> Self {
        Self {
            entries: Vec::with_capacity(count),
            runs: Vec::with_capacity(count),
            ..Self::default()
        }
    }

    #[inline(always)]
    pub fn skip(&mut self) {
        self.entries.push(0);
    }

    /// The text is not empty, nor longer than [`LONGEST_PENDING`].
    #[inline(always)]
    pub fn push(&mut self, text: &'a [u8], mark: Mark) {
        let place = MARKS.iter().position(|&known| known == mark).unwrap_or(0);
        self.entries.push((4 * text.len() + place) as u32);
        (self.bytes, self.pending) = (self.bytes + text.len(), self.pending + 1);
        let text = text.as_ptr_range();
        match self.runs.last_mut() {
            Some(run) if run.end == text.start => run.end = text.end,
            _ => self.runs.push(text),
        }
    }

    /// The block, which is kept.
    pub fn write(&self, heap: &Heap, first: usize) -> Sexp {
        let (block, room) = heap.bytes(HEADER + ENTRY * self.entries.len() + self.bytes);
        let (header, room) = room.split_at_mut(HEADER);
        let (entries, mut room) = room.split_at_mut(ENTRY * self.entries.len());
        header.copy_from_slice(
            [first, self.entries.len()].map(|number| (number as u64).to_ne_bytes()).as_flattened(),
        );
        for (bytes, entry) in entries.chunks_exact_mut(ENTRY).zip(&self.entries) {
            bytes.copy_from_slice(&entry.to_ne_bytes());
        }
        for run in &self.runs {
            let part;
            (part, room) = room.split_at_mut(run.end.addr() - run.start.addr());
            // SAFETY: the run is made of borrowed texts that adjoin. R and the allocator put a header
            // between two objects, or if not, every byte is still that of a live text.
            part.copy_from_slice(unsafe { std::slice::from_raw_parts(run.start, part.len()) });
        }
        heap.keep(block)
    }
}
