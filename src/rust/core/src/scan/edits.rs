//! Says what to put in place of each match, for a caller that must leave all else untouched.

use super::matches::each_replaced;
use super::replace::{Found, Output};
use super::{Records, Replacement, Rule, Template};
use crate::base::limits::{Limit, MAX_RESULT};
use crate::base::memory::OUT_OF_MEMORY;
use crate::base::{Need, Stop};
use crate::pattern::Searcher;
use crate::text::element::{Origin, Text};

/// Record: a list that has for each match its piece, the length of its new text, and a count of
/// pieces with those pieces. They are what the new text copies from a subject with invalid bytes.
pub struct Edits<'a> {
    pub all: bool,
    pub template: &'a Template,
}

impl Rule for Edits<'_> {
    fn need(&self) -> Need {
        if self.template.uses_groups() {
            Need::Groups
        } else {
            Need::Span
        }
    }

    #[inline]
    fn record(
        &self,
        searcher: &mut Searcher,
        index: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        let (source, mut ordinal) = (text.source(), 0);
        records.push_list(|records| {
            each_replaced(searcher, text.subject.bytes(), self.all, |searcher, span| {
                let (found, start) =
                    (Found { searcher, source, span, index, ordinal }, records.text.len());
                let mut output = Output {
                    buffer: &mut records.text,
                    length: 0,
                    room: MAX_RESULT,
                    is_missing: false,
                };
                self.template.write(&found, &mut output)?;
                let length = output.length;
                if start + length != records.text.len() {
                    return Err(if length > MAX_RESULT {
                        Limit::Result.into()
                    } else {
                        OUT_OF_MEMORY
                    });
                }
                ordinal += 1;
                records.push_piece(Some(span))?;
                records.push(length)?;
                if text.origin != Origin::Invalid {
                    return records.push(0);
                }
                records.push(self.template.copied(&found).count())?;
                for part in self.template.copied(&found) {
                    records.push_piece(Some(part))?;
                }
                Ok(())
            })
        })
    }
}
