//! `grep` and `grepl`.

use super::request::{answer, column, flag, one_string, partial_answer, Request};
use crate::entry::{Answer, Refusal};
use crate::input::column::Column;
use crate::output::vectors;
use crate::r::{building, constants, Sexp, Type};
use oxgrep_core::base::HandOver;
use oxgrep_core::scan::{Detect, Scan};

fn detect(request: &Request, pattern: Sexp, x: Sexp) -> Result<(Column, Sexp), Refusal> {
    let (pattern, column) = (one_string(pattern)?, column(x)?);
    let found = request.in_any_mode(&[pattern], &column, |prepared| {
        let job = Scan { pattern: &prepared.pattern, rule: Detect };
        Ok(vectors::numbers(&column, &job, prepared.encoding.reading, Type::Logical, 0)?.value)
    });
    Ok((column, found?))
}

pub fn grepl([pattern, x, flags @ ..]: [Sexp; 6]) -> Answer {
    let (column, found) = detect(&Request::new("grepl", flags)?, pattern, x)?;
    answer(&column, found)
}

/// A partial answer has the value of `grepl`.
pub fn grep([pattern, x, ignore_case, value, perl, fixed, use_bytes, invert]: [Sexp; 8]) -> Answer {
    let request = Request::new("grep", [ignore_case, perl, fixed, use_bytes])?;
    let (value, invert) = (flag(value)?, flag(invert)?);
    if x.len() > i32::MAX as usize {
        return Err(HandOver::Arguments.into());
    }
    let (column, found) = detect(&request, pattern, x)?;
    let names = x.attribute(constants().names);
    selection(&column, found, invert, value.then_some(names))
}

/// The indices of the elements that `found` selects, or with `names` the elements.
pub fn selection(column: &Column, found: Sexp, invert: bool, names: Option<Sexp>) -> Answer {
    if let Some(partial) = partial_answer(column, found)? {
        return Ok(partial);
    }
    let found = found.logicals()?.unwrap_or_default();
    let selected = || (0..found.len()).filter(|&element| (found[element] == 1) != invert);
    let count = selected().count();
    let (value, names) = (names.is_some(), names.map_or(Ok(None), Sexp::strings)?);
    Ok(building(|heap| {
        if !value {
            let (vector, items) = heap.numbers(Type::Integer, count);
            selected().zip(items).for_each(|(element, item)| *item = element as i32 + 1);
            return vector;
        }
        let vector = column.pick(heap, count, selected());
        if let Some(names) = names {
            let names = heap.character(count, selected().map(|element| names[element]));
            heap.set_attribute(vector, constants().names, names);
        }
        vector
    })?)
}
