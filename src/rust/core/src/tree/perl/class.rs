//! Bracketed classes.

use super::escape::Member;
use super::{Parser, DECLINED};
use crate::base::Stop;
use crate::text::charset::{self, CharSet};
use crate::tree::{Look, Node};

impl<'a> Parser<'a> {
    /// Reads what follows `[`.
    pub(super) fn class(&mut self) -> Result<Node, Stop> {
        for (spelling, look) in [("[:<:]]", Look::WordStart), ("[:>:]]", Look::WordEnd)] {
            if self.reader.eat(spelling) {
                return self.unicode_classes.then_some(Node::Look(look)).ok_or(DECLINED);
            }
        }
        self.skip_ignored_in_class();
        let negated = self.reader.eat("^");
        // Named sets take no other case: `(?i)[\W]` would gain "k" from the Kelvin sign.
        let (mut ranges, mut named) = (Vec::new(), CharSet::empty());
        let mut quoted = "".chars();
        let (mut is_first, mut has_posix_class) = (true, false);
        loop {
            let at_syntax = self.enter_quote(&mut quoted);
            if at_syntax && !is_first && self.reader.eat("]") {
                break;
            }
            is_first = false;
            has_posix_class |= at_syntax && self.reader.rest().starts_with("[:");
            match self.class_member(&mut quoted)? {
                Member::Set(set) => named.union(&set),
                Member::Char(first) => self.add_range_from(first, &mut quoted, &mut ranges)?,
            }
        }
        // In `[\W[:space:]]`, PCRE2 10.42 lets the last item decide about all the wide characters.
        let is_unsure =
            has_posix_class && self.alphabet.is_utf8() && charset::contains(&named, char::MAX);
        if is_unsure && !self.unicode_classes {
            return Err(DECLINED);
        }
        let mut set = self.with_cases(charset::set_of_ranges(ranges))?;
        set.union(&named);
        if negated {
            set.negate();
        }
        Ok(Node::Set(charset::within(&set, self.alphabet)))
    }

    fn add_range_from(
        &mut self,
        first: char,
        quoted: &mut std::str::Chars<'a>,
        ranges: &mut Vec<(char, char)>,
    ) -> Result<(), Stop> {
        ranges.push((first, first));
        if !(self.enter_quote(quoted) && self.reader.eat("-")) {
            return Ok(());
        }
        if self.enter_quote(quoted) && self.reader.peek() == Some(']') {
            ranges.push(('-', '-'));
            return Ok(());
        }
        match self.class_member(quoted)? {
            Member::Char(last) if first <= last => ranges.push((first, last)),
            _ => return Err(DECLINED),
        }
        Ok(())
    }

    /// Moves on to the next member; true unless that lies between `\Q` and `\E`.
    fn enter_quote(&mut self, quoted: &mut std::str::Chars<'a>) -> bool {
        if quoted.as_str().is_empty() {
            self.skip_ignored_in_class();
            if self.reader.eat("\\Q") {
                *quoted = self.quoted().chars();
            }
        }
        quoted.as_str().is_empty()
    }

    fn skip_ignored_in_class(&mut self) {
        while self.reader.eat("\\E")
            || self.reader.eat("\\Q\\E")
            || self.flags.extended_classes && (self.reader.eat(" ") || self.reader.eat("\t"))
        {
        }
    }

    fn class_member(&mut self, quoted: &mut std::str::Chars<'a>) -> Result<Member, Stop> {
        if let Some(character) = quoted.next() {
            return Ok(Member::Char(character));
        }
        match self.reader.next().ok_or(DECLINED)? {
            '\\' => {
                let first = self.reader.next().ok_or(DECLINED)?;
                self.member(first)
            }
            '[' => self.posix_member(),
            character => Ok(Member::Char(character)),
        }
    }

    /// `[:name:]`, or else a plain `[`.
    fn posix_member(&mut self) -> Result<Member, Stop> {
        let mut ahead = crate::tree::reader::Reader::new(self.reader.rest());
        let opened = ahead.eat(":");
        let negated = ahead.eat("^");
        let name = ahead.take_while(8, |letter| letter.is_ascii_lowercase());
        if !(opened && ahead.eat(":]")) {
            return Ok(Member::Char('['));
        }
        self.reader = ahead;
        let mut set = self.posix_class(name)?;
        if negated {
            set.negate();
        }
        Ok(Member::Set(set))
    }
}
