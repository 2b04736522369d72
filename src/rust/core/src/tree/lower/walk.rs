//! The walk over a pattern's syntax that every lowering shares.

use crate::base::limits::{with_stack_for, Limit, MAX_NESTING, MAX_RANGES};
use crate::base::{Options, Stop};
use crate::tree::Node;
use oxgrep_syntax as syntax;

/// Runs a pass that recurses over the syntax of `pattern`, on a stack that is large enough.
pub fn with_stack_for_syntax<T: Send>(
    pattern: &[u8],
    pass: impl FnOnce() -> T + Send,
) -> Result<T, Limit> {
    let opens = |byte: &&u8| matches!(byte, b'(' | b'{' | b'?' | b'*' | b'+');
    with_stack_for(pattern.iter().filter(opens).count().min(MAX_NESTING + 1), pass)
}

pub(super) fn parse<'a>(pattern: &'a str, options: &Options) -> syntax::Ast<'a> {
    let dialect = options.rules().syntax.unwrap_or_default();
    syntax::parse(pattern, syntax::Options { dialect, flags: flags(options), ..Default::default() })
}

pub(super) fn flags(options: &Options) -> syntax::Flags {
    let flags = syntax::Flags::default().with('i', options.ignore_case);
    flags.with('m', options.multiline).with('s', options.dot_all)
}

/// A dialect says what each item means, and gets the walk over the rest.
pub(super) trait Lower {
    fn literal(&self, character: char, flags: syntax::Flags) -> Result<Node, Stop>;

    /// Any item but a run of literals. None if it leaves nothing to match.
    fn item(&mut self, item: &syntax::Node) -> Result<Option<Node>, Stop>;

    /// The number of ranges in the sets made so far.
    fn ranges(&mut self) -> &mut usize;

    fn items(&mut self, items: &[syntax::Node]) -> Result<Vec<Node>, Stop> {
        let count = |item: &syntax::Node| match item.kind {
            syntax::Kind::Text(text) => text.len(),
            _ => 1,
        };
        let mut nodes = Vec::with_capacity(items.iter().map(count).sum());
        for item in items {
            let before = nodes.len();
            match item.kind {
                syntax::Kind::Text(text) if !text.is_empty() => {
                    for character in text.chars() {
                        nodes.push(self.literal(character, item.flags)?);
                    }
                }
                _ => nodes.extend(self.item(item)?),
            }
            for node in &nodes[before..] {
                if let Node::Set(set) = node {
                    *self.ranges() += set.ranges().len();
                }
            }
            if *self.ranges() > MAX_RANGES {
                return Err(Limit::Classes.into());
            }
        }
        Ok(nodes)
    }

    /// The children of a branch or a repeat, one after another.
    fn sequence(&mut self, parent: &syntax::Node) -> Result<Node, Stop> {
        self.items(&parent.children).map(Node::concat)
    }

    fn branches(&mut self, branches: &[syntax::Node]) -> Result<Vec<Node>, Stop> {
        branches.iter().map(|branch| self.sequence(branch)).collect()
    }

    fn body(&mut self, group: &syntax::Node) -> Result<Node, Stop> {
        match &group.children[..] {
            [only] => self.sequence(only),
            branches => self.branches(branches).map(Node::choice),
        }
    }
}
