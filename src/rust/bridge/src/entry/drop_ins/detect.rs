//! `grep` and `grepl`.

use super::request::{column, flag, one_string, Request};
use crate::entry::Answer;
use crate::output::vectors;
use crate::r::{building, constants, Sexp, Str, Type};
use oxgrep_core::base::HandOver;
use oxgrep_core::scan::{Detect, Scan};

pub fn grepl([pattern, x, flags @ ..]: [Sexp; 6]) -> Answer {
    let request = Request::new("grepl", flags)?;
    let (pattern, column) = (one_string(pattern)?, column(x)?);
    request.in_any_mode(&[pattern], &column, |prepared| {
        let job = Scan { pattern: &prepared.pattern, rule: Detect };
        Ok(vectors::numbers(&column, &job, prepared.encoding.reading, Type::Logical, 0)?.value)
    })
}

pub fn grep([pattern, x, ignore_case, value, perl, fixed, use_bytes, invert]: [Sexp; 8]) -> Answer {
    let request = Request::new("grep", [ignore_case, perl, fixed, use_bytes])?;
    let (value, invert) = (flag(value)?, flag(invert)?);
    let (pattern, column) = (one_string(pattern)?, column(x)?);
    if column.len() > i32::MAX as usize {
        return Err(HandOver::Arguments.into());
    }
    let mut is_selected = oxgrep_core::base::memory::filled(false, column.values.len())?;
    request.in_any_mode(&[pattern], &column, |prepared| {
        let job = Scan { pattern: &prepared.pattern, rule: Detect };
        Ok(column.run_chunks(&job, prepared.encoding.reading, |chunk| {
            let mut reader = chunk.records.reader();
            for (slot, element) in is_selected[chunk.first..].iter_mut().zip(&chunk.elements) {
                *slot = (!element.is_na() && reader.number() == 1) != invert;
            }
            Ok(())
        })?)
    })?;
    let selected = || (0..column.len()).filter(|&element| is_selected[column.place(element)]);
    let count = selected().count();
    let names = if value { x.attribute(constants().names).strings()? } else { None };
    Ok(building(|heap| {
        if !value {
            let (vector, items) = heap.numbers(Type::Integer, count);
            selected().zip(items).for_each(|(element, item)| *item = element as i32 + 1);
            return vector;
        }
        let pick = |string: &dyn Fn(usize) -> Str| heap.character(count, selected().map(string));
        let vector = pick(&|element| column.values[column.place(element)]);
        if let Some(names) = names {
            heap.set_attribute(vector, constants().names, pick(&|element| names[element]));
        }
        vector
    })?)
}
