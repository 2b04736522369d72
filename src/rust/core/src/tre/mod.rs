//! From the match that Perl prefers to the one that TRE prefers.
//!
//! The other engines find Perl's match. For most patterns, a [`Plan`] can tell from their shape
//! that it is TRE's too. For the rest, a [`Tagged`] automaton searches again from its start.

mod agreement;
mod ambiguity;
mod backreferences;
mod defects;
mod lazy;
mod tagged;

pub(crate) use defects::lower;
pub(crate) use tagged::{Tagged, TaggedRunner};

use crate::base::{HandOver, Need};
use crate::tree::{Look, Node, Tree};
use agreement::{ends_at_end, is_deterministic_before, perl_agrees};
use once_cell::sync::OnceCell;

/// Each part is worked out when it is first needed.
#[derive(Default)]
pub(crate) struct Plan {
    span: OnceCell<bool>,
    groups: OnceCell<Result<bool, HandOver>>,
}

impl Plan {
    /// Whether Perl's match is TRE's in every text, as far as the need goes.
    pub fn agrees(&self, tree: &Tree, need: Need) -> Result<bool, HandOver> {
        let span = || *self.span.get_or_init(|| span_agrees(tree));
        match need {
            Need::Detect => Ok(true),
            Need::Span => Ok(span()),
            Need::Groups => *self.groups.get_or_init(|| {
                defects::check_groups(&tree.root)?;
                Ok(span() && groups_agree(tree))
            }),
        }
    }
}

fn is_lazy(root: &Node) -> bool {
    root.has_repeat(|repeat| repeat.lazy)
}

fn span_agrees(tree: &Tree) -> bool {
    let root = &tree.root;
    // `lower` lets a back-reference through only in a pattern with one way to match.
    if root.needs_pcre() {
        return true;
    }
    let end_agrees = match is_lazy(root) {
        true => lazy::agrees(tree, Need::Span),
        false => ends_at_end(root) || perl_agrees(root),
    };
    end_agrees && !may_start_later(root)
}

/// For a pattern whose span agrees.
fn groups_agree(tree: &Tree) -> bool {
    let root = &tree.root;
    if is_lazy(root) {
        return lazy::agrees(tree, Need::Groups);
    }
    // Perl keeps a group from an earlier round, and the two take empty text in different ways.
    let is_odd = |node: &Node| match node {
        Node::Repeat(repeat) if repeat.body.has_group() => {
            repeat.body.is_nullable()
                || matches!(repeat.body, Node::Repeat(_))
                || repeat.can_loop() && repeat.body.children().iter().any(Node::has_group)
        }
        Node::Choice(_) | Node::Repeat(_) => node.has_empty_group(),
        _ => false,
    };
    root.needs_pcre() || !root.any(&is_odd) && (perl_agrees(root) || ambiguity::has_one_parse(root))
}

/// TRE runs the attempts from several starts side by side. A later one can displace the leftmost
/// match if the pattern starts with a lazy repeat (`a*?.*$` finds "a" in "ba"), or if it ends
/// further on in two ways (`(b *)([^a])b?` finds "b b" in "bb b").
fn may_start_later(root: &Node) -> bool {
    match first_item(root) {
        Some(Node::Look(Look::Start)) => false,
        Some(Node::Repeat(repeat)) if repeat.lazy => true,
        _ => {
            (is_lazy(root) || root.has_group())
                && !ends_at_end(root)
                && !is_deterministic_before(std::slice::from_ref(root), &[])
                && ambiguity::has_two_endings(root)
        }
    }
}

/// What every match starts with, passing over tests of a place other than `^`.
fn first_item(node: &Node) -> Option<&Node> {
    match node {
        Node::Group(..) | Node::Concat(_) => node.children().iter().find_map(first_item),
        Node::Look(Look::Start) => Some(node),
        Node::Look(_) | Node::Empty => None,
        _ => Some(node),
    }
}
