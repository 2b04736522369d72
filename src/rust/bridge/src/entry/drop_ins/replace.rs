//! `sub` and `gsub`.

use super::request::{answer, column, one_string, require_unmarked_results, Prepared, Request};
use crate::entry::Answer;
use crate::input::column::Column;
use crate::output::vectors;
use crate::r::{building, constants, Sexp, Str, Type};
use oxgrep_core::base::{memory, Dialect, Stop};
use oxgrep_core::scan::{Replace, Scan, Template};
use oxgrep_core::text::element::Element;

pub fn replace<'r>(
    function: &'static str,
    all: bool,
    [pattern, replacement, x, flags @ ..]: [Sexp<'r>; 7],
) -> Answer<'r> {
    let request = Request::new(function, flags)?;
    let (arguments, column) = ([one_string(pattern)?, one_string(replacement)?], column(x)?);
    answer(&column, replace_in(&request, arguments, x, &column, all)?)
}

pub fn replace_in<'r>(
    request: &Request,
    arguments @ [_, replacement]: [Element; 2],
    x: Sexp<'r>,
    column: &Column<'r>,
    all: bool,
) -> Answer<'r> {
    let run = |Prepared { pattern, mode, encoding }| -> Answer<'r> {
        require_unmarked_results(mode)?;
        let text = replacement.translate(encoding.reading)?;
        memory::require(Template::most_memory(&[Some(&text)]))?;
        let template = (!replacement.is_na()).then(|| Template::for_base(&text, request.dialect));
        let job = Scan { pattern: &pattern, rule: Replace::new(template, all) };
        Ok(vectors::replaced(column, &job, encoding)?.value)
    };
    // With fixed text, the marks of the new strings depend on those of all the others.
    let result = match request.dialect {
        Dialect::Fixed => run(request.compile(arguments[0], request.mode(&arguments, column)?)?)?,
        _ => request.in_any_mode(&arguments, column, run)?,
    };
    if x.is(Type::Character) {
        building(|heap| heap.copy_attributes(result, x))?;
    } else if let Some(codes) = column.codes.as_ref().filter(|_| x.is_object()) {
        name_by_level(result, x, codes)?;
    }
    Ok(result)
}

/// Where base R replaces in a factor's levels, each element takes the name of its level.
fn name_by_level(result: Sexp, factor: Sexp, codes: &[u32]) -> Result<(), Stop> {
    let names = factor.attribute(constants().levels).attribute(constants().names);
    let Some(by_level) = names.strings()? else { return Ok(()) };
    building(|heap| {
        let name = |&code: &u32| by_level.get(code as usize).copied().unwrap_or(Str::na());
        let names = heap.character(codes.len(), codes.iter().map(name));
        heap.set_attribute(result, constants().names, names);
    })
}
