//! The columns of a table with a row for each match.

use super::strings::{Content, Strings};
use super::Built;
use crate::input::column::{rows, Column, Encoding};
use crate::r::Type;
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::Failure;
use oxgrep_core::scan::Job;
use oxgrep_core::text::element::Mark;
use std::ops::Range;

/// The matches in one value.
struct Matches {
    /// Their places among those of all the values.
    places: Range<usize>,
    /// Where the value's translation is, if the pieces are cut from one.
    translation: Option<Range<usize>>,
    mark: Mark,
}

/// A list of the element, the start, the end, and `width` character vectors: one for each piece
/// that the job extracts after a match's position.
pub fn matches<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
    width: usize,
) -> Result<Built<'r>, Failure> {
    let stride = 2 + 2 * width;
    let (mut numbers, mut translations, mut by_value) = (Vec::new(), Vec::new(), Vec::new());
    let invalid = column.run_chunks(job, encoding.reading, |chunk| {
        let mut reader = chunk.records.reader();
        rows(chunk, encoding).try_for_each(|row| {
            let (source, records) = row.pieces(&mut reader);
            let (first, start) = (numbers.len() / stride, translations.len());
            let is_translated = !records.is_empty() && !std::ptr::eq(source, row.element.bytes);
            translations.try_extend(if is_translated { source } else { &[] })?;
            numbers.try_extend(records)?;
            let translation = is_translated.then_some(start..translations.len());
            by_value.try_push(Matches {
                places: first..numbers.len() / stride,
                translation,
                mark: row.mark,
            })
        })
    })?;
    let of_element = |element| by_value[column.place(element)].places.clone();
    let rows =
        || (0..column.len()).flat_map(|element| of_element(element).map(move |at| (element, at)));
    let total = (0..column.len()).map(|element| of_element(element).len()).sum();
    let mut columns = column.call.building(|heap| {
        let [(first, elements), (second, starts), (third, ends)] = [(); 3].map(|()| {
            let (vector, items) = heap.numbers(Type::Integer, total);
            (heap.keep(vector), items)
        });
        rows().enumerate().for_each(|(row, (element, at))| {
            let (start, length) = (numbers[at * stride], numbers[at * stride + 1]);
            (elements[row], starts[row], ends[row]) =
                (element as i32 + 1, start, start + (length - 1));
        });
        vec![first, second, third]
    })?;
    let codes = column
        .codes
        .as_ref()
        .map(|_| memory::collect(rows().map(|row| row.1 as u32)))
        .transpose()?;
    for group in 0..width {
        let mut sink = Strings::with_codes(column.call, numbers.len() / stride, codes.as_deref())?;
        let with_matches = by_value.iter().enumerate().filter(|value| !value.1.places.is_empty());
        sink.extend(with_matches.flat_map(|(place, value)| {
            let translation = value.translation.clone().map(|range| &translations[range]);
            let (source, numbers) =
                (translation.unwrap_or_else(|| column.value(place).bytes), &numbers);
            let piece = move |at: usize| &numbers[at * stride + 2 + 2 * group..];
            value.places.clone().map(move |at| Content::piece(source, piece(at), value.mark))
        }))?;
        columns.try_push(sink.finish()?)?;
    }
    Ok(Built { value: column.call.building(|heap| heap.list(&columns))?, invalid })
}
