//! The way back from places in a block's text to places in its bytes.

use super::Block;

/// Takes places in order. Both kinds count from the start of the block's whole units.
pub struct Offsets<'a> {
    block: &'a Block,
    /// The latest place, in the decoded text and in all the block's bytes.
    text: usize,
    raw: usize,
    /// How many of the block's unknowns lie before it.
    unknowns: usize,
}

impl<'a> Offsets<'a> {
    pub fn new(block: &'a Block) -> Self {
        Self { block, text: 0, raw: 0, unknowns: 0 }
    }

    /// Where a line starts with byte order marks, the place before them.
    #[inline]
    pub fn before_marks(&mut self, at: usize) -> usize {
        self.advance(at, false)
    }

    #[inline]
    pub fn after_marks(&mut self, at: usize) -> usize {
        self.advance(at, true)
    }

    #[inline]
    fn advance(&mut self, at: usize, is_after_marks: bool) -> usize {
        let block = self.block;
        if !block.is_converted() {
            return at;
        }
        let to = block.tidy.original(block.window.start + at, is_after_marks).max(self.text);
        if block.is_decoded() {
            while let Some(unknown) = block.unknowns.get(self.unknowns).filter(|one| one.at < to) {
                (self.text, self.raw) = (unknown.at + 1, unknown.raw.end);
                self.unknowns += 1;
            }
            let (text, raw) = (&block.untidy_text()[self.text..to], &block.all_raw()[self.raw..]);
            self.raw += block.encoding.length_of(text, raw);
        } else {
            self.raw = to;
        }
        self.text = to;
        // Marks after the last unit belong to the next block.
        self.raw.min(block.raw_window.end) - block.raw_window.start
    }
}

impl Block {
    /// The invalid bytes that the character at a place was decoded from.
    pub fn unknown_at(&self, at: usize) -> Option<&[u8]> {
        let at = self.tidy.original(self.window.start + at, true);
        let index = self.unknowns.binary_search_by_key(&at, |unknown| unknown.at).ok()?;
        Some(&self.all_raw()[self.unknowns[index].raw.clone()])
    }

    /// What the file has for the end of a line that starts at or before a place.
    pub fn line_end_near(&self, at: usize) -> &'static str {
        let (text, at) = (self.untidy_text(), self.tidy.original(self.window.start + at, true));
        let next = memchr::memchr2(b'\n', b'\r', &text[at..]).map(|end| at + end);
        let last = || {
            let end = memchr::memrchr2(b'\n', b'\r', text)?;
            Some(end - usize::from(text[..=end].ends_with(b"\r\n")))
        };
        match next.or_else(last).map(|end| &text[end..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        }
    }
}
