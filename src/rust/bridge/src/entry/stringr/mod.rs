//! The entry points behind stringr's functions that take a pattern. `version` is stringr's.

mod arguments;
mod extract;
mod find;
mod replace;
mod search;
mod split;
mod syntax;

pub use arguments::{flag, has_dimensions, Modified, ODD};
pub use search::{Search, Subjects};

use arguments::{is_copied_by_stringi, Anchor};
use extract::{str_extract, str_extract_all, str_match, str_match_all};
use find::{detect, str_count, str_locate, str_locate_all};
use replace::{replace, str_replace_all, str_splice};
use split::{str_split, str_split_i, word};
use syntax::unlike_in_icu;

entry_points! {
    get_stringr_metadata:
    str_detect(string, pattern, negate, version) => |all| detect(Anchor::None, all);
    str_starts(string, pattern, negate, version) => |all| detect(Anchor::Start, all);
    str_ends(string, pattern, negate, version) => |all| detect(Anchor::End, all);
    str_count(string, pattern, version) => str_count;
    str_locate(string, pattern, version) => str_locate;
    str_locate_all(string, pattern, version) => str_locate_all;
    str_extract(string, pattern, group, version) => str_extract;
    str_extract_all(string, pattern, simplify, version) => str_extract_all;
    str_match(string, pattern, version) => str_match;
    str_match_all(string, pattern, version) => str_match_all;
    str_replace(string, pattern, replacement, version) => |all| replace(false, all);
    str_replace_all(string, pattern, replacement, version) => str_replace_all;
    str_splice(string, pattern, texts, firsts, all, version) => str_splice;
    str_split(string, pattern, n, simplify, version) => str_split;
    str_split_i(string, pattern, i, version) => str_split_i;
    word(string, start, end, sep, version) => word;
    is_copied_by_stringi(string);
    unlike_in_icu(patterns);
}
