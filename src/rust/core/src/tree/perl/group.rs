//! Everything that starts with a parenthesis.

use super::{group_label, Flags, Parser, DECLINED};
use crate::base::Stop;
use crate::tree::Node;

/// The short openers of PCRE2's own groups, and their long spellings.
const OPENERS: [(&str, &[&str]); 7] = [
    ("?=", &["*pla:", "*positive_lookahead:"]),
    ("?!", &["*nla:", "*negative_lookahead:"]),
    ("?<=", &["*plb:", "*positive_lookbehind:"]),
    ("?<!", &["*nlb:", "*negative_lookbehind:"]),
    ("?>", &["*atomic:"]),
    ("?*", &["*napla:", "*non_atomic_positive_lookahead:"]),
    ("?<*", &["*naplb:", "*non_atomic_positive_lookbehind:"]),
];

const CONTROL_VERBS: [&str; 9] =
    ["", "ACCEPT", "COMMIT", "F", "FAIL", "MARK", "PRUNE", "SKIP", "THEN"];

impl Parser<'_> {
    /// Reads what follows `(`.
    pub(super) fn group(&mut self) -> Result<Option<Node>, Stop> {
        if !matches!(self.reader.peek(), Some('?' | '*')) {
            return match self.flags.only_named_groups {
                true => self.enclosed(self.flags, false).map(Some),
                false => self.capturing("").map(Some),
            };
        }
        for (opener, long_forms) in OPENERS {
            if self.reader.eat(opener) || long_forms.iter().any(|long| self.reader.eat(long)) {
                return self.pcre_group(format!("({opener}"), false).map(Some);
            }
        }
        if self.reader.eat("*") {
            return self.control_verb();
        }
        for (opener, end) in [("?<", ">"), ("?P<", ">"), ("?'", "'")] {
            if self.reader.eat(opener) {
                let name = self.reader.take_through(end).ok_or(DECLINED)?;
                return self.capturing(name).map(Some);
            }
        }
        self.reader.next();
        let rest = self.reader.rest();
        let is_call = rest.starts_with(['R', '&', '+'])
            || rest.trim_start_matches('-').starts_with(|next: char| next.is_ascii_digit());
        if self.reader.eat("|") {
            self.pcre_group("(?|".into(), true).map(Some)
        } else if rest.starts_with('(') {
            self.conditional().map(Some)
        } else if self.reader.eat("P=") {
            let name = self.reader.take_through(")").ok_or(DECLINED)?;
            Ok(Some(self.backreference(name)))
        } else if is_call || self.reader.eat("P>") {
            self.reader.eat("&");
            let target = self.reader.take_through(")").ok_or(DECLINED)?;
            Ok(Some(self.call(if rest.starts_with('R') { "0" } else { target })))
        } else {
            self.flag_group()
        }
    }

    fn capturing(&mut self, name: &str) -> Result<Node, Stop> {
        self.group += 1;
        let number = self.group;
        self.names.resize(self.names.len().max(number), String::new());
        if !name.is_empty() {
            self.names[number - 1] = name.to_owned();
        }
        Ok(Node::Group(number, Box::new(self.enclosed(self.flags, false)?)))
    }

    fn pcre_group(&mut self, opener: String, share_numbers: bool) -> Result<Node, Stop> {
        let body = self.enclosed(self.flags, share_numbers)?;
        Ok(Node::PcreGroup(opener, Box::new(body)))
    }

    fn control_verb(&mut self) -> Result<Option<Node>, Stop> {
        let verb = self.reader.take_through(")").ok_or(DECLINED)?;
        let name = verb.split(':').next().unwrap_or(verb);
        if CONTROL_VERBS.contains(&name) && verb.is_ascii() {
            Ok(Some(Node::PcreAtom(format!("(*{verb})"))))
        } else if self.unicode_classes && matches!(verb, "UTF" | "UCP") {
            Ok(None)
        } else {
            Err(DECLINED)
        }
    }

    fn conditional(&mut self) -> Result<Node, Stop> {
        if self.reader.rest().starts_with("(?") || self.reader.rest().starts_with("(*") {
            // The look-around that is the condition becomes the first item of the body.
            return self.pcre_group("(?".into(), false);
        }
        self.reader.next();
        let condition = match self.reader.take_through(")").ok_or(DECLINED)? {
            keyword @ ("R" | "DEFINE") => keyword.to_owned(),
            group => self.target(group.trim_matches(['<', '>', '\''])),
        };
        self.pcre_group(format!("(?({condition})"), false)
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

    pub(super) fn backreference(&self, group: &str) -> Node {
        let flag = if self.flags.ignore_case { "i" } else { "" };
        Node::PcreAtom(format!("(?{flag}:\\g{{{}}})", self.target(group)))
    }

    pub(super) fn call(&self, group: &str) -> Node {
        Node::PcreAtom(format!("\\g<{}>", self.target(group)))
    }

    fn flag_group(&mut self) -> Result<Option<Node>, Stop> {
        let mut flags = self.flags;
        let mut on = true;
        loop {
            match self.reader.next().ok_or(DECLINED)? {
                'i' => flags.ignore_case = on,
                'm' => flags.multiline = on,
                's' => flags.dot_all = on,
                'n' => flags.only_named_groups = on,
                'U' => flags.ungreedy = on,
                'x' => {
                    flags.extended = on;
                    flags.extended_classes = self.reader.eat("x") && on;
                }
                'J' => {}
                '^' => flags = Flags { ungreedy: flags.ungreedy, ..Flags::default() },
                '-' => on = false,
                ':' => return self.enclosed(flags, false).map(|body| Some(sealed(body))),
                ')' => {
                    self.flags = flags;
                    return Ok(None);
                }
                _ => return Err(DECLINED),
            }
        }
    }
}

/// Keeps alternatives from passing for those of an enclosing conditional or look-behind.
fn sealed(body: Node) -> Node {
    match body {
        Node::Choice(_) => Node::Concat(vec![body]),
        other => other,
    }
}
