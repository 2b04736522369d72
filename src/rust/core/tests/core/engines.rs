//! Every engine and every short cut must give what PCRE2's interpreter gives.
//! `OXGREP_PATTERNS` sets how many random patterns each test tries.

use crate::common::random::{setting, Random};
use crate::common::{compile, run, subject, Threads};
use oxgrep_core::base::{Cancellation, Dialect, Kind, Need, Options};
use oxgrep_core::pattern::{Pattern, Searchers};
use oxgrep_core::scan::{Classify, Detect, Locate, Report, Scan};
use oxgrep_core::text::{Alphabet, Subject};
use std::collections::HashMap;
use std::sync::Arc;
use Kind::{Automaton, Direct, Jit, LastResort, Tagged};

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

/// For each subject, whether `engine` itself finds its first match. One that cannot run the pattern
/// is not chosen, and one that gives up loses the job.
fn is_answered_by(engine: Kind, pattern: &Pattern, need: Need, subjects: &[String]) -> Vec<bool> {
    let cancellation = Cancellation::new(&|| Ok(()));
    let mut searchers = Searchers::new(pattern, need, 0, &cancellation);
    let mut answers = |subject: &Subject| {
        let searcher = searchers.get(subject).ok()?;
        match need {
            Need::Detect => searcher.is_match(subject.bytes()).map(drop).ok()?,
            _ => searcher.find(subject.bytes(), 0).map(drop).ok()?,
        }
        Some(searcher.engine() == engine)
    };
    subjects.iter().map(|text| answers(&subject(text)) == Some(true)).collect()
}

/// The results of comparing each engine with the interpreter.
#[derive(Default)]
struct Comparison {
    /// How many of the results each engine gave itself.
    answered: HashMap<Kind, usize>,
    faults: Vec<String>,
}

impl Comparison {
    fn add(&mut self, text: &str, dialect: Dialect, unicode: bool, subjects: &[String]) {
        let source = if dialect == Dialect::Verbs { format!("{text}\0") } else { text.to_owned() };
        let patterns = Kind::ALL.map(|engine| compile(&source, options(dialect, unicode, engine)));
        for need in [Need::Detect, Need::Span, Need::Groups] {
            let results = |pattern: &Pattern| match need {
                Need::Detect => detect(pattern, subjects),
                Need::Span => locate(pattern, subjects, Report::Match),
                Need::Groups => locate(pattern, subjects, Report::Groups),
            };
            let Some(wanted) = patterns[0].as_ref().ok().and_then(results) else { continue };
            for (engine, pattern) in Kind::ALL.into_iter().zip(&patterns).skip(1) {
                let Ok(pattern) = pattern else { continue };
                let Some(found) = results(pattern) else { continue };
                let is_own = is_answered_by(engine, pattern, need, subjects);
                *self.answered.entry(engine).or_default() +=
                    is_own.into_iter().filter(|&is_own| is_own).count();
                if let Some(at) = (0..subjects.len()).find(|&at| wanted[at] != found[at]) {
                    let (subject, found, wanted) = (&subjects[at], &found[at], &wanted[at]);
                    let fault =
                        format!("{text}  {engine:?} on {subject:?}: {found:?}, not {wanted:?}");
                    return self.faults.push(fault);
                }
            }
        }
    }

    /// No result differs, and each of these engines gave at least so many.
    #[track_caller]
    fn assert_agreement(mut self, least: &[(Kind, usize)]) {
        self.faults.sort_by_key(|fault| fault.find(' '));
        let shown = self.faults[..self.faults.len().min(20)].join("\n");
        assert!(self.faults.is_empty(), "{} differ:\n{shown}", self.faults.len());
        for (engine, least) in least {
            let answered = self.answered.get(engine).unwrap_or(&0);
            assert!(answered >= least, "too few from {engine:?}: {:?}", self.answered);
        }
    }
}

/// Each of `engines` must itself give a result for every subject and need.
#[track_caller]
fn assert_agreement(text: &str, dialect: Dialect, subjects: &[String], engines: &[Kind]) {
    let mut comparison = Comparison::default();
    comparison.add(text, dialect, true, subjects);
    println!("{text}");
    let least = Vec::from_iter(engines.iter().map(|&engine| (engine, 3 * subjects.len())));
    comparison.assert_agreement(&least);
}

/// `least` has the results that engines must give themselves, for each pattern on average.
fn engines_agree(dialect: Dialect, least: &[(Kind, usize)]) {
    let (mut random, mut comparison) = (Random::new(), Comparison::default());
    let count = setting("OXGREP_PATTERNS", 400);
    for _ in 0..count {
        let text = random.pattern(dialect);
        let letters = LETTERS[random.below(LETTERS.len())];
        let unicode = dialect == Dialect::Verbs || !(letters.is_ascii() && text.is_ascii());
        comparison.add(&text, dialect, unicode, &subjects(&mut random, letters));
    }
    println!("{dialect:?}: {:?}", comparison.answered);
    comparison
        .assert_agreement(&Vec::from_iter(least.iter().map(|&(kind, each)| (kind, each * count))));
}

#[test]
fn engines_agree_on_posix_patterns() {
    engines_agree(
        Dialect::Posix,
        &[(Jit, 80), (Automaton, 80), (Direct, 4), (LastResort, 80), (Tagged, 80)],
    );
}

#[test]
fn engines_agree_on_perl_patterns() {
    engines_agree(Dialect::Perl, &[(Jit, 80), (Automaton, 40), (Direct, 4), (LastResort, 40)]);
}

#[test]
fn engines_agree_on_the_verbs_patterns() {
    engines_agree(Dialect::Verbs, &[(Jit, 80), (Automaton, 40), (Direct, 4), (LastResort, 40)]);
}

#[test]
fn faults_of_the_jit_are_avoided() {
    let subjects = ["aa", "ba", "ab", "a a", "-a-", "abca"].map(String::from);
    // Releases before the bundled one get these wrong.
    for text in ["(?:[ab].|)(a*[ab])", "(ab|)(b*?)b+(b?[ab]?|.)"] {
        assert_agreement(text, Dialect::Perl, &subjects, &[Jit]);
    }
    for text in ["(-)*+$", "a-a*|(?>[^c]*b|[^c]a|b[^a]?)(?![^a]-?a)a"] {
        assert_agreement(text, Dialect::Perl, &subjects, &[]);
        let pattern = compile(text, options(Dialect::Perl, true, Jit)).unwrap();
        assert_eq!(pattern.choice(Need::Groups, Alphabet::Ascii).unwrap().kind, Kind::Interpreter);
    }
}

#[test]
fn the_jit_skips_no_match_beside_a_counted_repeat() {
    let subjects = ["a-bcdb", "a-bcde-----", "a-béc"].map(String::from);
    let counted =
        r".{2} \h{2,} [ac]{0,2} \S{3} \R{2} \d{2} \w{2,3} [^b]{2} (?i:k{2}) (?i:ⱥ{2}) é{2}";
    for repeat in counted.split(' ') {
        for text in [
            format!(r"\s-{repeat}a|bcd"),
            format!(r"\s-{repeat}a|bé."),
            format!(r"(?:\s-{repeat})?bcd"),
        ] {
            for dialect in [Dialect::Perl, Dialect::Verbs] {
                let engines: &[Kind] = if repeat.contains('R') { &[] } else { &[Jit] };
                assert_agreement(&text, dialect, &subjects, engines);
            }
        }
    }
}

#[test]
fn a_bracket_keeps_its_members_between_low_and_high_ones() {
    let subjects = ["\u{100}耀", "\u{101}耀", "\u{7fff}退", "\u{100}"].map(String::from);
    let members = "\u{ff}-\u{100}\u{8000}\u{8002}\u{8004}\u{8006}\u{8008}\u{10000}";
    for (opener, wanted) in [("[", [1, 0, 0, 1]), ("[^", [0, 1, 1, 0])] {
        for (dialect, end) in [(Dialect::Verbs, "\0"), (Dialect::Perl, "")] {
            for engine in [Kind::Interpreter, Jit] {
                let options = Options { foreign_pcre: true, ..options(dialect, true, engine) };
                let pattern = compile(&format!("^{opener}{members}]{end}"), options).unwrap();
                assert_eq!(detect(&pattern, &subjects).unwrap().concat(), wanted, "{options:?}");
            }
        }
    }
}

#[test]
fn an_empty_match_inside_a_character_hides_no_other() {
    assert_agreement(r".{2,}|\B", Dialect::Perl, &["aéb".to_owned()], &[Jit, Automaton]);
}

#[test]
fn a_long_text_is_searched_as_a_short_one_is() {
    let mut random = Random::new();
    let subjects = [(0..9000).map(|_| random.pick("a a b - é \n")).collect::<String>()];
    for text in [r"bbbb+a", r"\baaaab\b", r"(?m)^bb-", r"(a|ab)(bbb|bbé)", r"é{4}|-{4}"] {
        assert_agreement(text, Dialect::Verbs, &subjects, &[Jit, LastResort]);
    }
}

#[test]
fn direct_loops_find_what_the_interpreter_finds() {
    let mut random = Random::new();
    let mut subjects: Vec<String> = (0..300).map(|_| random.text("a a b - ;", 140)).collect();
    subjects.extend(["a a a b ;", "a é ; 字"].map(|letters| random.text(letters, 4000)));
    subjects.extend([63, 64, 65, 128].map(|length| "a".repeat(length)));
    let words: Vec<String> = (0..40).map(|_| "a".to_owned() + &random.text("a b é -", 4)).collect();
    let simple = [";", "ab", "[ab]", "[^;]+", "[ab]{3,}", "a{2,3}", &words.join("|")];
    let whole_words = [r"\b\w+\b", r"\b\w{2,3}\b", r"\b[ab]{2,}\b", r"\ba{1,2}\b"];
    for text in simple.into_iter().chain(whole_words) {
        for dialect in [Dialect::Posix, Dialect::Perl] {
            let mut comparison = Comparison::default();
            comparison.add(text, dialect, true, &subjects);
            comparison.assert_agreement(&[(Direct, 3 * (subjects.len() - 1))]);
        }
    }
}

#[test]
fn the_lazy_dfa_and_the_simulation_take_over_in_very_long_text() {
    let mut random = Random::new();
    let subjects = [(0..30_000).map(|_| random.pick("a a a b b b é -")).collect::<String>()];
    // An alternative that never matches makes the pattern large, so that this text counts as long.
    // The first has few states, and the second has many.
    let paddings = ["y(?:x{200}){10}", "y[xy]{200}(?:x{200}){10}"];
    for text in ["(a+)(b|bé)", r"\bab", "(b*)", "(b)[ab]{3}a.{18}(é)", "^(.*)-"] {
        for text in paddings.map(|padding| format!("{text}|{padding}")) {
            for dialect in [Dialect::Posix, Dialect::Verbs] {
                assert_agreement(&text, dialect, &subjects, &[LastResort]);
            }
        }
    }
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
