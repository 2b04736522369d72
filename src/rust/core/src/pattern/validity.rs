//! Asks PCRE2 whether a pattern is valid.

use crate::engine::pcre::code::{Code, Syntax};
use crate::engine::pcre::{CompileError, Library, BUNDLED};
use crate::tree::lower::property;
use crate::tree::{verbs::TERMINATOR, with_stack_for_syntax};
use oxgrep_syntax::{parse, stand_in, Dialect, Options};

/// The first alternative in the source of a verb's pattern that is not valid, and its fault.
pub fn syntax_error(source: &[u8]) -> Option<(usize, CompileError)> {
    let alternatives = source.split(|&byte| char::from(byte) == TERMINATOR);
    alternatives.enumerate().find_map(|(index, text)| {
        let error = error_in(&BUNDLED, text)?;
        let Ok(pattern) = std::str::from_utf8(text) else { return Some((index, error)) };
        let rewrite = || {
            let ast = parse(pattern, Options { dialect: Dialect::Verbs, ..Options::default() });
            stand_in(&ast, &|name| property(name).is_some())
        };
        Some((index, error_in(&BUNDLED, &with_stack_for_syntax(text, rewrite).ok()?)?))
    })
}

/// The fault that R's own PCRE2 finds in a pattern.
pub fn pcre_error(text: &[u8]) -> Option<CompileError> {
    error_in(Library::of_r(), text)
}

fn error_in(library: &'static Library, text: &[u8]) -> Option<CompileError> {
    text.iter().find(|byte| br"\()[{*+?".contains(byte))?;
    let syntax = Syntax { utf: true, deep: true, ..Syntax::default() };
    let error =
        with_stack_for_syntax(text, || Code::compile(library, text, syntax).err()).ok()??;
    (!error.is_too_large()).then_some(error)
}
