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
use regex_syntax::hir::{Capture, Hir, HirKind};
use std::sync::Arc;

/// Fewer patterns are quicker one after the other.
const FEWEST_IN_SET: usize = 4;
/// The states of a set grow faster than its members, and it is slow once they do not fit.
const MOST_IN_SET: usize = 64;
const LARGEST_SET: usize = 4 << 20;
const LARGEST_MEMBER: usize = 256;
/// Nothing can interrupt the search of a set.
const LONGEST_TEXT: usize = 16 << 10;

pub(crate) struct Sets {
    /// Each with the places of its members.
    sets: Vec<(RegexSet, Vec<usize>)>,
    members: usize,
    /// The places of the patterns that may match any subject.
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
        Ok(Self { sets, members: places.len() - left_out.len(), left_out })
    }

    /// The number of patterns in the sets.
    pub fn members(&self) -> usize {
        self.members
    }

    /// Tells `found` of each text and member that may match. One set reads all the texts before
    /// the next does, so that its states stay in the processor's cache.
    pub fn candidates<'t, K: Copy>(
        &self,
        texts: impl Iterator<Item = (K, &'t [u8])> + Clone,
        cancellation: &Cancellation,
        mut found: impl FnMut(K, usize) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        for (set, members) in &self.sets {
            for (key, text) in texts.clone() {
                cancellation.spend(text.len())?;
                if text.len() > LONGEST_TEXT {
                    members.iter().try_for_each(|&place| found(key, place))?;
                } else if set.is_match(text) {
                    set.matches(text).iter().try_for_each(|member| found(key, members[member]))?;
                }
            }
        }
        Ok(())
    }
}

/// About the states that a node adds to a set.
fn weight(node: &Node) -> usize {
    let inside = node.children().iter().map(weight).fold(0, usize::saturating_add);
    match node {
        Node::Set(set) => set.ranges().len().div_ceil(4),
        Node::Repeat(repeat) => {
            inside.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize)
        }
        _ => inside.max(1),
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
        && weight(&tree.root) <= LARGEST_MEMBER
        && !tree.root.any(&|node| matches!(node, Node::PcreAtom(_)))
        && !tree.root.has_repeat(crosses_words);
    is_fit.then(|| printable(&Writer::new(tree, true).write(&tree.root)).to_string())
}

/// Puts whatever is repeated in a group. Otherwise `(?:a+)?` would be printed as `a+?`.
fn printable(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Concat(items) => Hir::concat(items.iter().map(printable).collect()),
        HirKind::Alternation(all) => Hir::alternation(all.iter().map(printable).collect()),
        HirKind::Repetition(repeat) => {
            let sub = Box::new(printable(&repeat.sub));
            Hir::repetition(repeat.with(Hir::capture(Capture { index: 1, name: None, sub })))
        }
        _ => hir.clone(),
    }
}
