//! Shapes in which Perl's first match is also the longest one, with the same groups.

use crate::text::charset::{overlap, CharSet};
use crate::tree::{Look, Node, Side};

/// True for a part with no real choice in it, followed by a chain.
pub(super) fn perl_agrees(root: &Node) -> bool {
    if let Node::Group(_, body) = root {
        return perl_agrees(body);
    }
    let items = root.row();
    let chain_start = items.iter().rposition(|item| !is_chain(item)).map_or(0, |last| last + 1);
    let (head, chain) = items.split_at(chain_start);
    is_deterministic_before(head, chain)
}

/// A chain is a row of fixed-length parts and repeats of one character. Take two ways to match
/// it, and the later position at each joint: that is a way to match it too. So one way is the
/// latest at every joint, and both Perl and POSIX pick it.
pub(super) fn is_chain(node: &Node) -> bool {
    match node {
        Node::Group(..) | Node::Concat(_) => node.children().iter().all(is_chain),
        Node::Repeat(repeat) if repeat.body.is_one_char() => true,
        _ => node.fixed_length().is_some(),
    }
}

pub(super) fn ends_at_end(node: &Node) -> bool {
    match node {
        Node::Look(look) => *look == Look::End,
        Node::Concat(items) => items.last().is_some_and(ends_at_end),
        Node::Group(..) | Node::Choice(_) => node.children().iter().all(ends_at_end),
        _ => false,
    }
}

/// Whether the next character settles every choice in `head`, when `tail` ends the pattern.
pub(super) fn is_deterministic_before(head: &[Node], tail: &[Node]) -> bool {
    if head.is_empty() {
        return true;
    }
    let end = Next { characters: CharSet::empty(), may_end: true };
    is_deterministic_row(head, tail.iter().rev().fold(end, Next::before))
}

/// What can come after a place in the pattern.
#[derive(Clone)]
struct Next {
    characters: CharSet,
    /// The match may stop here, with text left over.
    may_end: bool,
}

impl Next {
    fn before(mut self, node: &Node) -> Self {
        if !node.is_nullable() || *node == Node::Look(Look::End) {
            self = Self { characters: CharSet::empty(), may_end: false };
        }
        self.characters.union(&node.outermost(Side::First));
        self
    }
}

fn is_deterministic_row(items: &[Node], after: Next) -> bool {
    let step = |next: Next, item| is_deterministic(item, &next).then(|| next.before(item));
    items.iter().rev().try_fold(after, step).is_some()
}

fn is_deterministic(node: &Node, next: &Next) -> bool {
    match node {
        Node::Group(_, body) => is_deterministic(body, next),
        Node::Concat(items) => is_deterministic_row(items, next.clone()),
        Node::Choice(branches) => is_deterministic_choice(branches, next),
        Node::Repeat(repeat) => {
            let first = repeat.body.outermost(Side::First);
            let may_leave = repeat.is_variable() && overlap(&first, &next.characters);
            if repeat.body.is_nullable() || may_leave {
                return false;
            }
            let mut next = next.clone();
            if repeat.can_loop() {
                next.characters.union(&first);
            }
            is_deterministic(&repeat.body, &next)
        }
        _ => true,
    }
}

fn is_deterministic_choice(branches: &[Node], next: &Next) -> bool {
    let mut taken = CharSet::empty();
    let mut has_empty_way = false;
    for branch in branches {
        let mut first = branch.outermost(Side::First);
        let is_nullable = branch.is_nullable();
        // Perl would be content with the empty way, where a later branch gives a longer match.
        if has_empty_way && (is_nullable || next.may_end) {
            return false;
        }
        if is_nullable {
            has_empty_way = true;
            first.union(&next.characters);
        }
        if overlap(&first, &taken) || !is_deterministic(branch, next) {
            return false;
        }
        taken.union(&first);
    }
    true
}
