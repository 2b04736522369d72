//! The pieces of a column's strings as new columns, side by side or one below the other.

use super::strings::{Content, Strings};
use crate::input::column::{rows, Column, Encoding};
use crate::r::{Sexp, Type, NA_INTEGER};
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::{Failure, HandOver, Stop};
use oxgrep_core::batch::Chunk;
use oxgrep_core::scan::Job;
use oxgrep_core::text::element::Mark;

/// A column, and a job whose records are pieces.
pub struct Cut<'a, 'r> {
    pub column: &'a Column<'r>,
    pub job: &'a dyn Job,
    pub encoding: Encoding,
    /// A piece has the mark of its string, and not that of `encoding`.
    pub keeps_marks: bool,
}

/// The pieces of one value. NA has none.
struct Pieces<'a> {
    source: &'a [u8],
    /// A start and a length for each.
    numbers: &'a [i32],
    mark: Mark,
}

impl<'a> Pieces<'a> {
    fn count(&self) -> usize {
        self.numbers.len() / 2
    }

    #[inline(always)]
    fn get(&self, index: usize) -> Content<'a> {
        Content::piece(self.source, self.numbers.get(2 * index..).unwrap_or_default(), self.mark)
    }
}

impl<'r> Cut<'_, 'r> {
    #[inline(always)]
    fn pieces<'c>(&self, chunk: &'c Chunk) -> impl Iterator<Item = Pieces<'c>> {
        let (mut reader, keeps_marks) = (chunk.records.reader(), self.keeps_marks);
        rows(chunk, self.encoding).map(move |row| {
            let (source, numbers) = row.pieces(&mut reader);
            let is_own = keeps_marks || row.element.is_na();
            Pieces { source, numbers, mark: if is_own { row.element.mark } else { row.mark } }
        })
    }

    /// Returns each element's number of pieces, which is `for_na` for NA.
    fn run(
        &self,
        for_na: i32,
        mut take: impl FnMut(&Chunk) -> Result<(), Stop>,
    ) -> Result<Sexp<'r>, Failure> {
        let (vector, counts) = self.column.call.building(|heap| {
            let (vector, counts) = heap.numbers(Type::Integer, self.column.count());
            (heap.keep(vector), counts)
        })?;
        self.column.run_chunks(self.job, self.encoding.reading, |chunk| {
            // The original words its warnings and errors for the whole table.
            if let Some(&(_, rule)) = chunk.records.declined.first() {
                return Err(rule.into());
            }
            for (count, pieces) in counts[chunk.first..].iter_mut().zip(self.pieces(chunk)) {
                *count = if pieces.mark == Mark::Na { for_na } else { pieces.count() as i32 };
            }
            take(chunk)
        })?;
        Ok(super::spread(self.column, vector)?)
    }

    /// A list of `columns`, with a row for each element, and their `counts` of pieces. A short row
    /// is filled with NA at its end, or `at_start`.
    pub fn wider(&self, width: usize, at_start: bool) -> Result<Sexp<'r>, Failure> {
        let sinks = (0..width).map(|_| Strings::for_column(self.column));
        let mut sinks = memory::collect_results(sinks)?;
        let counts = self.run(NA_INTEGER, |chunk| {
            sinks.iter_mut().enumerate().try_for_each(|(place, sink)| {
                sink.extend(self.pieces(chunk).map(|pieces| {
                    let gap = if at_start { width.saturating_sub(pieces.count()) } else { 0 };
                    place.checked_sub(gap).map_or(Content::Missing, |index| pieces.get(index))
                }))
            })
        })?;
        let columns = memory::collect_results(sinks.into_iter().map(Strings::finish))?;
        Ok(counts.building(|heap| {
            heap.record(&[("columns", heap.list(&columns)), ("counts", counts)])
        })?)
    }

    /// A list of all the `pieces`, and each element's `counts` of them. NA is one piece.
    pub fn longer(&self) -> Result<Sexp<'r>, Failure> {
        // The sink needs the total first, so the pieces wait here: their text, and where each ends.
        let (mut text, mut ends, mut firsts) = (Vec::new(), Vec::new(), vec![0]);
        let counts = self.run(1, |chunk| {
            self.pieces(chunk).try_for_each(|pieces| {
                for index in 0..pieces.count().max(1) {
                    if let Content::Text(piece, _) = pieces.get(index) {
                        text.try_extend(piece)?;
                    }
                    ends.try_push((text.len(), pieces.mark))?;
                }
                firsts.try_push(i32::try_from(ends.len()).map_err(|_| HandOver::OwnLimit)? as u32)
            })
        })?;
        let mut codes = Vec::new();
        for &code in self.column.codes.iter().flatten() {
            let mut own = firsts[code as usize]..firsts[code as usize + 1];
            own.try_for_each(|piece| codes.try_push(piece))?;
        }
        let codes = self.column.codes.is_some().then_some(&codes[..]);
        let mut sink = Strings::with_codes(self.column.call, ends.len(), codes)?;
        let mut start = 0;
        sink.extend(ends.iter().map(|&(end, mark)| {
            Content::Text(&text[std::mem::replace(&mut start, end)..end], mark)
        }))?;
        let pieces = sink.finish()?;
        Ok(counts.building(|heap| heap.record(&[("pieces", pieces), ("counts", counts)]))?)
    }
}
