//! `regmatches`.

use super::match_data::{MatchData, Positions};
use super::request::flag;
use crate::entry::Answer;
use crate::output::pieces::{Filler, Pieces};
use crate::output::strings::{Content, Strings};
use crate::r::{constants, Heap, Sexp, Type, NA_INTEGER};
use oxgrep_core::base::Stop;
use oxgrep_core::text::element::{Element, Mark};
use oxgrep_core::text::Span;

pub fn regmatches<'r>(x: Sexp<'r>, m: Sexp<'r>, invert: Sexp<'r>) -> Answer<'r> {
    let data = MatchData::read("regmatches", x, m)?;
    let wants_both = invert.logicals()? == Some(&[NA_INTEGER]);
    let wants_gaps = wants_both || invert.is(Type::Logical) && flag(invert)?;
    if !invert.is(Type::Logical) {
        return Err(oxgrep_core::base::HandOver::Arguments.into());
    }
    if data.items().is_none() && !wants_gaps {
        return Ok(first_matches(&data, x)?);
    }
    let mut pieces = Pieces::default();
    let list = x.building(|heap| {
        let list = pieces.filling(heap, |filler| match data.items().filter(|_| !wants_gaps) {
            Some(items) => all_matches(&data, filler, items),
            None => gaps(&data, filler, wants_both),
        })?;
        heap.set_attribute(list, constants().names, x.attribute(constants().names));
        Ok::<_, Stop>(list)
    })??;
    Ok(list)
}

type Cutter<'f, 'r> = Filler<'f, 'r, 'r>;

#[inline(always)]
fn put<'r>(filler: &mut Cutter<'_, 'r>, cell: (Sexp<'r>, usize), element: Element<'r>, span: Span) {
    let piece = [span.start as i32, (span.end - span.start) as i32];
    filler.put(cell, element.bytes, piece, element.mark);
}

fn first_matches<'r>(data: &MatchData<'r>, x: Sexp<'r>) -> Result<Sexp<'r>, Stop> {
    let matched = |index| data.positions(index).ok().filter(|found| found.starts[0] > -1);
    let elements = || (0..data.column.len()).filter(|&index| matched(index).is_some());
    let cut = |element, found: Positions| {
        let mut text = data.locate(element)?;
        let span = text.cut(found.starts[0], found.lengths[0])?;
        Ok(Content::Text(span.of(text.element.bytes), text.element.mark))
    };
    let (count, mut outcome) = (elements().count(), Ok(()));
    let mut sink = Strings::new(x.call(), count)?;
    let cuts =
        data.column.values().enumerate().filter_map(|(at, text)| Some(cut(text, matched(at)?)));
    sink.extend(cuts.map_while(|cut| cut.map_err(|stop: Stop| outcome = Err(stop)).ok()))?;
    let (vector, names) =
        (outcome.and_then(|()| sink.finish())?, x.attribute(constants().names).strings()?);
    x.building(|heap| {
        if let Some(names) = names {
            let names = heap.character(count, elements().map(|element| names[element]));
            heap.set_attribute(vector, constants().names, names);
        }
        if x.attribute(constants().dim).len() == 1 && count > 1 {
            shape_as_array(heap, vector, x);
        }
        vector
    })
}

/// Several elements taken from an array of one dimension are such an array too.
fn shape_as_array(heap: &Heap, vector: Sexp, array: Sexp) {
    let symbols = constants();
    let like = |new: Sexp, attribute| {
        heap.set_attribute(new, symbols.names, array.attribute(attribute).attribute(symbols.names));
        heap.set_attribute(vector, attribute, new);
    };
    let dimnames = heap.list(&[vector.attribute(symbols.names)]);
    heap.remove_attribute(vector, symbols.names);
    like(heap.keep(heap.integers([vector.len() as i32].into_iter())), symbols.dim);
    if !array.attribute(symbols.dimnames).is_null() {
        like(dimnames, symbols.dimnames);
    }
}

fn all_matches<'r>(
    data: &MatchData<'r>,
    filler: &mut Cutter<'_, 'r>,
    items: &[Sexp],
) -> Result<Sexp<'r>, Stop> {
    let (heap, symbols) = (filler.heap, constants());
    let list = heap.keep(heap.vector(Type::List, items.len()));
    let nothing = heap.keep(heap.vector(Type::Character, 0));
    for (index, (element, &item)) in data.column.values().zip(items).enumerate() {
        let found = data.positions(index)?;
        if found.is_na() || found.is_unmatched() {
            heap.set_item(list, index, nothing);
            continue;
        }
        let vector = heap.set_item(list, index, heap.vector(Type::Character, found.starts.len()));
        let mut text = data.locate(element)?;
        for (place, (&start, &length)) in found.starts.iter().zip(found.lengths).enumerate() {
            let span = text.cut(start, length)?;
            put(filler, (vector, place), text.element, span);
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

fn gaps<'r>(
    data: &MatchData<'r>,
    filler: &mut Cutter<'_, 'r>,
    with_matches: bool,
) -> Result<Sexp<'r>, Stop> {
    let heap = filler.heap;
    let list = heap.keep(heap.vector(Type::List, data.column.len()));
    for (index, element) in data.column.values().enumerate() {
        let found = data.positions(index)?;
        let count = if found.is_na() || found.is_unmatched() { 0 } else { found.starts.len() };
        let length = 1 + count * (1 + usize::from(with_matches));
        let vector = heap.set_item(list, index, heap.vector(Type::Character, length));
        if count == 0 {
            let mark = if found.is_na() { Mark::Na } else { data.as_counted(element).mark };
            heap.set_string(vector, 0, heap.string(element.bytes, mark));
            continue;
        }
        let mut text = data.locate(element)?;
        let (element, mut place) = (text.element, 0);
        text.alternate(found, |span, is_match| {
            if with_matches || !is_match {
                put(filler, (vector, place), element, span);
                place += 1;
            }
            Ok(())
        })?;
    }
    Ok(list)
}
