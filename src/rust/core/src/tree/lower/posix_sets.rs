//! Bracket expressions, and the escapes that TRE rewrites into them.

use crate::base::{HandOver, Options, Stop};
use crate::text::charset::{self, CharSet};
use crate::text::locale::Locale;
use crate::text::Alphabet;
use crate::tree::Node;
use oxgrep_syntax::{self as syntax, Flags, Kind};
use std::cell::Cell;

/// A bracket's members, kept as TRE keeps them, because its negation depends on that.
#[derive(Default)]
struct Items {
    ranges: Vec<(char, char)>,
    looked_up: Vec<CharSet>,
}

/// Makes the sets of one pattern, and notes the defects of TRE that the pattern can reach.
pub(super) struct Sets<'a> {
    pub locale: &'a Locale,
    pub alphabet: Alphabet,
    /// TRE asks the C library about each character, instead of listing a class's members.
    looks_up_classes: bool,
    call_ignores_case: bool,
    pub negated_classes: usize,
    /// The latest repeat is lazy, and no set of several items has come since.
    pub follows_lazy: Cell<bool>,
    /// Reported after the limits, which must never be left to base R.
    pub defect: Option<HandOver>,
}

impl<'a> Sets<'a> {
    pub fn new(options: &Options, alphabet: Alphabet, locale: &'a Locale) -> Self {
        Self {
            locale,
            alphabet,
            looks_up_classes: options.unicode && locale.is_utf8,
            call_ignores_case: options.ignore_case,
            negated_classes: 0,
            follows_lazy: Cell::new(false),
            defect: None,
        }
    }

    pub fn note(&mut self, defect: HandOver) {
        self.defect.get_or_insert(defect);
    }

    /// TRE stores a set of several items as alternatives. That matters after a lazy repeat, whose
    /// hold on the groups it ends, so there the set is given as a choice of one.
    pub fn stored(&self, set: &CharSet, has_several_items: bool) -> Node {
        let set = Node::Set(charset::within(set, self.alphabet));
        match has_several_items && self.follows_lazy.take() {
            true => Node::Choice(vec![set]),
            false => set,
        }
    }

    pub fn set(&mut self, members: &[syntax::Node], negated: bool) -> Result<Node, Stop> {
        let mut items = Items::default();
        for member in members {
            match member.kind {
                Kind::Char(only) => self.add_range(only, only, member.flags, &mut items)?,
                Kind::Range(first, last) => {
                    self.add_range(first, last, member.flags, &mut items)?
                }
                Kind::Class { name, .. } => self.add_class(name, member.flags, &mut items)?,
                _ => return Err(HandOver::Malformed.into()),
            }
        }
        Ok(self.finish(items, negated))
    }

    pub fn shorthand(&mut self, letter: char, flags: Flags) -> Result<Node, Stop> {
        let mut items = Items::default();
        let class = match letter.to_ascii_lowercase() {
            'd' => "digit",
            's' => "space",
            _ => {
                items.ranges.push(('_', '_'));
                "alnum"
            }
        };
        self.add_class(class, flags, &mut items)?;
        Ok(self.finish(items, letter.is_ascii_uppercase()))
    }

    fn add_range(
        &self,
        first: char,
        last: char,
        flags: Flags,
        items: &mut Items,
    ) -> Result<(), Stop> {
        self.locale.require_whole(last)?;
        items.ranges.push((first, last));
        if flags.has('i') {
            items.ranges.extend(self.locale.other_cases(first, last)?);
        }
        Ok(())
    }

    fn add_class(&mut self, name: &str, flags: Flags, items: &mut Items) -> Result<(), Stop> {
        let ignore_case = flags.has('i') && matches!(name, "upper" | "lower");
        if self.looks_up_classes {
            if flags.has('i') != self.call_ignores_case && matches!(name, "upper" | "lower") {
                self.note(HandOver::InlineFlag);
            }
            items.looked_up.push(self.locale.class(name, self.alphabet, ignore_case)?);
        } else {
            // The members beyond ASCII count as items too.
            let needs_all = self.alphabet.is_utf8() || self.follows_lazy.get();
            let listed = if needs_all { Alphabet::Bytes } else { self.alphabet };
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
        let has_several_items = match negated {
            true => !items.ranges.is_empty(),
            false => items.ranges.len() + items.looked_up.len() > 1,
        };
        let mut set = charset::set_of_ranges(items.ranges);
        items.looked_up.iter().for_each(|class| set.union(class));
        if negated {
            set.negate();
        }
        self.stored(&set, has_several_items)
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
