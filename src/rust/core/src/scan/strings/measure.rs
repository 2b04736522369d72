//! The length of a string, in characters or in columns of a terminal.

use crate::base::bytes::count_chars;
use crate::base::{Failure, HandOver, Stop};
use crate::scan::{Job, Records, Slice};
use crate::text::learnt::{Fact, Table};
use crate::text::Subject;

pub struct Width(u8);

impl Fact for Width {
    /// A joiner, half of a flag or the tone of a skin has no width of its own.
    const PROBES: &'static [&'static str] = &["#", "##", "a#a", "\u{1f44d}#\u{1f44d}", "\u{1f44d}"];

    fn read(_: char, answers: &[String]) -> Option<Self> {
        let widths = Option::<Vec<u8>>::from_iter(answers.iter().map(|one| one.parse().ok()))?;
        let [alone @ 0..=2, twice, in_word, in_emoji, emoji @ 0..=2] = *widths else { return None };
        let expected = [2 * alone, alone + 2, alone + 2 * emoji];
        ([twice, in_word, in_emoji] == expected).then_some(Self(alone))
    }
}

#[derive(Clone, Copy)]
pub enum Measure<'a> {
    CodePoints,
    Width(&'a Table<Width>),
}

impl Measure<'_> {
    #[inline(always)]
    pub fn of(self, subject: &Subject) -> Result<usize, Stop> {
        let bytes = subject.bytes();
        match self {
            Self::Width(table) if !bytes.iter().all(|byte| matches!(byte, b' '..=b'~')) => {
                let add = |sum, character| Ok(sum + usize::from(table.get(character)?.0));
                subject.characters().try_fold(0, add)
            }
            _ if subject.alphabet().is_utf8() => Ok(count_chars(bytes)),
            _ => Ok(bytes.len()),
        }
    }
}

impl Job for Measure<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |_, text, records| {
            let length = self.of(&text.subject)?;
            i32::try_from(length).map_err(|_| HandOver::Arguments)?;
            records.push(length)
        })
    }
}
