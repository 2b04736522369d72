//! A direct loop for one class, alone or repeated, such as `[^0-9]` or `\s+`.

use super::{one_by_one, ENOUGH, WINDOW};
use crate::base::bytes::set_bits;
use crate::text::charset::{self, CharSet};
use crate::text::{Alphabet, Span};
use crate::tree::{Node, Side, Tree};

/// Characters below this, which are those of one or two bytes in UTF-8, are looked up directly.
const TABLE_SIZE: usize = 0x800;

pub(crate) struct ClassRun {
    table: Box<[bool; TABLE_SIZE]>,
    members: CharSet,
    is_utf8: bool,
    min: usize,
    max: usize,
}

impl ClassRun {
    pub(super) fn from_tree(tree: &Tree) -> Option<Self> {
        let (one, min, max) = match &tree.root {
            Node::Repeat(repeat) if repeat.min > 0 && !repeat.lazy => {
                (&repeat.body, repeat.min, repeat.max)
            }
            single => (single, 1, Some(1)),
        };
        let members = one.is_one_char().then(|| one.outermost(Side::First))?;
        Some(Self::new(members, min, max, tree.alphabet))
    }

    pub(super) fn new(members: CharSet, min: u32, max: Option<u32>, alphabet: Alphabet) -> Self {
        let mut table = Box::new([false; TABLE_SIZE]);
        for (first, last) in charset::ranges_of(&members) {
            let end = (last as usize + 1).min(TABLE_SIZE);
            table[(first as usize).min(end)..end].fill(true);
        }
        let max = max.map_or(usize::MAX, |max| max as usize);
        Self { table, members, is_utf8: alphabet.is_utf8(), min: min as usize, max }
    }

    /// Whether the character at `at` is a member, and the offset after it.
    #[inline(always)]
    fn test<const UTF8: bool>(&self, text: &[u8], at: usize) -> Option<(bool, usize)> {
        let lead = usize::from(*text.get(at)?);
        if !UTF8 || lead < 0x80 {
            return Some((self.table[lead], at + 1));
        }
        if lead < 0xe0 {
            let code = (lead & 0x1f) << 6 | usize::from(text.get(at + 1)? & 0x3f);
            return Some((self.table[code], at + 2));
        }
        let (character, next) = Alphabet::Unicode.char_at(text, at)?;
        Some((charset::contains(&self.members, character), next))
    }

    #[inline(always)]
    fn first_run<const UTF8: bool>(&self, text: &[u8], mut at: usize) -> Option<Span> {
        loop {
            let start = at;
            let is_member;
            (is_member, at) = self.test::<UTF8>(text, at)?;
            if !is_member {
                continue;
            }
            let mut length = 1;
            while length < self.max {
                let Some((true, next)) = self.test::<UTF8>(text, at) else { break };
                (at, length) = (next, length + 1);
            }
            if length >= self.min {
                return Some(Span::new(start, at));
            }
        }
    }

    #[inline(always)]
    pub(super) fn find(&self, text: &[u8], from: usize) -> Option<Span> {
        match self.is_utf8 {
            true => self.first_run::<true>(text, from),
            false => self.first_run::<false>(text, from),
        }
    }

    /// Reads the runs off a mask of the members, which takes no branch for each byte.
    pub(super) fn find_many(&self, text: &[u8], from: usize, found: &mut Vec<Span>) {
        if self.is_utf8 || !matches!(self.max, 1 | usize::MAX) {
            return one_by_one(from, found, |from| self.find(text, from));
        }
        let mut open_run = None;
        // The last window is not full, so every run ends in one.
        for first in (from..=text.len()).step_by(WINDOW) {
            let window = text[first..text.len().min(first + WINDOW)].iter().rev();
            let members =
                window.fold(0, |mask, &byte| mask * 2 + u64::from(self.table[usize::from(byte)]));
            if self.max == 1 {
                found.extend(set_bits(members).map(|at| Span::new(at, at + 1).shifted(first)));
            } else {
                for edge in set_bits(members ^ (members << 1 | u64::from(open_run.is_some()))) {
                    match open_run.take() {
                        None => open_run = Some(first + edge),
                        Some(start) if first + edge - start < self.min => {}
                        Some(start) => found.push(Span::new(start, first + edge)),
                    }
                }
            }
            if found.len() >= ENOUGH {
                return;
            }
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        TABLE_SIZE + size_of_val(self.members.ranges())
    }
}
