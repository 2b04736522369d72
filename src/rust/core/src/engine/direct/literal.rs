//! A search for fixed text.

use super::{one_by_one, ENOUGH, WINDOW};
use crate::base::bytes::{places_of, set_bits};
use crate::text::{Alphabet, Span};
use crate::tree::Node;
use memchr::memmem::Finder;

pub(crate) struct Literal(Finder<'static>);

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
        Self(Finder::new(text).into_owned())
    }

    pub(super) fn heap_bytes(&self) -> usize {
        size_of::<Self>() + self.0.needle().len()
    }

    #[inline(always)]
    pub(super) fn find(&self, text: &[u8], from: usize) -> Option<Span> {
        let start = from + self.0.find(&text[from..])?;
        Some(Span::new(start, start + self.0.needle().len()))
    }

    /// Separators come close together, so after one the next few are found by a mask.
    pub(super) fn find_many(&self, text: &[u8], mut from: usize, found: &mut Vec<Span>) {
        let &[byte @ 1..=u8::MAX] = self.0.needle() else {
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
