//! Why a pattern does not compile.

use oxgrep_core::base::bytes::count_chars;
use oxgrep_core::engine::pcre::CompileError;
use oxgrep_core::pattern::{pcre_error, syntax_error};
use oxgrep_core::tree::{verbs::TERMINATOR, with_stack_for_syntax};
use oxgrep_syntax::{check, parse, Ast, Dialect, Mistake, Options, Problem, Span};

pub(crate) struct Fault {
    /// A name in `PROBLEMS` of `R/pattern-error.R`, or else PCRE2's own message.
    pub problem: String,
    pub span: Span,
}

fn engine_error(text: &str, dialect: Dialect) -> Option<CompileError> {
    match dialect {
        Dialect::Verbs => syntax_error(text.as_bytes()).map(|(_, error)| error),
        _ => pcre_error(text.as_bytes()),
    }
}

/// Those that the parser met, and those that show only in the whole tree.
pub(crate) fn mistakes(ast: &Ast) -> Vec<Mistake> {
    let is_valid = |piece: &str| engine_error(piece, ast.dialect).is_none();
    [ast.mistakes.clone(), check(ast, &is_valid)].concat()
}

/// The errors among `mistakes`. PCRE2's words and offsets change between releases, so they are the
/// last resort.
pub(crate) fn faults(text: &str, dialect: Dialect, mistakes: &[Mistake]) -> Vec<Fault> {
    let errors = mistakes.iter().filter(|mistake| mistake.problem.is_error());
    let mut faults = Vec::from_iter(
        errors.map(|error| Fault { problem: name_of(error.problem), span: error.span.clone() }),
    );
    if faults.is_empty() && dialect != Dialect::Tre {
        faults.extend(engine_error(text, dialect).map(|error| {
            let at = (error.offset..text.len()).find(|&at| text.is_char_boundary(at));
            let at = at.unwrap_or(text.len());
            Fault { problem: error.message(), span: at..at }
        }));
    }
    faults
}

/// The variant's name in snake case.
fn name_of(problem: Problem) -> String {
    let mut name = String::new();
    for letter in format!("{problem:?}").chars() {
        name.extend((letter.is_ascii_uppercase() && !name.is_empty()).then_some('_'));
        name.push(letter.to_ascii_lowercase());
    }
    name
}

/// What is wrong with a verb's pattern, and where.
pub struct Blame {
    pub problem: String,
    /// The alternative at fault.
    pub pattern: String,
    /// Counted from 0.
    pub character: usize,
}

/// Where the syntax is sound, the first alternative that `is_unsupported` is at fault.
#[cold]
pub fn blame(source: &[u8], is_unsupported: impl Fn(&[u8]) -> bool) -> Blame {
    let mut alternatives = source.split_inclusive(|&byte| char::from(byte) == TERMINATOR);
    let (alternative, last_resort) = match syntax_error(source) {
        Some((index, error)) => (index, (error.message(), error.offset)),
        None => {
            (alternatives.clone().position(is_unsupported).unwrap_or(0), ("unsupported".into(), 0))
        }
    };
    let text = String::from_utf8_lossy(alternatives.nth(alternative).unwrap_or_default());
    let first_error = || {
        let options = Options { dialect: Dialect::Verbs, ..Options::default() };
        let mistakes = mistakes(&parse(text.trim_end_matches(TERMINATOR), options));
        let mistake = mistakes.into_iter().find(|mistake| mistake.problem.is_error())?;
        Some((name_of(mistake.problem), mistake.span.start))
    };
    let found = with_stack_for_syntax(text.as_bytes(), first_error).ok().flatten();
    let (problem, offset) = found.unwrap_or(last_resort);
    let character = count_chars(&text.as_bytes()[..offset.min(text.len())]);
    Blame { problem, pattern: text.trim_end_matches(TERMINATOR).to_owned(), character }
}
