//! Takes the members of a class off the ends of a subject, without reading its middle.

use super::{Job, Records, Slice, UNCHANGED};
use crate::base::memory::Fallible;
use crate::base::Failure;
use crate::tree::Node;

/// Record: as for [`super::Replace`].
pub struct Trim<'a> {
    /// A node of one character.
    pub class: &'a Node,
    pub left: bool,
    pub right: bool,
    /// As with Perl's `$`, the run on the right may end before a final line feed that is no member.
    pub stops_at_final_newline: bool,
}

impl Job for Trim<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let keeps_newline = self.stops_at_final_newline && !self.class.accepts('\n');
        let member = |found: Option<(char, usize)>| {
            Some(found.filter(|found| self.class.accepts(found.0))?.1)
        };
        slice.visit(records, |_, text, records| {
            let (bytes, alphabet) = (text.subject.bytes(), text.subject.alphabet());
            let tail = bytes.len() - usize::from(keeps_newline && bytes.ends_with(b"\n"));
            let (mut start, mut end) = (0, tail);
            while let Some(next) =
                self.left.then(|| member(alphabet.char_at(bytes, start))).flatten()
            {
                start = next;
            }
            while let Some(before) = (self.right && end > start)
                .then(|| member(alphabet.char_before(bytes, end)))
                .flatten()
            {
                end = before;
            }
            if (start, end) == (0, tail) {
                return records.numbers.try_push(UNCHANGED);
            }
            records.text.try_extend(&text.source()[start..end])?;
            records.text.try_extend(&bytes[tail..])?;
            records.push(end - start + bytes.len() - tail)
        })
    }
}
