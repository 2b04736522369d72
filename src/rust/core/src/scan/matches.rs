//! Where the next search starts, when a subject is searched again and again.

use crate::base::{HandOver, Stop};
use crate::pattern::Searcher;
use crate::text::{is_continuation, Span};

/// Which matches a verb wants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Which {
    First,
    All,
    /// The match at every place where one starts, even inside another.
    Overlapping,
}

impl Which {
    pub fn all(may_overlap: bool) -> Self {
        if may_overlap {
            Self::Overlapping
        } else {
            Self::All
        }
    }

    /// Visits these matches.
    #[inline(always)]
    pub(super) fn each(
        self,
        searcher: &mut Searcher,
        text: &[u8],
        mut visit: impl FnMut(&Searcher, Span) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if self != Self::Overlapping {
            return each_match(searcher, text, self == Self::All, |searcher, span| {
                visit(searcher, span).map(|()| true)
            });
        }
        let mut from = 0;
        while from <= text.len() {
            let Some(span) = searcher.find(text, from)? else { break };
            visit(searcher, span)?;
            from = searcher.alphabet().step(text, span.start.max(from));
        }
        Ok(())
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
    if all && searcher.finds_many() {
        return searcher.visit_many(text, visit);
    }
    let (rules, alphabet) = (searcher.rules(), searcher.alphabet());
    let no_start = text.len() + usize::from(rules.finds_every_empty_match);
    let mut from = 0;
    while let Some(span) = searcher.find(text, from)? {
        if !visit(searcher, span)? || !all {
            break;
        }
        from = if span.is_empty() { alphabet.step(text, span.end) } else { span.end };
        let is_byte_step = rules.steps_by_byte && alphabet.is_utf8();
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
    if all && searcher.finds_many() {
        return searcher.visit_many(
            text,
            #[inline(always)]
            |searcher, span| visit(searcher, span).map(|()| true),
        );
    }
    let takes_all = searcher.rules().finds_every_empty_match;
    let (mut from, mut last_end) = (0, None);
    while let Some(span) = searcher.find(text, from)? {
        if takes_all || last_end != Some(span.end) {
            visit(searcher, span)?;
        }
        if !all || span.end == text.len() && (span.is_empty() || !takes_all) {
            break;
        }
        last_end = Some(span.end);
        from = if span.is_empty() { searcher.alphabet().step(text, span.end) } else { span.end };
    }
    Ok(())
}
