//! The back-references that TRE gets right.
//!
//! Its backtracker gives up after an attempt that fails at the last character or beyond it. In the
//! shapes here no later attempt could have matched, and an attempt matches in one way at most.

use crate::base::HandOver;
use crate::text::charset::{is_subset, overlap, CharSet};
use crate::tree::{Look, Node, Repeat, Side};

/// `word` holds the word characters, if the pattern has a word edge.
pub(super) fn check(
    root: &Node,
    referenced: &[usize],
    groups: usize,
    word: &CharSet,
) -> Result<(), HandOver> {
    if referenced.iter().any(|&group| group > groups) {
        return Err(HandOver::Malformed);
    }
    let items = root.row();
    let is_safe = has_one_length(items, referenced)
        || fills_text_in_one_way(items, referenced)
        || is_doubled_word(items, word);
    is_safe.then_some(()).ok_or(HandOver::Backreference)
}

/// A whole text with one run of varying length, as in `^(.).*\1$` and `^(.+)\1$`.
fn fills_text_in_one_way(items: &[Node], referenced: &[usize]) -> bool {
    let [Node::Look(Look::Start), items @ .., Node::Look(Look::End)] = items else { return false };
    let mut referenced = referenced.iter();
    let mut solid_groups = Vec::new();
    let mut varying = 0;
    let are_plain = items.iter().all(|item| {
        let runs = match item {
            Node::PcreAtom(_) => {
                return referenced.next().is_some_and(|group| solid_groups.contains(group))
            }
            Node::Group(number, body) => {
                solid_groups.extend((!body.is_nullable()).then_some(*number));
                body.row()
            }
            other => other.row(),
        };
        varying += runs.iter().filter(|run| run.fixed_length().is_none()).count();
        runs.iter().all(is_run)
    });
    are_plain && varying <= 1
}

/// Whether all attempts need the same length, as in `(.)\1+`.
fn has_one_length(items: &[Node], referenced: &[usize]) -> bool {
    let mut referenced = referenced.iter();
    let mut closed = 0;
    items.iter().enumerate().all(|(index, item)| {
        let unit = match item {
            Node::Repeat(repeat) if is_tail_or_exact(repeat, index + 1 == items.len()) => {
                &repeat.body
            }
            Node::Group(number, body) if body.row().iter().all(Node::is_one_char) => {
                closed = *number;
                return true;
            }
            other => other,
        };
        match unit {
            Node::PcreAtom(_) => referenced.next().is_some_and(|&group| group <= closed),
            Node::Look(look) => !look.tests_words(),
            other => other.is_one_char(),
        }
    })
}

fn is_tail_or_exact(repeat: &Repeat, is_last: bool) -> bool {
    !repeat.lazy && (is_last || !repeat.is_variable())
}

/// A run of letters, a gap with none of them, and the run again, as in `\b(\w+)\s+\1\b`.
fn is_doubled_word(items: &[Node], word: &CharSet) -> bool {
    let (opening, items) = split_edges(items);
    let [Node::Group(_, group), gap @ .., Node::PcreAtom(_)] = items else { return false };
    let (inner_opening, [run]) = split_edges(group.row()) else { return false };
    let letters = run.outermost(Side::First);
    let is_apart = |item: &Node| is_run(item) && !overlap(&item.outermost(Side::First), &letters);
    // A longer gap can fail at the last character, while a later start in the run would match.
    let is_gap_safe =
        opening || inner_opening || gap.iter().all(|item| item.fixed_length().is_some());
    is_run(run)
        && !run.is_nullable()
        // After a back-reference, TRE tests an edge against its first character, not its last.
        && (word.ranges().is_empty() || is_subset(&letters, word))
        && gap.iter().all(is_apart)
        && !gap.iter().all(Node::is_nullable)
        && is_gap_safe
}

/// Takes a test for the start of a word or of the text off the front, and one for an end off the
/// back. The flag tells of the first.
fn split_edges(items: &[Node]) -> (bool, &[Node]) {
    use Look::{EdgeOrEnds, End, Start, WordEnd, WordStart};
    let items = match items {
        [rest @ .., Node::Look(EdgeOrEnds | WordEnd | End)] => rest,
        _ => items,
    };
    match items {
        [Node::Look(EdgeOrEnds | WordStart | Start), rest @ ..] => (true, rest),
        _ => (false, items),
    }
}

fn is_run(node: &Node) -> bool {
    match node {
        Node::Repeat(repeat) => !repeat.lazy && repeat.body.is_one_char(),
        other => other.is_one_char(),
    }
}
