//! Everything that starts with a backslash.

use super::{Parser, DECLINED};
use crate::base::Stop;
use crate::text::charset::{self, CharSet};
use crate::tree::reader::Reader;
use crate::tree::{Look, Node};

/// What an escape means both inside and outside brackets.
pub(super) enum Member {
    Char(char),
    Set(CharSet),
}

impl Parser<'_> {
    /// Reads what follows a backslash outside brackets.
    pub(super) fn escape(&mut self) -> Result<Node, Stop> {
        if let Some(group) = self.numbered_backreference() {
            return Ok(self.backreference(&group.to_string()));
        }
        Ok(match self.reader.next().ok_or(DECLINED)? {
            'A' => Node::Look(Look::Start),
            'z' => Node::Look(Look::End),
            'Z' => Node::Look(Look::EndOrFinalNewline),
            'b' => Node::Look(Look::Edge),
            'B' => Node::Look(Look::NotEdge),
            'N' if self.reader.eat("{U+") => {
                let character = self.braced_code(16)?;
                self.literal(character)?
            }
            'N' => self.all_but_newline(),
            'R' if self.unicode_classes => self.line_break()?,
            letter @ ('G' | 'K' | 'R') => Node::PcreAtom(format!("\\{letter}")),
            'X' if self.unicode_classes => Node::PcreAtom("(?:(?!\\x00)\\X)".into()),
            letter @ ('g' | 'k') => self.reference(letter)?,
            other => match self.member(other)? {
                Member::Char(character) => self.literal(character)?,
                Member::Set(set) => Node::Set(charset::within(&set, self.alphabet)),
            },
        })
    }

    /// Written out, so that it needs no backtracker. It never takes half of `\r\n`.
    fn line_break(&self) -> Result<Node, Stop> {
        let (feed, alone) = (Node::Char('\n'), Node::Look(Look::NotBefore('\n')));
        let mut others = charset::within(&self.shorthand('v')?, self.alphabet);
        others.difference(&charset::set_of_ranges([('\r', '\r')]));
        let with_return = Node::Concat(vec![Node::Char('\r'), Node::Choice(vec![feed, alone])]);
        Ok(Node::Concat(vec![Node::Choice(vec![with_return, Node::Set(others)])]))
    }

    /// `\12` is octal unless that many groups have opened.
    fn numbered_backreference(&mut self) -> Option<u32> {
        let first = self.reader.peek().filter(|digit| ('1'..='9').contains(digit))?;
        let mut ahead = Reader::new(self.reader.rest());
        let number = ahead.number()?;
        let opened = self.group - self.earlier_groups;
        (number < 10 || first >= '8' || number as usize <= opened).then(|| {
            self.reader = ahead;
            number
        })
    }

    fn reference(&mut self, letter: char) -> Result<Node, Stop> {
        for (opener, end) in [("{", "}"), ("<", ">"), ("'", "'")] {
            if self.reader.eat(opener) {
                let group = self.reader.take_through(end).ok_or(DECLINED)?;
                let is_call = letter == 'g' && opener != "{";
                return Ok(if is_call { self.call(group) } else { self.backreference(group) });
            }
        }
        let sign = self.reader.take_while(1, |sign| matches!(sign, '+' | '-'));
        let number = self.reader.number().ok_or(DECLINED)?;
        Ok(self.backreference(&format!("{sign}{number}")))
    }

    /// The escape that starts with `first`, which has been read.
    pub(super) fn member(&mut self, first: char) -> Result<Member, Stop> {
        Ok(Member::Char(match first {
            'a' => '\x07',
            'b' => '\x08',
            'e' => '\x1b',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'c' => {
                let key = self.reader.next().filter(char::is_ascii).ok_or(DECLINED)?;
                char::from(key.to_ascii_uppercase() as u8 ^ 0x40)
            }
            'x' if self.reader.eat("{") => self.braced_code(16)?,
            'o' if self.reader.eat("{") => self.braced_code(8)?,
            'N' if self.reader.eat("{U+") => self.braced_code(16)?,
            'x' => match self.reader.take_while(2, |digit| digit.is_ascii_hexdigit()) {
                "" if self.unicode_classes => '\0',
                digits => code_point(digits, 16)?,
            },
            '0'..='7' => {
                let more = self.reader.take_while(2, |digit| digit.is_digit(8));
                code_point(&format!("{first}{more}"), 8)?
            }
            'd' | 'h' | 's' | 'v' | 'w' | 'p' => return self.named_set(first, false),
            'D' | 'H' | 'S' | 'V' | 'W' | 'P' => {
                return self.named_set(first.to_ascii_lowercase(), true)
            }
            letter if letter.is_ascii_alphabetic() => return Err(DECLINED),
            other => other,
        }))
    }

    fn braced_code(&mut self, radix: u32) -> Result<char, Stop> {
        code_point(self.reader.take_through("}").ok_or(DECLINED)?, radix)
    }

    fn named_set(&mut self, letter: char, mut negated: bool) -> Result<Member, Stop> {
        let mut set = if letter != 'p' {
            self.shorthand(letter)?
        } else if self.reader.eat("{") {
            negated ^= self.reader.eat("^");
            let name = self.reader.take_through("}").ok_or(DECLINED)?;
            self.property(name)?
        } else {
            let name = self.reader.take_while(1, |_| true);
            self.property(name)?
        };
        if negated {
            set.negate();
        }
        Ok(Member::Set(set))
    }
}

fn code_point(digits: &str, radix: u32) -> Result<char, Stop> {
    u32::from_str_radix(digits, radix).ok().and_then(char::from_u32).ok_or(DECLINED)
}
