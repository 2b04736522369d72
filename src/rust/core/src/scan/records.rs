//! The flat buffers that carry results from the threads that search to the one that builds.

use crate::base::memory::Fallible;
use crate::base::{HandOver, Stop};
use crate::text::element::{Element, Origin, Text};
use crate::text::Span;

/// The start and length of a piece that does not exist.
pub const ABSENT: i32 = -1;
/// In place of the length of a translation: the pieces lie in the stored string.
pub(super) const IN_PLACE: i32 = -1;

#[derive(Default)]
pub struct Records {
    pub(super) numbers: Vec<i32>,
    pub(super) text: Vec<u8>,
    /// The indices of the subjects that hold invalid bytes.
    pub invalid: Vec<usize>,
    /// The subjects that a job has declined: it leaves them to the function that oxgrep stands in
    /// for, by this rule, and writes no record.
    pub declined: Vec<(usize, HandOver)>,
    /// The subjects that count as NA because their pattern is, and so have no record.
    pub missing: Vec<usize>,
}

impl Records {
    pub fn clear(&mut self) {
        self.numbers.clear();
        // Most calls have one short string, whose records then need just this one allocation.
        self.numbers.reserve(64);
        self.text.clear();
        self.invalid.clear();
        self.declined.clear();
        self.missing.clear();
    }

    /// In place of a record for the latest subject, whose bytes then do not matter.
    pub fn count_as_missing(&mut self, index: usize) -> Result<(), Stop> {
        if self.invalid.last() == Some(&index) {
            self.invalid.pop();
        }
        self.missing.try_push(index)
    }

    /// The memory that the text has taken.
    pub fn text_bytes(&self) -> usize {
        self.text.capacity()
    }

    pub fn reader(&self) -> Reader<'_> {
        Reader { numbers: &self.numbers, text: &self.text }
    }

    /// An R string is shorter than 2^31 bytes, so every offset and count fits.
    #[inline]
    pub(super) fn push(&mut self, number: usize) -> Result<(), Stop> {
        self.numbers.try_push(number as i32)
    }

    #[inline]
    pub(super) fn push_piece(&mut self, piece: Option<Span>) -> Result<(), Stop> {
        self.numbers.try_extend(&match piece {
            Some(span) => [span.start as i32, (span.end - span.start) as i32],
            None => [ABSENT; 2],
        })
    }

    /// Starts a record that has pieces, by saying what they are cut from.
    #[inline]
    pub(super) fn push_source(&mut self, text: &Text) -> Result<(), Stop> {
        if text.origin != Origin::Translated {
            return self.numbers.try_push(IN_PLACE);
        }
        self.push(text.source().len())?;
        self.text.try_extend(text.source())
    }

    /// Puts the count of the numbers that `fill` adds in front of them.
    #[inline(always)]
    pub(super) fn push_list(
        &mut self,
        fill: impl FnOnce(&mut Self) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let head = self.numbers.len();
        self.push(0)?;
        fill(self)?;
        self.numbers[head] = (self.numbers.len() - head - 1) as u32 as i32;
        Ok(())
    }
}

/// Reads records back, in the order in which they were written.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    numbers: &'a [i32],
    text: &'a [u8],
}

impl<'a> Reader<'a> {
    #[inline]
    pub fn number(&mut self) -> i32 {
        let number = self.numbers[0];
        self.numbers = &self.numbers[1..];
        number
    }

    #[inline]
    pub fn list(&mut self) -> &'a [i32] {
        let length = self.number() as u32 as usize;
        let list;
        (list, self.numbers) = self.numbers.split_at(length);
        list
    }

    #[inline]
    pub fn text(&mut self, length: usize) -> &'a [u8] {
        let text;
        (text, self.text) = self.text.split_at(length);
        text
    }

    /// The text that the pieces of the next record are cut from.
    #[inline]
    pub fn source(&mut self, element: Element<'a>) -> &'a [u8] {
        usize::try_from(self.number()).map_or(element.bytes, |length| self.text(length))
    }
}
