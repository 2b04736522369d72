//! The entry points behind the `ox_` verbs.
//!
//! A pattern comes as its alternatives and the bits of its flags. Each answer is a list of the
//! value and the indices of the elements that hold invalid bytes.

mod find;
mod input;
mod replace;

pub use input::compile;

use find::{capture, classify, count, detect, extract_all, group_names, matches, positions, split};
use replace::{escape, replace, replace_each, replace_many};

entry_points! {
    get_verbs_metadata:
    group_names(pattern, flags);
    detect(x, pattern, flags);
    count(x, pattern, flags);
    capture(x, pattern, flags, first, last);
    extract_all(x, pattern, flags, first, last);
    matches(x, pattern, flags);
    positions(x, pattern, flags);
    split(x, pattern, flags, most);
    classify(x, patterns, flags);
    replace(x, pattern, flags, templates, all);
    replace_each(x, pattern, flags, texts, firsts, all);
    replace_many(x, pattern, flags, replacements);
    escape(x);
}
