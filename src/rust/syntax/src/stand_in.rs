//! Lets PCRE2 judge a verb's pattern that has syntax which PCRE2 lacks.

use crate::facts::{is_bounded, is_perl_class};
use crate::GroupKind::*;
use crate::{Ast, Group, Kind, Node, Span};

/// The pattern, with harmless text of the same length in place of each piece that the verbs read
/// without PCRE2's help. It is valid if the pattern is, but does not match alike.
pub fn stand_in(ast: &Ast, is_property: &dyn Fn(&str) -> bool) -> Vec<u8> {
    let mut text = ast.text.as_bytes().to_vec();
    if !ast.mistakes.iter().any(|mistake| mistake.problem.is_error()) {
        visit(&ast.root, is_property, &mut text);
    }
    text
}

fn visit(node: &Node, is_property: &dyn Fn(&str) -> bool, text: &mut [u8]) {
    let span = node.span.clone();
    match node.kind {
        Kind::Char(_) if matches!(text[span.clone()], [b'\\', b'u' | b'U', ..]) => {
            fill(text, span, "")
        }
        // From release 10.43, PCRE2 takes `{1, 2}` for a count. `\N{name}` must stay an error.
        Kind::Text("{") if !node.is_quoted && !text[..span.start].ends_with(br"\N") => {
            fill(text, span, "")
        }
        Kind::Property { name, .. } if is_property(name) => fill(text, span, ""),
        Kind::Set { .. } if is_sound(node, is_property) => fill(text, span, ""),
        Kind::Set { .. } => {}
        kind => {
            if matches!(kind, Kind::Group(Group { kind: Behind | NotBehind, .. }))
                && is_bounded(node)
            {
                fill(text, span.start..node.children[0].span.start, "(?=");
            }
            if matches!(kind, Kind::Group(Group { kind: Plain("A"), .. })) {
                // The filler is a comment, so that a repeat at the start stays an error.
                let opener = span.start..span.start + "(*ignore_accents:".len();
                fill(text, opener.clone(), "(?:(?#");
                text[opener.end - 1] = b')';
            }
            node.children.iter().for_each(|child| visit(child, is_property, text));
        }
    }
}

/// Whether a set has no fault that the parser leaves to PCRE2.
fn is_sound(set: &Node, is_property: &dyn Fn(&str) -> bool) -> bool {
    set.children.iter().all(|member| match member.kind {
        Kind::Property { name, .. } => is_property(name),
        Kind::Class { name, .. } => is_perl_class(name),
        _ => is_sound(member, is_property),
    })
}

fn fill(text: &mut [u8], span: Span, start: &str) {
    text[span.clone()].fill(b'z');
    text[span][..start.len()].copy_from_slice(start.as_bytes());
}
