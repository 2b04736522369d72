//! What a pattern in Perl's syntax means to PCRE2, and to the verbs.
//!
//! PCRE2 is the judge of whether a pattern is valid. This tells what a valid one means, and
//! leaves to PCRE2 what it is not sure of.

use super::perl_sets::{Sets, LEFT_TO_PCRE};
use super::settings::{Settings, UnicodeMembers};
use super::verb_items;
use super::walk::{self, Lower};
use crate::base::limits::Limit;
use crate::base::{Options, Stop};
use crate::text::charset::{self, CharSet};
use crate::text::Alphabet;
use crate::tree::accents::{self, letters};
use crate::tree::{group_label, word_boundaries, Look, Node, Repeat, Tree};
use oxgrep_syntax::{self as syntax, Flags, GroupKind, Kind, Problem};

const CONTROL_VERBS: [&str; 9] =
    ["", "ACCEPT", "COMMIT", "F", "FAIL", "MARK", "PRUNE", "SKIP", "THEN"];

/// The tree of a `perl = TRUE` pattern.
pub(crate) fn lower(
    pattern: &str,
    options: &Options,
    alphabet: Alphabet,
    unicode_members: UnicodeMembers,
) -> Result<Tree, Stop> {
    let Settings { utf, ucp, length } = Settings::of(pattern.as_bytes());
    if length > 0 && alphabet == Alphabet::Bytes {
        return Err(LEFT_TO_PCRE);
    }
    let options = Options { unicode: options.unicode || utf, ..*options };
    let mut lowering = Lowering::new(&options, alphabet);
    lowering.unicode_members = ucp.then_some(unicode_members);
    lowering.property_members = Some(unicode_members);
    let root = lowering.pattern(&pattern[length..])?;
    if ucp && root.has_look(Look::tests_words) {
        unicode_members(r"\w", alphabet).ok_or(LEFT_TO_PCRE)?;
    }
    Ok(lowering.into_tree(root))
}

/// Lowers one or more patterns that share their group numbers.
pub(crate) struct Lowering<'a> {
    options: &'a Options,
    alphabet: Alphabet,
    is_verb: bool,
    /// Present after `(*UCP)`.
    unicode_members: Option<UnicodeMembers>,
    property_members: Option<UnicodeMembers>,
    names: Vec<String>,
    /// Groups in the patterns before this one.
    earlier_groups: usize,
    nesting: usize,
    ranges: usize,
}

impl Lower for Lowering<'_> {
    fn literal(&self, character: char, flags: Flags) -> Result<Node, Stop> {
        if let Some(folding) = self.sets(flags).folding {
            return Ok(letters::literal(character, folding, self.alphabet));
        }
        let has_cases =
            flags.has('i') && (character.is_alphabetic() || character > '\x7f' && !self.is_verb);
        if !has_cases && ('\x01'..=self.alphabet.last()).contains(&character) {
            return Ok(Node::Char(character));
        }
        let exact = charset::set_of_ranges([(character, character)]);
        Ok(self.set(&self.sets(flags).with_cases(exact)?))
    }

    fn item(&mut self, item: &syntax::Node) -> Result<Option<Node>, Stop> {
        let sets = self.sets(item.flags);
        Ok(Some(match item.kind {
            Kind::Char(character) => self.literal(character, item.flags)?,
            Kind::Dot if self.is_verb => verb_items::dot(item.flags, self.alphabet),
            Kind::Dot if item.flags.has('s') => Node::Set(charset::everything(self.alphabet)),
            Kind::Dot | Kind::Shorthand('N') => {
                Node::Set(charset::set_of_ranges([('\x01', '\t'), ('\x0b', self.alphabet.last())]))
            }
            Kind::Shorthand(_) | Kind::Property { .. } | Kind::Set { .. } => {
                let mut set = charset::within(&sets.named(item)?, self.alphabet);
                if self.is_verb && verb_items::takes_unknown(item, false) {
                    verb_items::add_unknown(&mut set);
                }
                match (sets.folding, item.kind) {
                    (Some(folding), Kind::Set { negated: false }) => {
                        letters::set(set, &item.children, folding, self.alphabet)
                    }
                    _ => Node::Set(set),
                }
            }
            Kind::Special('R') if self.is_verb => verb_items::line_break(self.alphabet),
            Kind::Special('X') if self.is_verb => verb_items::grapheme(self.alphabet),
            Kind::Special(letter @ ('K' | 'R')) | Kind::Anchor(letter @ 'G') => {
                Node::PcreAtom(format!("\\{letter}"))
            }
            Kind::Anchor(sign) => Node::Look(self.look(sign, item.flags)?),
            Kind::Group(group) => self.group(item, group.kind)?,
            Kind::Repeat(syntax::Repeat { min, max, lazy, possessive, .. }) => {
                let body = self.sequence(item)?;
                let repeat = Node::Repeat(Box::new(Repeat { body, min, max, lazy }));
                match possessive {
                    true => Node::PcreGroup("(?>".into(), Box::new(repeat)),
                    false => repeat,
                }
            }
            Kind::Reference { target, is_call: true } => {
                Node::PcreAtom(format!("\\g<{}>", self.target(target)))
            }
            Kind::Reference { target, .. } => {
                let flag = if item.flags.has('i') { "i" } else { "" };
                let reference = format!("(?{flag}:\\g{{{}}})", self.target(target));
                match self.is_verb && self.alphabet.is_utf8() {
                    true => verb_items::known_text(&reference),
                    false => Node::PcreAtom(reference),
                }
            }
            Kind::Directive(verb) if is_control_verb(verb) => Node::PcreAtom(format!("(*{verb})")),
            Kind::Directive("UTF" | "UCP") if self.is_verb => return Ok(None),
            Kind::Flags(_) | Kind::Text("") => return Ok(None),
            _ => return Err(LEFT_TO_PCRE),
        }))
    }

    fn ranges(&mut self) -> &mut usize {
        &mut self.ranges
    }
}

fn is_control_verb(verb: &str) -> bool {
    verb.is_ascii() && verb.split(':').next().is_some_and(|name| CONTROL_VERBS.contains(&name))
}

impl<'a> Lowering<'a> {
    pub fn new(options: &'a Options, alphabet: Alphabet) -> Self {
        let is_verb = !options.rules().pcre_reads_source;
        let names = Vec::new();
        Self {
            options,
            alphabet,
            is_verb,
            unicode_members: None,
            property_members: None,
            names,
            earlier_groups: 0,
            nesting: 0,
            ranges: 0,
        }
    }

    pub fn pattern(&mut self, pattern: &str) -> Result<Node, Stop> {
        if self.options.literal {
            let flags = walk::flags(self.options);
            let items = pattern.chars().map(|character| self.literal(character, flags));
            return Ok(Node::concat(items.collect::<Result<_, _>>()?));
        }
        let ast = walk::parse(pattern, self.options);
        // Releases of PCRE2 differ on what is no error, such as `{,2}`; the verbs do not.
        let mut problems = ast.mistakes.iter().map(|mistake| mistake.problem);
        match problems.find(|problem| problem.is_error() || !self.is_verb) {
            Some(Problem::TooDeep) => return Err(Limit::Nesting.into()),
            Some(_) => return Err(LEFT_TO_PCRE),
            None => {}
        }
        self.earlier_groups = self.names.len();
        self.names.resize(self.earlier_groups + ast.groups, String::new());
        self.nesting = self.nesting.max(ast.nesting);
        self.body(&ast.root)
    }

    pub fn empty_group(&mut self, name: &str) -> Node {
        self.names.push(name.to_owned());
        Node::Group(self.names.len(), Box::new(Node::Empty))
    }

    pub fn into_tree(self, mut root: Node) -> Tree {
        if self.alphabet == Alphabet::Marked {
            word_boundaries::look_past_marks(&mut root);
        }
        let word = match root.has_look(Look::tests_words) {
            true => charset::within(&self.sets(Flags::default()).word(), self.alphabet),
            false => CharSet::empty(),
        };
        word_boundaries::sharpen(&mut root, &word);
        Tree {
            root,
            alphabet: self.alphabet,
            names: self.names,
            word,
            nesting: self.nesting,
            cautions: Default::default(),
        }
    }

    fn ignores_accents(&self, flags: Flags) -> bool {
        self.options.ignore_accents || flags.has('A')
    }

    fn sets(&self, flags: Flags) -> Sets {
        Sets {
            alphabet: self.alphabet,
            unicode_classes: self.is_verb,
            unicode_members: self.unicode_members,
            property_members: self.property_members,
            unicode_case: self.options.unicode,
            ignore_case: flags.has('i'),
            folding: self.ignores_accents(flags).then(|| letters::folding(flags.has('i'))),
        }
    }

    fn set(&self, members: &CharSet) -> Node {
        Node::Set(charset::within(members, self.alphabet))
    }

    fn look(&self, sign: char, flags: Flags) -> Result<Look, Stop> {
        Ok(match sign {
            '^' if flags.has('m') && self.is_verb => Look::LineStartCrlf,
            '$' if flags.has('m') && self.is_verb => Look::LineEndCrlf,
            '$' | 'Z' if self.is_verb => Look::EndOrFinalBreak,
            '^' if flags.has('m') => Look::LineStart,
            '$' if flags.has('m') => Look::LineEnd,
            '^' | 'A' => Look::Start,
            '$' | 'Z' => Look::EndOrFinalNewline,
            'z' => Look::End,
            'b' => Look::Edge,
            'B' => Look::NotEdge,
            '<' if self.is_verb => Look::WordStart,
            '>' if self.is_verb => Look::WordEnd,
            _ => return Err(LEFT_TO_PCRE),
        })
    }

    fn group(&mut self, group: &syntax::Node, kind: GroupKind) -> Result<Node, Stop> {
        let body = self.body(group)?;
        let opener = match kind {
            GroupKind::Capture { number, name } => {
                let number = self.earlier_groups + number;
                if !name.is_empty() {
                    self.names[number - 1] = name.to_owned();
                }
                return Ok(Node::Group(number, Box::new(body)));
            }
            GroupKind::Plain("A") if !self.ignores_accents(group.flags) => {
                return Ok(accents::scope(body))
            }
            // Its alternatives must not pass for those of an enclosing condition or look-behind.
            GroupKind::Plain(_) if matches!(body, Node::Choice(_)) => {
                return Ok(Node::Concat(vec![body]))
            }
            GroupKind::Plain(_) => return Ok(body),
            GroupKind::Condition("") => "(?".to_owned(),
            GroupKind::Condition(keyword @ ("R" | "DEFINE")) => format!("(?({keyword})"),
            GroupKind::Condition(group) => format!("(?({})", self.target(group)),
            _ => format!("({}", kind.opener().ok_or(LEFT_TO_PCRE)?),
        };
        Ok(Node::PcreGroup(opener, Box::new(body)))
    }

    /// How the emitted pattern names the group that the source calls `group`.
    fn target(&self, group: &str) -> String {
        match group.parse::<u32>() {
            Ok(number) if number > 0 && !group.starts_with('+') => {
                (number as usize + self.earlier_groups).to_string()
            }
            _ if group.parse::<i32>().is_ok() => group.to_owned(),
            _ => group_label(group),
        }
    }
}
