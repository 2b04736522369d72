//! Puts the questions about a locale's classes and case to base R.

use crate::r::releasing;
use oxgrep_core::base::Stop;
use oxgrep_core::text::locale::Oracle;

pub struct BaseR;

impl Oracle for BaseR {
    fn gsub(
        &self,
        pattern: &str,
        replacement: &str,
        text: &str,
        flags: [bool; 2],
    ) -> Result<Option<String>, Stop> {
        releasing(|call| {
            let answer = call.building(|heap| {
                let [pattern, replacement, text] =
                    [pattern, replacement, text].map(|one| heap.text(one));
                let [ignore_case, perl] = flags.map(|flag| heap.keep(heap.flag(flag)));
                heap.call(c"ask_about_locale", &[pattern, replacement, text, ignore_case, perl])
            })?;
            let string = answer.strings()?.and_then(|strings| strings.first());
            Ok(string.and_then(|string| String::from_utf8(string.element().bytes.to_vec()).ok()))
        })
    }
}
