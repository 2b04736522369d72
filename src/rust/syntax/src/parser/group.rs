//! Everything that starts with a parenthesis.

use super::icu_escape::is_icu_name;
use super::Parser;
use crate::GroupKind::{self, *};
use crate::{Dialect, Group, Kind, Mistake, Node, Problem};

/// What may follow the `(` of each group that is always spelled alike.
const OPENERS: [(GroupKind, &[&str]); 8] = [
    (Ahead, &["?=", "*pla:", "*positive_lookahead:"]),
    (NotAhead, &["?!", "*nla:", "*negative_lookahead:"]),
    (Behind, &["?<=", "*plb:", "*positive_lookbehind:"]),
    (NotBehind, &["?<!", "*nlb:", "*negative_lookbehind:"]),
    (NonAtomicAhead, &["?*", "*napla:", "*non_atomic_positive_lookahead:"]),
    (NonAtomicBehind, &["?<*", "*naplb:", "*non_atomic_positive_lookbehind:"]),
    (Atomic, &["?>", "*atomic:"]),
    (BranchReset, &["?|"]),
];

impl GroupKind<'_> {
    /// The shortest text that can follow its `(`, if it is always spelled alike.
    pub fn opener(self) -> Option<&'static str> {
        OPENERS.iter().find(|(kind, _)| *kind == self).map(|(_, spellings)| spellings[0])
    }
}

fn open(kind: GroupKind) -> Kind {
    Kind::Group(Group { kind, is_closed: false })
}

impl<'a> Parser<'a> {
    pub(super) fn parenthesis(&mut self, start: usize) -> Node<'a> {
        let outer_flags = self.flags;
        let opener = self.opener(start);
        let Kind::Group(Group { kind, .. }) = opener else { return self.node(opener, start) };
        let span = start..self.reader.at;
        self.depth += 1;
        self.reach_level(self.depth);
        let children = self.branches(kind);
        self.depth -= 1;
        self.flags = outer_flags;
        let is_closed = self.reader.eat(")");
        if !is_closed {
            self.mistakes.push(Mistake { problem: Problem::UnclosedGroup, span });
        }
        Node { children, ..self.node(Kind::Group(Group { kind, is_closed }), start) }
    }

    /// Reads the start of a group, or all of anything else in parentheses.
    fn opener(&mut self, start: usize) -> Kind<'a> {
        match self.reader.peek() {
            Some('?' | '*') if self.grammar.is_icu => self.icu_opener(start),
            Some('?') => self.flag_change(start).unwrap_or_else(|| self.perl_opener(start)),
            Some('*') if !self.grammar.is_tre => self.perl_opener(start),
            _ if self.flags.has('n') && !self.grammar.is_tre => open(Plain("")),
            _ => self.capture(""),
        }
    }

    fn capture(&mut self, name: &'a str) -> Kind<'a> {
        self.groups += 1;
        open(Capture { number: self.groups, name })
    }

    fn flag_change(&mut self, start: usize) -> Option<Kind<'a>> {
        let mut ahead = self.reader;
        ahead.next();
        let is_flag = |letter| "imnsxJU^-".contains(letter) || self.grammar.is_tre && letter == 'r';
        let letters = ahead.take_while(usize::MAX, is_flag);
        let kind = match ahead.next()? {
            ':' => open(Plain(letters)),
            ')' => Kind::Flags(letters),
            _ => return None,
        };
        self.reader = ahead;
        self.flags = self.flags.changed_by(letters);
        if !letters.chars().all(|letter| "inrU-".contains(letter)) {
            self.require_perl(start);
        }
        Some(kind)
    }

    fn perl_opener(&mut self, start: usize) -> Kind<'a> {
        let is_next = |spellings: &[&str], parser: &mut Self| {
            spellings.iter().any(|spelling| parser.reader.eat(spelling))
        };
        let kind = if let Some((kind, _)) = OPENERS.iter().find(|entry| is_next(entry.1, self)) {
            Ok(open(*kind))
        } else if self.options.dialect == Dialect::Verbs && self.reader.eat("*ignore_accents:") {
            self.flags = self.flags.with('A', true);
            Ok(open(Plain("A")))
        } else if self.reader.eat("*") {
            self.directive().ok_or(Problem::UnknownDirective)
        } else if is_next(&["?<", "?P<"], self) {
            self.named_capture('>').ok_or(Problem::BadName)
        } else if self.reader.eat("?'") {
            self.named_capture('\'').ok_or(Problem::BadName)
        } else if self.reader.rest().starts_with("?(") {
            self.condition().ok_or(Problem::BadCondition)
        } else {
            self.reader.next();
            self.reference_or_callout().ok_or(Problem::UnknownGroup)
        };
        match kind {
            Ok(_) => self.require_perl(start),
            Err(problem) => self.report(problem, start),
        }
        kind.unwrap_or(open(Unknown))
    }

    fn icu_opener(&mut self, start: usize) -> Kind<'a> {
        let kind = self.flag_change(start).unwrap_or_else(|| self.perl_opener(start));
        let are_flags = |letters: &str| letters.chars().all(|letter| "imsx-".contains(letter));
        let opener = &self.reader.since(start)[1..];
        let is_known = match kind {
            Kind::Flags(letters) => are_flags(letters) && !letters.is_empty(),
            Kind::Group(Group { kind: Plain(letters), .. }) => are_flags(letters),
            Kind::Group(Group { kind: Capture { name, .. }, .. }) => {
                opener.starts_with("?<") && is_icu_name(name)
            }
            _ => matches!(opener, "?=" | "?!" | "?<=" | "?<!" | "?>"),
        };
        if !is_known || !opener.starts_with('?') {
            self.report(Problem::UnknownGroup, start);
        }
        kind
    }

    fn named_capture(&mut self, end: char) -> Option<Kind<'a>> {
        let name = self.reader.take_name(end)?;
        let is_word = name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
        let starts_well = name.starts_with(|first: char| !first.is_ascii_digit());
        (is_word && starts_well).then(|| self.capture(name))
    }

    fn condition(&mut self) -> Option<Kind<'a>> {
        self.reader.next();
        if self.reader.rest()[1..].starts_with(['?', '*']) {
            return Some(open(Condition("")));
        }
        self.reader.next();
        let test = self.reader.take_name(')')?.trim_matches(['<', '>', '\'']);
        (!test.is_empty()).then(|| open(Condition(test)))
    }

    fn directive(&mut self) -> Option<Kind<'a>> {
        match self.reader.peek()? {
            'a'..='z' => self.reader.take_name(':').map(|_| open(Other)),
            'A'..='Z' | ':' => Some(Kind::Directive(self.through_parenthesis()?)),
            _ => None,
        }
    }

    fn reference_or_callout(&mut self) -> Option<Kind<'a>> {
        if self.reader.eat("C") {
            return self.through_parenthesis().map(|_| Kind::Callout);
        }
        if self.reader.eat("R)") {
            return Some(Kind::Reference { target: "0", is_call: true });
        }
        let mut ahead = self.reader;
        ahead.take_while(1, |sign| matches!(sign, '+' | '-'));
        let is_call = ahead.number().is_some() || self.reader.eat("&") || self.reader.eat("P>");
        let target = (is_call || self.reader.eat("P=")).then(|| self.reader.take_name(')'))??;
        Some(Kind::Reference { target, is_call })
    }

    /// With no `)` left, the rest goes too: searching it again for each `(` would take too long.
    fn through_parenthesis(&mut self) -> Option<&'a str> {
        let text = self.reader.take_while(usize::MAX, |next| next != ')');
        self.reader.eat(")").then_some(text)
    }
}
