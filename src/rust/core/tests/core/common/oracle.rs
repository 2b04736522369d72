//! A stand-in for R, whose tables are Rust's and so differ from every C library's.

use oxgrep_core::base::Stop;
use oxgrep_core::text::charset::{ascii_class, contains};
use oxgrep_core::text::locale::{Case, Locale, Oracle};
use oxgrep_core::text::{Alphabet, Subject};
use std::cell::Cell;
use std::sync::Arc;

const CLASSES: &str = "alnum alpha blank cntrl digit graph lower print punct space upper xdigit";

#[derive(Default)]
pub struct StandIn {
    pub has_short_wide_chars: bool,
    pub characters_asked: Cell<usize>,
}

pub fn is_in_class(name: &str, one: char) -> Option<bool> {
    let ascii = ascii_class(name)?;
    Some(match name {
        _ if one.is_ascii() => contains(&ascii, one),
        "alnum" | "alpha" => one.is_alphabetic(),
        "blank" | "space" => one.is_whitespace(),
        "lower" => one.is_lowercase(),
        "upper" => one.is_uppercase(),
        "punct" => !one.is_alphabetic() && !one.is_whitespace(),
        _ => matches!(name, "graph" | "print"),
    })
}

/// The sharp s has a capital here, as it has nowhere else.
fn convert(one: char, case: Case) -> char {
    match case {
        Case::Upper if one == 'ß' => 'ẞ',
        Case::Upper => one.to_uppercase().next().unwrap(),
        Case::Lower => one.to_lowercase().next().unwrap(),
    }
}

impl Oracle for StandIn {
    fn gsub(
        &self,
        pattern: &str,
        by: &str,
        text: &str,
        [ignore_case, perl]: [bool; 2],
    ) -> Result<Option<String>, Stop> {
        self.characters_asked.set(self.characters_asked.get() + text.chars().count());
        if perl {
            let case = if by.starts_with(r"\U") { Case::Upper } else { Case::Lower };
            return Ok(Some(text.chars().map(|one| convert(one, case)).collect()));
        }
        if pattern == "." {
            return Ok(Some(by.repeat(1 + usize::from(self.has_short_wide_chars))));
        }
        let cases = |one| [convert(one, Case::Lower), convert(one, Case::Upper)];
        let matches = |one| match pattern.split(':').nth(1) {
            Some(name) if ignore_case => {
                Some(cases(one).iter().any(|&case| is_in_class(name, case) == Some(true)))
            }
            Some(name) => is_in_class(name, one),
            None => Some(cases(pattern.trim_start_matches('[').chars().next()?).contains(&one)),
        };
        Ok(text
            .chars()
            .filter_map(|one| {
                matches(one).map_or(Some(None), |is_in| (!is_in).then_some(Some(one)))
            })
            .collect())
    }
}

impl StandIn {
    /// Repeats `attempt` until it has its tables, as an entry point does.
    pub fn teach<T>(
        &self,
        locale: &Locale,
        attempt: impl Fn() -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        loop {
            match attempt() {
                Err(Stop::MissingTable) => locale.learn(self)?,
                outcome => return outcome,
            }
        }
    }
}

/// A locale that knows all that the tests ask of it.
pub fn taught_locale() -> Arc<Locale> {
    let locale = Locale::current(0, true);
    let ask_all = || {
        let text = Subject::from_unicode("字😀\u{fffd}".into());
        locale.require_blocks(&text, &locale.blocks(), true)?;
        for name in CLASSES.split(' ') {
            locale.class(name, Alphabet::Unicode, false)?;
            locale.class(name, Alphabet::Unicode, matches!(name, "upper" | "lower"))?;
        }
        locale.other_cases('\x01', char::MAX)?;
        ('a'..'\u{3000}').try_for_each(|one| locale.convert(one, Case::Upper).map(drop))
    };
    StandIn::default().teach(&locale, ask_all).unwrap();
    Arc::new(locale)
}
