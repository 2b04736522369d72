//! Rows of the units that match, with their context.

use super::groups::{piece, pieces_of};
use super::matcher::{Detector, Matcher};
use super::rows::{table, Found, Row};
use super::{Query, Table};
use crate::base::memory::Fallible;
use crate::base::Cancellation;
use crate::batch::file::read::{Files, Outcome};
use crate::batch::file::text::{Block, Cutter, LineCursor, Units};
use crate::batch::file::Fault;
use crate::scan::Extract;
use crate::text::Span;

/// Which units a search returns.
#[derive(Clone, Copy)]
pub struct Selection {
    pub negate: bool,
    /// Of all the files together, and without their context.
    pub most: usize,
    pub before: usize,
    pub after: usize,
}

impl Selection {
    pub const ALL: Self = Self { negate: false, most: usize::MAX, before: 0, after: 0 };
}

/// A row has one cell: a line, a record, or across lines all the lines that a match touches.
pub fn search(files: Files, query: Query, selection: Selection) -> Result<Outcome<Table>, Fault> {
    let cutter = Cutter::new(query.unit, query.pattern);
    let selector = Selector::new(query, &cutter, selection.negate);
    let find = |block: &Block, found: &mut Found, cancellation: &Cancellation| {
        let (units, cursor) = (cutter.units(block, cancellation), LineCursor::new(block.lines()));
        // An earlier block may have a hit that the first units follow.
        let owed = if block.is_first { 0 } else { selection.after };
        let mut rows = InContext { units, cursor, found, selection, next: 0, owed };
        selector.run(block, cancellation, |hit| rows.add_hit(hit))?;
        rows.add_context(block.lines().text.len(), if block.is_last { 0 } else { selection.before })
    };
    table(files, (query, &cutter), selection, 1, &find)
}

/// Finds the hits of a block.
pub struct Selector<'a> {
    cutter: &'a Cutter<'a>,
    detector: Detector<'a>,
    /// Only across lines.
    matcher: Option<Matcher<'a>>,
    negate: bool,
}

impl<'a> Selector<'a> {
    pub fn new(query: Query<'a>, cutter: &'a Cutter<'a>, negate: bool) -> Self {
        let rule = Extract { all: true, with_position: false, groups: 0..1 };
        let matcher = query.is_across_lines().then(|| Matcher::new(query.pattern, cutter, rule));
        Self { cutter, detector: Detector::new(query.pattern, cutter), matcher, negate }
    }

    pub fn run(
        &self,
        block: &Block,
        cancellation: &Cancellation,
        mut take: impl FnMut(Span) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        if !self.negate {
            return self.each_matching(block, cancellation, take);
        }
        let (mut units, mut next) = (self.cutter.units(block, cancellation), 0);
        let mut take_before = |matching: Span| {
            while next < matching.start {
                let unit = units.rest(next)?;
                take(unit)?;
                next = units.lines.after(unit);
            }
            next = units.lines.after(matching);
            Ok(())
        };
        self.each_matching(block, cancellation, &mut take_before)?;
        let end = block.lines().text.len();
        take_before(Span::new(end, end))
    }

    fn each_matching(
        &self,
        block: &Block,
        cancellation: &Cancellation,
        mut take: impl FnMut(Span) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let Some(matcher) = &self.matcher else {
            return self.detector.run(block, true, cancellation, take);
        };
        matcher.run(block, cancellation, &mut |all, mut reader| {
            let (mut cursor, mut last) = (LineCursor::new(block.lines()), None);
            for found in pieces_of(&mut reader).chunks_exact(2) {
                let lines = piece(found, 0, all[0]).map(|found| cursor.touched_by(found));
                // Several matches in the same lines are one hit.
                lines.filter(|_| lines != last).map(&mut take).transpose()?;
                last = lines;
            }
            Ok(())
        })
    }
}

/// Lists the hits of a block, and each unit that may be context for a hit in this or another block.
struct InContext<'a> {
    units: Units<'a>,
    cursor: LineCursor<'a>,
    found: &'a mut Found,
    selection: Selection,
    /// The start of the first unit after those that are listed.
    next: usize,
    /// How many units from there on follow a hit closely enough.
    owed: usize,
}

impl InContext<'_> {
    #[inline]
    fn add_hit(&mut self, hit: Span) -> Result<(), Fault> {
        self.add_context(hit.start, self.selection.before)?;
        self.owed = self.selection.after;
        self.add(hit, true)
    }

    /// Adds what is owed, and the last `before` units up to `end`.
    #[inline]
    fn add_context(&mut self, end: usize, before: usize) -> Result<(), Fault> {
        while self.owed > 0 && self.next < end {
            self.owed -= 1;
            self.add_next()?;
        }
        let (mut start, mut wanted) = (end, before);
        while wanted > 0 && start > self.next {
            (start, wanted) = (self.units.start_before(start)?, wanted - 1);
        }
        self.next = self.next.max(start);
        while self.next < end {
            self.add_next()?;
        }
        Ok(())
    }

    fn add_next(&mut self) -> Result<(), Fault> {
        let unit = self.units.rest(self.next)?;
        self.add(unit, false)
    }

    #[inline]
    fn add(&mut self, unit: Span, is_hit: bool) -> Result<(), Fault> {
        self.next = self.units.lines.after(unit);
        let line = self.cursor.move_to_line(unit.start);
        self.found.rows.try_push(Row { line, end: unit.end, is_hit })?;
        Ok(self.found.cells.try_push(Some(unit))?)
    }
}
