//! What can be told of a piece of syntax on its own.

use crate::GroupKind::*;
use crate::{Group, Kind, Node};

pub(crate) const POSIX_CLASSES: [&str; 12] = [
    "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
    "upper", "xdigit",
];

pub(crate) fn is_perl_class(name: &str) -> bool {
    POSIX_CLASSES.contains(&name) || matches!(name, "word" | "ascii")
}

/// Whether it marks a place, and so is nothing that PCRE2 can repeat.
pub(crate) fn is_place(node: &Node) -> bool {
    match node.kind {
        Kind::Anchor(sign) => !matches!(sign, '<' | '>'),
        Kind::Directive(name) => !name.starts_with("ACCEPT"),
        kind => matches!(kind, Kind::Special('K') | Kind::Callout),
    }
}

/// The number of characters in a match, if it is plain to see that this never varies.
pub(crate) fn length(node: &Node) -> Option<usize> {
    let mut lengths = node.children.iter().map(length);
    match node.kind {
        Kind::Text(text) => Some(text.chars().count()),
        _ if is_place(node) => Some(0),
        Kind::Anchor(_) | Kind::Flags(_) => Some(0),
        Kind::Special(_) | Kind::Reference { .. } => None,
        Kind::Branch => lengths.try_fold(0, |sum: usize, next| sum.checked_add(next?)),
        Kind::Repeat(repeat) if repeat.max != Some(repeat.min) => None,
        Kind::Repeat(repeat) => lengths.next()??.checked_mul(repeat.min as usize),
        Kind::Group(Group { kind: Ahead | NotAhead | Behind | NotBehind, .. }) => Some(0),
        Kind::Group(_) => lengths.reduce(|one, other| one.filter(|_| one == other))?,
        _ => Some(1),
    }
}

/// Whether the verbs can list the lengths of what a group's branches match.
pub(crate) fn is_bounded(group: &Node) -> bool {
    group.children.iter().all(|node| match node.kind {
        Kind::Special(letter) => letter == 'R',
        Kind::Reference { .. } | Kind::Directive(_) => false,
        Kind::Repeat(repeat) if repeat.max.is_none() => false,
        Kind::Repeat(repeat) if repeat.possessive => length(node).is_some() && is_bounded(node),
        Kind::Group(Group { kind, .. }) => match kind {
            Ahead | NotAhead | Behind | NotBehind => true,
            Capture { .. } | Plain(_) => is_bounded(node),
            Atomic => length(node).is_some() && is_bounded(node),
            _ => false,
        },
        _ => is_bounded(node),
    })
}
