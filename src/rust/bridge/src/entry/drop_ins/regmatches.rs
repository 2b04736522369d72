//! `regmatches`.

use super::match_data::MatchData;
use super::request::flag;
use crate::entry::Answer;
use crate::output::pieces::{Filler, Pieces};
use crate::r::{constants, Bulk, Heap, Sexp, Type, NA_INTEGER};
use oxgrep_core::base::Stop;
use oxgrep_core::text::element::{Element, Mark};
use oxgrep_core::text::Span;

pub fn regmatches(x: Sexp, m: Sexp, invert: Sexp) -> Answer {
    let data = MatchData::read("regmatches", x, m)?;
    let wants_both = invert.logicals()? == Some(&[NA_INTEGER]);
    let wants_gaps = wants_both || invert.is(Type::Logical) && flag(invert)?;
    if !invert.is(Type::Logical) {
        return Err(oxgrep_core::base::HandOver::Arguments.into());
    }
    let names = x.attribute(constants().names);
    let dim = x.attribute(constants().dim);
    let bulk = Bulk::of(data.column.len())?;
    let mut pieces = Pieces::new(bulk);
    let matches = bulk.building(|heap| {
        pieces.filling(heap, |filler| {
            let list = match data.items() {
                _ if wants_gaps => gaps(&data, filler, wants_both)?,
                Some(items) => all_matches(&data, filler, items)?,
                None => {
                    let vector = first_matches(&data, filler, names)?;
                    if dim.len() == 1 && vector.len() > 1 {
                        shape_as_array(heap, vector, x);
                    }
                    return Ok(vector);
                }
            };
            heap.set_attribute(list, constants().names, names);
            Ok::<_, Stop>(list)
        })
    })??;
    pieces.finish()?;
    Ok(matches)
}

type Cutter<'f> = Filler<'f, 'static>;

#[inline(always)]
fn put(filler: &mut Cutter, cell: (Sexp, usize), element: Element<'static>, span: Span) {
    let piece = [span.start as i32, (span.end - span.start) as i32];
    filler.put(cell, element.bytes, piece, element.mark);
}

fn first_matches(data: &MatchData, filler: &mut Cutter, names: Sexp) -> Result<Sexp, Stop> {
    let heap = filler.heap;
    let matched = |index| data.positions(index).ok().filter(|found| found.starts[0] > -1);
    let count = (0..data.column.len()).filter_map(matched).count();
    let vector = heap.keep(heap.vector(Type::Character, count));
    let names = names.strings()?.map(|all| (all, heap.keep(heap.vector(Type::Character, count))));
    let mut place = 0;
    for (index, element) in data.column.values().enumerate() {
        let Some(found) = matched(index) else { continue };
        let mut text = data.locate(element)?;
        let span = text.cut(found.starts[0], found.lengths[0])?;
        put(filler, (vector, place), text.element, span);
        names.inspect(|(all, kept)| heap.set_string(*kept, place, all[index]));
        place += 1;
    }
    names.inspect(|(_, kept)| heap.set_attribute(vector, constants().names, *kept));
    Ok(vector)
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

fn all_matches(data: &MatchData, filler: &mut Cutter, items: &[Sexp]) -> Result<Sexp, Stop> {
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

fn gaps(data: &MatchData, filler: &mut Cutter, with_matches: bool) -> Result<Sexp, Stop> {
    let heap = filler.heap;
    let list = heap.keep(heap.vector(Type::List, data.column.len()));
    for (index, element) in data.column.values().enumerate() {
        let found = data.positions(index)?;
        let count = if found.is_na() || found.is_unmatched() { 0 } else { found.starts.len() };
        let length = 1 + count * (1 + usize::from(with_matches));
        let vector = heap.set_item(list, index, heap.vector(Type::Character, length));
        if count == 0 {
            let mark = if found.is_na() { Mark::Na } else { data.mark_of(element) };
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
