//! Makes the strings of a lazy vector, when R asks for them.

use super::pieces::{Filler, Pieces};
use crate::input::lazy::{State, BLOCK_VALUES};
use crate::r::{building, discard, is_outermost, LazyMethods, Sexp, Str, Type};
use oxgrep_core::base::{memory, Stop};

pub const METHODS: LazyMethods = LazyMethods { finish, subset };

/// The text to turn into strings before its memory is given back.
const WINDOW_BYTES: usize = 16 << 20;
/// Subsets make their own strings until, together, they have taken one element in this many.
const SMALL_SHARE: usize = 8;

/// Puts the pending strings of one block into `vector`, which has "" for each.
pub(super) fn make_block<'r>(
    filler: &mut Filler<'_, 'r, 'r>,
    state: State<'r>,
    number: usize,
    vector: Sexp<'r>,
) -> Result<(), Stop> {
    let (block, first) = (state.block(number)?, number * BLOCK_VALUES);
    if !block.text.is_empty() {
        for place in first..vector.len().min(first + BLOCK_VALUES) {
            if let Some(text) = block.pending(place) {
                filler.put_whole((vector, place), text.bytes, text.mark);
            }
        }
    }
    Ok(())
}

/// A block goes only when all its strings are there, so an error leaves the state whole.
fn finish(list: Sexp) -> Result<Sexp, Stop> {
    // A call that is under way may be reading the state, which then must not change.
    let (state, is_unread) = (State::read(list), is_outermost());
    let values =
        if is_unread { state.values } else { list.building(|heap| heap.bare_copy(state.values))? };
    let (mut pieces, mut first, mut bytes) = (Pieces::for_lazy_vector(), 0, 0);
    for last in 0..state.blocks.len() {
        list.building(|heap| {
            pieces.filling(heap, |filler| make_block(filler, state, last, values))
        })??;
        bytes += state.blocks.item(last).len();
        // R collects nothing during an ALTREP method, so the peak would be twice the result.
        if is_unread && bytes >= WINDOW_BYTES {
            for number in first..=last {
                let text = state.block(number)?.text;
                list.building(|heap| heap.set_item(state.blocks, number, heap.null()))?;
                // SAFETY: no call is reading the block, and the list has dropped it.
                unsafe { discard(text) };
            }
            (first, bytes) = (last + 1, 0);
        }
    }
    let (Some(codes), Some(strings)) = (state.codes.integers()?, values.strings()?) else {
        return Ok(values);
    };
    list.building(|heap| {
        heap.character(codes.len(), codes.iter().map(|&code| strings[code as usize]))
    })
}

/// R's indices count from 1. One that is NA, or past the end, gives NA.
fn subset<'r>(list: Sexp<'r>, indices: Sexp<'r>) -> Result<Option<Sexp<'r>>, Stop> {
    let (state, length) = (State::read(list), list.item(0).len());
    let taken = list.item(State::TAKEN).number()?.unwrap_or(0.0) + indices.len() as f64;
    if taken > (length / SMALL_SHARE) as f64 {
        return Ok(None);
    }
    let elements = match (indices.integers()?, indices.doubles()?) {
        (Some(whole), _) => memory::collect(whole.iter().map(|&index| index.max(0) as usize))?,
        (_, Some(real)) => memory::collect(real.iter().map(|&index| index as usize))?,
        _ => return Ok(None),
    };
    let (codes, stored) = (state.codes.integers()?, state.values.strings()?.unwrap_or_default());
    list.building(|heap| {
        heap.set_item(list, State::TAKEN, heap.doubles([taken].into_iter()));
        let vector = heap.keep(heap.vector(Type::Character, elements.len()));
        for (index, element) in elements.iter().map(|index| index.wrapping_sub(1)).enumerate() {
            let mut string = Str::na();
            if element < length {
                let place = codes.map_or(element, |codes| codes[element] as usize);
                let pending = state.block(place / BLOCK_VALUES)?.pending(place);
                string = pending.map_or(stored[place], |text| heap.string(text.bytes, text.mark));
            }
            heap.set_string(vector, index, string);
        }
        Ok(Some(vector))
    })?
}

/// Sets elements of a result that nothing else holds yet, and leaves it lazy where it can.
/// Elements that share a value must be given the same string.
pub fn set_strings(vector: Sexp, indices: &[i32], strings: &[Str]) -> Result<(), Stop> {
    building(|heap| {
        for (&index, &string) in indices.iter().zip(strings) {
            let (mut target, mut place) = (vector, index as usize - 1);
            if let Some((list, _)) = vector.lazy_parts().filter(|parts| !parts.0.is_null()) {
                let (state, new) = (State::read(list), string.element());
                let value = state.codes.integers()?.map_or(place, |codes| codes[place] as usize);
                match state.block(value / BLOCK_VALUES)?.pending(value) {
                    None => (target, place) = (state.values, value),
                    Some(old) if old.bytes == new.bytes && old.mark == new.mark => continue,
                    Some(_) => {}
                }
            }
            heap.set_string(target, place, string);
        }
        Ok(())
    })?
}
