//! A program's two forms for PCRE2: which copy of the library compiles each, and from what text.

use super::program::{Program, Source};
use crate::base::limits::{with_stack_for, SHALLOW};
use crate::engine::pcre::code::{Code, Syntax};
use crate::engine::pcre::{faults, releases, writer, CompileError, Library, BUNDLED};
use crate::tree::look_around::with_fixed_lengths;
use crate::tree::Tree;
use std::borrow::Cow;

/// Why a pattern has no machine code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NoJit {
    DependsOnRelease,
    HasFault,
    DoesNotFit,
    Unavailable,
}

impl Program {
    /// The form for the interpreter.
    pub(super) fn code(&self) -> Result<&Code, CompileError> {
        self.grow(&self.code, || self.compile()).as_ref().map_err(|error| *error)
    }

    /// The form for the JIT.
    pub(super) fn machine_code(&self) -> Result<&Code, NoJit> {
        self.grow(&self.machine_code, || self.compile_for_jit()).as_ref().map_err(|why| *why)
    }

    fn compile(&self) -> Result<Code, CompileError> {
        let Source { text, options, .. } = &*self.source;
        let is_misread = || {
            options.foreign_pcre && self.alphabet.is_utf8() && releases::needs_spelling_out(text)
        };
        if options.rules().pcre_reads_source && !(is_misread() && self.tree().is_some()) {
            let library = if options.foreign_pcre { &BUNDLED } else { Library::of_r() };
            return self.compile_source(library, Syntax::default());
        }
        self.compile_tree(self.tree().ok_or(CompileError::TOO_LARGE)?, false)
    }

    fn compile_for_jit(&self) -> Result<Code, NoJit> {
        let Source { text, options, .. } = &*self.source;
        let is_base_r = options.rules().pcre_reads_source;
        let tree = self.tree().filter(|tree| !is_base_r || releases::is_portable(tree));
        let tree = tree.ok_or(NoJit::DependsOnRelease)?;
        if faults::breaks_jit(&tree.root) {
            return Err(NoJit::HasFault);
        }
        let code = if is_base_r && !releases::needs_spelling_out(text) {
            let tries_all = faults::skips_matches(&tree.root);
            self.compile_source(&BUNDLED, Syntax { jit: true, tries_all, ..Syntax::default() })
        } else {
            self.compile_tree(tree, true)
        };
        let code = code.map_err(|error| match error.is_too_large() {
            true => NoJit::DoesNotFit,
            false => NoJit::DependsOnRelease,
        })?;
        code.is_jitted().then_some(code).ok_or(NoJit::Unavailable)
    }

    fn compile_source(
        &self,
        library: &'static Library,
        syntax: Syntax,
    ) -> Result<Code, CompileError> {
        let Source { text, options, .. } = &*self.source;
        let (utf, ignore_case) = (options.unicode, options.ignore_case);
        let locale_tables = self.source.needs_locale_tables(self.alphabet);
        Code::compile(library, text, Syntax { utf, ignore_case, locale_tables, ..syntax })
    }

    fn compile_tree(&self, tree: &Tree, jit: bool) -> Result<Code, CompileError> {
        let rules = self.options().rules();
        let root = if jit { self.factored(tree) } else { &tree.root };
        let fix = || match rules.has_variable_look_behind {
            true => with_fixed_lengths(root),
            false => Some(Cow::Borrowed(root)),
        };
        let root =
            &*with_stack_for(tree.nesting, fix).ok().flatten().ok_or(CompileError::TOO_LARGE)?;
        let (utf, deep) = (self.alphabet.is_utf8(), tree.nesting > SHALLOW / 2);
        let tries_all = jit && faults::skips_matches(root);
        let syntax =
            Syntax { utf, deep, jit, tries_all, duplicate_names: true, ..Syntax::default() };
        let attempt = |compact| {
            let text = writer::write(tree, root, compact).ok_or(CompileError::TOO_LARGE)?;
            let callouts = !rules.pcre_reads_source && utf && text.contains("(?C");
            Code::compile(&BUNDLED, text.as_bytes(), Syntax { callouts, ..syntax })
        };
        let compile =
            || attempt(false).or_else(|error| if utf { attempt(true) } else { Err(error) });
        with_stack_for(tree.nesting, compile).unwrap_or(Err(CompileError::TOO_LARGE))
    }
}
