//! A search for fixed text.

use super::{one_by_one, ENOUGH, WINDOW};
use crate::base::bytes::{places_of, set_bits};
use crate::text::{Alphabet, Span};
use crate::tree::Node;
use memchr::memmem::{self, Finder};
use once_cell::sync::OnceCell;

const LONG_TEXT: usize = 64;

pub(crate) struct Literal {
    needle: Box<[u8]>,
    /// To build it takes longer than a short search without it.
    finder: OnceCell<Box<Finder<'static>>>,
}

/// The one text that a row of characters matches; None for any other node.
pub(super) fn spell(node: &Node, alphabet: Alphabet) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    for item in node.row() {
        let Node::Char(character) = item else { return None };
        alphabet.encode(*character, &mut text);
    }
    Some(text)
}

impl Literal {
    pub(super) fn new(text: &[u8]) -> Self {
        Self { needle: text.into(), finder: OnceCell::new() }
    }

    #[inline]
    pub fn prepare_for_much_text(&self) {
        self.finder.get_or_init(|| Box::new(Finder::new(&self.needle).into_owned()));
    }

    pub(super) fn heap_bytes(&self) -> usize {
        size_of::<Finder>() + 2 * self.needle.len()
    }

    #[inline(always)]
    pub(super) fn find(&self, text: &[u8], from: usize) -> Option<Span> {
        let start = match self.finder.get() {
            Some(finder) => finder.find(&text[from..])?,
            None => self.find_unprepared(&text[from..])?,
        };
        Some(Span::new(start, start + self.needle.len()).shifted(from))
    }

    #[inline(never)]
    fn find_unprepared(&self, text: &[u8]) -> Option<usize> {
        // A caller's estimate of its work can be too low.
        if text.len() >= LONG_TEXT {
            self.prepare_for_much_text();
        }
        memmem::find(text, &self.needle)
    }

    /// Separators come close together, so after one the next few are found by a mask.
    pub(super) fn find_many(&self, text: &[u8], mut from: usize, found: &mut Vec<Span>) {
        let &[byte @ 1..=u8::MAX] = &*self.needle else {
            return one_by_one(from, found, |from| self.find(text, from));
        };
        while found.len() < ENOUGH {
            let Some(Span { start, .. }) = self.find(text, from) else { return };
            from = text.len().min(start + WINDOW);
            let places = set_bits(places_of(byte, &text[start..from]));
            found.extend(places.map(|place| Span::new(place, place + 1).shifted(start)));
        }
    }
}
