//! `regexpr` and its kin, and the table of `easyGregexpr`.

use super::mode::Mode;
use super::request::{one_string, Prepared, Request};
use crate::build::match_objects::{self, Shape};
use crate::build::table;
use crate::column::{Column, Encoding};
use crate::entry::Answer;
use crate::r::{Sexp, Type};
use oxgrep_core::base::{Dialect, HandOver};
use oxgrep_core::text::element::Mark;

pub fn regexpr(
    pattern: Sexp,
    text: Sexp,
    ignore_case: Sexp,
    perl: Sexp,
    fixed: Sexp,
    use_bytes: Sexp,
) -> Answer {
    locate(
        Shape::Regexpr,
        &Request::new("regexpr", [ignore_case, perl, fixed, use_bytes])?,
        pattern,
        text,
    )
}

pub fn gregexpr(
    pattern: Sexp,
    text: Sexp,
    ignore_case: Sexp,
    perl: Sexp,
    fixed: Sexp,
    use_bytes: Sexp,
) -> Answer {
    locate(
        Shape::Gregexpr,
        &Request::new("gregexpr", [ignore_case, perl, fixed, use_bytes])?,
        pattern,
        text,
    )
}

pub fn regexec(
    pattern: Sexp,
    text: Sexp,
    ignore_case: Sexp,
    perl: Sexp,
    fixed: Sexp,
    use_bytes: Sexp,
) -> Answer {
    locate(
        Shape::Regexec,
        &Request::new("regexec", [ignore_case, perl, fixed, use_bytes])?,
        pattern,
        text,
    )
}

pub fn gregexec(
    pattern: Sexp,
    text: Sexp,
    ignore_case: Sexp,
    perl: Sexp,
    fixed: Sexp,
    use_bytes: Sexp,
) -> Answer {
    locate(
        Shape::Gregexec,
        &Request::new("gregexec", [ignore_case, perl, fixed, use_bytes])?,
        pattern,
        text,
    )
}

fn locate(shape: Shape, request: &Request, pattern: Sexp, text: Sexp) -> Answer {
    let (source, column) = (one_string(pattern)?, Column::read(text)?);
    let Prepared { pattern, mode, encoding } = request.prepare(&[source], &column)?;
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
    Ok(match_objects::build(&column, &pattern, encoding, shape, mode.index_type())?)
}

pub fn match_table(
    pattern: Sexp,
    text: Sexp,
    ignore_case: Sexp,
    perl: Sexp,
    fixed: Sexp,
    use_bytes: Sexp,
) -> Answer {
    let request = Request::new("gregexpr", [ignore_case, perl, fixed, use_bytes])?;
    let column = Column::read(text)?;
    request.without_survey(
        &[one_string(pattern)?],
        &column,
        |Prepared { pattern, mode, encoding }| {
            let mark = if matches!(mode, Mode::Bytes { .. }) { Mark::Bytes } else { encoding.mark };
            Ok(table::matches(&column, &pattern, Encoding { mark, ..encoding }, 1)?.value)
        },
    )
}
