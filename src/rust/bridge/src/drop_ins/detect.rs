//! `grep` and `grepl`.

use super::request::{flag, one_string, Request};
use crate::build::vectors;
use crate::column::Column;
use crate::entry::Answer;
use crate::r::{building, constants, Sexp, Str, Type};
use oxgrep_core::base::HandOver;
use oxgrep_core::scan::{Detect, Scan};

pub fn grepl(
    pattern: Sexp,
    x: Sexp,
    ignore_case: Sexp,
    perl: Sexp,
    fixed: Sexp,
    use_bytes: Sexp,
) -> Answer {
    let request = Request::new("grepl", [ignore_case, perl, fixed, use_bytes])?;
    let (pattern, column) = (one_string(pattern)?, Column::read(x)?);
    request.without_survey(&[pattern], &column, |prepared| {
        let job = Scan { pattern: &prepared.pattern, rule: Detect };
        Ok(vectors::numbers(&column, &job, prepared.encoding.reading, Type::Logical, 0)?.value)
    })
}

#[expect(clippy::too_many_arguments, reason = "they are base R's")]
pub fn grep(
    pattern: Sexp,
    x: Sexp,
    ignore_case: Sexp,
    value: Sexp,
    perl: Sexp,
    fixed: Sexp,
    use_bytes: Sexp,
    invert: Sexp,
) -> Answer {
    let request = Request::new("grep", [ignore_case, perl, fixed, use_bytes])?;
    let (value, invert) = (flag(value)?, flag(invert)?);
    let (pattern, column) = (one_string(pattern)?, Column::read(x)?);
    if column.len() > i32::MAX as usize {
        return Err(HandOver::Arguments.into());
    }
    let mut is_selected = vec![false; column.values.len()];
    request.without_survey(&[pattern], &column, |prepared| {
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
        let pick = |string: &dyn Fn(usize) -> Str| {
            let vector = heap.keep(heap.vector(Type::Character, count));
            selected()
                .enumerate()
                .for_each(|(index, element)| heap.set_string(vector, index, string(element)));
            vector
        };
        let vector = pick(&|element| column.values[column.place(element)]);
        if let Some(names) = names {
            heap.set_attribute(vector, constants().names, pick(&|element| names[element]));
        }
        vector
    })?)
}
