//! Times the engines on the start of a very long subject, which one of them must then take whole.

use super::matches::each_match;
use super::Searchers;
use crate::base::Need;
use crate::batch::Slice;
use crate::pattern::Pattern;
use crate::pattern::{Load, LONGEST_RACED};
use crate::text::element::Element;
use crate::text::is_continuation;
use std::time::Instant;

const SAMPLE: usize = 8 << 10;

/// Any fault that the trial meets is left for the real search to report.
#[cold]
pub(super) fn hold(pattern: &Pattern, need: Need, slice: &Slice) {
    let Some(&element) = slice.elements.last().filter(|last| last.bytes.len() >= LONGEST_RACED)
    else {
        return;
    };
    let end = (SAMPLE..SAMPLE + 4).find(|&end| !is_continuation(element.bytes[end]));
    let sample = Element { bytes: &element.bytes[..end.unwrap_or(SAMPLE)], ..element };
    let Ok(text) = sample.read(slice.reading) else { return };
    let load = Load { work: SAMPLE, longest: SAMPLE };
    for kind in pattern.untimed_engines(need) {
        // The first round builds the engine.
        for _round in 0..2 {
            let start = Instant::now();
            let mut searchers = Searchers::new(pattern, need, kind, slice.cancellation);
            let searched = searchers.get(text.subject.alphabet()).and_then(|searcher| {
                each_match(searcher, text.subject.bytes(), true, |_, _| Ok(true))
            });
            if searched.is_err() {
                return;
            }
            pattern.record_time(need, kind, load, start.elapsed());
        }
    }
}
