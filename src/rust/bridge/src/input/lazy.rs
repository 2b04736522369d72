//! The state of a lazy vector.
//!
//! A string is *pending* while the state has its text, but R has no string for it. All of the state
//! is in R's vectors, so that R's collector knows its size.

use crate::r::{Heap, Sexp};
use oxgrep_core::base::memory::Fallible;
use oxgrep_core::base::Stop;
use oxgrep_core::text::element::{Element, Mark};

/// The values that one block is for.
pub const BLOCK_VALUES: usize = 4096;
/// A string that would take its block past this is made at once.
const MOST_BLOCK_TEXT: usize = 64 << 20;
/// An entry is the end of a value's text times four, plus the place of its mark here.
const MARKS: [Mark; 4] = [Mark::Native, Mark::Utf8, Mark::Latin1, Mark::Bytes];
const ENTRY: usize = size_of::<u32>();

#[derive(Clone, Copy)]
pub struct State<'r> {
    /// A character vector of the values, with "" for each that is pending.
    pub values: Sexp<'r>,
    /// A list with a [`Block`] for each [`BLOCK_VALUES`] values, or NULL where none is pending.
    pub blocks: Sexp<'r>,
    /// If elements share values, the place of each one's value as an integer; else NULL.
    pub codes: Sexp<'r>,
}

impl<'r> State<'r> {
    /// The item of the list that counts the strings which subsets have taken.
    pub const TAKEN: usize = 3;

    /// A kept list, whose first item has the length of the vector.
    pub fn write(self, heap: &Heap<'r>) -> Sexp<'r> {
        let sized = if self.codes.is_null() { self.values } else { self.codes };
        heap.list(&[sized, self.values, self.blocks, heap.null()])
    }

    pub fn read(list: Sexp<'r>) -> Self {
        let (sized, values) = (list.item(0), list.item(1));
        let codes = if sized == values { list.call().null() } else { sized };
        Self { values, blocks: list.item(2), codes }
    }

    pub fn block(self, number: usize) -> Result<Block<'r>, Stop> {
        let Some(bytes) = self.blocks.item(number).raw()? else { return Ok(Block::default()) };
        let count = BLOCK_VALUES.min(self.values.len() - number * BLOCK_VALUES);
        let (entries, text) = bytes.split_at(ENTRY * count);
        Ok(Block { entries, text })
    }
}

/// A raw vector with an entry for each of its values, and then the text of those that are pending.
#[derive(Clone, Copy, Default)]
pub struct Block<'r> {
    entries: &'r [u8],
    pub text: &'r [u8],
}

impl<'r> Block<'r> {
    /// The value at this place among all the vector's, if it is pending.
    #[inline(always)]
    pub fn pending(&self, place: usize) -> Option<Element<'r>> {
        let entry = |at: usize| {
            let bytes = self.entries.get(ENTRY * at..)?.first_chunk()?;
            Some(u32::from_ne_bytes(*bytes) as usize)
        };
        let at = place % BLOCK_VALUES;
        let (before, own) = (at.checked_sub(1).map_or(Some(0), entry)?, entry(at)?);
        let element = Element::new(&self.text[before / 4..own / 4], MARKS[own % 4]);
        (!element.bytes.is_empty()).then_some(element)
    }
}

/// A block in the making.
#[derive(Default)]
pub struct Draft {
    entries: Vec<u8>,
    pub text: Vec<u8>,
    pub pending: usize,
}

impl Draft {
    /// Adds the next value. False if it is not pending, as "" never is.
    #[inline(always)]
    pub fn push(&mut self, text: &[u8], mark: Mark) -> bool {
        let is_pending = !text.is_empty()
            && self.text.len() + text.len() <= MOST_BLOCK_TEXT
            && self.text.try_extend(text).is_ok();
        let mark = MARKS.iter().position(|&known| known == mark).unwrap_or(0);
        self.entries.extend(((4 * self.text.len() + mark) as u32).to_ne_bytes());
        self.pending += usize::from(is_pending);
        is_pending
    }

    /// Gives the block, and starts on the next.
    pub fn take<'r>(&mut self, heap: &Heap<'r>) -> Sexp<'r> {
        let block =
            if self.pending > 0 { heap.raw(&[&self.entries, &self.text]) } else { heap.null() };
        self.entries.clear();
        self.text.clear();
        self.pending = 0;
        block
    }
}
