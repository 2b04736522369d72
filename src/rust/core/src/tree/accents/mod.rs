//! What `ignore_accents` does to a pattern. The text is searched as it is, and the tree is widened
//! until it matches every spelling that folds alike:
//!
//! 1. while it is lowered, each letter and each set gains its accented forms ([`letters`]);
//! 2. letters in a row may also match the one character that spells them ([`ligatures`]);
//! 3. each character takes the combining accents that follow it ([`combining`]).

mod combining;
pub(super) mod letters;
mod ligatures;

use super::factor::factored;
use super::look_around::LookAround;
use super::Node;
use crate::text::Alphabet;
use combining::Place;

/// Opens the group that stands for a scope until [`widen_scopes`] has seen the whole pattern.
const SCOPE: &str = "(*ignore_accents:";

/// A part of a pattern in which accents are ignored, after the first step.
pub(super) fn scope(body: Node) -> Node {
    Node::PcreGroup(SCOPE.to_owned(), Box::new(body))
}

/// Takes the last two steps in each scope. ASCII text needs neither.
pub(super) fn widen_scopes(root: &mut Node, alphabet: Alphabet) {
    visit(root, Place::Whole, alphabet);
}

fn visit(node: &mut Node, place: Place, alphabet: Alphabet) {
    let inner = match LookAround::of(node) {
        Some(around) if around.is_behind => Place::Behind,
        None if place == Place::Behind => Place::Behind,
        _ => Place::Part,
    };
    match node {
        Node::PcreGroup(opener, body) if opener == SCOPE => {
            let mut body = std::mem::replace(&mut **body, Node::Empty);
            if alphabet.is_utf8() {
                flatten(&mut body);
                ligatures::allow(&mut body, alphabet);
                // A list of words can become a trie only while nothing stands between its letters.
                body = combining::attach(factored(&body), place, alphabet);
            }
            *node = if place == Place::Whole { body } else { Node::Concat(vec![body]) };
        }
        _ => node.children_mut().iter_mut().for_each(|child| visit(child, inner, alphabet)),
    }
}

/// Makes neighbours of all the items that follow one another, as the letters of `ß` and `(?:s)s`.
fn flatten(node: &mut Node) {
    node.children_mut().iter_mut().for_each(flatten);
    let Node::Concat(items) = node else { return };
    for item in std::mem::take(items) {
        match item {
            Node::Concat(inner) => items.extend(inner),
            Node::Empty => {}
            other => items.push(other),
        }
    }
}
