//! Gives R the syntax tree of a pattern and its mistakes, which R puts into words.

mod records;

use crate::entry::{Answer, Refusal};
use crate::r::{Sexp, Type};
use oxgrep_core::base::{bytes::count_chars, memory, Stop};
use oxgrep_core::engine::pcre::CompileError;
use oxgrep_core::pattern::{pcre_error, syntax_error};
use oxgrep_core::text::element::Mark;
use oxgrep_core::tree::{verbs::TERMINATOR, with_stack_for_syntax};
use oxgrep_syntax::{check, parse, Ast, Dialect, Flags, Mistake, Options};
use records::{snake_case, Records, Value};
use unicode_normalization::UnicodeNormalization;

entry_points! {
    get_syntax_metadata:
    read_syntax(pattern, open_counts);
    compose_accents(x);
}

/// `pattern` is the text, the dialect's name and the letters of its flags. The answer is a list of
/// the names and the values of the fields of all the [`Records`].
fn read_syntax<'r>(pattern: Sexp<'r>, open_counts: Sexp<'r>) -> Answer<'r> {
    let strings = pattern.strings()?.unwrap_or_default().iter();
    let texts = Vec::from_iter(strings.map(|text| String::from_utf8_lossy(text.element().bytes)));
    let [text, dialect, flags] = &texts[..] else { return Err(Refusal::NeedsR) };
    let options = Options {
        dialect: match &**dialect {
            "default" => Dialect::Tre,
            "verbs" => Dialect::Verbs,
            _ => Dialect::Perl,
        },
        flags: Flags::default().changed_by(flags),
        perl_escapes: true,
        open_counts: open_counts.is_true()?,
    };
    let read = || {
        let ast = parse(text, options);
        Records::new(&ast, &mistakes(&ast)).fields
    };
    let fields = with_stack_for_syntax(text.as_bytes(), read).map_err(Stop::from)?;
    Ok(pattern.building(|heap| {
        let values = heap.keep(heap.vector(Type::List, fields.len()));
        for (index, (_, value)) in fields.iter().enumerate() {
            let vector = match value {
                Value::Flag(flag) => heap.flag(*flag),
                Value::Integer(number) => heap.integers([*number].into_iter()),
                Value::Count(number) => heap.doubles([*number].into_iter()),
                Value::Text(_) => heap.vector(Type::Character, 1),
            };
            heap.set_item(values, index, vector);
            if let Value::Text(text) = value {
                heap.set_string(vector, 0, heap.string(text.as_bytes(), Mark::Utf8));
            }
        }
        heap.list(&[heap.strings(fields.iter().map(|(name, _)| name), Mark::Utf8), values])
    })?)
}

/// Strings of valid UTF-8 in Unicode's normal form C.
fn compose_accents(x: Sexp) -> Answer {
    let strings = x.strings()?.ok_or(Refusal::NeedsR)?;
    let texts = strings.iter().map(|text| text.element().bytes);
    // No text grows to more than three times its size.
    memory::require(texts.clone().map(|text| 3 * text.len() + size_of::<String>()).sum())?;
    let composed =
        Vec::from_iter(texts.map(|text| String::from_iter(String::from_utf8_lossy(text).nfc())));
    Ok(x.building(|heap| heap.strings(composed.iter(), Mark::Utf8))?)
}

fn engine_error(text: &str, dialect: Dialect) -> Option<CompileError> {
    match dialect {
        Dialect::Verbs => syntax_error(text.as_bytes()).map(|(_, error)| error),
        _ => pcre_error(text.as_bytes()),
    }
}

fn mistakes(ast: &Ast) -> Vec<Mistake> {
    let is_valid = |piece: &str| engine_error(piece, ast.dialect).is_none();
    [ast.mistakes.clone(), check(ast, &is_valid)].concat()
}

/// Finds the alternative of a verb's pattern that is at fault, and the place in it. PCRE2 is the
/// judge, but its words and offsets change between releases, so they are the last resort.
#[cold]
pub fn blame(source: &[u8], is_declined: impl Fn(&[u8]) -> bool) -> Refusal {
    let mut alternatives = source.split_inclusive(|&byte| char::from(byte) == TERMINATOR);
    let (index, last_resort) = match syntax_error(source) {
        Some((index, error)) => (index, (error.message(), error.offset)),
        None => {
            (alternatives.clone().position(is_declined).unwrap_or(0), ("unsupported".into(), 0))
        }
    };
    let text = String::from_utf8_lossy(alternatives.nth(index).unwrap_or_default());
    let first_error = || {
        let options = Options { dialect: Dialect::Verbs, ..Options::default() };
        let mistakes = mistakes(&parse(text.trim_end_matches(TERMINATOR), options));
        let mistake = mistakes.into_iter().find(|mistake| mistake.problem.is_error())?;
        Some((snake_case(mistake.problem), mistake.span.start))
    };
    let found = with_stack_for_syntax(text.as_bytes(), first_error).ok().flatten();
    let (problem, offset) = found.unwrap_or(last_resort);
    let character = count_chars(&text.as_bytes()[..offset.min(text.len())]);
    let pattern = text.trim_end_matches(TERMINATOR).to_owned();
    Refusal::Syntax { message: problem, pattern, character }
}
