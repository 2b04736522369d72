//! Reads stringr's arguments. Whatever it would reject, or coerce with a warning, is left to it.

use crate::entry::Answer;
use crate::input::column::elements;
use crate::r::{constants, Heap, Sexp, Str, Type, NA_INTEGER};
use oxgrep_core::base::{memory, Dialect, HandOver, Options, Stop};
use oxgrep_core::text::element::{Element, Reading};
use oxgrep_core::tree::verbs::escape;
use std::borrow::Cow;

pub const ODD: Stop = Stop::HandOver(HandOver::Arguments);

/// `string`, or the text of an object as stringi coerces it.
#[inline]
pub fn subjects(string: Sexp) -> Result<Sexp, Stop> {
    if string.is_plain_data() {
        return Ok(string);
    }
    let types = [Type::Character, Type::Logical, Type::Integer, Type::Double];
    if string.is_s4() || !types.into_iter().any(|kind| string.is(kind)) {
        return Err(ODD);
    }
    let text = string.building(|heap| heap.call(c"as.character", &[string]))?;
    (text.is(Type::Character) && text.len() == string.len()).then_some(text).ok_or(ODD)
}

/// stringi copies the strings of an ALTREP vector, and so marks them all as UTF-8. A lazy vector
/// stands for a plain one.
pub fn is_copied(string: Sexp) -> bool {
    string.is_altrep() && string.lazy_parts().is_none()
}

pub fn is_copied_by_stringi(string: Sexp) -> Answer {
    Ok(string.building(|heap| heap.flag(is_copied(string)))?)
}

/// TRUE, FALSE, or None for NA.
#[inline]
pub fn logical(value: Sexp) -> Result<Option<bool>, Stop> {
    match value.logicals()?.filter(|_| !value.is_object()) {
        Some(&[only]) => Ok((only != NA_INTEGER).then_some(only != 0)),
        _ => Err(ODD),
    }
}

#[inline]
pub fn flag(value: Sexp) -> Result<bool, Stop> {
    logical(value)?.ok_or(ODD)
}

/// Plain whole numbers, well within the range of R's integers.
pub fn whole_numbers(value: Sexp) -> Result<Vec<i32>, Stop> {
    const LARGEST: f64 = 1e9;
    let whole = |number: f64| {
        (number.fract() == 0.0 && number.abs() <= LARGEST).then_some(number as i32).ok_or(ODD)
    };
    match (value.integers()?, value.doubles()?) {
        _ if value.is_object() || has_dimensions(value) => Err(ODD),
        (Some(all), _) => memory::collect_results(all.iter().map(|&one| whole(one.into()))),
        (_, Some(all)) => memory::collect_results(all.iter().map(|&one| whole(one))),
        _ => Err(ODD),
    }
}

pub fn whole_number(value: Sexp) -> Result<i32, Stop> {
    match whole_numbers(value)?[..] {
        [only] => Ok(only),
        _ => Err(ODD),
    }
}

pub fn has_dimensions(value: Sexp) -> bool {
    !value.attribute(constants().dim).is_null()
}

fn has_class(value: Sexp, wanted: &[&str]) -> Result<bool, Stop> {
    let class = value.attribute(constants().class).strings()?.unwrap_or_default();
    Ok(elements(class).map(|name| name.bytes).eq(wanted.iter().map(|name| name.as_bytes())))
}

/// The strings of a character vector that is plain, or from glue().
#[inline]
pub fn plain_strings<'r>(value: Sexp<'r>) -> Result<&'r [Str<'r>], Stop> {
    if value.is_object() && !has_class(value, &["glue", "character"])? || has_dimensions(value) {
        return Err(ODD);
    }
    value.strings()?.ok_or(ODD)
}

/// Where in a string the match must lie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    None,
    Start,
    End,
}

/// The argument `pattern`: plain text, or from regex() or fixed().
#[derive(Clone, Copy)]
pub struct Modified<'r> {
    pub texts: &'r [Str<'r>],
    pub is_fixed: bool,
    /// It is a bare "", which stands for each grapheme cluster.
    pub is_empty: bool,
    options: Options,
    has_comments: bool,
    anchor: Anchor,
}

impl<'r> Modified<'r> {
    #[inline]
    pub fn read(pattern: Sexp<'r>) -> Result<Self, Stop> {
        let mut read = Self {
            texts: &[],
            is_fixed: false,
            is_empty: false,
            options: Options { dialect: Dialect::Icu, unicode: true, ..Options::default() },
            has_comments: false,
            anchor: Anchor::None,
        };
        let options = pattern.attribute(constants().options);
        if options.is_null() {
            read.texts = plain_strings(pattern)?;
            let is_bare = |heap: &Heap<'r>| heap.call(c"identical", &[pattern, heap.text("")]);
            read.is_empty = read.texts == [Str::blank()] && pattern.building(is_bare)?.is_true()?;
            return Ok(read);
        }
        let is_from = |class| has_class(pattern, &[class, "stringr_pattern", "character"]);
        read.is_fixed = is_from("stringr_fixed")?;
        if !read.is_fixed && !is_from("stringr_regex")? {
            let is_linguistic = is_from("stringr_coll")? || is_from("stringr_boundary")?;
            return Err(if is_linguistic { HandOver::Collation.into() } else { ODD });
        }
        read.options.literal = read.is_fixed;
        read.texts = pattern.strings()?.filter(|_| !has_dimensions(pattern)).ok_or(ODD)?;
        read.set_options(options)?;
        Ok(read)
    }

    fn set_options(&mut self, options: Sexp) -> Result<(), Stop> {
        let values = options.list()?.ok_or(ODD)?;
        let names = options.attribute(constants().names).strings()?.ok_or(ODD)?;
        for (name, &value) in elements(names).zip(values) {
            let option = match name.bytes {
                b"case_insensitive" => &mut self.options.ignore_case,
                b"multiline" if !self.is_fixed => &mut self.options.multiline,
                b"dotall" if !self.is_fixed => &mut self.options.dot_all,
                b"comments" if !self.is_fixed => &mut self.has_comments,
                _ => return Err(HandOver::IcuSyntax.into()),
            };
            *option = flag(value)?;
        }
        Ok(())
    }

    /// Anchored text becomes a regular expression, whose rule for case is not that of fixed().
    pub fn anchored(self, anchor: Anchor) -> Result<Self, Stop> {
        match anchor != Anchor::None && self.is_fixed && self.options.ignore_case {
            true => Err(HandOver::IcuSyntax.into()),
            false => Ok(Self { anchor, ..self }),
        }
    }

    /// For a function that takes no bare "".
    pub fn not_empty(self) -> Result<Self, Stop> {
        (!self.is_empty).then_some(self).ok_or(ODD)
    }

    pub fn options(&self) -> Options {
        Options { literal: self.is_fixed && self.anchor == Anchor::None, ..self.options }
    }

    /// What to compile for one of the texts.
    #[inline]
    pub fn source(&self, text: Element<'r>, reading: Reading) -> Result<Cow<'r, [u8]>, Stop> {
        if text.bytes.is_empty() {
            return self.is_empty.then_some(Cow::Borrowed(&br"\X"[..])).ok_or(ODD);
        }
        let mut text = text.translate(reading)?;
        // The group is stringr's, and shifts the numbers of back-references.
        let (before, after) = match (self.anchor, self.is_fixed) {
            (Anchor::None, _) if !self.has_comments => return Ok(text),
            (Anchor::None, _) => ("", ""),
            (Anchor::Start, false) => ("^(", ")"),
            (Anchor::End, false) => ("(", ")$"),
            (Anchor::Start, true) => ("^", ""),
            (Anchor::End, true) => ("", r"\z"),
        };
        memory::require(4 * text.len())?;
        if self.is_fixed {
            let mut escaped = Vec::new();
            escape(&text, &mut escaped);
            text = escaped.into();
        }
        let flags = if self.has_comments { "(?x)" } else { "" };
        Ok([flags.as_bytes(), before.as_bytes(), &text, after.as_bytes()].concat().into())
    }
}
