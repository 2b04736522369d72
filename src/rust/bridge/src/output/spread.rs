//! From a result for each of a column's values to one for each of its elements.

use crate::input::column::Column;
use crate::r::{Sexp, Type};
use oxgrep_core::base::{memory, Stop};

/// A kept vector with an item for each value.
pub fn by_value<'r>(column: &Column<'r>, kind: Type) -> Result<Sexp<'r>, Stop> {
    column.call.building(|heap| heap.keep(heap.vector(kind, column.count())))
}

/// A vector of numbers may hold several columns, one after the other.
pub fn spread<'r>(column: &Column<'r>, by_value: Sexp<'r>) -> Result<Sexp<'r>, Stop> {
    let Some(codes) = &column.codes else { return Ok(by_value) };
    let (values, places) = (column.count(), codes.iter().map(|&code| code as usize));
    if let Some(numbers) = by_value.logicals()?.or(by_value.integers()?) {
        let kind = if by_value.is(Type::Logical) { Type::Logical } else { Type::Integer };
        return column.call.building(|heap| {
            let (vector, items) = heap.numbers(kind, numbers.len() / values * codes.len());
            for (items, numbers) in items.chunks_mut(codes.len()).zip(numbers.chunks(values)) {
                items
                    .iter_mut()
                    .zip(places.clone())
                    .for_each(|(item, place)| *item = numbers[place]);
            }
            heap.keep(vector)
        });
    }
    if let Some(strings) = by_value.strings()? {
        return column
            .call
            .building(|heap| heap.character(codes.len(), places.map(|place| strings[place])));
    }
    // Each element gets an object of its own, because data.table changes vectors in place.
    let (items, mut is_taken) =
        (by_value.list()?.unwrap_or_default(), memory::filled(false, values)?);
    column.call.building(|heap| {
        let list = heap.keep(heap.vector(Type::List, codes.len()));
        for (index, place) in places.enumerate() {
            let needs_copy =
                std::mem::replace(&mut is_taken[place], true) && items[place].len() > 0;
            heap.set_item(
                list,
                index,
                if needs_copy { heap.deep_copy(items[place]) } else { items[place] },
            );
            heap.heed_interrupts_at(index);
        }
        list
    })
}
