//! Joins the alternatives that start alike, so that a list of words is searched as a trie.
//! The order in which Perl would try the matches stays the same.

use crate::text::charset::{overlap, ranges_of, CharSet};
use crate::tree::{Node, Side};
use std::collections::HashMap;

/// Shorter lists gain nothing.
const FEWEST_BRANCHES: usize = 6;
/// Keeps the tree shallow whatever the words are.
const MOST_FORKS: usize = 12;

pub(crate) fn factored(node: &Node) -> Node {
    let mut copy = node.clone();
    visit(&mut copy);
    copy
}

fn visit(node: &mut Node) {
    // The alternatives of a conditional or a look-behind must stay as they are written.
    if matches!(node, Node::PcreGroup(..)) {
        return;
    }
    node.children_mut().iter_mut().for_each(visit);
    let Node::Choice(branches) = node else { return };
    // Moving a group would change its number.
    let is_movable = |branch: &Node| !branch.has_group() && !branch.needs_pcre();
    if branches.len() >= FEWEST_BRANCHES && branches.iter().all(is_movable) {
        *node = trie(branches.drain(..).map(reversed_items).collect(), 0);
    }
}

/// A branch's items, last first, so that taking its head is cheap.
type Branch = Vec<Node>;

fn reversed_items(branch: Node) -> Branch {
    match branch {
        Node::Concat(items) => items.into_iter().rev().collect(),
        Node::Empty => Vec::new(),
        other => vec![other],
    }
}

fn trie(mut branches: Vec<Branch>, forks: usize) -> Node {
    let mut items = Vec::new();
    while let Some(head) = take_common_head(&mut branches) {
        items.push(head);
    }
    let unreversed = |branch: Branch| Node::concat(branch.into_iter().rev().collect());
    let choices = if forks == MOST_FORKS || branches.len() == 1 {
        branches.into_iter().map(unreversed).collect()
    } else {
        families(branches).into_iter().map(|family| trie(family, forks + 1)).collect()
    };
    items.push(Node::choice(choices));
    Node::concat(items)
}

fn take_common_head(branches: &mut [Branch]) -> Option<Node> {
    let head = branches.first()?.last().filter(|head| head.is_one_char())?;
    if !branches.iter().all(|branch| branch.last() == Some(head)) {
        return None;
    }
    branches.iter_mut().fold(None, |_, branch| branch.pop())
}

/// Gathers the branches with equal heads. A branch may move up only past branches that cannot
/// match where it does.
fn families(branches: Vec<Branch>) -> Vec<Vec<Branch>> {
    let mut families: Vec<Vec<Branch>> = Vec::new();
    let mut open: HashMap<Vec<(char, char)>, usize> = HashMap::new();
    let mut taken = CharSet::empty();
    for branch in branches {
        let head = branch.last().filter(|head| head.is_one_char());
        let head = head.map(|head| head.outermost(Side::First));
        let key = head.as_ref().map(|set| ranges_of(set).collect::<Vec<_>>());
        if let Some(&index) = key.as_ref().and_then(|key| open.get(key)) {
            families[index].push(branch);
            continue;
        }
        if head.as_ref().is_none_or(|head| overlap(head, &taken)) {
            open.clear();
            taken = CharSet::empty();
        }
        if let (Some(head), Some(key)) = (head, key) {
            taken.union(&head);
            open.insert(key, families.len());
        }
        families.push(vec![branch]);
    }
    families
}
