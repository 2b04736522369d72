//! A direct loop for one class, alone or repeated, such as `[^0-9]` or `\s+`.

use super::{Engine, Search};
use crate::dialect::tree::{self, CharSet, Node, Side, Tree};
use crate::text::{Alphabet, Span};
use crate::Stop;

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
    pub fn from_tree(tree: &Tree) -> Option<Self> {
        let (one, min, max) = match &tree.root {
            Node::Repeat(repeat) if repeat.min > 0 && !repeat.lazy => {
                (&repeat.body, repeat.min, repeat.max)
            }
            single => (single, 1, Some(1)),
        };
        let members = one.is_one_char().then(|| one.outermost(Side::First))?;
        let mut table = Box::new([false; TABLE_SIZE]);
        for (first, last) in tree::ranges_of(&members) {
            let end = (last as usize + 1).min(TABLE_SIZE);
            table[(first as usize).min(end)..end].fill(true);
        }
        let is_utf8 = tree.alphabet == Alphabet::Unicode;
        let max = max.map_or(usize::MAX, |max| max as usize);
        Some(Self { table, members, is_utf8, min: min as usize, max })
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
        Some((tree::contains(&self.members, character), next))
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
}

impl Engine for &ClassRun {
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        Ok(match self.is_utf8 {
            true => self.first_run::<true>(search.text, search.from),
            false => self.first_run::<false>(search.text, search.from),
        })
    }
}
