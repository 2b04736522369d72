//! The rules of tidyr's functions that take base R's patterns. Each record is the source, then a
//! list of pieces.

use super::matches::each_match;
use super::records::IN_PLACE;
use super::{Records, Rule};
use crate::base::{HandOver, Need, Stop};
use crate::pattern::Searcher;
use crate::text::element::{Origin, Text};
use crate::text::{Cursor, Span};

/// The text around the matches that `gregexpr` finds, as at most `most` fields.
pub struct BetweenMatches {
    pub most: usize,
}

impl Rule for BetweenMatches {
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
            // The search goes on past the last field, as base R's might fail there.
            each_match(searcher, text, true, |_, span| {
                if span.start < at || span.end < span.start {
                    return Err(HandOver::MatchData.into());
                }
                if fields < self.most {
                    records.push_piece(Some(Span::new(at, span.start)))?;
                    (at, fields) = (span.end, fields + 1);
                }
                Ok(true)
            })?;
            records.push_piece(Some(Span::new(at, text.len())))
        })
    }
}

/// A rule's pieces as `substr` cuts them at base R's positions. They keep the encoding of their
/// string, and a group that took no part is empty.
pub struct AsSubstrings<R>(pub R);

impl<R: Rule> Rule for AsSubstrings<R> {
    fn need(&self) -> Need {
        self.0.need()
    }

    #[inline]
    fn record(
        &self,
        searcher: &mut Searcher,
        index: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        // Base R counts characters to find the pieces.
        text.subject.require_whole(searcher.locale())?;
        let (head, text_before) = (records.numbers.len(), records.text.len());
        self.0.record(searcher, index, text, records)?;
        for number in &mut records.numbers[head + 2..] {
            *number = 0.max(*number);
        }
        if text.origin == Origin::Translated {
            records.text.truncate(text_before);
            records.numbers[head] = IN_PLACE;
            // Each character was one byte.
            let mut cursor = Cursor::new(text.subject.bytes(), searcher.alphabet());
            let mut stored = |offset: i32| cursor.chars_before(offset as usize) as i32;
            for piece in records.numbers[head + 2..].chunks_mut(2) {
                let (start, end) = (stored(piece[0]), stored(piece[0] + piece[1]));
                piece.copy_from_slice(&[start, end - start]);
            }
        }
        Ok(())
    }
}
