//! The verbs that cut strings up, or cut white space out.

use super::input::{self, number, ENCODING};
use super::search::{aligned, answer, Search};
use crate::entry::Answer;
use crate::input::column::rows;
use crate::output::vectors;
use crate::r::Sexp;
use oxgrep_core::base::Failure;
use oxgrep_core::scan::{white_space, Fields, SplitFields, Squish, Trim};

/// A negative `most` counts the fields from the right.
pub fn split([x, pattern, flags, most]: [Sexp; 4]) -> Answer {
    let (search, most) = (Search::new(x, pattern, flags)?, number(most)?);
    match most > 0.0 {
        true => search.run(&[SplitFields { most: most as usize }], vectors::piece_lists),
        false => search.run(&[Fields::FromRight(-most as usize)], vectors::piece_lists),
    }
}

pub fn field([x, pattern, flags, place]: [Sexp; 4]) -> Answer {
    let place = number(place)?;
    let others = (place.abs() as usize).saturating_sub(1);
    let rule = if place > 0.0 { Fields::After(others) } else { Fields::Before(others) };
    Search::new(x, pattern, flags)?.run(&[rule], vectors::pieces)
}

/// A list of `width` columns, or for NULL as many as the string with the most fields needs.
pub fn separate([x, pattern, flags, width]: [Sexp; 4]) -> Answer {
    let search = Search::new(x, pattern, flags)?;
    let most = width.number()?.map_or_else(|| most_fields(&search), |width| Ok(width as usize))?;
    let rules = [SplitFields { most }];
    answer(
        &search.column,
        vectors::piece_columns(&search.column, &search.job(&rules), ENCODING, most)?,
    )
}

fn most_fields(search: &Search) -> Result<usize, Failure> {
    let (job, mut most) = (search.job(&[SplitFields { most: usize::MAX }]), 1);
    search.column.run_chunks(&job, ENCODING.reading, |chunk| {
        let mut reader = chunk.records.reader();
        let fields = rows(chunk, ENCODING).map(|row| row.pieces(&mut reader).1.len() / 2);
        most = fields.fold(most, usize::max);
        Ok(())
    })?;
    Ok(most)
}

pub fn trim([x, left, right]: [Sexp; 3]) -> Answer {
    let (left, right) = (left.is_true()?, right.is_true()?);
    let job = Trim { class: white_space(), left, right, stops_at_final_newline: false };
    aligned(x, &input::column(x)?.distinct(), &job, vectors::replaced)
}

pub fn squish([x]: [Sexp; 1]) -> Answer {
    aligned(x, &input::column(x)?.distinct(), &Squish, vectors::replaced)
}
