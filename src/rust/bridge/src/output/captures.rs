//! The data frame of `strcapture`. Plain numbers go from the text to their column, and never
//! become R strings.

use super::pieces::{Filler, Pieces};
use super::spread;
use super::strings::{finish, FEWEST_LAZY};
use crate::input::block::{Draft, LONGEST_PENDING};
use crate::input::column::{rows, Column, Encoding, Row};
use crate::r::{building, constants, Heap, Sexp, Type, NA_INTEGER};
use oxgrep_core::base::bytes::count_chars;
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::{Failure, Stop};
use oxgrep_core::batch::distances::NA_REAL;
use oxgrep_core::scan::{Job, ABSENT};
use oxgrep_core::text::element::Mark;
use std::ffi::CStr;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Character,
    Integer,
    Numeric,
    /// One that only R converts to, by its name.
    Other(&'static str),
}

enum Numbers {
    Integers(&'static mut [i32]),
    Doubles(&'static [AtomicU64]),
}

pub struct Captured {
    class: Class,
    numbers: Option<(Sexp, Numbers)>,
    /// Beside numbers it has just the cells that R must read, and exists only if there are any.
    text: Option<Sexp>,
    /// The pending strings of a lazy column.
    blocks: Option<Vec<Sexp>>,
}

fn unsigned(text: &[u8]) -> &[u8] {
    text.strip_prefix(b"-").unwrap_or(text)
}

fn integer(text: &[u8]) -> Option<i32> {
    let digits = Some(unsigned(text)).filter(|digits| (1..10).contains(&digits.len()))?;
    let append =
        |number, &digit: &u8| digit.is_ascii_digit().then(|| 10 * number + i32::from(digit - b'0'));
    digits.iter().try_fold(0, append).map(|number| if text[0] == b'-' { -number } else { number })
}

fn decimal(heap: &Heap, text: &[u8]) -> Option<f64> {
    let mut copy = [0; 32];
    let is_whole = |part: &[u8]| !part.is_empty() && part.iter().all(u8::is_ascii_digit);
    let is_plain = unsigned(text).splitn(2, |&byte| byte == b'.').all(is_whole);
    copy.get_mut(..text.len()).filter(|_| is_plain)?.copy_from_slice(text);
    Some(heap.parse_decimal(CStr::from_bytes_until_nul(&copy).ok()?))
}

impl Numbers {
    /// Leaves NA and returns false if the text is for R to read.
    #[inline]
    fn put(&mut self, heap: &Heap, row: usize, text: &[u8]) -> bool {
        let is_read = match self {
            Self::Integers(items) => {
                items[row] = integer(text).unwrap_or(NA_INTEGER);
                items[row] != NA_INTEGER
            }
            Self::Doubles(cells) => {
                let number = decimal(heap, text);
                cells[row].store(number.map_or(NA_REAL, f64::to_bits), Relaxed);
                number.is_some()
            }
        };
        is_read || text.is_empty()
    }

    /// Replaces each NA by what R has read.
    fn complete(self, converted: Sexp) -> Result<(), Stop> {
        match self {
            Self::Integers(items) => {
                (items.iter_mut().zip(converted.integers()?.unwrap_or_default()))
                    .filter(|(item, _)| **item == NA_INTEGER)
                    .for_each(|(item, &read)| *item = read)
            }
            Self::Doubles(cells) => (cells.iter().zip(converted.doubles()?.unwrap_or_default()))
                .filter(|(cell, _)| cell.load(Relaxed) == NA_REAL)
                .for_each(|(cell, read)| cell.store(read.to_bits(), Relaxed)),
        }
        Ok(())
    }
}

impl Captured {
    fn new(class: Class, column: &Column) -> Result<Self, Stop> {
        // Repeated values are converted once they are spread, so that an unused level cannot warn.
        let (length, is_in_full) = (column.count(), column.codes.is_none());
        let is_long = class == Class::Character && is_in_full && length >= FEWEST_LAZY;
        let is_lazy = is_long && constants().lazy_option.option().number()? != Some(0.0);
        building(|heap| {
            let numbers = match class {
                Class::Integer if is_in_full => {
                    let (vector, items) = heap.numbers(Type::Integer, length);
                    Some((heap.keep(vector), Numbers::Integers(items)))
                }
                Class::Numeric if is_in_full => {
                    let (vector, cells) = heap.cells(length);
                    Some((vector, Numbers::Doubles(cells)))
                }
                _ => None,
            };
            let text = numbers.is_none().then(|| heap.keep(heap.vector(Type::Character, length)));
            Self { class, numbers, text, blocks: is_lazy.then(Vec::new) }
        })
    }

    /// `piece` is the start and length of the cell's text in its row.
    #[inline]
    fn put<'a>(
        &mut self,
        filler: &mut Filler<'_, 'a>,
        draft: &mut Draft<'a>,
        row: Row<'a>,
        piece: [i32; 2],
    ) {
        let (heap, source) = (filler.heap, row.element.bytes);
        let text = &source[piece[0].max(0) as usize..][..piece[1] as usize];
        if self.blocks.is_some() {
            match text.len() {
                1..=LONGEST_PENDING => return draft.push(text, row.mark),
                _ => draft.skip(),
            }
        }
        if let Some((vector, numbers)) = &mut self.numbers {
            if numbers.put(heap, row.index, text) {
                return;
            }
            self.text.get_or_insert_with(|| heap.keep(heap.vector(Type::Character, vector.len())));
        }
        self.text.inspect(|&vector| filler.put((vector, row.index), source, piece, row.mark));
    }

    /// R may warn here, or fail.
    fn convert(self) -> Result<Sexp, Stop> {
        let class = match self.class {
            Class::Character => return Ok(self.text.unwrap_or(Sexp::null())),
            Class::Integer => "integer",
            Class::Numeric => "numeric",
            Class::Other(name) => name,
        };
        let convert =
            |text| building(|heap| heap.call(c"convert_captures", &[text, heap.text(class)]));
        let converted = self.text.map(convert).transpose()?.unwrap_or(Sexp::null());
        match self.numbers {
            Some((vector, numbers)) => numbers.complete(converted).map(|()| vector),
            None => Ok(converted),
        }
    }
}

/// Where a group lies in the string as it is stored.
#[inline]
fn stored_piece(row: Row, source: &[u8], piece: Option<&[i32]>) -> [i32; 2] {
    match piece {
        Some(&[ABSENT, _]) => [0, 0],
        // Latin-1 was searched as UTF-8.
        Some(&[start, length]) if source.len() != row.element.bytes.len() => {
            let (before, rest) = source.split_at(start as usize);
            [before, &rest[..length as usize]].map(|part| count_chars(part) as i32)
        }
        Some(&[start, length]) => [start, length],
        _ => [ABSENT, 0],
    }
}

/// From records with a piece for each class, or none. A piece keeps its string's encoding.
pub fn columns(
    column: &Column,
    job: &dyn Job,
    encoding: Encoding,
    counts_bytes: bool,
    classes: &[Class],
) -> Result<Vec<Captured>, Failure> {
    let mut all =
        memory::collect_results(classes.iter().map(|&class| Captured::new(class, column)))?;
    let mut strings = Pieces::default();
    column.run_chunks(job, encoding.reading, |chunk| {
        for (index, captured) in all.iter_mut().enumerate() {
            let mut reader = chunk.records.reader();
            let mut draft =
                Draft::with_room(if captured.blocks.is_some() { chunk.elements.len() } else { 0 });
            let block = building(|heap| {
                strings.filling(heap, |filler| {
                    for row in rows(chunk, encoding) {
                        let (source, pieces) = row.pieces(&mut reader);
                        let piece = stored_piece(row, source, pieces.get(2 * index..2 * index + 2));
                        let mark = if counts_bytes { Mark::Bytes } else { row.element.mark };
                        captured.put(filler, &mut draft, Row { mark, ..row }, piece);
                    }
                });
                (draft.pending > 0).then(|| draft.write(heap, chunk.first))
            })?;
            captured
                .blocks
                .as_mut()
                .map_or(Ok(()), |blocks| blocks.try_extend(block.as_slice()))?;
        }
        Ok(())
    })?;
    strings.finish()?;
    for captured in &mut all {
        let complete = |text| match captured.blocks.as_deref() {
            None | Some([]) => spread(column, text),
            Some(blocks) => building(|heap| heap.lazy_vector(text, heap.list(blocks), finish)),
        };
        captured.text = captured.text.map(complete).transpose()?;
    }
    Ok(all)
}

pub fn table(columns: Vec<Captured>, names: Sexp, rows: usize) -> Result<Sexp, Stop> {
    let columns = memory::collect_results(columns.into_iter().map(Captured::convert))?;
    building(|heap| {
        let (table, symbols) = (heap.list(&columns), constants());
        let row_names =
            [NA_INTEGER, -(rows as i32)].into_iter().take(if rows == 0 { 0 } else { 2 });
        heap.set_attribute(table, symbols.names, heap.deep_copy(names));
        heap.set_attribute(table, symbols.class, heap.text("data.frame"));
        heap.set_attribute(table, symbols.row_names, heap.integers(row_names));
        table
    })
}
