//! Which subjects a tree is not right for.
//!
//! ICU's line ends and word edges take look-around to spell out, which few engines can run. In most
//! subjects they agree with simple tests, so the ordinary trees have those, and only the tree for
//! [`Alphabet::Marked`] is exact.

use crate::text::charset::{contains, CharSet};
use crate::text::locale::Blocks;
use crate::text::unicode::has_stray_mark;
use crate::text::{Alphabet, Subject};
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub struct Cautions {
    /// `$` was read as the end of the subject.
    pub final_line_end: bool,
    /// Lines were taken to end at LF alone.
    pub other_line_ends: bool,
    /// A dot was allowed to take half of CRLF.
    pub crlf: bool,
    /// The edges of words ignore marks.
    pub stray_marks: bool,
    /// The part of Unicode that its classes were learnt for, if it has any.
    pub covered: Option<Arc<Blocks>>,
    /// With one of these characters in the subject, no tree is sure to be right.
    pub doubtful: Option<CharSet>,
}

impl Cautions {
    /// Whether the subject needs the tree for [`Alphabet::Marked`].
    #[inline]
    pub fn needs_exact_tree(&self, subject: &Subject) -> bool {
        let text = subject.bytes();
        self.final_line_end && ends_a_line(text)
            || self.other_line_ends && has_other_line_end(subject)
            || self.crlf
                && memchr::memchr_iter(b'\r', text).any(|at| text[at..].starts_with(b"\r\n"))
            || self.stray_marks && subject.alphabet() != Alphabet::Ascii && has_stray_mark(text)
    }

    /// `text` is valid UTF-8.
    #[inline]
    pub fn doubts(&self, text: &[u8]) -> bool {
        self.doubtful.as_ref().is_some_and(|doubtful| {
            let starts = (0..text.len()).filter(|&at| text[at] >= 0xc0);
            let mut characters = starts.filter_map(|at| Alphabet::Unicode.char_at(text, at));
            characters.any(|(character, _)| contains(doubtful, character))
        })
    }
}

#[inline]
fn ends_a_line(text: &[u8]) -> bool {
    matches!(text, [.., b'\n'..=b'\r'] | [.., 0xc2, 0x85] | [.., 0xe2, 0x80, 0xa8 | 0xa9])
}

fn has_other_line_end(subject: &Subject) -> bool {
    let text = subject.bytes();
    memchr::memchr3(0x0b, 0x0c, b'\r', text).is_some()
        || subject.alphabet() != Alphabet::Ascii
            && memchr::memchr3_iter(0x85, 0xa8, 0xa9, text).any(|at| ends_a_line(&text[..=at]))
}
