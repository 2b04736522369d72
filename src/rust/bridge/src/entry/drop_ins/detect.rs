//! `grep` and `grepl`.

use super::request::{answer, column, flag, one_string, partial_answer, Request};
use crate::entry::{Answer, Refusal};
use crate::input::column::Column;
use crate::output::{strings, vectors};
use crate::r::{constants, Sexp, Type};
use oxgrep_core::base::HandOver;
use oxgrep_core::scan::{Detect, Scan};

fn detect<'r>(
    request: &Request,
    pattern: Sexp<'r>,
    x: Sexp<'r>,
) -> Result<(Column<'r>, Sexp<'r>), Refusal> {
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
pub fn selection<'r>(
    column: &Column<'r>,
    found: Sexp<'r>,
    invert: bool,
    names: Option<Sexp<'r>>,
) -> Answer<'r> {
    if let Some(partial) = partial_answer(column, found)? {
        return Ok(partial);
    }
    let found = found.logicals()?.unwrap_or_default();
    let selected = || (0..found.len()).filter(|&element| (found[element] == 1) != invert);
    let count = selected().count();
    let Some(names) = names else {
        return Ok(column.call.building(|heap| {
            let (vector, items) = heap.numbers(Type::Integer, count);
            selected().zip(items).for_each(|(element, item)| *item = element as i32 + 1);
            vector
        })?);
    };
    let vector = strings::selected(column, count, selected())?;
    if let Some(names) = names.strings()? {
        column.call.building(|heap| {
            let names = heap.character(count, selected().map(|element| names[element]));
            heap.set_attribute(vector, constants().names, names);
        })?;
    }
    Ok(vector)
}
