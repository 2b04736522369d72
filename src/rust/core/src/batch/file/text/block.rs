//! Some whole lines of one file.

use super::encoding::Unknown;
use super::lines::{is_open, Lines, Survey};
use super::tidy::Tidy;
use super::{Cutter, Encoding, Offsets, Unit};
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Stop};
use crate::batch::file::{Cause, Fault};
use crate::text::Span;
use std::ops::Range;

/// Where a block's lines lie in its buffer.
#[derive(Default)]
pub struct Extent {
    pub bytes: Range<usize>,
    /// The last line is past the limit, and was not read to its end.
    pub is_cut: bool,
}

/// Its bytes are decoded and then tidied, where there is need. Of the resulting text, it shows only
/// the whole units. The lines around them belong to units that it shares with its neighbours.
#[derive(Default)]
pub struct Block {
    /// The index of the input that led to its file.
    pub input: usize,
    pub is_first: bool,
    pub is_last: bool,
    /// About how many bytes are still to be searched, these included.
    pub work: usize,
    pub encoding: Encoding,
    /// The file's byte order mark.
    pub mark: &'static [u8],
    /// Whether the file is compressed with gzip.
    pub is_gzip: bool,
    pub buffer: Vec<u8>,
    pub extent: Extent,
    /// Of the whole units.
    pub survey: Survey,
    /// Those of their lines that have a NUL or an invalid byte.
    pub odd_lines: Vec<Span>,
    /// False if all of it is the middle of one unit.
    pub has_unit_edge: bool,
    decoded: Vec<u8>,
    /// None if the bytes needed no decoding.
    decoded_length: Option<usize>,
    pub(super) unknowns: Vec<Unknown>,
    pub(super) tidy: Tidy,
    /// The whole units, in the text and in the bytes.
    pub(super) window: Range<usize>,
    pub(super) raw_window: Range<usize>,
}

impl Block {
    /// An empty block in the middle of the same file.
    pub fn beside(other: &Self) -> Self {
        let &Self { input, work, is_gzip, .. } = other;
        Self { input, work, is_gzip, encoding: other.encoding.clone(), ..Self::default() }
    }

    pub(super) fn all_raw(&self) -> &[u8] {
        &self.buffer[self.extent.bytes.clone()]
    }

    /// The bytes of the whole units, as they are in the file.
    pub fn raw(&self) -> &[u8] {
        &self.all_raw()[self.raw_window.clone()]
    }

    /// The bytes before and after those.
    pub fn shared_ends(&self) -> (&[u8], &[u8]) {
        (&self.all_raw()[..self.raw_window.start], &self.all_raw()[self.raw_window.end..])
    }

    pub fn is_decoded(&self) -> bool {
        self.decoded_length.is_some()
    }

    /// Whether its text differs from its bytes.
    pub(super) fn is_converted(&self) -> bool {
        self.is_decoded() || self.tidy.text().is_some()
    }

    pub(super) fn untidy_text(&self) -> &[u8] {
        self.decoded_length.map_or(self.all_raw(), |length| &self.decoded[..length])
    }

    /// Those of the whole units. They are UTF-8, but for the odd lines.
    #[inline]
    pub fn lines(&self) -> Lines<'_> {
        let text = self.tidy.text().unwrap_or_else(|| self.untidy_text());
        Lines::new(&text[self.window.clone()], self.survey)
    }

    /// Makes text of the bytes, and shows all of it.
    pub fn load(&mut self, unit: Unit, longest_line: usize) -> Result<(), Fault> {
        self.decoded_length = None;
        self.unknowns.clear();
        self.odd_lines.clear();
        let (raw, encoding) = (&self.buffer[self.extent.bytes.clone()], &self.encoding);
        let mut survey = if encoding.is_utf16() { Survey::default() } else { Survey::of(raw) };
        if self.extent.is_cut {
            return Err(Cause::LongLine.at(survey.lines.saturating_sub(1)));
        }
        let mut text = raw;
        if !(encoding.is_utf8() || survey.is_plain && encoding.extends_ascii()) {
            let length = encoding.decode(raw, &mut self.decoded, &mut self.unknowns)?;
            (self.decoded_length, text) = (Some(length), &self.decoded[..length]);
            survey = Survey::of(text);
        }
        self.survey = self.tidy.make(text, survey, matches!(unit, Unit::Record(_)))?;
        self.window = 0..self.tidy.text().unwrap_or(text).len();
        (self.raw_window, self.has_unit_edge) = (0..raw.len(), true);
        let lines = self.lines();
        if lines.text.len() > longest_line {
            let is_long = |line: Span| line.end - line.start > longest_line;
            lines.from(0).position(is_long).map_or(Ok(()), |line| Err(Cause::LongLine.at(line)))?;
        }
        if !self.survey.is_plain {
            self.odd_lines = odd_lines(lines)?;
        }
        Ok(())
    }

    /// Hides the lines at both ends whose units go on in other blocks.
    pub fn narrow(&mut self, cutter: &Cutter, cancellation: &Cancellation) -> Result<(), Fault> {
        let (lines, all) = (self.lines(), self.window.clone());
        let whole = cutter.whole_units(self, cancellation)?;
        let window = whole.clone().unwrap_or(all.end..all.end);
        if window == all && whole.is_some() {
            return Ok(());
        }
        let (mut offsets, length) = (Offsets::new(self), self.raw_window.end);
        let mut raw_offset = |at| if at == all.end { length } else { offsets.before_marks(at) };
        let raw_window = raw_offset(window.start)..raw_offset(window.end);
        let count = |part: Range<usize>| {
            lines.count(part.clone()) + usize::from(is_open(&lines.text[part]))
        };
        self.survey.lines -= count(0..window.start) + count(window.end..all.end);
        self.odd_lines.retain(|line| window.contains(&line.start));
        for line in &mut self.odd_lines {
            *line = Span::new(line.start - window.start, line.end - window.start);
        }
        (self.window, self.raw_window, self.has_unit_edge) = (window, raw_window, whole.is_some());
        Ok(())
    }
}

fn odd_lines(lines: Lines) -> Result<Vec<Span>, Stop> {
    let (text, mut odd) = (lines.text, Vec::new());
    let nul_from = |start| memchr::memchr(0, &text[start..]).map_or(text.len(), |at| start + at);
    let (mut start, mut nul) = (0, nul_from(0));
    loop {
        let invalid = simdutf8::compat::from_utf8(&text[start..nul]).err();
        let at = invalid.map_or(nul, |error| start + error.valid_up_to());
        if at == text.len() {
            return Ok(odd);
        }
        let line = lines.around(at);
        odd.try_push(line)?;
        start = line.end;
        if nul < start {
            nul = nul_from(start);
        }
    }
}
