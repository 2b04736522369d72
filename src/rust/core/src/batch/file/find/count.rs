//! The sink that counts.

use super::matcher::{Detector, Matcher};
use super::search::Selector;
use super::Query;
use crate::base::memory::Fallible;
use crate::base::Cancellation;
use crate::batch::file::read::{Files, Next, Outcome, Sink, Source, Task};
use crate::batch::file::text::{Block, Cutter, Unit};
use crate::batch::file::Fault;
use crate::scan::Count;

/// For each file, the lines or records that match. Across lines, it counts the matches.
pub fn count(files: Files, query: Query, negate: bool) -> Result<Outcome<Vec<u64>>, Fault> {
    let cutter = Cutter::new(query.unit, query.pattern);
    let detector = Detector::new(query.pattern, &cutter);
    let counter = Matcher::new(query.pattern, &cutter, Count);
    let selector = Selector::new(query, &cutter, negate);
    let search = |block: &Block, count: &mut usize, cancellation: &Cancellation| {
        *count = 0;
        let mut add = |more| {
            *count += more;
            Ok(())
        };
        match query.unit {
            Unit::Line if negate => {
                detector.run(block, false, cancellation, |_| add(1))?;
                *count = block.survey.lines - *count;
                Ok(())
            }
            _ if negate => selector.run(block, cancellation, |_| add(1)),
            Unit::File => {
                counter.run(block, cancellation, &mut |_, mut reader| add(reader.number() as usize))
            }
            _ => detector.run(block, false, cancellation, |_| add(1)),
        }
    };
    let mut counts = Counts { by_file: Vec::new(), most: query.most_each as u64 };
    let report =
        files.drain(Task { cutter: &cutter, search: &search, rewrites: false }, &mut counts)?;
    Ok(Outcome { value: counts.by_file, report })
}

struct Counts {
    by_file: Vec<u64>,
    most: u64,
}

impl Sink<usize> for Counts {
    fn start(&mut self, _: &Source) -> Result<(), Fault> {
        Ok(self.by_file.try_push(0)?)
    }

    fn take(&mut self, _: &Block, found: &mut usize, _: u64) -> Result<Next, Fault> {
        let count = self.by_file.last_mut().expect("a file has been started");
        *count = self.most.min(*count + *found as u64);
        Ok(if *count == self.most { Next::File { used: 0 } } else { Next::Block })
    }
}
