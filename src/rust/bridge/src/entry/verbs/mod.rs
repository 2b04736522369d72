//! The entry points behind the `ox_` verbs.
//!
//! A pattern comes as the user gave it, with `list(...)` for its flags, or from the R code as its
//! alternatives and the bits of its flags.

mod answer;
mod arguments;
mod as_base;
mod cut;
mod find;
mod input;
mod many;
mod replace;
mod tables;

pub use input::{compile, texts};
pub use replace::templates;

use as_base::{match_objects, split_as_base};
use cut::{field, split, squish, trim};
use find::{count, detect, extract, group_names, positions, subset};
use many::{classify, pairs};
use replace::{dropped_letter, escape, replace, replace_each, replace_many};
use tables::{capture, locate, matches, separate};

entry_points! {
    get_verbs_metadata:
    group_names(pattern, flags);
    detect(x, pattern, flags, negate);
    subset(x, pattern, flags, negate);
    count(x, pattern, flags);
    extract(x, pattern, flags, group) => |all| extract(false, all);
    extract_all(x, pattern, flags, group) => |all| extract(true, all);
    positions(x, pattern, flags);
    capture(x, pattern, flags);
    matches(x, pattern, flags);
    separate(x, pattern, flags, into);
    locate(x, pattern, flags, group);
    split(x, pattern, flags, most);
    field(x, pattern, flags, number);
    trim(x, side);
    squish(x);
    classify(x, patterns, flags);
    pairs(x, patterns, flags);
    replace(x, pattern, flags, templates, all);
    replace_each(x, pattern, flags, texts, firsts, all);
    replace_many(x, pattern, flags, replacements);
    dropped_letter(templates);
    escape(x);
    split_as_base(x, pattern, flags);
    match_objects(x, pattern, flags, drop_in, perl);
}
