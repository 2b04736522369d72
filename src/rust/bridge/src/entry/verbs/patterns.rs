//! What R asks about patterns, with no text to search.

use super::input;
use super::sources::{options, Sources};
use crate::entry::Answer;
use crate::input::column::elements;
use crate::r::{constants, Sexp, Str, Type, FLAG_NAMES};
use oxgrep_core::base::limits::{Limit, MAX_RESULT};
use oxgrep_core::base::memory::Fallible;
use oxgrep_core::base::Stop;
use oxgrep_core::scan::Columns;
use oxgrep_core::text::element::Mark;
use oxgrep_core::tree::{one_pattern, verbs};

/// A named logical vector.
pub fn flags([pattern, flags]: [Sexp; 2]) -> Answer {
    let flags = Sources::read(pattern, flags)?.flags;
    Ok(pattern.building(|heap| {
        let names = heap.strings(FLAG_NAMES.iter().map(|name| name.to_bytes()), Mark::Utf8);
        let (vector, items) = heap.numbers(Type::Logical, flags.len());
        items.copy_from_slice(&flags.map(i32::from));
        heap.set_attribute(heap.keep(vector), constants().names, names);
        vector
    })?)
}

/// The same `ox_pattern`, if each of its patterns compiles.
pub fn check([pattern]: [Sexp; 1]) -> Answer {
    Sources::read(pattern, pattern.call().null())?.compile_all().map(|_| pattern)
}

pub fn group_names([pattern, flags]: [Sexp; 2]) -> Answer {
    let compiled = Sources::read(pattern, flags)?.compile(0, true)?;
    Ok(pattern.building(|heap| heap.strings(compiled.names().iter(), Mark::Utf8))?)
}

pub fn column_names([pattern, flags]: [Sexp; 2]) -> Answer {
    let columns = Columns::of(Sources::read(pattern, flags)?.compile(0, true)?.names());
    Ok(pattern.building(|heap| heap.strings(columns.names.iter(), Mark::Utf8))?)
}

/// Each pattern of an `ox_pattern` as one string, with its flags.
pub fn as_text([pattern]: [Sexp; 1]) -> Answer {
    let (sources, mut texts) = (Sources::read(pattern, pattern.call().null())?, Vec::new());
    for index in 0..sources.len() {
        let text = sources.alternatives(index)?.map(|alternatives| {
            let texts = elements(alternatives).map(|text| String::from_utf8_lossy(text.bytes));
            one_pattern::write(
                Vec::from_iter(texts).iter().map(|text| &**text).collect(),
                &options(sources.flags),
            )
        });
        texts.try_push(text.transpose()?)?;
    }
    Ok(pattern.building(|heap| {
        let string = |text: &Option<String>| {
            text.as_ref().map_or(Str::na(), |text| heap.string(text.as_bytes(), Mark::Utf8))
        };
        heap.character(texts.len(), texts.iter().map(string))
    })?)
}

pub fn escape([x]: [Sexp; 1]) -> Answer {
    let strings = input::strings(x)?;
    let mut escaped = Vec::new();
    Ok(x.building(|heap| {
        let vector = heap.keep(heap.vector(Type::Character, strings.len()));
        for (index, element) in elements(strings).enumerate() {
            escaped.clear();
            escaped.make_room(2 * element.bytes.len())?;
            verbs::escape(element.bytes, &mut escaped);
            if escaped.len() > MAX_RESULT {
                return Err(Stop::from(Limit::Result));
            }
            heap.set_string(vector, index, heap.string(&escaped, element.mark));
        }
        heap.set_attribute(vector, constants().names, x.attribute(constants().names));
        Ok(vector)
    })??)
}
