//! The verbs' matches in the shapes of base R, for a drop-in that is given an `ox_pattern`.

use super::answer::answer;
use super::arguments::{flag, present};
use super::find::{piece_lists, scan};
use super::input::{self, compile, ENCODING};
use crate::entry::{Answer, Refusal};
use crate::input::column::elements;
use crate::input::mode::Mode;
use crate::output::match_objects::{self, Shape};
use crate::r::Sexp;
use crate::session::Charset;
use oxgrep_core::scan::Fields;

pub fn split_as_base<'r>(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>) -> Answer<'r> {
    scan(x, &*compile(pattern, flags)?, Fields::WithoutEmptyEnd, piece_lists)
}

/// `drop_in` is the name of `regexpr` or one of its kin.
pub fn match_objects<'r>(
    x: Sexp<'r>,
    pattern: Sexp<'r>,
    flags: Sexp<'r>,
    drop_in: Sexp<'r>,
    perl: Sexp<'r>,
) -> Answer<'r> {
    let shape = match elements(present(drop_in)?).next().map(|name| name.bytes) {
        Some(b"regexpr") => Shape::Regexpr,
        Some(b"gregexpr") => Shape::Gregexpr,
        Some(b"regexec") => Shape::Regexec,
        _ => Shape::Gregexec,
    };
    let column = input::column(x)?.distinct();
    let strings = elements(input::strings(pattern)?).chain(column.values());
    let mode = Mode::of(strings, false, false, Charset::Utf8)?;
    // The verbs count characters there too, and `regmatches` would cut by bytes.
    if matches!(mode, Mode::Bytes { .. }) {
        let problem = "An `ox_pattern` gives no positions in text that is marked as bytes";
        return Err(Refusal::Argument(problem.into()));
    }
    let (pattern, layout) = (compile(pattern, flags)?, (shape, flag(perl)?));
    answer(&column, match_objects::build(&column, &pattern, ENCODING, layout, mode.index_type())?)
}
