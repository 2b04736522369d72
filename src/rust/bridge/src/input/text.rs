//! Any vector as a column of text. Numbers are slow for R to write, so each is written once.

use super::column::Column;
use crate::r::{constants, Call, Sexp, Str, NA_INTEGER};
use oxgrep_core::base::{memory, Stop};
use oxgrep_core::batch::distinct::{self, Distinct};
use oxgrep_core::text::element::Mark;

/// The strings of a character vector, or what `as.character()` makes of anything else. None if that
/// is no character vector. Each value is there once if `may_share` and they repeat.
#[inline(always)]
pub fn column_of(x: Sexp<'_>, may_share: bool) -> Result<Option<Column<'_>>, Stop> {
    let column = match Column::in_place(x)? {
        None => return coerced(x, may_share),
        column => column,
    };
    Ok(if may_share { column.map(Column::distinct) } else { column })
}

fn coerced(x: Sexp<'_>, may_share: bool) -> Result<Option<Column<'_>>, Stop> {
    let is_plain = !x.is_object();
    if let Some(integers) = is_plain.then(|| x.integers()).transpose()?.flatten() {
        let key = |number: i32| (number as u32 as usize).checked_add(1);
        return numbers(x.call(), integers, may_share, key, |numbers| {
            let whole = |&number: &i32| (number != NA_INTEGER).then_some(i64::from(number));
            whole_numbers(x.call(), numbers.iter().map(whole))
        });
    }
    if let Some(doubles) = is_plain.then(|| x.doubles()).transpose()?.flatten() {
        let key = |number: f64| usize::try_from(number.to_bits()).ok()?.checked_add(1);
        return numbers(x.call(), doubles, may_share, key, |numbers| {
            if numbers.iter().all(|&number| is_written_in_full(number)) && prefers_digits()? {
                return whole_numbers(x.call(), numbers.iter().map(|&number| Some(number as i64)));
            }
            x.building(|heap| match numbers.len() == doubles.len() {
                true => heap.text_of(x),
                false => heap.text_of(heap.doubles(numbers.iter().copied())),
            })
        });
    }
    let column = Column::in_place(x.building(|heap| heap.text_of(x))?)?;
    Ok(if may_share { column.map(Column::distinct) } else { column })
}

/// `key` tells the numbers apart, and is never 0.
fn numbers<'r, T: Copy>(
    call: Call<'r>,
    all: &[T],
    may_share: bool,
    key: impl Fn(T) -> Option<usize> + Copy,
    write: impl FnOnce(&[T]) -> Result<Sexp<'r>, Stop>,
) -> Result<Option<Column<'r>>, Stop> {
    let has_keys = all.len() > 1 && all.iter().all(|&number| key(number).is_some());
    let found = has_keys.then(|| distinct::find(all, |number| key(number).unwrap_or(1)));
    let Some(Distinct { values, codes }) = found.flatten() else {
        return Column::in_place(write(all)?);
    };
    let strings = write(&values)?.strings()?.unwrap_or_default();
    if !may_share {
        let spread = memory::collect(codes.iter().map(|&code| strings[code as usize]))?;
        return Ok(Some(Column::in_full(call, spread)));
    }
    let mut column = Column::in_full(call, strings);
    column.codes = Some(codes);
    Ok(Some(column))
}

/// R takes the scientific form only where it is shorter, as that of 100000 is.
fn is_written_in_full(number: f64) -> bool {
    let whole = number as i64;
    number.abs() < 1e15 && whole as f64 == number && (whole % 10_000 != 0 || whole == 0)
}

fn prefers_digits() -> Result<bool, Stop> {
    constants().scipen_option.option(|penalty| Ok(penalty.number()?.is_some_and(|one| one >= 0.0)))
}

/// A character vector, which is kept. None is NA.
fn whole_numbers(
    call: Call<'_>,
    numbers: impl ExactSizeIterator<Item = Option<i64>>,
) -> Result<Sexp<'_>, Stop> {
    call.building(|heap| {
        let write = |number| heap.string(digits(number, &mut [0; 20]), Mark::Native);
        heap.character(numbers.len(), numbers.map(|number| number.map_or(Str::na(), write)))
    })
}

#[inline(always)]
fn digits(number: i64, room: &mut [u8; 20]) -> &[u8] {
    let (mut rest, mut start) = (number.unsigned_abs(), room.len());
    while rest > 0 || start == room.len() {
        start -= 1;
        room[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    room[start - 1] = b'-';
    &room[start - usize::from(number < 0)..]
}
