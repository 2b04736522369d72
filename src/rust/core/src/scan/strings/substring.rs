//! A part of each string, between two positions.

use super::{recycled, rewrite};
use crate::base::bytes::{count_chars, is_ascii};
use crate::base::memory::Fallible;
use crate::base::{Failure, Stop};
use crate::scan::{Job, Records, Slice, MISSING, UNCHANGED};
use crate::text::element::{Element, Mark, Reading};
use crate::text::locale::Locale;
use crate::text::{Alphabet, Cursor};

/// The first and the last position for each row, recycled.
type Positions<'a> = [&'a [i32]; 2];

#[inline(always)]
fn of_row([firsts, lasts]: Positions, row: usize) -> Option<(i32, i32)> {
    recycled(firsts, row).zip(recycled(lasts, row))
}

/// The characters from the `skipped` first ones up to the `end`th.
#[inline(always)]
fn cut(bytes: &[u8], alphabet: Alphabet, skipped: usize, end: usize) -> &[u8] {
    let mut cursor = Cursor::new(bytes, alphabet);
    let start = cursor.offset_after(skipped.min(end));
    &bytes[start..if end >= bytes.len() { bytes.len() } else { cursor.offset_after(end) }]
}

/// Base R's `substr()`. A part is in the encoding of its string, and so keeps its mark.
pub struct Substr<'a> {
    pub positions: Positions<'a>,
    pub locale: &'a Locale,
}

impl Substr<'_> {
    /// Base R validates all of a string that is marked, and of any other only what it passes.
    #[inline(always)]
    fn alphabet(&self, string: Element, end: usize, reading: Reading) -> Result<Alphabet, Stop> {
        let at_most = |bytes: usize| &string.bytes[..bytes.min(string.bytes.len())];
        let checked = match string.mark {
            Mark::Latin1 | Mark::Bytes => return Ok(Alphabet::Bytes),
            Mark::Utf8 => string.bytes,
            _ if string.is_known_ascii() || is_ascii(at_most(end)) => return Ok(Alphabet::Ascii),
            _ => {
                let head = at_most(end.saturating_mul(4));
                self.locale.require_whole_characters(head)?;
                let rest = string.bytes[head.len()..].iter().take(3);
                at_most(head.len() + rest.take_while(|&&byte| byte & 0xc0 == 0x80).count())
            }
        };
        Ok(Element::new(checked, string.mark).read(reading)?.subject.alphabet())
    }

    #[inline(always)]
    fn record(
        &self,
        string: Element,
        (first, last): (i32, i32),
        reading: Reading,
        records: &mut Records,
    ) -> Result<(), Stop> {
        let (skipped, end) = (first.max(1) as usize - 1, last.max(0) as usize);
        if skipped >= end {
            return records.push(0);
        }
        let part = cut(string.bytes, self.alphabet(string, end, reading)?, skipped, end);
        if part.len() == string.bytes.len() {
            return records.numbers.try_push(UNCHANGED);
        }
        records.text.try_extend(part)?;
        records.push(part.len())
    }
}

impl Job for Substr<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit_unread(|index, string| match of_row(self.positions, index) {
            Some(positions) => self.record(string, positions, slice.reading, records),
            None => records.numbers.try_push(MISSING),
        })
    }
}

/// stringr's `str_sub()`, in which a negative position counts from the end.
pub struct Substring<'a>(pub Positions<'a>);

impl Job for Substring<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |index, text, records| {
            let Some((first, last)) = of_row(self.0, index) else {
                return records.numbers.try_push(MISSING);
            };
            let (bytes, alphabet) = (text.source(), text.subject.alphabet());
            let length = || if alphabet.is_utf8() { count_chars(bytes) } else { bytes.len() };
            let from_start = |position: i32| match usize::try_from(position) {
                Ok(position) => position,
                Err(_) => (length() + 1).saturating_sub(position.unsigned_abs() as usize),
            };
            let part = cut(bytes, alphabet, from_start(first).saturating_sub(1), from_start(last));
            rewrite(text, records, |out| out.try_extend(part))
        })
    }
}
