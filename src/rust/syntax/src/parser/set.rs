//! Sets in square brackets.

use super::{Parser, Reader};
use crate::{Kind, Node, Problem};

impl<'a> Parser<'a> {
    pub(super) fn set(&mut self, start: usize) -> Node<'a> {
        for (spelling, sign) in [("[:<:]]", '<'), ("[:>:]]", '>')] {
            if self.reader.eat(spelling) {
                self.require_perl(start);
                return self.node(Kind::Anchor(sign), start);
            }
        }
        if let Some(set) = self.set_with_operators(start) {
            return set;
        }
        match delimited_name(&mut { self.reader }).filter(|_| !self.grammar.is_tre) {
            Some((':', _)) => self.report(Problem::ClassOutsideSet, start),
            Some(_) => self.report(Problem::CollatingElement, start),
            None => {}
        }
        let negated = self.at_syntax() && self.reader.eat("^");
        let mut children = Vec::new();
        while !(self.at_syntax() && !children.is_empty() && self.reader.eat("]")) {
            let Some(member) = self.member_or_range(children.is_empty()) else {
                self.report(Problem::UnclosedSet, start);
                return self.node(Kind::Invalid, start);
            };
            children.push(member);
        }
        Node { children, ..self.node(Kind::Set { negated }, start) }
    }

    /// Moves on to the next member; true unless that lies between `\Q` and `\E`.
    pub(super) fn at_syntax(&mut self) -> bool {
        while !self.grammar.is_tre && self.reader.at >= self.quote_end {
            let skips_blanks = self.flags.has('X');
            if self.reader.eat("\\Q") {
                let rest = self.reader.rest();
                self.quote_end = self.reader.at + rest.find("\\E").unwrap_or(rest.len());
            } else if !(self.reader.eat("\\E")
                || skips_blanks && (self.reader.eat(" ") || self.reader.eat("\t")))
            {
                break;
            }
        }
        self.reader.at >= self.quote_end
    }

    /// None at the end of the pattern.
    fn member_or_range(&mut self, is_first: bool) -> Option<Node<'a>> {
        let member = self.member()?;
        self.rest_of_range(member, is_first)
    }

    pub(super) fn rest_of_range(&mut self, member: Node<'a>, is_first: bool) -> Option<Node<'a>> {
        let start = member.span.start;
        let Kind::Char(first) = member.kind else {
            let rest = self.reader.rest();
            if !self.grammar.is_tre && rest.starts_with('-') && !matches!(rest.get(1..2), Some("]"))
            {
                self.report(Problem::BadRange, self.reader.at);
            }
            return Some(member);
        };
        let Some(hyphen) = self.range_hyphen() else {
            if self.grammar.is_tre && first == '-' && !is_first && self.reader.peek()? != ']' {
                self.report(Problem::BadRange, start);
            }
            return Some(member);
        };
        let last =
            if self.grammar.is_tre { Kind::Char(self.reader.next()?) } else { self.member()?.kind };
        let kind = match last {
            Kind::Char(last) if first <= last => Kind::Range(first, last),
            Kind::Char(last) => {
                self.report(Problem::RangeOrder, hyphen);
                Kind::Range(first, last)
            }
            _ => self.invalid(Problem::BadRange, hyphen),
        };
        Some(self.node(kind, start))
    }

    /// Steps over a hyphen that makes a range, and tells where it was.
    fn range_hyphen(&mut self) -> Option<usize> {
        let hyphen = (self.at_syntax() && self.reader.eat("-")).then(|| self.reader.at - 1)?;
        if self.at_syntax() && self.reader.peek() == Some(']') {
            (self.reader.at, self.quote_end) = (hyphen, hyphen);
            return None;
        }
        Some(hyphen)
    }

    pub(super) fn member(&mut self) -> Option<Node<'a>> {
        let start = self.reader.at;
        let is_quoted = start < self.quote_end;
        let kind = match self.reader.next()? {
            '\\' if !is_quoted && !self.grammar.is_tre => self.member_escape(start),
            '[' if !is_quoted => self.class(start),
            character => Kind::Char(character),
        };
        Some(Node { is_quoted, ..self.node(kind, start) })
    }

    /// `[:name:]`, or else a plain `[`.
    fn class(&mut self, start: usize) -> Kind<'a> {
        match (delimited_name(&mut self.reader), self.reader.peek()) {
            (Some((':', name)), _) => match name.strip_prefix('^') {
                Some(name) if !self.grammar.is_tre => Kind::Class { name, negated: true },
                _ => Kind::Class { name, negated: false },
            },
            (Some(_), _) => self.invalid(Problem::CollatingElement, start),
            (None, Some('.' | '=')) if self.grammar.is_tre => {
                self.invalid(Problem::CollatingElement, start)
            }
            (None, Some(':')) if self.grammar.is_tre => self.invalid(Problem::UnknownClass, start),
            (None, _) => Kind::Char('['),
        }
    }
}

/// Takes the rest of `[:name:]`, `[.name.]` or `[=name=]`, if it comes next.
pub(super) fn delimited_name<'a>(reader: &mut Reader<'a>) -> Option<(char, &'a str)> {
    let mut ahead = *reader;
    let sign = ahead.next().filter(|sign| matches!(sign, ':' | '.' | '='))?;
    let name =
        ahead.take_while(usize::MAX, |next| !matches!(next, '[' | ']')).strip_suffix(sign)?;
    ahead.eat("]").then(|| {
        *reader = ahead;
        (sign, name)
    })
}
