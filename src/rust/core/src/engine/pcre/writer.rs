//! Writes a tree in PCRE2's syntax, with every class spelled out.

use super::callouts;
use super::faults::loses_members;
use crate::text::charset::{self, CharSet};
use crate::text::fold::ACCENTS;
use crate::tree::group_label;
use crate::tree::{Look, Node, Repeat, Tree};
use std::borrow::Cow;

/// A class with more ranges than this is worth writing only once.
const FEW_RANGES: usize = 16;
/// No pattern with this many bytes of classes fits PCRE2.
const LONGEST_TEXT: usize = 2 << 20;

/// `root` is the tree's own, or one that matches alike. With `compact`, each large class is
/// written once and called as a subroutine: slower, but it fits where the plain form does not.
pub(crate) fn write(tree: &Tree, root: &Node, compact: bool) -> Option<String> {
    let mut writer = Writer { tree, out: String::with_capacity(128), compact, shared: Vec::new() };
    writer.alternatives(root);
    writer.compact = false;
    for (number, set) in std::mem::take(&mut writer.shared).into_iter().enumerate() {
        writer.out += &format!("(?(DEFINE)(?<set{number}>");
        writer.class(set);
        writer.out += "))";
    }
    (writer.out.len() <= LONGEST_TEXT).then_some(writer.out)
}

struct Writer<'a> {
    tree: &'a Tree,
    out: String,
    compact: bool,
    shared: Vec<&'a CharSet>,
}

impl<'a> Writer<'a> {
    fn alternatives(&mut self, node: &'a Node) {
        let Node::Choice(branches) = node else { return self.node(node) };
        for (index, branch) in branches.iter().enumerate() {
            self.out += if index == 0 { "" } else { "|" };
            self.node(branch);
        }
    }

    fn enclosed(&mut self, opener: &str, body: &'a Node) {
        self.out += opener;
        self.alternatives(body);
        self.out.push(')');
    }

    fn node(&mut self, node: &'a Node) {
        match node {
            Node::Empty => {}
            Node::Char(character) => self.character(*character),
            Node::Set(set) => self.class(set),
            Node::Look(look) => self.look(*look),
            Node::Group(number, body) => match self.tree.names[number - 1].as_str() {
                "" => self.enclosed("(", body),
                name => self.enclosed(&format!("(?<{}>", group_label(name)), body),
            },
            Node::Concat(items) => items.iter().for_each(|item| self.node(item)),
            Node::Choice(_) => self.enclosed("(?:", node),
            Node::Repeat(repeat) => self.repeat(repeat),
            Node::PcreAtom(text) => self.out += text,
            Node::PcreGroup(opener, body) => self.enclosed(opener, body),
        }
    }

    fn repeat(&mut self, repeat: &'a Repeat) {
        match &repeat.body {
            body @ (Node::Char(_) | Node::Set(_) | Node::Group(..)) => self.node(body),
            body => self.enclosed("(?:", body),
        }
        match (repeat.min, repeat.max) {
            (0, None) => self.out.push('*'),
            (1, None) => self.out.push('+'),
            (0, Some(1)) => self.out.push('?'),
            (min, None) => self.out += &format!("{{{min},}}"),
            (min, Some(max)) => self.out += &format!("{{{min},{max}}}"),
        }
        self.out += if repeat.lazy { "?" } else { "" };
    }

    fn character(&mut self, character: char) {
        if character.is_ascii_punctuation() {
            self.out.push('\\');
        }
        match character {
            '\x01'..='\x7f' => self.out.push(character),
            _ => self.out += &format!("\\x{{{:x}}}", u32::from(character)),
        }
    }

    fn class(&mut self, set: &'a CharSet) {
        if self.out.len() > LONGEST_TEXT {
            return;
        }
        if self.compact && set.ranges().len() > FEW_RANGES {
            let known = self.shared.iter().position(|&shared| shared == set);
            self.out += &format!("(?&set{})", known.unwrap_or(self.shared.len()));
            self.shared.extend(known.is_none().then_some(set));
            return;
        }
        let last = self.tree.alphabet.last();
        if charset::ranges_of(set).next() == Some(('\0', last)) {
            return self.out += r"[\s\S]";
        }
        if set.ranges().is_empty() {
            return self.out += r"[^\s\S]";
        }
        let listed = |is_negated: bool| {
            let mut set = Cow::Borrowed(set);
            if is_negated {
                set.to_mut().negate();
            }
            Vec::from_iter(charset::ranges_of(&set).filter(|range| range.0 <= last))
        };
        // PCRE2 has quicker code for "all but these" than for a range that runs to the top.
        let is_negated = charset::contains(set, last);
        match listed(is_negated) {
            ranges if loses_members(&ranges) => self.bracket(!is_negated, &listed(!is_negated)),
            ranges => self.bracket(is_negated, &ranges),
        }
    }

    fn bracket(&mut self, is_negated: bool, ranges: &[(char, char)]) {
        self.out += if is_negated { "[^" } else { "[" };
        for &(first, last) in ranges {
            self.character(first);
            if last > first {
                self.out.push('-');
                self.character(last);
            }
        }
        self.out.push(']');
    }

    fn look(&mut self, look: Look) {
        let is_plain = look.tests_words() && self.tree.word == charset::ascii_word();
        // "W" stands for the word characters.
        let template = match look {
            Look::Start => "^",
            Look::End => r"\z",
            Look::EndOrFinalNewline => r"\Z",
            Look::LineStart => "(?m:^)",
            Look::LineEnd => "(?m:$)",
            Look::EndOrFinalBreak => r"(?=\r?+\n?+\z)(?!(?<=\r)\n)",
            Look::LineStartCrlf => r"(?<![^\n\r])(?!(?<=\r)\n|(?!\A)\z)",
            Look::LineEndCrlf => r"(?![^\n\r]|(?<=\r)\n)",
            Look::WordSides(sides) => &callouts::word_sides(sides),
            Look::GraphemeEdge => &callouts::grapheme_edge(true),
            Look::NotGraphemeEdge => &callouts::grapheme_edge(false),
            Look::Edge if is_plain => r"\b",
            Look::NotEdge if is_plain => r"\B",
            Look::Edge => "(?(?<=W)(?!W)|(?=W))",
            Look::NotEdge => "(?(?<=W)(?=W)|(?!W))",
            Look::EdgeOrEnds if is_plain => r"(?>\b|\A|\z)",
            Look::NotEdgeOrEnds if is_plain => r"(?!\A|\z)\B",
            Look::EdgeOrEnds => r"(?>\A|\z|(?(?<=W)(?!W)|(?=W)))",
            Look::NotEdgeOrEnds => r"(?!\A|\z)(?(?<=W)(?=W)|(?!W))",
            Look::WordStart => "(?<!W)(?=W)",
            Look::WordEnd => "(?<=W)(?!W)",
            Look::NotAfterWord => "(?<!W)",
            Look::NotBeforeWord => "(?!W)",
            Look::NotAfter(character) => return self.beside("(?<!", character),
            Look::NotBefore(character) => return self.beside("(?!", character),
            Look::NotBeforeAccent => {
                let range = |(first, last)| {
                    format!(r"\x{{{:x}}}-\x{{{:x}}}", u32::from(first), u32::from(last))
                };
                &format!("(?![{}])", ACCENTS.map(range).concat())
            }
        };
        for piece in template.chars() {
            match piece {
                'W' if is_plain => self.out += r"\w",
                'W' => self.class(&self.tree.word),
                _ => self.out.push(piece),
            }
        }
    }

    fn beside(&mut self, opener: &str, character: char) {
        self.out += opener;
        self.character(character);
        self.out.push(')');
    }
}
