//! Whether, how often and where a pattern matches.

use super::arguments::{flag, Anchor, Modified};
use super::search::Search;
use crate::entry::Answer;
use crate::output::{matrices, vectors};
use crate::r::{Sexp, Type, NA_INTEGER};
use oxgrep_core::scan::{Count, Detect, Job, Locate, Negated, Report};

pub fn detect(anchor: Anchor, [string, pattern, negate, version]: [Sexp; 4]) -> Answer {
    let pattern = Modified::read(pattern)?.not_empty()?.anchored(anchor)?;
    let search = Search::new(string, pattern, version)?;
    let job = search.job(&[Detect]);
    match flag(negate)? {
        true => numbers(&search, &Negated(&job), Type::Logical),
        false => numbers(&search, &job, Type::Logical),
    }
}

pub fn str_count([string, pattern, version]: [Sexp; 3]) -> Answer {
    let search = Search::new(string, Modified::read(pattern)?, version)?;
    numbers(&search, &search.job(&[Count]), Type::Integer)
}

fn numbers<'r>(search: &Search<'r>, job: &dyn Job, kind: Type) -> Answer<'r> {
    let reading = search.encoding.reading;
    search.answer(vectors::numbers(&search.column, job, reading, kind, NA_INTEGER)?.value)
}

pub fn str_locate([string, pattern, version]: [Sexp; 3]) -> Answer {
    let search = Search::new(string, Modified::read(pattern)?, version)?;
    let job = search.job(&[Locate { all: false, report: Report::Match }]);
    search.answer(matrices::ends(&search.column, &job, search.encoding)?)
}

pub fn str_locate_all([string, pattern, version]: [Sexp; 3]) -> Answer {
    let search = Search::new(string, Modified::read(pattern)?, version)?;
    let job = search.job(&[Locate { all: true, report: Report::Match }]);
    search.answer(matrices::lists_of_ends(&search.column, &job, search.encoding)?)
}
