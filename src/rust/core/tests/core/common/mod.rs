//! Runs jobs without R, and makes random patterns.

pub mod oracle;
pub mod random;

use oxgrep_core::base::{Failure, Options, Stop};
use oxgrep_core::batch::{self, Host};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Job, Reader};
use oxgrep_core::text::element::{Element, Mark, Reading};
use oxgrep_core::text::locale::Locale;
use oxgrep_core::text::Subject;
use std::sync::{Arc, LazyLock};

pub struct Threads(pub usize);

impl Host for Threads {
    fn threads(&self) -> Result<usize, Stop> {
        Ok(self.0)
    }

    fn poll(&self, _: f64) -> Result<(), Stop> {
        Ok(())
    }
}

pub static LOCALE: LazyLock<Arc<Locale>> = LazyLock::new(oracle::taught_locale);

pub fn compile(text: &str, options: Options) -> Result<Pattern, Stop> {
    oracle::StandIn::default().teach(&LOCALE, || Pattern::new(text.as_bytes(), options, &LOCALE))
}

/// What `read` makes of the record of each subject.
pub fn run<T>(
    job: &dyn Job,
    subjects: &[String],
    host: &dyn Host,
    read: impl Fn(&mut Reader) -> T,
) -> Result<Vec<T>, Failure> {
    let elements = subjects.iter().map(|text| Element::new(text.as_bytes(), Mark::Utf8));
    let mut results = Vec::new();
    batch::run(job, elements, Reading::Lenient, host, &mut |chunk| {
        let mut reader = chunk.records.reader();
        results.extend(chunk.elements.iter().map(|_| read(&mut reader)));
        Ok(())
    })?;
    Ok(results)
}

/// The text in the alphabet that a job would read it in.
pub fn subject(text: &str) -> Subject<'_> {
    Element::new(text.as_bytes(), Mark::Utf8).read(Reading::Lenient).unwrap().subject
}
