//! Finds where the verbs and ICU read a pattern differently.

use crate::{parse, Ast, Dialect, Kind, Node, Options, Span};

/// The first piece of a pattern that means one thing to ICU and another to the verbs. None also if
/// either rejects the pattern, for then it has only one meaning.
pub fn unlike_in_icu(text: &str) -> Option<Span> {
    let [icu, verbs] = [Dialect::Icu, Dialect::Verbs]
        .map(|dialect| parse(text, Options { dialect, ..Options::default() }));
    let is_invalid = |ast: &Ast| ast.mistakes.iter().any(|mistake| mistake.problem.is_error());
    if is_invalid(&icu) || is_invalid(&verbs) {
        return None;
    }
    // To ICU a lone `\E` is a letter.
    let lone_end = icu.comments.iter().find(|comment| &text[(*comment).clone()] == r"\E");
    lone_end.cloned().or_else(|| first_unlike(&icu.root, &verbs.root))
}

fn first_unlike(icu: &Node, verbs: &Node) -> Option<Span> {
    let is_alike = icu.kind == verbs.kind && icu.children.len() == verbs.children.len();
    let inside =
        icu.children.iter().zip(&verbs.children).find_map(|(one, other)| first_unlike(one, other));
    match icu.kind {
        Kind::Branch | Kind::Group(_) | Kind::Repeat(_) if inside.is_some() => inside,
        _ if is_alike && inside.is_none() => None,
        _ => Some(icu.span.start..icu.span.end.max(verbs.span.end)),
    }
}
