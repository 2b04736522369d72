//! The one parser. Where TRE and PCRE2 differ, it asks which dialect it reads.

mod escape;
mod group;
mod reader;
mod repeat;
mod set;
mod set_operators;

use crate::{Ast, Dialect, Flags, Group, GroupKind, Kind, Mistake, Node, Options, Problem, Span};
use reader::Reader;

pub fn parse(text: &str, options: Options) -> Ast<'_> {
    let mut parser = Parser {
        reader: Reader { text, at: 0 },
        options,
        is_tre: options.dialect == Dialect::Tre,
        flags: options.flags,
        may_have_operators: options.dialect == Dialect::Verbs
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
    is_tre: bool,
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
        if self.is_tre {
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
        let is_blank = |character| {
            matches!(character, ' ' | '\t'..='\r' | '\u{85}' | '\u{200e}' | '\u{200f}')
                || matches!(character, '\u{2028}' | '\u{2029}')
        };
        loop {
            let start = self.reader.at;
            if self.reader.eat("(?#") {
                if self.reader.take_through(")").is_none() {
                    self.reader.take_rest();
                    self.report(Problem::UnclosedComment, start);
                }
            } else if self.flags.has('x') && self.reader.eat("#") {
                self.reader.take_while(usize::MAX, |character| character != '\n');
            } else if self.is_tre || !(self.reader.eat("\\E") || self.reader.eat("\\Q\\E")) {
                self.reader.take_while(if self.flags.has('x') { usize::MAX } else { 0 }, is_blank);
            }
            if self.reader.at == start {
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
            '[' => return self.set(start),
            '\\' if self.reader.eat("Q") => {
                let text =
                    self.reader.take_through("\\E").unwrap_or_else(|| self.reader.take_rest());
                return Node { is_quoted: true, ..self.node(Kind::Text(text), start) };
            }
            '\\' => self.escape(start),
            '{' => self.brace(start),
            '.' => Kind::Dot,
            '^' | '$' => Kind::Anchor(first),
            ')' if !self.is_tre => self.invalid(Problem::UnopenedGroup, start),
            _ => {
                let most = if self.flags.has('x') { 0 } else { usize::MAX };
                self.reader.take_while(most, |next| !is_syntax(next));
                Kind::Text(self.reader.since(start))
            }
        };
        self.node(kind, start)
    }
}

fn is_syntax(character: char) -> bool {
    matches!(character, '\\' | '[' | '(' | ')' | '|' | '.' | '^' | '$' | '*' | '+' | '?' | '{')
}
