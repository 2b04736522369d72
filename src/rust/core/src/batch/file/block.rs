//! Some whole lines of one file.

use super::encoding::Unknown;
use super::lines::{Lines, Survey};
use super::reading::{Extent, Section};
use super::{Cause, Encoding, Fault, Sizes};
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Stop};
use crate::text::Span;

#[derive(Default)]
pub(super) struct Block {
    pub file: usize,
    pub is_first: bool,
    pub is_last: bool,
    /// The share of all the files that lies before it, and about how many bytes do not.
    pub done: f64,
    pub work: usize,
    pub encoding: Encoding,
    /// The file's byte order mark.
    pub mark: &'static [u8],
    /// What is left to the searching thread to read.
    pub section: Option<Section>,
    pub buffer: Vec<u8>,
    pub extent: Extent,
    decoded: Vec<u8>,
    /// None if the bytes are the text.
    decoded_length: Option<usize>,
    pub unknowns: Vec<Unknown>,
    pub survey: Survey,
    /// Those with a NUL or an invalid byte.
    pub odd_lines: Vec<Span>,
}

impl Block {
    /// As they are in the file.
    pub fn raw(&self) -> &[u8] {
        &self.buffer[self.extent.bytes.clone()]
    }

    pub fn is_decoded(&self) -> bool {
        self.decoded_length.is_some()
    }

    /// In UTF-8, but for the odd lines.
    pub fn lines(&self) -> Lines<'_> {
        let text = self.decoded_length.map_or(self.raw(), |length| &self.decoded[..length]);
        Lines::new(text, self.survey)
    }

    pub fn load(&mut self, sizes: Sizes, cancellation: &Cancellation) -> Result<(), Fault> {
        if let Some(section) = self.section.take() {
            self.extent = section.read(&mut self.buffer, sizes, &|| cancellation.check())?;
        }
        self.decoded_length = None;
        self.unknowns.clear();
        self.odd_lines.clear();
        let (raw, encoding) = (&self.buffer[self.extent.bytes.clone()], self.encoding);
        self.survey = if encoding.is_utf16() { Survey::default() } else { Survey::of(raw) };
        if self.extent.is_cut {
            return Err(Cause::LongLine.at(self.survey.lines.saturating_sub(1)));
        }
        if !(encoding.is_utf8() || self.survey.is_plain) {
            self.decoded_length =
                Some(encoding.decode(raw, &mut self.decoded, &mut self.unknowns)?);
            self.survey = Survey::of(self.lines().text);
        }
        let lines = self.lines();
        if lines.text.len() > sizes.longest_line {
            let is_long = |line: Span| line.end - line.start > sizes.longest_line;
            lines.from(0).position(is_long).map_or(Ok(()), |line| Err(Cause::LongLine.at(line)))?;
        }
        if !self.survey.is_plain {
            self.odd_lines = odd_lines(lines)?;
        }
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
