//! Tells the verbs where they would read a pattern from regex() in another way than stringr.

use crate::entry::Answer;
use crate::input::column::elements;
use crate::r::Sexp;
use oxgrep_core::tree::with_stack_for_syntax;

/// The first such piece in any of these patterns, which are in UTF-8, or NULL.
pub fn unlike_in_icu(patterns: Sexp) -> Answer {
    let piece = elements(patterns.strings()?.unwrap_or_default()).find_map(|pattern| {
        let text = std::str::from_utf8(pattern.bytes).ok()?;
        let span = with_stack_for_syntax(pattern.bytes, || oxgrep_syntax::unlike_in_icu(text));
        text.get(span.ok()??)
    });
    Ok(patterns.building(|heap| piece.map_or(heap.null(), |piece| heap.text(piece)))?)
}
