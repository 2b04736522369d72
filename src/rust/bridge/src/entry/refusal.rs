//! Tells R why an entry point has no complete answer.
//!
//! R receives a pairlist, which no answer is. Its part `kind` says which others it has, and each
//! name has one meaning:
//!
//! | Part | Meaning | Kinds |
//! |---|---|---|
//! | `rule` | The name of a hand-over rule | `hand_over`, `partial` |
//! | `message` | The cause, in words | `limit`, `syntax`, `panic` |
//! | `elements` | The indices of the subjects concerned, if known | all but `syntax` and `panic` |
//! | `pattern`, `character` | The text of a bad pattern, and the position in it | `syntax` |
//! | `strings` | The subjects at `elements` | `partial` |
//! | `value` | The answer so far | `partial`, `invalid_text` |

use super::Answer;
use crate::input::column::Column;
use crate::r::{Heap, Sexp};
use oxgrep_core::base::{memory, Failure, HandOver, Stop};

pub enum Refusal {
    /// The R code has something to do first, such as coercing an argument.
    NeedsR,
    Stopped(Failure),
    /// A verb's pattern is not valid.
    Syntax {
        message: String,
        pattern: String,
        character: usize,
    },
    Panic(String),
}

impl<T: Into<Failure>> From<T> for Refusal {
    fn from(failure: T) -> Self {
        Self::Stopped(failure.into())
    }
}

impl Refusal {
    pub fn is(&self, rule: HandOver) -> bool {
        matches!(self, Self::Stopped(failure) if failure.stop == rule.into())
    }

    #[cold]
    pub(super) fn to_r<'r>(&self, heap: &Heap<'r>) -> Sexp<'r> {
        let said = |message: &str| ("message", heap.text(&message.replace('\0', " ")));
        let at = |name, index: &[usize]| (name, heap.indices(index.iter().copied()));
        match self {
            Self::NeedsR => refusal(heap, "needs_r", &[]),
            Self::Syntax { message, pattern, character } => {
                let parts = [
                    said(message),
                    ("pattern", heap.text(pattern)),
                    at("character", &[*character]),
                ];
                refusal(heap, "syntax", &parts)
            }
            Self::Panic(message) => refusal(heap, "panic", &[said(message)]),
            Self::Stopped(Failure { stop, index }) => {
                let elements = at("elements", index.as_slice());
                match stop {
                    Stop::HandOver(rule) => {
                        refusal(heap, "hand_over", &[("rule", heap.text(rule.name())), elements])
                    }
                    Stop::Limit(limit) => {
                        refusal(heap, "limit", &[said(&limit.message()), elements])
                    }
                    Stop::Backtracking => refusal(heap, "backtracking", &[elements]),
                    // R is in the middle of a jump, and never sees the value.
                    Stop::MissingTable | Stop::Cancelled => heap.null(),
                }
            }
        }
    }
}

fn refusal<'r>(heap: &Heap<'r>, kind: &str, parts: &[(&str, Sexp<'r>)]) -> Sexp<'r> {
    let link = |rest, &(name, value): &(&str, Sexp)| heap.prepend(name, value, rest);
    heap.prepend("kind", heap.text(kind), parts.iter().rev().fold(heap.null(), link))
}

/// The original must answer for the values at these ascending places, where `value` has NA's answer.
pub fn partial<'r>(
    column: &Column<'r>,
    places: &[usize],
    rule: HandOver,
    value: Sexp<'r>,
) -> Answer<'r> {
    if column.len() > i32::MAX as usize {
        return Err(rule.into());
    }
    let elements = memory::collect(column.elements_at(places))?;
    Ok(column.call.building(|heap| {
        let parts = [
            ("rule", heap.text(rule.name())),
            ("elements", heap.indices(elements.iter().copied())),
            ("strings", column.pick(heap, elements.len(), elements.iter().copied())),
            ("value", value),
        ];
        refusal(heap, "partial", &parts)
    })?)
}

/// As [`partial`], for a layer's function of several columns. It cuts their strings itself.
pub fn partial_rows<'r>(rows: &[usize], rule: HandOver, value: Sexp<'r>) -> Answer<'r> {
    if value.len() > i32::MAX as usize {
        return Err(rule.into());
    }
    Ok(value.building(|heap| {
        let elements = ("elements", heap.indices(rows.iter().copied()));
        refusal(heap, "partial", &[("rule", heap.text(rule.name())), elements, ("value", value)])
    })?)
}

/// `value` is complete, but R must warn that these elements hold invalid bytes.
pub fn with_invalid_text<'r>(value: Sexp<'r>, elements: &[usize]) -> Answer<'r> {
    Ok(value.building(|heap| {
        let elements = ("elements", heap.indices(elements.iter().copied()));
        refusal(heap, "invalid_text", &[elements, ("value", value)])
    })?)
}
