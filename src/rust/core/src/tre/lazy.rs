//! Shapes with a lazy repeat in which Perl's match is also TRE's.
//!
//! TRE stops the repeat at the earliest end that any match has. If no group opens or closes
//! after the repeat, the match ends there. If one does, the attempts that have already passed it
//! run on, and a later match replaces the first: `"(.*?)"` takes all of `"a""`.

use super::agreement::{ends_at_end, is_chain, is_deterministic_before};
use crate::base::Need;
use crate::text::charset;
use crate::tree::{Look, Node, Tree};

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

pub(super) fn agrees(tree: &Tree, need: Need) -> bool {
    let root = &tree.root;
    if is_stemming(root) || is_field_list(tree) {
        return true;
    }
    let mut links = Links::default();
    let lazy = links.add(root).and_then(|()| links.nodes.iter().rposition(is_lazy));
    let (Some(lazy), Links { nodes, joints }) = (lazy, links) else { return false };
    let (before, after) = (&nodes[..lazy], &nodes[lazy + 1..]);
    let has_sure_start =
        !before.iter().any(is_lazy) && is_deterministic_before(before, &nodes[lazy..]);
    let is_rigid = has_sure_start && !after.iter().any(is_variable);
    if ends_at_end(root) {
        return need == Need::Span || is_rigid || has_sure_start && yields_to_one_repeat(after);
    }
    // A lazy repeat that can end the match unused also cuts short the repeats before it.
    let cuts_short = nodes[lazy..].iter().all(Node::is_nullable) && before.iter().any(is_variable);
    let takes_text = |rest: &[Node]| rest.iter().any(|node| node.fixed_length() != Some(0));
    let runs_on = joints.into_iter().any(|joint| joint > lazy && takes_text(&nodes[joint..]));
    is_rigid && !cuts_short && !runs_on
}

/// Whether the links after a lazy repeat hold one greedy repeat, which takes all that it can.
fn yields_to_one_repeat(after: &[Node]) -> bool {
    let is_text = |node: &Node| matches!(node, Node::Char(_) | Node::Look(_) | Node::Empty);
    let mut parts = after.split(is_variable);
    let between = parts.next().unwrap_or_default();
    parts.count() == 1 && between.iter().all(is_text)
}

fn is_word_list(node: &Node) -> bool {
    let is_word = |node: &Node| node.row().iter().all(Node::is_one_char);
    matches!(node, Node::Choice(words) if words.iter().all(is_word))
}
