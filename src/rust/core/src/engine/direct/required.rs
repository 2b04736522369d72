//! A test for the literals that a subject must hold for a pattern to match it.

use crate::tree::{literals, Tree};
use memchr::memmem::Finder;
use std::convert::identity;

const MOST_CLAUSES: usize = 4;
/// Enough for both cases of a letter.
const MOST_SPELLINGS: usize = 2;

/// A subject holds a literal of each clause. The rarest come first.
pub(crate) struct Required(Vec<Vec<Finder<'static>>>);

impl Required {
    pub fn of(tree: &Tree) -> Option<Self> {
        let mut clauses = literals::required(tree, identity);
        clauses.retain(|clause| clause.len() <= MOST_SPELLINGS);
        // Of two equally rare clauses the later comes first, because PCRE2 already looks for the
        // start of a pattern.
        clauses.reverse();
        clauses.sort_by(|one, other| literals::by_rarity(one, other));
        let finder = |literal: &String| {
            let mut bytes = Vec::new();
            literal.chars().for_each(|character| tree.alphabet.encode(character, &mut bytes));
            Finder::new(&bytes).into_owned()
        };
        let finders = clauses.iter().take(MOST_CLAUSES).map(|all| all.iter().map(finder).collect());
        (!clauses.is_empty()).then(|| Self(finders.collect()))
    }

    #[inline]
    pub fn is_in(&self, text: &[u8]) -> bool {
        self.0.iter().all(|clause| clause.iter().any(|literal| literal.find(text).is_some()))
    }

    pub fn heap_bytes(&self) -> usize {
        self.0.iter().flatten().map(|literal| size_of_val(literal) + literal.needle().len()).sum()
    }
}
