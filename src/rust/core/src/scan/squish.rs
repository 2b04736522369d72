//! Takes white space off the ends of a subject, and makes each run of it inside one space.

use super::{Job, Records, Slice, UNCHANGED};
use crate::base::memory::Fallible;
use crate::base::Failure;
use crate::text::charset::{runs, set_of_ranges};
use crate::text::Alphabet;
use crate::tree::Node;
use once_cell::sync::Lazy;

/// Unicode's white space, as a class.
pub fn white_space() -> &'static Node {
    static CLASS: Lazy<Node> = Lazy::new(|| {
        Node::Set(set_of_ranges(runs(('\0'..='\u{3000}').filter(|c| c.is_whitespace()))))
    });
    &CLASS
}

/// Record: as for [`super::Replace`].
pub struct Squish;

impl Job for Squish {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |_, text, records| {
            let (bytes, alphabet) = (text.subject.bytes(), text.subject.alphabet());
            let (source, head) = (text.source(), records.text.len());
            let mut copied = end_of_run(bytes, 0, alphabet);
            let mut from = copied;
            while let Some(start) = next_suspect(bytes, from) {
                slice.cancellation.tick()?;
                let end = end_of_run(bytes, start, alphabet);
                if end == start || end < bytes.len() && bytes[start..end] == *b" " {
                    from = alphabet.step(bytes, start);
                    continue;
                }
                records.text.try_extend(&source[copied..start])?;
                if end < bytes.len() {
                    records.text.try_push(b' ')?;
                }
                (copied, from) = (end, end);
            }
            if copied == 0 {
                return records.numbers.try_push(UNCHANGED);
            }
            records.text.try_extend(&source[copied..])?;
            records.push(records.text.len() - head)
        })
    }
}

#[inline]
fn end_of_run(text: &[u8], mut at: usize, alphabet: Alphabet) -> usize {
    while let Some((_, next)) = alphabet.char_at(text, at).filter(|found| found.0.is_whitespace()) {
        at = next;
    }
    at
}

/// The next place where white space may start, other than one space before a visible character.
/// To stop at each of those would be a mispredicted branch for every word.
#[inline]
fn next_suspect(text: &[u8], from: usize) -> Option<usize> {
    const BLOCK: usize = 16;
    let is_other = |byte: u8| (byte < b' ') | (byte == 0xc2) | (byte.wrapping_sub(0xe1) < 3);
    let is_suspect =
        |byte: u8, next: u8| is_other(byte) | (byte == b' ') & ((next == b' ') | is_other(next));
    let mut at = from;
    while let Some(block) = text.get(at..).and_then(|rest| rest.first_chunk::<{ BLOCK + 1 }>()) {
        if (0..BLOCK).fold(false, |any, place| any | is_suspect(block[place], block[place + 1])) {
            break;
        }
        at += BLOCK;
    }
    (at..text.len()).find(|&at| is_suspect(text[at], text.get(at + 1).copied().unwrap_or(b' ')))
}
