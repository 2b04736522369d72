//! R's default dialect, as TRE reads it.

mod backreferences;
mod bracket;
mod defects;

use super::reader::Reader;
use crate::base::limits::{Limit, MAX_NESTING};
use crate::base::{HandOver, Options, Stop};
use crate::text::charset::{self, CharSet};
use crate::text::locale::Locale;
use crate::text::Alphabet;
use crate::tree::RangeCount;
use crate::tree::{Look, Node, Repeat, Tree};

const LARGEST_BOUND: u32 = 255;
/// In bytes: 65,536 characters of any width.
const LONGEST_IN_TRE: usize = 4 << 16;

/// Reads a pattern, or names the rule that hands it to base R.
pub fn parse(
    pattern: &str,
    options: &Options,
    alphabet: Alphabet,
    locale: &Locale,
) -> Result<Tree, Stop> {
    let mut parser = Parser {
        reader: Reader::new(pattern),
        locale,
        alphabet,
        looks_up_classes: options.unicode && locale.is_utf8,
        ignore_case: options.ignore_case,
        call_ignores_case: options.ignore_case,
        after_bare_flag: false,
        groups: 0,
        depth: 0,
        nesting: 0,
        ranges: RangeCount::default(),
        negated_classes: 0,
        backreferences: Vec::new(),
        defect: None,
    };
    let mut root = parser.alternatives().map_err(|stop| match stop {
        // TRE keeps no list of a class's members.
        Stop::Limit(Limit::Classes) if pattern.len() <= LONGEST_IN_TRE => HandOver::Locale.into(),
        other => other,
    })?;
    root.check_size()?;
    if let Some(defect) = parser.defect {
        return Err(defect.into());
    }
    defects::check_nested_bounds(&root, 0)?;
    defects::keep_first_empty_routes(&mut root)?;
    let word = match root.has_look(Look::tests_words) {
        true => locale.word_characters(alphabet)?,
        false => CharSet::empty(),
    };
    if !parser.backreferences.is_empty() {
        backreferences::check(&root, &parser.backreferences, parser.groups, &word)?;
    }
    super::word_boundaries::sharpen(&mut root, &word);
    let names = vec![String::new(); parser.groups];
    Ok(Tree { root, alphabet, names, word, nesting: parser.nesting })
}

struct Parser<'a> {
    reader: Reader<'a>,
    locale: &'a Locale,
    alphabet: Alphabet,
    /// TRE asks the C library about each character, instead of listing a class's members.
    looks_up_classes: bool,
    ignore_case: bool,
    call_ignores_case: bool,
    after_bare_flag: bool,
    groups: usize,
    /// Groups that are open here.
    depth: usize,
    /// The deepest level of groups and repeats within the piece being read.
    nesting: usize,
    ranges: RangeCount,
    negated_classes: usize,
    backreferences: Vec<usize>,
    /// Reported after the limits, which must never be left to base R.
    defect: Option<HandOver>,
}

impl Parser<'_> {
    fn alternatives(&mut self) -> Result<Node, Stop> {
        let mut branches = Vec::new();
        let mut items = Vec::new();
        loop {
            match self.reader.peek() {
                Some('|') => {
                    self.reader.next();
                    branches.push(Node::concat(std::mem::take(&mut items)));
                }
                Some(')') if self.depth > 0 => break,
                None => break,
                Some(_) if self.reader.eat("\\Q") => self.quoted(&mut items)?,
                Some(_) => items.push(self.piece()?),
            }
        }
        branches.push(Node::concat(items));
        Ok(Node::choice(branches))
    }

    fn quoted(&mut self, items: &mut Vec<Node>) -> Result<(), Stop> {
        let text = self.reader.take_through("\\E").unwrap_or_else(|| self.reader.take_rest());
        if text.is_empty() || self.at_quantifier() {
            self.note(HandOver::RareSyntax);
        }
        for character in text.chars() {
            items.push(self.literal(character)?);
        }
        Ok(())
    }

    fn note(&mut self, defect: HandOver) {
        self.defect.get_or_insert(defect);
    }

    fn reach_level(&mut self, level: usize) -> Result<(), Limit> {
        self.nesting = self.nesting.max(level);
        match level <= MAX_NESTING {
            true => Ok(()),
            false => Err(Limit::Nesting),
        }
    }

    fn at_quantifier(&self) -> bool {
        matches!(self.reader.peek(), Some('*' | '+' | '?' | '{'))
    }

    fn piece(&mut self) -> Result<Node, Stop> {
        let negated_classes = self.negated_classes;
        let outer_nesting = std::mem::replace(&mut self.nesting, self.depth);
        let atom = if self.at_quantifier() { Node::Empty } else { self.atom()? };
        let mut node = self.ranges.count(atom)?;
        while self.at_quantifier() {
            self.reach_level(self.nesting + 1)?;
            let repeat = self.quantifier(node)?;
            if repeat.is_counted() && self.negated_classes > negated_classes {
                self.note(HandOver::NegatedClassBound);
            }
            if repeat.max == Some(0) {
                self.note(HandOver::RareSyntax);
            }
            node = match repeat {
                Repeat { body: Node::Empty, lazy: false, .. } => Node::Empty,
                _ => Node::Repeat(Box::new(repeat)),
            };
        }
        self.nesting = self.nesting.max(outer_nesting);
        Ok(node)
    }

    fn quantifier(&mut self, body: Node) -> Result<Repeat, HandOver> {
        let (min, max) = match self.reader.next() {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            _ => self.bounds()?,
        };
        let lazy = self.reader.eat("?");
        if !lazy && matches!(self.reader.peek(), Some('*' | '+')) {
            return Err(HandOver::Malformed);
        }
        Ok(Repeat { body, min, max, lazy })
    }

    fn bounds(&mut self) -> Result<(u32, Option<u32>), HandOver> {
        let min = self.reader.number();
        let max = if self.reader.eat(",") { self.reader.number() } else { min };
        match (min, self.reader.next()) {
            (Some(min), Some('}')) if max.is_none_or(|max| min <= max && max <= LARGEST_BOUND) => {
                Ok((min, max))
            }
            (_, Some(' ' | ',' | '~' | '+' | '-' | '#' | '<' | 'i' | 'd' | 's')) => {
                Err(HandOver::RareSyntax)
            }
            (None, Some('}')) if max.is_some() => Err(HandOver::RareSyntax),
            _ => Err(HandOver::Malformed),
        }
    }

    fn atom(&mut self) -> Result<Node, Stop> {
        Ok(match self.reader.next().ok_or(HandOver::Malformed)? {
            '(' => self.group()?,
            '[' => self.bracket()?,
            '\\' => self.escape()?,
            '.' => Node::Set(charset::everything(self.alphabet)),
            '^' => Node::Look(Look::Start),
            '$' => Node::Look(Look::End),
            character => self.literal(character)?,
        })
    }

    fn literal(&self, character: char) -> Result<Node, Stop> {
        self.locale.require_whole(character)?;
        match if self.ignore_case { self.locale.cases_of(character)? } else { None } {
            Some(cases) => Ok(Node::Set(charset::within(&cases, self.alphabet))),
            None => self.exactly(character),
        }
    }

    fn exactly(&self, character: char) -> Result<Node, Stop> {
        self.locale.require_whole(character)?;
        Ok(if character <= self.alphabet.last() { Node::Char(character) } else { Node::never() })
    }

    fn group(&mut self) -> Result<Node, Stop> {
        if !self.reader.eat("?") {
            self.groups += 1;
            return Ok(Node::Group(self.groups, Box::new(self.enclosed()?)));
        }
        let outer = self.ignore_case;
        match self.reader.take_while(8, |flag| "inrU-".contains(flag)) {
            "" => {}
            "i" => self.ignore_case = true,
            "-i" => self.ignore_case = false,
            _ => return Err(HandOver::RareSyntax.into()),
        }
        let body = match self.reader.next() {
            Some(':') => self.enclosed()?,
            Some(')') if self.depth > 0 || self.after_bare_flag => {
                return Err(HandOver::InlineFlag.into())
            }
            // A bare flag takes in the rest of the pattern, alternatives too.
            Some(')') => {
                self.after_bare_flag = true;
                self.alternatives()?
            }
            Some('#') => return Err(HandOver::RareSyntax.into()),
            _ => return Err(HandOver::Malformed.into()),
        };
        self.ignore_case = outer;
        Ok(body)
    }

    fn enclosed(&mut self) -> Result<Node, Stop> {
        self.depth += 1;
        self.reach_level(self.depth)?;
        let body = self.alternatives()?;
        self.depth -= 1;
        match self.reader.eat(")") {
            true => Ok(body),
            false => Err(HandOver::Malformed.into()),
        }
    }

    fn escape(&mut self) -> Result<Node, Stop> {
        Ok(match self.reader.next().ok_or(HandOver::Malformed)? {
            't' => Node::Char('\t'),
            'n' => Node::Char('\n'),
            'r' => Node::Char('\r'),
            'f' => Node::Char('\x0c'),
            'a' => Node::Char('\x07'),
            'e' => Node::Char('\x1b'),
            'b' => Node::Look(Look::EdgeOrEnds),
            'B' => Node::Look(Look::NotEdgeOrEnds),
            '<' => Node::Look(Look::WordStart),
            '>' => Node::Look(Look::WordEnd),
            letter @ ('d' | 'D' | 's' | 'S' | 'w' | 'W') => self.shorthand(letter)?,
            'x' => self.code_point()?,
            '0' => return Err(HandOver::RareSyntax.into()),
            digit @ '1'..='9' => {
                self.backreferences.push(digit as usize - '0' as usize);
                Node::PcreAtom(format!("\\g{{{digit}}}"))
            }
            character => self.exactly(character)?,
        })
    }

    fn code_point(&mut self) -> Result<Node, Stop> {
        let braced = self.reader.eat("{");
        let most = if braced { usize::MAX } else { 2 };
        let digits = self.reader.take_while(most, |digit| digit.is_ascii_hexdigit());
        if braced && !self.reader.eat("}") {
            return Err(HandOver::Malformed.into());
        }
        let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
        let character = character.filter(|&character| character != '\0');
        self.exactly(character.ok_or(HandOver::RareSyntax)?)
    }
}
