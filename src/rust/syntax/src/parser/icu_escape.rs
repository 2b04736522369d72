//! ICU's escapes. Each function starts just after the backslash.

use super::escape::{code_point, control};
use super::Parser;
use crate::{Kind, Problem};

impl<'a> Parser<'a> {
    pub(super) fn icu_escape(&mut self, start: usize) -> Kind<'a> {
        let before = self.reader;
        match self.reader.next() {
            Some(letter @ ('A' | 'z' | 'Z' | 'G' | 'b' | 'B')) => Kind::Anchor(letter),
            Some(letter @ ('R' | 'X')) => Kind::Special(letter),
            Some('k') => match self.reader.eat("<").then(|| self.reader.take_name('>')).flatten() {
                Some(target) if is_icu_name(target) => Kind::Reference { target, is_call: false },
                _ => self.invalid(Problem::BadReference, start),
            },
            Some('1'..='9') => {
                // Another digit counts while the number is below that of the groups so far.
                let is_low =
                    |digits: &str| digits.parse().is_ok_and(|low: usize| low < self.groups);
                while is_low(self.reader.since(before.at))
                    && !self.reader.take_while(1, char::is_numeric).is_empty()
                {}
                self.numbered_reference(before.at)
            }
            _ => {
                self.reader = before;
                self.icu_member_escape(start)
            }
        }
    }

    /// An escape that can be a member of a set. An unknown one is the character itself.
    pub(super) fn icu_member_escape(&mut self, start: usize) -> Kind<'a> {
        let Some(first) = self.reader.next() else {
            return self.invalid(Problem::TrailingBackslash, start);
        };
        let code = match first {
            'd' | 'D' | 'h' | 'H' | 's' | 'S' | 'v' | 'V' | 'w' | 'W' => {
                return Kind::Shorthand(first)
            }
            'p' | 'P' => {
                return match self.reader.eat("{").then(|| self.reader.take_name('}')).flatten() {
                    Some(name) if is_property_name(name) => {
                        Kind::Property { name, negated: first == 'P' }
                    }
                    _ => self.invalid(Problem::UnknownProperty, start),
                }
            }
            'N' | 'Q' => return self.invalid(Problem::UnknownEscape, start),
            'c' => self.reader.next().filter(char::is_ascii).map(|key| (key as u8 & 0x1f).into()),
            'u' | 'U' => self.unicode_code(first),
            'x' if self.reader.eat("{") => {
                let digits = self.reader.take_while(8, |digit| digit.is_ascii_hexdigit());
                code_point(digits, 16).filter(|_| self.reader.eat("}"))
            }
            'x' => code_point(self.reader.take_while(2, |digit| digit.is_ascii_hexdigit()), 16),
            '0' => {
                let most = if self.reader.rest().starts_with(['0', '1', '2', '3']) { 3 } else { 2 };
                code_point(self.reader.take_while(most, |digit| digit.is_digit(8)), 8)
            }
            _ => Some(control(first).unwrap_or(first)),
        };
        code.map_or_else(|| self.invalid(Problem::BadCode, start), Kind::Char)
    }
}

/// Whether ICU takes it as the name of a group.
pub(super) fn is_icu_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// Whether it has the form of a property's name. Only ICU knows which exist.
pub(super) fn is_property_name(name: &str) -> bool {
    let is_fit = |byte: u8| byte.is_ascii_alphanumeric() || b" _-=.".contains(&byte);
    name.starts_with(|first: char| first.is_ascii_alphabetic()) && name.bytes().all(is_fit)
}
