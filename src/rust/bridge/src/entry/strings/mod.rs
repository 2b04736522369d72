//! The entry points of the layers' functions that take no pattern. Each takes the arguments of its
//! original.

mod base;
mod paste;
mod shared;
mod stringr;

use base::{affix, change_case, chartr, substr};
use oxgrep_core::scan::strings::End;
use oxgrep_core::text::locale::Case;
use paste::{paste, paste0, str_c};
use stringr::{str_length, str_pad, str_squish, str_sub, str_to_case, str_trim, Casing};

entry_points! {
    get_strings_metadata:
    tolower(x) => |[x]: [_; 1]| change_case(x, Case::Lower);
    toupper(x) => |[x]: [_; 1]| change_case(x, Case::Upper);
    chartr(old, new, x);
    substr(x, start, stop, null_is_end);
    starts_with(x, prefix) => |all| affix(End::Start, all);
    ends_with(x, suffix) => |all| affix(End::Finish, all);
    paste(parts, sep, collapse, recycle0);
    paste0(parts, collapse, recycle0);
    str_c(sep, collapse, parts);
    str_length(string, version);
    str_trim(side, string, version);
    str_squish(string, version);
    str_sub(string, start, end, version);
    str_pad(string, width, pad, side, use_width, version);
    str_to_lower(locale, string, version) => |all| str_to_case(Casing::All(Case::Lower), all);
    str_to_upper(locale, string, version) => |all| str_to_case(Casing::All(Case::Upper), all);
    str_to_title(locale, string, version) => |all| str_to_case(Casing::Title, all);
    str_to_sentence(locale, string, version) => |all| str_to_case(Casing::Sentence, all);
}
