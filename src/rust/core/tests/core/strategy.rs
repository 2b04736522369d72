//! The engine that is reported is the one that runs.

use crate::common::random::Random;
use crate::common::{compile, subject};
use oxgrep_core::base::{Cancellation, Dialect, Kind, Need, Options};
use oxgrep_core::pattern::{Pattern, Searchers};
use oxgrep_core::text::Alphabet;

const LONG_COLUMN: usize = 10 << 20;

fn pattern(text: &str, dialect: Dialect) -> Option<Pattern> {
    let end = if dialect == Dialect::Verbs { "\0" } else { "" };
    compile(&format!("{text}{end}"), Options { dialect, unicode: true, ..Options::default() }).ok()
}

fn started(pattern: &Pattern, need: Need, work: usize, text: &str) -> Option<Kind> {
    let cancellation = Cancellation::new(&|| Ok(()));
    let mut searchers = Searchers::new(pattern, need, work, &cancellation);
    Some(searchers.get(&subject(text)).ok()?.engine())
}

#[test]
fn each_shape_gets_its_engine_on_a_long_column() {
    let too_large_for_pcre = format!("(?:{}){{900}}x+", "ab?".repeat(20));
    let cases = [
        ("a.b", Dialect::Fixed, Need::Span, Kind::Direct),
        ("[0-9]+", Dialect::Posix, Need::Span, Kind::Direct),
        (r"\p{L}+", Dialect::Perl, Need::Span, Kind::Direct),
        ("(a+)b", Dialect::Perl, Need::Detect, Kind::Automaton),
        ("(a+)b", Dialect::Perl, Need::Groups, Kind::Jit),
        (r"\p{Greek}\p{Ll}+", Dialect::Perl, Need::Span, Kind::Jit),
        ("(?i)σ’+", Dialect::Perl, Need::Span, Kind::Jit),
        ("(?<=a)b+", Dialect::Verbs, Need::Span, Kind::Jit),
        ("(a)*+b", Dialect::Perl, Need::Detect, Kind::Interpreter),
        ("(a)*+b", Dialect::Verbs, Need::Groups, Kind::Interpreter),
        ("a(*SKIP)(*F)|b", Dialect::Perl, Need::Span, Kind::Interpreter),
        (r"\((?:[^()]|(?R))*\)", Dialect::Perl, Need::Span, Kind::Interpreter),
        ("(?=a)b?a", Dialect::Perl, Need::Span, Kind::Interpreter),
        (&too_large_for_pcre, Dialect::Perl, Need::Span, Kind::Automaton),
    ];
    for (text, dialect, need, wanted) in cases {
        let pattern = pattern(text, dialect).unwrap();
        assert_eq!(pattern.choice(need, Alphabet::Narrow).unwrap().kind, wanted, "{text}");
        assert_eq!(started(&pattern, need, LONG_COLUMN, "é"), Some(wanted), "{text}");
    }
}

#[test]
fn a_pattern_is_promoted_as_its_work_grows() {
    let pattern = pattern("(a+)b", Dialect::Perl).unwrap();
    let engines = [10, 10_000, LONG_COLUMN].map(|work| started(&pattern, Need::Detect, work, "a"));
    assert_eq!(engines, [Kind::Interpreter, Kind::Jit, Kind::Automaton].map(Some));
}

#[test]
fn the_choice_for_a_random_pattern_is_one_that_can_run_it_and_starts() {
    let (mut random, mut tried) = (Random::new(), 0);
    for dialect in [Dialect::Posix, Dialect::Perl, Dialect::Verbs].repeat(100) {
        let text = random.pattern(dialect);
        let Some(pattern) = pattern(&text, dialect) else { continue };
        for need in [Need::Detect, Need::Span, Need::Groups] {
            let Ok(able) = pattern.engines(need, Alphabet::Ascii) else { continue };
            let chosen = pattern.choice(need, Alphabet::Ascii).unwrap().kind;
            assert!(able.contains(&chosen) || chosen == Kind::Tagged, "{text}");
            assert_eq!(started(&pattern, need, LONG_COLUMN, "a"), Some(chosen), "{text}");
            tried += 1;
        }
    }
    assert!(tried > 600, "{tried}");
}

#[test]
fn only_a_pattern_that_needs_backtracking_can_run_away() {
    for (text, wanted) in
        [("(a+)+b", false), ("a", false), (r"(a+)+\1", true), ("(a+)+(?=b)", true)]
    {
        let pattern = pattern(text, Dialect::Perl).unwrap();
        assert_eq!(pattern.can_run_away(Need::Groups, Alphabet::Ascii), Ok(wanted), "{text}");
    }
}
