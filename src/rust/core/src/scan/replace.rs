//! Builds a subject again with its matches replaced.

use super::matches::each_replaced;
use super::{Records, Rule};
use crate::base::limits::{Limit, MAX_RESULT};
use crate::base::memory::Fallible;
use crate::base::{Need, Stop};
use crate::pattern::Searcher;
use crate::text::element::Text;
use crate::text::{Alphabet, Span};
use std::borrow::Cow;

/// In place of a length: the string stays as it is.
pub const UNCHANGED: i32 = -1;
/// In place of a length: a match was replaced by NA.
pub const MISSING: i32 = -2;

/// A longer result is measured before it is written, so that one past R's limit takes no memory.
const WRITTEN_UNMEASURED: usize = 16 << 20;

/// A buffer starts this large, so that a short call allocates only once.
const FIRST_CAPACITY: usize = 512;

/// A copy of this many bytes is one instruction.
const WIDE_COPY: usize = 16;

/// One match, about to be replaced.
pub struct Found<'a> {
    pub(super) searcher: &'a Searcher<'a>,
    pub(super) source: &'a [u8],
    pub(super) span: Span,
    /// The subject's place in its vector, and the match's place in the subject.
    pub(super) index: usize,
    pub(super) ordinal: usize,
}

/// The new text of one subject.
pub struct Output<'a> {
    pub(super) buffer: &'a mut Vec<u8>,
    pub(super) length: usize,
    /// Text beyond this is only counted.
    pub(super) room: usize,
    pub(super) is_missing: bool,
}

impl Output<'_> {
    #[inline(always)]
    pub(super) fn write(&mut self, bytes: &[u8]) {
        self.length += bytes.len();
        match bytes {
            _ if self.length > self.room => {}
            [] => {}
            _ if self.buffer.make_room(bytes.len()).is_err() => self.room = 0,
            [byte] => self.buffer.push(*byte),
            _ => self.buffer.extend_from_slice(bytes),
        }
    }

    /// A short part is copied with the bytes after it, which are then cut off. That is quicker
    /// than a copy of varying length.
    #[inline(always)]
    pub(super) fn copy(&mut self, source: &[u8], part: Span) {
        let (length, filled) = (part.end - part.start, self.buffer.len());
        let fits = length <= WIDE_COPY
            && self.length + length <= self.room
            && self.buffer.capacity() - filled >= WIDE_COPY;
        match source[part.start..].first_chunk::<WIDE_COPY>().filter(|_| fits) {
            Some(wide) => {
                self.buffer.extend_from_slice(wide);
                self.buffer.truncate(filled + length);
                self.length += length;
            }
            None => self.write(part.of(source)),
        }
    }
}

pub trait Replacement: Sync {
    fn uses_groups(&self) -> bool;
    fn write(&self, found: &Found, output: &mut Output) -> Result<(), Stop>;

    /// The byte that it always writes, if it is that simple.
    fn only_byte(&self) -> Option<u8> {
        None
    }
}

/// None stands for NA.
impl<R: Replacement> Replacement for Option<R> {
    fn uses_groups(&self) -> bool {
        self.as_ref().is_some_and(R::uses_groups)
    }

    fn only_byte(&self) -> Option<u8> {
        self.as_ref()?.only_byte()
    }

    #[inline(always)]
    fn write(&self, found: &Found, output: &mut Output) -> Result<(), Stop> {
        match self {
            Some(inner) => inner.write(found, output)?,
            None => output.is_missing = true,
        }
        Ok(())
    }
}

/// One for each subject.
impl<R: Replacement> Replacement for Vec<R> {
    fn uses_groups(&self) -> bool {
        self.iter().any(R::uses_groups)
    }

    fn write(&self, found: &Found, output: &mut Output) -> Result<(), Stop> {
        self[found.index].write(found, output)
    }
}

/// A ready text, or NA, for each match.
pub struct Supplied<'a> {
    pub texts: Vec<Option<Cow<'a, [u8]>>>,
    /// For each subject, the place in `texts` of its first match.
    pub firsts: &'a [i32],
}

impl Replacement for Supplied<'_> {
    fn uses_groups(&self) -> bool {
        false
    }

    #[inline]
    fn write(&self, found: &Found, output: &mut Output) -> Result<(), Stop> {
        match &self.texts[self.firsts[found.index] as usize + found.ordinal] {
            Some(text) => output.write(text),
            None => output.is_missing = true,
        }
        Ok(())
    }
}

/// Record: the length of the new text, [`UNCHANGED`] or [`MISSING`].
pub struct Replace<R> {
    all: bool,
    need: Need,
    only_byte: Option<u8>,
    replacement: R,
}

impl<R: Replacement> Replace<R> {
    pub fn new(replacement: R, all: bool) -> Self {
        let need = if replacement.uses_groups() { Need::Groups } else { Need::Span };
        Self { all, need, only_byte: replacement.only_byte(), replacement }
    }

    /// Returns the record, as an `i64`: in a `Result`, an `i32` shares a register with padding,
    /// which valgrind takes for the use of undefined memory.
    #[inline(always)]
    fn rebuild(
        &self,
        searcher: &mut Searcher,
        index: usize,
        text: &Text,
        mut output: Output,
    ) -> Result<i64, Stop> {
        let source = text.source();
        let (mut copied, mut ordinal, mut is_same) = (0, 0, true);
        each_replaced(
            searcher,
            text.subject.bytes(),
            self.all,
            #[inline(always)]
            |searcher, span| {
                ordinal += 1;
                // Where runs of spaces become one space, most are one already.
                if self.only_byte.is_some_and(|byte| span.of(source) == [byte]) {
                    return Ok(());
                }
                output.copy(source, Span::new(copied, span.start));
                let found = Found { searcher, source, span, index, ordinal: ordinal - 1 };
                self.replacement.write(&found, &mut output)?;
                (copied, is_same) = (span.end, false);
                if output.length > MAX_RESULT {
                    Err(Limit::Result.into())
                } else {
                    Ok(())
                }
            },
        )?;
        // Text beyond ASCII that has matched is new even if its bytes are the same, because base R
        // then marks its encoding afresh.
        let is_same = ordinal == 0 || is_same && searcher.alphabet() == Alphabet::Ascii;
        if is_same || output.is_missing {
            return Ok(if is_same { UNCHANGED } else { MISSING }.into());
        }
        output.write(&source[copied..]);
        Ok(i32::try_from(output.length).map_err(|_| Limit::Result)?.into())
    }
}

/// How much of a subject's new text to write without measuring it first. To measure is to search
/// twice, so a long subject may double before that is needed.
#[inline(always)]
fn first_room(buffer: &mut Vec<u8>, subject_length: usize) -> usize {
    let doubled = subject_length.saturating_mul(2);
    let may_double = doubled > WRITTEN_UNMEASURED && buffer.make_room(doubled).is_ok();
    if may_double {
        doubled
    } else {
        WRITTEN_UNMEASURED
    }
}

impl<R: Replacement> Rule for Replace<R> {
    fn need(&self) -> Need {
        self.need
    }

    #[inline]
    fn record(
        &self,
        searcher: &mut Searcher,
        index: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        let start = records.text.len();
        if records.text.capacity() == 0 {
            records.text.make_room(FIRST_CAPACITY)?;
        }
        let mut room = first_room(&mut records.text, text.source().len());
        loop {
            let output = Output { buffer: &mut records.text, length: 0, room, is_missing: false };
            let record = self.rebuild(searcher, index, text, output)?;
            let length = usize::try_from(record).unwrap_or(0);
            if start + length <= records.text.len() {
                records.text.truncate(start + length);
                return records.numbers.try_push(record as i32);
            }
            records.text.truncate(start);
            records.text.try_reserve_exact(length).map_err(|_| Limit::Memory)?;
            room = length;
        }
    }
}
