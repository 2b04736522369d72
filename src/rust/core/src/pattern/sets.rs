//! Automata that each try many patterns at once. They hold looser forms of the patterns, so they
//! only tell which may match.

use super::Pattern;
use crate::base::limits::SHALLOW;
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Stop};
use crate::engine::hir::Writer;
use crate::text::charset::contains;
use crate::text::Alphabet;
use crate::tree::{Node, Repeat};
use regex::bytes::{RegexSet, RegexSetBuilder};
use std::sync::Arc;

/// Fewer patterns are quicker one after the other.
const FEWEST_IN_SET: usize = 4;
/// The states of a set grow faster than its members, and it is slow once they do not fit.
const MOST_IN_SET: usize = 64;
const LARGEST_SET: usize = 4 << 20;
/// In characters and classes.
const LARGEST_MEMBER: usize = 64;
/// Nothing can interrupt the search of a set.
const LONGEST_TEXT: usize = 16 << 10;

pub(super) struct Sets {
    /// Each with the places of its members.
    sets: Vec<(RegexSet, Vec<usize>)>,
    pub left_out: Vec<usize>,
}

impl Sets {
    /// For the patterns at `places`. Unless sets are wanted, all are left out.
    pub fn new(
        patterns: &[Arc<Pattern>],
        places: &[usize],
        alphabet: Alphabet,
        is_wanted: bool,
        cancellation: &Cancellation,
    ) -> Result<Self, Stop> {
        let (mut sets, mut fit, mut left_out) = (Vec::new(), Vec::new(), Vec::new());
        for &place in places {
            match is_wanted.then(|| source(&patterns[place], alphabet)).flatten() {
                Some(source) => fit.try_push((source, place))?,
                None => left_out.try_push(place)?,
            }
        }
        for members in fit.chunks(MOST_IN_SET) {
            cancellation.check()?;
            let places: Vec<usize> = members.iter().map(|member| member.1).collect();
            let mut builder = RegexSetBuilder::new(members.iter().map(|member| &member.0));
            builder.size_limit(LARGEST_SET).dfa_size_limit(LARGEST_SET);
            match (members.len() >= FEWEST_IN_SET).then(|| builder.build().ok()).flatten() {
                Some(set) => sets.try_push((set, places))?,
                None => left_out.try_extend(&places)?,
            }
        }
        Ok(Self { sets, left_out })
    }

    /// Adds the places of the members that may match.
    #[inline]
    pub fn candidates(
        &self,
        text: &[u8],
        places: &mut Vec<usize>,
        cancellation: &Cancellation,
    ) -> Result<(), Stop> {
        for (set, members) in &self.sets {
            cancellation.tick()?;
            if text.len() > LONGEST_TEXT {
                places.try_extend(members)?;
            } else if set.is_match(text) {
                set.matches(text).iter().try_for_each(|found| places.try_push(members[found]))?;
            }
        }
        Ok(())
    }
}

/// A looser form of the pattern in the syntax of the `regex` crate, if a set would run it fast.
fn source(pattern: &Pattern, alphabet: Alphabet) -> Option<String> {
    let tree = pattern.program(alphabet).ok()?.tree()?;
    // A set must remember each member that has reached a `.*`, which doubles its states.
    let crosses_words = |repeat: &Repeat| {
        repeat.max.is_none_or(|max| max > 4)
            && matches!(&repeat.body, Node::Set(set) if contains(set, ' ') && contains(set, 'e'))
    };
    let is_fit = tree.nesting < SHALLOW / 4
        && tree.root.size() <= LARGEST_MEMBER
        && !tree.root.any(&|node| matches!(node, Node::PcreAtom(_)))
        && !tree.root.has_repeat(crosses_words);
    is_fit.then(|| Writer::new(tree, true).write(&tree.root).to_string())
}
