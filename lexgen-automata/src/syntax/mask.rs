//! Hides our extensions from regex-syntax.
//!
//! Each becomes plain syntax of the same length, so offsets in the masked text are offsets in the
//! user's: `{d}(?=x)` becomes `[a](?:x)`. The scan must know where groups and `(?x)` comments are,
//! so it also notes the flags in force at each place.

use std::ops::Range;

use super::flags::FlagChanges;
use super::pattern::{Pattern, error_at};
use crate::diagnostic::Diagnostic;
use crate::spec::Limits;
use crate::util::map::Map;

pub(super) struct Masked {
    /// The pattern's escaped text, before and after masking.
    pub written: String,
    pub text: String,
    /// Where each definition is used, in order, and its name.
    pub uses: Vec<(Range<usize>, String)>,
    /// The flags from each offset on, in order.
    flags: Vec<(usize, FlagChanges)>,
}

impl Masked {
    pub fn flags_at(&self, offset: usize) -> FlagChanges {
        match self.flags.as_slice() {
            [(_, only)] => *only,
            flags => flags[flags.partition_point(|change| change.0 <= offset) - 1].1,
        }
    }
}

/// Each way to open a group of ours, and its mask. Lowering tells them apart by the written text.
const OPENERS: [(&str, &str); 5] = [
    ("(?=", "(?:"),
    ("(?!", "(?:"),
    ("(?<=", "(?i:"),
    ("(?<!", "(?i:"),
    ("(*not:", "(?ims:"),
];

/// What the `regex` crate allows in `\b{...}`.
const WORD_EDGES: [&str; 4] = ["start", "end", "start-half", "end-half"];

/// Whether a definition may have this name.
pub fn is_name(text: &str) -> bool {
    !text.is_empty() && name_length(text) == text.len()
}

fn name_length(text: &str) -> usize {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return 0;
    }
    text.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '-')
        .unwrap_or(text.len())
}

/// Whether pasting the text of a definition for `(?&name)` might not mean what using it does:
/// under `(?x)`, or in a class.
pub fn pasting_matters(pattern: &Pattern, limits: &Limits) -> bool {
    pattern.escaped().contains("(?&")
        && mask(pattern, limits, &|_| false).map_or(true, |masked| {
            let mut uses = masked.uses.iter();
            uses.any(|(range, _)| masked.flags_at(range.start).is_verbose())
        })
}

pub(super) fn too_deep(range: Range<usize>, limits: &Limits) -> Diagnostic {
    let nesting = limits.nesting;
    let raise = limits.how_to_raise("nesting", nesting.saturating_mul(2));
    let message = format!("this pattern nests deeper than the limit `nesting` ({nesting})");
    let help = format!("move a part into a definition, or {raise}");
    error_at(range, message).with_help(help)
}

pub(super) fn mask(
    pattern: &Pattern,
    limits: &Limits,
    is_defined: &dyn Fn(&str) -> bool,
) -> Result<Masked, Diagnostic> {
    let (text, mut flags) = (pattern.escaped(), FlagChanges::default());
    flags.apply(if pattern.bytes { "-u" } else { "" });
    let mut masker = Masker {
        limits,
        text: &text,
        at: 0,
        flags,
        groups: Vec::new(),
        names: Map::default(),
        renamed: 0,
        masked: Masked {
            written: text.clone(),
            text: text.clone(),
            uses: Vec::new(),
            flags: vec![(0, flags)],
        },
    };
    while !pattern.literal
        && let Some(next) = masker.peek()
    {
        match next {
            '{' if masker.definition("{", '}') => {}
            '(' if masker.definition("(?&", ')') => {}
            '\\' => masker.escape_outside_class(is_defined)?,
            '[' => masker.class()?,
            '(' => masker.group()?,
            ')' => {
                masker.bump();
                masker.flags = masker.groups.pop().unwrap_or(flags);
                masker.masked.flags.push((masker.at, masker.flags));
            }
            _ => masker.bump(),
        }
    }
    Ok(masker.masked)
}

/// Knows just enough syntax to tell where an extension can stand. It passes over
/// whatever is malformed, for regex-syntax to report.
struct Masker<'a> {
    limits: &'a Limits,
    text: &'a str,
    at: usize,
    /// The flags here, and those outside each open group.
    flags: FlagChanges,
    groups: Vec<FlagChanges>,
    /// The names of groups in the masked text, and how many were made up for it.
    names: Map<str, ()>,
    renamed: usize,
    masked: Masked,
}

impl<'a> Masker<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next character that is not blank or a comment.
    fn peek(&mut self) -> Option<char> {
        loop {
            let next = self.rest().chars().next()?;
            if self.flags.is_verbose() && next == '#' {
                self.pass('\n');
            } else if self.flags.is_verbose() && next.is_whitespace() {
                self.bump();
            } else {
                return Some(next);
            }
        }
    }

    fn bump(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        if found {
            self.bump();
        }
        found
    }

    fn pass(&mut self, last: char) {
        self.at += self.rest().find(last).unwrap_or(self.rest().len());
        self.bump();
    }

    fn replace(&mut self, with: &str) {
        let range = self.at..self.at + with.len();
        self.at = range.end;
        self.masked.text.replace_range(range, with);
    }

    /// The name between `open` and `close`, if they stand next.
    fn name_between(&self, open: &str, close: char) -> Option<Range<usize>> {
        let inside = self.rest().strip_prefix(open)?;
        let (start, length) = (self.at + open.len(), name_length(inside));
        (length > 0 && inside[length..].starts_with(close)).then_some(start..start + length)
    }

    fn definition(&mut self, open: &str, close: char) -> bool {
        let Some(name) = self.name_between(open, close) else {
            return false;
        };
        let range = self.at..name.end + 1;
        self.replace(&format!("[{}]", "a".repeat(range.len() - 2)));
        self.masked.uses.push((range, self.text[name].to_owned()));
        true
    }

    /// Passes one character, or a whole escape.
    fn character(&mut self) {
        if !self.eat('\\') {
            return self.bump();
        }
        let takes_braces = self.rest().starts_with(['p', 'P', 'x', 'u', 'U']);
        self.bump();
        if takes_braces && self.eat('{') {
            while !self.eat('}') && self.at < self.text.len() {
                self.bump();
            }
        }
    }

    fn escape_outside_class(
        &mut self,
        is_defined: &dyn Fn(&str) -> bool,
    ) -> Result<(), Diagnostic> {
        if self.rest().starts_with(r"\Z") {
            self.replace(r"\z");
            return Ok(());
        }
        let edge = self.name_between(r"\b{", '}');
        let Some(edge) = edge.filter(|name| WORD_EDGES.contains(&&self.text[name.clone()])) else {
            self.character();
            return Ok(());
        };
        let name = &self.text[edge.clone()];
        if is_defined(name) {
            let message =
                format!(r"`\b{{{name}}}` may mean a word's edge or the definition `{name}`");
            let help = format!(r"write `\b(?&{name})` for the definition, or rename it");
            return Err(error_at(self.at..edge.end + 1, message).with_help(help));
        }
        self.at = edge.end + 1;
        Ok(())
    }

    fn check_depth(&self, depth: usize) -> Result<(), Diagnostic> {
        if depth > self.limits.nesting {
            return Err(too_deep(self.at..self.at + 1, self.limits));
        }
        Ok(())
    }

    fn group(&mut self) -> Result<(), Diagnostic> {
        let (start, rest) = (self.at, self.rest());
        self.groups.push(self.flags);
        self.check_depth(self.groups.len())?;
        if let Some((_, plain)) = OPENERS.iter().find(|o| rest.starts_with(o.0)) {
            self.replace(plain);
        } else if rest.starts_with("(?&") {
            let message = "expected a definition's name and `)` after `(?&`";
            return Err(error_at(start..start + 3, message));
        } else if rest.starts_with("(*") {
            let fault = error_at(start..start + 2, "`(*` must start `(*not:...)`");
            return Err(fault.with_help(r"write `\(\*` for the characters themselves"));
        } else {
            self.bump();
            if self.eat('?') {
                self.name_or_flags();
            }
        }
        Ok(())
    }

    fn name_or_flags(&mut self) {
        let rest = self.rest();
        // A capture's name may hold brackets.
        if let Some(name) = rest.strip_prefix('<').or(rest.strip_prefix("P<")) {
            self.at += rest.len() - name.len();
            self.group_name(&name[..name.find('>').unwrap_or(0)]);
            return self.pass('>');
        }
        let letters = &rest[..rest.find([':', ')']).unwrap_or(rest.len())];
        self.at += letters.len();
        self.flags.apply(letters);
        self.masked.flags.push((self.at, self.flags));
        // Bare flags are no group: they last to the end of the one around them.
        if self.rest().starts_with(')') {
            self.groups.pop();
        }
        self.bump();
    }

    /// regex-syntax refuses a name that it has seen, so it is given letters that it has not.
    fn group_name(&mut self, name: &str) {
        const LETTERS: &[u8; 52] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
        if self.names.insert(name, ()) {
            return;
        }
        for _ in LETTERS {
            let mut number = self.renamed;
            self.renamed += 1;
            let mut letter = || {
                let index = number % LETTERS.len();
                number /= LETTERS.len();
                char::from(LETTERS[index])
            };
            let other: String = name.bytes().map(|_| letter()).collect();
            if self.names.insert(&other, ()) {
                return self.replace(&other);
            }
        }
    }

    fn class(&mut self) -> Result<(), Diagnostic> {
        let mut depth = 0;
        while let Some(next) = self.peek() {
            if let Some(name) = self.name_between("(?&", ')') {
                let range = self.at..name.end + 1;
                let name = &self.text[name];
                let message = format!("the definition `{name}` cannot stand inside a class");
                let help =
                    format!("write `[...]|{{{name}}}` to add it, or use `except` to take it away");
                return Err(error_at(range, message).with_help(help));
            }
            match next {
                '[' => {
                    depth += 1;
                    self.check_depth(self.groups.len() + depth)?;
                    self.bump();
                    self.eat('^');
                    // No class is empty, so this one stands for itself.
                    self.eat(']');
                }
                ']' if depth == 1 => break,
                ']' => (depth, self.at) = (depth - 1, self.at + 1),
                _ if matches!(self.rest().get(..2), Some("--" | "&&" | "~~")) => self.at += 2,
                _ => self.range(),
            }
        }
        self.bump();
        Ok(())
    }

    /// Passes a member of a class, or a range, whose last character may be a `[` that opens nothing.
    fn range(&mut self) {
        self.character();
        let end = self.at;
        match self.eat('-') && !matches!(self.peek(), Some(']' | '-')) {
            true => self.character(),
            false => self.at = end,
        }
    }
}
