//! A pattern compiled for one alphabet. Each form is built when it is first needed.

use super::codes::NoJit;
use super::shape::Shape;
use crate::base::limits::with_stack_for;
use crate::base::{Need, Options, Stop};
use crate::engine::automaton::{Automaton, Purpose, Runner, Support};
use crate::engine::direct::{Direct, Required};
use crate::engine::pcre::code::Code;
use crate::engine::pcre::{CompileError, Runs};
use crate::engine::simulation::Steps;
use crate::text::locale::{Blocks, Locale};
use crate::text::Alphabet;
use crate::tre::{Plan, Tagged};
use crate::tree::factor::factored;
use crate::tree::lower::settings::Settings;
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
    pub blocks: Arc<Blocks>,
}

impl Source {
    /// Whether base R gives PCRE2 tables of the locale's that make a difference to such text.
    pub fn needs_locale_tables(&self, alphabet: Alphabet) -> bool {
        let Self { text, options, locale, .. } = self;
        let is_ascii = || alphabet == Alphabet::Ascii && text.is_ascii();
        !(options.unicode || locale.has_plain_bytes || locale.has_plain_ascii && is_ascii())
    }
}

pub(crate) struct Program {
    pub(super) source: Arc<Source>,
    pub alphabet: Alphabet,
    /// None for fixed text, and for a `perl = TRUE` pattern that is left to PCRE2 alone.
    pub(super) tree: OnceCell<Option<Tree>>,
    tree_bytes: OnceCell<usize>,
    factored: OnceCell<Node>,
    plan: Plan,
    restarts: OnceCell<bool>,
    support: OnceCell<Option<Support>>,
    shape: OnceCell<Shape>,
    pub(super) runs: OnceCell<Option<Box<Runs>>>,
    /// PCRE2 has met text on which it backtracks too much.
    pub(super) is_wasteful: AtomicBool,
    direct: OnceCell<Option<Box<Direct>>>,
    required: OnceCell<Option<Required>>,
    pub(super) code: OnceCell<Result<Code, CompileError>>,
    pub(super) machine_code: OnceCell<Result<Code, NoJit>>,
    automata: [OnceCell<Option<Box<Automaton>>>; 2],
    /// One for [`Need::Detect`], and one for the other needs.
    tagged: [OnceCell<Box<Tagged>>; 2],
    steps: OnceCell<Option<Box<Steps>>>,
    /// It holds `\G`, whose meaning depends on where a search starts.
    minds_start: bool,
    /// It holds a `(*VERB)`, which can move or end the search.
    pub(super) has_control_verb: bool,
    has_grown: AtomicBool,
}

impl Program {
    pub fn new(source: Arc<Source>, alphabet: Alphabet) -> Result<Self, Stop> {
        let has_controls = source.options.rules().has_search_controls;
        let text = &source.text[Settings::of(&source.text).length..];
        let holds = |mark: &[u8]| has_controls && text.windows(2).any(|pair| pair == mark);
        let program = Self {
            minds_start: holds(b"\\G"),
            has_control_verb: holds(b"(*"),
            source,
            alphabet,
            tree: OnceCell::new(),
            tree_bytes: OnceCell::new(),
            factored: OnceCell::new(),
            plan: Plan::default(),
            restarts: OnceCell::new(),
            support: OnceCell::new(),
            shape: OnceCell::new(),
            runs: OnceCell::new(),
            is_wasteful: AtomicBool::new(false),
            direct: OnceCell::new(),
            required: OnceCell::new(),
            code: OnceCell::new(),
            machine_code: OnceCell::new(),
            automata: Default::default(),
            tagged: Default::default(),
            steps: OnceCell::new(),
            has_grown: AtomicBool::new(true),
        };
        program.check()?;
        Ok(program)
    }

    pub fn options(&self) -> &Options {
        &self.source.options
    }

    /// Has the cache weigh the pattern again, since the engines' working memory may have grown.
    pub fn expect_growth(&self) {
        self.has_grown.store(true, Relaxed);
    }

    pub(super) fn grow<'a, T>(&self, cell: &'a OnceCell<T>, build: impl FnOnce() -> T) -> &'a T {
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

    /// Whether the match that Perl prefers is the dialect's own, as far as the need goes.
    pub fn agrees_with_perl(&self, need: Need) -> Result<bool, Stop> {
        let tree = self.options().rules().ranks_as_tre.then(|| self.tree()).flatten();
        Ok(tree.map_or(Ok(true), |tree| self.plan.agrees(tree, need))?)
    }

    pub fn tagged(&self, tree: &Tree, need: Need) -> Result<&Tagged, Stop> {
        let build = || {
            self.expect_growth();
            Tagged::new(tree, need, self.options().engine.is_none()).map(Box::new)
        };
        Ok(self.tagged[usize::from(need != Need::Detect)].get_or_try_init(build)?)
    }

    /// Whether it matters that TRE takes the place of each new search for the start of the text.
    pub fn restarts(&self) -> bool {
        *self.restarts.get_or_init(|| {
            self.options().rules().ranks_as_tre
                && self.tree().is_some_and(|tree| tree.root.has_look(Look::tests_words))
        })
    }

    pub fn support(&self) -> Option<Support> {
        *self.support.get_or_init(|| Support::of(self.tree()?, self.restarts()))
    }

    pub fn direct(&self) -> Option<&Direct> {
        let build = || match self.options().rules().is_plain_text() {
            true => Some(Direct::literal(&self.source.text)),
            false => Direct::from_tree(self.tree()?),
        };
        self.grow(&self.direct, || build().map(Box::new)).as_deref()
    }

    pub(super) fn required(&self) -> Option<&Required> {
        self.grow(&self.required, || Required::of(self.tree()?)).as_ref()
    }

    pub(super) fn shape(&self) -> Option<Shape> {
        self.tree().map(|tree| *self.shape.get_or_init(|| Shape::of(&tree.root)))
    }

    pub fn allows_windows(&self) -> bool {
        !(self.has_control_verb || self.minds_start)
    }

    pub fn automaton(&self, purpose: Purpose) -> Option<&Automaton> {
        let build = || {
            // A control verb can end a match before the rest of the pattern is tried.
            let tree =
                self.tree().filter(|tree| !self.has_control_verb || !tree.root.needs_pcre())?;
            tree.root.check_size().ok()?;
            Automaton::new(tree, self.factored(tree), purpose).map(Box::new)
        };
        self.grow(&self.automata[purpose as usize], build).as_deref()
    }

    pub fn runner(&self, purpose: Purpose) -> Option<Runner<'_>> {
        let tree = self.tree()?;
        Some(Runner::new(self.automaton(purpose)?, tree, self.factored(tree)))
    }

    pub fn steps(&self) -> Option<&Steps> {
        let build = || {
            let tree =
                self.tree().filter(|_| self.support().is_some() || self.simulates_look_around())?;
            let root = self.factored(tree);
            with_stack_for(tree.nesting, || Box::new(Steps::new(root))).ok()
        };
        self.grow(&self.steps, build).as_deref()
    }

    pub fn group_names(&self) -> Vec<Vec<u8>> {
        let rules = self.options().rules();
        match self.code.get() {
            _ if rules.is_plain_text() => Vec::new(),
            Some(Ok(code)) if rules.pcre_reads_source => code.names(),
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
        // A factored copy is about as large, and to walk a tree costs more than a short search.
        let tree = self.tree.get().into_iter().flatten();
        let copies = 1 + usize::from(self.factored.get().is_some());
        let trees =
            tree.map(|tree| copies * self.tree_bytes.get_or_init(|| tree.root.heap_bytes()));
        let code = self.code.get().into_iter().flatten();
        let codes = code.chain(self.machine_code.get().into_iter().flatten()).map(Code::heap_bytes);
        let automata = self.automata.iter().filter_map(OnceCell::get).flatten();
        let direct = self.direct.get().into_iter().flatten();
        trees
            .chain(codes)
            .chain(automata.map(|automaton| automaton.heap_bytes()))
            .chain(self.tagged.iter().filter_map(OnceCell::get).map(|tagged| tagged.heap_bytes()))
            .chain(direct.map(|direct| direct.heap_bytes()))
            .chain(self.required.get().into_iter().flatten().map(Required::heap_bytes))
            .chain(self.steps.get().into_iter().flatten().map(|steps| steps.heap_bytes()))
            .sum()
    }
}
