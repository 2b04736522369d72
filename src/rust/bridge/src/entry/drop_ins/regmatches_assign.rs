//! `regmatches<-`.

use super::match_data::{MatchData, Positions, ODD};
use super::request::{flag, text};
use crate::entry::{Answer, Refusal};
use crate::r::{constants, Heap, Sexp, Str, Type};
use crate::session::Charset;
use oxgrep_core::base::limits::{Limit, MAX_RESULT};
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::{HandOver, Stop};
use oxgrep_core::text::element::{Element, Mark, Reading};

pub fn regmatches_assign<'r>(
    x: Sexp<'r>,
    m: Sexp<'r>,
    invert: Sexp<'r>,
    value: Sexp<'r>,
) -> Answer<'r> {
    let data = MatchData::read("regmatches<-", x, m)?;
    let (invert, entries) = (
        invert.is(Type::Logical).then(|| flag(invert)).ok_or(HandOver::Arguments)??,
        entries(value)?,
    );
    // For the result of `regexpr`, the values are recycled over the matches and not the elements.
    let is_by_match = data.items().is_none() && !invert;
    if is_by_match && !value.is(Type::Character) || data.column.len() == 0 || entries.is_empty() {
        return Err(HandOver::Arguments.into());
    }
    let is_utf8_locale = data.charset == Charset::Utf8;
    let mut joint = Joint { is_utf8_locale, is_pasted_in_pairs: !is_by_match, ..Joint::default() };
    Ok(x.building(|heap| {
        let vector = heap.keep(heap.vector(Type::Character, data.column.len()));
        let mut entries = entries.iter().copied().cycle();
        for (index, element) in data.column.values().enumerate() {
            heap.heed_interrupts_at(index);
            let found = data.positions(index)?;
            let string = if is_by_match && (found.is_na() || found.is_unmatched()) {
                data.column.string(heap, index)
            } else {
                joint.rebuild(&data, element, found, entries.next().unwrap_or_default(), invert)?;
                joint.finish(heap)
            };
            heap.set_string(vector, index, string);
        }
        if is_by_match {
            heap.copy_attributes(vector, x);
        } else {
            heap.set_attribute(vector, constants().names, x.attribute(constants().names));
        }
        Ok::<_, Stop>(vector)
    })??)
}

/// The replacements for each element.
fn entries<'r>(value: Sexp<'r>) -> Result<Vec<&'r [Str<'r>]>, Refusal> {
    let read = |entry: Sexp<'r>| {
        let strings = entry.strings()?.filter(|_| !entry.is_object()).ok_or(Refusal::NeedsR)?;
        if strings.contains(&Str::na()) {
            Err(Refusal::from(HandOver::Arguments))
        } else {
            Ok(strings)
        }
    };
    match value.list()?.filter(|_| !value.is_object()) {
        Some(list) => memory::collect_results(list.iter().map(|&entry| read(text(entry)?))),
        None => Ok(memory::collect(read(value)?.chunks(1))?),
    }
}

/// A string being put together, as `paste0()` would.
#[derive(Default)]
struct Joint {
    bytes: Vec<u8>,
    is_utf8_locale: bool,
    /// Base R pastes each gap to the match after it, and then the pairs to each other.
    is_pasted_in_pairs: bool,
    is_marked: bool,
    /// The marks of the pieces in the current paste that are not ASCII.
    has_latin1: bool,
    has_unmarked: bool,
}

impl Joint {
    fn rebuild<'r>(
        &mut self,
        data: &MatchData<'r>,
        element: Element<'r>,
        found: Positions,
        values: &[Str],
        invert: bool,
    ) -> Result<(), Stop> {
        let mut text = data.locate(element)?;
        let element = text.element;
        if element.is_na() || found.is_na() {
            return Err(ODD.into());
        }
        let mut values = values.iter().cycle().map(|value| value.element());
        let none = Positions { starts: &[], lengths: &[] };
        text.alternate(if found.is_unmatched() { none } else { found }, |span, is_match| {
            self.push(match is_match == invert {
                true => Element::new(span.of(element.bytes), element.mark),
                false => values.next().ok_or(HandOver::Arguments)?,
            })?;
            if is_match && self.is_pasted_in_pairs {
                self.end_paste();
            }
            Ok(())
        })
    }

    fn push(&mut self, piece: Element) -> Result<(), Stop> {
        if self.bytes.len() + piece.bytes.len() > MAX_RESULT {
            return Err(Limit::Result.into());
        }
        if piece.is_ascii() {
            return self.bytes.try_extend(piece.bytes);
        }
        if !self.is_utf8_locale || piece.mark == Mark::Bytes {
            return Err(HandOver::Locale.into());
        }
        self.bytes.try_extend(&piece.translate(Reading::Strict { native_is_utf8: true })?)?;
        self.is_marked |= piece.mark == Mark::Utf8;
        self.has_latin1 |= piece.mark == Mark::Latin1;
        self.has_unmarked |= piece.mark == Mark::Native;
        Ok(())
    }

    fn end_paste(&mut self) {
        self.is_marked |= self.has_latin1 && !self.has_unmarked;
        (self.has_latin1, self.has_unmarked) = (false, false);
    }

    fn finish<'r>(&mut self, heap: &Heap<'r>) -> Str<'r> {
        self.end_paste();
        let mark = if std::mem::take(&mut self.is_marked) { Mark::Utf8 } else { Mark::Native };
        let string = heap.string(&self.bytes, mark);
        self.bytes.clear();
        string
    }
}
