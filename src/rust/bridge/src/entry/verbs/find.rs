//! The verbs that find, count and extract matches.

use super::input::ENCODING;
use super::search::{named, Search, Sink, INTEGERS, LOGICALS};
use crate::entry::Answer;
use crate::output::{vectors, Built};
use crate::r::{constants, Sexp};
use oxgrep_core::scan::{Count, CountOverlapping, Detect, ExtractGroups, Which};

pub fn detect([x, pattern, flags]: [Sexp; 3]) -> Answer {
    Search::new(x, pattern, flags)?.run(&[Detect], LOGICALS)
}

pub fn subset([x, pattern, flags, negate]: [Sexp; 4]) -> Answer {
    let (search, wanted) = (Search::new(x, pattern, flags)?, i32::from(!negate.is_true()?));
    let built = LOGICALS(&search.column, &search.job(&[Detect]), ENCODING)?;
    let found = built.value.logicals()?.unwrap_or_default();
    let chosen = || (0..found.len()).filter(|&element| found[element] == wanted);
    let (count, names) = (chosen().count(), x.attribute(constants().names).strings()?);
    let (value, names) = x.building(|heap| {
        let names = names.map(|names| heap.character(count, chosen().map(|at| names[at])));
        (search.column.pick(heap, count, chosen()), names.unwrap_or(heap.null()))
    })?;
    named(&search.column, Built { value, ..built }, names)
}

pub fn count([x, pattern, flags, overlap]: [Sexp; 4]) -> Answer {
    let search = Search::new(x, pattern, flags)?;
    match overlap.is_true()? {
        true => search.run(&[CountOverlapping], INTEGERS),
        false => search.run(&[Count], INTEGERS),
    }
}

pub fn extract(arguments: [Sexp; 4]) -> Answer {
    pieces(arguments, Which::First, vectors::pieces)
}

pub fn extract_all([x, pattern, flags, group, overlap]: [Sexp; 5]) -> Answer {
    pieces([x, pattern, flags, group], Which::all(overlap.is_true()?), vectors::piece_lists)
}

fn pieces([x, pattern, flags, group]: [Sexp; 4], which: Which, sink: Sink) -> Answer {
    let search = Search::new(x, pattern, flags)?;
    let rule = |group| ExtractGroups { which, with_position: false, groups: vec![group] };
    search.run(&search.for_group(group, rule)?, sink)
}
