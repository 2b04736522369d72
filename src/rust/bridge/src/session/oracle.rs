//! Puts the questions about classes and case to base R and to stringi.

use crate::r::releasing;
use oxgrep_core::base::Stop;
use oxgrep_core::text::locale::{IcuTask, Oracle};
use std::ffi::CStr;

pub struct BaseR;

/// The string that an R function returns for these texts and flags, if it returns one.
fn ask(
    function: &CStr,
    texts: [&str; 3],
    flags: Option<[bool; 2]>,
) -> Result<Option<String>, Stop> {
    releasing(|call| {
        let answer = call.building(|heap| {
            let [first, second, third] = texts.map(|one| heap.text(one));
            match flags.map(|flags| flags.map(|flag| heap.keep(heap.flag(flag)))) {
                Some([fourth, fifth]) => {
                    heap.call(function, &[first, second, third, fourth, fifth])
                }
                None => heap.call(function, &[first, second, third]),
            }
        })?;
        let string = answer.strings()?.and_then(|strings| strings.first());
        Ok(string.and_then(|string| String::from_utf8(string.element().bytes.to_vec()).ok()))
    })
}

impl Oracle for BaseR {
    fn gsub(
        &self,
        pattern: &str,
        replacement: &str,
        text: &str,
        flags: [bool; 2],
    ) -> Result<Option<String>, Stop> {
        ask(c"ask_about_locale", [pattern, replacement, text], Some(flags))
    }

    fn stringi(&self, task: IcuTask, pattern: &str, text: &str) -> Result<Option<String>, Stop> {
        let task = match task {
            IcuTask::RemoveMatches => "remove_matches",
            IcuTask::RemoveLetter => "remove_letter",
            IcuTask::FoldCase => "fold_case",
        };
        ask(c"ask_stringi", [task, pattern, text], None)
    }
}
