//! The verbs that try many patterns on each string.

use super::answer::{aligned, named};
use super::arguments::{one_pattern, open, present, with_flags};
use super::find::numbers;
use super::input::{self, ENCODING};
use crate::entry::{Answer, Refusal};
use crate::output::Built;
use crate::r::{building, Sexp, Str, Type};
use crate::session::{cache_capacity, InUse, Setting};
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::Classify;
use oxgrep_core::text::element::Mark;
use std::sync::Arc;

/// The alternatives of each pattern, and the bits of its flags. `flags` is the user's `list(...)`.
fn read<'r>(patterns: Sexp<'r>, flags: Sexp<'r>) -> Result<Vec<(&'r [Str<'r>], usize)>, Refusal> {
    let strings = |source: Sexp<'r>| present(source).and_then(|_| input::strings(source));
    if patterns.is_object() {
        let (sources, bits) = open(patterns)?;
        let bits = with_flags(bits, flags)?;
        return memory::collect_results(sources.iter().map(|&source| Ok((strings(source)?, bits))));
    }
    let bits = with_flags(0, flags)?;
    let Some(items) = patterns.list()? else {
        return Ok(memory::collect(strings(patterns)?.chunks(1).map(|source| (source, bits)))?);
    };
    memory::collect_results(items.iter().map(|&item| {
        one_pattern(item, flags).and_then(|(source, bits)| Ok((input::strings(source)?, bits)))
    }))
}

/// Only as many as fill half the cache go through it. More would push out the session's other
/// patterns, and then each other.
fn compile_all(patterns: Sexp, flags: Sexp) -> Result<Vec<InUse>, Refusal> {
    let (sources, cached) = (read(patterns, flags)?, cache_capacity()? / 2);
    memory::collect_results(sources.into_iter().enumerate().map(|(place, (source, bits))| {
        if place % 256 == 255 {
            building(|heap| heap.heed_interrupts())?;
        }
        let compile = if place < cached { Setting::compile } else { Setting::compile_uncached };
        input::compile_by(source, input::options(bits), compile)
    }))
}

fn shared(patterns: &[InUse]) -> Result<Vec<Arc<Pattern>>, Refusal> {
    Ok(memory::collect(patterns.iter().map(|pattern| pattern.0.clone()))?)
}

pub fn classify<'r>(x: Sexp<'r>, patterns: Sexp<'r>, flags: Sexp<'r>) -> Answer<'r> {
    let (column, patterns) = (input::column(x)?.distinct(), compile_all(patterns, flags)?);
    let built = numbers(Type::Integer)(&column, &Classify::new(&shared(&patterns)?, false))?;
    aligned(&column, built, x)
}

/// The columns `element` and `pattern`.
pub fn pairs<'r>(x: Sexp<'r>, patterns: Sexp<'r>, flags: Sexp<'r>) -> Answer<'r> {
    let (column, patterns) = (input::column(x)?.distinct(), compile_all(patterns, flags)?);
    // The patterns of all the values in a row, and where each value's end.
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
        return Err(Refusal::Argument("There are more pairs than a data frame can hold".into()));
    }
    let (value, names) = x.building(|heap| {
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
        (heap.list(&[first, second]), heap.strings(["element", "pattern"].into_iter(), Mark::Utf8))
    })?;
    named(&column, Built { value, invalid }, names)
}
