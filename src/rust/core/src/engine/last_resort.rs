//! Engines that never backtrack, for the patterns that the automata cannot run as they stand.
//! They take over when PCRE2 gives up.

use super::automaton::Runner;
use super::hir::FINAL_NEWLINE;
use super::{Engine, Search, Watch};
use crate::dialect::tree::{Node, Tree};
use crate::order::Walker;
use crate::text::Span;
use crate::Stop;

/// Lets an automaton that lacks some tests propose starts, and walks the tree from each.
/// It finds the longest match, and no groups.
pub(crate) struct Verified<'a> {
    pub proposer: Runner<'a>,
    pub tree: &'a Tree,
    pub root: &'a Node,
    pub watch: &'a Watch<'a>,
}

impl Engine for Verified<'_> {
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        let mut search = *search;
        while search.from <= search.text.len() {
            self.watch.tick()?;
            let Some(Span { start, .. }) = self.proposer.find(&search)? else { break };
            let window = Span::new(start, search.text.len());
            let walker = Walker::new(self.tree, &search, window, self.watch);
            if let Some(&end) = walker.ends(self.root, &[start])?.last() {
                return Ok(Some(Span::new(start, end)));
            }
            search.from = self.tree.alphabet.step(search.text, start);
        }
        Ok(None)
    }
}

/// Runs Perl's `$` or `(?m)^` on a text that may end in a newline.
pub(crate) struct FinalNewline<'a> {
    pub plain: Runner<'a>,
    /// For `$`: searches a copy of the text in which that newline is marked.
    pub marked: Option<Runner<'a>>,
}

impl Engine for FinalNewline<'_> {
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        self.capture(search, &mut [None])
    }

    fn capture(
        &mut self,
        search: &Search,
        groups: &mut [Option<Span>],
    ) -> Result<Option<Span>, Stop> {
        let Some(body) = search.text.strip_suffix(b"\n") else {
            return self.plain.capture(search, groups);
        };
        match &mut self.marked {
            Some(_) if body.contains(&FINAL_NEWLINE) => Err(Stop::Backtracking),
            Some(marked) => {
                let text = [body, &[FINAL_NEWLINE]].concat();
                marked.capture(&Search { text: &text, ..*search }, groups)
            }
            // Only a match that reaches the end can have used a line start there.
            None => match self.plain.capture(search, groups)? {
                Some(span) if span.end == search.text.len() => Err(Stop::Backtracking),
                found => Ok(found),
            },
        }
    }
}
