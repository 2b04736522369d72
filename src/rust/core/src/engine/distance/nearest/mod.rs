//! The entries of a table that are closest to a query, by Levenshtein's distance.
//!
//! An index finds the entries within a few edits. A query that has none there, but may have one
//! further away, is compared with every entry of a suitable length.

mod exhaustive;
mod index;
mod texts;

pub use texts::Texts;

use crate::base::memory::{self, Fallible};
use crate::base::{Cancellation, Stop};
use index::Index;
use texts::Entries;

/// The closest entries so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Closest {
    /// While `count` is 0, the most that is allowed.
    pub distance: usize,
    /// The first of them in the table.
    pub row: usize,
    pub count: usize,
}

impl Closest {
    fn within(distance: usize) -> Self {
        Self { distance, row: usize::MAX, count: 0 }
    }

    /// Each entry may be offered only once.
    #[inline]
    fn offer(&mut self, entries: &Entries, entry: usize, distance: usize) {
        if distance < self.distance {
            *self = Self::within(distance);
        }
        if distance == self.distance {
            let rows = entries.rows(entry);
            (self.row, self.count) = (self.row.min(rows.first), self.count + rows.count);
        }
    }
}

/// For no more queries than this, to index a table takes longer than to read it through.
const FEW_QUERIES: usize = 16;

pub struct Table {
    entries: Entries,
    index: Option<Index>,
    max_distance: usize,
}

impl Table {
    /// `rows` has the place of each text in the user's table, in ascending order. `queries` is how
    /// many there will be.
    pub fn new(
        texts: Texts,
        rows: &[usize],
        max_distance: usize,
        queries: usize,
        cancellation: &Cancellation,
    ) -> Result<Self, Stop> {
        let wants_index = queries > FEW_QUERIES && !rows.is_empty();
        let entries = Entries::new(texts, rows, wants_index, cancellation)?;
        let index = wants_index.then(|| Index::new(&entries, max_distance, cancellation));
        Ok(Self { index: index.transpose()?, entries, max_distance })
    }

    /// Whether the index answers nearly every query.
    pub fn is_indexed(&self) -> bool {
        self.index.as_ref().is_some_and(|index| index.most_edits() == self.max_distance)
    }

    /// The answer to each query.
    pub fn closest(
        &self,
        queries: &Texts,
        cancellation: &Cancellation,
    ) -> Result<Vec<Closest>, Stop> {
        let mut answers = memory::filled(Closest::within(self.max_distance), queries.count())?;
        let mut searcher =
            self.index.as_ref().map(|index| index.searcher(&self.entries, cancellation));
        let mut open = Vec::new();
        for (number, answer) in answers.iter_mut().enumerate() {
            match searcher.as_mut().map_or(Ok(None), |one| one.closest(queries.get(number)))? {
                Some(found) if found.count > 0 || self.is_indexed() => *answer = found,
                _ => open.try_push(number)?,
            }
        }
        exhaustive::search(&self.entries, queries, open, &mut answers, cancellation)?;
        Ok(answers)
    }
}
