//! How large a pattern or a result may be.

pub use oxgrep_syntax::MAX_NESTING;

/// A limit that was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Length,
    Nesting,
    Size,
    Classes,
    /// The pattern needs PCRE2, whose compiled form is far smaller than [`MAX_SIZE`].
    BacktrackerSize,
    Result,
    Memory,
}

/// Bytes of pattern text.
pub const MAX_LENGTH: usize = 4_000_000;
/// Characters and classes, once every counted repeat is written out.
pub const MAX_SIZE: usize = 2_000_000;
/// Ranges of characters in all the classes of a pattern. Unicode's `\w` has about 800.
pub const MAX_RANGES: usize = 4_000_000;
/// Bytes in one R string.
pub const MAX_RESULT: usize = i32::MAX as usize;

impl Limit {
    pub fn message(self) -> String {
        match self {
            Self::Length => format!("the pattern is longer than the limit of {MAX_LENGTH} bytes"),
            Self::Nesting => {
                format!("the pattern is nested deeper than the limit of {MAX_NESTING} levels")
            }
            Self::Size => format!(
                "the pattern is too large: with its repeats written out, \
                 it passes the limit of {MAX_SIZE} characters"
            ),
            Self::Classes => format!(
                "the pattern is too large: its classes pass the limit of {MAX_RANGES} ranges of characters"
            ),
            Self::BacktrackerSize => "the pattern is too large for PCRE2, \
                 the only engine that has back-references, atomic groups and deep look-around"
                .to_owned(),
            Self::Memory => "there is not enough memory for the result".to_owned(),
            Self::Result => {
                format!("result string is too long: R's limit is {MAX_RESULT} bytes")
            }
        }
    }
}

/// Nesting that any thread's stack can take in every recursive pass.
pub(crate) const SHALLOW: usize = 100;

/// Runs a recursive pass, on a stack of its own when the pattern is deeply nested.
pub(crate) fn with_stack_for<T: Send>(
    nesting: usize,
    pass: impl FnOnce() -> T + Send,
) -> Result<T, Limit> {
    const BYTES_PER_LEVEL: usize = 32 << 10;
    if nesting <= SHALLOW {
        return Ok(pass());
    }
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(nesting * BYTES_PER_LEVEL);
        let thread = builder.spawn_scoped(scope, pass);
        let outcome = thread.map_err(|_| Limit::Nesting)?.join();
        Ok(outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
