//! A pattern as a row of tokens: the leaves of its tree, and the signs between them.

use super::{Item, Pattern};
use oxgrep_syntax::{GroupKind, Kind, Problem, Repeat, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Leaf,
    Open,
    Or,
    Close,
    Quantifier(Repeat),
    Comment,
}

#[derive(Clone)]
pub(crate) struct Token<'p> {
    pub role: Role,
    /// The leaf itself, or the group or repeat that the sign belongs to.
    pub item: Item<'p>,
    pub span: Span,
    /// The number of groups around it.
    pub depth: usize,
}

impl<'p> Token<'p> {
    pub fn text(&self) -> &'p str {
        &self.item.pattern.text[self.span.clone()]
    }

    pub fn is_quantifier(&self) -> bool {
        matches!(self.role, Role::Quantifier(_))
    }

    /// A quantifier with nothing before it.
    pub fn is_stray(&self) -> bool {
        self.is_quantifier() && self.span.start == self.item.span.start
    }

    /// Whether it is Perl's syntax in a pattern of the default dialect.
    pub fn needs_perl(&self) -> bool {
        self.item.pattern.places_of(Problem::NeedsPerl).any(|span| span.start == self.span.start)
    }
}

impl Pattern<'_> {
    pub(crate) fn tokens(&self) -> Vec<Token<'_>> {
        let (mut tokens, mut end_of_leaf) = (Vec::new(), 0);
        for (item, depth) in self.nodes() {
            let mut add = |role, span, depth| tokens.push(Token { role, item, span, depth });
            match item.kind {
                _ if item.span.start < end_of_leaf => {}
                Kind::Branch => {}
                Kind::Repeat(repeat) => {
                    add(Role::Quantifier(repeat), repeat.quantifier_start..item.span.end, depth);
                }
                Kind::Group(group) => {
                    let inner = depth + usize::from(group.kind != GroupKind::Root);
                    let mut at = item.span.start;
                    for (index, branch) in item.children().enumerate() {
                        let (role, depth) =
                            if index == 0 { (Role::Open, depth) } else { (Role::Or, inner) };
                        add(role, at..branch.span.start, depth);
                        at = branch.span.end;
                    }
                    if group.is_closed {
                        add(Role::Close, at..item.span.end, depth);
                    }
                }
                _ => {
                    add(Role::Leaf, item.span.clone(), depth);
                    end_of_leaf = item.span.end;
                }
            }
        }
        let item = self.root();
        let comment =
            |span: &Span| Token { role: Role::Comment, item, span: span.clone(), depth: 0 };
        tokens.extend(self.comments.iter().map(comment));
        tokens.retain(|token| !token.span.is_empty());
        tokens.sort_by_key(|token| token.span.start);
        tokens
    }

    /// The tokens that are no signs, those under a stray repeat too.
    pub(crate) fn leaves(&self) -> impl Iterator<Item = Item<'_>> {
        self.tokens().into_iter().filter(|token| token.role == Role::Leaf).map(|token| token.item)
    }

    /// The capturing groups, in the order in which they open.
    pub(crate) fn captures(&self) -> impl Iterator<Item = Item<'_>> {
        self.nodes().map(|(item, _)| item).filter(|item| item.capture_number().is_some())
    }
}
