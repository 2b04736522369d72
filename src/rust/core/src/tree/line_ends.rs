//! The verbs take CRLF for one line break, so `$` does not hold inside it. The exception is a `$`
//! that follows an item which tells CR from LF, as in `\r$`: that pattern is looking for the CR.

use super::look_around::LookAround;
use super::{Look, Node};

/// Lets each `$` that can follow such an item hold between CR and LF.
pub(super) fn allow_after_return(root: &mut Node) {
    visit(root, false);
}

/// Takes whether such an item can come directly before the node, and returns the same for its end.
fn visit(node: &mut Node, after_return: bool) -> bool {
    let is_behind = LookAround::of(node).map(|around| around.is_behind && !around.is_negated);
    match node {
        Node::Char(_) | Node::Set(_) => node.accepts('\r') && !node.accepts('\n'),
        &mut Node::Look(look @ (Look::LineEndCrlf | Look::EndOrFinalBreak)) if after_return => {
            let is_line = look == Look::LineEndCrlf;
            let before_feed = if is_line { Look::LineEnd } else { Look::EndOrFinalNewline };
            let either = Node::Choice(vec![Node::Look(look), Node::Look(before_feed)]);
            *node = Node::Concat(vec![either]);
            true
        }
        Node::Empty | Node::Look(_) | Node::PcreAtom(_) => after_return,
        Node::Concat(items) => {
            items.iter_mut().fold(after_return, |after, item| visit(item, after))
        }
        Node::Choice(branches) => {
            branches.iter_mut().fold(false, |any, branch| any | visit(branch, after_return))
        }
        Node::Repeat(repeat) => {
            visit(&mut repeat.body, after_return) || repeat.min == 0 && after_return
        }
        Node::Group(_, body) | Node::PcreGroup(_, body) => {
            let inside = visit(body, after_return);
            is_behind.map_or(inside, |is_behind| after_return || is_behind && inside)
        }
    }
}
