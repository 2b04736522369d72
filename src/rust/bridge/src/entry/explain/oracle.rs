//! Puts the checks' questions to the functions in `R/explain-engines.R`.

use super::texts;
use crate::r::{releasing, Sexp};
use oxgrep_core::base::Stop;
use oxgrep_core::text::element::Mark;
use oxgrep_explain::oracle::{Engine, Match, Oracle, Place, Search};
use std::ffi::CStr;

pub struct RunningR;

fn ask<T>(
    function: &CStr,
    search: Search,
    subjects: &[String],
    read: impl FnOnce(Sexp) -> Result<T, Stop>,
) -> Result<T, Stop> {
    let dialect = match search.engine {
        Engine::Tre => "default",
        Engine::Pcre => "perl",
        Engine::Verbs => "verbs",
    };
    releasing(|call| {
        read(call.building(|heap| {
            let pattern = heap.strings([search.pattern].iter(), Mark::Utf8);
            let (x, dialect) = (heap.strings(subjects.iter(), Mark::Utf8), heap.text(dialect));
            let [ignore_case, use_bytes] =
                [search.ignore_case, search.use_bytes].map(|flag| heap.keep(heap.flag(flag)));
            heap.call(function, &[pattern, x, dialect, ignore_case, use_bytes])
        })?)
    })
}

impl Oracle for RunningR {
    fn matches(&self, search: Search, subjects: &[String]) -> Result<Vec<Option<Match>>, Stop> {
        let places = |numbers: &[i32]| {
            let (starts, lengths) = numbers.split_at(numbers.len() / 2);
            Place::of_match(starts, lengths)
        };
        ask(c"engine_matches", search, subjects, |answers| {
            let answers = answers.list()?.unwrap_or_default().iter();
            answers.map(|answer| Ok(answer.integers()?.map(places))).collect()
        })
    }

    fn blanks_out(&self, search: Search, subjects: &[String]) -> Result<Vec<String>, Stop> {
        ask(c"engine_blanks_out", search, subjects, |answers| {
            Ok(texts(answers)?.map(|text| String::from_utf8_lossy(text).into()).collect())
        })
    }
}
