//! A character vector with a string for each of a column's values.
//!
//! In a chain of calls, making R's strings takes longer than the searches, and the next call only
//! reads them. So a long result is lazy: it holds its new text in blocks, until R asks for it.

use super::hash_order::HashOrder;
use super::pieces::Pieces;
use super::Built;
use crate::input::block::{Block, Draft, LONGEST_PENDING};
use crate::input::column::{rows, Column, Encoding, Row};
use crate::r::{building, constants, discard, is_outermost, Sexp, Str, Type};
use oxgrep_core::base::memory::Fallible;
use oxgrep_core::base::{Failure, Stop};
use oxgrep_core::scan::{Job, Reader};
use oxgrep_core::text::element::Element;

pub(super) const FEWEST_LAZY: usize = 1024;
/// A chunk with no more than one new string in this many has them made at once.
const SPARSE: usize = 8;
/// The text to turn into strings before its memory is given back.
const WINDOW_BYTES: usize = 16 << 20;

pub enum Outcome<'a> {
    Missing,
    Unchanged,
    New(&'a [u8]),
}

/// `read` takes the record of a value that is not NA.
#[inline(always)]
pub fn strings(
    column: &Column,
    job: &dyn Job,
    encoding: Encoding,
    read: impl for<'a> Fn(Row<'a>, &mut Reader<'a>) -> Outcome<'a>,
) -> Result<Built, Failure> {
    let is_allowed = || Ok::<_, Stop>(constants().lazy_option.option().number()? != Some(0.0));
    let is_lazy = column.count() >= FEWEST_LAZY && column.codes.is_none() && is_allowed()?;
    let (mut pieces, mut blocks, mut begun) = (Pieces::default(), Vec::new(), None);
    let invalid = column.run_chunks(job, encoding.reading, |chunk| {
        let mut reader = chunk.records.reader();
        // Where most strings stay, the result starts as a copy.
        let is_mostly_kept = || {
            let (mut reader, mut changed) = (chunk.records.reader(), 0);
            for row in rows(chunk, encoding).filter(|row| !row.element.is_na()) {
                changed += usize::from(!matches!(read(row, &mut reader), Outcome::Unchanged));
            }
            changed < chunk.elements.len() / 2
        };
        let original = begun.is_none().then_some(column.vector).flatten();
        let original = original.filter(|_| column.count() >= FEWEST_LAZY && is_mostly_kept());
        let mut draft = Draft::with_room(if is_lazy { chunk.elements.len() } else { 0 });
        let (vector, block) = building(|heap| {
            let (vector, is_copy) = *begun.get_or_insert_with(|| match original {
                Some(original) => (heap.bare_copy(original), true),
                None => (heap.keep(heap.vector(Type::Character, column.count())), false),
            });
            pieces.filling(heap, |filler| {
                for row in rows(chunk, encoding) {
                    let outcome =
                        if row.element.is_na() { Outcome::Missing } else { read(row, &mut reader) };
                    let is_kept = matches!(outcome, Outcome::Unchanged);
                    if is_copy && !is_kept {
                        heap.set_string(vector, row.index, Str::blank());
                    }
                    let new = match outcome {
                        Outcome::Missing => Err(Str::na()),
                        Outcome::New(text) => Ok((text, row.mark)),
                        Outcome::Unchanged => column
                            .made(row.index, row.element)
                            .map_or(Ok((row.element.bytes, row.element.mark)), Err),
                    };
                    match new {
                        Ok((text, mark))
                            if is_lazy && (1..=LONGEST_PENDING).contains(&text.len()) =>
                        {
                            draft.push(text, mark);
                            continue;
                        }
                        Ok((text, mark)) => {
                            filler.put((vector, row.index), text, [0, text.len() as i32], mark)
                        }
                        Err(_) if is_copy && is_kept => {}
                        Err(made) => heap.set_string(vector, row.index, made),
                    }
                    if is_lazy {
                        draft.skip();
                    }
                }
            });
            (vector, (draft.pending > 0).then(|| draft.write(heap, chunk.first)))
        })?;
        match block {
            Some(block) if draft.pending * SPARSE <= chunk.elements.len() => {
                make(&mut HashOrder::default(), vector, block)
            }
            block => blocks.try_extend(block.as_slice()),
        }
    })?;
    pieces.finish()?;
    let vector =
        begun.map_or_else(|| super::by_value(column, Type::Character), |begun| Ok(begun.0))?;
    let value = match blocks.is_empty() {
        true => super::spread(column, vector)?,
        false => building(|heap| heap.lazy_vector(vector, heap.list(&blocks), finish))?,
    };
    Ok(Built { value, invalid })
}

fn make(order: &mut HashOrder, vector: Sexp, block: Sexp) -> Result<(), Stop> {
    let Some(block) = Block::read(block)? else { return Ok(()) };
    building(|heap| {
        for (index, string) in (block.first..).zip(block) {
            let is_due =
                |string: &Element| !order.takes(heap, (vector, index), string.bytes, string.mark);
            if let Some(string) = string.filter(is_due) {
                heap.set_string(vector, index, heap.string(string.bytes, string.mark));
            }
        }
    })
}

/// Makes the pending strings. A block goes only when all of its own are there, so an error leaves
/// the vector whole.
pub(super) fn finish(vector: Sexp, list: Sexp) -> Result<(), Stop> {
    let blocks = list.list()?.unwrap_or_default();
    let is_unread = is_outermost();
    let (mut order, mut first, mut bytes) = (HashOrder::for_lazy_vector(vector.len()), 0, 0);
    for (last, &block) in blocks.iter().enumerate() {
        make(&mut order, vector, block)?;
        bytes += block.len();
        if bytes < WINDOW_BYTES && last + 1 < blocks.len() {
            continue;
        }
        building(|heap| order.clear(heap))?;
        for (place, &block) in blocks.iter().enumerate().take(last + 1).skip(first) {
            // R collects nothing during an ALTREP method, so the peak would be twice the result.
            if let Some(block) = Block::read(block)?.filter(|_| is_unread && bytes >= WINDOW_BYTES)
            {
                // SAFETY: no call is reading the block, and the list is about to drop it.
                unsafe { discard(block.text) };
            }
            building(|heap| heap.set_item(list, place, Sexp::null()))?;
        }
        (first, bytes) = (last + 1, 0);
    }
    Ok(())
}
