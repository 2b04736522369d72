//! Where the meaning of a `perl = TRUE` pattern depends on the release of PCRE2 that R uses.

use crate::text::charset::{self, CharSet};
use crate::text::Alphabet;
use crate::tree::{Node, Side, Tree};
use memchr::memmem;

/// The first byte of U+8000 in UTF-8.
const HIGH_LEAD: u8 = 0xe8;

fn holds_any(text: &[u8], pieces: &[&str]) -> bool {
    pieces.iter().any(|piece| memmem::find(text, piece.as_bytes()).is_some())
}

/// Whether some of its classes take their members from PCRE2's Unicode tables.
pub(crate) fn uses_unicode_tables(text: &[u8]) -> bool {
    holds_any(text, &[r"\p", r"\P", "(*UCP)"])
}

/// Whether the bundled release must get the pattern with every class spelled out. Its version of
/// Unicode is its own, and it miscompiles some brackets with characters from U+8000 on.
pub(crate) fn needs_spelling_out(text: &[u8]) -> bool {
    let has_high_character =
        || text.iter().any(|&byte| byte >= HIGH_LEAD) || holds_any(text, &[r"\x{", r"\o{", r"\N{"]);
    uses_unicode_tables(text) || text.contains(&b'[') && has_high_character()
}

/// Whether every release runs the tree alike.
pub(crate) fn is_portable(tree: &Tree) -> bool {
    !tree.root.any(&|node| match node {
        // Look-ahead and look-behind that can be backtracked into.
        Node::PcreGroup(opener, _) if opener.contains('*') => true,
        Node::PcreGroup(opener, body) if opener.starts_with("(?<") => {
            let branches = match &**body {
                Node::Choice(branches) => branches.as_slice(),
                single => std::slice::from_ref(single),
            };
            branches.iter().any(|branch| branch.fixed_length().is_none())
        }
        // Calls and control verbs have changed in their details, and Unicode gains pairs of cases,
        // which a back-reference that ignores case compares.
        Node::PcreAtom(text) => {
            text.starts_with("\\g<")
                || text.starts_with("(*")
                || text.starts_with("(?i:") && tree.alphabet.is_utf8()
        }
        _ => false,
    })
}

/// Whether one of PCRE2's optimisations may change the answer. Base R then does not give what the
/// tree means, and only its own release can tell what it does give.
pub(crate) fn is_misoptimised(text: &[u8], tree: &Tree) -> bool {
    // A repeat gives nothing back to an item that PCRE2 takes to have no character in common with
    // it. It is wrong about `\S` and the spaces beyond ASCII, and about `\R` beside `.` or `\s`.
    let is_beside_wide_space = || holds_any(text, &[r"\S"]) && holds_any(text, &[r"\h", r"\v"]);
    tree.alphabet != Alphabet::Ascii && is_beside_wide_space()
        || holds_any(text, &[r"\R"]) && needs_spelling_out(text)
        || starts_by_looking_for_a_later_literal(&tree.root, &tree.root)
}

/// Before release 10.45, `(?=a)b?a` misses "a": PCRE2 wants the character of the look-ahead and the
/// last literal of the pattern at two places.
fn starts_by_looking_for_a_later_literal(node: &Node, root: &Node) -> bool {
    let is_at_start = |inner: &Node| starts_by_looking_for_a_later_literal(inner, root);
    match node {
        Node::PcreGroup(opener, body) if opener == "(?=" => {
            let first = body.outermost(Side::First);
            is_one_letter(&first) && count_literals(root, &first) > 1 || is_at_start(body)
        }
        Node::Concat(items) => {
            let nullable = items.iter().take_while(|item| item.is_nullable()).count();
            items.iter().take(nullable + 1).any(is_at_start)
        }
        _ => node.children().iter().any(is_at_start),
    }
}

/// Whether it has no more members than a letter has cases.
fn is_one_letter(set: &CharSet) -> bool {
    charset::ranges_of(set).flat_map(|(first, last)| first..=last).nth(3).is_none()
}

fn count_literals(node: &Node, letter: &CharSet) -> usize {
    match node {
        Node::Char(own) => charset::contains(letter, *own).into(),
        Node::Set(set) => (is_one_letter(set) && charset::overlap(set, letter)).into(),
        _ => node.children().iter().map(|child| count_literals(child, letter)).sum(),
    }
}
