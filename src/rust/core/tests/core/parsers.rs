//! Any text ends in a pattern or in a refusal that users can be told about.
//! `OXGREP_SOUPS` sets how many random texts each test tries.

use crate::common::random::{setting, Random};
use crate::common::{compile, run, Threads};
use oxgrep_core::base::limits::{Limit, MAX_LENGTH, MAX_NESTING, MAX_SIZE};
use oxgrep_core::base::{Dialect, HandOver, Need, Options, Stop};
use oxgrep_core::pattern::{syntax_error, Pattern};
use oxgrep_core::scan::{Detect, Locate, Report, Scan};
use oxgrep_core::text::Alphabet;
use oxgrep_core::tree::{hazards, verbs};

const PARSED_DIALECTS: [Dialect; 3] = [Dialect::Posix, Dialect::Perl, Dialect::Verbs];

const SHARED_TOKENS: &str = r"a a b b A - , : 1 é ß 😀 . . ( ( ) ) ) (a) (a|ab) (?: (?i) (? | | * + ?
    *? { } {2} {0,2} {2,} {,2} {3,1} {99999999999} ^ $ [ ] ] [^ [a-z] [b-a] [:alpha:] [[:upper:]]
    [[:nope:]] [. [= \ \b \B \< \> \d \W \s \1 \0 \Q \E \x \x41 \x{e9} \x{d800} \x{110000} \x{";
const PERL_TOKENS: &str = r"*+ (?= (?! (?<= (?<! (?> (?| (?# (?<n> (?P=n) (?&n) (?R) (?-1) (?(1)
    (?x) (?s) (?m) (*ACCEPT) (*SKIP) (*F) (* # \A \Z \G \K \R \X \C \N \h \c \012 \g{-1} \g \k<n>
    \p{Lu} \p{ \pL";

fn soup(random: &mut Random, dialect: Dialect) -> String {
    let perl_tokens = if dialect == Dialect::Posix { "" } else { PERL_TOKENS };
    let tokens = SHARED_TOKENS.split_whitespace().chain(perl_tokens.split_whitespace());
    let tokens = Vec::from_iter(tokens);
    (0..=random.below(7)).map(|_| tokens[random.below(tokens.len())]).collect()
}

fn plain(dialect: Dialect) -> Options {
    Options { dialect, unicode: true, ..Options::default() }
}

fn random_options(random: &mut Random, dialect: Dialect) -> Options {
    let is_verb = dialect == Dialect::Verbs;
    let mut one_in = |odds| random.below(odds) == 0;
    Options {
        unicode: is_verb || one_in(2),
        ignore_case: one_in(4),
        literal: is_verb && one_in(8),
        whole_word: is_verb && one_in(4),
        multiline: is_verb && one_in(4),
        dot_all: is_verb && one_in(4),
        ..plain(dialect)
    }
}

fn parse(text: &str, options: Options) -> Result<Pattern, Stop> {
    match options.dialect {
        Dialect::Verbs => compile(&format!("{text}{}", verbs::TERMINATOR), options),
        _ => compile(text, options),
    }
}

fn detect(pattern: &Pattern, subject: &str) -> Result<bool, Stop> {
    let job = Scan { pattern, rule: Detect };
    let found = run(&job, &[subject.into()], &Threads(1), |reader| reader.number() == 1);
    found.map(|found| found[0]).map_err(|failure| failure.stop)
}

/// Runs every analysis, and checks that what is found lies in the subject.
fn analyse_and_search(text: &str, options: Options) -> Result<(), Stop> {
    let pattern = &parse(text, options)?;
    let beyond_ascii = if options.unicode { Alphabet::Unicode } else { Alphabet::Bytes };
    for need in [Need::Detect, Need::Span, Need::Groups] {
        for alphabet in [Alphabet::Ascii, beyond_ascii] {
            assert_ne!(pattern.engines(need, alphabet)?, [], "{text} with {options:?}");
        }
    }
    let subject = if options.unicode { "aab-é A1" } else { "aab-e A1" };
    let job = Scan { pattern, rule: Locate { all: true, report: Report::Groups } };
    let found = run(&job, &[subject.into()], &Threads(1), |reader| reader.list().to_vec());
    for place in found.map_err(|failure| failure.stop)?[0].chunks(2) {
        let is_inside = place[1] >= 0 && place[0] + place[1] <= subject.chars().count() as i32 + 1;
        assert!(is_inside, "{text} with {options:?} found {place:?}");
    }
    Ok(())
}

fn soup_is_run_or_refused(dialect: Dialect) {
    let (mut random, count, mut accepted) = (Random::new(), setting("OXGREP_SOUPS", 2000), 0);
    for _ in 0..count {
        let (text, options) = (soup(&mut random, dialect), random_options(&mut random, dialect));
        match std::panic::catch_unwind(|| analyse_and_search(&text, options)) {
            Ok(Ok(())) => accepted += 1,
            Ok(Err(Stop::HandOver(_) | Stop::Limit(Limit::Size))) => {}
            // A group that calls itself before it has matched anything never ends.
            Ok(Err(Stop::Backtracking)) if dialect != Dialect::Posix => {}
            Ok(Err(stop)) => panic!("{text} with {options:?} ended in {stop:?}"),
            Err(_) => panic!("{text} with {options:?} panicked"),
        }
    }
    assert!((count / 10..count * 9 / 10).contains(&accepted), "{accepted} of {count} accepted");
}

#[test]
fn posix_soup_is_run_or_refused() {
    soup_is_run_or_refused(Dialect::Posix);
}

#[test]
fn perl_soup_is_run_or_refused() {
    soup_is_run_or_refused(Dialect::Perl);
}

#[test]
fn the_verbs_soup_is_run_or_refused() {
    soup_is_run_or_refused(Dialect::Verbs);
}

#[test]
fn soup_that_is_fixed_or_escaped_matches_itself() {
    let mut random = Random::new();
    for _ in 0..300 {
        let (text, mut escaped) = (soup(&mut random, Dialect::Perl), Vec::new());
        verbs::escape(text.as_bytes(), &mut escaped);
        let escaped = String::from_utf8(escaped).unwrap();
        let patterns = PARSED_DIALECTS.map(|dialect| parse(&escaped, plain(dialect)));
        for pattern in patterns.into_iter().chain([parse(&text, plain(Dialect::Fixed))]) {
            match pattern.and_then(|pattern| detect(&pattern, &text)) {
                // The rule for `\C` looks at the text alone, and so takes in `\\C`.
                Err(Stop::HandOver(HandOver::SplitCharacter)) if text.contains(r"\C") => {}
                found => assert_eq!(found, Ok(true), "{text}"),
            }
        }
    }
}

#[test]
fn a_malformed_pattern_is_called_so() {
    for dialect in PARSED_DIALECTS {
        for text in ["(a", "[a", "a\\", "[b-a]", "a{3,1}", "[[:nope:]]"] {
            let refusal = parse(text, plain(dialect)).err();
            assert_eq!(refusal, Some(HandOver::Malformed.into()), "{text} in {dialect:?}");
        }
    }
}

#[test]
fn a_syntax_error_names_its_alternative_and_place() {
    let (alternative, error) = syntax_error(b"a+\0bc)d\0(\0").unwrap();
    assert_eq!((alternative, error.offset), (1, 2));
    assert!(syntax_error(b"a+\0(b)\0").is_none());
}

#[test]
fn only_fixed_text_may_pass_the_limit_on_length() {
    let text = "a".repeat(MAX_LENGTH + 1);
    for dialect in PARSED_DIALECTS {
        assert_eq!(parse(&text, plain(dialect)).err(), Some(Limit::Length.into()), "{dialect:?}");
    }
    assert!(parse(&text, plain(Dialect::Fixed)).is_ok());
}

fn nested(depth: usize) -> String {
    format!("{}a{}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn deep_nesting_is_searched() {
    // With `perl = TRUE` the limit is that of base R's PCRE2.
    for (dialect, depth) in PARSED_DIALECTS.into_iter().zip([MAX_NESTING, 200, MAX_NESTING]) {
        let pattern = parse(&nested(depth), plain(dialect)).unwrap();
        assert_eq!(detect(&pattern, "ba"), Ok(true), "{dialect:?}");
    }
}

#[test]
fn nesting_past_the_limit_is_refused() {
    for dialect in PARSED_DIALECTS {
        for text in [nested(MAX_NESTING + 1), nested(100_000), "(?:".repeat(100_000)] {
            let refusal = parse(&text, plain(dialect)).err();
            assert_eq!(refusal, Some(Limit::Nesting.into()), "{} in {dialect:?}", text.len());
        }
    }
    let stacked_repeats = format!("a{}", "{1}".repeat(MAX_NESTING + 1));
    assert_eq!(parse(&stacked_repeats, plain(Dialect::Posix)).err(), Some(Limit::Nesting.into()));
}

#[test]
fn size_counts_repeats_as_written_out() {
    let cubed = |count: usize| format!("((a{{{count}}}){{{count}}}){{{count}}}");
    let just_too_many = (1..).find(|count: &usize| count.pow(3) > MAX_SIZE).unwrap();
    let overflowing = format!("{}a{}", "(".repeat(12), "){255}".repeat(12));
    for dialect in PARSED_DIALECTS {
        for text in [&cubed(just_too_many), &cubed(255), &overflowing] {
            let refusal = parse(text, plain(dialect)).err();
            assert_eq!(refusal, Some(Limit::Size.into()), "{text} in {dialect:?}");
        }
        assert!(parse("(a{255}){255}", plain(dialect)).is_ok(), "{dialect:?}");
    }
}

#[test]
fn an_escape_that_overruns_tre_is_a_hazard() {
    let escape = |digits| format!(r"a\x{{{}}}", "0".repeat(digits)).into_bytes();
    assert_eq!(hazards::crash_in_tre(&escape(31), &crate::common::LOCALE), Ok(None));
    assert!(hazards::crash_in_tre(&escape(32), &crate::common::LOCALE).unwrap().is_some());
}
