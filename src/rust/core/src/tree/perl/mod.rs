//! Perl's syntax, as PCRE2 reads it.
//!
//! PCRE2 is the judge of whether a pattern is valid. This parser tells what a valid one means,
//! and declines what it is not sure of.

mod class;
mod escape;
mod group;
mod sets;

pub use sets::unicode_word;

use super::reader::Reader;
use crate::base::limits::{Limit, MAX_NESTING};
use crate::base::{Dialect, HandOver, Options, Stop};
use crate::text::charset::{self, CharSet};
use crate::text::Alphabet;
use crate::tree::RangeCount;
use crate::tree::{Look, Node, Repeat, Tree};

const DECLINED: Stop = Stop::HandOver(HandOver::PcreVersion);

/// Reads the pattern of a `perl = TRUE` call.
pub fn parse(pattern: &str, options: &Options, alphabet: Alphabet) -> Result<Tree, Stop> {
    let mut parser = Parser::new(options, alphabet);
    let root = parser.read(pattern)?;
    Ok(parser.into_tree(root))
}

#[derive(Clone, Copy, Default)]
struct Flags {
    ignore_case: bool,
    multiline: bool,
    dot_all: bool,
    extended: bool,
    /// `(?xx)`: blanks are ignored inside brackets too.
    extended_classes: bool,
    ungreedy: bool,
    only_named_groups: bool,
}

/// Reads one or more patterns that share their group numbers.
pub(super) struct Parser<'a> {
    reader: Reader<'a>,
    alphabet: Alphabet,
    /// The verbs' dialect: classes follow Unicode, not ASCII.
    unicode_classes: bool,
    /// The pattern is UTF-8, so case follows Unicode.
    unicode_case: bool,
    flags: Flags,
    names: Vec<String>,
    /// The number of the group that opened last.
    group: usize,
    /// Groups in the patterns read before this one.
    earlier_groups: usize,
    depth: usize,
    nesting: usize,
    ranges: RangeCount,
}

impl<'a> Parser<'a> {
    pub(super) fn new(options: &Options, alphabet: Alphabet) -> Self {
        let Options { ignore_case, multiline, dot_all, .. } = *options;
        Self {
            reader: Reader::new(""),
            alphabet,
            unicode_classes: options.dialect == Dialect::Verbs,
            unicode_case: options.unicode,
            flags: Flags { ignore_case, multiline, dot_all, ..Flags::default() },
            names: Vec::new(),
            group: 0,
            earlier_groups: 0,
            depth: 0,
            nesting: 0,
            ranges: RangeCount::default(),
        }
    }

    pub(super) fn read(&mut self, pattern: &'a str) -> Result<Node, Stop> {
        self.reader = Reader::new(pattern);
        self.earlier_groups = self.group;
        let flags = self.flags;
        let root = self.alternatives(false)?;
        self.flags = flags;
        self.reader.peek().map_or(Ok(root), |_| Err(DECLINED))
    }

    pub(super) fn read_literal(&self, text: &str) -> Result<Node, Stop> {
        let items = text.chars().map(|character| self.literal(character));
        Ok(Node::concat(items.collect::<Result<_, _>>()?))
    }

    pub(super) fn empty_group(&mut self, name: &str) -> Node {
        self.names.push(name.to_owned());
        self.group = self.names.len();
        Node::Group(self.group, Box::new(Node::Empty))
    }

    pub(super) fn into_tree(self, mut root: Node) -> Tree {
        let word = match root.has_look(Look::tests_words) {
            true => charset::within(&self.word(), self.alphabet),
            false => CharSet::empty(),
        };
        super::word_boundaries::sharpen(&mut root, &word);
        Tree { root, alphabet: self.alphabet, names: self.names, word, nesting: self.nesting }
    }

    /// With `share_numbers`, each alternative numbers its groups from the same start.
    fn alternatives(&mut self, share_numbers: bool) -> Result<Node, Stop> {
        let (first_group, mut last_group) = (self.group, self.group);
        let mut branches = vec![self.branch()?];
        while self.reader.eat("|") {
            if share_numbers {
                last_group = last_group.max(std::mem::replace(&mut self.group, first_group));
            }
            branches.push(self.branch()?);
        }
        self.group = self.group.max(last_group);
        Ok(Node::choice(branches))
    }

    fn branch(&mut self) -> Result<Node, Stop> {
        let mut items = Vec::new();
        loop {
            self.skip_ignored();
            if let Some((min, max)) = self.bounds()? {
                let body = items.pop().ok_or(DECLINED)?;
                items.push(self.repeat(body, min, max)?);
            } else if matches!(self.reader.peek(), None | Some('|' | ')')) {
                return Ok(Node::concat(items));
            } else if self.reader.eat("\\Q") {
                for character in self.quoted().chars() {
                    items.push(self.literal(character)?);
                }
            } else if let Some(atom) = self.atom()? {
                items.push(self.ranges.count(atom)?);
            }
        }
    }

    fn quoted(&mut self) -> &'a str {
        self.reader.take_through("\\E").unwrap_or_else(|| self.reader.take_rest())
    }

    fn skip_ignored(&mut self) {
        let is_blank = |character| {
            matches!(character, ' ' | '\t'..='\r' | '\u{85}' | '\u{200e}' | '\u{200f}')
                || matches!(character, '\u{2028}' | '\u{2029}')
        };
        loop {
            let comment_end = if self.reader.eat("(?#") {
                ")"
            } else if self.flags.extended && self.reader.eat("#") {
                "\n"
            } else if self.reader.eat("\\E")
                || self.reader.eat("\\Q\\E")
                || self.flags.extended && !self.reader.take_while(1, is_blank).is_empty()
            {
                continue;
            } else {
                return;
            };
            self.reader.take_through(comment_end).unwrap_or_else(|| self.reader.take_rest());
        }
    }

    /// The bounds of the quantifier that comes next, if one does.
    fn bounds(&mut self) -> Result<Option<(u32, Option<u32>)>, Stop> {
        for (sign, bounds) in [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))] {
            if self.reader.eat(sign) {
                return Ok(Some(bounds));
            }
        }
        let mut ahead = Reader::new(self.reader.rest());
        if !ahead.eat("{") {
            return Ok(None);
        }
        let min = ahead.number();
        let max = if ahead.eat(",") { ahead.number() } else { min };
        // PCRE2 10.43 began to read `{,2}` and `{1, 2}` as quantifiers.
        let is_new_form =
            matches!(ahead.peek(), Some(' ' | '\t')) || min.is_none() && max.is_some();
        if is_new_form && !self.unicode_classes {
            return Err(DECLINED);
        }
        if min.or(max).is_none() || !ahead.eat("}") {
            return Ok(None);
        }
        self.reader = ahead;
        let min = min.unwrap_or(0);
        max.is_none_or(|max| min <= max).then_some(Some((min, max))).ok_or(DECLINED)
    }

    fn repeat(&mut self, body: Node, min: u32, max: Option<u32>) -> Result<Node, Stop> {
        self.skip_ignored();
        let possessive = self.reader.eat("+");
        let lazy = !possessive && self.reader.eat("?") != self.flags.ungreedy;
        self.skip_ignored();
        if self.bounds()?.is_some() {
            return Err(DECLINED);
        }
        let repeat = Node::Repeat(Box::new(Repeat { body, min, max, lazy }));
        Ok(if possessive { Node::PcreGroup("(?>".into(), Box::new(repeat)) } else { repeat })
    }

    /// A change of flags is no atom.
    fn atom(&mut self) -> Result<Option<Node>, Stop> {
        Ok(Some(match self.reader.next().ok_or(DECLINED)? {
            '(' => return self.group(),
            '[' => self.class()?,
            '\\' => self.escape()?,
            '.' if self.flags.dot_all => Node::Set(charset::everything(self.alphabet)),
            '.' => self.all_but_newline(),
            '^' if self.flags.multiline => Node::Look(Look::LineStart),
            '^' => Node::Look(Look::Start),
            '$' if self.flags.multiline => Node::Look(Look::LineEnd),
            '$' => Node::Look(Look::EndOrFinalNewline),
            character => self.literal(character)?,
        }))
    }

    fn all_but_newline(&self) -> Node {
        Node::Set(charset::set_of_ranges([('\x01', '\t'), ('\x0b', self.alphabet.last())]))
    }

    fn literal(&self, character: char) -> Result<Node, Stop> {
        let has_cases = self.flags.ignore_case && (character.is_alphabetic() || character > '\x7f');
        if !has_cases && ('\x01'..=self.alphabet.last()).contains(&character) {
            return Ok(Node::Char(character));
        }
        let cases = self.with_cases(charset::set_of_ranges([(character, character)]))?;
        Ok(Node::Set(charset::within(&cases, self.alphabet)))
    }

    fn enclosed(&mut self, flags: Flags, share_numbers: bool) -> Result<Node, Stop> {
        self.depth += 1;
        self.nesting = self.nesting.max(self.depth);
        if self.depth > MAX_NESTING {
            return Err(Limit::Nesting.into());
        }
        let outer = std::mem::replace(&mut self.flags, flags);
        let body = self.alternatives(share_numbers)?;
        self.flags = outer;
        self.depth -= 1;
        self.reader.eat(")").then_some(body).ok_or(DECLINED)
    }
}

/// A name that is valid in PCRE2 whatever the alphabet, and the same for equal names.
pub(crate) fn group_label(name: &str) -> String {
    use std::hash::{DefaultHasher, Hash, Hasher};
    let mut hasher = DefaultHasher::new();
    name.hash(&mut hasher);
    format!("n{:x}", hasher.finish())
}
