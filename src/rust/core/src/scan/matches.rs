//! Where the next search starts, when a subject is searched again and again.

use crate::base::{Dialect, HandOver, Stop};
use crate::pattern::Searcher;
use crate::text::{is_continuation, Span};

#[inline(always)]
fn next(
    searcher: &mut Searcher,
    text: &[u8],
    from: usize,
    all: bool,
) -> Result<Option<Span>, Stop> {
    match all && searcher.finds_many() {
        true => searcher.find_ahead(text, from),
        false => searcher.find(text, from),
    }
}

/// Visits the first or `all` of the matches that `gregexpr` reports, or for the verbs those that
/// ICU does, until `visit` returns false.
#[inline(always)]
pub(super) fn each_match(
    searcher: &mut Searcher,
    text: &[u8],
    all: bool,
    mut visit: impl FnMut(&mut Searcher, Span) -> Result<bool, Stop>,
) -> Result<(), Stop> {
    let (dialect, alphabet) = (searcher.dialect(), searcher.alphabet());
    let no_start = text.len() + usize::from(dialect == Dialect::Verbs);
    let mut from = 0;
    while let Some(span) = next(searcher, text, from, all)? {
        if !visit(searcher, span)? || !all {
            break;
        }
        from = if span.is_empty() { alphabet.step(text, span.end) } else { span.end };
        let is_byte_step = dialect == Dialect::Perl && alphabet.is_utf8();
        if is_byte_step
            && span.is_empty()
            && text.get(span.end + 1).is_some_and(|&b| is_continuation(b))
        {
            return Err(HandOver::SplitCharacter.into());
        }
        if from >= no_start {
            break;
        }
    }
    Ok(())
}

/// Visits the matches that `gsub` replaces, or for the verbs every match.
#[inline(always)]
pub(super) fn each_replaced(
    searcher: &mut Searcher,
    text: &[u8],
    all: bool,
    mut visit: impl FnMut(&Searcher, Span) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let is_verb = searcher.dialect() == Dialect::Verbs;
    let (mut from, mut last_end) = (0, None);
    while let Some(span) = next(searcher, text, from, all)? {
        if is_verb || last_end != Some(span.end) {
            visit(searcher, span)?;
        }
        if !all || span.end == text.len() && (span.is_empty() || !is_verb) {
            break;
        }
        last_end = Some(span.end);
        from = if span.is_empty() { searcher.alphabet().step(text, span.end) } else { span.end };
    }
    Ok(())
}
