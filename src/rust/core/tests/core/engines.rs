//! Every engine and every short cut must give what PCRE2's interpreter gives.
//! `OXGREP_PATTERNS` sets how many random patterns each test tries.

use crate::common::random::{setting, Random};
use crate::common::{compile, run, Threads};
use oxgrep_core::base::{Dialect, Kind, Need, Options};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Classify, Detect, Locate, Report, Scan};
use oxgrep_core::text::Alphabet;
use std::sync::Arc;

const LETTERS: [&str; 4] =
    ["a a a b b -", "a a b b - \n \r A", "a a b é é É - \u{a0} \n", "a a b é 字 - \u{2028} \n"];

fn subjects(random: &mut Random, letters: &'static str) -> Vec<String> {
    let mut subjects: Vec<String> = (0..60).map(|_| random.text(letters, 7)).collect();
    subjects.extend((0..4).map(|_| random.text(letters, 40)));
    subjects
}

fn options(dialect: Dialect, unicode: bool, engine: Kind) -> Options {
    Options { dialect, unicode, engine: Some(engine), ..Options::default() }
}

fn detect(pattern: &Pattern, subjects: &[String]) -> Option<Vec<Vec<i32>>> {
    run(&Scan { pattern, rule: Detect }, subjects, &Threads(1), |reader| vec![reader.number()]).ok()
}

fn locate(pattern: &Pattern, subjects: &[String], report: Report) -> Option<Vec<Vec<i32>>> {
    let job = Scan { pattern, rule: Locate { all: true, report } };
    run(&job, subjects, &Threads(1), |reader| reader.list().to_vec()).ok()
}

/// Returns how many results it compared.
fn compare(
    text: &str,
    dialect: Dialect,
    unicode: bool,
    subjects: &[String],
    faults: &mut Vec<String>,
) -> usize {
    let source = if dialect == Dialect::Verbs { format!("{text}\0") } else { text.to_owned() };
    let results = Kind::ALL.map(|engine| {
        let pattern = compile(&source, options(dialect, unicode, engine)).ok()?;
        Some([
            detect(&pattern, subjects),
            locate(&pattern, subjects, Report::Match),
            locate(&pattern, subjects, Report::Groups),
        ])
    });
    let mut compared = 0;
    for (engine, found) in Kind::ALL.into_iter().zip(&results).skip(1) {
        let pairs = results[0].iter().flatten().zip(found.iter().flatten());
        let pairs = pairs.filter_map(|(wanted, found)| wanted.as_ref().zip(found.as_ref()));
        let mut answers = pairs.flat_map(|(wanted, found)| wanted.iter().zip(found).zip(subjects));
        if let Some(((wanted, found), subject)) = answers.find(|((wanted, found), _)| {
            compared += 1;
            wanted != found
        }) {
            faults.push(format!("{text}  {engine:?} on {subject:?}: {found:?}, not {wanted:?}"));
            break;
        }
    }
    compared
}

fn engines_agree(dialect: Dialect) {
    let (mut random, mut faults, mut compared) = (Random::new(), Vec::new(), 0);
    let count = setting("OXGREP_PATTERNS", 400);
    for _ in 0..count {
        let text = random.pattern(dialect);
        let letters = LETTERS[random.below(LETTERS.len())];
        let unicode = dialect == Dialect::Verbs || !(letters.is_ascii() && text.is_ascii());
        compared += compare(&text, dialect, unicode, &subjects(&mut random, letters), &mut faults);
    }
    faults.sort_by_key(|fault| fault.find(' '));
    assert!(
        faults.is_empty(),
        "{} differ:\n{}",
        faults.len(),
        faults[..faults.len().min(20)].join("\n")
    );
    assert!(compared > 200 * count, "only {compared} results were compared");
}

#[test]
fn engines_agree_on_posix_patterns() {
    engines_agree(Dialect::Posix);
}

#[test]
fn engines_agree_on_perl_patterns() {
    engines_agree(Dialect::Perl);
}

#[test]
fn engines_agree_on_the_verbs_patterns() {
    engines_agree(Dialect::Verbs);
}

#[test]
fn faults_of_the_jit_are_avoided() {
    let subjects = ["aa", "ba", "ab", "a a", "-a-", "abca"].map(String::from);
    let mut faults = Vec::new();
    let atomic = "a-a*|(?>[^c]*b|[^c]a|b[^a]?)(?![^a]-?a)a";
    for text in ["(?:[ab].|)(a*[ab])", "(ab|)(b*?)b+(b?[ab]?|.)", "(-)*+$", atomic] {
        assert!(compare(text, Dialect::Perl, false, &subjects, &mut faults) > 0);
    }
    assert_eq!(faults, Vec::<String>::new());
}

#[test]
fn the_jit_skips_no_match_beside_a_counted_repeat() {
    let subjects = ["a-bcdb", "a-bcde-----", "a-béc"].map(String::from);
    let mut faults = Vec::new();
    for text in [r"\s-.{2}a|bcd", r"\s-\h{2,}a|bé.", r"\s-[ac]{0,2}a|bcd"] {
        assert!(compare(text, Dialect::Perl, true, &subjects, &mut faults) > 0);
    }
    assert_eq!(faults, Vec::<String>::new());
}

#[test]
fn an_empty_match_inside_a_character_hides_no_other() {
    let mut faults = Vec::new();
    assert!(compare(r".{2,}|\B", Dialect::Perl, true, &["aéb".to_owned()], &mut faults) > 0);
    assert_eq!(faults, Vec::<String>::new());
}

#[test]
fn a_long_text_is_searched_as_a_short_one_is() {
    let mut random = Random::new();
    let subjects = [(0..9000).map(|_| random.pick("a a b - é \n")).collect::<String>()];
    let mut faults = Vec::new();
    for text in [r"bbbb+a", r"\baaaab\b", r"(?m)^bb-", r"(a|ab)(bbb|bbé)", r"é{4}|-{4}"] {
        assert!(compare(text, Dialect::Verbs, true, &subjects, &mut faults) > 0);
    }
    assert_eq!(faults, Vec::<String>::new());
}

#[test]
fn direct_loops_find_what_the_interpreter_finds() {
    let mut random = Random::new();
    let mut subjects: Vec<String> = (0..300).map(|_| random.text("a a b - ;", 140)).collect();
    subjects.extend(["a a a b ;", "a é ; 字"].map(|letters| random.text(letters, 4000)));
    subjects.extend([63, 64, 65, 128].map(|length| "a".repeat(length)));
    let words: Vec<String> = (0..40).map(|_| "a".to_owned() + &random.text("a b é -", 4)).collect();
    let mut faults = Vec::new();
    let simple = [";", "ab", "[ab]", "[^;]+", "[ab]{3,}", "a{2,3}", &words.join("|")];
    let whole_words = [r"\b\w+\b", r"\b\w{2,3}\b", r"\b[ab]{2,}\b", r"\ba{1,2}\b"];
    for text in simple.into_iter().chain(whole_words) {
        for dialect in [Dialect::Posix, Dialect::Perl] {
            let pattern = compile(text, options(dialect, true, Kind::Direct)).unwrap();
            assert!(pattern.engines(Need::Span, Alphabet::Ascii).unwrap().contains(&Kind::Direct));
            assert!(compare(text, dialect, true, &subjects, &mut faults) > 0);
        }
    }
    assert_eq!(faults, Vec::<String>::new());
}

#[test]
fn the_lazy_dfa_and_the_simulation_take_over_in_very_long_text() {
    let mut random = Random::new();
    let subjects = [(0..30_000).map(|_| random.pick("a a a b b b é -")).collect::<String>()];
    let mut faults = Vec::new();
    // An alternative that never matches makes the pattern large, so that this text counts as long.
    // The first has few states, and the second has many.
    let paddings = ["y(?:x{200}){10}", "y[xy]{200}(?:x{200}){10}"];
    for text in ["(a+)(b|bé)", r"\bab", "(b*)", "(b)[ab]{3}a.{18}(é)", "^(.*)-"] {
        for text in paddings.map(|padding| format!("{text}|{padding}")) {
            for dialect in [Dialect::Posix, Dialect::Verbs] {
                assert!(compare(&text, dialect, true, &subjects, &mut faults) > 0);
            }
        }
    }
    assert_eq!(faults, Vec::<String>::new());
}

#[test]
fn the_strategy_leaves_the_answer_in_a_long_text_as_it_is() {
    let mut random = Random::new();
    let subjects = [(0..300_000).map(|_| random.pick("a a b é -")).collect::<String>()];
    for text in ["(a+)b", "[ab]+", "a.*-b{9}"] {
        let plain = options(Dialect::Posix, true, Kind::Automaton);
        let [wanted, found] = [plain, Options { engine: None, ..plain }]
            .map(|options| locate(&compile(text, options).unwrap(), &subjects, Report::Groups));
        assert!(wanted.is_some() && wanted == found, "{text}");
    }
}

#[test]
fn a_set_finds_the_first_pattern_that_matches() {
    let mut random = Random::new();
    let subjects: Vec<String> = (0..8000).map(|_| random.text("a a b - é \n", 6)).collect();
    let options = Options { dialect: Dialect::Verbs, unicode: true, ..Options::default() };
    for _ in 0..10 {
        let texts: Vec<String> = (0..12)
            .map(|_| {
                format!("{}(?:{})\0", random.pick("a- ba -b ^b"), random.pattern(Dialect::Posix))
            })
            .collect();
        let patterns: Vec<_> =
            texts.iter().filter_map(|text| compile(text, options).ok()).map(Arc::new).collect();
        let alone: Vec<_> =
            patterns.iter().map(|pattern| detect(pattern, &subjects).unwrap()).collect();
        let first = |index: usize| {
            alone.iter().position(|found| found[index] == [1]).map_or(-1, |place| place as i32 + 1)
        };
        let found =
            run(&Classify::new(&patterns, false), &subjects, &Threads(2), |reader| reader.number());
        assert_eq!(found.unwrap(), (0..subjects.len()).map(first).collect::<Vec<_>>(), "{texts:?}");
    }
}
