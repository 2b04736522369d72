//! The verbs' matches in the shapes of base R, for a drop-in that is given an `ox_pattern`.

use super::input::{self, ENCODING};
use super::search::{answer, Search};
use super::sources::Sources;
use crate::entry::Answer;
use crate::input::column::elements;
use crate::input::mode::Mode;
use crate::output::match_objects::{self, Shape};
use crate::output::vectors;
use crate::r::Sexp;
use crate::session::Charset;
use oxgrep_core::scan::Fields;

pub fn split([x, pattern, flags]: [Sexp; 3]) -> Answer {
    Search::new(x, pattern, flags)?.run(&[Fields::WithoutEmptyEnd], vectors::piece_lists)
}

/// `drop_in` is the name of `regexpr` or one of its kin.
pub fn match_objects([x, pattern, flags, drop_in, perl]: [Sexp; 5]) -> Answer {
    let shape = match elements(input::strings(drop_in)?).next().map(|name| name.bytes) {
        Some(b"regexpr") => Shape::Regexpr,
        Some(b"gregexpr") => Shape::Gregexpr,
        Some(b"regexec") => Shape::Regexec,
        _ => Shape::Gregexec,
    };
    let (column, sources) = (input::column(x)?.distinct(), Sources::read(pattern, flags)?);
    let strings = elements(sources.alternatives(0)?.unwrap_or_default()).chain(column.values());
    let mode = Mode::of(strings, false, false, Charset::Utf8)?;
    // The verbs count characters there too, and `regmatches` would cut by bytes.
    if matches!(mode, Mode::Bytes { .. }) {
        return Err(x.reject(c"abort_positions_in_bytes", |_| []));
    }
    let (pattern, layout) = (sources.compile(0, true)?, (shape, perl.is_true()?));
    answer(&column, match_objects::build(&column, &pattern, ENCODING, layout, mode.index_type())?)
}
