//! Runs a job on those lines of a block that may match.

use super::block::Block;
use super::lines::Lines;
use super::{Cause, Fault};
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Stop};
use crate::pattern::{Finder, Pattern};
use crate::scan::{Detect, Job, Reader, Records, Rule, Scan, Slice};
use crate::text::element::{Element, Mark, Reading};
use crate::text::{Alphabet, Span};
use once_cell::sync::OnceCell;

/// Bounds the memory for a block of very short lines.
const LINES_AT_ONCE: usize = 2048;
/// A finder gains one for each skip and loses one for each candidate that it skipped nothing for.
const FIRST_CREDIT: usize = 24;

pub(super) struct Matcher<'a> {
    pattern: &'a Pattern,
    job: Box<dyn Job + 'a>,
    /// For ASCII, and for any text.
    finders: [OnceCell<Vec<Finder>>; 2],
}

type Take<'t> = &'t mut dyn FnMut(&[Span], Reader) -> Result<(), Stop>;

impl<'a> Matcher<'a> {
    pub fn new(pattern: &'a Pattern, rule: impl Rule + 'a) -> Self {
        Self { pattern, job: Box::new(Scan { pattern, rule }), finders: Default::default() }
    }

    fn finders(&self, block: &Block) -> &[Finder] {
        let is_plain = block.survey.is_plain;
        let alphabet = if is_plain { Alphabet::Ascii } else { Alphabet::Unicode };
        self.finders[usize::from(is_plain)].get_or_init(|| Finder::all(self.pattern, alphabet))
    }

    /// Gives `take` some lines at a time, with their records. No other line matches.
    pub fn run(&self, block: &Block, cancellation: &Cancellation, take: Take) -> Result<(), Fault> {
        let (lines, mut candidates) = (block.lines(), Candidates::new(block, self.finders(block)));
        let (mut spans, mut elements, mut records) = (Vec::new(), Vec::new(), Records::default());
        spans.make_room(LINES_AT_ONCE)?;
        loop {
            spans.clear();
            spans.extend(candidates.by_ref().take(LINES_AT_ONCE));
            if spans.is_empty() {
                return Ok(());
            }
            elements.clear();
            elements.extend(spans.iter().map(|line| element(line.of(lines.text))));
            records.clear();
            let (elements, reading, work) = (&*elements, Reading::Lenient, block.work);
            let slice = Slice { first: 0, elements, reading, work, cancellation };
            self.job.run(&slice, &mut records).map_err(|failure| match failure.index {
                Some(index) => Cause::from(failure.stop).at(lines.count(0..spans[index].start)),
                None => failure.stop.into(),
            })?;
            take(&spans, records.reader())?;
        }
    }
}

/// Tells which lines match.
pub(super) struct Detector<'a>(Matcher<'a>);

impl<'a> Detector<'a> {
    pub fn new(pattern: &'a Pattern) -> Self {
        Self(Matcher::new(pattern, Detect))
    }

    /// Gives `take` each matching line, or else its part from the match on.
    #[inline]
    pub fn run(
        &self,
        block: &Block,
        cancellation: &Cancellation,
        mut take: impl FnMut(Span) -> Result<(), Stop>,
    ) -> Result<(), Fault> {
        match self.0.finders(block) {
            [finder] if finder.is_exact && block.odd_lines.is_empty() => {
                let (lines, mut start) = (block.lines(), 0);
                while let Some(at) = finder.find(lines.text, start) {
                    let rest = lines.at(at);
                    take(rest)?;
                    start = rest.end;
                }
                Ok(())
            }
            _ => self.0.run(block, cancellation, &mut |lines, mut reader| {
                lines.iter().filter(|_| reader.number() == 1).try_for_each(|&line| take(line))
            }),
        }
    }
}

pub(super) fn element(line: &[u8]) -> Element<'_> {
    Element::new(line, Mark::Utf8)
}

struct Candidates<'a> {
    lines: Lines<'a>,
    /// Literals say nothing of an unknown character, so each of these is a candidate.
    odd_lines: &'a [Span],
    /// The first is in use. It gives way to the next where most lines have its literals.
    finders: &'a [Finder],
    credit: usize,
    start: usize,
}

impl<'a> Candidates<'a> {
    fn new(block: &'a Block, finders: &'a [Finder]) -> Self {
        let (lines, odd_lines) = (block.lines(), &*block.odd_lines);
        Self { lines, odd_lines, finders, credit: FIRST_CREDIT, start: 0 }
    }

    #[inline]
    fn find(&mut self, finder: &Finder) -> Option<Span> {
        let text = self.lines.text;
        let clean = &text[..self.odd_lines.first().map_or(text.len(), |odd| odd.start)];
        let Some(at) = finder.find(clean, self.start) else {
            let (&odd, rest) = self.odd_lines.split_first()?;
            self.odd_lines = rest;
            return Some(odd);
        };
        let line = self.lines.around(at);
        self.credit = if line.start > self.start { self.credit + 1 } else { self.credit - 1 };
        if self.credit == 0 {
            (self.finders, self.credit) = (&self.finders[1..], FIRST_CREDIT);
        }
        Some(line)
    }
}

impl Iterator for Candidates<'_> {
    type Item = Span;

    #[inline]
    fn next(&mut self) -> Option<Span> {
        let end = self.lines.text.len();
        let line = match self.finders.first() {
            _ if self.start == end => None,
            Some(finder) => self.find(finder),
            None => Some(self.lines.at(self.start)),
        };
        self.start = line.map_or(end, |line| self.lines.after(line));
        line
    }
}
