//! Several columns side by side, as a source for a batch. The shorter ones are recycled.

use super::column::Column;
use crate::session::console::Console;
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::{Failure, HandOver, Stop};
use oxgrep_core::batch::distinct::Distinct;
use oxgrep_core::batch::rows::{self, Chunk, Rows};
use oxgrep_core::scan::strings::Join;
use oxgrep_core::text::element::{Element, Mark};

/// With fewer rows, equal ones are not looked for.
const FEWEST_TO_SHARE: usize = 128;
/// How many rows ahead to fetch from memory.
const PREFETCH_DISTANCE: usize = 16;

pub struct Columns<'c, 'r> {
    columns: &'c [Column<'r>],
    rows: usize,
    /// If rows repeat, the first of each kind, which alone is joined.
    distinct: Option<Distinct<usize>>,
}

/// The place among a column's values of the one in this row. An empty column has none.
#[inline(always)]
fn place_in(column: &Column, row: usize) -> Option<usize> {
    Some(column.place(match column.len() {
        0 => return None,
        1 => 0,
        length if row < length => row,
        length => row % length,
    }))
}

/// An empty column gives "".
#[inline(always)]
pub fn cell<'r>(column: &Column<'r>, row: usize) -> Element<'r> {
    let nothing = Element::new(&[], Mark::Native);
    place_in(column, row).map_or(nothing, |place| column.value(place))
}

impl<'c, 'r> Columns<'c, 'r> {
    pub fn new(columns: &'c [Column<'r>], rows: usize) -> Self {
        let varying = columns.iter().filter(|column| column.count() > 1);
        let places = |column: &'c Column<'r>| {
            (column.count(), (0..rows).map(|row| place_in(column, row).unwrap_or(0)))
        };
        let may_repeat =
            rows >= FEWEST_TO_SHARE && varying.clone().all(|column| 2 * column.count() <= rows);
        let distinct = may_repeat.then(|| rows::find_distinct(rows, varying.map(places))).flatten();
        Self { columns, rows, distinct }
    }

    /// The number of rows that are joined.
    pub fn count(&self) -> usize {
        self.distinct.as_ref().map_or(self.rows, |distinct| distinct.values.len())
    }

    /// If rows repeat, the place of each among those that are joined.
    pub fn codes(&self) -> Option<&[u32]> {
        self.distinct.as_ref().map(|distinct| &distinct.codes[..])
    }

    /// Gives `take` the joined rows. Returns those that must be handed over, with the first's rule.
    pub fn join(
        &self,
        join: &Join<'r>,
        mut take: impl FnMut(&Chunk) -> Result<(), Stop>,
    ) -> Result<Option<(HandOver, Vec<usize>)>, Failure> {
        let row_at = |place: usize| match &self.distinct {
            Some(distinct) => distinct.values[place],
            None => place,
        };
        let cell = |place: usize, column: usize| {
            let column = &self.columns[column];
            if column.len() == self.rows && place + PREFETCH_DISTANCE < self.count() {
                column.stored(column.place(row_at(place + PREFETCH_DISTANCE))).prefetch();
            }
            cell(column, row_at(place))
        };
        let table = Rows { count: self.count(), width: self.columns.len(), cell };
        let mut refused = Vec::new();
        rows::join(join, table, &Console::default(), &mut |chunk| {
            refused.try_extend(&chunk.handed_over)?;
            match refused.first() {
                Some(&(_, rule)) if refused.len() > self.count() / 2 => Err(rule.into()),
                _ => take(chunk),
            }
        })?;
        let Some(&(_, rule)) = refused.first() else { return Ok(None) };
        let is_refused = |&row: &usize| {
            let place = self.codes().map_or(row, |codes| codes[row] as usize);
            refused.binary_search_by_key(&place, |one| one.0).is_ok()
        };
        Ok(Some((rule, memory::collect((0..self.rows).filter(is_refused))?)))
    }
}
