//! `agrep` and `agrepl`.

use super::{amounts, reading};
use crate::entry::drop_ins::detect::selection;
use crate::entry::drop_ins::request::{answer, begin, column, flag, one_string};
use crate::entry::{Answer, Refusal};
use crate::input::column::Column;
use crate::input::mode::Mode;
use crate::output::vectors;
use crate::r::{constants, Sexp, Type};
use crate::session::{Charset, Setting};
use oxgrep_core::base::HandOver;
use oxgrep_core::scan::Approximate;
use oxgrep_core::text::element::Reading;

pub fn agrepl(arguments: [Sexp; 7]) -> Answer {
    let (column, found) = search("agrepl", arguments)?;
    answer(&column, found)
}

/// A partial answer has the value of `agrepl`.
pub fn agrep(
    [pattern, x, costs, distance, ignore_case, value, use_bytes, fixed]: [Sexp; 8],
) -> Answer {
    let value = flag(value)?;
    let (column, found) =
        search("agrep", [pattern, x, costs, distance, ignore_case, use_bytes, fixed])?;
    // A factor loses its names on the way to text.
    let names =
        if x.is(Type::Character) { x.attribute(constants().names) } else { x.call().null() };
    selection(&column, found, false, value.then_some(names))
}

fn search<'r>(
    function: &'static str,
    arguments: [Sexp<'r>; 7],
) -> Result<(Column<'r>, Sexp<'r>), Refusal> {
    let [pattern, x, costs, distance, ignore_case, use_bytes, fixed] = arguments;
    let probed = begin()?.then_some(function);
    let (source, column, setting) = (one_string(pattern)?, column(x)?, Setting::current()?);
    if source.bytes.is_empty() || column.len() > i32::MAX as usize {
        return Err(HandOver::Arguments.into());
    }
    if !flag(fixed)? && source.bytes.iter().any(|byte| br"\^$.|?*+()[]{}".contains(byte)) {
        return Err(HandOver::ApproximateRegex.into());
    }
    let (whole_costs, use_bytes) = (amounts::whole_costs(costs)?, flag(use_bytes)?);
    let search_in = |mode: Mode| {
        let reading = reading(mode, &setting, probed)?;
        let literal = source.read(reading)?.subject;
        let bounds = amounts::bounds(distance, literal.characters().count(), whole_costs)?;
        let flags = [flag(ignore_case)?, reading != Reading::Bytes];
        let job = Approximate::new(&literal, flags, whole_costs, bounds, &setting.locale)?;
        Ok::<_, Refusal>(vectors::numbers(&column, &job, reading, Type::Logical, 0)?.value)
    };
    // Unicode mode suits ASCII too, and stops at a string that is marked as bytes. That spares the
    // pass which finds the mode.
    if setting.charset == Charset::Utf8 && setting.locale.has_plain_ascii && !use_bytes {
        match search_in(Mode::Unicode) {
            Err(refusal) if refusal.is(HandOver::InvalidText) => {}
            outcome => return outcome.map(|found| (column, found)),
        }
    }
    let strings = [source].into_iter().chain(column.values());
    let found = match Mode::of(strings, use_bytes, false, setting.charset)? {
        // The mark might be that of a level which no element has.
        Mode::Bytes { .. } if !use_bytes && !x.is(Type::Character) => {
            Err(HandOver::Arguments.into())
        }
        mode => search_in(mode),
    }?;
    Ok((column, found))
}
