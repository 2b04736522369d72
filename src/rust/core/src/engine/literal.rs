//! A search for fixed text.

use super::{Engine, Search};
use crate::dialect::tree::{Node, Tree};
use crate::text::Span;
use crate::Stop;
use memchr::memmem::Finder;

pub(crate) struct Literal(Finder<'static>);

impl Literal {
    pub fn new(text: &[u8]) -> Self {
        Self(Finder::new(text).into_owned())
    }

    pub fn from_tree(tree: &Tree) -> Option<Self> {
        let items = match &tree.root {
            Node::Concat(items) => items.as_slice(),
            single => std::slice::from_ref(single),
        };
        let mut text = Vec::new();
        for item in items {
            let Node::Char(character) = item else { return None };
            tree.alphabet.encode(*character, &mut text);
        }
        Some(Self::new(&text))
    }
}

impl Engine for &Literal {
    #[inline]
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        let found = self.0.find(&search.text[search.from..]);
        Ok(found.map(|at| Span::new(at, at + self.0.needle().len()).shifted(search.from)))
    }
}
