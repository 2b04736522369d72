//! A combining accent is part of the character before it: whatever matches that character takes the
//! accent too, and nothing matches an accent alone.

use crate::text::charset::{self, CharSet};
use crate::text::fold::ACCENTS;
use crate::text::Alphabet;
use crate::tree::look_around::LookAround;
use crate::tree::{Look, Node, Repeat, Side};

/// A look-behind needs a bound. No script puts more accents than this on a letter.
const MOST_BEHIND: u32 = 3;
const GUARD: Node = Node::Look(Look::NotBeforeAccent);

/// Where a part that ignores accents lies in its pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Whole,
    Part,
    /// In a look-behind.
    Behind,
}

struct Attacher {
    accents: CharSet,
    /// A search that backtracks gives accents up again. Only a test of the place can then succeed,
    /// so only a pattern that has one must forbid that, which automata cannot do.
    needs_guard: bool,
}

pub(super) fn attach(mut root: Node, place: Place, alphabet: Alphabet) -> Node {
    let attacher = Attacher {
        accents: charset::within(&charset::set_of_ranges(ACCENTS), alphabet),
        needs_guard: place != Place::Whole
            || root.needs_pcre()
            || root.has_look(|look| holds_before_accent(look, alphabet)),
    };
    let may_end_at_accent = place == Place::Behind || can_be_empty_before_accent(&root, alphabet);
    attacher.visit(&mut root, place == Place::Behind);
    match may_end_at_accent {
        true => Node::Concat(vec![root, GUARD]),
        false => root,
    }
}

/// Whether a test can hold between a character and its accent.
fn holds_before_accent(look: Look, alphabet: Alphabet) -> bool {
    use Look::*;
    match look {
        Start | End | EndOrFinalNewline | EndOrFinalBreak | LineEnd | LineEndCrlf => false,
        Edge | WordStart | WordEnd | GraphemeEdge => false,
        // Only that alphabet has accents on characters other than those of words.
        NotAfterWord | NotBeforeWord | LineStartCrlf => alphabet == Alphabet::Marked,
        _ => true,
    }
}

fn can_be_empty_before_accent(node: &Node, alphabet: Alphabet) -> bool {
    let mut inside =
        node.children().iter().map(|child| can_be_empty_before_accent(child, alphabet));
    match node {
        Node::Look(look) => holds_before_accent(*look, alphabet),
        Node::Concat(_) | Node::Group(..) => inside.all(|can| can),
        Node::Choice(_) => inside.any(|can| can),
        _ => node.is_nullable(),
    }
}

fn repeat(body: Node, min: u32, max: Option<u32>) -> Node {
    Node::Repeat(Box::new(Repeat { body, min, max, lazy: false }))
}

impl Attacher {
    fn visit(&self, node: &mut Node, is_behind: bool) {
        let is_behind = LookAround::of(node).map_or(is_behind, |around| around.is_behind);
        match node {
            // Engines cross a run of one class far quicker than they repeat a group.
            Node::Repeat(run) if is_long_run(run) && !is_behind => {
                let mut rest = run.body.outermost(Side::First);
                rest.union(&self.accents);
                let (first, min) = (std::mem::replace(&mut run.body, Node::Empty), run.min);
                let run = self.followed_by(first, rest, false);
                *node = if min == 0 { repeat(run, 0, Some(1)) } else { run };
            }
            Node::Char(_) | Node::Set(_) => self.add_accents(node, is_behind),
            Node::PcreAtom(back_reference) if back_reference.starts_with("(?") => {
                self.add_accents(node, is_behind)
            }
            _ => node.children_mut().iter_mut().for_each(|child| self.visit(child, is_behind)),
        }
    }

    fn add_accents(&self, node: &mut Node, is_behind: bool) {
        let first = std::mem::replace(node, Node::Empty);
        *node = self.followed_by(first, self.accents.clone(), is_behind);
    }

    /// `first`, and then as many of the `rest` as there are.
    fn followed_by(&self, mut first: Node, rest: CharSet, is_behind: bool) -> Node {
        if let Node::Set(members) = &mut first {
            members.difference(&self.accents);
        }
        let rest = repeat(Node::Set(rest), 0, is_behind.then_some(MOST_BEHIND));
        let guard = (self.needs_guard && !is_behind).then_some(GUARD);
        Node::Concat([first, rest].into_iter().chain(guard).collect())
    }
}

fn is_long_run(repeat: &Repeat) -> bool {
    repeat.body.is_one_char() && repeat.min <= 1 && repeat.max.is_none() && !repeat.lazy
}
