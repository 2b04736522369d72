//! Unicode's properties, by the names that PCRE2 and ICU give them.

use crate::text::charset::{self, CharSet};
use crate::text::unicode::unicode_set;
use once_cell::sync::Lazy;
use unicode_blocks::{find_unicode_block, UnicodeBlock};

/// A POSIX class as Unicode Technical Standard #18 has it in Annex C.
pub(super) fn posix_class(name: &str) -> Option<CharSet> {
    unicode_set(match name {
        "alnum" => r"[\p{Alphabetic}\d]",
        "alpha" => r"\p{Alphabetic}",
        "blank" => r"[\p{Zs}\t]",
        "cntrl" => r"\p{Cc}",
        "digit" => r"\d",
        "graph" => r"[^\s\p{Cc}\p{Cn}]",
        "lower" => r"\p{Lowercase}",
        "print" => r"[[^\s\p{Cc}\p{Cn}]\p{Zs}]",
        "space" => r"\s",
        "upper" => r"\p{Uppercase}",
        "word" => r"\w",
        "xdigit" => r"[\d\p{Hex_Digit}]",
        _ => return None,
    })
}

/// The members of `\p{name}`.
pub(crate) fn property(name: &str) -> Option<CharSet> {
    let known = |name: &str| unicode_set(&format!(r"\p{{{name}}}"));
    known(name).or_else(|| {
        let name = loosely(name);
        let Some((key, value)) = name.split_once('=') else {
            return other_name(&name)
                .or_else(|| block(name.strip_prefix("in")?))
                .or_else(|| other_name(name.strip_prefix("is")?));
        };
        let binary = || known(key).or_else(|| other_name(key));
        match (key, value) {
            ("block" | "blk", _) => block(value),
            ("gc" | "generalcategory", "cs" | "surrogate") => Some(CharSet::empty()),
            (_, "y" | "yes" | "t" | "true") => binary(),
            (_, "n" | "no" | "f" | "false") => binary().map(|mut set| {
                set.negate();
                set
            }),
            _ => None,
        }
    })
}

/// Case, spaces, hyphens and underscores make no difference in a name.
fn loosely(name: &str) -> String {
    name.replace([' ', '-', '_'], "").to_ascii_lowercase()
}

/// The names that the `regex` crate lacks.
fn other_name(name: &str) -> Option<CharSet> {
    unicode_set(match name {
        "l&" => r"\p{LC}",
        "xan" => r"[\p{L}\p{N}]",
        "xsp" | "xps" => r"\s",
        "xwd" => r"\w",
        "all" => r"\p{Any}",
        "titlecase" | "javatitlecase" => r"\p{Lt}",
        "javalowercase" => r"\p{Ll}",
        "javauppercase" => r"\p{Lu}",
        "javaalphabetic" => r"\p{Alphabetic}",
        "javaletter" => r"\p{L}",
        "javadigit" => r"\d",
        "javaletterordigit" => r"[\p{L}\d]",
        "javaspacechar" => r"\p{Z}",
        "javawhitespace" => r"[[\p{Z}\t-\r\x1c-\x1f]--[\xa0\u2007\u202f]]",
        // Valid UTF-8 has no surrogates.
        "cs" | "surrogate" => return Some(CharSet::empty()),
        _ => return posix_class(name),
    })
}

fn block(name: &str) -> Option<CharSet> {
    let name = match name {
        "ascii" => "basiclatin",
        "latin1" | "latin1sup" => "latin1supplement",
        "greek" => "greekandcoptic",
        "cjk" => "cjkunifiedideographs",
        "diacriticals" => "combiningdiacriticalmarks",
        "combiningmarksforsymbols" => "combiningdiacriticalmarksforsymbols",
        "punctuation" => "generalpunctuation",
        "pua" | "privateuse" => "privateusearea",
        other => other,
    };
    static BLOCKS: Lazy<Vec<UnicodeBlock>> = Lazy::new(|| {
        // Each starts at a multiple of 16.
        let starts = (0..=u32::from(char::MAX)).step_by(16).filter_map(char::from_u32);
        let mut blocks = Vec::from_iter(starts.filter_map(find_unicode_block));
        blocks.dedup();
        blocks
    });
    let block = BLOCKS.iter().find(|block| loosely(block.name()) == name)?;
    Some(charset::set_of_ranges([(char::from_u32(block.start())?, char::from_u32(block.end())?)]))
}
