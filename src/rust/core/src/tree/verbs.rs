//! The dialect of the `ox_` verbs: one or more Perl patterns or literals, read as alternatives.

use super::lower::perl::Lowering;
use crate::base::{Options, Stop};
use crate::text::charset;
use crate::text::unicode::unicode_word;
use crate::text::Alphabet;
use crate::tree::{Look, Node, Tree};

/// Ends each alternative in the source of a pattern. No R string holds it.
pub const TERMINATOR: char = '\0';

/// The name of the groups that mark alternatives. No pattern can spell it.
pub const MARKER: &str = "#";

pub(crate) fn lower(source: &str, options: &Options, alphabet: Alphabet) -> Result<Tree, Stop> {
    let mut alternatives: Vec<&str> = source.split_terminator(TERMINATOR).collect();
    if options.literal {
        alternatives.sort_by_cached_key(|text| std::cmp::Reverse(text.chars().count()));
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
    Ok(lowering.into_tree(root))
}

/// Keeps a symbol at one end of a whole word from being part of a longer run of that symbol,
/// so that `&&` is not found in `&&&`.
fn fence_symbols(node: &mut Node, at_start: bool) {
    match node {
        &mut Node::Char(symbol) if !charset::contains(unicode_word(), symbol) => {
            *node = Node::Concat(match at_start {
                true => vec![Node::Look(Look::NotAfter(symbol)), Node::Char(symbol)],
                false => vec![Node::Char(symbol), Node::Look(Look::NotBefore(symbol))],
            });
        }
        Node::Repeat(repeat) if repeat.min > 0 => {
            if let Node::Char(symbol) = repeat.body {
                if charset::contains(unicode_word(), symbol) {
                    return;
                }
                let repeat = std::mem::replace(node, Node::Empty);
                *node = Node::Concat(match at_start {
                    true => vec![Node::Look(Look::NotAfter(symbol)), repeat],
                    false => vec![repeat, Node::Look(Look::NotBefore(symbol))],
                });
            }
        }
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

/// Text made literal for the verbs and for both dialects of base R.
pub fn escape(text: &[u8], out: &mut Vec<u8>) {
    for &byte in text {
        if br"\^$.|?*+()[]{}".contains(&byte) {
            out.push(b'\\');
        }
        out.push(byte);
    }
}
