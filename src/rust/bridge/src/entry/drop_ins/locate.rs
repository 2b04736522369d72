//! `regexpr` and its kin, and the table of `easyGregexpr`.

use super::request::{answer, column, one_string, Prepared, Request};
use crate::entry::{Answer, Refusal};
use crate::input::column::Encoding;
use crate::input::mode::Mode;
use crate::output::match_objects::{self, Shape};
use crate::output::table;
use crate::r::{Sexp, Type};
use oxgrep_core::base::{Dialect, HandOver};
use oxgrep_core::scan::{Extract, Scan};
use oxgrep_core::text::element::Mark;

pub fn locate<'r>(
    function: &'static str,
    shape: Shape,
    [pattern, text, flags @ ..]: [Sexp<'r>; 6],
) -> Answer<'r> {
    let request = Request::new(function, flags)?;
    // Base R also cuts the matches from the text as it came, which the R code sees to.
    if shape == Shape::Gregexec && !text.is(Type::Character) && !text.is_object() {
        return Err(Refusal::NeedsR);
    }
    let (source, column) = (one_string(pattern)?, column(text)?);
    let Prepared { pattern, mode, encoding } =
        request.compile(source, request.mode(&[source], &column)?)?;
    let is_exec = matches!(shape, Shape::Regexec | Shape::Gregexec);
    // Without PCRE, `gregexec` searches each match again, and picks a mode for that one alone.
    let may_change_mode = shape == Shape::Gregexec
        && request.dialect != Dialect::Perl
        && !source.is_ascii()
        && match mode {
            Mode::Bytes { is_marked } => is_marked,
            _ => request.dialect == Dialect::Fixed && source.mark == Mark::Native,
        };
    // Here base R counts bytes in unmarked text.
    let counts_bytes = is_exec && request.dialect == Dialect::Fixed && mode == Mode::Native;
    if may_change_mode || counts_bytes {
        return Err(HandOver::Locale.into());
    }
    // Base R then marks the text as bytes to cut it, which is an error for a factor.
    if shape == Shape::Gregexec
        && request.dialect != Dialect::Perl
        && matches!(mode, Mode::Bytes { .. })
        && !text.is(Type::Character)
        && column.codes.is_none()
    {
        return Err(HandOver::Arguments.into());
    }
    if shape == Shape::Gregexec
        && request.dialect == Dialect::Posix
        && mode == Mode::Unicode
        && source.is_ascii()
    {
        request.compile(source, Mode::Ascii)?;
    }
    let layout = (shape, request.dialect == Dialect::Perl);
    let built = match_objects::build(&column, &pattern, encoding, layout, mode.index_type())?;
    answer(&column, built.value)
}

pub fn match_table([pattern, text, flags @ ..]: [Sexp; 6]) -> Answer {
    let request = Request::new("gregexpr", flags)?;
    let column = column(text)?.whole();
    request.in_any_mode(&[one_string(pattern)?], &column, |Prepared { pattern, mode, encoding }| {
        let mark = if matches!(mode, Mode::Bytes { .. }) { Mark::Bytes } else { encoding.mark };
        let rule = Extract { all: true, with_position: true, groups: 0..1 };
        Ok(table::matches(
            &column,
            &Scan { pattern: &pattern, rule },
            Encoding { mark, ..encoding },
            1,
        )?
        .value)
    })
}
