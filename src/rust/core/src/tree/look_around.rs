//! Look-around, and the look-behind of varying length that PCRE2 lacks before release 10.43.

use crate::tree::{Node, Repeat};
use std::borrow::Cow;

/// With more ways than this, a look-behind is left to the simulation.
const MOST_WAYS: usize = 512;
/// The characters and classes in all those ways. No more fit PCRE2.
const LARGEST: usize = 32 << 10;

pub(crate) struct LookAround<'a> {
    pub is_behind: bool,
    pub is_negated: bool,
    pub body: &'a Node,
}

impl<'a> LookAround<'a> {
    pub fn of(node: &'a Node) -> Option<Self> {
        let Node::PcreGroup(opener, body) = node else { return None };
        let (is_behind, is_negated) = (opener.starts_with("(?<"), opener.ends_with('!'));
        matches!(&**opener, "(?=" | "(?!" | "(?<=" | "(?<!").then_some(Self {
            is_behind,
            is_negated,
            body,
        })
    }

    pub fn branches(&self) -> &'a [Node] {
        match self.body {
            Node::Choice(branches) => branches,
            single => std::slice::from_ref(single),
        }
    }

    fn varies(&self) -> bool {
        let varies = |branch| lengths(branch).is_some_and(|(least, most)| least < most);
        self.is_behind && lengths(self.body).is_some() && self.branches().iter().any(varies)
    }
}

/// The fewest and the most characters in a match. None if there is no known bound.
pub(crate) fn lengths(node: &Node) -> Option<(usize, usize)> {
    let mut inside = node.children().iter().map(lengths);
    match node {
        Node::Char(_) | Node::Set(_) => Some((1, 1)),
        _ if LookAround::of(node).is_some() => Some((0, 0)),
        Node::PcreGroup(opener, _) if opener == "(?>" => {
            inside.next()?.filter(|(least, most)| least == most)
        }
        Node::PcreAtom(_) | Node::PcreGroup(..) => None,
        Node::Choice(_) => inside.try_fold((usize::MAX, 0), |(least, most), next| {
            next.map(|next| (least.min(next.0), most.max(next.1)))
        }),
        Node::Repeat(repeat) => {
            let (least, most) = inside.next()??;
            Some((least.checked_mul(repeat.min as usize)?, most.checked_mul(repeat.max? as usize)?))
        }
        _ => inside.try_fold((0, 0), |(least, most): (usize, usize), next| {
            Some((least.checked_add(next?.0)?, most.checked_add(next?.1)?))
        }),
    }
}

/// A tree that matches alike, in which each alternative of a look-behind has one length. None if
/// that would be too large.
pub(crate) fn with_fixed_lengths(root: &Node) -> Option<Cow<'_, Node>> {
    if !root.any(&|node| LookAround::of(node).is_some_and(|around| around.varies())) {
        return Some(Cow::Borrowed(root));
    }
    let mut copy = root.clone();
    fix_lengths(&mut copy)?;
    Some(Cow::Owned(copy))
}

fn fix_lengths(node: &mut Node) -> Option<()> {
    node.children_mut().iter_mut().try_for_each(fix_lengths)?;
    let Some(around) = LookAround::of(node).filter(LookAround::varies) else { return Some(()) };
    let group = |opener: &str, body| Node::PcreGroup(opener.to_owned(), Box::new(body));
    let mut ways = Vec::new();
    for branch in around.branches() {
        let mut own = ways_among(branch, around.body)?;
        // ICU tries the shortest first.
        own.sort_by_cached_key(lengths);
        ways.extend(own);
        check_room(ways.len(), size(&ways))?;
    }
    *node = match (around.body.has_group(), around.is_negated) {
        (false, is_negated) => group(if is_negated { "(?<!" } else { "(?<=" }, Node::choice(ways)),
        // Each way has all the groups, under the same numbers.
        (true, is_negated) => {
            let ways = ways.into_iter().map(|way| group("(?<=", way)).collect();
            group(if is_negated { "(?!" } else { "(?=" }, group("(?|", Node::choice(ways)))
        }
    };
    Some(())
}

fn size(ways: &[Node]) -> usize {
    ways.iter().map(leaves).sum()
}

fn check_room(ways: usize, size: usize) -> Option<()> {
    (ways <= MOST_WAYS && size <= LARGEST).then_some(())
}

fn leaves(node: &Node) -> usize {
    node.children().iter().map(leaves).sum::<usize>().max(1)
}

/// Nodes of one length each that together match what `node` does, in Perl's order.
fn ways(node: &Node) -> Option<Vec<Node>> {
    let (least, most) = lengths(node)?;
    Some(match node {
        // A bare choice would pass for the look-behind's own.
        _ if least == most => vec![Node::Concat(vec![node.clone()])],
        Node::Group(number, body) => {
            ways(body)?.into_iter().map(|way| Node::Group(*number, Box::new(way))).collect()
        }
        Node::Choice(branches) => {
            let mut all = Vec::new();
            for branch in branches {
                all.extend(ways_among(branch, node)?);
                check_room(all.len(), size(&all))?;
            }
            all
        }
        Node::Repeat(repeat) => ways_of_repeat(repeat)?,
        _ => node
            .children()
            .iter()
            .try_fold(vec![Node::Empty], |heads, item| product(&heads, &ways(item)?))?,
    })
}

/// The ways of one branch of `choice`, with the groups of the others left unset.
fn ways_among(branch: &Node, choice: &Node) -> Option<Vec<Node>> {
    let Node::Choice(branches) = choice else { return ways(branch) };
    check_room(branches.len(), 0)?;
    let place = branches.iter().position(|other| std::ptr::eq(other, branch))?;
    let (before, after) = (unset(&branches[..place]), unset(&branches[place + 1..]));
    let padded = |way| Node::Concat(vec![before.clone(), way, after.clone()]);
    Some(ways(branch)?.into_iter().map(padded).collect())
}

/// The groups of these nodes, which take their numbers and match nothing.
fn unset(nodes: &[Node]) -> Node {
    let with_groups = nodes.iter().filter(|node| node.has_group()).map(|node| match node {
        Node::Group(number, _) => {
            repeated(Node::Group(*number, Box::new(unset(node.children()))), 0)
        }
        _ => unset(node.children()),
    });
    Node::concat(with_groups.collect())
}

fn repeated(body: Node, count: u32) -> Node {
    Node::Repeat(Box::new(Repeat { body, min: count, max: Some(count), lazy: false }))
}

fn ways_of_repeat(repeat: &Repeat) -> Option<Vec<Node>> {
    let (max, once) = (repeat.max?, ways(&repeat.body)?);
    if let [body] = &once[..] {
        let count = (max - repeat.min) as usize + 1;
        check_room(count, count.saturating_mul(leaves(body)))?;
        let counts = (repeat.min..=max).map(|count| repeated(body.clone(), count));
        return Some(if repeat.lazy { counts.collect() } else { counts.rev().collect() });
    }
    // A second copy of a group would take the next number.
    if max > 1 && repeat.body.has_group() {
        return None;
    }
    let mut rest = vec![Node::Empty];
    for count in (0..max).rev() {
        rest = product(&once, &rest)?;
        if count >= repeat.min {
            let place = if repeat.lazy { 0 } else { rest.len() };
            rest.insert(place, unset(std::slice::from_ref(&repeat.body)));
        }
    }
    Some(rest)
}

fn product(heads: &[Node], tails: &[Node]) -> Option<Vec<Node>> {
    check_room(heads.len() * tails.len(), size(heads) * tails.len() + size(tails) * heads.len())?;
    let joined = |head: &Node, tail: &Node| Node::Concat([head.row(), tail.row()].concat());
    Some(heads.iter().flat_map(|head| tails.iter().map(|tail| joined(head, tail))).collect())
}
