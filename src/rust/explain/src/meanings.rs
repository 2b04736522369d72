//! Reads the nodes of the tree aloud.

use crate::pattern::{Edge, Item};
use crate::quote::{distinct, listed, quoted, visible};
use oxgrep_syntax::{GroupKind, Kind, Repeat};

/// What a leaf matches or does. `is_unicode` tells whether `\w` and its kin follow Unicode.
pub(crate) fn leaf(item: Item, is_unicode: bool) -> String {
    match item.kind {
        Kind::Char('\0') => "a character that no R string can hold".into(),
        Kind::Char(one) => character(one, "the character "),
        Kind::Dot => {
            let unit = if item.pattern.setting.use_bytes { "byte" } else { "character" };
            format!(
                "any {unit}{}",
                ["", " but a newline", " but a line break"][item.line_ends().len()]
            )
        }
        Kind::Shorthand(letter @ ('w' | 's')) => {
            let meaning =
                shorthand(letter) + if letter == 'w' { r#" (letter, digit or "_")"# } else { "" };
            let is_ascii = item.pattern.is_perl() && !is_unicode;
            if is_ascii {
                meaning.replacen('a', "an ASCII", 1)
            } else {
                meaning
            }
        }
        Kind::Shorthand(_) | Kind::Property { .. } => class(item),
        Kind::Set { .. } => bracket(item),
        Kind::Anchor(sign) => anchor(item, sign).into(),
        Kind::Reference { target: "0", is_call: true } => "the whole pattern once more".into(),
        Kind::Reference { target, is_call: true } => {
            format!("the pattern of {} once more", target_noun(target))
        }
        Kind::Reference { target, .. } => {
            format!("the same text that {} matched", target_noun(target))
        }
        Kind::Flags(letters) => format!("from here on: {}", flags(item, letters)),
        Kind::Approximate => {
            "a count of repeats, or of the edits that approximate matching allows".into()
        }
        Kind::Invalid => "not valid".into(),
        _ => special(item.text()).into(),
    }
}

fn special(text: &str) -> &'static str {
    match text {
        r"\K" => "leave what came before out of the match",
        r"\R" => "a line break of any kind",
        r"\X" => "a character with its combining marks, or one emoji",
        r"\C" => "one byte",
        "(*UCP)" => r"let \w, \d, \s, \b and named classes follow Unicode",
        "(*UTF)" => "read the text as UTF-8",
        "(*SKIP)" => "if the rest fails, search again from here",
        "(*PRUNE)" => "if the rest fails, give up on this starting place",
        "(*COMMIT)" => "if the rest fails, stop searching",
        "(*ACCEPT)" => "end the match here",
        "(*FAIL)" | "(*F)" => "fail",
        _ => "a directive to PCRE2",
    }
}

fn character(character: char, noun: &str) -> String {
    let name = match character {
        '\x08' => "a backspace",
        '\t' => "a tab",
        '\n' => "a newline",
        '\x0c' => "a form feed",
        '\r' => "a carriage return",
        '\x1b' => "an escape character",
        ' ' => "a space",
        '"' => "a double quote",
        '\\' => "a backslash",
        '\u{a0}' => "a no-break space",
        _ => return format!("{noun}{}", quoted(character.to_string())),
    };
    name.into()
}

fn anchor(item: Item, sign: char) -> &'static str {
    match sign {
        'b' => "a word boundary",
        'B' => "not a word boundary",
        '<' => "the start of a word",
        '>' => "the end of a word",
        'z' => "the very end of the string",
        'G' => "the place where the previous match ended",
        '^' if item.flags.has('m') => "the start of a line",
        '$' if item.flags.has('m') => "the end of a line",
        '^' | 'A' => "the start of the string",
        '$' if item.pattern.is_tre() => "the end of the string",
        _ if item.pattern.is_for_verbs() => {
            "the end of the string, or just before a final line break"
        }
        _ => "the end of the string, or just before a final newline",
    }
}

fn target_noun(target: &str) -> String {
    if target.starts_with(['-', '+']) {
        format!("the group at {} from here", visible(target))
    } else if regex!("^[0-9]+$").is_match(target) {
        format!("group {target}")
    } else {
        format!("group {}", quoted(target))
    }
}

/// What the letters of `(?i-s)` switch on and off.
fn flags(item: Item, letters: &str) -> String {
    const DOT: [&str; 2] = [". matches a newline too", ". does not match a newline"];
    let meanings = |letter| match letter {
        'i' => Some(["ignore case", "respect case"]),
        'm' => Some(["^ and $ match at each line", "^ and $ match only at the ends"]),
        's' => Some(DOT),
        'x' => Some(["spaces and # comments are ignored", "spaces count"]),
        'n' if item.pattern.is_tre() => Some([DOT[1], DOT[0]]),
        'n' => Some(["plain groups do not capture", "plain groups capture"]),
        'U' => Some(["repeats are lazy", "repeats are greedy"]),
        'J' => Some(["groups may share a name", "groups may not share a name"]),
        'A' => Some(["ignore accents", "respect accents"]),
        'r' => Some(["later parts take their text first", "earlier parts take their text first"]),
        _ => None,
    };
    let on = letters.split('-').next().unwrap_or_default();
    let reset = if letters.contains('^') { "imnsx" } else { "" };
    let changed = distinct(letters.chars().chain(reset.chars())).into_iter();
    let words = changed.filter_map(|one| Some(meanings(one)?[usize::from(!on.contains(one))]));
    Vec::from_iter(words).join(", ")
}

pub(crate) fn quantifier(repeat: Repeat) -> String {
    let times = match (repeat.min, repeat.max) {
        (1, Some(1)) => "once".into(),
        (min, Some(max)) if min == max => format!("exactly {min} times"),
        (0, None) => "zero or more times".into(),
        (1, None) => "one or more times".into(),
        (min, None) => format!("{min} or more times"),
        (_, Some(1)) => "optional".into(),
        (min, Some(max)) => format!("{min} to {max} times"),
    };
    let lazy = if repeat.lazy { ", as few as possible" } else { "" };
    times + lazy + if repeat.possessive { ", never giving any back" } else { "" }
}

/// `groups_before` counts those of the earlier alternatives of an `ox_any()`.
pub(crate) fn opener(group: Item, kind: GroupKind, groups_before: usize) -> String {
    use GroupKind::*;
    let meaning = match kind {
        Capture { number, name: "" } => {
            return format!("start of group {}", groups_before + number)
        }
        Capture { number, name } => {
            return format!("start of group {}, named {}", groups_before + number, quoted(name))
        }
        Plain(letters) => {
            let flags = flags(group, letters);
            let link = if flags.is_empty() { "" } else { "; in it: " };
            return format!("start of a group that does not capture{link}{flags}");
        }
        Ahead => "look-ahead: only if this comes next",
        NotAhead => "look-ahead: only if this does not come next",
        Behind => "look-behind: only if this comes just before",
        NotBehind => "look-behind: only if this does not come just before",
        Atomic => "start of an atomic group, which never gives back what it matched",
        BranchReset => "start of a group whose alternatives share their group numbers",
        Condition(_) => "start of a condition: if it holds, match this",
        NonAtomicAhead => "start of a look-ahead that can be tried again",
        NonAtomicBehind => "start of a look-behind that can be tried again",
        Other => "start of a special group of PCRE2",
        Root | Unknown => "start of an unknown kind of group",
    };
    meaning.into()
}

pub(crate) fn group_noun(kind: GroupKind, groups_before: usize) -> String {
    use GroupKind::*;
    let noun = match kind {
        Capture { number, .. } => return format!("group {}", groups_before + number),
        Ahead | NotAhead => "the look-ahead",
        Behind | NotBehind => "the look-behind",
        Atomic => "the atomic group",
        BranchReset => "the group with shared numbers",
        Condition(_) => "the condition",
        _ => "the group",
    };
    noun.into()
}

pub(crate) fn named_class(name: &str) -> Option<&'static str> {
    Some(match name {
        "alnum" => "a letter or digit",
        "alpha" => "a letter",
        "ascii" => "an ASCII character",
        "blank" => "a space or tab",
        "cntrl" => "a control character",
        "digit" => "a digit",
        "graph" => "a visible character",
        "lower" => "a lower-case letter",
        "print" => "a printable character",
        "punct" => "a punctuation character",
        "space" => "a white-space character",
        "upper" => "an upper-case letter",
        "word" => "a word character",
        "xdigit" => "a hexadecimal digit",
        _ => return None,
    })
}

fn property(name: &str) -> Option<&'static str> {
    Some(match name {
        "L" | "Letter" => "a letter",
        "Lu" | "Uppercase_Letter" => "an upper-case letter",
        "Ll" | "Lowercase_Letter" => "a lower-case letter",
        "M" | "Mark" => "a combining mark",
        "N" | "Number" => "a numeral",
        "Nd" | "Decimal_Number" => "a digit",
        "P" | "Punctuation" => "a punctuation mark",
        "Pd" => "a dash",
        "S" | "Symbol" => "a symbol",
        "Sc" | "Currency_Symbol" => "a currency sign",
        "Z" | "Separator" => "a space or separator",
        "C" => "a control or unassigned character",
        _ => return None,
    })
}

fn unless(is_negated: bool, meaning: &str) -> String {
    [if is_negated { "any character but " } else { "" }, meaning].concat()
}

pub(crate) fn shorthand(letter: char) -> String {
    let meaning = match letter.to_ascii_lowercase() {
        'd' => "a digit",
        's' => "a white-space character",
        'w' => "a word character",
        'h' => "a horizontal space",
        'v' => "a vertical space",
        _ => "a newline",
    };
    unless(letter.is_ascii_uppercase(), meaning)
}

fn class(item: Item) -> String {
    let (name, meaning, otherwise) = match item.kind {
        Kind::Shorthand(letter) => return shorthand(letter),
        Kind::Property { name, .. } => (name, property(name), "with the Unicode property"),
        Kind::Class { name, .. } => (name, named_class(name), "of the unknown class"),
        _ => (item.text(), None, "of the unknown class"),
    };
    let unknown = format!("a character {otherwise} {}", quoted(name));
    unless(item.is_negated(), meaning.unwrap_or(&unknown))
}

pub(crate) fn bracket(set: Item) -> String {
    let children = Vec::from_iter(set.children());
    let link = |item: &Item| match item.kind {
        Kind::SetOperator('&') => Some(", if it is also "),
        Kind::SetOperator(_) => Some(", unless it is "),
        _ => None,
    };
    if children.iter().all(|child| link(child).is_none()) {
        return members(&children, set.is_negated());
    }
    let links = std::iter::once("").chain(children.iter().filter_map(link));
    let operands = links.zip(children.split(|child| link(child).is_some()));
    let meaning: String =
        operands.map(|(link, operand)| [link, &members(operand, false)].concat()).collect();
    if set.is_negated() {
        unless(true, &format!("({meaning})"))
    } else {
        meaning
    }
}

fn members(items: &[Item], is_negated: bool) -> String {
    let words = distinct(items.iter().map(|&item| match item.kind {
        Kind::Char(one) => character(one, ""),
        Kind::Range(first, last) => format!("{} to {}", character(first, ""), character(last, "")),
        Kind::Set { .. } if items.len() > 1 => format!("({})", bracket(item)),
        Kind::Set { .. } => bracket(item),
        _ => class(item),
    }));
    match &words[..] {
        _ if is_negated => unless(true, &listed(&words, "or")),
        [phrase] if phrase.starts_with('a') || phrase.starts_with("one of") => phrase.clone(),
        _ => format!("one of {}", listed(&words, "or")),
    }
}

/// What a string must have for an item to match.
pub(crate) fn need(item: Item) -> String {
    match (item.repeat(), item.group()) {
        (Some((repeat, body)), _) => format!("{}, {}", need(body), quantifier(repeat)),
        _ if item.is_plain_group() && item.children.len() > 1 => "one of its alternatives".into(),
        (_, Some(kind)) if item.is_look_around() => {
            format!("a place where {} holds", group_noun(kind, 0))
        }
        (_, Some(kind)) => format!("a match for {}", group_noun(kind, 0)),
        _ if item.edge() == Some(Edge::End) && !item.flags.has('m') => {
            "the end of the string".into()
        }
        _ => leaf(item, item.pattern.is_unicode()),
    }
}

/// The kind of Perl's syntax that starts an item.
pub(crate) fn perl_feature(item: Item) -> &'static str {
    use GroupKind::*;
    match (item.kind, item.group()) {
        (Kind::Repeat(_), _) => "a possessive repeat",
        _ if item.text().starts_with('\\') => "an escape",
        (Kind::Flags(_), _) | (_, Some(Plain(_))) => "an inline flag",
        (Kind::Reference { .. }, _) => "a reference to a group",
        (Kind::Anchor(_), _) => "a word edge",
        (_, Some(Ahead | NotAhead)) => "a look-ahead",
        (_, Some(Behind | NotBehind)) => "a look-behind",
        (_, Some(Atomic)) => "an atomic group",
        (_, Some(BranchReset)) => "a group with shared numbers",
        (_, Some(Capture { .. })) => "a named group",
        (_, Some(Condition(_))) => "a condition",
        _ => "a special group of PCRE2",
    }
}
