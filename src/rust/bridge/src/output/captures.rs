//! The data frame of `strcapture`. Plain numbers go from the text to their column, and never
//! become R strings.

use super::strings::{Content, Strings};
use crate::input::column::{rows, Column, Encoding, Row};
use crate::r::{constants, parse_decimal, Sexp, Type, NA_INTEGER};
use oxgrep_core::base::bytes::count_chars;
use oxgrep_core::base::memory;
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

enum Numbers<'r> {
    Integers(&'r mut [i32]),
    Doubles(&'r [AtomicU64]),
}

pub struct Captured<'c, 'r> {
    class: Class,
    numbers: Option<(Sexp<'r>, Numbers<'r>)>,
    /// Beside numbers, it has just the cells that R must read, and NA or "" for the others.
    text: Strings<'c, 'r>,
    has_text: bool,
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

fn decimal(text: &[u8]) -> Option<f64> {
    let mut copy = [0; 32];
    let is_whole = |part: &[u8]| !part.is_empty() && part.iter().all(u8::is_ascii_digit);
    let is_plain = unsigned(text).splitn(2, |&byte| byte == b'.').all(is_whole);
    copy.get_mut(..text.len()).filter(|_| is_plain)?.copy_from_slice(text);
    Some(parse_decimal(CStr::from_bytes_until_nul(&copy).ok()?))
}

impl Numbers<'_> {
    /// Leaves NA and returns false if the text is for R to read.
    #[inline]
    fn put(&mut self, row: usize, text: &[u8]) -> bool {
        let is_read = match self {
            Self::Integers(items) => {
                items[row] = integer(text).unwrap_or(NA_INTEGER);
                items[row] != NA_INTEGER
            }
            Self::Doubles(cells) => {
                let number = decimal(text);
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

impl<'c, 'r> Captured<'c, 'r> {
    fn new(class: Class, column: &'c Column<'r>) -> Result<Self, Stop> {
        // Repeated values are converted once they are spread, so that an unused level cannot warn.
        let numbers = column.call.building(|heap| match class {
            _ if column.codes.is_some() => None,
            Class::Integer => {
                let (vector, items) = heap.numbers(Type::Integer, column.count());
                Some((heap.keep(vector), Numbers::Integers(items)))
            }
            Class::Numeric => {
                let (vector, cells) = heap.cells(column.count());
                Some((vector, Numbers::Doubles(cells)))
            }
            _ => None,
        })?;
        Ok(Self { class, has_text: numbers.is_none(), numbers, text: Strings::for_column(column)? })
    }

    /// `cells` has the row and the content of each.
    fn extend<'a>(&mut self, cells: impl Iterator<Item = (usize, Content<'a>)>) -> Result<(), Stop>
    where
        'r: 'a,
    {
        let Self { numbers, text, has_text, .. } = self;
        text.extend(cells.map(|(row, content)| {
            let bytes = if let Content::Text(bytes, _) = content { bytes } else { &[] };
            if numbers.as_mut().is_some_and(|numbers| numbers.1.put(row, bytes)) {
                return Content::Text(&[], Mark::Native);
            }
            *has_text = true;
            content
        }))
    }

    /// R may warn here, or fail.
    fn convert(self, is_partial: bool) -> Result<Sexp<'r>, Stop> {
        let text = self.text.finish()?;
        if is_partial {
            let numbers = self.numbers.map_or(text.call().null(), |numbers| numbers.0);
            return text.building(|heap| heap.record(&[("text", text), ("numbers", numbers)]));
        }
        let class = match self.class {
            Class::Character => return Ok(text),
            Class::Integer => "integer",
            Class::Numeric => "numeric",
            Class::Other(name) => name,
        };
        let convert =
            || text.building(|heap| heap.call(c"convert_captures", &[text, heap.text(class)]));
        match self.numbers {
            Some((vector, numbers)) if self.has_text => {
                numbers.complete(convert()?).map(|()| vector)
            }
            Some((vector, _)) => Ok(vector),
            None => convert(),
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
pub fn columns<'c, 'r>(
    column: &'c Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
    counts_bytes: bool,
    classes: &[Class],
) -> Result<Vec<Captured<'c, 'r>>, Failure> {
    let mut all =
        memory::collect_results(classes.iter().map(|&class| Captured::new(class, column)))?;
    column.run_chunks(job, encoding.reading, |chunk| {
        all.iter_mut().enumerate().try_for_each(|(index, captured)| {
            let mut reader = chunk.records.reader();
            let cells = rows(chunk, encoding).map(|row| {
                let (source, pieces) = row.pieces(&mut reader);
                let piece = stored_piece(row, source, pieces.get(2 * index..2 * index + 2));
                let mark = if counts_bytes { Mark::Bytes } else { row.element.mark };
                (row.index, Content::piece(row.element.bytes, &piece, mark))
            });
            captured.extend(cells)
        })
    })?;
    Ok(all)
}

pub fn table<'r>(
    columns: Vec<Captured<'_, 'r>>,
    names: Sexp<'r>,
    rows: usize,
    is_partial: bool,
) -> Result<Sexp<'r>, Stop> {
    let columns = memory::collect_results(columns.into_iter().map(|one| one.convert(is_partial)))?;
    names.building(|heap| {
        let (table, symbols) = (heap.list(&columns), constants());
        let row_names =
            [NA_INTEGER, -(rows as i32)].into_iter().take(if rows == 0 { 0 } else { 2 });
        heap.set_attribute(table, symbols.names, heap.deep_copy(names));
        heap.set_attribute(table, symbols.class, heap.text("data.frame"));
        heap.set_attribute(table, symbols.row_names, heap.integers(row_names));
        table
    })
}
