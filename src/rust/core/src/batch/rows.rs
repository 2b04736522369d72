//! Several columns as a source, whose rows are joined.

use super::distinct::{self, Distinct};
use super::{Flow, Host, Source};
use crate::base::memory::{self, Fallible};
use crate::base::{Cancellation, Failure, HandOver, Stop};
use crate::scan::strings::Join;
use crate::text::element::{Element, Mark};

/// Work is counted in bytes copied; starting on a part costs about this many.
const WORK_PER_PART: usize = 32;
const CHUNK_WORK: usize = 256 << 10;
/// To copy is so quick that a thread pays only for this many chunks.
const WORTH_THREADS: usize = 8;

/// Some rows, and what they have been joined into.
#[derive(Default)]
pub struct Chunk<'a> {
    /// The index of its first row in the whole table.
    first: usize,
    /// Row by row.
    parts: Vec<Element<'a>>,
    text: Vec<u8>,
    /// For each row, where its text ends, and its mark.
    ends: Vec<(usize, Mark)>,
    /// The rows that must be handed over. They count as NA.
    pub handed_over: Vec<(usize, HandOver)>,
}

impl Chunk<'_> {
    #[inline]
    pub fn joined(&self) -> impl Iterator<Item = Element<'_>> {
        let mut start = 0;
        self.ends.iter().map(move |&(end, mark)| {
            Element::new(&self.text[std::mem::replace(&mut start, end)..end], mark)
        })
    }
}

/// A table that is read a cell at a time.
pub struct Rows<F> {
    pub count: usize,
    /// Not 0.
    pub width: usize,
    /// Takes a row and a column.
    pub cell: F,
}

struct Reading<F> {
    rows: Rows<F>,
    next: usize,
}

impl<'a, F: Fn(usize, usize) -> Element<'a>> Source for Reading<F> {
    type Chunk = Chunk<'a>;

    #[inline]
    fn fill(&mut self, chunk: &mut Chunk<'a>) -> Result<bool, Stop> {
        let (Rows { count, width, cell }, mut work) = (&self.rows, 0);
        chunk.first = self.next;
        chunk.parts.clear();
        while self.next < *count && work < CHUNK_WORK {
            chunk.parts.make_room(*width)?;
            for column in 0..*width {
                let part = cell(self.next, column);
                work += part.bytes.len() + WORK_PER_PART;
                chunk.parts.push(part);
            }
            self.next += 1;
        }
        Ok(self.next > chunk.first)
    }

    fn is_worth_threads(&self, latest: &Chunk) -> bool {
        (self.rows.count - self.next) / WORTH_THREADS >= self.next - latest.first
    }

    fn share_done(&self, next: &Chunk) -> f64 {
        next.first as f64 / self.rows.count as f64
    }
}

/// Gives `sink` the joined rows in order, a chunk at a time.
pub fn join<'a>(
    join: &Join<'a>,
    rows: Rows<impl Fn(usize, usize) -> Element<'a>>,
    host: &dyn Host,
    sink: &mut dyn FnMut(&Chunk<'a>) -> Result<(), Stop>,
) -> Result<(), Failure> {
    let width = rows.width;
    let work = |chunk: &mut Chunk<'a>, _: &Cancellation| {
        let Chunk { first, parts, text, ends, handed_over } = chunk;
        text.clear();
        ends.clear();
        handed_over.clear();
        for (row, parts) in (*first..).zip(parts.chunks(width)) {
            let mark = match join.write(parts.iter().copied(), text) {
                Err(Stop::HandOver(rule)) => handed_over.try_push((row, rule)).map(|()| Mark::Na),
                outcome => outcome,
            }?;
            ends.try_push((text.len(), mark))?;
        }
        Ok(())
    };
    let mut source = Reading { rows, next: 0 };
    super::drain(&mut source, &work, host, &mut |chunk| Ok(sink(chunk).map(|()| Flow::Go)?))
}

/// Finds the distinct rows of a table whose columns all repeat: each is named by its first row.
///
/// A column comes as its number of values, and the place among them of each row's value.
pub fn find_distinct<P: Iterator<Item = usize>>(
    count: usize,
    columns: impl Iterator<Item = (usize, P)>,
) -> Option<Distinct<usize>> {
    // A row's key has a digit for each column, after a leading 1.
    let (mut keys, mut bound) = (memory::filled(1, count).ok()?, 2_usize);
    for (values, places) in columns {
        bound = bound.checked_mul(values)?;
        keys.iter_mut().zip(places).for_each(|(key, place)| *key = *key * values + place);
    }
    let Distinct { values: mut firsts, codes } = distinct::find(&keys, |key| key)?;
    firsts.clear();
    for (row, &code) in codes.iter().enumerate() {
        if code as usize == firsts.len() {
            firsts.push(row);
        }
    }
    Some(Distinct { values: firsts, codes })
}
