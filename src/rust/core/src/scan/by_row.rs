//! A pattern for each row, and the job that applies a rule to each row's own matches.

use super::{Job, Records, Rule, Scan, Slice};
use crate::base::memory::{self, Fallible};
use crate::base::{Cancellation, Dialect, Failure, Options, QuickHasher, Stop};
use crate::engine::{Engine, Search};
use crate::pattern::{Pattern, Searchers};
use crate::text::element::Text;
use crate::text::locale::Locale;
use crate::text::{Alphabet, Span};
use once_cell::sync::OnceCell;
use std::borrow::Cow;
use std::cell::Cell;
use std::collections::HashMap;
use std::hash::BuildHasherDefault;
use std::ops::Deref;
use std::sync::Arc;

type Map<K, V> = HashMap<K, V, BuildHasherDefault<QuickHasher>>;

/// More patterns than this would push the session's others out of its cache.
const MOST_CACHED: usize = 256;
/// A compiled pattern takes a few kilobytes, so any beyond these are compiled for each use.
const MOST_HELD: usize = 1 << 15;
/// A pattern of at least one row in this many keeps its searchers from row to row.
const COMMON: usize = 64;
/// Longer text is compiled, which checks it against the limits.
const LONGEST_PLAIN: usize = 1024;
/// Compiled in place of all the patterns that are plain text, to give them a searcher.
const ANY_PLAIN_TEXT: &[u8] = b"a";

/// The patterns of a call, which are recycled along its subjects. `P` is what the cache lends.
pub struct Patterns<'a, P> {
    /// Empty if one pattern serves every row.
    rows: Vec<Row<'a>>,
    /// The first of several stands for all those that are plain text.
    distinct: Vec<Distinct<P>>,
}

enum Row<'a> {
    Missing,
    /// Text that matches only itself, and so needs no compiling.
    Plain(Cow<'a, [u8]>),
    Compiled(usize),
}

struct Distinct<P> {
    form: Form<P>,
    rows: usize,
}

enum Form<P> {
    Cached(P),
    Held(Box<Pattern>),
    /// It is known to compile.
    Source(Box<Source>),
}

struct Source {
    text: Vec<u8>,
    names: Vec<Vec<u8>>,
    options: Options,
    locale: Arc<Locale>,
    /// In an ASCII subject it matches only its own letters, and so needs no compiling there.
    is_plain_in_ascii: bool,
    /// Keeps it from its first use on, unless too many patterns are held already.
    held: Option<OnceCell<Box<Pattern>>>,
}

impl<'a, P: Deref<Target = Pattern> + Sync> Patterns<'a, P> {
    /// The same pattern for every row.
    #[inline]
    pub fn one(pattern: P) -> Self {
        Self { rows: Vec::new(), distinct: vec![Distinct { form: Form::Cached(pattern), rows: 0 }] }
    }

    /// `texts` has the source of each row's pattern, or None for NA. `cached` compiles the first
    /// few, and the others get the same options. A failure has the index of the pattern at fault.
    /// With no texts there must be no subjects.
    pub fn new(
        texts: impl Iterator<Item = Result<Option<Cow<'a, [u8]>>, Stop>>,
        mut cached: impl FnMut(&[u8]) -> Result<P, Stop>,
        locale: &Arc<Locale>,
        cancellation: &Cancellation,
    ) -> Result<Self, Failure> {
        let for_plain_text = cached(ANY_PLAIN_TEXT)?;
        let options = *for_plain_text.options();
        let Self { mut rows, mut distinct } = Self::one(for_plain_text);
        rows.make_room(texts.size_hint().0)?;
        let exact = Options { ignore_case: false, ignore_accents: false, ..options };
        let is_plain_if_exact = plain_text_test(exact);
        let mut compile = |text: &[u8], place| {
            cancellation.check()?;
            if place < MOST_CACHED {
                return cached(text).map(Form::Cached);
            }
            let is_plain_in_ascii =
                locale.has_plain_ascii && text.is_ascii() && is_plain_if_exact(text);
            let names = match is_plain_in_ascii {
                true => Vec::new(),
                false if place < MOST_HELD => {
                    return Ok(Form::Held(Pattern::new(text, options, locale)?.into()))
                }
                false => Pattern::new(text, options, locale)?.names().to_vec(),
            };
            let (text, locale) = (memory::collect(text.iter().copied())?, locale.clone());
            let held = (place < MOST_HELD).then(OnceCell::new);
            Ok(Form::Source(
                Source { text, names, options, locale, is_plain_in_ascii, held }.into(),
            ))
        };
        let (mut places, is_plain) = (Map::default(), plain_text_test(options));
        for (index, text) in texts.enumerate() {
            let fail = |stop| Failure { stop, index: Some(index) };
            rows.try_push(match text.map_err(fail)? {
                None => Row::Missing,
                Some(text) if is_plain(&text) => Row::Plain(text),
                Some(text) => {
                    let place = places.get(&text).copied().unwrap_or(distinct.len());
                    if place == distinct.len() {
                        let form = compile(&text, place).map_err(fail)?;
                        distinct.try_push(Distinct { form, rows: 0 })?;
                        places.try_reserve(1).map_err(|_| memory::OUT_OF_MEMORY)?;
                        places.insert(text, place);
                    }
                    distinct[place].rows += 1;
                    Row::Compiled(place)
                }
            })?;
        }
        Ok(Self { rows, distinct })
    }

    /// The number of distinct patterns. Their places count from 0, in order of appearance.
    pub fn count(&self) -> usize {
        self.distinct.len()
    }

    /// The place of a row's pattern, or None if that is NA.
    #[inline]
    pub fn place(&self, row: usize) -> Option<usize> {
        match self.row(row) {
            Some(Row::Missing) => None,
            Some(Row::Compiled(place)) => Some(*place),
            Some(Row::Plain(_)) | None => Some(0),
        }
    }

    /// Whether any row has the pattern at this place.
    pub fn is_used(&self, place: usize) -> bool {
        place > 0 || (0..self.rows.len().max(1)).any(|row| self.place(row) == Some(0))
    }

    /// The name of each group of the pattern at this place; empty where it has none.
    pub fn names(&self, place: usize) -> &[Vec<u8>] {
        match &self.distinct[place].form {
            Form::Cached(pattern) => pattern.names(),
            Form::Held(pattern) => pattern.names(),
            Form::Source(source) => &source.names,
        }
    }

    /// Whether a row's result depends on its text alone, so that equal texts need one search.
    pub fn is_uniform(&self) -> bool {
        self.rows.len() <= 1
    }

    #[inline]
    fn row(&self, index: usize) -> Option<&Row<'a>> {
        self.rows.get(index).or_else(|| self.rows.get(index.checked_rem(self.rows.len())?))
    }

    /// The pattern at this place, or else its source.
    fn compiled(&self, place: usize) -> Result<&Pattern, &Source> {
        match &self.distinct[place].form {
            Form::Cached(pattern) => Ok(pattern),
            Form::Held(pattern) => Ok(pattern),
            Form::Source(source) => Err(source),
        }
    }
}

/// Tells whether a pattern with these options matches nothing but its own bytes.
fn plain_text_test(options: Options) -> impl Fn(&[u8]) -> bool {
    let Options { dialect, unicode, literal, multiline, dot_all, foreign_pcre, .. } = options;
    let harmless = Options {
        dialect,
        unicode,
        literal,
        multiline,
        dot_all,
        foreign_pcre,
        ..Options::default()
    };
    let is_literal = literal || dialect == Dialect::Fixed;
    let is_ordinary = move |&byte: &u8| match byte {
        // It separates alternatives.
        0 => false,
        b'\\' | b'^' | b'$' | b'.' | b'|' | b'?' | b'*' | b'+' | b'(' | b')' => is_literal,
        b'[' | b']' | b'{' | b'}' | 0x80.. => is_literal,
        _ => true,
    };
    let is_possible = options == harmless;
    move |text| {
        is_possible && (1..=LONGEST_PLAIN).contains(&text.len()) && text.iter().all(is_ordinary)
    }
}

/// Like [`Scan`], with each row's own pattern. A row whose pattern is NA becomes NA.
pub struct ScanByRow<'a, P, R> {
    pub patterns: &'a Patterns<'a, P>,
    /// One for all the patterns, or one for the pattern at each place.
    pub rules: &'a [R],
}

impl<P: Deref<Target = Pattern> + Sync, R: Rule> ScanByRow<'_, P, R> {
    fn rule(&self, place: usize) -> &R {
        self.rules.get(place).unwrap_or(&self.rules[0])
    }

    fn run_rows(
        &self,
        first: &Pattern,
        slice: &Slice,
        records: &mut Records,
    ) -> Result<(), Failure> {
        let Patterns { rows, distinct } = self.patterns;
        let text = Cell::new(ANY_PLAIN_TEXT);
        let needle = Needle { text: &text, ignore_case: first.options().ignore_case };
        let mut plain = Searchers::new(first, self.rule(0).need(), 0, slice.cancellation);
        let mut has_needle = [false; Alphabet::COUNT];
        let mut search_plainly =
            |own, rule: &R, (index, text): (usize, &Text), records: &mut Records| {
                needle.text.set(own);
                let searcher = plain.get(&text.subject)?;
                if !std::mem::replace(&mut has_needle[searcher.alphabet() as usize], true) {
                    searcher.replace_engine(Box::new(needle));
                }
                rule.record(searcher, index, text, records)
            };
        let mut common = Map::default();
        slice.visit(records, |index, text, records| match self.patterns.row(index) {
            Some(Row::Plain(own)) => search_plainly(own, self.rule(0), (index, text), records),
            Some(&Row::Compiled(place)) => {
                let (rule, uses) = (self.rule(place), distinct[place].rows);
                match self.patterns.compiled(place) {
                    Ok(pattern) if uses.saturating_mul(COMMON) >= rows.len() => {
                        let work = slice.work / rows.len().div_ceil(uses);
                        let start =
                            || Searchers::new(pattern, rule.need(), work, slice.cancellation);
                        let searchers = common.entry(place).or_insert_with(start);
                        rule.record(searchers.get(&text.subject)?, index, text, records)
                    }
                    Ok(pattern) => search_once(pattern, rule, slice, (index, text), records),
                    Err(source)
                        if source.is_plain_in_ascii
                            && text.subject.alphabet() == Alphabet::Ascii =>
                    {
                        search_plainly(&source.text, rule, (index, text), records)
                    }
                    Err(Source { text: source, options, locale, held, .. }) => {
                        let for_this_row = OnceCell::new();
                        let compile = || Pattern::new(source, *options, locale).map(Box::new);
                        let pattern =
                            held.as_ref().unwrap_or(&for_this_row).get_or_try_init(compile)?;
                        search_once(pattern, rule, slice, (index, text), records)
                    }
                }
            }
            Some(Row::Missing) | None => records.count_as_missing(index),
        })
    }
}

fn search_once(
    pattern: &Pattern,
    rule: &impl Rule,
    slice: &Slice,
    (index, text): (usize, &Text),
    records: &mut Records,
) -> Result<(), Stop> {
    let work = text.subject.bytes().len();
    let mut searchers = Searchers::new(pattern, rule.need(), work, slice.cancellation);
    rule.record(searchers.get(&text.subject)?, index, text, records)
}

impl<P: Deref<Target = Pattern> + Sync, R: Rule> Job for ScanByRow<'_, P, R> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let Form::Cached(first) = &self.patterns.distinct[0].form else {
            unreachable!("both constructors start with a pattern from the cache")
        };
        match self.patterns.rows.is_empty() {
            true => Scan { pattern: first, rule: self.rule(0) }.run(slice, records),
            false => self.run_rows(first, slice, records),
        }
    }
}

/// Finds the text that the cell holds at the moment, with nothing built beforehand.
#[derive(Clone, Copy)]
struct Needle<'a, 'b> {
    text: &'a Cell<&'b [u8]>,
    /// For ASCII only.
    ignore_case: bool,
}

impl Engine for Needle<'_, '_> {
    fn find(&mut self, &Search { text, from, .. }: &Search) -> Result<Option<Span>, Stop> {
        let (needle, rest) = (self.text.get(), &text[from..]);
        let is_at = |&at: &usize| {
            rest[at..].get(..needle.len()).is_some_and(|part| part.eq_ignore_ascii_case(needle))
        };
        let start = match needle.first().filter(|_| self.ignore_case) {
            Some(first) => {
                memchr::memchr2_iter(first.to_ascii_lowercase(), first.to_ascii_uppercase(), rest)
                    .find(is_at)
            }
            None => memchr::memmem::find(rest, needle),
        };
        Ok(start.map(|start| Span::new(start, start + needle.len()).shifted(from)))
    }
}
