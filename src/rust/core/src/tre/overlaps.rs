//! TRE does not always report the leftmost match. It runs the attempts from several starts side by
//! side, and in two cases a later one can displace the match that it has found:
//!
//! - the later attempt ends further on, in two ways that differ in their groups:
//!   `(b *)([^a])b?` finds "b b" in "bb b";
//! - the pattern starts with a lazy repeat: `a*?.*$` finds "a" in "ba".
//!
//! Which one wins depends on how TRE stores the pattern, so a match with such an overlap goes to
//! base R.

use super::agreement::{ends_at_end, is_deterministic_before};
use super::ambiguity::has_two_endings;
use super::walker::Walker;
use crate::base::{HandOver, Stop};
use crate::text::Span;
use crate::tree::{Look, Node};

pub(crate) struct Overlaps {
    from_ambiguity: bool,
    /// Attempts that start within its run are absorbed by the first.
    leading_lazy: Option<Node>,
}

impl Overlaps {
    /// None if no match of the pattern can be displaced.
    pub(super) fn of(root: &Node, is_lazy: bool) -> Option<Self> {
        let leader = first_item(root);
        if leader == Some(&Node::Look(Look::Start)) {
            return None;
        }
        let leading_lazy =
            leader.filter(|node| matches!(node, Node::Repeat(repeat) if repeat.lazy));
        let from_ambiguity = (is_lazy || root.has_group())
            && !ends_at_end(root)
            && !is_deterministic_before(std::slice::from_ref(root), &[])
            && has_two_endings(root);
        (from_ambiguity || leading_lazy.is_some())
            .then(|| Self { from_ambiguity, leading_lazy: leading_lazy.cloned() })
    }

    /// `walker` reaches from the start of the match to the end of the text.
    pub fn check(&self, root: &Node, walker: &Walker, span: Span) -> Result<(), Stop> {
        if let Some(Node::Repeat(repeat)) = &self.leading_lazy {
            let outsider = walker.first_outside(&repeat.body, span);
            let starts = outsider
                .map_or(Ok(Vec::new()), |at| walker.places_after(Span::new(at, span.end)))?;
            if !walker.ends(root, &starts)?.is_empty() {
                return Err(HandOver::LazyRepeat.into());
            }
        }
        if self.from_ambiguity && walker.reaches_beyond(span.end) {
            let ends = walker.ends(root, &walker.places_after(span)?)?;
            if ends.last().is_some_and(|&end| end > span.end) {
                return Err(HandOver::OverlappingMatches.into());
            }
        }
        Ok(())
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
