//! Rows of the groups of matches.

use super::rows::{table, Found, Row};
use super::{Matcher, Query, Selection, Table};
use crate::base::bytes::count_chars;
use crate::base::memory::Fallible;
use crate::base::Cancellation;
use crate::batch::file::read::{Files, Outcome};
use crate::batch::file::text::{element, Block, Cutter, LineCursor};
use crate::batch::file::Fault;
use crate::scan::{Extract, Group, Reader};
use crate::text::Span;

/// A row for the first match in each line or record, or across lines for every match.
pub fn capture(files: Files, query: Query, columns: &[Group]) -> Result<Outcome<Table>, Fault> {
    rows_of_groups(files, query, columns, false)
}

/// A row for every match, with its position. Its first cell is the match itself.
pub fn matches(files: Files, query: Query, columns: &[Group]) -> Result<Outcome<Table>, Fault> {
    rows_of_groups(files, query, columns, true)
}

/// What [`Extract`] recorded for the next unit.
#[inline]
pub fn pieces_of<'a>(reader: &mut Reader<'a>) -> &'a [i32] {
    reader.source(element(&[]));
    reader.list()
}

/// One of a unit's pieces, as a place in its block. None for a group that took no part.
#[inline]
pub fn piece(pieces: &[i32], index: usize, unit: Span) -> Option<Span> {
    let start = unit.start + usize::try_from(pieces[2 * index]).ok()?;
    Some(Span::new(start, start + pieces[2 * index + 1] as usize))
}

fn rows_of_groups(
    files: Files,
    query: Query,
    columns: &[Group],
    is_by_match: bool,
) -> Result<Outcome<Table>, Fault> {
    let (cutter, count) = (Cutter::new(query.unit, query.pattern), query.pattern.names().len() + 1);
    let all = is_by_match || query.is_across_lines();
    let rule = Extract { all, with_position: false, groups: 0..count };
    let matcher = Matcher::new(query.pattern, &cutter, rule);
    let find = |block: &Block, found: &mut Found, cancellation: &Cancellation| {
        let (mut cursor, mut column) = (LineCursor::new(block.lines()), Column::default());
        matcher.run(block, cancellation, &mut |units, mut reader| {
            for &unit in units {
                for pieces in pieces_of(&mut reader).chunks_exact(2 * count) {
                    let whole = piece(pieces, 0, unit).unwrap_or(unit);
                    let line = cursor.move_to(if all { whole.start } else { unit.start });
                    let end = if all { whole.end } else { unit.end };
                    found.rows.try_push(Row { line, end, is_hit: true })?;
                    if is_by_match {
                        found.positions.try_push(column.position(block, cursor.start, whole))?;
                        found.cells.try_push(Some(whole))?;
                    }
                    for Group(numbers) in columns {
                        let cell = numbers.iter().find_map(|&number| piece(pieces, number, unit));
                        found.cells.try_push(cell)?;
                    }
                }
            }
            Ok(())
        })
    };
    table(files, (query, &cutter), Selection::ALL, columns.len() + usize::from(is_by_match), &find)
}

/// A place in a block's text, and the count of the characters before it in its line.
#[derive(Default)]
struct Column {
    at: usize,
    characters: usize,
}

impl Column {
    /// Moves on to a match, and returns its first and last character.
    fn position(&mut self, block: &Block, line_start: usize, found: Span) -> [u32; 2] {
        let count = |part: Span| match part.of(block.lines().text) {
            text if block.odd_lines.is_empty() => count_chars(text),
            text => text
                .utf8_chunks()
                .map(|chunk| count_chars(chunk.valid().as_bytes()) + chunk.invalid().len())
                .sum(),
        };
        if self.at < line_start || found.start < self.at {
            *self = Self { at: line_start.min(found.start), characters: 0 };
        }
        self.characters += count(Span::new(self.at, found.start));
        self.at = found.start;
        [self.characters + 1, self.characters + count(found)].map(|place| place as u32)
    }
}
