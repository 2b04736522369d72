//! The shapes on which PCRE2's JIT disagrees with the interpreter, which base R runs.

use crate::tree::lower::settings::Settings;
use crate::tree::{Node, Repeat};

/// The first release on which the engines were seen to agree without a [`BARRIER`].
const FIRST_SOUND: (u32, u32) = (10, 46);
/// The first release in which [`skips_matches`] was seen. 10.47 still has the fault.
const FIRST_TO_SKIP: (u32, u32) = (10, 45);

/// Whether the JIT must not run a Perl pattern. `root` is absent if only PCRE2 can read `text`.
pub(crate) fn breaks_jit(text: &[u8], root: Option<&Node>) -> bool {
    let holds = |mark: &[u8]| memchr::memmem::find(text, mark).is_some();
    // Control verbs, such as `(*SKIP)`, differ in many details.
    memchr::memmem::find(&text[Settings::of(text).length..], b"(*").is_some()
        || has_possessive_group(text)
        || root.map_or_else(
            || holds(b"(?>") || holds(b"(?=") || holds(b"(?!"),
            // The short cuts make `(?=a)b?a` miss "a", and a barrier could change that answer.
            |root| root.any(&is_mishandled) || holds(b"(?=") && misleads_jit(text, Some(root)),
        )
}

/// After an attempt fails, the JIT leaves the group of `(a)*+` set.
fn has_possessive_group(text: &[u8]) -> bool {
    memchr::memchr_iter(b')', text).any(|at| {
        let mut rest = text[at + 1..].iter().skip_while(|byte| b"{0123456789, ".contains(byte));
        matches!((rest.next(), rest.next()), (Some(b'*' | b'+' | b'}' | b'?'), Some(b'+')))
    })
}

/// The JIT goes back into an atomic group that is more than one repeat of a character, and loses
/// its place in a repeated look-around.
fn is_mishandled(node: &Node) -> bool {
    match node {
        Node::PcreGroup(opener, body) if opener == "(?>" => {
            !matches!(&**body, Node::Repeat(repeat) if repeat.body.is_one_char())
        }
        Node::Repeat(repeat) => matches!(repeat.body, Node::PcreGroup(..)),
        _ => false,
    }
}

/// The JIT takes a repeat that failed at one place to fail at earlier ones too, which is wrong
/// after alternatives of different lengths: `(?:a.|)(a*a)` misses "aa". It looks for such repeats
/// no further than this test, which always holds, and its other short cuts stay on.
pub(super) const BARRIER: &str = "(?=)";

pub(super) fn is_uneven(node: &Node) -> bool {
    matches!(node, Node::Choice(_)) && node.fixed_length().is_none()
}

/// Whether the pattern needs a [`BARRIER`]. `root` is absent if only PCRE2 can read `text`.
pub(crate) fn misleads_jit(text: &[u8], root: Option<&Node>) -> bool {
    let is_misleading = |node: &Node| {
        let Node::Concat(items) = node else { return false };
        let mut rest = items.iter().skip_while(|item| !item.any(&is_uneven)).skip(1);
        rest.any(|item| item.has_repeat(|repeat| repeat.max.is_none()))
    };
    super::version() < FIRST_SOUND
        && root.map_or(text.contains(&b'|'), |root| root.any(&is_misleading))
}

/// Whether the JIT must do without its short cuts to a start. It misreads the first characters of
/// a pattern that has a counted repeat and more than one way: `\s-.{2}a|bcd` misses "a-bcd".
pub(crate) fn skips_matches(text: &[u8], root: Option<&Node>) -> bool {
    let forks = |node: &Node| match node {
        Node::Repeat(repeat) => repeat.is_variable(),
        _ => matches!(node, Node::Choice(_)),
    };
    let is_misread = |root: &Node| root.has_repeat(Repeat::is_counted) && root.any(&forks);
    super::version() >= FIRST_TO_SKIP && root.map_or(text.contains(&b'{'), is_misread)
}
