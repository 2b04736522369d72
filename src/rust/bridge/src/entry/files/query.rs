//! Reads what a file verb is to look for: the list that `file_query()` makes.

use super::input::{part, size};
use crate::entry::verbs::compile;
use crate::entry::Answer;
use crate::r::Sexp;
use oxgrep_core::base::memory;
use oxgrep_core::batch::file::{needs_line_break, Query, Unit};

/// Runs `body` while the compiled patterns are held.
pub fn with_query<'r>(query: Sexp<'r>, body: impl FnOnce(Query) -> Answer<'r>) -> Answer<'r> {
    let pattern = compile(part(query, "pattern")?, part(query, "flags")?)?;
    // The flags are for the main pattern alone.
    let compile_other = |pattern| compile(pattern, query.call().null());
    let record = Some(part(query, "record")?).filter(|record| !record.is_null());
    let record = record.map(compile_other).transpose()?;
    let under = part(query, "under")?.list()?.unwrap_or_default();
    let under = memory::collect_results(under.iter().copied().map(compile_other))?;
    let unit = match &record {
        Some(record) => Unit::Record(record),
        None if part(query, "across_lines")?.is_true()? => Unit::File,
        None => Unit::Line,
    };
    if matches!(unit, Unit::Line) && needs_line_break(&pattern) {
        query.signal(c"warn_line_break", |_| [])?;
    }
    let headings = &memory::collect(under.iter().map(|heading| &**heading))?;
    body(Query { pattern: &pattern, unit, most_each: size(part(query, "max_each")?)?, headings })
}
