//! The steps that the verbs share: reading the text and its patterns, and giving the answer.

use super::conditions::check_length;
use super::input::{self, ENCODING};
use super::sources::Sources;
use crate::entry::{with_invalid_text, Answer, Refusal};
use crate::input::column::{Column, Encoding};
use crate::output::{vectors, Built};
use crate::r::{building, constants, Sexp, Type, NA_INTEGER};
use crate::session::InUse;
use oxgrep_core::base::{memory, Failure};
use oxgrep_core::scan::{Columns, Group, Job, Patterns, Rule, ScanByRow};
use oxgrep_core::text::element::Mark;

/// Turns the records of a job into an R object, as the functions of [`vectors`] do.
pub type Sink = for<'r> fn(&Column<'r>, &dyn Job, Encoding) -> Result<Built<'r>, Failure>;

pub const LOGICALS: Sink = |column, job, encoding| {
    vectors::numbers(column, job, encoding.reading, Type::Logical, NA_INTEGER)
};
pub const INTEGERS: Sink = |column, job, encoding| {
    vectors::numbers(column, job, encoding.reading, Type::Integer, NA_INTEGER)
};

/// A column, and the pattern for each of its elements.
pub struct Search<'r> {
    pub x: Sexp<'r>,
    pub column: Column<'r>,
    pub patterns: Patterns<'r, InUse>,
}

impl<'r> Search<'r> {
    /// Equal strings are searched once, if they have the same pattern.
    #[inline]
    pub fn new(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>) -> Result<Self, Refusal> {
        let search = Self::in_full(x, pattern, flags)?;
        Ok(match search.patterns.is_uniform() {
            true => Self { column: search.column.distinct(), ..search },
            false => search,
        })
    }

    /// Every element is searched, for a rule that treats each in a way of its own.
    #[inline]
    pub fn in_full(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>) -> Result<Self, Refusal> {
        let sources = Sources::read(pattern, flags)?;
        check_length(pattern, "pattern", x)?;
        Ok(Self { x, patterns: sources.compile_all()?, column: input::column(x)? })
    }

    /// `rules` has one for all the patterns, or is from [`Self::for_each_pattern`].
    pub fn job<'a, R: Rule>(&'a self, rules: &'a [R]) -> ScanByRow<'a, InUse, R> {
        ScanByRow { patterns: &self.patterns, rules }
    }

    /// An answer that lines up with `x`.
    #[inline]
    pub fn run(&self, rules: &[impl Rule], sink: Sink) -> Answer<'r> {
        aligned(self.x, &self.column, &self.job(rules), sink)
    }

    /// `make` gets the names of each distinct pattern's groups, or None where no row has a pattern.
    pub fn for_each_pattern<T>(
        &self,
        make: impl FnMut(Option<&[Vec<u8>]>) -> Result<T, Refusal>,
    ) -> Result<Vec<T>, Refusal> {
        let names = |place| self.patterns.is_used(place).then(|| self.patterns.names(place));
        memory::collect_results((0..self.patterns.count()).map(names).map(make))
    }

    /// A rule for each pattern, about the group that has this number or name.
    pub fn for_group<R>(
        &self,
        group: Sexp<'r>,
        rule: impl Fn(Group) -> R,
    ) -> Result<Vec<R>, Refusal> {
        let number = group.number()?;
        let name = number.is_none().then(|| input::texts(group)).transpose()?;
        let name = name.and_then(|mut texts| texts.pop()?).unwrap_or_default();
        self.for_each_pattern(|names| {
            let Some(names) = names else { return Ok(rule(Group::whole_match())) };
            let found = match number {
                Some(number) if number <= names.len() as f64 => Ok(Group(vec![number as usize])),
                Some(_) => Err(Columns::of(names)),
                None => Columns::of(names).take(&name),
            };
            found.map(&rule).map_err(|known| {
                group.reject(c"abort_group", |heap| {
                    [group, heap.strings(known.names.iter(), Mark::Utf8)]
                })
            })
        })
    }
}

/// An answer with an item for each element of `x`, and its names.
#[inline]
pub fn aligned<'r>(x: Sexp<'r>, column: &Column<'r>, job: &dyn Job, sink: Sink) -> Answer<'r> {
    named(column, sink(column, job, ENCODING)?, x.attribute(constants().names))
}

/// `names` may be NULL.
#[inline]
pub fn named<'r>(column: &Column<'r>, built: Built<'r>, names: Sexp<'r>) -> Answer<'r> {
    if !names.is_null() {
        building(|heap| heap.set_attribute(built.value, constants().names, names))?;
    }
    answer(column, built)
}

/// The value, with the elements that hold invalid bytes if there are any.
#[inline]
pub fn answer<'r>(column: &Column<'r>, Built { value, invalid }: Built<'r>) -> Answer<'r> {
    if invalid.is_empty() {
        return Ok(value);
    }
    with_invalid_text(value, &memory::collect(column.elements_at(&invalid))?)
}
