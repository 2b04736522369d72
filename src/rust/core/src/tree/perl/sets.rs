//! The members of named classes, and case.
//!
//! The verbs follow Unicode Technical Standard #18, Annex C. With `perl = TRUE` the sets must be
//! those of R's PCRE2, so whatever depends on its Unicode version is declined.

use super::{Parser, DECLINED};
use crate::base::Stop;
use crate::text::charset::{self, CharSet};
use crate::text::Alphabet;
use once_cell::sync::Lazy;
use regex_syntax::hir::{Class, HirKind};

const HORIZONTAL_SPACE: [(char, char); 9] = [
    ('\t', '\t'),
    (' ', ' '),
    ('\u{a0}', '\u{a0}'),
    ('\u{1680}', '\u{1680}'),
    ('\u{180e}', '\u{180e}'),
    ('\u{2000}', '\u{200a}'),
    ('\u{202f}', '\u{202f}'),
    ('\u{205f}', '\u{205f}'),
    ('\u{3000}', '\u{3000}'),
];
const VERTICAL_SPACE: [(char, char); 3] =
    [('\n', '\r'), ('\u{85}', '\u{85}'), ('\u{2028}', '\u{2029}')];

/// The word characters of the verbs.
pub fn unicode_word() -> &'static CharSet {
    static WORD: Lazy<CharSet> =
        Lazy::new(|| unicode_set(r"\w").unwrap_or_else(charset::ascii_word));
    &WORD
}

/// The members of a class, written in the `regex` crate's syntax.
fn unicode_set(class: &str) -> Option<CharSet> {
    match regex_syntax::parse(class).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(set)) => Some(set),
        HirKind::Literal(text) => {
            let members = std::str::from_utf8(&text.0).ok()?.chars();
            Some(charset::set_of_ranges(charset::runs(members)))
        }
        _ => None,
    }
}

impl Parser<'_> {
    fn needs_unicode_tables(&self) -> bool {
        self.unicode_classes && self.alphabet.is_utf8()
    }

    pub(super) fn word(&self) -> CharSet {
        match self.needs_unicode_tables() {
            true => unicode_word().clone(),
            false => charset::ascii_word(),
        }
    }

    pub(super) fn shorthand(&self, letter: char) -> Result<CharSet, Stop> {
        match letter {
            'd' => self.posix_class("digit"),
            's' => self.posix_class("space"),
            'h' => Ok(charset::set_of_ranges(HORIZONTAL_SPACE)),
            'v' => Ok(charset::set_of_ranges(VERTICAL_SPACE)),
            _ => Ok(self.word()),
        }
    }

    pub(super) fn posix_class(&self, name: &str) -> Result<CharSet, Stop> {
        let is_caseless = self.flags.ignore_case && matches!(name, "upper" | "lower");
        match name {
            "word" => Some(self.word()),
            "ascii" => Some(charset::set_of_ranges([('\0', '\x7f')])),
            "punct" if self.unicode_classes => unicode_set(r"\p{P}"),
            _ if self.needs_unicode_tables() => unicode_set(match name {
                _ if is_caseless => r"\p{Cased}",
                "alnum" => r"[\p{Alphabetic}\d]",
                "alpha" => r"\p{Alphabetic}",
                "blank" => r"[\p{Zs}\t]",
                "cntrl" => r"\p{Cc}",
                "digit" => r"\d",
                "graph" => r"[^\s\p{Cc}\p{Cn}]",
                "lower" => r"\p{Lowercase}",
                "print" => r"[[^\s\p{Cc}\p{Cn}]\p{Zs}]",
                "space" => r"\s",
                "upper" => r"\p{Uppercase}",
                "xdigit" => r"[\d\p{Hex_Digit}]",
                _ => return Err(DECLINED),
            }),
            _ => charset::ascii_class(if is_caseless { "alpha" } else { name }),
        }
        .ok_or(DECLINED)
    }

    pub(super) fn property(&self, name: &str) -> Result<CharSet, Stop> {
        let is_category = matches!(name.as_bytes(), [b'A'..=b'Z'] | [b'A'..=b'Z', b'a'..=b'z']);
        let is_stable = is_category && self.alphabet == Alphabet::Ascii && !self.flags.ignore_case;
        if !(self.unicode_classes || is_stable) {
            return Err(DECLINED);
        }
        let set = match name {
            "L&" => unicode_set(r"\p{LC}"),
            "Xan" => unicode_set(r"[\p{L}\p{N}]"),
            "Xsp" | "Xps" => unicode_set(r"\s"),
            "Xwd" => Some(self.word()),
            _ => unicode_set(&format!(r"\p{{{name}}}")),
        };
        self.with_cases(set.ok_or(DECLINED)?)
    }

    /// Adds the other cases of the members, if case is ignored here.
    pub(super) fn with_cases(&self, mut set: CharSet) -> Result<CharSet, Stop> {
        if !self.flags.ignore_case {
            return Ok(set);
        }
        if !self.unicode_case {
            let mut letters = charset::within(&set, Alphabet::Ascii);
            letters.case_fold_simple();
            set.union(&charset::within(&letters, Alphabet::Ascii));
            return Ok(set);
        }
        // Case in basic Latin and Cyrillic is the same in every Unicode version since PCRE2's.
        let unsettled = charset::set_of_ranges([('\u{180}', '\u{3ff}'), ('\u{460}', char::MAX)]);
        if !self.unicode_classes && charset::overlap(&set, &unsettled) {
            return Err(DECLINED);
        }
        // Folding visits every member, so a wide set is cut down to those that have a case.
        static CASED: Lazy<Option<CharSet>> = Lazy::new(|| unicode_set(r"[\p{Cased}\p{CWCM}]"));
        let mut cases = set.clone();
        if set.iter().any(|range| range.len() > 0x100) {
            CASED.iter().for_each(|cased| cases.intersect(cased));
        }
        cases.case_fold_simple();
        set.union(&cases);
        Ok(set)
    }
}
