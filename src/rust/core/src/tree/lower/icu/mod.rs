//! What a pattern means to ICU, and so to stringr. Whatever is in doubt is handed over.

mod lines;
mod sets;
mod shape;

use super::verb_items;
use super::walk::{self, Lower};
use crate::base::{HandOver, Options, Stop};
use crate::text::charset::CharSet;
use crate::text::locale::Icu;
use crate::text::Alphabet;
use crate::tree::look_around::lengths;
use crate::tree::{word_boundaries, Cautions, Look, Node, Repeat, Tree};
use lines::Lines;
use oxgrep_syntax::{self as syntax, Flags, GroupKind, Kind};
use sets::{Sets, RARE};
use shape::{has_unsettled_edge, is_place, may_be_empty, reach};

/// ICU's own limits on counts and nesting lie beyond these.
const LARGEST_COUNT: u32 = 65_535;
const LONGEST_LOOK_BEHIND: usize = 10_000;
const DEEPEST: usize = 30;

pub(crate) fn lower(
    pattern: &str,
    options: &Options,
    alphabet: Alphabet,
    icu: &Icu,
) -> Result<Tree, Stop> {
    let mut lowering = Lowering {
        pattern,
        alphabet,
        sets: Sets::new(icu, alphabet),
        lines: Lines::new(alphabet),
        names: Vec::new(),
        has_word_edges: false,
        ranges: 0,
    };
    let (root, nesting) = match (options.literal, options.ignore_case) {
        (false, _) => lowering.regex(options)?,
        (true, false) => {
            (Node::concat(pattern.chars().map(|one| lowering.exactly(one)).collect()), 0)
        }
        (true, true) => (lowering.sets.fixed_in_any_case(pattern)?, 0),
    };
    root.check_size()?;
    lowering.into_tree(root, nesting)
}

struct Lowering<'a> {
    pattern: &'a str,
    alphabet: Alphabet,
    sets: Sets<'a>,
    lines: Lines,
    names: Vec<String>,
    has_word_edges: bool,
    ranges: usize,
}

impl Lower for Lowering<'_> {
    fn literal(&self, character: char, _: Flags) -> Result<Node, Stop> {
        Ok(self.exactly(character))
    }

    fn item(&mut self, item: &syntax::Node) -> Result<Option<Node>, Stop> {
        Ok(Some(match item.kind {
            Kind::Char(character) => self.exactly(character),
            Kind::Dot => self.lines.dot(item.flags),
            Kind::Shorthand(_) | Kind::Class { .. } | Kind::Property { .. } | Kind::Set { .. } => {
                Node::Set(self.sets.members(item, self.pattern)?)
            }
            Kind::Special('R') => verb_items::line_break(self.alphabet),
            Kind::Special('X') => self.sets.grapheme()?,
            Kind::Anchor(letter @ ('b' | 'B')) => {
                self.has_word_edges = true;
                Node::Look(if letter == 'b' { Look::Edge } else { Look::NotEdge })
            }
            Kind::Anchor(_) => self.lines.anchor(item)?,
            Kind::Group(group) => self.group(item, group.kind)?,
            Kind::Repeat(repeat) => self.repeat(item, repeat)?,
            Kind::Reference { target, .. } => self.reference(target, item.flags)?,
            Kind::Flags(_) => return Ok(None),
            _ => return Err(RARE),
        }))
    }

    fn ranges(&mut self) -> &mut usize {
        &mut self.ranges
    }

    /// Where case is ignored, a run of literals is folded as a whole.
    fn sequence(&mut self, parent: &syntax::Node) -> Result<Node, Stop> {
        let folds = |item: &syntax::Node| item.flags.has('i') && !literals(item).is_empty();
        let mut nodes = Vec::new();
        for run in parent.children.chunk_by(|one, next| folds(one) == folds(next)) {
            nodes.extend(match folds(&run[0]) {
                true => self.sets.in_any_case(&Vec::from_iter(run.iter().flat_map(literals)))?,
                false => self.items(run)?,
            });
        }
        Ok(Node::concat(nodes))
    }
}

fn literals(item: &syntax::Node) -> Vec<char> {
    match item.kind {
        Kind::Text(text) => text.chars().collect(),
        Kind::Char(character) => vec![character],
        _ => Vec::new(),
    }
}

impl Lowering<'_> {
    /// The root, and its nesting.
    fn regex(&mut self, options: &Options) -> Result<(Node, usize), Stop> {
        let ast = walk::parse(self.pattern, options);
        // ICU takes `(?#...)` only in some places, and a lone `\E` for a letter.
        let is_odd =
            |comment: &syntax::Span| self.pattern[comment.start..].starts_with(['(', '\\']);
        if !ast.mistakes.is_empty() {
            return Err(HandOver::Malformed.into());
        } else if ast.nesting > DEEPEST
            || ast.comments.iter().any(is_odd)
            || has_unsettled_edge(&ast.root)
        {
            return Err(RARE);
        }
        self.names.resize(ast.groups, String::new());
        self.lines.note_start(&ast.root);
        Ok((self.body(&ast.root)?, ast.nesting))
    }

    fn into_tree(mut self, mut root: Node, nesting: usize) -> Result<Tree, Stop> {
        let word = if self.has_word_edges { self.sets.word()? } else { CharSet::empty() };
        match self.alphabet {
            Alphabet::Marked => word_boundaries::look_past_marks(&mut root),
            _ => word_boundaries::sharpen(&mut root, &word),
        }
        let (covered, doubtful) = self.sets.into_limits();
        let cautions =
            Cautions { stray_marks: self.has_word_edges, covered, doubtful, ..self.lines.cautions };
        Ok(Tree { root, alphabet: self.alphabet, names: self.names, word, nesting, cautions })
    }

    fn exactly(&self, character: char) -> Node {
        match ('\x01'..=self.alphabet.last()).contains(&character) {
            true => Node::Char(character),
            false => Node::never(),
        }
    }

    fn group(&mut self, group: &syntax::Node, kind: GroupKind) -> Result<Node, Stop> {
        if let GroupKind::Capture { number, name } = kind {
            if !name.is_empty() && self.names.iter().any(|other| other == name) {
                return Err(HandOver::Malformed.into());
            }
            // stringi's own search for the names of groups misses one directly after a `(`.
            let inside = self.pattern[group.span.start + 1..].strip_prefix("(?<");
            if inside.is_some_and(|rest| !rest.starts_with(['=', '!'])) {
                return Err(RARE);
            }
            self.names[number - 1] = name.to_owned();
        }
        let body = self.body(group)?;
        Ok(match kind {
            GroupKind::Capture { number, .. } => Node::Group(number, Box::new(body)),
            // Its alternatives must not pass for those of an enclosing look-behind.
            GroupKind::Plain(_) if matches!(body, Node::Choice(_)) => Node::Concat(vec![body]),
            GroupKind::Plain(_) => body,
            GroupKind::Behind | GroupKind::NotBehind if !is_plain_look_behind(group, &body) => {
                return Err(RARE)
            }
            _ => Node::PcreGroup(format!("({}", kind.opener().ok_or(RARE)?), Box::new(body)),
        })
    }

    fn repeat(&mut self, item: &syntax::Node, repeat: syntax::Repeat) -> Result<Node, Stop> {
        let syntax::Repeat { min, max, lazy, possessive, .. } = repeat;
        let [child] = &item.children[..] else { return Err(RARE) };
        let repeat = Repeat { body: self.sequence(item)?, min, max, lazy };
        // ICU leaves other loops over empty text in ways of its own, or never.
        let is_counted = repeat.is_counted() && !matches!(child.kind, Kind::Reference { .. });
        let is_odd_loop = repeat.can_loop() && (lazy || possessive || is_counted);
        if is_place(child)
            || is_odd_loop && may_be_empty(child)
            || max.unwrap_or(min) > LARGEST_COUNT
        {
            return Err(RARE);
        }
        let node = match child.kind {
            Kind::Dot => self.lines.dots(repeat),
            _ => Node::Repeat(Box::new(repeat)),
        };
        Ok(if possessive { Node::PcreGroup("(?>".into(), Box::new(node)) } else { node })
    }

    fn reference(&self, target: &str, flags: Flags) -> Result<Node, Stop> {
        let by_name = || Some(1 + self.names.iter().position(|name| name == target)?);
        let number = target.parse().ok().or_else(by_name);
        let number = number.filter(|&at| at <= self.names.len()).ok_or(HandOver::Malformed)?;
        match flags.has('i') {
            false => Ok(Node::PcreAtom(format!("\\g{{{number}}}"))),
            true if self.alphabet.is_utf8() => Err(HandOver::IcuCharacter.into()),
            true => Ok(Node::PcreAtom(format!("(?i:\\g{{{number}}})"))),
        }
    }
}

/// Whether ICU accepts a look-behind, and the order in which it tries lengths cannot matter.
fn is_plain_look_behind(group: &syntax::Node, body: &Node) -> bool {
    let has_one_length = lengths(body).is_some_and(|(least, most)| least == most);
    reach(group).is_some_and(|most| most <= LONGEST_LOOK_BEHIND)
        && (has_one_length || !body.has_group())
}
