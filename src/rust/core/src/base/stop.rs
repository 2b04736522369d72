//! Why a call ends without an answer.

use crate::base::limits::Limit;

/// Why a call ends without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Rust is not sure of base R's answer.
    HandOver(HandOver),
    Limit(Limit),
    /// An engine gave up on a subject. A caller sees this only if no other can run the pattern.
    Backtracking,
    /// The locale has a question for R. Once that is answered, the call can start again.
    MissingTable,
    /// The caller asked to stop, and knows why.
    Cancelled,
}

impl From<HandOver> for Stop {
    fn from(rule: HandOver) -> Self {
        Self::HandOver(rule)
    }
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// Why a job stopped, and at which subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failure {
    pub stop: Stop,
    pub index: Option<usize>,
}

impl<T: Into<Stop>> From<T> for Failure {
    fn from(stop: T) -> Self {
        Self { stop: stop.into(), index: None }
    }
}

macro_rules! rules {
    ($($variant:ident $name:literal $reason:literal)*) => {
        /// A rule that sends a call to the original function.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum HandOver {
            $(#[doc = $reason] $variant,)*
        }

        impl HandOver {
            pub const ALL: &'static [Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub fn reason(self) -> &'static str {
                match self { $(Self::$variant => $reason,)* }
            }
        }
    };
}

rules! {
    Arguments "arguments"
        "An argument is one that the original warns about, rejects, or reads in a way of its own."
    Malformed "malformed_pattern"
        "The pattern does not compile, and the original words the error."
    InvalidText "invalid_text"
        "A string is not valid in its encoding, which each R version treats differently."
    Locale "locale"
        "The answer depends on tables or an encoding of this locale that only R has."
    RecycledText "recycled_text"
        "One long string is cut many times, which the original does sooner."
    CharacterRule "character_rule"
        "The case or the width of a character depends on those around it."
    WideCharacter "wide_character"
        "On this platform, base R takes a character above U+FFFF for two."
    RareSyntax "rare_syntax"
        "The pattern uses approximate matching or another construct peculiar to TRE."
    NegatedClassBound "negated_class_bound"
        "With non-ASCII input, TRE forgets a negated class under a bound."
    BracketOverlap "bracket_overlap"
        "TRE loses members of a negated bracket whose items overlap."
    OptionalAnchor "optional_anchor"
        "TRE tries only one of the ways in which anchors can match empty text."
    Backreference "backreference"
        "TRE misses some matches of a back-reference to text of varying length."
    LazyRepeat "lazy_repeat"
        "When a pattern starts with a lazy repeat, TRE may miss the leftmost match."
    RepeatedGroup "repeated_group"
        "TRE misplaces some groups that lie inside a repeat or a non-capturing group."
    NestedBound "nested_bound"
        "TRE confuses the parts of a pattern that has a bound inside two other repeats."
    OverlappingMatches "overlapping_matches"
        "When an ambiguous pattern with groups has overlapping matches, TRE may report a later one."
    ManyStates "many_states"
        "The pattern can be under way in so many forms at once that base R is quicker on this text."
    LostContext "lost_context"
        "gregexec() searches each match again on its own, and there the pattern fails."
    InlineFlag "inline_flag"
        "TRE misreads an inline flag inside a group, or beside a named class."
    SplitCharacter "split_character"
        "After an empty match base R restarts inside a character, differently in each version."
    RVersion "r_version"
        "The answer differs between versions of R."
    PcreVersion "pcre_version"
        "R uses another PCRE2 release, which may read the pattern differently."
    PcreLimit "pcre_limit"
        "The pattern sets a PCRE2 limit or reaches one, and base R words the warning."
    CloseMatch "close_match"
        "The string is close to a bound on the number of edits, where TRE can miss a match."
    ApproximateRegex "approximate_regex"
        "The pattern of an approximate search is a regular expression."
    EditCounts "edit_counts"
        "Only base R knows which edits it counts in a partial match."
    NulByte "nul_byte"
        "The raw vector may hold a NUL byte, which TRE treats in a way of its own for this pattern."
    OwnLimit "own_limit"
        "The call is past one of oxgrep's limits, which the function behind the layer may not have."
    SmallTable "small_table"
        "The table has so few rows that tidyr is as quick."
    TableClass "table_class"
        "The table has a class, a method or names with which only tidyr knows what to do."
    UnmatchedRows "unmatched_rows"
        "The patterns match only the start of some rows, and tidyr finds how much."
    NoNumber "no_number"
        "The string holds no number, and readr reports the problem."
    Rounding "rounding"
        "The number has an exponent or so many digits that its last bit depends on readr's build."
    Prototype "prototype"
        "The prototype has a class or a name that only base R can give to the result."
    MatchData "match_data"
        "The match data does not have the form that the search functions return."
    IcuSyntax "icu_syntax"
        "The pattern has a rare construct or option that only stringr's ICU is sure to read right."
    IcuCharacter "icu_character"
        "For this pattern, ICU has a rule of its own about a character or a line end in the string."
    ByteOrderMark "byte_order_mark"
        "The string starts with a byte order mark, which only some of stringr's functions drop."
    Replacement "replacement"
        "The replacement has an escape or a group that stringr rejects, or reads in a way of its own."
    Collation "collation"
        "The pattern is from coll() or boundary(), which follow the rules of a language."
}
