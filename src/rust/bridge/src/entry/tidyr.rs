//! The entry points behind tidyr's layer. A pattern is one for base R with
//! `perl = TRUE`, or else `as_stringr` reads it.

use super::drop_ins::{begin, one_string, Request};
use super::stringr::{Modified, Search};
use crate::entry::{Answer, Refusal};
use crate::input::column::Column;
use crate::input::mode::Mode;
use crate::input::text::column_of;
use crate::output::cuts::Cut;
use crate::output::joined;
use crate::r::Sexp;
use crate::session::{Charset, Setting};
use oxgrep_core::base::{memory, Dialect, Failure, HandOver, Stop};
use oxgrep_core::scan::strings::{Join, JoinRules, Missing};
use oxgrep_core::scan::{AsSubstrings, BetweenMatches, Extract, Rule, Scan, SplitAll};

entry_points! {
    get_tidyr_metadata:
    cut_wider(x, sep, as_stringr, width, merges, at_start) => cut_wider;
    cut_longer(x, sep, as_stringr) => cut_longer;
    cut_groups(x, pattern, as_stringr) => cut_groups;
    unite(parts, sep, skips_na) => unite;
}

/// Turns the pieces into an answer. It is also given the number of the pattern's groups.
type Finish<'a, 'r> = &'a dyn Fn(Cut<'_, 'r>, usize) -> Result<Sexp<'r>, Failure>;

/// `rule` takes the number of the pattern's groups.
fn cut_as_base<'r, R: Rule>(
    function: &'static str,
    [x, pattern]: [Sexp<'r>; 2],
    rule: impl Fn(usize) -> R,
    finish: Finish<'_, 'r>,
) -> Answer<'r> {
    let (request, pattern) = (Request::plain(function, Dialect::Perl)?, one_string(pattern)?);
    let column = &Column::read(x)?.ok_or(Refusal::NeedsR)?;
    request.in_any_mode(&[pattern], column, |prepared| {
        if matches!(prepared.mode, Mode::Bytes { .. }) {
            return Err(HandOver::InvalidText.into());
        }
        let groups = prepared.pattern.names().len();
        let job = &Scan { pattern: &prepared.pattern, rule: AsSubstrings(rule(groups)) };
        Ok(finish(Cut { column, job, encoding: prepared.encoding, keeps_marks: true }, groups)?)
    })
}

fn cut_as_stringr<'r, R: Rule>(
    [x, pattern]: [Sexp<'r>; 2],
    rule: impl Fn(usize) -> R,
    finish: Finish<'_, 'r>,
) -> Answer<'r> {
    let search = Search::new(x, Modified::read(pattern)?, x.call().null())?;
    let groups = search.most_groups();
    let rules = [rule(groups)];
    let (column, job) = (&search.column, &search.job(&rules));
    Ok(finish(Cut { column, job, encoding: search.encoding, keeps_marks: false }, groups)?)
}

fn split<'r>(
    [x, sep, as_stringr]: [Sexp<'r>; 3],
    most: usize,
    finish: Finish<'_, 'r>,
) -> Answer<'r> {
    match as_stringr.is_true()? {
        true => cut_as_stringr([x, sep], |_| SplitAll { most }, finish),
        false => cut_as_base("gregexpr", [x, sep], |_| BetweenMatches { most }, finish),
    }
}

/// The last column `merges` all that is left, or else the counts go up to one over `width`. With a
/// width of 0 they are complete.
fn cut_wider([x, sep, as_stringr, width, merges, at_start]: [Sexp; 6]) -> Answer {
    let width = width.number()?.ok_or(Refusal::NeedsR)? as usize;
    let most = if width == 0 { usize::MAX } else { width + usize::from(!merges.is_true()?) };
    let at_start = at_start.is_true()?;
    split([x, sep, as_stringr], most, &|cut, _| cut.wider(width, at_start))
}

fn cut_longer(arguments: [Sexp; 3]) -> Answer {
    split(arguments, usize::MAX, &|cut, _| cut.longer())
}

/// A column for each group of the first match. A string without one has a count of 0.
fn cut_groups([x, pattern, as_stringr]: [Sexp; 3]) -> Answer {
    let rule = |groups| Extract { all: false, with_position: false, groups: 1..groups + 1 };
    match as_stringr.is_true()? {
        true => cut_as_stringr([x, pattern], rule, &|cut, groups| cut.wider(groups, false)),
        false => {
            cut_as_base("regexpr", [x, pattern], rule, &|cut, groups| cut.wider(groups, false))
        }
    }
}

/// Joins the rows of a list of columns, which all have the same length.
fn unite([parts, sep, skips_na]: [Sexp; 3]) -> Answer {
    begin()?;
    let column = |&part| column_of(part, true)?.ok_or(Stop::from(HandOver::Arguments));
    let columns = memory::collect_results(parts.list()?.unwrap_or_default().iter().map(column))?;
    let native_is_utf8 = Setting::current()?.charset == Charset::Utf8;
    let (missing, rules) = match skips_na.is_true()? {
        true => (Missing::Skipped, JoinRules::Collapse { native_is_utf8 }),
        false => (Missing::Spelt, JoinRules::Paste { native_is_utf8 }),
    };
    let rows = columns.first().ok_or(HandOver::Arguments)?.len();
    let join = Join { separator: one_string(sep)?, missing, rules };
    let joined = joined::rows(parts.call(), &columns, rows, &join)?;
    joined.handed_over.map_or(Ok(joined.value), |(rule, _)| Err(rule.into()))
}
