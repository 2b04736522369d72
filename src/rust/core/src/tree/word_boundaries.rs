//! Turns a two-sided word edge into a one-sided test where the pattern settles the other side.
//! With classes written out, as they are beyond ASCII, that is a quarter of the work.

use crate::text::charset::{overlap, CharSet};
use crate::tree::{Look, Node, Side};

pub(crate) fn sharpen(root: &mut Node, word: &CharSet) {
    if !word.ranges().is_empty() {
        let mut other = word.clone();
        other.negate();
        visit(root, &other);
    }
}

/// For [`crate::text::Alphabet::Marked`], where the pattern settles neither side.
pub(crate) fn look_past_marks(node: &mut Node) {
    node.children_mut().iter_mut().for_each(look_past_marks);
    if let Node::Look(look) = node {
        *look = look.past_marks();
    }
}

fn visit(node: &mut Node, non_word: &CharSet) {
    node.children_mut().iter_mut().for_each(|child| visit(child, non_word));
    let Node::Concat(items) = node else { return };
    for index in 0..items.len() {
        let Node::Look(look) = items[index] else { continue };
        let is_word = |neighbour: Option<&Node>, side| {
            neighbour.is_some_and(|node| {
                !node.is_nullable()
                    && !node.needs_pcre()
                    && !overlap(&node.outermost(side), non_word)
            })
        };
        let is_edge = matches!(look, Look::Edge | Look::EdgeOrEnds);
        if (is_edge || look == Look::WordStart) && is_word(items.get(index + 1), Side::First) {
            items[index] = Node::Look(Look::NotAfterWord);
        } else if (is_edge || look == Look::WordEnd) && is_word(items[..index].last(), Side::Last) {
            items[index] = Node::Look(Look::NotBeforeWord);
        }
    }
}
