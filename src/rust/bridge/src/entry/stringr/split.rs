//! The fields between matches.

use super::arguments::{has_dimensions, logical, whole_number, whole_numbers, Modified, ODD};
use super::extract::EACH_MATCH;
use super::search::{Search, Subjects};
use crate::entry::Answer;
use crate::output::matrices::{self, Padding};
use crate::output::vectors;
use crate::r::{constants, Sexp};
use oxgrep_core::scan::{FieldRange, Job, SplitAll};

pub fn str_split([string, pattern, n, simplify, version]: [Sexp; 5]) -> Answer {
    let pattern = Modified::read(pattern)?;
    let is_bare =
        || !n.is_object() && !has_dimensions(n) && n.attribute(constants().names).is_null();
    let most = match n.number()? {
        Some(f64::INFINITY) if is_bare() => None,
        _ if pattern.is_empty => return Err(ODD.into()),
        _ => Some(usize::try_from(whole_number(n)?).ok().filter(|&most| most > 0).ok_or(ODD)?),
    };
    let search = Search::new(string, pattern, version)?;
    let rule = [SplitAll { most: most.unwrap_or(usize::MAX) }];
    let job: &dyn Job =
        if pattern.is_empty { &search.job(&EACH_MATCH) } else { &search.job(&rule) };
    let (column, encoding) = (&search.column, search.encoding);
    let padded = |padding| matrices::padded(column, job, encoding, most.unwrap_or(0), padding);
    search.answer(match logical(simplify)? {
        Some(false) => vectors::piece_lists(column, job, encoding)?.value,
        Some(true) => padded(Padding::Blank)?,
        None => padded(Padding::Missing)?,
    })
}

pub fn str_split_i([string, pattern, i, version]: [Sexp; 4]) -> Answer {
    let place = Some(whole_number(i)?).filter(|&place| place != 0).ok_or(ODD)?;
    let search = Search::new(string, Modified::read(pattern)?.not_empty()?, version)?;
    field_range(&search, FieldRange::One(place))
}

pub fn word([string, start, end, sep, version]: [Sexp; 5]) -> Answer {
    let (starts, ends) = (whole_numbers(start)?, whole_numbers(end)?);
    let sep = Modified::read(sep)?.not_empty()?;
    if sep.texts.len() != 1 || has_dimensions(string) {
        return Err(ODD.into());
    }
    let subjects = Subjects::new(string, &[1, starts.len(), ends.len()], version)?;
    // stringr takes NA for two words, and objects to an end before the first.
    let has_na = || subjects.column.values().any(|value| value.is_na());
    if ends.iter().any(|&end| end == 0 || end < -2) && has_na() {
        return Err(ODD.into());
    }
    field_range(&Search::among(subjects, sep)?, FieldRange::Words(&starts, &ends))
}

fn field_range<'r>(search: &Search<'r>, rule: FieldRange) -> Answer<'r> {
    search.answer(vectors::pieces(&search.column, &search.job(&[rule]), search.encoding)?.value)
}
