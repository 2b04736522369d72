//! What the choice of an engine needs to know of a tree.

use crate::text::charset::contains;
use crate::tree::{Look, Node};

/// From this many alternatives on, to try each in turn is slower than an automaton.
const MANY_BRANCHES: usize = 16;
/// An automaton over bytes takes some milliseconds to build for this many ranges.
const MOST_COUNTED_RANGES: usize = 4000;

#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// It is a row of single characters and tests of a place, and may start anywhere.
    pub is_row: bool,
    pub starts_at_start: bool,
    pub starts_with_character: bool,
    pub ends_at_end: bool,
    /// It has a repeat such as `.*` or `[^,]+`, which machine code crosses quickest.
    pub has_wide_run: bool,
    pub has_many_branches: bool,
    /// Its classes or counts make an automaton over bytes large.
    pub is_heavy: bool,
}

impl Shape {
    pub fn of(root: &Node) -> Self {
        let is_wide = |node: &Node| matches!(node, Node::Set(set) if contains(set, '\x7f'));
        Self {
            is_row: root.row().iter().all(|item| {
                item.is_one_char() || matches!(item, Node::Look(look) if look.tests_words())
            }),
            starts_at_start: root.row().first() == Some(&Node::Look(Look::Start)),
            starts_with_character: root.row().first().is_some_and(Node::is_one_char),
            ends_at_end: matches!(
                root.row().last(),
                Some(Node::Look(Look::End | Look::EndOrFinalNewline | Look::EndOrFinalBreak))
            ),
            has_wide_run: root.has_repeat(|repeat| repeat.max.is_none() && is_wide(&repeat.body)),
            has_many_branches: root
                .any(&|node| matches!(node, Node::Choice(all) if all.len() >= MANY_BRANCHES)),
            is_heavy: counted_ranges(root) > MOST_COUNTED_RANGES,
        }
    }
}

/// The ranges of characters in the counted repeats, once they are written out.
fn counted_ranges(node: &Node) -> usize {
    fn ranges(node: &Node, copies: usize) -> usize {
        let copies = match node {
            Node::Set(set) if copies > 1 => return copies.saturating_mul(set.ranges().len()),
            Node::Repeat(repeat) => {
                copies.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize)
            }
            _ => copies,
        };
        node.children().iter().map(|child| ranges(child, copies)).fold(0, usize::saturating_add)
    }
    ranges(node, 1)
}
