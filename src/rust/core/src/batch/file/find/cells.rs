//! Texts on their way to or from R, in one flat buffer.

use crate::base::limits::{Limit, MAX_RESULT};
use crate::base::memory::Fallible;
use crate::base::Stop;
use crate::batch::file::text::Block;

const MISSING: u32 = u32::MAX;
const UNKNOWN: &[u8] = "\u{fffd}".as_bytes();

#[derive(Default)]
pub struct Cells {
    text: Vec<u8>,
    lengths: Vec<u32>,
    may_be_invalid: bool,
}

impl Cells {
    /// None stands for NA.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Option<&[u8]>> {
        let mut rest = self.text.as_slice();
        self.lengths.iter().map(move |&length| {
            let text;
            (text, rest) = rest.split_at_checked(length as usize).filter(|_| length != MISSING)?;
            Some(text)
        })
    }

    /// Whether some of the text from files may not be UTF-8.
    pub fn may_be_invalid(&self) -> bool {
        self.may_be_invalid
    }

    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.lengths.clear();
    }

    pub(crate) fn append(&mut self, other: &Self) -> Result<(), Stop> {
        self.may_be_invalid |= other.may_be_invalid;
        self.text.try_extend(&other.text)?;
        self.lengths.try_extend(&other.lengths)
    }

    #[inline]
    pub fn push(&mut self, text: Option<&[u8]>) -> Result<(), Stop> {
        self.text.try_extend(text.unwrap_or_default())?;
        self.lengths.try_push(text.map_or(MISSING, |text| text.len() as u32))
    }

    /// Adds a piece of a block's text. R's strings cannot hold NUL, and the invalid bytes of
    /// another encoding would mean nothing among UTF-8, so both become U+FFFD.
    #[inline]
    pub(crate) fn push_from(&mut self, block: &Block, piece: &[u8]) -> Result<(), Stop> {
        if block.odd_lines.is_empty() {
            return self.push(Some(piece));
        }
        let start = self.text.len();
        self.may_be_invalid = true;
        for chunk in piece.utf8_chunks() {
            for (index, part) in chunk.valid().split('\0').enumerate() {
                self.text.try_extend(if index > 0 { UNKNOWN } else { &[] })?;
                self.text.try_extend(part.as_bytes())?;
            }
            let is_kept = chunk.invalid().is_empty() || !block.is_decoded();
            self.text.try_extend(if is_kept { chunk.invalid() } else { UNKNOWN })?;
        }
        match self.text.len() - start {
            length @ ..=MAX_RESULT => self.lengths.try_push(length as u32),
            _ => Err(Limit::Result.into()),
        }
    }
}
