//! A direct loop for one class, alone or repeated, such as `[^0-9]` or `\s+`.

use super::{ENOUGH, WINDOW};
use crate::base::ascii_set::{AsciiSet, Places};
use crate::base::bytes::{count_chars, set_bits};
use crate::text::charset::{self, CharSet};
use crate::text::{is_continuation, Alphabet, Span};
use crate::tree::{Node, Side, Tree};

/// Characters below this, which are those of one or two bytes in UTF-8, are looked up directly.
const TABLE_SIZE: usize = 0x800;

pub(crate) struct ClassRun {
    table: Box<[bool; TABLE_SIZE]>,
    ascii: AsciiSet,
    members: CharSet,
    alphabet: Alphabet,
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
        let ascii = AsciiSet::new((0..0x80).filter(|&byte| table[usize::from(byte)]));
        Self { table, ascii, members, alphabet, min: min as usize, max }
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
        // A later match is mostly near the last.
        let is_far = from == 0 && text.first()?.is_ascii();
        let from = if is_far { self.first_candidate(text)? } else { from };
        match self.alphabet.is_utf8() {
            true => self.first_run::<true>(text, from),
            false => self.first_run::<false>(text, from),
        }
    }

    #[inline(always)]
    fn first_candidate(&self, text: &[u8]) -> Option<usize> {
        let mut first = 0;
        while first < text.len() {
            let window = &text[first..text.len().min(first + WINDOW)];
            let Places { members, beyond_ascii, .. } = self.ascii.places(window);
            if let Some(at) = set_bits(members | beyond_ascii).next() {
                return Some(first + at);
            }
            first += WINDOW;
        }
        None
    }

    /// In a window of whole characters: a bit for the first byte of each member, and one for every
    /// byte of each.
    #[inline(always)]
    fn members_in(&self, window: &[u8]) -> [u64; 2] {
        let Places { members, beyond_ascii, leads } = self.ascii.places(window);
        if !self.alphabet.is_utf8() {
            let add = |all, at: usize| all | u64::from(self.table[usize::from(window[at])]) << at;
            return [set_bits(beyond_ascii).fold(members, add); 2];
        }
        let mut firsts = 0;
        for at in set_bits(leads) {
            firsts |= u64::from(self.test::<true>(window, at).is_some_and(|found| found.0)) << at;
        }
        // The carry of this sum runs through the later bytes of each member.
        let later = beyond_ascii & !leads;
        [members | firsts, members | firsts | later & !later.wrapping_add(firsts << 1)]
    }

    /// Reads the runs off a mask of the members, which takes no branch for each byte.
    pub(super) fn find_many(&self, text: &[u8], mut first: usize, found: &mut Vec<Span>) {
        if !matches!(self.max, 1 | usize::MAX) {
            return super::one_by_one(first, found, |from| self.find(text, from));
        }
        let is_utf8 = self.alphabet.is_utf8();
        let mut open_run = None;
        while first < text.len() && found.len() < ENOUGH {
            let mut end = text.len().min(first + WINDOW);
            while is_utf8 && text.get(end).is_some_and(|&byte| is_continuation(byte)) {
                end -= 1;
            }
            let [firsts, members] = self.members_in(&text[first..end]);
            if self.max == 1 {
                let starts = set_bits(firsts).map(|at| first + at);
                found.extend(starts.map(|at| Span::new(at, self.alphabet.step(text, at))));
            } else {
                let after_members = members << 1 | u64::from(open_run.is_some());
                let mut starts = set_bits(members & !after_members).map(|at| first + at);
                let in_window = u64::MAX >> (first + WINDOW - end);
                for at in set_bits(after_members & !members & in_window) {
                    let start = open_run.take().or_else(|| starts.next()).unwrap_or(first);
                    self.add_run(text, Span::new(start, first + at), found);
                }
                open_run = open_run.or(starts.next());
            }
            first = end;
        }
        if let Some(start) = open_run.filter(|_| first == text.len()) {
            self.add_run(text, Span::new(start, first), found);
        }
    }

    #[inline(always)]
    fn add_run(&self, text: &[u8], run: Span, found: &mut Vec<Span>) {
        let has_enough = || !self.alphabet.is_utf8() || count_chars(run.of(text)) >= self.min;
        if self.min == 1 || run.end - run.start >= self.min && has_enough() {
            found.push(run);
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        TABLE_SIZE + size_of_val(self.members.ranges())
    }
}
