//! `perl = TRUE` and the verbs. The strings are the alternatives of a pattern, and a subject.

#![no_main]

use oxgrep_core::base::Dialect;
use oxgrep_core::pattern::syntax_error;
use oxgrep_fuzz::{compile, exercise, source, Input};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(mut input) = Input::new(data) else { return };
    let dialect = if input.flag() { Dialect::Verbs } else { Dialect::Perl };
    let (options, subject) = (input.options(dialect), input.take_spare());
    let source = source(&input.strings, options);
    match compile(&source, options) {
        Ok(pattern) => exercise(&pattern, subject),
        Err(_) if dialect == Dialect::Verbs => {
            if let Some((alternative, error)) = syntax_error(&source) {
                assert!(alternative < input.strings.len() && !error.message().is_empty());
            }
        }
        Err(_) => {}
    }
});
