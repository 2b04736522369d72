//! The TRE defects that show in the shape of a pattern.

use super::backreferences;
use crate::base::{HandOver, Options, Stop};
use crate::text::locale::Locale;
use crate::text::Alphabet;
use crate::tree::lower::posix;
use crate::tree::{word_boundaries, Look, Node, Tree};

/// The tree of what TRE matches, or the rule that hands the pattern to base R.
pub(crate) fn lower(
    pattern: &str,
    options: &Options,
    alphabet: Alphabet,
    locale: &Locale,
) -> Result<Tree, Stop> {
    let (mut tree, referenced) = posix::lower(pattern, options, alphabet, locale)?;
    check_nested_bounds(&tree.root, 0)?;
    keep_first_empty_routes(&mut tree.root)?;
    if tree.root.has_look(Look::tests_words) {
        tree.word = locale.word_characters(alphabet)?;
    }
    if !referenced.is_empty() {
        backreferences::check(&tree.root, &referenced, tree.names.len(), &tree.word)?;
    }
    word_boundaries::sharpen(&mut tree.root, &tree.word);
    Ok(tree)
}

/// TRE can report a group with text that it never matched: all of "ab" for `(?:(a)|b)*`.
pub(super) fn check_groups(root: &Node) -> Result<(), HandOver> {
    let is_choice_of_groups = |node: &Node| matches!(node, Node::Choice(_)) && node.has_group();
    let is_misplaced = root.has_repeat(|repeat| {
        repeat.can_loop()
            && !matches!(repeat.body, Node::Group(..))
            && repeat.body.any(&is_choice_of_groups)
    });
    (!is_misplaced).then_some(()).ok_or(HandOver::RepeatedGroup)
}

/// TRE writes out a counted repeat, and inside two other repeats it gives the copies the numbers
/// of other parts: `((b{2} )+ {2})*` matches "bb ".
fn check_nested_bounds(node: &Node, repeats_around: usize) -> Result<(), HandOver> {
    match node {
        Node::Repeat(repeat) if repeat.is_counted() && repeats_around > 1 => {
            Err(HandOver::NestedBound)
        }
        Node::Repeat(repeat) => check_nested_bounds(&repeat.body, repeats_around + 1),
        _ => {
            node.children().iter().try_for_each(|child| check_nested_bounds(child, repeats_around))
        }
    }
}

/// TRE keeps one way for each part to match empty text: the first. Where that way tests a
/// place, the later alternatives match only when they take some text, as in `^ *| *$`.
fn keep_first_empty_routes(node: &mut Node) -> Result<(), HandOver> {
    node.children_mut().iter_mut().try_for_each(keep_first_empty_routes)?;
    match node {
        Node::Repeat(repeat) if empty_route_tests_place(&repeat.body) => {
            Err(HandOver::OptionalAnchor)
        }
        Node::Choice(branches) => {
            let mut nullable = branches.iter_mut().filter(|branch| branch.is_nullable());
            match nullable.next() {
                Some(first) if empty_route_tests_place(first) => {
                    nullable.try_for_each(require_text)
                }
                _ => Ok(()),
            }
        }
        _ => Ok(()),
    }
}

fn empty_route_tests_place(node: &Node) -> bool {
    match node {
        Node::Look(_) => true,
        Node::Group(_, body) => empty_route_tests_place(body),
        Node::Concat(items) => node.is_nullable() && items.iter().any(empty_route_tests_place),
        Node::Choice(branches) => {
            branches.iter().find(|branch| branch.is_nullable()).is_some_and(empty_route_tests_place)
        }
        _ => false,
    }
}

fn require_text(node: &mut Node) -> Result<(), HandOver> {
    match node {
        _ if node.has_empty_group() => return Err(HandOver::OptionalAnchor),
        Node::Empty | Node::Look(_) => *node = Node::never(),
        Node::Group(_, body) => require_text(body)?,
        Node::Repeat(repeat) if repeat.body.is_one_char() => repeat.min = 1,
        Node::Concat(items) => {
            let mut takers = items.iter_mut().filter(|item| !matches!(item, Node::Look(_)));
            match (takers.next(), takers.next()) {
                (None, _) => *node = Node::never(),
                (Some(only), None) => require_text(only)?,
                _ => return Err(HandOver::OptionalAnchor),
            }
        }
        _ => return Err(HandOver::OptionalAnchor),
    }
    Ok(())
}
