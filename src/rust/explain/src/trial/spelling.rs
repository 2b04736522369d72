//! A pattern of the default dialect as Perl would write it.

use crate::oracle::Oracle;
use crate::pattern::{Edge, Item, Pattern};
use oxgrep_core::base::Stop;
use oxgrep_core::text::charset::runs;
use oxgrep_syntax::Kind;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    /// Exact for the characters that the checks know of.
    InOrder,
    /// The same, with each list of alternatives that has no groups reversed.
    Reversed,
    /// For any text: it may match more, but never less.
    Loose,
}

/// With a back-reference, TRE tries every way to match, with no limit and deaf to interrupts. This
/// is a pattern for which PCRE2 tries those ways and then matches, so that PCRE2's limit tells
/// which subjects TRE would finish. None if TRE does not backtrack.
pub fn every_way(mut pattern: Pattern, oracle: &dyn Oracle) -> Result<Option<String>, Stop> {
    if pattern.is_tre() && pattern.leaves().any(Item::is_backreference) {
        pattern.learn_members(oracle)?;
    }
    Ok(every_way_of(&pattern))
}

pub(super) fn every_way_of(pattern: &Pattern) -> Option<String> {
    const NO_SHORT_CUTS: &str = "(*NO_JIT)(*NO_START_OPT)(*NO_AUTO_POSSESS)(*LIMIT_HEAP=100000)";
    (pattern.is_tre() && pattern.leaves().any(Item::is_backreference))
        .then(|| format!(r"{NO_SHORT_CUTS}(?s).*?{}(*FAIL)|", Spelling::Loose.of(pattern.root())))
}

impl Spelling {
    pub fn of(self, item: Item) -> String {
        if let Some((repeat, body)) = item.repeat() {
            let max = repeat.max.map(|max| max.to_string()).unwrap_or_default();
            let lazy = if repeat.lazy { "?" } else { "" };
            return format!("(?:{}){{{},{max}}}{lazy}", self.of(body), repeat.min);
        }
        match (item.kind, item.edge()) {
            (_, Some(edge)) => anchor(edge, &self.set(item.pattern.word(), true)),
            (Kind::Reference { target: "0", .. }, _) if self == Self::Loose => ".*".into(),
            (Kind::Reference { target, .. }, _) => format!(r"\g{{{target}}}"),
            (Kind::Group(_), _) => self.group(item),
            _ if item.is_one_character() => {
                self.set(item.members(), item.character().is_none_or(|one| !one.is_ascii()))
            }
            _ => String::new(),
        }
    }

    fn group(self, group: Item) -> String {
        let row = |items: Vec<Item>| String::from_iter(items.into_iter().map(|item| self.of(item)));
        let mut branches = Vec::from_iter(group.branches().into_iter().map(row));
        let is_capture = |item: Item| item.capture_number().is_some();
        if self == Self::Reversed && !group.all().skip(1).any(is_capture) {
            branches.reverse();
        }
        format!("({}{})", if is_capture(group) { "" } else { "?:" }, branches.join("|"))
    }

    fn set(self, members: &[char], may_be_wider: bool) -> String {
        let (sign, mut listed) = match self == Self::Loose && may_be_wider {
            true => ("^", ('\0'..='\x7f').filter(|one| !members.contains(one)).collect()),
            false => ("", members.to_vec()),
        };
        if listed.is_empty() {
            return "(?!)".into();
        }
        listed.sort_unstable();
        let write =
            |one: char| if one.is_ascii() { format!(r"\x{:02x}", one as u8) } else { one.into() };
        let ranges = runs(listed.into_iter()).into_iter();
        let ranges = ranges.map(|(first, last)| format!("{}-{}", write(first), write(last)));
        format!("[{sign}{}]", String::from_iter(ranges))
    }
}

fn anchor(edge: Edge, word: &str) -> String {
    let (starts, ends) = (format!("(?<!{word})(?={word})"), format!("(?<={word})(?!{word})"));
    // In TRE `\b` holds at both ends of any string.
    let either = format!(r"(?:\A|\z|{starts}|{ends})");
    match edge {
        Edge::Start => r"\A".into(),
        Edge::End => r"\z".into(),
        Edge::WordStart => starts,
        Edge::WordEnd => ends,
        Edge::Word => either,
        Edge::NotWord => format!("(?!{either})"),
    }
}
