//! Leaves out of a text what a search should not see, and remembers where that was.
//!
//! Files that were joined have byte order marks at the start of inner lines. And a record has an
//! LF between its lines, whatever the file has.

use super::lines::{Lines, Survey};
use crate::base::memory::Fallible;
use crate::base::Stop;

const MARK: &[u8] = "\u{feff}".as_bytes();

struct Gap {
    /// In the tidy text.
    at: usize,
    /// The bytes that were left out here and before.
    total: usize,
    /// Otherwise it is the second half of a CRLF.
    is_mark: bool,
}

#[derive(Default)]
pub struct Tidy {
    text: Vec<u8>,
    gaps: Vec<Gap>,
    is_in_use: bool,
}

impl Tidy {
    /// None if the original had nothing to leave out.
    pub fn text(&self) -> Option<&[u8]> {
        self.is_in_use.then_some(&self.text)
    }

    /// Returns the survey of the tidy text.
    pub fn make(&mut self, text: &[u8], survey: Survey, wants_lf: bool) -> Result<Survey, Stop> {
        self.text.clear();
        self.gaps.clear();
        let starts_line = |at: usize| !super::lines::is_open(&text[..at]);
        let has_marks = !survey.is_plain && memchr::memmem::find_iter(text, MARK).any(starts_line);
        let changes_ends = wants_lf && survey.has_cr;
        self.is_in_use = has_marks || changes_ends;
        if !self.is_in_use {
            return Ok(survey);
        }
        self.text.make_room(text.len())?;
        let lines = Lines::new(text, survey);
        lines.try_each(|line| {
            let mut start = line.start;
            while has_marks && text[start..].starts_with(MARK) {
                start += MARK.len();
                self.add_gap(start, true)?;
            }
            let next = lines.after(line);
            if changes_ends && next > line.end {
                self.text.extend_from_slice(&text[start..line.end]);
                self.text.push(b'\n');
                self.add_gap(next, false)?;
            } else {
                self.text.extend_from_slice(&text[start..next]);
            }
            Ok::<_, Stop>(())
        })?;
        Ok(match has_marks {
            true => Survey::of(&self.text),
            false => Survey { has_cr: false, has_lone_cr: false, ..survey },
        })
    }

    /// The tidy text goes on with what the original has from `resumed`.
    #[inline]
    fn add_gap(&mut self, resumed: usize, is_mark: bool) -> Result<(), Stop> {
        let at = self.text.len();
        self.gaps.try_push(Gap { at, total: resumed - at, is_mark })
    }

    /// The place in the original. Where marks were left out, it is before or after them.
    pub fn original(&self, at: usize, is_after_marks: bool) -> usize {
        let is_passed = |gap: &Gap| gap.at < at || gap.at == at && (is_after_marks || !gap.is_mark);
        at + self.gaps[..self.gaps.partition_point(is_passed)].last().map_or(0, |gap| gap.total)
    }
}
