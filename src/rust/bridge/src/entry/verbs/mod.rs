//! The entry points behind the `ox_` verbs.
//!
//! The R code has made `x` a character vector, and has checked each argument that is one value.
//! `pattern` is a character vector or an `ox_pattern`, and `flags` is the user's `list(...)`.

mod as_base;
mod conditions;
mod cut;
mod find;
mod input;
mod many;
mod names;
mod patterns;
mod replace;
mod search;
mod sources;
mod tables;

pub use input::{texts, UNEXPECTED};
pub use replace::templates;
pub use sources::compile;

entry_points! {
    get_verbs_metadata:
    pattern_flags(pattern, flags) => patterns::flags;
    check_pattern(pattern) => patterns::check;
    group_names(pattern, flags) => patterns::group_names;
    column_names(pattern, flags) => patterns::column_names;
    pattern_text(pattern) => patterns::as_text;
    escape(x) => patterns::escape;
    detect(x, pattern, flags) => find::detect;
    subset(x, pattern, flags, negate) => find::subset;
    count(x, pattern, flags, overlap) => find::count;
    extract(x, pattern, flags, group) => find::extract;
    extract_all(x, pattern, flags, group, overlap) => find::extract_all;
    capture(x, pattern, flags) => tables::capture;
    matches(x, pattern, flags, overlap) => tables::matches;
    locate(x, pattern, flags, group) => tables::locate;
    positions(x, pattern, flags) => tables::positions;
    split(x, pattern, flags, most) => cut::split;
    field(x, pattern, flags, number) => cut::field;
    separate(x, pattern, flags, width) => cut::separate;
    trim(x, left, right) => cut::trim;
    squish(x) => cut::squish;
    fold(x) => names::fold;
    nearest(x, table, max_distance, ignore_case, ignore_accents) => names::nearest;
    classify(x, patterns, flags) => many::classify;
    pairs(x, patterns, flags) => many::pairs;
    replace(x, pattern, flags, templates, all) => replace::by_template;
    replace_each(x, pattern, flags, texts, firsts, all) => replace::by_texts;
    replace_many(x, terms, flags, replacements, all) => replace::by_dictionary;
    split_as_base(x, pattern, flags) => as_base::split;
    match_objects(x, pattern, flags, drop_in, perl) => as_base::match_objects;
}
