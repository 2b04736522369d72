//! A shorthand that all the layers use.

/// A regular expression that is compiled on first use.
macro_rules! regex {
    ($source:expr) => {{
        static REGEX: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new($source).expect("a valid constant"));
        &*REGEX
    }};
}
