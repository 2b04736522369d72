//! A pattern compiled for one alphabet. Each form is built when it is first needed.

use crate::base::limits::with_stack_for;
use crate::base::{Dialect, Kind, Need, Options, Stop};
use crate::engine::automaton::{Automaton, Fitness, Purpose};
use crate::engine::direct::Direct;
use crate::engine::pcre::code::{Code, Form, Syntax};
use crate::engine::pcre::jit_faults::{breaks_jit, misleads_jit};
use crate::engine::pcre::{writer, CompileError};
use crate::engine::simulation::Steps;
use crate::text::locale::{Blocks, Locale};
use crate::text::Alphabet;
use crate::tre::Plan;
use crate::tree::factor::factored;
use crate::tree::{Look, Node, Tree};
use once_cell::sync::OnceCell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::Arc;

pub(crate) struct Source {
    pub text: Box<[u8]>,
    pub options: Options,
    pub locale: Arc<Locale>,
    /// The locale's id and blocks when the pattern was made.
    pub locale_id: u32,
    pub blocks: Blocks,
}

pub(crate) struct Program {
    pub(super) source: Arc<Source>,
    pub alphabet: Alphabet,
    /// None for fixed text, and for a `perl = TRUE` pattern that is left to PCRE2 alone.
    pub(super) tree: OnceCell<Option<Tree>>,
    factored: OnceCell<Node>,
    plan: OnceCell<Plan>,
    restarts: OnceCell<bool>,
    fitness: OnceCell<Option<Fitness>>,
    direct: OnceCell<Option<Box<Direct>>>,
    codes: [OnceCell<Result<Code, CompileError>>; 4],
    automata: [OnceCell<Option<Box<Automaton>>>; 2],
    steps: OnceCell<Option<Box<Steps>>>,
    /// It holds `\G`, whose meaning depends on where a search starts.
    minds_start: bool,
    /// It holds a `(*VERB)`, which can move or end the search.
    pub(super) has_control_verb: bool,
    allows_jit: OnceCell<bool>,
    has_grown: AtomicBool,
}

impl Program {
    pub fn new(source: Arc<Source>, alphabet: Alphabet) -> Result<Self, Stop> {
        let is_perl = matches!(source.options.dialect, Dialect::Perl | Dialect::Verbs);
        let holds = |mark: &[u8]| is_perl && source.text.windows(2).any(|pair| pair == mark);
        let program = Self {
            minds_start: holds(b"\\G"),
            has_control_verb: holds(b"(*"),
            allows_jit: OnceCell::new(),
            source,
            alphabet,
            tree: OnceCell::new(),
            factored: OnceCell::new(),
            plan: OnceCell::new(),
            restarts: OnceCell::new(),
            fitness: OnceCell::new(),
            direct: OnceCell::new(),
            codes: Default::default(),
            automata: Default::default(),
            steps: OnceCell::new(),
            has_grown: AtomicBool::new(true),
        };
        program.check()?;
        Ok(program)
    }

    pub fn options(&self) -> &Options {
        &self.source.options
    }

    /// For when the engines' working memory may have grown.
    pub fn expect_growth(&self) {
        self.has_grown.store(true, Relaxed);
    }

    fn grow<'a, T>(&self, cell: &'a OnceCell<T>, build: impl FnOnce() -> T) -> &'a T {
        cell.get_or_init(|| {
            self.has_grown.store(true, Relaxed);
            build()
        })
    }

    pub fn tree(&self) -> Option<&Tree> {
        self.grow(&self.tree, || self.parse().ok()).as_ref()
    }

    /// The tree's root, with its word lists made into tries.
    pub fn factored(&self, tree: &Tree) -> &Node {
        self.grow(&self.factored, || factored(&tree.root))
    }

    /// How to get from Perl's match to the dialect's; None if they are the same thing.
    pub fn plan(&self) -> Option<&Plan> {
        let tree = (self.options().dialect == Dialect::Posix).then(|| self.tree())??;
        Some(self.plan.get_or_init(|| Plan::new(tree)))
    }

    /// Whether it matters that TRE takes the place of each new search for the start of the text.
    pub fn restarts(&self) -> bool {
        *self.restarts.get_or_init(|| {
            self.options().dialect == Dialect::Posix
                && self.tree().is_some_and(|tree| tree.root.has_look(Look::tests_words))
        })
    }

    pub fn fitness(&self) -> Option<Fitness> {
        *self.fitness.get_or_init(|| Fitness::of(self.tree()?, self.restarts()))
    }

    pub fn direct(&self) -> Option<&Direct> {
        let build = || match self.options().dialect {
            Dialect::Fixed => Some(Direct::literal(&self.source.text)),
            _ => Direct::from_tree(self.tree()?),
        };
        self.grow(&self.direct, || build().map(Box::new)).as_deref()
    }

    /// A `perl = TRUE` pattern is read for the answer only if `may_parse`.
    pub fn is_literal(&self, may_parse: bool) -> bool {
        (may_parse || self.options().dialect != Dialect::Perl)
            && matches!(self.direct(), Some(Direct::Literal(_)))
    }

    pub fn can_use(&self, kind: Kind, need: Need) -> bool {
        match kind {
            Kind::Direct => self.direct().is_some(),
            Kind::Automaton => self.fitness().is_some_and(|fitness| {
                let needs_perl_order =
                    need != Need::Detect && self.options().dialect != Dialect::Posix;
                fitness.has_all_looks && !(fitness.has_empty_loop && needs_perl_order)
            }),
            _ => self.options().dialect != Dialect::Fixed,
        }
    }

    pub fn allows_jit(&self) -> bool {
        *self.allows_jit.get_or_init(|| {
            self.options().dialect == Dialect::Posix
                || self.options().literal
                || !breaks_jit(&self.source.text, self.tree().map(|tree| &tree.root))
        })
    }

    pub fn allows_windows(&self) -> bool {
        !(self.has_control_verb || self.minds_start)
    }

    pub fn automaton(&self, purpose: Purpose) -> Option<&Automaton> {
        let build = || Automaton::new(self, purpose).map(Box::new);
        self.grow(&self.automata[purpose as usize], build).as_deref()
    }

    pub fn steps(&self) -> Option<&Steps> {
        let build = || {
            let tree = self.fitness().and(self.tree())?;
            let root = self.factored(tree);
            with_stack_for(tree.nesting, || Box::new(Steps::new(root))).ok()
        };
        self.grow(&self.steps, build).as_deref()
    }

    pub fn code(&self, form: Form) -> Result<&Code, CompileError> {
        let cell = &self.codes[usize::from(form.jit) + 2 * usize::from(form.windowed)];
        self.grow(cell, || self.compile(form)).as_ref().map_err(|error| *error)
    }

    fn compile(&self, form: Form) -> Result<Code, CompileError> {
        let Source { text, options, .. } = &*self.source;
        if options.dialect == Dialect::Perl {
            let syntax = Syntax {
                utf: options.unicode,
                ignore_case: options.ignore_case,
                locale_tables: self.needs_locale_tables(),
                no_short_cuts: form.jit
                    && self.tree().map_or(text.contains(&b'|'), |tree| misleads_jit(&tree.root)),
                ..Syntax::default()
            };
            return Code::compile(text, syntax, form);
        }
        let tree = self.tree().ok_or(CompileError::TOO_LARGE)?;
        let root = if form.jit { self.factored(tree) } else { &tree.root };
        let utf = self.alphabet.is_utf8();
        let deep = tree.nesting > crate::base::limits::SHALLOW / 2;
        let no_short_cuts = form.jit && misleads_jit(root);
        let syntax =
            Syntax { utf, deep, no_short_cuts, duplicate_names: true, ..Syntax::default() };
        let attempt = |compact| {
            let text = writer::write(tree, root, compact).ok_or(CompileError::TOO_LARGE)?;
            Code::compile(text.as_bytes(), syntax, form)
        };
        let compile =
            || attempt(false).or_else(|error| if utf { attempt(true) } else { Err(error) });
        with_stack_for(tree.nesting, compile).unwrap_or(Err(CompileError::TOO_LARGE))
    }

    pub fn group_names(&self) -> Vec<Vec<u8>> {
        match (self.options().dialect, self.codes[0].get()) {
            (Dialect::Fixed, _) => Vec::new(),
            (Dialect::Perl, Some(Ok(code))) => code.names(),
            _ => {
                let names = self.tree().into_iter().flat_map(|tree| &tree.names);
                names.map(|name| name.as_bytes().to_vec()).collect()
            }
        }
    }

    pub fn take_growth(&self) -> bool {
        self.has_grown.load(Relaxed) && self.has_grown.swap(false, Relaxed)
    }

    pub fn heap_bytes(&self) -> usize {
        let tree = self.tree.get().into_iter().flatten().map(|tree| &tree.root);
        let trees = tree.chain(self.factored.get()).map(Node::heap_bytes);
        let codes = self.codes.iter().filter_map(OnceCell::get).flatten().map(Code::heap_bytes);
        let automata = self.automata.iter().filter_map(OnceCell::get).flatten();
        let direct = self.direct.get().into_iter().flatten();
        trees
            .chain(codes)
            .chain(automata.map(|automaton| automaton.heap_bytes()))
            .chain(direct.map(|direct| direct.heap_bytes()))
            .chain(self.steps.get().into_iter().flatten().map(|steps| steps.heap_bytes()))
            .sum()
    }
}
