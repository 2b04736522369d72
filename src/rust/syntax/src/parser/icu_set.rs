//! ICU's sets, which always nest, and in which `[:name:]` needs no outer brackets.

use super::icu_escape::is_property_name;
use super::Parser;
use crate::{Kind, Node, Problem};

/// Sets inside one another.
const DEEPEST: usize = 32;

impl<'a> Parser<'a> {
    /// Starts after the `[`.
    pub(super) fn icu_set(&mut self, start: usize, depth: usize) -> Node<'a> {
        self.skip_spacing();
        if let Some(class) = self.icu_class(start) {
            return self.node(class, start);
        }
        let negated = self.reader.eat("^");
        let mut children = Vec::new();
        loop {
            self.skip_spacing();
            if !children.is_empty() && self.reader.eat("]") {
                return Node { children, ..self.node(Kind::Set { negated }, start) };
            }
            if depth == DEEPEST || self.add_icu_member(&mut children, depth).is_none() {
                self.reader.take_rest();
                self.report(Problem::UnclosedSet, start);
                return self.node(Kind::Invalid, start);
            }
        }
    }

    /// The rest of `[:name:]`. ICU looks for the closing colon even beyond a `]`.
    fn icu_class(&mut self, start: usize) -> Option<Kind<'a>> {
        let mut ahead = self.reader;
        ahead.eat(":").then_some(())?;
        let (negated, name_start) = (ahead.eat("^"), ahead.at);
        ahead.next();
        ahead.take_while(usize::MAX, |next| next != ':');
        let name = ahead.since(name_start);
        if !ahead.eat(":]") {
            // Spacing or a comment could hide the end of a name.
            return self.flags.has('x').then(|| self.invalid(Problem::UnknownClass, start));
        }
        self.reader = ahead;
        Some(match is_property_name(name) {
            true => Kind::Class { name, negated },
            false => self.invalid(Problem::UnknownClass, start),
        })
    }

    /// None at the end of the pattern.
    fn add_icu_member(&mut self, members: &mut Vec<Node<'a>>, depth: usize) -> Option<()> {
        let start = self.reader.at;
        let kind = match self.reader.next()? {
            '[' => {
                members.push(self.icu_set(start, depth + 1));
                return Some(());
            }
            '\\' => self.icu_member_escape(start),
            sign @ ('-' | '&') => return self.add_sign(sign, start, members),
            character => Kind::Char(character),
        };
        members.push(self.node(kind, start));
        Some(())
    }

    /// A hyphen or an ampersand, which may be an operator, part of a range, or a member.
    fn add_sign(&mut self, sign: char, start: usize, members: &mut Vec<Node<'a>>) -> Option<()> {
        self.skip_spacing();
        let (next, last) = (self.reader.peek()?, members.last());
        let is_bare_sign = |last: &Node| matches!(&self.reader.text[last.span.clone()], "-" | "&");
        let kind = match last.map(|last| last.kind) {
            // Directly after an operator, a sign is a member like any other.
            Some(Kind::SetOperator(_)) => Kind::Char(sign),
            _ if next == sign => {
                self.reader.next();
                Kind::SetOperator(sign)
            }
            Some(Kind::Set { .. } | Kind::Class { .. } | Kind::Property { .. }) if next == '[' => {
                Kind::SetOperator(sign)
            }
            Some(Kind::Char(first)) if sign == '-' && !matches!(next, '[' | ']') => {
                // ICU starts a range after a bare sign at some earlier member.
                let is_misread = last.is_some_and(is_bare_sign);
                let range_start = members.pop()?.span.start;
                let range = self.icu_range(first, start)?;
                members.push(self.node(range, range_start));
                if !is_misread {
                    return Some(());
                }
                Kind::SetOperator(sign)
            }
            _ => Kind::Char(sign),
        };
        members.push(Node { span: start..start + 1, ..self.node(kind, start) });
        Some(())
    }

    /// Reads the end of a range.
    fn icu_range(&mut self, first: char, hyphen: usize) -> Option<Kind<'a>> {
        let start = self.reader.at;
        let last = match self.reader.next()? {
            '\\' => self.icu_member_escape(start),
            character => Kind::Char(character),
        };
        Some(match last {
            Kind::Char(last) if first <= last => Kind::Range(first, last),
            Kind::Char(_) => self.invalid(Problem::RangeOrder, hyphen),
            _ => self.invalid(Problem::BadRange, hyphen),
        })
    }
}
