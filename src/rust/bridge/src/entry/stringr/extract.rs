//! The text of matches and of their groups.

use super::arguments::{flag, whole_number, Modified, ODD};
use super::search::Search;
use crate::entry::{Answer, Refusal};
use crate::output::matrices::{self, Padding};
use crate::output::vectors;
use crate::r::{constants, Sexp};
use oxgrep_core::base::Stop;
use oxgrep_core::scan::Extract;
use oxgrep_core::text::element::Mark;

/// A rule for the text of each match.
pub const EACH_MATCH: [Extract; 1] = [Extract { all: true, with_position: false, groups: 0..1 }];

pub fn str_extract([string, pattern, group, version]: [Sexp; 4]) -> Answer {
    let (search, number) = match group.is_null() {
        true => (Search::new(string, Modified::read(pattern)?, version)?, 0),
        false => {
            let search = search_for_groups(string, pattern, version)?;
            let number = usize::try_from(whole_number(group)?).ok();
            let number = number.filter(|&number| number <= search.most_groups()).ok_or(ODD)?;
            (search, number)
        }
    };
    let rule = [Extract { all: false, with_position: false, groups: number..number + 1 }];
    let value = vectors::pieces(&search.column, &search.job(&rule), search.encoding)?.value;
    // stringr takes a column of a matrix, and R names a lone cell after its column.
    if !group.is_null() && search.column.len() == 1 {
        if let Some(names) = column_names(&search)?.strings()? {
            value.building(|heap| {
                let name = heap.character(1, [names[number]].into_iter());
                heap.set_attribute(value, constants().names, name)
            })?;
        }
    }
    search.answer(value)
}

pub fn str_extract_all([string, pattern, simplify, version]: [Sexp; 4]) -> Answer {
    let search = Search::new(string, Modified::read(pattern)?, version)?;
    let (column, job) = (&search.column, search.job(&EACH_MATCH));
    search.answer(match flag(simplify)? {
        true => matrices::padded(column, &job, search.encoding, 0, Padding::Blank)?,
        false => vectors::piece_lists(column, &job, search.encoding)?.value,
    })
}

pub fn str_match([string, pattern, version]: [Sexp; 3]) -> Answer {
    let search = search_for_groups(string, pattern, version)?;
    let (rules, width) = (with_groups(&search, false)?, 1 + search.most_groups());
    let job = search.job(&rules);
    let value = matrices::padded(&search.column, &job, search.encoding, width, Padding::Missing)?;
    let names = column_names(&search)?;
    value.building(|heap| matrices::name_columns(heap, value, names))?;
    search.answer(value)
}

pub fn str_match_all([string, pattern, version]: [Sexp; 3]) -> Answer {
    let search = search_for_groups(string, pattern, version)?;
    let (rules, names) = (with_groups(&search, true)?, column_names(&search)?);
    let (job, width) = (search.job(&rules), |place| 1 + search.groups_at(place));
    search.answer(matrices::lists_of_pieces(&search.column, &job, search.encoding, width, names)?)
}

fn search_for_groups<'r>(
    string: Sexp<'r>,
    pattern: Sexp<'r>,
    version: Sexp,
) -> Result<Search<'r>, Refusal> {
    match Modified::read(pattern)?.not_empty()? {
        pattern if pattern.is_fixed => Err(ODD.into()),
        pattern => Search::new(string, pattern, version),
    }
}

fn with_groups(search: &Search, all: bool) -> Result<Vec<Extract>, Stop> {
    search.by_groups(|groups| Ok(Extract { all, with_position: false, groups: 0..groups + 1 }))
}

/// NULL unless a group has a name.
fn column_names<'r>(search: &Search<'r>) -> Result<Sexp<'r>, Stop> {
    let (patterns, call) = (&search.patterns, search.column.call);
    let has_names = |place| patterns.names(place).iter().any(|name| !name.is_empty());
    if !(0..patterns.count()).any(has_names) {
        return Ok(call.null());
    } else if !patterns.is_uniform() {
        return Err(ODD);
    }
    let names = patterns.names(0);
    let name = |column: usize| column.checked_sub(1).map_or(&[][..], |group| &names[group]);
    call.building(|heap| heap.strings((0..names.len() + 1).map(name), Mark::Utf8))
}
