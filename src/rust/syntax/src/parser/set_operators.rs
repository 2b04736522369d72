//! Sets with `&&`, `--` and inner sets, which the verbs take from ICU.
//!
//! To PCRE2 these signs are plain members. So a set is read ICU's way only if it then is valid,
//! and has an operator between two operands.

use super::set::delimited_name;
use super::{Parser, Reader};
use crate::{Kind, Node};

/// Sets inside one another. It also bounds how often any text is read in vain.
const DEEPEST: usize = 16;

impl<'a> Parser<'a> {
    /// Starts after the `[`. Reads nothing if this is no such set.
    pub(super) fn set_with_operators(&mut self, start: usize) -> Option<Node<'a>> {
        if !self.may_have_operators {
            return None;
        }
        let before = (self.reader, self.quote_end, self.mistakes.len());
        let set = self.operands(start, 1).filter(has_operator);
        if set.is_some() && self.mistakes.len() == before.2 {
            return set;
        }
        (self.reader, self.quote_end) = (before.0, before.1);
        self.mistakes.truncate(before.2);
        None
    }

    fn operands(&mut self, start: usize, depth: usize) -> Option<Node<'a>> {
        let negated = self.at_syntax() && self.reader.eat("^");
        let mut children: Vec<Node> = Vec::new();
        while !(self.at_syntax() && !children.is_empty() && self.reader.eat("]")) {
            let at = self.reader.at;
            let child = if let Some(sign) = children.last().and_then(|last| self.operator(last)) {
                self.reader.at += 2;
                self.node(Kind::SetOperator(sign), at)
            } else if at >= self.quote_end && opens_set(self.reader) {
                self.reader.next();
                (depth < DEEPEST).then(|| self.operands(at, depth + 1))??
            } else {
                let member = self.member()?;
                match self.operator(&member) {
                    Some(_) => member,
                    None => self.rest_of_range(member, children.is_empty())?,
                }
            };
            children.push(child);
        }
        Some(Node { children, ..self.node(Kind::Set { negated }, start) })
    }

    /// The sign of the operator that comes next, after the member `last`.
    fn operator(&self, last: &Node) -> Option<char> {
        let mut ahead = self.reader;
        let sign = ahead.next().filter(|sign| matches!(sign, '&' | '-'))?;
        if self.reader.at < self.quote_end || ahead.next() != Some(sign) {
            return None;
        }
        let is_operator = match (last.kind, ahead.peek()?) {
            (Kind::SetOperator(_), _) | (_, ']') => false,
            // `[a-z---]` and `[&&&]` list the sign itself.
            (Kind::Char(_) | Kind::Range(..), next) if next == sign => false,
            // `[+--/]` has a range that ends at the hyphen.
            (Kind::Char(first), _) if sign == '-' && first <= '-' => opens_set(ahead),
            _ => true,
        };
        is_operator.then_some(sign)
    }
}

fn opens_set(mut reader: Reader) -> bool {
    reader.eat("[") && delimited_name(&mut reader).is_none_or(|(sign, _)| sign != ':')
}

fn has_operator(node: &Node) -> bool {
    matches!(node.kind, Kind::SetOperator(_)) || node.children.iter().any(has_operator)
}
