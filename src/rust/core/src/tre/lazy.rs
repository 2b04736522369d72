//! Where TRE ends a match that has a lazy repeat. Only chains are covered.
//!
//! TRE stops the repeat at the earliest end that any match has. If no group opens or closes
//! after the repeat, the match ends there. If one does, the attempts that have already passed it
//! run on, and a later match replaces the first: `"(.*?)"` takes all of `"a""`.

use super::agreement::{ends_at_end, is_chain, is_deterministic_before};
use super::groups::{is_word_list, Prefer};
use super::walker::{common, Walker};
use super::{End, Groups};
use crate::base::{HandOver, Stop};
use crate::text::charset;
use crate::text::Span;
use crate::tree::{Look, Node, Tree};

/// A chain, cut at the first group joint after its last lazy repeat.
pub(crate) struct LazyChain {
    head: Node,
    /// Absent if there is no such joint.
    tail: Option<Node>,
    /// The joint is right after the only lazy repeat, whose start is never in doubt, and at most
    /// one other repeat follows.
    is_simple: bool,
}

/// The leaves and repeats of a chain, with the groups taken off.
#[derive(Default)]
struct Links {
    nodes: Vec<Node>,
    /// The links before which a group opens or closes.
    joints: Vec<usize>,
}

impl Links {
    fn add(&mut self, node: &Node) -> Option<()> {
        match node {
            Node::Group(_, body) => {
                self.joints.push(self.nodes.len());
                self.add(body)?;
                self.joints.push(self.nodes.len());
            }
            Node::Concat(items) => items.iter().try_for_each(|item| self.add(item))?,
            Node::Repeat(repeat) if repeat.lazy => {
                let is_plain = repeat.body.is_one_char() && repeat.max.is_none() && repeat.min < 2;
                is_plain.then(|| self.nodes.push(node.clone()))?;
            }
            _ if is_chain(node) && !node.has_group() && !node.has_repeat(|inner| inner.lazy) => {
                self.nodes.push(node.clone());
            }
            _ => return None,
        }
        Some(())
    }
}

fn is_lazy(node: &Node) -> bool {
    matches!(node, Node::Repeat(repeat) if repeat.lazy)
}

fn is_variable(node: &Node) -> bool {
    node.fixed_length().is_none()
}

/// A whole text as a lazy stem and a list of endings, as in `^(.*?)(ing|ed)?$`. TRE and Perl both
/// take the longest ending.
fn is_stemming(root: &Node) -> bool {
    let [Node::Look(Look::Start), Node::Group(_, stem), ending, Node::Look(Look::End)] = root.row()
    else {
        return false;
    };
    let ending = match ending {
        Node::Repeat(repeat) if repeat.max == Some(1) && !repeat.lazy => &repeat.body,
        other => other,
    };
    is_lazy(stem)
        && Links::default().add(stem).is_some()
        && matches!(ending, Node::Group(_, words) if is_word_list(words))
}

/// Lazy fields that one separator ends, and then all the rest, as in `^(.*?);(.*?);.*$`. TRE ends
/// the last field as early as it can if that is a group, which leaves the others no choice.
fn is_field_list(tree: &Tree) -> bool {
    let dot = Node::Set(charset::everything(tree.alphabet));
    let dots = |node: &Node, lazy: bool, longest_min: u32| {
        let node = if let Node::Group(_, body) = node { body } else { node };
        matches!(node, Node::Repeat(repeat) if repeat.body == dot
            && repeat.lazy == lazy && repeat.min <= longest_min && repeat.max.is_none())
    };
    let row = tree.root.row();
    let row = row.strip_prefix(&[Node::Look(Look::Start)]).unwrap_or(row);
    let row = row.strip_suffix(&[Node::Look(Look::End)]).unwrap_or(row);
    let Some((rest, fields @ [_, separator, .., Node::Group(..), _])) = row.split_last() else {
        return false;
    };
    let is_field =
        |pair: &[Node]| matches!(pair, [field, end] if dots(field, true, 0) && end == separator);
    // With a class such as `[;,]` for a separator, TRE cuts the fields elsewhere.
    matches!(separator, Node::Char(_)) && fields.chunks(2).all(is_field) && dots(rest, false, 1)
}

pub(super) fn plan(tree: &Tree) -> Option<(End, Groups)> {
    let root = &tree.root;
    if is_stemming(root) || is_field_list(tree) {
        return Some((End::AsFound, Groups::AsFound));
    }
    let mut links = Links::default();
    links.add(root)?;
    let Links { nodes, joints } = links;
    let lazy = nodes.iter().rposition(is_lazy)?;
    let (before, after) = (&nodes[..lazy], &nodes[lazy + 1..]);
    let has_sure_start =
        !before.iter().any(is_lazy) && is_deterministic_before(before, &nodes[lazy..]);
    let is_rigid = has_sure_start && !after.iter().any(is_variable);
    let finish = |end, as_found| {
        let groups = if as_found { Groups::AsFound } else { Groups::Resolved };
        Some((end, groups))
    };

    if ends_at_end(root) {
        return finish(End::AsFound, is_rigid || has_sure_start && yields_to_one_repeat(after));
    }
    // A lazy repeat that can end the match unused also cuts short the repeats before it.
    if nodes[lazy..].iter().all(Node::is_nullable) && before.iter().any(is_variable) {
        return None;
    }
    let takes_text = |rest: &[Node]| rest.iter().any(|node| node.fixed_length() != Some(0));
    let joint = joints.into_iter().find(|&joint| joint > lazy && takes_text(&nodes[joint..]));
    if is_rigid && joint.is_none() {
        return finish(End::AsFound, true);
    }
    let chain = LazyChain {
        head: Node::concat(nodes[..joint.unwrap_or(nodes.len())].to_vec()),
        tail: joint.map(|joint| Node::concat(nodes[joint..].to_vec())),
        is_simple: has_sure_start
            && joint == Some(lazy + 1)
            && after.iter().filter(|node| is_variable(node)).count() < 2,
    };
    finish(End::Lazy(Box::new(chain)), is_rigid)
}

pub(super) fn has_greedy_between_lazy(root: &Node) -> bool {
    let mut links = Links::default();
    if !root.has_repeat(|repeat| repeat.lazy) || links.add(root).is_none() {
        return false;
    }
    let mut stretches = links.nodes.split(is_lazy);
    stretches.next();
    stretches.next_back();
    stretches.any(|between| between.iter().any(is_variable))
}

/// Whether it is a whole text with one lazy repeat, which is a group, as in `^\s*(.*?)\s*$`.
pub(super) fn is_trimming(root: &Node) -> bool {
    let mut links = Links::default();
    let is_chain = links.add(root).is_some();
    let lazy: Vec<_> = (0..links.nodes.len()).filter(|&at| is_lazy(&links.nodes[at])).collect();
    is_chain
        && matches!(lazy[..], [at] if links.joints == [at, at + 1])
        && links.nodes.first() == Some(&Node::Look(Look::Start))
        && ends_at_end(root)
}

/// Whether the links after a lazy repeat hold one greedy repeat, which takes all that it can.
fn yields_to_one_repeat(after: &[Node]) -> bool {
    let mut parts = after.split(is_variable);
    let between = parts.next().unwrap_or_default();
    parts.count() == 1 && between.iter().fold(Prefer::Early, Prefer::after) == Prefer::Early
}

impl LazyChain {
    /// TRE's end for the match that Perl finds at `found`.
    pub fn end(&self, walker: &Walker, found: Span) -> Result<usize, Stop> {
        const UNSURE: HandOver = HandOver::LazyRepeat;
        let within_found = walker.up_to(found.end);
        let mut joints = within_found.ends(&self.head, &[found.start])?;
        let Some(tail) = &self.tail else { return Ok(*joints.first().ok_or(UNSURE)?) };
        if !self.is_simple {
            let ends = walker.ends(tail, &walker.ends(&self.head, &[found.start])?)?;
            return if let [only] = ends[..] { Ok(only) } else { Err(UNSURE.into()) };
        }
        let first_end = *within_found.ends(tail, &joints)?.first().ok_or(UNSURE)?;
        let first_joints = common(within_found.starts(tail, &[first_end])?, &joints);
        let first_joint = *first_joints.first().ok_or(UNSURE)?;
        joints.retain(|joint| (first_joint..=first_end).contains(joint));
        let ends = walker.ends(tail, &joints)?;
        // A later attempt that matches first cuts off the earlier ones.
        if is_variable(tail) && ends != walker.ends(tail, &[first_joint])? {
            return Err(UNSURE.into());
        }
        Ok(*ends.last().ok_or(UNSURE)?)
    }
}
