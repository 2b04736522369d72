//! Quantifiers, and braces that are none.

use super::{Parser, Reader};
use crate::{Kind, Mistake, Node, Problem, Repeat};

const LARGEST_COUNT_IN_TRE: u32 = 255;

impl<'a> Parser<'a> {
    /// Adds the item that starts with `first`, under its quantifiers, to `items`.
    pub(super) fn piece(&mut self, first: char, items: &mut Vec<Node<'a>>) {
        let outer_nesting = std::mem::replace(&mut self.nesting, self.depth);
        let mut piece = self.quantifier().unwrap_or_else(|| self.atom(first));
        if !self.grammar.is_tre && matches!(piece.kind, Kind::Repeat(_)) {
            self.report(Problem::NothingToRepeat, piece.span.start);
        }
        while self.can_repeat(piece.kind) {
            self.skip_comments();
            let Some(repeat) = self.quantifier() else { break };
            items.extend(split_before_last(&mut piece));
            let span = piece.span.start..repeat.span.end;
            piece = Node { span, children: vec![piece], ..repeat };
        }
        items.push(piece);
        self.nesting = self.nesting.max(outer_nesting);
    }

    fn can_repeat(&self, kind: Kind) -> bool {
        match kind {
            Kind::Flags(_) => false,
            Kind::Repeat(_) => self.grammar.is_tre,
            _ => true,
        }
    }

    /// The repeat that comes next, if one does, still without its child.
    fn quantifier(&mut self) -> Option<Node<'a>> {
        let start = self.reader.at;
        let (min, max) = match self.reader.peek()? {
            '*' => (0, None),
            '+' => (1, None),
            '?' => (0, Some(1)),
            '{' => self.count()?,
            _ => return None,
        };
        self.reader.next();
        let mut end = self.reader.at;
        self.skip_comments();
        let suffix = self.reader.take_while(1, |next| matches!(next, '?' | '+'));
        if !suffix.is_empty() {
            end = self.reader.at;
        }
        let possessive = suffix == "+";
        let lazy = !possessive && (suffix == "?") != self.flags.has('U');
        if possessive {
            self.require_perl(start);
        }
        if self.grammar.is_tre {
            if suffix.is_empty() && self.reader.peek() == Some('*') {
                self.report(Problem::DoubleRepeat, end);
            }
            self.reach_level(self.nesting + 1);
        }
        let kind = Kind::Repeat(Repeat { min, max, lazy, possessive, quantifier_start: start });
        Some(Node { span: start..end, ..self.node(kind, start) })
    }

    /// Reads `{2,5}` up to its closing brace, or nothing if this is no count.
    fn count(&mut self) -> Option<(u32, Option<u32>)> {
        let start = self.reader.at;
        let mut ahead = Reader { at: start + 1, ..self.reader };
        let (min, has_comma, max) = numbers(&mut ahead);
        let may_lack_minimum = match self.grammar.is_tre {
            true => has_comma,
            false => max.is_some() && (self.grammar.has_open_counts || self.options.open_counts),
        };
        if ahead.peek() != Some('}') || min.is_none() && !may_lack_minimum {
            return None;
        }
        self.reader = ahead;
        let mut report = |problem| {
            self.mistakes.push(Mistake { problem, span: start..ahead.at + 1 });
        };
        if self.grammar.is_tre && max.is_some_and(|max| max > LARGEST_COUNT_IN_TRE) {
            report(Problem::CountTooLarge);
        }
        if max.is_some() && min > max {
            report(Problem::CountOrder);
        }
        if self.grammar.is_tre && min.is_none() {
            report(Problem::MissingMinimum);
            // TRE counts from -1.
            let most = max.filter(|&max| max > 1);
            return Some(most.map_or((1, Some(1)), |max| (0, Some(max.saturating_add(1)))));
        }
        Some((min.unwrap_or(0), max))
    }

    /// Reads what follows a `{` that starts no count.
    pub(super) fn brace(&mut self, start: usize) -> Kind<'a> {
        let mut ahead = self.reader;
        let (min, _, max) = numbers(&mut ahead);
        let rest = ahead.take_while(usize::MAX, |next| "0123456789 \t,-+~#<ids".contains(next));
        let is_closed = ahead.eat("}");
        let has_costs = rest.contains(['-', '+', '~', '#', '<']);
        let is_padded = min.is_some() && rest.trim_matches([' ', ',']).is_empty();
        if self.grammar.is_tre && is_closed && (has_costs || is_padded) {
            self.reader = ahead;
            return Kind::Approximate;
        }
        let mut report = |problem| {
            self.mistakes.push(Mistake { problem, span: start..ahead.at });
        };
        if rest.starts_with([' ', '\t']) {
            report(Problem::SpaceInCount);
        } else if is_closed && rest.is_empty() && max.is_some() {
            report(Problem::MissingMinimum);
        }
        match self.grammar.is_tre {
            true => self.invalid(Problem::BadCount, start),
            false => Kind::Text("{"),
        }
    }
}

/// The two numbers of a count, and whether a comma parts them.
fn numbers(reader: &mut Reader) -> (Option<u32>, bool, Option<u32>) {
    let min = reader.number();
    let has_comma = reader.eat(",");
    (min, has_comma, if has_comma { reader.number() } else { min })
}

/// A quantifier takes only the last character of a text. Returns the others.
fn split_before_last<'a>(node: &mut Node<'a>) -> Option<Node<'a>> {
    let Kind::Text(text) = node.kind else { return None };
    let (at, _) = text.char_indices().next_back().filter(|&(at, _)| at > 0)?;
    let opener = if node.is_quoted { "\\Q".len() } else { 0 };
    let span = node.span.start..node.span.start + opener + at;
    (node.kind, node.span.start) = (Kind::Text(&text[at..]), span.end);
    Some(Node { kind: Kind::Text(&text[..at]), span, children: Vec::new(), ..*node })
}
