//! Finds the lines that may match in a whole buffer, by literals that every match needs.
//!
//! Literals know nothing of anchors or line ends, so they cannot miss a line for those. Where a
//! pattern has none, an automaton over the buffer is hardly quicker than one over each line.

use super::Pattern;
use crate::text::Alphabet;
use crate::tree::literals::{self, Clause};
use regex_automata::util::prefilter::Prefilter;
use regex_automata::MatchKind;
use std::convert::identity;

/// The most that the SIMD search takes at once.
const MOST_LITERALS: usize = 64;
const MOST_FINDERS: usize = 4;
/// One literal of this length is found faster than several longer ones that start with it.
const RARE_LENGTH: usize = 4;

const LINE_ENDS: [char; 2] = ['\n', '\r'];

type Literals = Vec<Vec<u8>>;

pub(crate) struct Finder {
    prefilter: Prefilter,
    /// Every line that it finds matches.
    pub is_exact: bool,
}

impl Finder {
    /// Finders for valid text of this alphabet, the likeliest to be rare first. Each is enough.
    /// `spans_lines` tells that a subject can hold line ends.
    pub fn all(pattern: &Pattern, alphabet: Alphabet, spans_lines: bool) -> Vec<Self> {
        let Some(tree) = pattern.program(alphabet).ok().and_then(|program| program.tree()) else {
            return Vec::new();
        };
        let is_whole = |clause: &Clause| !spans_lines || !clause.concat().contains(LINE_ENDS);
        let exact = literals::spellings(tree).filter(is_whole).map(in_one_line);
        if let Some(finder) = exact.and_then(|literals| Self::new(&literals, true)) {
            return vec![finder];
        }
        let clauses = literals::required(tree, identity).into_iter();
        let clauses =
            clauses.map(|clause| if spans_lines { longest_lines(clause) } else { clause });
        let mut choices: Vec<_> = clauses.map(|clause| shortened(in_one_line(clause))).collect();
        choices.sort_by(|one, other| literals::by_rarity(one, other));
        choices
            .iter()
            .filter_map(|literals| Self::new(literals, false))
            .take(MOST_FINDERS)
            .collect()
    }

    /// None if there are no literals, or an empty one.
    fn new(literals: &Literals, is_exact: bool) -> Option<Self> {
        Some(Self { prefilter: Prefilter::new(MatchKind::LeftmostFirst, literals)?, is_exact })
    }

    /// Where the first literal from `from` on starts. It holds no line end.
    #[inline]
    pub fn find(&self, text: &[u8], from: usize) -> Option<usize> {
        self.prefilter.find(text, (from..text.len()).into()).map(|found| found.start)
    }
}

/// Of each literal, the longest part without a line end.
fn longest_lines(clause: Clause) -> Clause {
    let longest = |literal: &String| {
        literal.split(LINE_ENDS).max_by_key(|part| part.len()).unwrap_or_default().to_owned()
    };
    clause.iter().map(longest).collect()
}

/// Those that a line can hold, sorted, and without any that starts with another.
fn in_one_line(clause: Clause) -> Literals {
    let mut literals: Literals = clause.into_iter().map(String::into_bytes).collect();
    literals.retain(|literal| memchr::memchr2(b'\n', b'\r', literal).is_none());
    literals.sort();
    literals.dedup_by(|longer, shorter| longer.starts_with(shorter));
    literals
}

/// Fewer literals that start the same ones, or none if they would be too common.
fn shortened(mut literals: Literals) -> Literals {
    if let [first, .., last] = &*literals {
        let shared = first.iter().zip(last).take_while(|(one, other)| one == other).count();
        if shared >= RARE_LENGTH {
            return vec![first[..shared].to_vec()];
        }
    }
    for length in [RARE_LENGTH, RARE_LENGTH - 1, 0] {
        if literals.len() > MOST_LITERALS {
            literals.iter_mut().for_each(|literal| literal.truncate(length));
            literals.dedup();
        }
    }
    literals
}
