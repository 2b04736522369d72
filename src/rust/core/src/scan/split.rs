//! Rules that cut a subject up. Each record is the source, then a list of pieces.

use super::matches::each_match;
use super::{Job, Records, Rule, Slice};
use crate::base::{Failure, HandOver, Need, Stop};
use crate::pattern::Searcher;
use crate::text::element::Text;
use crate::text::Span;

/// `strsplit`, whose every search sees only the text that is left.
pub struct Split;

impl Rule for Split {
    fn need(&self) -> Need {
        Need::Span
    }

    #[inline]
    fn record(
        &self,
        searcher: &mut Searcher,
        _: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        records.push_source(text)?;
        let text = text.subject.bytes();
        records.push_list(|records| {
            let mut at = 0;
            if searcher.finds_many() {
                searcher.visit_many(text, |_, span| {
                    let start = std::mem::replace(&mut at, span.end);
                    records.push_piece(Some(Span::new(start, span.start))).map(|()| true)
                })?;
            }
            while at < text.len() {
                let rest = &text[at..];
                let found = if searcher.finds_many() { None } else { searcher.find(rest, 0)? };
                let (piece, used) = match found {
                    None => (rest.len(), rest.len()),
                    Some(span) if span.end > 0 => (span.start, span.end),
                    Some(_) => first_character(searcher, rest).map(|width| (width, width))?,
                };
                records.push_piece(Some(Span::new(at, at + piece)))?;
                at += used;
            }
            Ok(())
        })
    }
}

/// After an empty match at the start, the piece is one character. This is its length.
fn first_character(searcher: &Searcher, rest: &[u8]) -> Result<usize, HandOver> {
    match searcher.rules() {
        rules if rules.steps_by_byte && !rest[0].is_ascii() => Err(HandOver::SplitCharacter),
        // R 4.2 drops the character. R 4.5 drops it from some strings only.
        rules if rules.ranks_as_tre && searcher.is_unicode() => Err(HandOver::RVersion),
        _ => Ok(searcher.alphabet().step(rest, 0)),
    }
}

/// `strsplit` with an empty `split`.
pub struct Characters;

impl Job for Characters {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |_, text, records| {
            push_characters(text, records, || slice.cancellation.tick())
        })
    }
}

#[inline(always)]
fn push_characters(
    text: &Text,
    records: &mut Records,
    tick: impl Fn() -> Result<(), Stop>,
) -> Result<(), Stop> {
    records.push_source(text)?;
    let (bytes, alphabet) = (text.subject.bytes(), text.subject.alphabet());
    records.push_list(|records| {
        let mut at = 0;
        while at < bytes.len() {
            tick()?;
            let character = Span::new(at, alphabet.step(bytes, at));
            records.push_piece(Some(character))?;
            at = character.end;
        }
        Ok(())
    })
}

/// `strsplit` with a `split` for each row, of which some may be empty. They are recycled.
pub struct SplitByRow<'a> {
    pub is_empty: &'a [bool],
}

impl Rule for SplitByRow<'_> {
    fn need(&self) -> Need {
        Need::Span
    }

    fn record(
        &self,
        searcher: &mut Searcher,
        index: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        match self.is_empty[index % self.is_empty.len()] {
            true => push_characters(text, records, || Ok(())),
            false => Split.record(searcher, index, text, records),
        }
    }
}

/// `ox_split`, which keeps empty fields. An empty match separates only where it has text of the
/// field before it and text after it.
pub struct SplitFields {
    pub most: usize,
}

impl Rule for SplitFields {
    fn need(&self) -> Need {
        Need::Span
    }

    #[inline]
    fn record(
        &self,
        searcher: &mut Searcher,
        _: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        records.push_source(text)?;
        let text = text.subject.bytes();
        records.push_list(|records| {
            let (mut at, mut fields) = (0, 1);
            if fields < self.most {
                each_match(searcher, text, true, |_, span| {
                    if !(span.is_empty() && (span.end == at || span.end == text.len())) {
                        records.push_piece(Some(Span::new(at, span.start)))?;
                        (at, fields) = (span.end, fields + 1);
                    }
                    Ok(fields < self.most)
                })?;
            }
            records.push_piece(Some(Span::new(at, text.len())))
        })
    }
}
