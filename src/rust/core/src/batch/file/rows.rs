//! The sinks that count lines, or make a row of each.

use super::block::Block;
use super::matcher::{element, Detector, Matcher};
use super::{Cells, Fault, Files, Outcome, Place};
use crate::base::memory::{self, Fallible};
use crate::base::{Cancellation, Stop};
use crate::batch::Flow;
use crate::pattern::Pattern;
use crate::scan::{Columns, ExtractGroups, Group, Which};
use crate::text::Span;
use std::collections::VecDeque;

/// Which lines a search returns.
#[derive(Clone, Copy)]
pub struct Selection {
    pub negate: bool,
    /// Of all the files together, and without their context.
    pub most: usize,
    pub before: usize,
    pub after: usize,
}

#[derive(Default)]
pub struct Table {
    pub rows_by_file: Vec<u64>,
    /// From 0.
    pub lines: Vec<u64>,
    /// False for a line of context.
    pub matched: Vec<bool>,
    /// Row after row.
    pub cells: Cells,
}

impl Table {
    fn for_files(files: &Files) -> Result<Self, Stop> {
        Ok(Self { rows_by_file: memory::filled(0, files.inputs.len())?, ..Self::default() })
    }

    #[inline]
    fn start_row(&mut self, place: Place, matched: bool) -> Result<(), Stop> {
        self.rows_by_file[place.file] += 1;
        self.lines.try_push(place.line)?;
        self.matched.try_push(matched)
    }
}

/// The lines of a block that were selected.
#[derive(Default)]
struct Hits {
    /// Each with its number in the block.
    lines: Vec<(usize, Span)>,
    /// The start and length of each group in its line, line after line.
    groups: Vec<i32>,
}

impl Hits {
    #[inline]
    fn add(&mut self, block: &Block, line: Span) -> Result<(), Stop> {
        let (number, start) = self.lines.last().map_or((0, 0), |last| (last.0, last.1.start));
        self.lines.try_push((number + block.lines().count(start..line.start), line))
    }

    fn negate(&mut self, block: &Block) -> Result<(), Stop> {
        let mut matched = self.lines.iter().map(|hit| hit.0).peekable();
        let all = block.lines().from(0).enumerate();
        self.lines = memory::collect(all.filter(|line| matched.next_if_eq(&line.0).is_none()))?;
        Ok(())
    }
}

pub fn count(files: Files, pattern: &Pattern, negate: bool) -> Result<Outcome<Vec<u64>>, Fault> {
    let (detector, mut counts) = (Detector::new(pattern), memory::filled(0, files.inputs.len())?);
    let search = |block: &Block, count: &mut usize, cancellation: &Cancellation| {
        *count = 0;
        detector.run(block, cancellation, |_| {
            *count += 1;
            Ok(())
        })
    };
    let odd_lines = files.drain(&search, &mut |block, &mut count, start| {
        counts[start.file] += if negate { block.survey.lines - count } else { count } as u64;
        Ok(Flow::Go)
    })?;
    Ok(Outcome { value: counts, odd_lines })
}

/// A row has a cell for each of the pattern's [`Columns`].
pub fn capture(files: Files, pattern: &Pattern) -> Result<Outcome<Table>, Fault> {
    let mut groups = Columns::of(pattern.names()).groups;
    let width = groups.len();
    // With the match itself, a record is never empty for lack of groups.
    groups.insert(0, Group::whole_match());
    let rule = ExtractGroups { which: Which::First, with_position: false, groups };
    let (matcher, mut table) = (Matcher::new(pattern, rule), Table::for_files(&files)?);
    let search = |block: &Block, hits: &mut Hits, cancellation: &Cancellation| {
        hits.lines.clear();
        hits.groups.clear();
        matcher.run(block, cancellation, &mut |lines, mut reader| {
            lines.iter().try_for_each(|&line| {
                reader.source(element(&[]));
                let Some(groups) = reader.list().get(2..) else { return Ok(()) };
                hits.groups.try_extend(groups)?;
                hits.add(block, line)
            })
        })
    };
    let odd_lines = files.drain(&search, &mut |block, hits, start| {
        let (text, mut groups) = (block.lines().text, hits.groups.chunks_exact(2));
        for &(number, line) in &hits.lines {
            table.start_row(Place { line: start.line + number as u64, ..start }, true)?;
            for group in groups.by_ref().take(width) {
                match usize::try_from(group[0]) {
                    Ok(at) => {
                        table.cells.push_from(block, &line.of(text)[at..][..group[1] as usize])?
                    }
                    Err(_) => table.cells.push(None)?,
                }
            }
        }
        Ok(Flow::Go)
    })?;
    Ok(Outcome { value: table, odd_lines })
}

/// A row has one cell, for its line.
pub fn search(
    files: Files,
    pattern: &Pattern,
    selection: Selection,
) -> Result<Outcome<Table>, Fault> {
    let detector = Detector::new(pattern);
    let search = |block: &Block, hits: &mut Hits, cancellation: &Cancellation| {
        hits.lines.clear();
        detector.run(block, cancellation, |part| hits.add(block, block.lines().whole(part)))?;
        Ok(if selection.negate { hits.negate(block) } else { Ok(()) }?)
    };
    let table = Table::for_files(&files)?;
    let mut rows = Rows { table, selection, owed: 0, held: VecDeque::new(), last: None };
    let mut odd_lines =
        files.drain(&search, &mut |block, hits, start| Ok(rows.take(block, hits, start)?))?;
    if rows.selection.most == 0 {
        // How much more was read depends on the size of a block.
        odd_lines.retain(|&place| Some(place) <= rows.last);
    }
    Ok(Outcome { value: rows.table, odd_lines })
}

/// Adds the hits and their context, which may lie in other blocks.
struct Rows {
    table: Table,
    /// Its `most` counts down.
    selection: Selection,
    /// The lines of context that are still to follow the latest hit.
    owed: usize,
    /// The lines just before this block that are not in the table, as far as they may be context.
    held: VecDeque<Cells>,
    last: Option<Place>,
}

impl Rows {
    fn take(&mut self, block: &Block, hits: &Hits, start: Place) -> Result<Flow, Stop> {
        let (lines, Selection { before, after, most, .. }) = (block.lines(), self.selection);
        // The number and the start of the first line that is not in the table.
        let mut next = (0, 0);
        for &(number, line) in hits.lines.iter().take(most) {
            let paid = self.owed.min(number - next.0);
            self.add_context(block, start, &mut next, paid)?;
            let gap = number - next.0;
            self.add_held(start, before.saturating_sub(gap))?;
            next = (number - before.min(gap), lines.back(line.start, before.min(gap)));
            self.add_context(block, start, &mut next, before.min(gap))?;
            self.add(block, Place { line: start.line + number as u64, ..start }, line, true)?;
            (next, self.owed) = ((number + 1, lines.after(line)), after);
            self.selection.most -= 1;
        }
        let paid = self.owed.min(block.survey.lines - next.0);
        self.add_context(block, start, &mut next, paid)?;
        self.owed -= paid;
        if block.is_last {
            self.owed = 0;
            self.held.clear();
        } else {
            self.hold(block, before.min(block.survey.lines - next.0))?;
        }
        Ok(if self.selection.most == 0 && self.owed == 0 { Flow::Enough } else { Flow::Go })
    }

    #[inline]
    fn add(&mut self, block: &Block, place: Place, line: Span, matched: bool) -> Result<(), Stop> {
        self.last = Some(place);
        self.table.start_row(place, matched)?;
        self.table.cells.push_from(block, line.of(block.lines().text))
    }

    #[inline]
    fn add_context(
        &mut self,
        block: &Block,
        start: Place,
        next: &mut (usize, usize),
        count: usize,
    ) -> Result<(), Stop> {
        for _ in 0..count {
            let line = block.lines().at(next.1);
            self.add(block, Place { line: start.line + next.0 as u64, ..start }, line, false)?;
            *next = (next.0 + 1, block.lines().after(line));
        }
        Ok(())
    }

    /// Adds the last `count` of the held lines, and drops the others.
    fn add_held(&mut self, start: Place, count: usize) -> Result<(), Stop> {
        while let Some(held) = self.held.pop_front() {
            if self.held.len() < count {
                let line = start.line - 1 - self.held.len() as u64;
                self.table.start_row(Place { line, ..start }, false)?;
                self.table.cells.append(&held)?;
            }
        }
        Ok(())
    }

    /// Keeps the last `count` lines of a block.
    fn hold(&mut self, block: &Block, count: usize) -> Result<(), Stop> {
        let lines = block.lines();
        self.held.try_reserve(count).map_err(|_| memory::OUT_OF_MEMORY)?;
        for line in lines.from(lines.back(lines.text.len(), count)) {
            let mut held = Cells::default();
            held.push_from(block, line.of(lines.text))?;
            self.held.push_back(held);
        }
        self.held.drain(..self.held.len().saturating_sub(self.selection.before));
        Ok(())
    }
}
