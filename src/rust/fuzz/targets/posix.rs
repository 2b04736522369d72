//! The default dialect. The strings are a pattern and a subject.

#![no_main]

use oxgrep_core::base::Dialect;
use oxgrep_core::tree::hazards;
use oxgrep_fuzz::{compile, exercise, source, Input};
use std::hint::black_box;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(mut input) = Input::new(data) else { return };
    let (options, subject) = (input.options(Dialect::Posix), input.take_spare());
    // These two also see text that is not valid in its encoding.
    black_box(hazards::crash_in_tre(input.strings[0], &oxgrep_fuzz::LOCALE).ok());
    black_box(hazards::grows_in_another_case(subject));
    if let Ok(pattern) = compile(&source(&input.strings, options), options) {
        exercise(&pattern, subject);
    }
});
