//! The members of Perl's sets and named classes, and case.
//!
//! The verbs follow Unicode Technical Standard #18, Annex C. With `perl = TRUE` the sets must be
//! those of R's PCRE2, so whatever depends on its Unicode version is asked of it, or left to it.

use super::properties;
use super::settings::UnicodeMembers;
use crate::base::{HandOver, Stop};
use crate::text::charset::{self, CharSet};
use crate::text::fold::Folding;
use crate::text::unicode::{unicode_set, unicode_word};
use crate::text::Alphabet;
use crate::tree::accents::letters;
use once_cell::sync::Lazy;
use oxgrep_syntax::{Kind, Node};

/// The pattern gets no tree, because only PCRE2 is sure what it means.
pub(super) const LEFT_TO_PCRE: Stop = Stop::HandOver(HandOver::PcreVersion);

const HORIZONTAL_SPACE: [(char, char); 9] = [
    ('\t', '\t'),
    (' ', ' '),
    ('\u{a0}', '\u{a0}'),
    ('\u{1680}', '\u{1680}'),
    ('\u{180e}', '\u{180e}'),
    ('\u{2000}', '\u{200a}'),
    ('\u{202f}', '\u{202f}'),
    ('\u{205f}', '\u{205f}'),
    ('\u{3000}', '\u{3000}'),
];
pub(super) const VERTICAL_SPACE: [(char, char); 3] =
    [('\n', '\r'), ('\u{85}', '\u{85}'), ('\u{2028}', '\u{2029}')];

fn negated_if(negated: bool, mut set: CharSet) -> CharSet {
    if negated {
        set.negate();
    }
    set
}

/// Whether the members have the same other cases in every version of Unicode that a PCRE2 may know.
fn has_settled_cases(set: &CharSet) -> bool {
    static UNSETTLED: Lazy<Option<CharSet>> = Lazy::new(|| {
        // Letters that gained a case after Unicode 8, and those that may yet gain one.
        let mut letters = unicode_set(r"[\p{CWCM}--\p{Age=8.0}]")?;
        letters.case_fold_simple();
        letters.union(&unicode_set(r"[\p{Cn}[\p{Cased}--\p{CWCM}]]")?);
        // Unicode 15.1 paired some Greek letters with two accents, and two ligatures.
        letters.union(&unicode_set(r"[\u0390\u03b0\u1f00-\u1fff\ufb00-\ufb17]")?);
        Some(letters)
    });
    let mut rest = set.clone();
    rest.difference(&charset::set_of_ranges([('\0', '\u{17f}'), ('\u{400}', '\u{45f}')]));
    rest.ranges().is_empty() || UNSETTLED.as_ref().is_some_and(|all| !charset::overlap(&rest, all))
}

/// What decides the members of a set at one place in a pattern.
pub(super) struct Sets {
    pub alphabet: Alphabet,
    /// The verbs' dialect: classes follow Unicode, not ASCII.
    pub unicode_classes: bool,
    /// After `(*UCP)`, classes follow PCRE2's own tables.
    pub unicode_members: Option<UnicodeMembers>,
    /// With `perl = TRUE`, properties always do.
    pub property_members: Option<UnicodeMembers>,
    /// The pattern is UTF-8, so case follows Unicode.
    pub unicode_case: bool,
    pub ignore_case: bool,
    /// Present where accents are ignored.
    pub folding: Option<Folding>,
}

impl Sets {
    pub fn bracket(&self, members: &[Node], negated: bool) -> Result<CharSet, Stop> {
        let mut operands = members.split(|member| matches!(member.kind, Kind::SetOperator(_)));
        let mut set = self.union(operands.next().unwrap_or_default())?;
        let operators = members.iter().filter(|item| matches!(item.kind, Kind::SetOperator(_)));
        for (operator, operand) in operators.zip(operands) {
            match operator.kind {
                Kind::SetOperator('&') => set.intersect(&self.union(operand)?),
                _ => set.difference(&self.union(operand)?),
            }
        }
        Ok(negated_if(negated, set))
    }

    fn union(&self, members: &[Node]) -> Result<CharSet, Stop> {
        // Named sets take no other case: `(?i)[\W]` would gain "k" from the Kelvin sign.
        let (mut ranges, mut named) = (Vec::new(), CharSet::empty());
        for member in members {
            match member.kind {
                Kind::Char(only) => ranges.push((only, only)),
                Kind::Range(first, last) => ranges.push((first, last)),
                _ => named.union(&self.named(member)?),
            }
        }
        // In `[\W[:space:]]`, PCRE2 10.42 lets the last item decide about all the wide characters.
        let has_posix_class = members.iter().any(|item| matches!(item.kind, Kind::Class { .. }));
        let is_unsure =
            has_posix_class && self.alphabet.is_utf8() && charset::contains(&named, char::MAX);
        if is_unsure && !self.unicode_classes {
            return Err(LEFT_TO_PCRE);
        }
        let mut set = self.with_cases(charset::set_of_ranges(ranges))?;
        if let Some(folding) = self.folding {
            set = letters::members(&set, folding);
        }
        set.union(&named);
        Ok(set)
    }

    pub fn named(&self, class: &Node) -> Result<CharSet, Stop> {
        Ok(match class.kind {
            Kind::Shorthand(letter) => negated_if(
                letter.is_ascii_uppercase(),
                self.shorthand(letter.to_ascii_lowercase())?,
            ),
            Kind::Class { name, negated } => negated_if(negated, self.posix_class(name)?),
            Kind::Set { negated } => self.bracket(&class.children, negated)?,
            Kind::Property { name, negated } => negated_if(negated, self.property(name)?),
            _ => return Err(LEFT_TO_PCRE),
        })
    }

    fn needs_unicode_tables(&self) -> bool {
        self.unicode_classes && self.alphabet.is_utf8()
    }

    pub fn word(&self) -> CharSet {
        if let Some(word) = self.unicode_members.and_then(|members| members(r"\w", self.alphabet)) {
            return word;
        }
        match self.needs_unicode_tables() {
            true => unicode_word().clone(),
            false => charset::ascii_word(),
        }
    }

    fn shorthand(&self, letter: char) -> Result<CharSet, Stop> {
        if let (Some(members), 'd' | 's' | 'w') = (self.unicode_members, letter) {
            return members(&format!(r"\{letter}"), self.alphabet).ok_or(LEFT_TO_PCRE);
        }
        match letter {
            'd' => self.posix_class("digit"),
            's' => self.posix_class("space"),
            'h' => Ok(charset::set_of_ranges(HORIZONTAL_SPACE)),
            'v' => Ok(charset::set_of_ranges(VERTICAL_SPACE)),
            _ => Ok(self.word()),
        }
    }

    fn posix_class(&self, name: &str) -> Result<CharSet, Stop> {
        let is_caseless = self.ignore_case && matches!(name, "upper" | "lower");
        if let Some(members) = self.unicode_members {
            // PCRE2 does not always negate these classes as it reads them.
            let is_sure = !is_caseless && !matches!(name, "ascii" | "xdigit" | "graph" | "print");
            let set = is_sure.then(|| members(&format!("[[:{name}:]]"), self.alphabet));
            return set.flatten().ok_or(LEFT_TO_PCRE);
        }
        match name {
            "word" => Some(self.word()),
            "ascii" => Some(charset::set_of_ranges([('\0', '\x7f')])),
            "punct" if self.unicode_classes => unicode_set(r"\p{P}"),
            _ if self.needs_unicode_tables() && is_caseless => unicode_set(r"\p{Cased}"),
            _ if self.needs_unicode_tables() => properties::posix_class(name),
            _ => charset::ascii_class(if is_caseless { "alpha" } else { name }),
        }
        .ok_or(LEFT_TO_PCRE)
    }

    fn property(&self, name: &str) -> Result<CharSet, Stop> {
        let is_category = matches!(name.as_bytes(), [b'A'..=b'Z'] | [b'A'..=b'Z', b'a'..=b'z']);
        let is_stable = is_category && self.alphabet == Alphabet::Ascii && !self.ignore_case;
        if !(self.unicode_classes || is_stable) {
            let class = format!(r"{}\p{{{name}}}", if self.ignore_case { "(?i)" } else { "" });
            let members = self.property_members.and_then(|members| members(&class, self.alphabet));
            return members.ok_or(LEFT_TO_PCRE);
        }
        self.with_cases(properties::property(name).ok_or(LEFT_TO_PCRE)?)
    }

    /// Adds the other cases of the members, if case is ignored here.
    pub fn with_cases(&self, mut set: CharSet) -> Result<CharSet, Stop> {
        if !self.ignore_case {
            return Ok(set);
        }
        if !self.unicode_case {
            let mut letters = charset::within(&set, Alphabet::Ascii);
            letters.case_fold_simple();
            set.union(&charset::within(&letters, Alphabet::Ascii));
            return Ok(set);
        }
        if !self.unicode_classes && !has_settled_cases(&set) {
            return Err(LEFT_TO_PCRE);
        }
        // Folding visits every member, so a wide set is cut down to those that have a case.
        static CASED: Lazy<Option<CharSet>> = Lazy::new(|| unicode_set(r"[\p{Cased}\p{CWCM}]"));
        let mut cases = set.clone();
        if set.iter().any(|range| range.len() > 0x100) {
            CASED.iter().for_each(|cased| cases.intersect(cased));
        }
        cases.case_fold_simple();
        set.union(&cases);
        Ok(set)
    }
}
