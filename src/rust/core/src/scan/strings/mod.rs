//! The jobs that take no pattern: base R's string functions, and their like in stringr.
//!
//! A job that makes text has the record of [`super::Replace`]; any other has one number.

mod affix;
mod case;
mod join;
mod measure;
mod pad;
mod sentence;
mod substring;
mod title;
mod translate;

pub use affix::{Affix, End};
pub use case::{ChangeCase, Spelling};
pub use join::{Join, JoinRules, Missing};
pub use measure::{Measure, Width};
pub use pad::{Pad, Side};
pub use sentence::{InSentence, SentenceCase};
pub use substring::{Substr, Substring};
pub use title::{InWord, TitleCase};
pub use translate::Translate;

use super::{Records, Slice, UNCHANGED};
use crate::base::limits::{Limit, MAX_RESULT};
use crate::base::memory::Fallible;
use crate::base::{Failure, Stop};
use crate::text::element::{Element, Origin, Text};

impl Slice<'_> {
    /// As [`Self::visit`], for a job that looks at only a part of each string.
    #[inline(always)]
    fn visit_unread(
        &self,
        mut visit: impl FnMut(usize, Element) -> Result<(), Stop>,
    ) -> Result<(), Failure> {
        let strings = (self.first..).zip(self.elements).filter(|(_, string)| !string.is_na());
        for (index, &string) in strings {
            visit(index, string).map_err(|stop| Failure { stop, index: Some(index) })?;
        }
        Ok(())
    }
}

/// The number for a row, of R's integers that are recycled and not empty. None is NA.
#[inline(always)]
fn recycled(numbers: &[i32], row: usize) -> Option<i32> {
    let number = match numbers {
        [only] => *only,
        _ => numbers.get(row).copied().unwrap_or_else(|| numbers[row % numbers.len()]),
    };
    (number != i32::MIN).then_some(number)
}

/// Records the text that `write` appends as the new form of `text`.
#[inline(always)]
fn rewrite(
    text: &Text,
    records: &mut Records,
    write: impl FnOnce(&mut Vec<u8>) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let start = records.text.len();
    write(&mut records.text)?;
    let new = &records.text[start..];
    if text.origin != Origin::Translated && new == text.source() {
        records.text.truncate(start);
        return records.numbers.try_push(UNCHANGED);
    }
    records.push(require_fit(new.len())?)
}

#[inline(always)]
fn require_fit(length: usize) -> Result<usize, Stop> {
    if length <= MAX_RESULT {
        Ok(length)
    } else {
        Err(Limit::Result.into())
    }
}
