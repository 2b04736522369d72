//! Several patterns as one automaton, which tries them all at once.

use super::strategy::can_run;
use super::Pattern;
use crate::base::limits::SHALLOW;
use crate::base::{Kind, Need};
use crate::engine::hir::Writer;
use crate::text::Alphabet;
use regex::bytes::{RegexSet, RegexSetBuilder};
use std::sync::Arc;

/// Fewer patterns are quicker one after the other.
const FEWEST_IN_SET: usize = 4;
const LARGEST_SET: usize = 64 << 20;

pub(crate) struct Set {
    regexes: RegexSet,
    /// The place among all the patterns of each one in the set.
    members: Vec<usize>,
    /// The places of those left out.
    pub others: Vec<usize>,
}

impl Set {
    pub fn new(patterns: &[Arc<Pattern>], alphabet: Alphabet) -> Option<Self> {
        let (mut sources, mut members, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for (place, pattern) in patterns.iter().enumerate() {
            let source = source(pattern, alphabet);
            if source.is_some() { &mut members } else { &mut others }.push(place);
            sources.extend(source);
        }
        let mut builder = RegexSetBuilder::new(sources);
        builder.size_limit(LARGEST_SET).dfa_size_limit(LARGEST_SET / 4);
        let regexes = (members.len() >= FEWEST_IN_SET).then(|| builder.build().ok())??;
        Some(Self { regexes, members, others })
    }

    /// The place of the first member that matches.
    pub fn first(&self, text: &[u8]) -> Option<usize> {
        Some(self.members[self.regexes.matches(text).iter().next()?])
    }
}

/// The pattern in the syntax of the `regex` crate, if a set could run it exactly and fast.
fn source(pattern: &Pattern, alphabet: Alphabet) -> Option<String> {
    let program = pattern.program(alphabet).ok()?;
    let is_fit = program.options().engine.is_none_or(|kind| kind == Kind::Automaton)
        && can_run(program, Kind::Automaton, Need::Detect);
    let tree = program.tree().filter(|tree| is_fit && tree.nesting < SHALLOW / 4)?;
    // In bytes, an empty match could be found inside a character.
    (alphabet == Alphabet::Ascii || !tree.root.is_nullable())
        .then(|| Writer::new(tree, false).write(program.factored(tree)).to_string())
}
