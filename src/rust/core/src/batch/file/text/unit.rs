//! The unit of search: the piece of a file that a pattern sees as one string.
//!
//! Every unit is a run of whole lines, so files are always read in blocks of lines. A unit that
//! lies in several blocks is put together from their ends, and searched as a block of its own.

use super::crossing::Crossing;
use super::line_test::LineTest;
use super::{Block, Edges, Lines};
use crate::base::Cancellation;
use crate::batch::file::{Cause, Fault};
use crate::pattern::Pattern;
use crate::text::Span;
use std::ops::Range;

#[derive(Clone, Copy)]
pub enum Unit<'a> {
    Line,
    /// From a line that matches this to the next, with an LF between its lines.
    Record(&'a Pattern),
    /// All the text, with its line ends. It is cut only where no match can tell.
    File,
}

/// Knows where units start. All threads share one.
pub struct Cutter<'a> {
    pub unit: Unit<'a>,
    edges: Option<Edges>,
    crossing: Option<Crossing>,
}

impl<'a> Cutter<'a> {
    pub const LINES: Self = Self { unit: Unit::Line, edges: None, crossing: None };

    /// `pattern` is the one that the units are searched for.
    pub fn new(unit: Unit<'a>, pattern: &Pattern) -> Self {
        let (edges, crossing) = match unit {
            Unit::Line => (None, None),
            Unit::Record(start) => (Edges::of(start), None),
            Unit::File => (None, Crossing::of(pattern)),
        };
        Self { unit, edges, crossing }
    }

    /// For [`Unit::File`] they are lines, in which its matches are shown.
    pub fn units<'b>(&'b self, block: &'b Block, cancellation: &'b Cancellation) -> Units<'b> {
        let starts = match self.unit {
            Unit::Record(start) => {
                Some(LineTest::new(start, self.edges.as_ref(), block.work, cancellation))
            }
            _ => None,
        };
        Units { lines: block.lines(), starts }
    }

    /// From the first to the last place in a block where a unit is sure to start or end.
    pub(super) fn whole_units(
        &self,
        block: &Block,
        cancellation: &Cancellation,
    ) -> Result<Option<Range<usize>>, Fault> {
        let text = block.lines().text;
        if matches!(self.unit, Unit::Line) || block.is_first && block.is_last {
            return Ok(Some(0..text.len()));
        }
        let mut units = self.units(block, cancellation);
        let first = match self.unit {
            _ if block.is_first => Some(0),
            Unit::File => self.crossing.as_ref().and_then(|crossing| crossing.early_cut(text)),
            _ => Some(units.next_start(0)?).filter(|&start| start < text.len()),
        };
        let Some(first) = first else { return Ok(block.is_last.then_some(text.len()..text.len())) };
        let last = match self.unit {
            _ if block.is_last => Some(text.len()),
            Unit::File => self.crossing.as_ref().and_then(|crossing| crossing.late_cut(text)),
            _ if text.is_empty() => None,
            _ => Some(units.start_before(text.len())?),
        };
        Ok(Some(first..last.unwrap_or(first).max(first)))
    }
}

/// The lines or the records of a block, each without the end of its last line. Records are found
/// only where they are asked for, so a search for something rare tests few lines.
pub struct Units<'a> {
    pub lines: Lines<'a>,
    starts: Option<LineTest<'a>>,
}

impl Units<'_> {
    #[inline]
    fn starts_unit(&mut self, line: Span) -> Result<bool, Fault> {
        let Some(test) = &mut self.starts else { return Ok(true) };
        let blame = |stop| Cause::from(stop).at(self.lines.count(0..line.start));
        test.matches(line.of(self.lines.text)).map_err(blame)
    }

    /// The start of the first unit from this line on, or the text's end.
    fn next_start(&mut self, start: usize) -> Result<usize, Fault> {
        for line in self.lines.from(start) {
            if self.starts_unit(line)? {
                return Ok(line.start);
            }
        }
        Ok(self.lines.text.len())
    }

    /// From a place that is no part of a line end, or a line's start, to the end of its unit.
    #[inline]
    pub fn rest(&mut self, at: usize) -> Result<Span, Fault> {
        let mut rest = self.lines.at(at);
        if self.starts.is_some() {
            for line in self.lines.from(self.lines.after(rest)) {
                if self.starts_unit(line)? {
                    break;
                }
                rest.end = line.end;
            }
        }
        Ok(rest)
    }

    /// The unit that ends in this part.
    #[inline]
    pub fn whole(&mut self, part: Span) -> Result<Span, Fault> {
        let line = match self.starts {
            None => return Ok(self.lines.whole(part)),
            Some(_) => self.lines.around(part.start),
        };
        Ok(Span::new(self.start_from(line)?, part.end))
    }

    /// The start of the unit before the one at `start`, which may be the text's end but not 0.
    pub fn start_before(&mut self, start: usize) -> Result<usize, Fault> {
        self.start_from(self.lines.before(start))
    }

    fn start_from(&mut self, mut line: Span) -> Result<usize, Fault> {
        while line.start > 0 && !self.starts_unit(line)? {
            line = self.lines.before(line.start);
        }
        Ok(line.start)
    }
}
