//! The verbs that give the columns of a table about matches and groups.

use super::input::ENCODING;
use super::search::{answer, named, Search};
use crate::entry::{Answer, Refusal};
use crate::output::{spread, table, vectors, Built};
use crate::r::{Sexp, Type, NA_INTEGER};
use oxgrep_core::base::memory::Fallible;
use oxgrep_core::scan::{ExtractGroups, Group, Layout, Locate, LocateGroup, Report, Which, ABSENT};
use oxgrep_core::text::element::Mark;

/// The columns that the groups of all the patterns give, and each pattern's groups for them.
fn columns(search: &Search) -> Result<(Layout, Vec<Vec<Group>>), Refusal> {
    let mut layout = Layout::default();
    let groups = search.for_each_pattern(|names| Ok(layout.add(names.unwrap_or_default())))?;
    Ok((layout, groups))
}

/// A character vector for each group, in the first match.
pub fn capture([x, pattern, flags]: [Sexp; 3]) -> Answer {
    let search = Search::new(x, pattern, flags)?;
    let (Layout { names, .. }, groups) = columns(&search)?;
    let rule = |groups| ExtractGroups { which: Which::First, with_position: false, groups };
    let rules = Vec::from_iter(groups.into_iter().map(rule));
    let built = vectors::piece_columns(&search.column, &search.job(&rules), ENCODING, names.len())?;
    named(&search.column, built, x.building(|heap| heap.strings(names.iter(), Mark::Utf8))?)
}

/// A group may have the name of one of the leading columns.
pub fn matches([x, pattern, flags, overlap]: [Sexp; 4]) -> Answer {
    let (search, which) = (Search::new(x, pattern, flags)?, Which::all(overlap.is_true()?));
    let (Layout { mut names, .. }, groups) = columns(&search)?;
    let width = 1 + names.len();
    let rules = Vec::from_iter(groups.into_iter().map(|mut groups| {
        groups.insert(0, Group::whole_match());
        groups.resize_with(width, Group::default);
        ExtractGroups { which, with_position: true, groups }
    }));
    let built = table::matches(&search.column, &search.job(&rules), ENCODING, width)?;
    names.splice(..0, ["element", "start", "end", "match"].map(Vec::from));
    named(&search.column, built, x.building(|heap| heap.strings(names.iter(), Mark::Utf8))?)
}

pub fn locate([x, pattern, flags, group]: [Sexp; 4]) -> Answer {
    let search = Search::new(x, pattern, flags)?;
    let (column, rules) = (&search.column, search.for_group(group, LocateGroup)?);
    let mut ends = x.building(|heap| {
        [(); 2].map(|()| {
            let (vector, items) = heap.numbers(Type::Integer, column.count());
            (heap.keep(vector), items)
        })
    })?;
    let invalid = column.run_chunks(&search.job(&rules), ENCODING.reading, |chunk| {
        let mut reader = chunk.records.reader();
        for (row, element) in (chunk.first..).zip(&chunk.elements) {
            for (_, items) in &mut ends {
                let number = if element.is_na() { ABSENT } else { reader.number() };
                items[row] = if number == ABSENT { NA_INTEGER } else { number };
            }
        }
        Ok(())
    })?;
    let parts = [("start", spread(column, ends[0].0)?), ("end", spread(column, ends[1].0)?)];
    answer(column, Built { value: x.building(|heap| heap.record(&parts))?, invalid })
}

/// A row for each match and each group that took part in it. Group 0 is the match.
pub fn positions([x, pattern, flags]: [Sexp; 3]) -> Answer {
    let (search, mut rows) = (Search::in_full(x, pattern, flags)?, Vec::new());
    let job = search.job(&[Locate { all: true, report: Report::Groups }]);
    let invalid = search.column.run_chunks(&job, ENCODING.reading, |chunk| {
        let mut reader = chunk.records.reader();
        for (row, _) in (chunk.first..).zip(&chunk.elements).filter(|row| !row.1.is_na()) {
            let groups = search.patterns.place(row).map_or(0, |at| search.patterns.names(at).len());
            for (ordinal, places) in (1..).zip(reader.list().chunks(2 + 2 * groups)) {
                for (group, place) in (0..).zip(places.chunks(2)).filter(|found| found.1[0] > 0) {
                    rows.try_push([
                        row as i32 + 1,
                        ordinal,
                        group,
                        place[0],
                        place[0] - 1 + place[1],
                    ])?;
                }
            }
        }
        Ok(())
    })?;
    let value = x.building(|heap| {
        let column = |at: usize| heap.keep(heap.integers(rows.iter().map(|row| row[at])));
        let names = ["element", "match", "group", "start", "end"];
        heap.record(&std::array::from_fn::<_, 5, _>(|at| (names[at], column(at))))
    })?;
    answer(&search.column, Built { value, invalid })
}
