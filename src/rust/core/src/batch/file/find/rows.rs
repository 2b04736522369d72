//! The sink that makes a table of the rows that the threads found.

use super::headings::{Heading, HeadingFinder, Outline};
use super::{Cells, Query, Selection};
use crate::base::memory::{self, Fallible};
use crate::base::{Cancellation, Stop};
use crate::batch::file::read::{Files, Next, Outcome, Search, Sink, Source, Task};
use crate::batch::file::text::{Block, Cutter};
use crate::batch::file::Fault;
use crate::text::Span;
use std::collections::VecDeque;

#[derive(Default)]
pub struct Table {
    pub rows_by_file: Vec<u64>,
    /// From 0.
    pub lines: Vec<u64>,
    /// False for a row of context.
    pub matched: Vec<bool>,
    /// For a table of matches: the first and last character of each, from 1 at its line's start.
    pub positions: Vec<[u32; 2]>,
    /// The rows' own, and then one for each level of headings.
    pub columns: Vec<Cells>,
}

impl Table {
    pub(crate) fn with_columns(count: usize) -> Self {
        Self { columns: Vec::from_iter((0..count).map(|_| Cells::default())), ..Self::default() }
    }

    /// Adds a row to the latest file. Its cells are for the caller to add.
    #[inline]
    pub(crate) fn start_row(&mut self, line: u64, matched: bool) -> Result<(), Stop> {
        *self.rows_by_file.last_mut().expect("a file has been started") += 1;
        self.lines.try_push(line)?;
        self.matched.try_push(matched)
    }
}

#[derive(Clone, Copy)]
pub struct Row {
    /// In its block.
    pub line: usize,
    /// Where its text ends in the block's.
    pub end: usize,
    /// Otherwise it may be wanted as context.
    pub is_hit: bool,
}

/// What a thread found in a block.
#[derive(Default)]
pub struct Found {
    pub rows: Vec<Row>,
    /// The cells of one row after another.
    pub cells: Vec<Option<Span>>,
    pub positions: Vec<[u32; 2]>,
    headings: Vec<Heading>,
}

/// `find` adds the rows of a block, each with `width` cells.
pub fn table(
    files: Files,
    (query, cutter): (Query, &Cutter),
    selection: Selection,
    width: usize,
    find: Search<Found>,
) -> Result<Outcome<Table>, Fault> {
    let headings = HeadingFinder::new(query.headings);
    let search = |block: &Block, found: &mut Found, cancellation: &Cancellation| {
        found.rows.clear();
        found.cells.clear();
        found.positions.clear();
        find(block, found, cancellation)?;
        headings.run(block, &mut found.headings, cancellation)
    };
    let mut rows = Rows {
        table: Table::with_columns(width + query.headings.len()),
        width,
        outline: Outline::new(query.headings.len()),
        selection,
        most_each: query.most_each,
        left: 0,
        owed: 0,
        held: VecDeque::new(),
    };
    let report = files.drain(Task { cutter, search: &search, rewrites: false }, &mut rows)?;
    Ok(Outcome { value: rows.table, report })
}

struct Rows {
    table: Table,
    width: usize,
    outline: Outline,
    /// Its `most` counts down.
    selection: Selection,
    most_each: usize,
    /// How many more hits this file may give.
    left: usize,
    /// The rows of context that are still to follow the latest hit.
    owed: usize,
    /// The latest rows that are not in the table, with their lines. A hit makes them its context.
    held: VecDeque<(u64, Vec<Cells>)>,
}

impl Sink<Found> for Rows {
    fn start(&mut self, _: &Source) -> Result<(), Fault> {
        (self.left, self.owed) = (self.most_each.min(self.selection.most), 0);
        self.held.clear();
        self.outline.clear_from(0)?;
        Ok(self.table.rows_by_file.try_push(0)?)
    }

    fn take(&mut self, block: &Block, found: &mut Found, first: u64) -> Result<Next, Fault> {
        let (mut headings, mut used) = (&found.headings[..], 0);
        for (index, row) in found.rows.iter().enumerate() {
            if self.has_enough() {
                break;
            }
            self.outline.move_to(row.line, &mut headings, block)?;
            let (line, cells) = (first + row.line as u64, &found.cells[index * self.width..]);
            let (cells, is_hit) = (&cells[..self.width], row.is_hit && self.left > 0);
            if is_hit {
                self.add_held()?;
                (self.left, self.owed) = (self.left - 1, self.selection.after);
                self.selection.most -= 1;
            } else if self.owed > 0 {
                self.owed -= 1;
            } else {
                self.hold(line, block, cells)?;
                continue;
            }
            self.table.start_row(line, is_hit)?;
            self.table.positions.try_extend(found.positions.get(index..=index).unwrap_or(&[]))?;
            add_cells(&mut self.table.columns, block, cells, &self.outline)?;
            used = row.end;
        }
        self.outline.move_to(usize::MAX, &mut headings, block)?;
        Ok(match (self.has_enough(), self.selection.most) {
            (false, 0) if block.is_last => Next::Nothing { used: usize::MAX },
            (false, _) => Next::Block,
            (true, 0) => Next::Nothing { used },
            (true, _) => Next::File { used },
        })
    }
}

impl Rows {
    fn has_enough(&self) -> bool {
        self.left == 0 && self.owed == 0
    }

    fn hold(&mut self, line: u64, block: &Block, cells: &[Option<Span>]) -> Result<(), Stop> {
        let mut row = Table::with_columns(self.table.columns.len()).columns;
        add_cells(&mut row, block, cells, &self.outline)?;
        self.held.try_reserve(1).map_err(|_| memory::OUT_OF_MEMORY)?;
        self.held.push_back((line, row));
        if self.held.len() > self.selection.before {
            self.held.pop_front();
        }
        Ok(())
    }

    #[inline]
    fn add_held(&mut self) -> Result<(), Stop> {
        while let Some((line, row)) = self.held.pop_front() {
            self.table.start_row(line, false)?;
            self.table.columns.iter_mut().zip(&row).try_for_each(|(all, cell)| all.append(cell))?;
        }
        Ok(())
    }
}

#[inline]
fn add_cells(
    columns: &mut [Cells],
    block: &Block,
    cells: &[Option<Span>],
    outline: &Outline,
) -> Result<(), Stop> {
    let (own, headings) = columns.split_at_mut(cells.len());
    let text = block.lines().text;
    for (column, cell) in own.iter_mut().zip(cells) {
        match cell {
            Some(span) => column.push_from(block, span.of(text))?,
            None => column.push(None)?,
        }
    }
    headings.iter_mut().zip(&outline.0).try_for_each(|(column, heading)| column.append(heading))
}
