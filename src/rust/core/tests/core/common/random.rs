//! Seeded patterns over a few letters, so that most of them can match in several ways.

use oxgrep_core::base::Dialect;

pub struct Random(u64);

impl Random {
    /// `OXGREP_SEED` gives another series.
    pub fn new() -> Self {
        Self(setting("OXGREP_SEED", 1) as u64)
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % limit
    }

    /// One of the words in `choices`, in which `_` stands for none.
    pub fn pick(&mut self, choices: &'static str) -> &'static str {
        let word = choices.split(' ').nth(self.below(choices.split(' ').count()));
        word.filter(|&word| word != "_").unwrap_or_default()
    }

    pub fn text(&mut self, pieces: &'static str, most: usize) -> String {
        (0..self.below(most + 1)).map(|_| self.pick(pieces)).collect()
    }

    pub fn pattern(&mut self, dialect: Dialect) -> String {
        let flags =
            if dialect == Dialect::Posix { "_ _ _ _ _ (?i)" } else { "_ _ _ _ _ _ (?i) (?m) (?s)" };
        let depth = [0, 1, 1, 1, 1, 2, 2, 3][self.below(8)];
        self.pick(flags).to_owned() + &self.alternatives(dialect, depth, 5)
    }

    fn alternatives(&mut self, dialect: Dialect, depth: usize, most_items: usize) -> String {
        let count = [1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 7][self.below(12)];
        let branch = |_| {
            let items = 1 + self.below(if count > 3 { 2 } else { most_items })
                - usize::from(self.below(20) == 0);
            (0..items)
                .map(|_| self.item(dialect, if count > 3 { 0 } else { depth }))
                .collect::<String>()
        };
        (0..count).map(branch).collect::<Vec<_>>().join("|")
    }

    fn item(&mut self, dialect: Dialect, depth: usize) -> String {
        let is_perl = dialect != Dialect::Posix;
        let atom = match self.below(30) {
            0 if is_perl => return self.pick(r"^ $ \b \B \A \z \K (?<=a) (?<!b)").into(),
            0 | 1 => return self.pick(r"^ $ \b \B").into(),
            2 if is_perl => self.pick(r"\1 \R \h \p{Ll} \P{L} [^\p{Lu}a] \X").into(),
            3..=12 if depth > 0 => {
                let openers =
                    if is_perl { "( ( ( ( ( ( (?: (?: (?: (?> (?= (?!" } else { "( ( (?:" };
                format!("{}{})", self.pick(openers), self.alternatives(dialect, depth - 1, 3))
            }
            _ => self.pick(r"a a a a b b b - . . [ab] [^a] \w \W \s \S é [^é]").to_owned(),
        };
        let repeat =
            self.pick("_ _ _ _ _ _ _ _ _ _ _ _ * * * + + + ? ? ? {2} {1,2} {0,2} {2,} {2,4}");
        let mood =
            self.pick(if is_perl { "_ _ _ _ _ _ _ ? ? +" } else { "_ _ _ _ _ _ _ _ _ _ _ ?" });
        atom + repeat + if repeat.is_empty() { "" } else { mood }
    }
}

/// A number from the environment, for a longer run than the usual.
pub fn setting(name: &str, usual: usize) -> usize {
    std::env::var(name).ok().and_then(|value| value.parse().ok()).unwrap_or(usual)
}
