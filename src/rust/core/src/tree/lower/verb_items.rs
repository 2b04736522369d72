//! The items that mean more to the verbs than to PCRE2: CR ends a line, and an invalid byte is an
//! unknown character.

use super::perl_sets::VERTICAL_SPACE;
use crate::text::charset::{self, CharSet, UNKNOWN};
use crate::text::Alphabet;
use crate::tree::{Look, Node, Repeat};
use oxgrep_syntax::{self as syntax, Flags, Kind};

/// The callouts before and after a back-reference.
pub(crate) const REFERENCE_START: u32 = 1;
pub(crate) const REFERENCE_END: u32 = 2;

pub(super) fn dot(flags: Flags, alphabet: Alphabet) -> Node {
    Node::Set(match flags.has('s') {
        true => charset::set_of_ranges([(UNKNOWN, alphabet.last())]),
        false => {
            charset::set_of_ranges([(UNKNOWN, '\t'), ('\x0b', '\x0c'), ('\x0e', alphabet.last())])
        }
    })
}

/// Whether a class or a set matches an invalid byte: `\D`, `\S`, `\W` and negated sets do.
///
/// `\P{L}` does not, but `[^\P{L}]` means a letter and must not either. So the other negated
/// classes count as holding it just where they are `taken_away`.
pub(super) fn takes_unknown(item: &syntax::Node, taken_away: bool) -> bool {
    match item.kind {
        Kind::Shorthand('D' | 'S' | 'W') => true,
        Kind::Shorthand(letter) => taken_away && letter.is_ascii_uppercase(),
        Kind::Class { negated, .. } | Kind::Property { negated, .. } => taken_away && negated,
        Kind::Set { negated } => {
            let mut operator = None;
            let operands =
                item.children.split_inclusive(|one| matches!(one.kind, Kind::SetOperator(_)));
            let holds = operands.fold(false, |so_far, members| {
                let any = |away| members.iter().any(|member| takes_unknown(member, away));
                let away = taken_away != negated;
                match operator.replace(members[members.len() - 1].kind) {
                    None => any(away),
                    Some(Kind::SetOperator('&')) => so_far && any(away),
                    Some(_) => so_far && !any(!away),
                }
            });
            holds != negated
        }
        _ => false,
    }
}

pub(super) fn add_unknown(set: &mut CharSet) {
    set.union(&charset::set_of_ranges([(UNKNOWN, UNKNOWN)]));
}

/// A back-reference that takes no invalid byte, for all of them look alike to PCRE2.
pub(super) fn known_text(reference: &str) -> Node {
    Node::PcreAtom(format!(
        "(?:(?={reference})(?C{REFERENCE_START}){reference}(?=(?C{REFERENCE_END})))"
    ))
}

/// `\R`, written out so that it needs no backtracker.
pub(super) fn line_break(alphabet: Alphabet) -> Node {
    return_or(charset::within(&charset::set_of_ranges(VERTICAL_SPACE), alphabet))
}

/// CRLF, or one of these characters. It never takes half of CRLF.
pub(super) fn return_or(mut others: CharSet) -> Node {
    let (feed, alone) = (Node::Char('\n'), Node::Look(Look::NotBefore('\n')));
    others.difference(&charset::set_of_ranges([('\r', '\r')]));
    let with_return = Node::Concat(vec![Node::Char('\r'), Node::Choice(vec![feed, alone])]);
    Node::Concat(vec![Node::Choice(vec![with_return, Node::Set(others)])])
}

/// `\X`. PCRE2's own differs between releases, and up to 10.42 joins emoji that stand side by side.
pub(super) fn grapheme(alphabet: Alphabet) -> Node {
    let known = charset::everything(alphabet);
    if !alphabet.is_utf8() {
        return return_or(known);
    }
    let body = Node::Concat(vec![Node::Look(Look::NotGraphemeEdge), Node::Set(known.clone())]);
    let rest = Node::Repeat(Box::new(Repeat { body, min: 0, max: None, lazy: true }));
    Node::Concat(vec![Node::Set(known), rest, Node::Look(Look::GraphemeEdge)])
}
