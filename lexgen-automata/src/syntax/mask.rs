//! Hides our extensions from regex-syntax.
//!
//! Each becomes a plain group of the same length, so offsets in the masked text are
//! offsets in the user's.

use std::ops::Range;

use super::parse::Fault;
use super::pattern::Pattern;
use crate::spec::Limits;
use crate::util::map::Map;

/// What a group of the masked text stands for.
#[derive(Clone)]
pub(super) enum Extension {
    Use { name: Range<usize> },
    Ahead { holds: bool },
    Behind { holds: bool },
    Not,
}

pub(super) struct Masked {
    pub text: String,
    /// By the offset of the opening parenthesis.
    pub extensions: Map<usize, Extension>,
    /// Some definition is used under `(?x)`.
    verbose_use: bool,
}

const OPENERS: [(&str, &str, Extension); 5] = [
    ("(?=", "(?:", Extension::Ahead { holds: true }),
    ("(?!", "(?:", Extension::Ahead { holds: false }),
    ("(?<=", "(?i:", Extension::Behind { holds: true }),
    ("(?<!", "(?i:", Extension::Behind { holds: false }),
    ("(*not:", "(?ims:", Extension::Not),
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
    let text = pattern.escaped();
    text.contains("(?&") && mask(&text, limits, &|_| false).map_or(true, |it| it.verbose_use)
}

pub(super) fn mask(
    text: &str,
    limits: &Limits,
    is_defined: &dyn Fn(&str) -> bool,
) -> Result<Masked, Fault> {
    let mut masker = Masker {
        text,
        at: 0,
        verbose: false,
        groups: Vec::new(),
        limits,
        masked: Masked {
            text: text.to_owned(),
            extensions: Map::default(),
            verbose_use: false,
        },
    };
    while let Some(next) = masker.peek() {
        match next {
            '\\' => masker.escape_outside_class(is_defined)?,
            '[' => masker.class()?,
            '(' => masker.group()?,
            '{' if masker.definition("{", '}') => {}
            ')' => {
                masker.verbose = masker.groups.pop().unwrap_or(false);
                masker.bump();
            }
            _ => masker.bump(),
        }
    }
    Ok(masker.masked)
}

/// Knows just enough syntax to tell where an extension can stand. It passes over
/// whatever is malformed, for regex-syntax to report.
struct Masker<'a> {
    text: &'a str,
    at: usize,
    /// Under `(?x)`, where comments may hold anything.
    verbose: bool,
    /// `verbose` outside each open group.
    groups: Vec<bool>,
    limits: &'a Limits,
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
            if self.verbose && next == '#' {
                self.pass('\n');
            } else if self.verbose && next.is_whitespace() {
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
        let group = format!("({})", "a".repeat(name.end - self.at - 1));
        let extension = Extension::Use { name };
        self.masked.verbose_use |= self.verbose;
        self.masked.extensions.insert(&self.at, extension);
        self.replace(&group);
        true
    }

    fn escape(&mut self) {
        self.bump();
        let takes_braces = self.rest().starts_with(['p', 'P', 'x', 'u', 'U']);
        self.bump();
        if takes_braces && self.eat('{') {
            self.pass('}');
        }
    }

    fn escape_outside_class(&mut self, is_defined: &dyn Fn(&str) -> bool) -> Result<(), Fault> {
        if self.rest().starts_with(r"\Z") {
            self.replace(r"\z");
            return Ok(());
        }
        let edge = self.name_between(r"\b{", '}');
        let Some(edge) = edge.filter(|name| WORD_EDGES.contains(&&self.text[name.clone()])) else {
            self.escape();
            return Ok(());
        };
        let name = &self.text[edge.clone()];
        if is_defined(name) {
            let message =
                format!(r"`\b{{{name}}}` may mean a word's edge or the definition `{name}`");
            let help = format!(r"write `\b(?&{name})` for the definition, or rename it");
            return Err(Fault::new(self.at..edge.end + 1, message).with_help(help));
        }
        self.at = edge.end + 1;
        Ok(())
    }

    fn check_depth(&self, depth: usize) -> Result<(), Fault> {
        if depth > self.limits.nesting {
            return Err(Fault::too_deep(self.at..self.at + 1, self.limits));
        }
        Ok(())
    }

    fn group(&mut self) -> Result<(), Fault> {
        if self.definition("(?&", ')') {
            return Ok(());
        }
        let (start, rest) = (self.at, self.rest());
        self.groups.push(self.verbose);
        self.check_depth(self.groups.len())?;
        if let Some((_, plain, extension)) = OPENERS.iter().find(|o| rest.starts_with(o.0)) {
            self.masked.extensions.insert(&start, extension.clone());
            self.replace(plain);
        } else if rest.starts_with("(?&") {
            let message = "expected a definition's name and `)` after `(?&`";
            return Err(Fault::new(start..start + 3, message));
        } else if rest.starts_with("(*") {
            let fault = Fault::new(start..start + 2, "`(*` must start `(*not:...)`");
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
        if rest.starts_with('<') || rest.starts_with("P<") {
            return self.pass('>');
        }
        let flags = &rest[..rest.find([':', ')']).unwrap_or(rest.len())];
        if let Some(x) = flags.find('x') {
            self.verbose = !flags[..x].contains('-');
        }
        self.at += flags.len();
        // Bare flags are no group: they last to the end of the one around them.
        if self.rest().starts_with(')') {
            self.groups.pop();
        }
        self.bump();
    }

    fn class(&mut self) -> Result<(), Fault> {
        let mut depth = 0;
        while let Some(next) = self.peek() {
            if let Some(name) = self.name_between("(?&", ')') {
                let range = self.at..name.end + 1;
                let name = &self.text[name];
                let message = format!("the definition `{name}` cannot stand inside a class");
                let help =
                    format!("write `[...]|{{{name}}}` to add it, or use `except` to take it away");
                return Err(Fault::new(range, message).with_help(help));
            }
            match next {
                '\\' => self.escape(),
                '[' => {
                    depth += 1;
                    self.check_depth(self.groups.len() + depth)?;
                    self.bump();
                    self.eat('^');
                    // No class is empty, so this one stands for itself.
                    self.eat(']');
                    continue;
                }
                ']' => {
                    self.bump();
                    depth -= 1;
                    if depth == 0 {
                        break;
                    }
                    continue;
                }
                _ if ["--", "&&", "~~"]
                    .iter()
                    .any(|op| self.rest().starts_with(op)) =>
                {
                    self.at += 2;
                    continue;
                }
                _ => self.bump(),
            }
            self.range_end();
        }
        Ok(())
    }

    /// Passes the rest of a range, whose last character may be a `[` that opens nothing.
    fn range_end(&mut self) {
        let start = self.at;
        if !self.eat('-') {
            return;
        }
        match self.peek() {
            Some(']' | '-') => self.at = start,
            Some('\\') => self.escape(),
            _ => self.bump(),
        }
    }
}
