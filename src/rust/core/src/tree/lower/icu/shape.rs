//! What the shape of a pattern tells about how ICU runs it.

use oxgrep_syntax::{self as syntax, GroupKind, Kind};

/// Whether it tests a place, and takes no text.
pub(super) fn is_place(item: &syntax::Node) -> bool {
    use GroupKind::{Ahead, Behind, NotAhead, NotBehind};
    match item.kind {
        Kind::Group(group) => matches!(group.kind, Ahead | NotAhead | Behind | NotBehind),
        kind => matches!(kind, Kind::Anchor(_) | Kind::Flags(_)),
    }
}

pub(super) fn may_be_empty(item: &syntax::Node) -> bool {
    match item.kind {
        _ if is_place(item) => true,
        Kind::Reference { .. } | Kind::Repeat(syntax::Repeat { min: 0, .. }) => true,
        Kind::Group(_) => item.children.iter().any(may_be_empty),
        Kind::Branch | Kind::Repeat(_) => item.children.iter().all(may_be_empty),
        _ => false,
    }
}

/// A bound on the characters that an item looks at. As in ICU, a look-ahead counts too.
pub(super) fn reach(item: &syntax::Node) -> Option<usize> {
    let inside = item.children.iter().try_fold(0, |sum: usize, one| sum.checked_add(reach(one)?));
    match item.kind {
        Kind::Text(text) => Some(text.len()),
        Kind::Reference { .. } | Kind::Special(_) => None,
        // Within a look-behind it may take half of CRLF.
        Kind::Dot if item.flags.has('s') => None,
        Kind::Group(group) if group.kind == GroupKind::Atomic => None,
        Kind::Repeat(repeat) if repeat.possessive || repeat.lazy => None,
        Kind::Repeat(repeat) => inside?.checked_mul(repeat.max? as usize),
        Kind::Group(_) | Kind::Branch => inside,
        _ => Some(1),
    }
}

/// At the end of a string, ICU may test `\b` and `\B` at the last place where it read a character.
/// This tells whether that can change a match.
pub(super) fn has_unsettled_edge(root: &syntax::Node) -> bool {
    let is_alone = matches!(&root.children[..], [branch] if matches!(branch.children[..], [ref only] if is_edge(only)));
    !is_alone && is_unsettled(root, false)
}

fn is_edge(item: &syntax::Node) -> bool {
    matches!(item.kind, Kind::Anchor('b' | 'B'))
}

/// If text must follow the item, nothing in it can succeed at the end of a string.
fn is_unsettled(item: &syntax::Node, text_follows: bool) -> bool {
    let items = &item.children[..];
    match item.kind {
        Kind::Branch => {
            let last_text = items.iter().rposition(|one| !may_be_empty(one));
            items.iter().enumerate().any(|(at, one)| {
                let text_follows = text_follows || last_text.is_some_and(|last| last > at);
                match is_edge(one) {
                    true => !text_follows && !ends_by_reading(&items[..at]),
                    false => is_unsettled(one, text_follows),
                }
            })
        }
        _ => {
            let looks_ahead = matches!(item.kind, Kind::Group(group)
                if matches!(group.kind, GroupKind::Ahead | GroupKind::NotAhead));
            items.iter().any(|one| is_unsettled(one, text_follows && !looks_ahead))
        }
    }
}

/// Whether ICU has always just read the character before the place where these items end.
fn ends_by_reading(items: &[syntax::Node]) -> bool {
    let is_optional = |item: &syntax::Node| {
        matches!(item.kind, Kind::Repeat(repeat) if repeat.min == 0)
            && only_reads(item)
            && !item.children.iter().any(may_be_empty)
    };
    items.iter().rfind(|item| !is_optional(item)).is_some_and(|last| match last.kind {
        _ if only_reads(last) => !may_be_empty(last),
        Kind::Group(_) if !is_place(last) => {
            last.children.iter().all(|branch| ends_by_reading(&branch.children))
        }
        _ => false,
    })
}

/// Whether it goes through the text one character after another.
fn only_reads(item: &syntax::Node) -> bool {
    match item.kind {
        _ if is_place(item) => false,
        Kind::Dot => !item.flags.has('s'),
        Kind::Special(_) | Kind::Reference { .. } => false,
        _ => item.children.iter().all(only_reads),
    }
}
