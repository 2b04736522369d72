//! Replacements. The strings are a replacement and a subject; for a dictionary, they are terms
//! and replacements in turn, and a subject.

#![no_main]

use oxgrep_core::base::{Dialect, Kind, Options};
use oxgrep_core::pattern::cache::Cache;
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Dictionary, Replace, Replacement, Template};
use oxgrep_fuzz::{assert_keeps_encoding, compile, scan, source, valid_for, Input, LOCALE};
use std::borrow::Cow;
use std::cell::RefCell;

thread_local!(static CACHE: RefCell<Cache> = RefCell::default());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(mut input) = Input::new(data) else { return };
    let subject = input.take_spare();
    match (input.flag(), input.flag()) {
        (false, false) => apply_template(input, Dialect::Posix, subject),
        (false, true) => apply_template(input, Dialect::Perl, subject),
        (true, false) => apply_template(input, Dialect::Verbs, subject),
        (true, true) => apply_dictionary(input, subject),
    }
});

/// Each has groups that are set, empty and unset. A tenth group has a rule of its own.
fn pattern_text(dialect: Dialect, has_many_groups: bool) -> &'static str {
    match dialect {
        Dialect::Posix => "([^ b]+)(b*)|( )",
        _ if has_many_groups => "(a)?(b)?(.)(.)?(.)?()(.)?(.)?(.)?(.)?",
        _ => "(?J)(?<a>[^ b]*)(?<name>b*)(?: |(?<a>$))",
    }
}

fn apply_template(mut input: Input, dialect: Dialect, subject: &[u8]) {
    // With the engine fixed, a run does not depend on how much earlier ones used the pattern.
    let (unicode, engine) = (input.flag() || dialect == Dialect::Verbs, Some(Kind::Interpreter));
    let options = Options { dialect, unicode, engine, ..Options::default() };
    let source = source(&[pattern_text(dialect, input.flag()).as_bytes()], options);
    let pattern = CACHE.with_borrow_mut(|cache| cache.get(&source, options, &LOCALE)).unwrap();
    let text = valid_for(input.strings[0], options);
    let template = match dialect {
        Dialect::Verbs => Template::for_verbs(&text, pattern.names(), 0),
        _ => Ok(Template::for_base(&text, dialect)),
    };
    if let Ok(template) = template {
        apply(&pattern, template, input.flag(), subject);
    }
}

fn apply_dictionary(mut input: Input, subject: &[u8]) {
    let options = input.options(Dialect::Verbs);
    let options = Options { marks_alternatives: !options.literal, ..options };
    let entries = input.strings.chunks(2);
    let terms = Vec::from_iter(entries.clone().map(|entry| entry[0]));
    // A last term that has no replacement gets NA.
    let texts = entries.map(|entry| entry.get(1).map(|text| Cow::Owned(valid_for(text, options))));
    let Ok(pattern) = compile(&source(&terms, options), options) else { return };
    let texts = Vec::from_iter(texts);
    let dictionary = match options.literal {
        true => Dictionary::of_terms(&pattern, &texts).ok(),
        false => Dictionary::of_patterns(&pattern, &texts, false).ok(),
    };
    if let Some(dictionary) = dictionary {
        apply(&pattern, dictionary, true, subject);
    }
}

fn apply(pattern: &Pattern, replacement: impl Replacement, all: bool, subject: &[u8]) {
    scan(pattern, Replace::new(replacement, all), subject, |reader, element| {
        if let Ok(length) = usize::try_from(reader.number()) {
            let result = reader.text(length);
            assert!(!result.contains(&0), "no R string can hold {result:x?}");
            assert_keeps_encoding(pattern, element.bytes, result);
        }
    });
}
