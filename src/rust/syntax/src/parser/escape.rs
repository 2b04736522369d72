//! Everything that starts with a backslash. Each function starts just after it.

use super::Parser;
use crate::{Kind, Problem};

impl<'a> Parser<'a> {
    pub(super) fn escape(&mut self, start: usize) -> Kind<'a> {
        if self.grammar.is_icu {
            return self.icu_escape(start);
        }
        if self.grammar.is_tre && !(self.options.perl_escapes && self.at_perl_escape()) {
            return self.tre_escape(start);
        }
        let kind = self.perl_escape(start);
        self.require_perl(start);
        kind
    }

    /// Whether this escape, a plain letter to TRE, was surely meant as Perl's.
    fn at_perl_escape(&self) -> bool {
        let mut ahead = self.reader;
        match (ahead.next(), ahead.next()) {
            (Some('p' | 'P' | 'g' | 'k'), Some('{')) => ahead.take_name('}').is_some(),
            (Some('g' | 'k'), Some('<')) => ahead.take_name('>').is_some(),
            (Some('p' | 'P'), Some(category)) => "CLMNPSZ".contains(category),
            (letter, _) => letter.is_some_and(|letter| "hHvVNRXAzZGK".contains(letter)),
        }
    }

    fn tre_escape(&mut self, start: usize) -> Kind<'a> {
        match self.reader.next() {
            None => self.invalid(Problem::TrailingBackslash, start),
            Some(sign @ ('b' | 'B' | '<' | '>')) => Kind::Anchor(sign),
            Some(letter @ ('d' | 'D' | 's' | 'S' | 'w' | 'W')) => Kind::Shorthand(letter),
            Some('0'..='9') => self.numbered_reference(start + 1),
            Some('x') => self.hexadecimal(start),
            Some(other) => Kind::Char(control(other).unwrap_or(other)),
        }
    }

    fn perl_escape(&mut self, start: usize) -> Kind<'a> {
        let before = self.reader;
        match self.reader.next() {
            Some(letter @ ('A' | 'z' | 'Z' | 'G' | 'b' | 'B')) => return Kind::Anchor(letter),
            Some(letter @ ('C' | 'K' | 'R' | 'X')) => return Kind::Special(letter),
            Some('N') if !self.reader.rest().starts_with("{U+") => return Kind::Shorthand('N'),
            Some(letter @ ('g' | 'k')) => {
                let reference = self.reference(letter);
                return reference.unwrap_or_else(|| self.invalid(Problem::BadReference, start));
            }
            Some(first @ '1'..='9') => {
                self.reader = before;
                let number = self.reader.number().unwrap_or(0) as usize;
                // `\12` is octal unless that many groups have opened.
                if number < 10 || first >= '8' || number <= self.groups {
                    return self.numbered_reference(before.at);
                }
            }
            _ => {}
        }
        self.reader = before;
        self.member_escape(start)
    }

    pub(super) fn numbered_reference(&self, digits_start: usize) -> Kind<'a> {
        Kind::Reference { target: self.reader.since(digits_start), is_call: false }
    }

    fn reference(&mut self, letter: char) -> Option<Kind<'a>> {
        for (opener, end) in [("{", '}'), ("<", '>'), ("'", '\'')] {
            if self.reader.eat(opener) {
                let is_call = letter == 'g' && opener != "{";
                return Some(Kind::Reference { target: self.reader.take_name(end)?, is_call });
            }
        }
        let digits_start = self.reader.at;
        self.reader.take_while(1, |sign| matches!(sign, '+' | '-'));
        self.reader.number().filter(|_| letter == 'g')?;
        Some(self.numbered_reference(digits_start))
    }

    /// An escape of Perl's that can be a member of a set.
    pub(super) fn member_escape(&mut self, start: usize) -> Kind<'a> {
        let Some(first) = self.reader.next() else {
            return self.invalid(Problem::TrailingBackslash, start);
        };
        match first {
            'b' => Kind::Char('\x08'),
            'c' => match self.reader.next() {
                Some(key @ ' '..='~') => Kind::Char((key.to_ascii_uppercase() as u8 ^ 0x40).into()),
                _ => self.invalid(Problem::BadControl, start),
            },
            'x' => self.hexadecimal(start),
            'u' | 'U' if self.grammar.has_unicode_escapes => match self.unicode_code(first) {
                Some(character) => Kind::Char(character),
                None => self.invalid(Problem::BadUnicodeEscape, start),
            },
            'o' if self.reader.eat("{") => self.braced_code(8, start),
            'N' if self.reader.eat("{U+") => self.braced_code(16, start),
            '0'..='7' => {
                self.reader.take_while(2, |digit| digit.is_digit(8));
                Kind::Char(code_point(self.reader.since(start + 1), 8).unwrap_or('\0'))
            }
            'd' | 'D' | 'h' | 'H' | 's' | 'S' | 'v' | 'V' | 'w' | 'W' => Kind::Shorthand(first),
            'p' | 'P' => {
                let property = self.property(first == 'P');
                property.unwrap_or_else(|| self.invalid(Problem::UnknownProperty, start))
            }
            'o' => self.invalid(Problem::BadCode, start),
            _ if "ABCGKNRXZgkz".contains(first) => self.invalid(Problem::EscapeInSet, start),
            _ => match control(first) {
                None if first.is_ascii_alphabetic() => self.invalid(Problem::UnknownEscape, start),
                character => Kind::Char(character.unwrap_or(first)),
            },
        }
    }

    fn hexadecimal(&mut self, start: usize) -> Kind<'a> {
        if self.reader.eat("{") {
            return self.braced_code(16, start);
        }
        let digits = self.reader.take_while(2, |digit| digit.is_ascii_hexdigit());
        if digits.is_empty() {
            self.report(Problem::MissingCode, start);
        }
        Kind::Char(code_point(digits, 16).unwrap_or('\0'))
    }

    /// The digits of `\uXXXX` or `\UXXXXXXXX`. A pair of surrogates is one character.
    pub(super) fn unicode_code(&mut self, letter: char) -> Option<char> {
        let code = self.hex_digits(if letter == 'u' { 4 } else { 8 })?;
        if (0xd800..0xdc00).contains(&code) && self.reader.eat("\\u") {
            return char::decode_utf16([code as u16, self.hex_digits(4)? as u16]).next()?.ok();
        }
        char::from_u32(code)
    }

    fn hex_digits(&mut self, count: usize) -> Option<u32> {
        let digits = self.reader.take_while(count, |digit| digit.is_ascii_hexdigit());
        u32::from_str_radix(digits, 16).ok().filter(|_| digits.len() == count)
    }

    fn braced_code(&mut self, radix: u32, start: usize) -> Kind<'a> {
        let digits = self.reader.take_while(usize::MAX, |digit| digit.is_digit(radix));
        match (self.reader.eat("}"), code_point(digits, radix)) {
            (true, Some(character)) => Kind::Char(character),
            (true, None) if self.grammar.is_tre => Kind::Char('\0'),
            _ => self.invalid(Problem::BadCode, start),
        }
    }

    fn property(&mut self, negated: bool) -> Option<Kind<'a>> {
        if self.reader.eat("{") {
            let negated = negated != self.reader.eat("^");
            return Some(Kind::Property { name: self.reader.take_name('}')?, negated });
        }
        let name = self.reader.take_while(1, |letter| letter.is_ascii_alphabetic());
        (!name.is_empty()).then_some(Kind::Property { name, negated })
    }
}

pub(super) fn control(letter: char) -> Option<char> {
    Some(match letter {
        'a' => '\x07',
        'e' => '\x1b',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        _ => return None,
    })
}

pub(super) fn code_point(digits: &str, radix: u32) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}
