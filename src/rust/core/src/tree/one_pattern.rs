//! Writes a verb's alternatives and flags as one pattern that means the same, so that it can be
//! pasted into a longer one.

use super::verbs::{escape, longest_first};
use super::with_stack_for_syntax;
use crate::base::{Options, Stop};
use crate::text::charset::contains;
use crate::text::unicode::unicode_word;
use oxgrep_syntax::{self as syntax, GroupKind, Kind, Node, Span};
use std::collections::HashSet;

/// What is known of the characters at one end of every match.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Edge {
    Word,
    Symbol,
    Unknown,
}

#[derive(Default)]
struct Writer {
    /// What takes the place of each span of the current alternative.
    edits: Vec<(Span, String)>,
    /// The number of the group that opened last in it.
    opened: usize,
    names: HashSet<String>,
    has_shared_names: bool,
    /// Those at the start and at the end of each alternative.
    edges: [Vec<Edge>; 2],
    /// An alternative would change the meaning of the text around it, unless it is in a group.
    needs_group: bool,
}

/// The alternatives must be valid. One with no flags and no `|` stays as it is written.
pub fn write(mut alternatives: Vec<&str>, options: &Options) -> Result<String, Stop> {
    if options.literal {
        longest_first(&mut alternatives, options);
    }
    let (mut writer, mut branches) = (Writer::default(), Vec::new());
    for text in &alternatives {
        let mut escaped = Vec::new();
        escape(if options.literal { text.as_bytes() } else { &[] }, &mut escaped);
        let text = if options.literal { String::from_utf8_lossy(&escaped) } else { (*text).into() };
        branches.push(with_stack_for_syntax(text.as_bytes(), || writer.branch(&text, options))?);
    }
    let letters = [
        (options.ignore_case, 'i'),
        (options.multiline, 'm'),
        (options.dot_all, 's'),
        (writer.has_shared_names, 'J'),
    ];
    let letters = String::from_iter(letters.iter().filter(|flag| flag.0).map(|flag| flag.1));
    let is_bare = letters.is_empty() && !writer.needs_group && !options.whole_word;
    let mut text = match &mut branches[..] {
        [] => "(?!)".to_owned(),
        [_] if is_bare && !options.literal => alternatives[0].to_owned(),
        [only] if is_bare => std::mem::take(only),
        _ => format!("(?{letters}:{})", branches.join("|")),
    };
    if options.ignore_accents {
        text = format!("(*ignore_accents:{text})");
    }
    if options.whole_word {
        let test = |side: usize, otherwise| match common(writer.edges[side].iter().copied()) {
            Edge::Word => r"\b",
            Edge::Symbol => r"\B",
            Edge::Unknown => otherwise,
        };
        text = format!("(?:{}{text}{})", test(0, r"(?<!\w)"), test(1, r"(?!\w)"));
    }
    Ok(text)
}

fn common(edges: impl Iterator<Item = Edge>) -> Edge {
    edges
        .reduce(|one, other| if one == other { one } else { Edge::Unknown })
        .unwrap_or(Edge::Unknown)
}

impl Writer {
    /// One alternative, made independent of its neighbours.
    fn branch(&mut self, text: &str, options: &Options) -> String {
        let options_of_syntax =
            syntax::Options { dialect: syntax::Dialect::Verbs, ..Default::default() };
        let ast = syntax::parse(text, options_of_syntax);
        self.opened = 0;
        self.detach(&ast.root, text);
        for side in (0..2).filter(|_| options.whole_word) {
            let edge = self.fence(&ast.root, side == 0);
            self.edges[side].push(edge);
        }
        // At one place, what closes a quotation comes before what is added after it.
        self.edits.sort_by_key(|(span, _)| (span.start, span.end));
        let (mut written, mut copied) = (String::new(), 0);
        for (span, new) in self.edits.drain(..) {
            written.extend([&text[copied..span.start], &new]);
            copied = span.end;
        }
        written += &text[copied..];
        let ends_in_comment =
            |span: &Span| span.end == text.len() && text[span.start..].starts_with('#');
        if ast.comments.last().is_some_and(ends_in_comment) {
            written.push('\n');
        }
        let items = ast.root.children.iter().flat_map(|branch| &branch.children);
        let sets_flags = items.into_iter().any(|item| matches!(item.kind, Kind::Flags(_)));
        self.needs_group |= sets_flags || ast.root.children.len() > 1;
        if sets_flags {
            format!("(?:{written})")
        } else {
            written
        }
    }

    /// Rewrites whatever depends on the groups before the alternative, or on where it lies.
    fn detach(&mut self, node: &Node, text: &str) {
        let (span, own) = (node.span.clone(), &text[node.span.clone()]);
        match node.kind {
            Kind::Reference { target, is_call } => {
                let (open, close) = if is_call { ('<', '>') } else { ('{', '}') };
                let new = self.relative(target).map(|offset| format!(r"\g{open}{offset}{close}"));
                self.edits.extend(new.map(|new| (span, new)));
            }
            // After enough groups, an octal escape would become a back-reference.
            Kind::Char(character) if matches!(own.as_bytes(), [b'\\', b'1'..=b'7', ..]) => {
                self.edits.push((span, format!(r"\x{{{:x}}}", u32::from(character))));
            }
            Kind::Directive("UTF" | "UCP") => {
                self.needs_group = true;
                self.edits.push((span, String::new()));
            }
            Kind::Text(_) if node.is_quoted && span.end == text.len() && !own.ends_with(r"\E") => {
                self.needs_group = true;
                self.edits.push((span.end..span.end, r"\E".into()));
            }
            Kind::Group(group) => self.open(group.kind, span.start),
            _ => {}
        }
        let resets =
            matches!(node.kind, Kind::Group(group) if group.kind == GroupKind::BranchReset);
        let (first, mut last) = (self.opened, self.opened);
        for child in &node.children {
            self.opened = if resets { first } else { self.opened };
            self.detach(child, text);
            last = last.max(self.opened);
        }
        self.opened = last;
    }

    fn open(&mut self, group: GroupKind, start: usize) {
        match group {
            GroupKind::Capture { number, name } => {
                self.opened = number;
                self.has_shared_names |= !name.is_empty() && !self.names.insert(name.to_owned());
            }
            GroupKind::Condition(target) => {
                let start = start + "(?(".len();
                self.edits
                    .extend(self.relative(target).map(|new| (start..start + target.len(), new)));
            }
            _ => {}
        }
    }

    /// The number of a group, as counted from here. None for any other target.
    fn relative(&self, target: &str) -> Option<String> {
        let number = target.parse::<usize>().ok().filter(|&n| n > 0 && !target.starts_with('+'))?;
        Some(match self.opened.checked_sub(number) {
            Some(back) => format!("-{}", back + 1),
            None => format!("+{}", number - self.opened),
        })
    }

    /// Keeps a symbol at one end of a whole word out of a longer run, as the lowering does.
    fn fence(&mut self, node: &Node, at_start: bool) -> Edge {
        let end_of = |text: &str| if at_start { text.chars().next() } else { text.chars().last() };
        let item = match node.kind {
            Kind::Repeat(repeat) if repeat.min > 0 => node.children.first().unwrap_or(node),
            _ => node,
        };
        let character = match (item.kind, node.kind) {
            (Kind::Text(text), _) => end_of(text),
            (Kind::Char(character), _) => Some(character),
            (Kind::Shorthand('w' | 'd'), _) => return Edge::Word,
            (_, Kind::Branch) => {
                let mut items =
                    node.children.iter().filter(|item| !matches!(item.kind, Kind::Flags(_)));
                let end = if at_start { items.next() } else { items.next_back() };
                return end.map_or(Edge::Unknown, |end| self.fence(end, at_start));
            }
            (_, Kind::Group(group)) if is_transparent(group.kind) => {
                return common(node.children.iter().map(|branch| self.fence(branch, at_start)))
            }
            _ => None,
        };
        match character {
            Some(letter) if letter.is_alphabetic() || letter.is_ascii_digit() => Edge::Word,
            Some(symbol) if !contains(unicode_word(), symbol) => {
                let (at, opener) =
                    if at_start { (node.span.start, "<!") } else { (node.span.end, "!") };
                self.edits.push((at..at, format!(r"(?{opener}\x{{{:x}}})", u32::from(symbol))));
                Edge::Symbol
            }
            _ => Edge::Unknown,
        }
    }
}

fn is_transparent(group: GroupKind) -> bool {
    matches!(group, GroupKind::Root | GroupKind::Plain(_) | GroupKind::Capture { .. })
}
