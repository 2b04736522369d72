//! The faults of the bundled PCRE2, release 10.46, and the shapes of pattern that reach them. They
//! come from the ChangeLog of later releases, and from comparing the engines.

use crate::text::charset::{ranges_of, CharSet};
use crate::tree::{Node, Repeat};

/// Whether the JIT may disagree with the interpreter, which is what base R runs.
pub(crate) fn breaks_jit(root: &Node) -> bool {
    root.any(&|node| match node {
        // Control verbs, such as `(*SKIP)`, differ in many details.
        Node::PcreAtom(text) => text.starts_with("(*"),
        // It goes back into an atomic group that is more than one repeat of a character, and after
        // a failed attempt it leaves the group of `(a)*+` set.
        Node::PcreGroup(opener, body) if opener == "(?>" => {
            !matches!(&**body, Node::Repeat(repeat) if repeat.body.is_one_char())
        }
        // It loses its place in a repeated look-around.
        Node::Repeat(repeat) => matches!(repeat.body, Node::PcreGroup(..)),
        _ => false,
    })
}

/// Whether the JIT must try every start, and not skip ahead by the pattern's first characters.
///
/// It collects those one way through the pattern at a time. If it gives up on a way at a counted
/// repeat, it applies the count to the next way: `\s-.{2}a|bcd` misses "a-bcd".
pub(crate) fn skips_matches(root: &Node) -> bool {
    let forks = |node: &Node| match node {
        Node::Repeat(repeat) => repeat.min == 0 && !repeat.is_counted(),
        _ => matches!(node, Node::Choice(_)),
    };
    let leaves_its_count = |repeat: &Repeat| {
        repeat.is_counted()
            && match &repeat.body {
                Node::Set(set) => repeat.min == 0 || !is_read_in_full(set),
                body => matches!(body, Node::PcreAtom(_)),
            }
    };
    root.has_repeat(leaves_its_count) && root.any(&forks)
}

/// True of `\d`, `\w` and most brackets. The JIT gives up at `.`, `\S`, `\h` and their like, which
/// all hold a control character, and at a letter whose case is ignored.
fn is_read_in_full(set: &CharSet) -> bool {
    let mut members = ranges_of(set).flat_map(|(first, last)| first..=last);
    members.next().is_some_and(|first| first >= ' ')
        && members.nth(1).is_some_and(|third| third.is_ascii())
}

/// Whether a bracket with these ranges is compiled without its members from U+0100 to U+7FFF. That
/// takes a range that runs into them from below, and five or more above them.
pub(super) fn loses_members(ranges: &[(char, char)]) -> bool {
    match ranges.iter().position(|range| range.1 >= '\u{100}').map(|first| &ranges[first..]) {
        Some([crossing, next, _, _, _, _, ..]) => crossing.0 < '\u{100}' && next.0 >= '\u{8000}',
        _ => false,
    }
}
