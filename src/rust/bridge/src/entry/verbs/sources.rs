//! Reads the patterns of a verb with their flags, and compiles them.

use super::input;
use crate::entry::Refusal;
use crate::input::column::elements;
use crate::r::{constants, Sexp, Str, Type, FLAG_NAMES, NA_INTEGER};
use crate::session::console::Console;
use crate::session::{InUse, Setting};
use oxgrep_core::base::{Cancellation, Dialect, HandOver, Options, Stop};
use oxgrep_core::batch::Host;
use oxgrep_core::scan::Patterns;
use oxgrep_core::text::element::Mark;
use oxgrep_core::tree::{approximate, verbs};
use oxgrep_explain::faults::{blame, Blame};
use std::borrow::Cow;

/// The value of each of [`FLAG_NAMES`].
pub type Flags = [bool; FLAG_NAMES.len()];

/// The patterns in one argument. Each has any number of alternatives.
pub struct Sources<'r> {
    argument: Sexp<'r>,
    /// The strings of a character vector, which are a pattern each.
    strings: &'r [Str<'r>],
    /// The items of an `ox_pattern`, which are the alternatives of a pattern each.
    items: &'r [Sexp<'r>],
    pub flags: Flags,
}

fn flag(value: Sexp) -> Result<Option<bool>, Stop> {
    Ok(match value.logicals()? {
        Some(&[only]) if only != NA_INTEGER => Some(only != 0),
        _ => None,
    })
}

/// The flags of an `ox_pattern`, unless it is damaged. `R/pattern.R` describes the formats.
fn saved_flags(pattern: Sexp) -> Result<Option<Flags>, Stop> {
    let mut flags = Flags::default();
    let count = match pattern.attribute(constants().format).integers()? {
        Some([1]) => 5,
        Some([2]) => 6,
        _ => return Ok(None),
    };
    for (own, &name) in flags.iter_mut().zip(&constants().flags).take(count) {
        let Some(value) = flag(pattern.attribute(name))? else { return Ok(None) };
        *own = value;
    }
    Ok(Some(flags))
}

/// Puts the flags in the user's `list(...)` in place of those of a pattern.
pub fn with_flags(mut flags: Flags, given: Sexp) -> Result<Flags, Refusal> {
    let names = given.attribute(constants().names).strings()?.unwrap_or_default();
    for (index, &value) in given.list()?.unwrap_or_default().iter().enumerate() {
        let name = names.get(index).copied().unwrap_or(Str::blank());
        let place = FLAG_NAMES.iter().position(|known| known.to_bytes() == name.element().bytes);
        match place.zip(flag(value)?) {
            Some((place, value)) => flags[place] = value,
            None => {
                return Err(given.reject(c"abort_flag", |heap| {
                    let known = FLAG_NAMES.iter().map(|known| known.to_bytes());
                    [heap.character(1, [name].into_iter()), heap.strings(known, Mark::Utf8)]
                }))
            }
        }
    }
    Ok(flags)
}

pub fn options(flags: Flags) -> Options {
    let [literal, ignore_case, whole_word, multiline, dot_all, ignore_accents] = flags;
    let plain = Options { dialect: Dialect::Verbs, unicode: true, ..Options::default() };
    Options { literal, ignore_case, whole_word, multiline, dot_all, ignore_accents, ..plain }
}

impl<'r> Sources<'r> {
    #[inline]
    pub fn read(argument: Sexp<'r>, given: Sexp) -> Result<Self, Refusal> {
        if !argument.is_object() {
            let (strings, flags) =
                (input::strings(argument)?, with_flags(Flags::default(), given)?);
            return Ok(Self { argument, strings, items: &[], flags });
        }
        let items = argument.list()?.filter(|all| all.iter().all(|item| item.is(Type::Character)));
        let Some((items, flags)) = items.zip(saved_flags(argument)?) else {
            return Err(argument.reject(c"abort_damaged_pattern", |_| []));
        };
        Ok(Self { argument, strings: &[], items, flags: with_flags(flags, given)? })
    }

    pub fn len(&self) -> usize {
        self.strings.len() + self.items.len()
    }

    /// None for a pattern that is NA.
    #[inline]
    pub fn alternatives(&self, index: usize) -> Result<Option<&'r [Str<'r>]>, Stop> {
        let alternatives = match self.items.get(index) {
            Some(item) => item.strings()?,
            None => self.strings.get(index..=index),
        };
        Ok(alternatives.filter(|all| !all.contains(&Str::na())))
    }

    /// The pattern at this index, which must not be NA, from the cache or past it.
    pub fn compile(&self, index: usize, is_cached: bool) -> Result<InUse, Refusal> {
        let alternatives = self.alternatives(index)?.ok_or(input::UNEXPECTED)?;
        self.compile_from(alternatives, options(self.flags), is_cached)
    }

    /// All the strings as one pattern, whose matches tell which string they are from.
    pub fn compile_as_terms(&self) -> Result<InUse, Refusal> {
        let options = options(self.flags);
        self.compile_from(
            self.strings,
            Options { marks_alternatives: !options.literal, ..options },
            true,
        )
    }

    fn compile_from(
        &self,
        alternatives: &[Str],
        options: Options,
        is_cached: bool,
    ) -> Result<InUse, Refusal> {
        let source = source(alternatives).map_err(|stop| match stop {
            Stop::HandOver(_) => self.argument.reject(c"abort_pattern_bytes", |_| []),
            other => other.into(),
        })?;
        let setting = Setting::current()?;
        let compile = if is_cached { Setting::compile } else { Setting::compile_uncached };
        compile(&setting, &source, options).map_err(|stop| match stop {
            Stop::HandOver(_) => {
                let Blame { problem, pattern, character } = blame(&source, |alternative| {
                    setting.compile(alternative, options).err()
                        == Some(HandOver::PcreVersion.into())
                });
                Refusal::Syntax { message: problem, pattern, character }
            }
            other => other.into(),
        })
    }

    /// Warns if a pattern seems to ask for approximate matching.
    #[inline]
    pub fn review(&self) -> Result<(), Stop> {
        for index in (0..self.len()).take_while(|_| !options(self.flags).literal) {
            let mut alternatives = elements(self.alternatives(index)?.unwrap_or_default());
            if let Some(request) = alternatives.find_map(|text| approximate::request(text.bytes)) {
                let request = String::from_utf8_lossy(request);
                return self.argument.signal(c"warn_approximate", |heap| [heap.text(&request)]);
            }
        }
        Ok(())
    }

    /// A pattern for each row.
    #[inline]
    pub fn compile_all(&self) -> Result<Patterns<'r, InUse>, Refusal> {
        self.review()?;
        if self.len() == 1 && self.alternatives(0)?.is_some() {
            return Ok(Patterns::one(self.compile(0, true)?));
        }
        let (setting, console) = (Setting::current()?, Console::default());
        let texts = (0..self.len()).map(|index| self.alternatives(index)?.map(source).transpose());
        let cached = |text: &[u8]| setting.compile(text, options(self.flags));
        let check = || console.poll(0.0);
        Patterns::new(texts, cached, &setting.locale, &Cancellation::new(&check)).map_err(
            |failure| {
                // On its own, the pattern at fault gives the whole reason.
                let index = failure.index.filter(|_| matches!(failure.stop, Stop::HandOver(_)));
                index
                    .and_then(|index| self.compile(index, false).err())
                    .unwrap_or(failure.stop.into())
            },
        )
    }
}

#[inline]
fn source<'r>(alternatives: &[Str<'r>]) -> Result<Cow<'r, [u8]>, Stop> {
    verbs::source(elements(alternatives))
}

/// For a function that takes one pattern, which the R code has seen not to be NA.
pub fn compile(pattern: Sexp, flags: Sexp) -> Result<InUse, Refusal> {
    let sources = Sources::read(pattern, flags)?;
    sources.review()?;
    sources.compile(0, true)
}
