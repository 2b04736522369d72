//! `grepRaw`.

use super::request::{flag, one_string, Request};
use crate::entry::{Answer, Refusal};
use crate::input::column::Column;
use crate::r::{Heap, Sexp, Type};
use crate::session::console::Console;
use oxgrep_core::base::{Cancellation, Dialect, HandOver};
use oxgrep_core::batch::Host;
use oxgrep_core::scan::{fixed_matches, raw_matches};
use oxgrep_core::text::element::{Element, Mark};
use oxgrep_core::text::Span;

const ODD: HandOver = HandOver::Arguments;

fn bytes<'r>(value: Sexp<'r>) -> Result<&'r [u8], Refusal> {
    match value.raw()?.filter(|_| !value.is_s4()) {
        Some(bytes) => Ok(bytes),
        None => Ok(Some(one_string(value)?).filter(|string| !string.is_na()).ok_or(ODD)?.bytes),
    }
}

pub fn grep_raw([pattern, x, offset, ignore_case, fixed, value, all, invert]: [Sexp; 8]) -> Answer {
    let [no, yes] =
        pattern.building(|heap| [false, true].map(|flag| heap.keep(heap.flag(flag))))?;
    let request = Request::new("grepRaw", [ignore_case, no, fixed, yes])?;
    let mode = request.mode(&[], &Column::empty(x.call()))?;
    let (source, text, is_fixed) = (bytes(pattern)?, bytes(x)?, request.dialect == Dialect::Fixed);
    let (value, all, invert) = (flag(value)?, flag(all)?, flag(invert)?);
    let offset =
        offset.number()?.filter(|at| !offset.is_object() && (1.0..=i32::MAX.into()).contains(at));
    let from = offset.ok_or(ODD)? as usize - 1;
    // To drop a regular expression's first match, base R counts from the offset.
    let is_misplaced = invert && !all && !is_fixed && from > 0;
    if source.is_empty() || text.len() >= i32::MAX as usize || invert && !value || is_misplaced {
        return Err(ODD.into());
    }
    if from >= text.len() {
        return Ok(pattern.building(|heap| heap.vector(Type::Integer, 0))?);
    }
    let console = Console::default();
    let poll = || console.poll(0.0);
    let cancellation = Cancellation::new(&poll);
    let mut spans = if is_fixed {
        fixed_matches(source, &text[from..], all, &cancellation)?
    } else if source.contains(&0) {
        return Err(HandOver::NulByte.into());
    } else {
        let pattern = request.compile(Element::new(source, Mark::Bytes), mode)?.pattern;
        raw_matches((&pattern, source), &text[from..], [all, from > 0], &cancellation)?
    };
    spans.iter_mut().for_each(|span| *span = span.shifted(from));
    Ok(pattern.building(|heap| match (value, invert, all, &spans[..]) {
        (false, ..) => heap.integers(spans.iter().map(|span| span.start as i32 + 1)),
        (_, false, false, found) => heap.raw(&[found.first().map_or(&[], |span| span.of(text))]),
        (_, false, true, _) => raw_list(heap, text, spans.len(), |index| spans[index]),
        (_, true, false, [span]) if !span.is_empty() => {
            heap.raw(&[&text[..span.start], &text[span.end..]])
        }
        // With nothing to drop, base R gives the vector back as it came.
        (_, true, _, found) if !all || is_fixed && found.is_empty() => match x.is(Type::Raw) {
            true => x,
            false => heap.raw(&[text]),
        },
        _ => raw_list(heap, text, spans.len() + 1, |index| {
            let start = index.checked_sub(1).map_or(0, |before| spans[before].end);
            Span::new(start, spans.get(index).map_or(text.len(), |next| next.start))
        }),
    })?)
}

fn raw_list<'r>(
    heap: &Heap<'r>,
    text: &[u8],
    length: usize,
    piece: impl Fn(usize) -> Span,
) -> Sexp<'r> {
    let list = heap.keep(heap.vector(Type::List, length));
    for index in 0..length {
        heap.set_item(list, index, heap.raw(&[piece(index).of(text)]));
        heap.heed_interrupts_at(index);
    }
    list
}
