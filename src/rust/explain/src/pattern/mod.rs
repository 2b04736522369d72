//! A parsed pattern, and the questions that the checks ask of its tree.

mod item;
mod members;
mod token;

pub(crate) use item::{Edge, Item};
pub(crate) use members::TRE_CLASSES;
pub(crate) use token::{Role, Token};

use crate::faults::{self, Fault};
use crate::quote::cells;
use members::Members;
use oxgrep_core::base::Stop;
use oxgrep_core::tree::with_stack_for_syntax;
use oxgrep_syntax::{parse, Ast, Dialect, Flags, Group, GroupKind, Kind, Mistake, Node};
use oxgrep_syntax::{Options, Problem, Span};

/// The most characters of a pattern that are read.
pub(crate) const MOST_CHARACTERS: usize = 10_000;
/// The most levels that the recursive checks go into.
pub(crate) const MOST_NESTING: usize = 40;

/// How a pattern is read, and what the running R does with it.
#[derive(Clone, Copy, Default)]
pub struct Setting {
    pub dialect: Dialect,
    pub flags: Flags,
    pub is_fixed: bool,
    pub use_bytes: bool,
    pub whole_word: bool,
    /// R's PCRE2 reads `{,2}` as a repeat.
    pub open_counts: bool,
    /// Whether the engines that run it can backtrack without end; None if base R runs it.
    pub can_run_away: Option<bool>,
    pub may_crash_tre: bool,
}

/// The text of a pattern, as far as it is read.
pub struct Source<'a> {
    pub(crate) bytes: &'a [u8],
    /// An invalid byte is the character of that value, as it is to TRE with `useBytes`.
    text: String,
    pub(crate) is_whole: bool,
}

impl<'a> Source<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let mut characters = cells(bytes).map(|cell| cell.unwrap_or_else(char::from));
        let text = characters.by_ref().take(MOST_CHARACTERS).collect();
        Self { bytes, text, is_whole: characters.next().is_none() }
    }

    pub(crate) fn is_valid(&self) -> bool {
        std::str::from_utf8(self.bytes).is_ok()
    }

    pub fn parse(&self, setting: Setting) -> Result<Pattern<'_>, Stop> {
        Pattern::new(&self.text, setting)
    }
}

pub struct Pattern<'a> {
    pub(crate) text: &'a str,
    pub(crate) setting: Setting,
    /// Each character of plain text is a node of its own.
    root: Node<'a>,
    comments: Vec<Span>,
    mistakes: Vec<Mistake>,
    pub(crate) faults: Vec<Fault>,
    /// Empty until [`Self::learn_members`].
    members: Members,
}

impl<'a> Pattern<'a> {
    pub(crate) fn new(text: &'a str, setting: Setting) -> Result<Self, Stop> {
        let Setting { dialect, flags, open_counts, .. } = setting;
        let read = || {
            let (mut root, comments, mistakes, faults) = if setting.is_fixed {
                (plain_text(text), Vec::new(), Vec::new(), Vec::new())
            } else {
                let ast = parse(text, Options { dialect, flags, perl_escapes: true, open_counts });
                let mistakes = faults::mistakes(&ast);
                let (faults, Ast { root, comments, .. }) =
                    (faults::faults(text, dialect, &mistakes), ast);
                (root, comments, mistakes, faults)
            };
            split_texts(&mut root);
            Self { text, setting, root, comments, mistakes, faults, members: Members::default() }
        };
        Ok(with_stack_for_syntax(text.as_bytes(), read)?)
    }

    /// Any text as R's PCRE2 would read it, with no flags.
    pub(crate) fn as_perl<'t>(&self, text: &'t str) -> Result<Pattern<'t>, Stop> {
        let (dialect, flags) = (Dialect::Perl, Flags::default());
        Pattern::new(text, Setting { dialect, flags, ..self.setting })
    }

    pub(crate) fn root(&self) -> Item<'_> {
        Item::new(&self.root, self)
    }

    pub(crate) fn is_tre(&self) -> bool {
        self.setting.dialect == Dialect::Tre
    }

    pub(crate) fn is_perl(&self) -> bool {
        self.setting.dialect == Dialect::Perl
    }

    pub(crate) fn is_for_verbs(&self) -> bool {
        self.setting.dialect == Dialect::Verbs
    }

    /// Whether `\w` and its kin follow Unicode.
    pub(crate) fn is_unicode(&self) -> bool {
        self.is_for_verbs() || self.nodes().any(|(node, _)| node.kind == Kind::Directive("UCP"))
    }

    pub(crate) fn places_of(&self, problem: Problem) -> impl Iterator<Item = &Span> {
        self.mistakes.iter().filter(move |found| found.problem == problem).map(|found| &found.span)
    }

    /// The character, counted from 1, that starts at a byte.
    pub(crate) fn position(&self, at: usize) -> usize {
        self.text[..at].chars().count() + 1
    }

    pub(crate) fn replaced(&self, span: &Span, text: &str) -> String {
        [&self.text[..span.start], text, &self.text[span.end..]].concat()
    }

    /// Every node, the members of sets too, with the number of groups around it.
    fn nodes(&self) -> impl Iterator<Item = (Item<'_>, usize)> {
        let mut waiting = vec![(&self.root, 0)];
        std::iter::from_fn(move || {
            let (node, depth) = waiting.pop()?;
            let item = Item::new(node, self);
            let is_group = item.group().is_some_and(|kind| kind != GroupKind::Root);
            waiting
                .extend(node.children.iter().rev().map(|one| (one, depth + usize::from(is_group))));
            Some((item, depth))
        })
    }
}

fn plain_text(text: &str) -> Node<'_> {
    let node = |kind, children| Node {
        kind,
        span: 0..text.len(),
        flags: Flags::default(),
        is_quoted: false,
        children,
    };
    let branch = node(Kind::Branch, vec![node(Kind::Text(text), Vec::new())]);
    node(Kind::Group(Group { kind: GroupKind::Root, is_closed: true }), vec![branch])
}

fn split_texts(node: &mut Node) {
    for mut child in std::mem::take(&mut node.children) {
        let Kind::Text(run) = child.kind else {
            split_texts(&mut child);
            node.children.push(child);
            continue;
        };
        // The first character takes in a `\Q`, and the last an `\E`.
        let mut start = child.span.start;
        let first = start + if child.is_quoted { r"\Q".len() } else { 0 };
        for (at, character) in run.char_indices() {
            let next = at + character.len_utf8();
            let end = if next == run.len() { child.span.end } else { first + next };
            let (kind, children) = (Kind::Char(character), Vec::new());
            node.children.push(Node { kind, span: start..end, children, ..child });
            start = end;
        }
    }
}
