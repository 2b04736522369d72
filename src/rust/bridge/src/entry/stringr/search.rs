//! The steps that stringr's functions share: recycling, compiling, and names.

use super::arguments::{has_dimensions, is_copied, subjects, Modified, ODD};
use crate::entry::drop_ins::begin;
use crate::entry::{partial, Answer, Refusal};
use crate::input::column::{elements, Column, Encoding};
use crate::input::text::column_of;
use crate::r::{constants, Sexp};
use crate::session::console::Console;
use crate::session::{Charset, InUse, Setting};
use oxgrep_core::base::{memory, Cancellation, Failure, Stop};
use oxgrep_core::batch::Host;
use oxgrep_core::scan::{Patterns, Remarking, ScanByRow};
use oxgrep_core::text::element::{Mark, Reading};

/// The strings of a call, one for each element of its answer.
pub struct Subjects<'r> {
    pub column: Column<'r>,
    pub encoding: Encoding,
    pub setting: Setting,
    /// stringi would mark even the strings that it leaves as they are.
    is_copied: bool,
    /// For the answer, or NULL.
    names: Sexp<'r>,
}

impl<'r> Subjects<'r> {
    /// `lengths` are those of the other arguments that are recycled. The first is the pattern's.
    #[inline]
    pub fn new(string: Sexp<'r>, lengths: &[usize], version: Sexp) -> Result<Self, Refusal> {
        begin()?;
        let (text, setting) = (subjects(string)?, Setting::current()?);
        let keeps_names =
            version.strings()?.is_some_and(|all| elements(all).any(|one| one.bytes != b"1.5"));
        let mut names =
            if keeps_names { string.attribute(constants().names) } else { string.call().null() };
        let column = match lengths.iter().find(|&&length| length != 1) {
            None => column_of(text, true)?.ok_or(ODD)?.declining(),
            Some(&rows) if rows == 0 || has_dimensions(string) => return Err(ODD.into()),
            Some(&rows) if lengths.iter().any(|&other| other != 1 && other != rows) => {
                return Err(ODD.into())
            }
            Some(&rows) if rows == text.len() => column_of(text, false)?.ok_or(ODD)?.declining(),
            // With one pattern, stringr tries to give the one name to all the rows.
            Some(&rows) if text.len() == 1 && (lengths[0] > 1 || names.is_null()) => {
                names = string.call().null();
                let only = column_of(text, false)?.ok_or(ODD)?.stored(0);
                Column::in_full(text.call(), memory::filled(only, rows)?)
            }
            Some(_) => return Err(ODD.into()),
        };
        if column.len() > i32::MAX as usize || column.len() == 0 && !names.is_null() {
            return Err(ODD.into());
        }
        let reading = Reading::Stringi { native_is_utf8: setting.charset == Charset::Utf8 };
        Ok(Self {
            column,
            encoding: Encoding { reading, mark: Mark::Utf8 },
            setting,
            is_copied: is_copied(text),
            names,
        })
    }

    pub fn keeping_names(self, is_kept: bool) -> Self {
        Self { names: if is_kept { self.names } else { self.column.call.null() }, ..self }
    }

    /// For a function that leaves an unmarked string so, unless stringi has had to copy it.
    pub fn answer_keeping_marks(&self, build: impl FnOnce(Remarking) -> Answer<'r>) -> Answer<'r> {
        let value = build(if self.is_copied { Remarking::All } else { Remarking::Translated })?;
        match self.column.declined()? {
            // Single strings would reach stringi in a plain vector, which it does not copy.
            Some((rule, _)) if self.is_copied => Err(rule.into()),
            _ => self.answer(value),
        }
    }

    /// Names the elements or rows of `value`, and asks for stringr's answer where it has none.
    #[inline]
    pub fn answer(&self, value: Sexp<'r>) -> Answer<'r> {
        if !self.names.is_null() {
            value.building(|heap| match has_dimensions(value) {
                false => heap.set_attribute(value, constants().names, self.names),
                true => {
                    let old = value.attribute(constants().dimnames);
                    let columns = if old.is_null() { old } else { old.item(1) };
                    heap.set_attribute(
                        value,
                        constants().dimnames,
                        heap.list(&[self.names, columns]),
                    )
                }
            })?;
        }
        match self.column.declined()? {
            Some((rule, places)) => partial(&self.column, &places, rule, value),
            None => Ok(value),
        }
    }
}

/// The strings of a call, and the pattern for each.
pub struct Search<'r> {
    subjects: Subjects<'r>,
    pub patterns: Patterns<'r, InUse>,
}

impl<'r> std::ops::Deref for Search<'r> {
    type Target = Subjects<'r>;

    fn deref(&self) -> &Subjects<'r> {
        &self.subjects
    }
}

impl<'r> Search<'r> {
    #[inline]
    pub fn new(string: Sexp<'r>, pattern: Modified<'r>, version: Sexp) -> Result<Self, Refusal> {
        Self::among(Subjects::new(string, &[pattern.texts.len()], version)?, pattern)
    }

    #[inline]
    pub fn among(subjects: Subjects<'r>, pattern: Modified<'r>) -> Result<Self, Refusal> {
        let Subjects { setting, encoding, .. } = &subjects;
        let compile = |source: &[u8]| setting.compile(source, pattern.options());
        let source = |text| pattern.source(text, encoding.reading);
        let patterns = match pattern.texts {
            [only] => Patterns::one(compile(&source(only.element())?)?),
            texts => {
                let console = Console::default();
                let poll = || console.poll(0.0);
                let sources = elements(texts).map(|text| source(text).map(Some));
                Patterns::new(sources, compile, &setting.locale, &Cancellation::new(&poll))
                    .map_err(|failure| Failure::from(failure.stop))?
            }
        };
        Ok(Self { subjects, patterns })
    }

    /// One rule serves all the patterns; else there is one for each.
    #[inline]
    pub fn job<'a, R>(&'a self, rules: &'a [R]) -> ScanByRow<'a, InUse, R> {
        ScanByRow { patterns: &self.patterns, rules }
    }

    /// Something for each distinct pattern, from the number of its groups.
    pub fn by_groups<T>(&self, make: impl Fn(usize) -> Result<T, Stop>) -> Result<Vec<T>, Stop> {
        let places = 0..self.patterns.count();
        memory::collect_results(places.map(|place| make(self.patterns.names(place).len())))
    }

    /// The number of groups in the pattern for a value of the column.
    #[inline]
    pub fn groups_at(&self, place: usize) -> usize {
        self.patterns.place(place).map_or(0, |pattern| self.patterns.names(pattern).len())
    }

    pub fn most_groups(&self) -> usize {
        (0..self.patterns.count()).map(|place| self.patterns.names(place).len()).max().unwrap_or(0)
    }
}
