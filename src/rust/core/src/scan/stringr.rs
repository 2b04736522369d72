//! The rules of stringr's functions that no other function shares.

use super::matches::each_match;
use super::{Job, Records, Replace, Rule, Slice, Template, UNCHANGED};
use crate::base::memory::Fallible;
use crate::base::{Failure, HandOver, Need, Stop};
use crate::pattern::{Pattern, Searcher, Searchers};
use crate::text::element::{Element, Mark, Text};
use crate::text::Span;

/// Visits the text before each match and after the last, as at most `most` fields.
#[inline(always)]
fn each_field(
    searcher: &mut Searcher,
    text: &[u8],
    most: usize,
    mut visit: impl FnMut(Span) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let (mut at, mut fields) = (0, 1);
    if fields < most {
        each_match(searcher, text, true, |_, span| {
            visit(Span::new(at, span.start))?;
            (at, fields) = (span.end, fields + 1);
            Ok(fields < most)
        })?;
    }
    visit(Span::new(at, text.len()))
}

/// `str_split`, which keeps every field. Record: the source, then a list of pieces.
pub struct SplitAll {
    pub most: usize,
}

impl Rule for SplitAll {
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
        let most = if text.is_empty() { 1 } else { self.most };
        records.push_list(|records| {
            each_field(searcher, text, most, |field| records.push_piece(Some(field)))
        })
    }
}

/// The text from one field to another. Record: the source, then a list of at most one piece.
///
/// Each end counts from 1, or from the back if it is negative.
#[derive(Clone, Copy)]
pub enum FieldRange<'a> {
    /// `str_split_i`.
    One(i32),
    /// `word`, with the ends for all subjects or for each.
    Words(&'a [i32], &'a [i32]),
}

impl Rule for FieldRange<'_> {
    fn need(&self) -> Need {
        Need::Span
    }

    #[inline]
    fn record(
        &self,
        searcher: &mut Searcher,
        index: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        let own = |ends: &[i32]| *ends.get(index).unwrap_or(&ends[0]);
        let (ends, is_word) = match *self {
            Self::One(place) => ([place; 2], false),
            Self::Words(firsts, lasts) => ([own(firsts), own(lasts)], true),
        };
        let most = match ends {
            _ if text.subject.bytes().is_empty() && !is_word => 1,
            [first, last] if first.min(last) >= 0 => first.max(last).max(1) as usize + 1,
            _ => usize::MAX,
        };
        records.push_source(text)?;
        records.push_list(|records| {
            let head = records.numbers.len();
            each_field(searcher, text.subject.bytes(), most, |one| records.push_piece(Some(one)))?;
            let fields = &records.numbers[head..];
            let count = fields.len() as i64 / 2;
            let [first, last] =
                ends.map(|end| i64::from(end) + if end < 0 { count + 1 } else { 0 });
            let piece = match last {
                // stringr indexes a matrix with it, and warns or fails.
                ..=0 if is_word => return Err(HandOver::Arguments.into()),
                _ if last <= 0 || first.max(last) > count => None,
                _ => {
                    let field = |place: i64| &fields[2 * (place as usize - 1)..];
                    let (start, end) = (field(first.max(1))[0], field(last)[0] + field(last)[1]);
                    Some(Span::new(start as usize, end.max(start) as usize))
                }
            };
            records.numbers.truncate(head);
            piece.map_or(Ok(()), |piece| records.push_piece(Some(piece)))
        })
    }
}

/// Turns round the answers of a job whose records are 1 or 0.
pub struct Negated<'a>(pub &'a dyn Job);

impl Job for Negated<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let first = records.numbers.len();
        let outcome = self.0.run(slice, records);
        records.numbers[first..].iter_mut().for_each(|found| *found ^= 1);
        outcome
    }
}

/// Which of the strings that a replacement leaves as they are stringi marks as UTF-8.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remarking {
    All,
    /// As with `fixed()`.
    Translated,
}

/// Gives such strings of a job with [`Replace`]'s records a new text, and so the mark of one.
/// The job must write a record for each string that is not NA.
pub struct AsUtf8<'a>(pub &'a dyn Job, pub Remarking);

impl Job for AsUtf8<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let needs_mark = |element: &Element| match element.mark {
            Mark::Latin1 => true,
            Mark::Native => self.1 == Remarking::All && !element.is_ascii(),
            _ => false,
        };
        let (first_number, first_byte) = (records.numbers.len(), records.text.len());
        let outcome = self.0.run(slice, records);
        let mut done = slice.elements.iter().filter(|element| !element.is_na());
        let is_due = |(&record, element)| record == UNCHANGED && needs_mark(element);
        if !records.numbers[first_number..].iter().zip(done.clone()).any(is_due) {
            return outcome;
        }
        let written = records.text.split_off(first_byte);
        let mut rest = &written[..];
        for (record, element) in records.numbers[first_number..].iter_mut().zip(&mut done) {
            if let Ok(length) = usize::try_from(*record) {
                records.text.try_extend(&rest[..length])?;
                rest = &rest[length..];
            } else if *record == UNCHANGED && needs_mark(element) {
                let text = element.translate(slice.reading)?;
                records.text.try_extend(&text)?;
                *record = i32::try_from(text.len()).map_err(|_| HandOver::InvalidText)?;
            }
        }
        outcome
    }
}

/// Replaces every match of each pattern in the result of the one before, with [`Replace`]'s records.
pub struct InTurn<'a>(pub Vec<(&'a Pattern, Replace<Template>)>);

impl Job for InTurn<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let start = |&(pattern, ref rule): &(_, Replace<Template>)| {
            Searchers::new(pattern, rule.need(), slice.work, slice.cancellation)
        };
        let mut searchers = Vec::from_iter(self.0.iter().map(start));
        let (mut latest, mut next) = (Records::default(), Records::default());
        slice.visit(records, |index, original, records| {
            let mut steps = self.0.iter().zip(&mut searchers);
            // Takes steps up to the first that changes the text, and tells whether one did.
            let mut advance = |text: &Text, changed: &mut Records| {
                for ((_, rule), searchers) in &mut steps {
                    changed.clear();
                    rule.record(searchers.get(&text.subject)?, index, text, changed)?;
                    if changed.numbers[0] != UNCHANGED {
                        return Ok(true);
                    }
                }
                Ok::<_, Stop>(false)
            };
            if !advance(original, &mut latest)? {
                return records.numbers.try_push(UNCHANGED);
            }
            while advance(&Element::new(&latest.text, Mark::Utf8).read(slice.reading)?, &mut next)?
            {
                std::mem::swap(&mut latest, &mut next);
            }
            records.text.try_extend(&latest.text)?;
            records.push(latest.text.len())
        })
    }
}
