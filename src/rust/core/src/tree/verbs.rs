//! The dialect of the `ox_` verbs: one or more Perl patterns or literals, read as alternatives.

use super::lower::perl::Lowering;
use crate::base::memory::Fallible;
use crate::base::{HandOver, Options, Stop};
use crate::text::charset;
use crate::text::element::{Element, Origin, Reading};
use crate::text::unicode::unicode_word;
use crate::text::Alphabet;
use crate::tree::{accents, line_ends, Look, Node, Tree};
use std::borrow::Cow;
use std::cmp::Reverse;

/// Ends each alternative in the source of a pattern. No R string holds it.
pub const TERMINATOR: char = '\0';

/// The name of the groups that mark alternatives. No pattern can spell it.
pub const MARKER: &str = "#";

/// The source of a pattern with these alternatives. One that stands alone needs no terminator,
/// unless it is empty, and so no copy. Invalid bytes are refused.
#[inline]
pub fn source<'a>(
    alternatives: impl ExactSizeIterator<Item = Element<'a>>,
) -> Result<Cow<'a, [u8]>, Stop> {
    let (is_alone, mut source) = (alternatives.len() == 1, Vec::new());
    for alternative in alternatives {
        let text = alternative.read(Reading::Lenient)?;
        match text.origin {
            Origin::Invalid => return Err(HandOver::InvalidText.into()),
            Origin::Stored if is_alone && !alternative.bytes.is_empty() => {
                return Ok(alternative.bytes.into())
            }
            _ => source.try_extend(text.source())?,
        }
        source.try_push(TERMINATOR as u8)?;
    }
    Ok(source.into())
}

pub(crate) fn lower(source: &str, options: &Options, alphabet: Alphabet) -> Result<Tree, Stop> {
    let mut alternatives: Vec<&str> = source.split_terminator(TERMINATOR).collect();
    if options.literal {
        longest_first(&mut alternatives, options);
    }
    let mut lowering = Lowering::new(options, alphabet);
    let mut branches = Vec::with_capacity(alternatives.len());
    for text in alternatives {
        let mut branch = lowering.pattern(text)?;
        if options.whole_word {
            fence_symbols(&mut branch, true);
            fence_symbols(&mut branch, false);
        }
        if options.marks_alternatives {
            branch = Node::Concat(vec![branch, lowering.empty_group(MARKER)]);
        }
        branches.push(branch);
    }
    let mut root = Node::choice(branches);
    if options.whole_word {
        root = Node::Concat(vec![
            Node::Look(Look::NotAfterWord),
            root,
            Node::Look(Look::NotBeforeWord),
        ]);
    }
    root.check_size()?;
    line_ends::allow_after_return(&mut root);
    if options.ignore_accents {
        root = accents::scope(root);
    }
    accents::widen_scopes(&mut root, alphabet);
    Ok(lowering.into_tree(root))
}

/// Literals are measured once they are spelt in the way that the options compare them.
pub(super) fn longest_first(literals: &mut [&str], options: &Options) {
    let folding = options.ignore_accents.then(|| accents::letters::folding(options.ignore_case));
    let length =
        |one| folding.and_then(|folding| folding.of(one)).map_or(1, |fold| fold.chars().count());
    literals.sort_by_cached_key(|text| Reverse(text.chars().map(length).sum::<usize>()));
}

/// Keeps a symbol at one end of a whole word from being part of a longer run of that symbol,
/// so that `&&` is not found in `&&&`.
fn fence_symbols(node: &mut Node, at_start: bool) {
    let item = if let Node::Repeat(repeat) = &*node {
        Some(&repeat.body).filter(|_| repeat.min > 0)
    } else {
        Some(&*node)
    };
    if let Some(symbol) = item.and_then(only_symbol) {
        let item = std::mem::replace(node, Node::Empty);
        *node = Node::Concat(match at_start {
            true => vec![Node::Look(Look::NotAfter(symbol)), item],
            false => vec![item, Node::Look(Look::NotBefore(symbol))],
        });
        return;
    }
    match node {
        Node::Concat(items) => {
            let end = if at_start { items.first_mut() } else { items.last_mut() };
            end.into_iter().for_each(|item| fence_symbols(item, at_start));
        }
        Node::Choice(_) | Node::Group(..) => {
            node.children_mut().iter_mut().for_each(|child| fence_symbols(child, at_start));
        }
        _ => {}
    }
}

fn only_symbol(node: &Node) -> Option<char> {
    match node {
        &Node::Char(symbol) if !charset::contains(unicode_word(), symbol) => Some(symbol),
        _ => None,
    }
}

/// Text made literal for the verbs and for both dialects of base R.
pub fn escape(text: &[u8], out: &mut Vec<u8>) {
    for &byte in text {
        if br"\^$.|?*+()[]{}".contains(&byte) {
            out.push(b'\\');
        }
        out.push(byte);
    }
}
