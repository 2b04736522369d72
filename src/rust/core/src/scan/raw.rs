//! The matches in a raw vector, as `grepRaw` finds them. Unlike a string, it can hold NUL.

use super::matches::each_match;
use crate::base::memory::{self, Fallible};
use crate::base::{Cancellation, HandOver, Need, Stop};
use crate::pattern::{Pattern, Searchers};
use crate::text::{Span, Subject};
use crate::tree::Look;
use std::borrow::Cow;

/// A search for the first match must not go through all of a longer text: a loop over the
/// matches would take quadratic time.
const SHORT_TEXT: usize = 256 << 10;
/// The engines' sets never hold NUL. One of TRE's holds it whenever it holds this byte.
const LIKE_NUL: u8 = 1;

pub fn fixed_matches(
    pattern: &[u8],
    text: &[u8],
    all: bool,
    cancellation: &Cancellation,
) -> Result<Vec<Span>, Stop> {
    let starts = memchr::memmem::find_iter(text, pattern).take(if all { usize::MAX } else { 1 });
    let span = |start| cancellation.tick().map(|()| Span::new(start, start + pattern.len()));
    memory::collect_results(starts.map(span))
}

/// `source` is the text of the pattern, which is of the default dialect and for bytes.
pub fn raw_matches(
    (pattern, source): (&Pattern, &[u8]),
    text: &[u8],
    [all, is_resumed]: [bool; 2],
    cancellation: &Cancellation,
) -> Result<Vec<Span>, Stop> {
    let may_end_early = !all && text.len() > SHORT_TEXT;
    // Long text is not scanned for its alphabet: the program for all bytes suits any text. Short
    // text is, since for ASCII that program need not be compiled.
    let subject = Subject::from_bytes(if text.len() > 4096 { b"\xff" } else { text });
    let root = pattern.root(subject.alphabet())?.ok_or(HandOver::RareSyntax)?;
    let takes_nul = root.any(&|node| node.accepts(LIKE_NUL.into()));
    // TRE's anchors and back-references take a NUL byte for the end of the text.
    let sees_nul = root.has_look(|look| look != Look::Start) || root.needs_pcre();
    let mut text = Cow::Borrowed(text);
    if (takes_nul || sees_nul)
        && (may_end_early && is_resumed || memchr::memchr(0, &text).is_some())
    {
        let names_stand_in =
            source.contains(&LIKE_NUL) || source.windows(2).any(|two| two == b"\\x");
        if sees_nul || names_stand_in || may_end_early {
            return Err(HandOver::NulByte.into());
        }
        text = memory::collect(text.iter().map(|&byte| byte.max(LIKE_NUL)))?.into();
    }
    let mut searchers = Searchers::new(pattern, Need::Span, text.len(), cancellation);
    let mut spans = Vec::new();
    each_match(searchers.get(&subject)?, &text, all, |_, span| match all && span.is_empty() {
        true => Err(HandOver::Arguments.into()),
        false => spans.try_push(span).map(|()| true),
    })?;
    Ok(spans)
}
