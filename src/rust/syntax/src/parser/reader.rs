//! A position in a pattern's text. A copy can look ahead.

#[derive(Clone, Copy, Default)]
pub(super) struct Reader<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl<'a> Reader<'a> {
    #[inline]
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.at]
    }

    #[inline]
    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    #[inline]
    pub fn next(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.at += character.len_utf8())
    }

    /// Steps over `prefix` if it comes next.
    #[inline]
    pub fn eat(&mut self, prefix: &str) -> bool {
        let is_next = self.text.as_bytes()[self.at..].starts_with(prefix.as_bytes());
        self.at += if is_next { prefix.len() } else { 0 };
        is_next
    }

    /// Takes up to `most` characters, while they are `wanted`.
    pub fn take_while(&mut self, most: usize, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        let taken = self.rest().chars().take(most).take_while(|&character| wanted(character));
        self.at += taken.map(char::len_utf8).sum::<usize>();
        self.since(start)
    }

    /// Takes the text before `end`, and steps over `end` too.
    pub fn take_through(&mut self, end: &str) -> Option<&'a str> {
        let (taken, _) = self.rest().split_once(end)?;
        self.at += taken.len() + end.len();
        Some(taken)
    }

    /// Takes a name or a number, and the `end` that must follow it. It stops at the next group or
    /// escape, so that one missing `end` does not swallow the pattern.
    pub fn take_name(&mut self, end: char) -> Option<&'a str> {
        let mut ahead = *self;
        let name = ahead.take_while(usize::MAX, |next| next != end && !"()\\".contains(next));
        (ahead.next() == Some(end)).then(|| {
            *self = ahead;
            name
        })
    }

    pub fn take_rest(&mut self) -> &'a str {
        let start = std::mem::replace(&mut self.at, self.text.len());
        self.since(start)
    }

    /// A decimal number, capped rather than overflowing.
    pub fn number(&mut self) -> Option<u32> {
        let digits = self.take_while(usize::MAX, |character| character.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
    }
}
