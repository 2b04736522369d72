//! Bracket expressions, and the escapes that TRE rewrites into them.

use super::Parser;
use crate::base::{HandOver, Stop};
use crate::text::charset::{self, CharSet};
use crate::text::Alphabet;
use crate::tree::Node;

/// A bracket's members, kept as TRE keeps them, because its negation depends on that.
#[derive(Default)]
struct Items {
    ranges: Vec<(char, char)>,
    looked_up: Vec<CharSet>,
}

impl Parser<'_> {
    pub(super) fn bracket(&mut self) -> Result<Node, Stop> {
        let negated = self.reader.eat("^");
        let mut items = Items::default();
        let mut is_first = true;
        loop {
            let mut ahead = self.reader.rest().chars();
            match (ahead.next(), ahead.next(), ahead.next()) {
                (None, ..) => return Err(HandOver::Malformed.into()),
                (Some(']'), ..) if !is_first => break,
                (Some(first), Some('-'), Some(last)) if last != ']' => {
                    self.reader.take_while(3, |_| true);
                    self.add_range(first, last, &mut items)?;
                }
                (Some('['), Some('.' | '='), _) => return Err(HandOver::Malformed.into()),
                (Some('['), Some(':'), _) => {
                    self.reader.eat("[:");
                    let name = self.reader.take_through(":]").ok_or(HandOver::Malformed)?;
                    self.add_class(name, &mut items)?;
                }
                (Some('-'), after, _) if !is_first && after != Some(']') => {
                    return Err(HandOver::Malformed.into())
                }
                (Some(member), ..) => {
                    self.reader.next();
                    self.add_range(member, member, &mut items)?;
                }
            }
            is_first = false;
        }
        self.reader.next();
        Ok(self.finish(items, negated))
    }

    pub(super) fn shorthand(&mut self, letter: char) -> Result<Node, Stop> {
        let mut items = Items::default();
        let class = match letter.to_ascii_lowercase() {
            'd' => "digit",
            's' => "space",
            _ => {
                items.ranges.push(('_', '_'));
                "alnum"
            }
        };
        self.add_class(class, &mut items)?;
        Ok(self.finish(items, letter.is_ascii_uppercase()))
    }

    fn add_range(&self, first: char, last: char, items: &mut Items) -> Result<(), Stop> {
        if first > last {
            return Err(HandOver::Malformed.into());
        }
        self.locale.require_whole(last)?;
        items.ranges.push((first, last));
        if self.ignore_case {
            items.ranges.extend(self.locale.other_cases(first, last)?);
        }
        Ok(())
    }

    fn add_class(&mut self, name: &str, items: &mut Items) -> Result<(), Stop> {
        let ignore_case = self.ignore_case && matches!(name, "upper" | "lower");
        if self.looks_up_classes {
            if self.ignore_case != self.call_ignores_case && matches!(name, "upper" | "lower") {
                self.note(HandOver::InlineFlag);
            }
            items.looked_up.push(self.locale.class(name, self.alphabet, ignore_case)?);
        } else {
            let listed = if self.alphabet.is_utf8() { Alphabet::Bytes } else { self.alphabet };
            items.ranges.extend(charset::ranges_of(&self.locale.class(
                name,
                listed,
                ignore_case,
            )?));
        }
        Ok(())
    }

    fn finish(&mut self, mut items: Items, negated: bool) -> Node {
        if negated {
            self.negated_classes += items.looked_up.len();
            let last = if self.alphabet.is_utf8() { char::MAX } else { self.alphabet.last() };
            if has_partial_overlap(&mut items.ranges, last) {
                self.note(HandOver::BracketOverlap);
            }
        }
        let mut set = charset::set_of_ranges(items.ranges);
        items.looked_up.iter().for_each(|class| set.union(class));
        if negated {
            set.negate();
        }
        Node::Set(charset::within(&set, self.alphabet))
    }
}

/// Whether a range starts inside another and reaches beyond it. Of two that start together,
/// either may come first in TRE.
fn has_partial_overlap(ranges: &mut [(char, char)], alphabet_end: char) -> bool {
    ranges.sort_unstable();
    let mut covered = '\0';
    ranges.iter().any(|&(first, last)| {
        let last = last.min(alphabet_end);
        let sticks_out = first <= covered && last > covered;
        covered = covered.max(last);
        sticks_out
    })
}
