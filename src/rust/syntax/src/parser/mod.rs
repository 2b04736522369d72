//! The one parser. Where the dialects differ, it asks their grammar.

mod escape;
mod group;
mod icu_escape;
mod icu_set;
mod reader;
mod repeat;
mod set;
mod set_operators;

use crate::dialect::Grammar;
use crate::{Ast, Flags, Group, GroupKind, Kind, Mistake, Node, Options, Problem, Span};
use reader::Reader;

pub fn parse(text: &str, options: Options) -> Ast<'_> {
    let grammar = options.dialect.grammar();
    let mut parser = Parser {
        reader: Reader { text, at: 0 },
        options,
        grammar,
        flags: options.flags,
        may_have_operators: grammar.has_set_operators
            && (text.contains("&&") || text.contains("--")),
        ..Parser::default()
    };
    let children = parser.branches(GroupKind::Root);
    let kind = Kind::Group(Group { kind: GroupKind::Root, is_closed: true });
    let root = Node { children, flags: options.flags, ..parser.node(kind, 0) };
    let Parser { comments, mistakes, groups, nesting, .. } = parser;
    Ast { text, dialect: options.dialect, root, comments, mistakes, groups, nesting }
}

#[derive(Default)]
struct Parser<'a> {
    reader: Reader<'a>,
    options: Options,
    grammar: Grammar,
    flags: Flags,
    comments: Vec<Span>,
    mistakes: Vec<Mistake>,
    /// The number of the group that opened last.
    groups: usize,
    /// Groups that are open here.
    depth: usize,
    /// The deepest level within the piece being read.
    nesting: usize,
    /// Where the latest `\Q` in a set stops quoting.
    quote_end: usize,
    /// The dialect has operators in sets, and the text may.
    may_have_operators: bool,
}

impl<'a> Parser<'a> {
    /// A node for the text from `start` up to here.
    fn node(&self, kind: Kind<'a>, start: usize) -> Node<'a> {
        let span = start..self.reader.at;
        Node { kind, span, flags: self.flags, is_quoted: false, children: Vec::new() }
    }

    /// Notes a mistake in the text from `start` up to here.
    fn report(&mut self, problem: Problem, start: usize) {
        self.mistakes.push(Mistake { problem, span: start..self.reader.at });
    }

    fn invalid(&mut self, problem: Problem, start: usize) -> Kind<'a> {
        self.report(problem, start);
        Kind::Invalid
    }

    fn require_perl(&mut self, start: usize) {
        if self.grammar.is_tre {
            self.report(Problem::NeedsPerl, start);
        }
    }

    fn reach_level(&mut self, level: usize) {
        self.nesting = self.nesting.max(level);
        if level > crate::MAX_NESTING {
            self.report(Problem::TooDeep, self.reader.at);
            self.reader.take_rest();
        }
    }

    fn branches(&mut self, group: GroupKind) -> Vec<Node<'a>> {
        let (first_group, mut last_group) = (self.groups, self.groups);
        let mut branches = vec![self.branch()];
        while self.reader.eat("|") {
            if group == GroupKind::BranchReset {
                last_group = last_group.max(std::mem::replace(&mut self.groups, first_group));
            }
            branches.push(self.branch());
        }
        self.groups = self.groups.max(last_group);
        branches
    }

    fn branch(&mut self) -> Node<'a> {
        // Room for most whole patterns: growing takes longer than reading them.
        let room = if self.depth == 0 { self.reader.rest().len().min(10) } else { 0 };
        let (start, mut children) = (self.reader.at, Vec::with_capacity(room));
        loop {
            self.skip_comments();
            match self.reader.peek() {
                None | Some('|') => break,
                Some(')') if self.depth > 0 => break,
                Some(first) => self.piece(first, &mut children),
            }
        }
        Node { children, ..self.node(Kind::Branch, start) }
    }

    #[inline]
    fn skip_comments(&mut self) {
        if self.flags.has('x') || self.reader.rest().starts_with(['(', '\\']) {
            self.read_comments();
        }
    }

    fn read_comments(&mut self) {
        loop {
            self.skip_spacing();
            let start = self.reader.at;
            if self.reader.eat("(?#") {
                if self.reader.take_through(")").is_none() {
                    self.reader.take_rest();
                    self.report(Problem::UnclosedComment, start);
                }
            } else if self.grammar.is_tre || !(self.reader.eat("\\E") || self.reader.eat("\\Q\\E"))
            {
                return;
            }
            self.comments.push(start..self.reader.at);
        }
    }

    /// Steps over the blanks and the comments of `(?x)`.
    fn skip_spacing(&mut self) {
        let is_icu = self.grammar.is_icu;
        let ends_comment =
            |next| next == '\n' || is_icu && matches!(next, '\r' | '\u{85}' | '\u{2028}');
        let is_blank = |character| {
            matches!(character, ' ' | '\t'..='\r' | '\u{85}' | '\u{200e}' | '\u{200f}')
                || matches!(character, '\u{2028}' | '\u{2029}')
        };
        while self.flags.has('x') {
            let start = self.reader.at;
            if self.reader.eat("#") {
                self.reader.take_while(usize::MAX, |next| !ends_comment(next));
            } else if self.reader.take_while(usize::MAX, is_blank).is_empty() {
                return;
            }
            self.comments.push(start..self.reader.at);
        }
    }

    /// Reads the item that starts with `first`, without its quantifier.
    fn atom(&mut self, first: char) -> Node<'a> {
        let start = self.reader.at;
        self.reader.next();
        let kind = match first {
            '(' => return self.parenthesis(start),
            '[' if self.grammar.is_icu => return self.icu_set(start, 0),
            '[' => return self.set(start),
            '\\' if self.reader.eat("Q") => {
                let text =
                    self.reader.take_through("\\E").unwrap_or_else(|| self.reader.take_rest());
                return Node { is_quoted: true, ..self.node(Kind::Text(text), start) };
            }
            '\\' => self.escape(start),
            '{' | '}' if self.grammar.is_icu => self.invalid(Problem::BadCount, start),
            '{' => self.brace(start),
            '.' => Kind::Dot,
            '^' | '$' => Kind::Anchor(first),
            ')' if !self.grammar.is_tre => self.invalid(Problem::UnopenedGroup, start),
            _ => {
                let most = if self.flags.has('x') { 0 } else { usize::MAX };
                let is_icu = self.grammar.is_icu;
                self.reader.take_while(most, |next| !(is_syntax(next) || is_icu && next == '}'));
                Kind::Text(self.reader.since(start))
            }
        };
        self.node(kind, start)
    }
}

fn is_syntax(character: char) -> bool {
    matches!(character, '\\' | '[' | '(' | ')' | '|' | '.' | '^' | '$' | '*' | '+' | '?' | '{')
}
