//! The matchers, behind one trait. Each of those here finds the match that Perl prefers.

pub(crate) mod automaton;
pub(crate) mod direct;
pub mod distance;
pub(crate) mod hir;
mod lazy_dfa;
pub mod pcre;
pub(crate) mod simulation;

use crate::base::Stop;
use crate::text::charset::contains;
use crate::text::{fold, unicode, Span};
use crate::tree::{Look, Tree};

/// One search.
#[derive(Clone, Copy)]
pub(crate) struct Search<'t> {
    /// Text in the alphabet that the engine was built for.
    pub text: &'t [u8],
    /// A character boundary. The text before it is context.
    pub from: usize,
    /// Whether `^` holds at offset 0.
    pub at_start: bool,
}

impl Search<'_> {
    pub fn holds(&self, look: Look, at: usize, tree: &Tree) -> bool {
        let before = tree.alphabet.char_before(self.text, at).map(|found| found.0);
        let after = tree.alphabet.char_at(self.text, at).map(|found| found.0);
        let is_word = |side: Option<char>| side.is_some_and(|one| contains(&tree.word, one));
        let is_edge = || is_word(before) != is_word(after);
        let at_an_end = before.is_none() || after.is_none();
        match look {
            Look::Start => at == 0 && self.at_start,
            Look::End => after.is_none(),
            Look::EndOrFinalNewline => matches!(self.text[at..], [] | [b'\n']),
            Look::LineStart => at == 0 || before == Some('\n') && after.is_some(),
            Look::LineEnd => matches!(after, None | Some('\n')),
            Look::EndOrFinalBreak | Look::LineEndCrlf
                if (before, after) == (Some('\r'), Some('\n')) =>
            {
                false
            }
            Look::EndOrFinalBreak => matches!(&self.text[at..], b"" | b"\n" | b"\r" | b"\r\n"),
            Look::LineStartCrlf => match before {
                Some('\r') => after.is_some_and(|after| after != '\n'),
                Some(before) => before == '\n' && after.is_some(),
                None => true,
            },
            Look::LineEndCrlf => matches!(after, None | Some('\n' | '\r')),
            Look::Edge => is_edge(),
            Look::NotEdge => !is_edge(),
            Look::EdgeOrEnds => at_an_end || is_edge(),
            Look::NotEdgeOrEnds => !(at_an_end || is_edge()),
            Look::WordStart => !is_word(before) && is_word(after),
            Look::WordEnd => is_word(before) && !is_word(after),
            Look::NotAfterWord => !is_word(before),
            Look::NotBeforeWord => !is_word(after),
            Look::NotAfter(character) => before != Some(character),
            Look::NotBefore(character) => after != Some(character),
            Look::NotBeforeAccent => !after.is_some_and(fold::is_accent),
            Look::WordSides(sides) => self.has_word_sides(sides, at),
            Look::GraphemeEdge => self.is_grapheme_edge(at),
            Look::NotGraphemeEdge => !self.is_grapheme_edge(at),
        }
    }

    fn has_word_sides(&self, sides: u8, at: usize) -> bool {
        let holds =
            |before: bool, after: bool| sides >> (2 * u8::from(before) + u8::from(after)) & 1 == 1;
        let is_before_mark = unicode::is_before_mark(self.text, at);
        // To look back over a whole run from each of its marks would take quadratic time. Unicode's
        // stream-safe text has at most 30 in a row.
        let reach = if is_before_mark { 32 } else { usize::MAX };
        let before = unicode::is_after_word(self.text, at, reach);
        holds(before, if is_before_mark { before } else { unicode::is_word_at(self.text, at) })
    }

    fn is_grapheme_edge(&self, at: usize) -> bool {
        // SAFETY: only the tree for a UTF-8 alphabet has this test, and its engines get only the
        // valid text of a `Subject`, cut at character boundaries.
        unicode::is_grapheme_edge(unsafe { std::str::from_utf8_unchecked(self.text) }, at)
    }
}

pub(crate) trait Engine {
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop>;

    /// Like `find`, and sets `groups[1..]`. An engine for patterns without groups need not.
    fn capture(
        &mut self,
        search: &Search,
        _groups: &mut [Option<Span>],
    ) -> Result<Option<Span>, Stop> {
        self.find(search)
    }

    fn is_match(&mut self, search: &Search) -> Result<bool, Stop> {
        Ok(self.find(search)?.is_some())
    }
}
