//! The verbs that try many patterns on each string.

use super::input::{self, ENCODING};
use super::search::{aligned, answer, INTEGERS};
use super::sources::{with_flags, Flags, Sources};
use crate::entry::{Answer, Refusal};
use crate::output::Built;
use crate::r::{building, Sexp, Type};
use crate::session::{cache_capacity, InUse};
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::Classify;
use std::sync::Arc;

/// `parts` is a list of arguments that hold patterns, none of them NA. Only as many as fill half
/// the cache go through it: more would push out the session's other patterns, and then each other.
fn compile_all(parts: Sexp, flags: Sexp) -> Result<Vec<InUse>, Refusal> {
    // The flags are checked even if there is no pattern.
    with_flags(Flags::default(), flags)?;
    let (mut patterns, most_cached) = (Vec::new(), cache_capacity()? / 2);
    for &part in parts.list()?.unwrap_or_default() {
        let sources = Sources::read(part, flags)?;
        sources.review()?;
        for index in 0..sources.len() {
            if patterns.len() % 256 == 255 {
                building(|heap| heap.heed_interrupts())?;
            }
            patterns.try_push(sources.compile(index, patterns.len() < most_cached)?)?;
        }
    }
    Ok(patterns)
}

fn shared(patterns: &[InUse]) -> Result<Vec<Arc<Pattern>>, Refusal> {
    Ok(memory::collect(patterns.iter().map(|pattern| pattern.0.clone()))?)
}

pub fn classify([x, patterns, flags]: [Sexp; 3]) -> Answer {
    let (column, patterns) = (input::column(x)?.distinct(), compile_all(patterns, flags)?);
    aligned(x, &column, &Classify::new(&shared(&patterns)?, false), INTEGERS)
}

/// The columns `element` and `pattern`.
pub fn pairs([x, patterns, flags]: [Sexp; 3]) -> Answer {
    let (column, patterns) = (input::column(x)?.distinct(), compile_all(patterns, flags)?);
    // The matching patterns of one value after another, and where those of each value end.
    let (mut found, mut ends) = (Vec::new(), vec![0]);
    ends.make_room(column.count())?;
    let patterns = shared(&patterns)?;
    let invalid =
        column.run_chunks(&Classify::new(&patterns, true), ENCODING.reading, |chunk| {
            let mut reader = chunk.records.reader();
            for element in &chunk.elements {
                found.try_extend(if element.is_na() { &[] } else { reader.list() })?;
                ends.push(found.len());
            }
            Ok(())
        })?;
    let places = (0..column.len()).map(|element| column.place(element));
    let by_element = places.map(|place| &found[ends[place]..ends[place + 1]]);
    let rows: usize = by_element.clone().map(<[i32]>::len).sum();
    if rows.max(column.len()) > i32::MAX as usize {
        return Err(x.reject(c"abort_too_many_pairs", |_| []));
    }
    let value = x.building(|heap| {
        let [(first, elements), (second, patterns)] = [(); 2].map(|()| {
            let (vector, items) = heap.numbers(Type::Integer, rows);
            (heap.keep(vector), items)
        });
        let mut row = 0;
        for (element, own) in by_element.enumerate() {
            elements[row..row + own.len()].fill(element as i32 + 1);
            patterns[row..row + own.len()].copy_from_slice(own);
            row += own.len();
        }
        heap.record(&[("element", first), ("pattern", second)])
    })?;
    answer(&column, Built { value, invalid })
}
