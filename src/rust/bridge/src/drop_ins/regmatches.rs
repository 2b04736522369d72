//! `regmatches`.

use super::match_data::{Located, MatchData};
use super::request::flag;
use crate::build::pieces::Pieces;
use crate::column::elements;
use crate::entry::Answer;
use crate::r::{building, constants, Heap, Sexp, Str, Type, NA_INTEGER};
use oxgrep_core::element::Element;
use oxgrep_core::text::Span;
use oxgrep_core::Stop;

pub fn regmatches(x: Sexp, m: Sexp, invert: Sexp) -> Answer {
    let data = MatchData::read("regmatches", x, m)?;
    let wants_both = invert.logicals()? == Some(&[NA_INTEGER]);
    let wants_gaps = wants_both || invert.is(Type::Logical) && flag(invert)?;
    if !invert.is(Type::Logical) {
        return Err(oxgrep_core::HandOver::Arguments.into());
    }
    let names = x.attribute(constants().names);
    let mut cutter = Cutter { data: &data, pieces: Pieces::default() };
    Ok(building(|heap| {
        let list = match data.items() {
            _ if wants_gaps => cutter.gaps(heap, wants_both)?,
            Some(items) => cutter.all_matches(heap, items)?,
            None => return cutter.first_matches(heap, names),
        };
        heap.set_attribute(list, constants().names, names);
        Ok::<_, Stop>(list)
    })??)
}

struct Cutter<'a> {
    data: &'a MatchData,
    pieces: Pieces,
}

impl Cutter<'_> {
    #[inline]
    fn string(&mut self, heap: &Heap, element: Element, span: Span) -> Str {
        let piece = [span.start as i32, (span.end - span.start) as i32];
        self.pieces.string(heap, element.bytes, piece, element.mark)
    }

    #[inline]
    fn cut(
        &mut self,
        heap: &Heap,
        text: &mut Located,
        start: i32,
        length: i32,
    ) -> Result<Str, Stop> {
        let span = text.cut(start, length)?;
        Ok(self.string(heap, text.element, span))
    }

    fn first_matches(&mut self, heap: &Heap, names: Sexp) -> Result<Sexp, Stop> {
        let data = self.data;
        let matched = |index| data.positions(index).ok().filter(|found| found.starts[0] > -1);
        let count = (0..data.strings.len()).filter_map(matched).count();
        let vector = heap.keep(heap.vector(Type::Character, count));
        let names =
            names.strings()?.map(|all| (all, heap.keep(heap.vector(Type::Character, count))));
        let mut place = 0;
        for (index, element) in elements(data.strings).enumerate() {
            let Some(found) = matched(index) else { continue };
            let string =
                self.cut(heap, &mut data.locate(element)?, found.starts[0], found.lengths[0])?;
            heap.set_string(vector, place, string);
            names.inspect(|(all, kept)| heap.set_string(*kept, place, all[index]));
            place += 1;
        }
        names.inspect(|(_, kept)| heap.set_attribute(vector, constants().names, *kept));
        Ok(vector)
    }

    fn all_matches(&mut self, heap: &Heap, items: &[Sexp]) -> Result<Sexp, Stop> {
        let list = heap.keep(heap.vector(Type::List, items.len()));
        let nothing = heap.keep(heap.vector(Type::Character, 0));
        let symbols = constants();
        for (index, (element, item)) in elements(self.data.strings).zip(items).enumerate() {
            let found = self.data.positions(index)?;
            if found.is_na() || found.is_unmatched() {
                heap.set_item(list, index, nothing);
                continue;
            }
            let vector =
                heap.set_item(list, index, heap.vector(Type::Character, found.starts.len()));
            let mut text = self.data.locate(element)?;
            for (place, (&start, &length)) in found.starts.iter().zip(found.lengths).enumerate() {
                heap.set_string(vector, place, self.cut(heap, &mut text, start, length)?);
            }
            let dim = item.attribute(symbols.dim);
            if !dim.is_null() {
                heap.set_attribute(vector, symbols.dim, dim);
                heap.set_attribute(vector, symbols.dimnames, item.attribute(symbols.dimnames));
            }
            heap.set_attribute(vector, symbols.names, item.attribute(symbols.names));
        }
        Ok(list)
    }

    fn gaps(&mut self, heap: &Heap, with_matches: bool) -> Result<Sexp, Stop> {
        let list = heap.keep(heap.vector(Type::List, self.data.strings.len()));
        for (index, element) in elements(self.data.strings).enumerate() {
            let found = self.data.positions(index)?;
            let mut text = self.data.locate(element)?;
            let element = text.element;
            let count = if found.is_na() || found.is_unmatched() { 0 } else { found.starts.len() };
            let length = 1 + count * (1 + usize::from(with_matches));
            let vector = heap.set_item(list, index, heap.vector(Type::Character, length));
            if count == 0 {
                let whole = if found.is_na() {
                    Str::na()
                } else {
                    heap.string(element.bytes, element.mark)
                };
                heap.set_string(vector, 0, whole);
                continue;
            }
            let mut place = 0;
            text.alternate(found, |span, is_match| {
                if with_matches || !is_match {
                    heap.set_string(vector, place, self.string(heap, element, span));
                    place += 1;
                }
                Ok(())
            })?;
        }
        Ok(list)
    }
}
