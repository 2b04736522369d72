//! Any vector as a column of text. Numbers are slow for R to write, so each is written once, and
//! whole ones are written here.

use super::column::Column;
use super::lazy::{Draft, State, BLOCK_VALUES};
use crate::r::{constants, Call, Sexp, Str, Type, NA_INTEGER};
use oxgrep_core::base::{memory, Stop};
use oxgrep_core::batch::distinct::{self, Distinct};
use oxgrep_core::text::element::Mark;

/// For fewer numbers, R's strings are made at once.
const FEWEST_PENDING: usize = 32;

type Found<'r> = Result<Option<Column<'r>>, Stop>;

/// The strings of a character vector, or what `as.character()` makes of anything else. None if that
/// is no character vector. Each value is there once if `may_share` and they repeat.
#[inline(always)]
pub fn column_of(x: Sexp<'_>, may_share: bool) -> Found<'_> {
    match x.is(Type::Character) {
        true => strings(x, may_share),
        false => coerced(x, may_share),
    }
}

#[inline(always)]
fn strings(x: Sexp<'_>, may_share: bool) -> Found<'_> {
    match may_share && x.len() > 1 {
        true => Ok(Column::in_place(x)?.map(Column::distinct)),
        false => Column::in_place(x),
    }
}

fn coerced(x: Sexp<'_>, may_share: bool) -> Found<'_> {
    let is_plain = !x.is_object();
    if let Some(integers) = is_plain.then(|| x.integers()).transpose()?.flatten() {
        let whole = |&number: &i32| (number != NA_INTEGER).then_some(i64::from(number));
        let write = |numbers: &[i32]| whole_numbers(x.call(), numbers.iter().map(whole));
        return numbers(integers, may_share, |number| u64::from(number as u32), write);
    }
    if let Some(doubles) = is_plain.then(|| x.doubles()).transpose()?.flatten() {
        return numbers(doubles, may_share, f64::to_bits, |numbers| {
            if numbers.iter().all(|&number| is_written_in_full(number)) && prefers_digits()? {
                return whole_numbers(x.call(), numbers.iter().map(|&number| Some(number as i64)));
            }
            Column::in_place(x.building(|heap| match numbers.len() == doubles.len() {
                true => heap.text_of(x),
                false => heap.text_of(heap.doubles(numbers.iter().copied())),
            })?)
        });
    }
    match x.has_text() {
        true => strings(x.building(|heap| heap.text_of(x))?, may_share),
        false => Ok(None),
    }
}

fn numbers<'r, T: Copy>(
    all: &[T],
    may_share: bool,
    bits: impl Fn(T) -> u64,
    write: impl FnOnce(&[T]) -> Found<'r>,
) -> Found<'r> {
    let key = |at: usize| (bits(all[at]).wrapping_add(1) as usize).max(1);
    let is_same = |one: usize, other: usize| bits(all[one]) == bits(all[other]);
    let found = may_share.then(|| distinct::find_by(all.len(), key, is_same)).flatten();
    let Some(Distinct { values, codes }) = found else { return write(all) };
    let mut column = write(&memory::collect(values.iter().map(|&at| all[at as usize]))?)?;
    if let Some(column) = &mut column {
        (column.codes, column.vector) = (Some(codes), None);
    }
    Ok(column)
}

/// R takes the scientific form only where it is shorter, as "1e+05" and "1.2e+07" are.
fn is_written_in_full(number: f64) -> bool {
    let whole = number as i64;
    let is_round = match whole.unsigned_abs() {
        0..100_000 => false,
        size @ 100_000..1_000_000 => size % 100_000 == 0,
        size => size % 1_000_000 == 0,
    };
    number.abs() < 1e15 && whole as f64 == number && !is_round
}

fn prefers_digits() -> Result<bool, Stop> {
    constants().scipen_option.option(|penalty| Ok(penalty.number()?.is_some_and(|one| one >= 0.0)))
}

/// None is NA. Many are left pending, as in a lazy vector.
fn whole_numbers(call: Call<'_>, numbers: impl ExactSizeIterator<Item = Option<i64>>) -> Found<'_> {
    let count = numbers.len();
    if count < FEWEST_PENDING {
        return Column::in_place(call.building(|heap| {
            let write = |number| heap.string(digits(number, &mut [0; 20]), Mark::Native);
            heap.character(count, numbers.map(|number| number.map_or(Str::na(), write)))
        })?);
    }
    let mut draft = Draft::default();
    let state = call.building(|heap| {
        let values = heap.keep(heap.vector(Type::Character, count));
        let blocks = heap.keep(heap.vector(Type::List, count.div_ceil(BLOCK_VALUES)));
        for (place, number) in numbers.enumerate() {
            let room = &mut [0; 20];
            let (text, mark) =
                number.map_or((&[][..], Mark::Na), |one| (digits(one, room), Mark::Native));
            if !draft.push(text, mark) {
                heap.set_string(values, place, heap.string(text, mark));
            }
            if (place + 1) % BLOCK_VALUES == 0 || place + 1 == count {
                heap.set_item(blocks, place / BLOCK_VALUES, draft.take(heap));
            }
        }
        State { values, blocks, codes: heap.null() }.write(heap)
    })?;
    Column::of_lazy(state).map(Some)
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
