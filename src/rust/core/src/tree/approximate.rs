//! Finds a request for approximate matching, such as `{~1}`, which the verbs read as plain text.

use super::with_stack_for_syntax;
use oxgrep_syntax::{parse, Dialect, Kind, Node, Options};

/// The first such request in one alternative of a verb's pattern, with its braces.
pub fn request(pattern: &[u8]) -> Option<&[u8]> {
    // Nearly every pattern is cleared here, without being parsed.
    memchr::memchr_iter(b'{', pattern).find_map(|start| request_at(pattern, start))?;
    let text = std::str::from_utf8(pattern).ok()?;
    let options = Options { dialect: Dialect::Verbs, ..Options::default() };
    with_stack_for_syntax(pattern, || among(&parse(text, options).root, pattern)).ok()?
}

fn among<'a>(node: &Node, pattern: &'a [u8]) -> Option<&'a [u8]> {
    match node.kind {
        Kind::Text("{") if !node.is_quoted && node.span.start > 0 => {
            request_at(pattern, node.span.start)
        }
        _ => node.children.iter().find_map(|child| among(child, pattern)),
    }
}

/// TRE's limits on edits are `~`, `+`, `-` and `#`, and its costs end in `<`. Python's `regex`
/// writes `{e<=1}`.
fn request_at(pattern: &[u8], start: usize) -> Option<&[u8]> {
    let rest = &pattern[start + 1..];
    let length = rest.iter().position(|byte| !b"0123456789 \t,~+-#<=idse".contains(byte))?;
    let inside = &rest[..length];
    let has_limit =
        inside.iter().any(u8::is_ascii_digit) && inside.iter().any(|byte| b"+-#<".contains(byte));
    (rest[length] == b'}' && (has_limit || inside.contains(&b'~')))
        .then(|| &pattern[start..start + length + 2])
}
