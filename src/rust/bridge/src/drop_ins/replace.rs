//! `sub` and `gsub`.

use super::request::{one_string, require_unmarked_results, Prepared, Request};
use crate::build::vectors;
use crate::column::Column;
use crate::entry::{Answer, Refusal};
use crate::r::{building, constants, Sexp, Str, Type};
use oxgrep_core::base::{Dialect, Stop};
use oxgrep_core::scan::{Replace, Scan, Template};

pub fn sub(
    pattern: Sexp,
    replacement: Sexp,
    x: Sexp,
    ignore_case: Sexp,
    perl: Sexp,
    fixed: Sexp,
    use_bytes: Sexp,
) -> Answer {
    let request = Request::new("sub", [ignore_case, perl, fixed, use_bytes])?;
    replace(&request, pattern, replacement, x, false)
}

pub fn gsub(
    pattern: Sexp,
    replacement: Sexp,
    x: Sexp,
    ignore_case: Sexp,
    perl: Sexp,
    fixed: Sexp,
    use_bytes: Sexp,
) -> Answer {
    let request = Request::new("gsub", [ignore_case, perl, fixed, use_bytes])?;
    replace(&request, pattern, replacement, x, true)
}

fn replace(request: &Request, pattern: Sexp, replacement: Sexp, x: Sexp, all: bool) -> Answer {
    let arguments @ [_, replacement] = [one_string(pattern)?, one_string(replacement)?];
    let column = Column::read(x)?;
    let run = |Prepared { pattern, mode, encoding }| -> Result<Sexp, Refusal> {
        require_unmarked_results(mode)?;
        let text = replacement.translate(encoding.reading)?;
        let template = (!replacement.is_na()).then(|| Template::for_base(&text, request.dialect));
        let job = Scan { pattern: &pattern, rule: Replace::new(template, all) };
        Ok(vectors::replaced(&column, &job, encoding)?.value)
    };
    // With fixed text, the marks of the new strings depend on those of all the others.
    let result = match request.dialect {
        Dialect::Fixed => run(request.prepare(&arguments, &column)?)?,
        _ => request.without_survey(&arguments, &column, run)?,
    };
    if x.is(Type::Character) {
        building(|heap| heap.copy_attributes(result, x))?;
    } else if let Some(codes) = &column.codes {
        name_by_level(result, x, codes)?;
    }
    Ok(result)
}

/// Where base R replaces in a factor's levels, each element takes the name of its level.
fn name_by_level(result: Sexp, factor: Sexp, codes: &[u32]) -> Result<(), Stop> {
    let names = factor.attribute(constants().levels).attribute(constants().names);
    let Some(by_level) = names.strings()? else { return Ok(()) };
    building(|heap| {
        let names = heap.keep(heap.vector(Type::Character, codes.len()));
        for (index, &code) in codes.iter().enumerate() {
            heap.set_string(
                names,
                index,
                by_level.get(code as usize).copied().unwrap_or(Str::na()),
            );
        }
        heap.set_attribute(result, constants().names, names);
    })
}
