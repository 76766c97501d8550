//! The second section: rules and start condition scopes.

use std::ops::Range;

use super::declarations::Declared;
use super::pattern::{self, Patterns};
use super::reader::{Reader, is_blank, name_length, starts_with_caseless};
use super::{Kind, LexFile, code, error, past_limit, undeclared_mode, warning};
use crate::diagnostic::{Diagnostic, Lint};
use crate::spec::{ModeId, Trigger};

const END_OF_INPUT: &str = "<<EOF>>";

/// The rules as written, before their actions are looked into.
pub struct Rules<'t> {
    pub list: Vec<Written>,
    pub declared: Declared<'t>,
}

pub struct Written {
    /// The pattern, with its prefix.
    pub range: Range<usize>,
    /// `None` after an error.
    pub trigger: Option<Trigger>,
    /// Ascending. `None` with no prefix and outside every scope.
    pub modes: Option<Vec<ModeId>>,
    /// `None` for `|`.
    pub action: Option<Range<usize>>,
}

struct Scope {
    opener: Range<usize>,
    modes: Vec<ModeId>,
}

struct Section<'a, 't> {
    reader: &'a mut Reader<'t>,
    file: &'a mut LexFile,
    declared: Declared<'t>,
    patterns: Patterns,
    scopes: Vec<Scope>,
    list: Vec<Written>,
    /// The total length of the lists of start conditions.
    listed: usize,
}

/// Reads the rest of the file.
pub fn read<'t>(reader: &mut Reader<'t>, file: &mut LexFile, declared: Declared<'t>) -> Rules<'t> {
    let mut section = Section {
        reader,
        file,
        declared,
        patterns: Patterns::default(),
        scopes: Vec::new(),
        list: Vec::new(),
        listed: 0,
    };
    section.prologue();
    if let Err(fatal) = section.lines() {
        section.reader.report(fatal);
    }
    Rules {
        list: section.list,
        declared: section.declared,
    }
}

impl Section<'_, '_> {
    fn prologue(&mut self) {
        let reader = &mut *self.reader;
        while !reader.is_done() {
            let content = reader.rest().trim_start_matches(is_blank);
            if content.starts_with("%{") {
                reader.skip_blanks();
                self.file.user.prologue.push(reader.block());
            } else if !content.starts_with("%%")
                && reader.rest().starts_with(|c| is_blank(c) || c == '\n')
            {
                reader.indented_code(&mut self.file.user.prologue);
            } else {
                break;
            }
        }
    }

    fn lines(&mut self) -> Result<(), Diagnostic> {
        while !self.reader.is_done() {
            let starts_line = self.reader.text[..self.reader.at].ends_with('\n');
            let indented = self.reader.skip_blanks() || !starts_line;
            let rest = self.reader.rest();
            if self.reader.skip_comments() {
                self.reader.next_line();
            } else if rest.starts_with("%%") && (!indented || self.reader.line().len() == 2) {
                self.reader.next_line();
                (self.file.user.items).push(self.reader.at..self.reader.text.len());
                break;
            } else if self.reader.rest().starts_with("%{") {
                self.file.user.items.push(self.reader.block());
            } else if self.reader.rest().starts_with('}') {
                if self.scopes.pop().is_none() {
                    let stray = error(self.reader.here(), "this `}` closes nothing");
                    self.reader
                        .report(stray.with_help("write `\"}\"` to match a brace"));
                }
                self.reader.at += 1;
            } else {
                self.warn_of_run_on_action();
                self.rule_or_scope()?;
            }
        }
        if let Some(scope) = self.scopes.pop() {
            return Err(error(scope.opener, "this scope is never closed")
                .with_help("end it with a line `}`"));
        }
        match self.list.last() {
            Some(last) if last.action.is_none() => Err(error(
                last.range.clone(),
                "this rule's action is `|`, but no rule follows it",
            )),
            _ => Ok(()),
        }
    }

    /// Rust's layout puts `.method()` or `else` on a new line, where it reads as a pattern.
    fn warn_of_run_on_action(&mut self) {
        let (text, at) = (self.reader.text, self.reader.at);
        let next: Vec<_> = code::tokens(text, self.reader.line()).take(3).collect();
        let goes_on = match next[..] {
            [dot, name, after] if dot.text == "." && name.start == at + 1 => {
                name.kind == Kind::Word && matches!(after.text, "(" | "::")
            }
            [word, after, ..] => word.text == "else" && matches!(after.text, "{" | "if"),
            _ => false,
        };
        let Some(last) = self.list.last().filter(|_| goes_on) else {
            return;
        };
        let column = |at: usize| at - text[..at].rfind('\n').map_or(0, |end| end + 1);
        let is_open = |action: &Range<usize>| {
            !action.is_empty()
                && !text[action.clone()].starts_with('{')
                && !text[action.clone()].ends_with(';')
                && text[action.end..at].trim().is_empty()
        };
        if column(at) > column(last.range.start) && last.action.as_ref().is_some_and(is_open) {
            let message = "this line is a rule, not the rest of the action above";
            let found = warning(Lint::SurprisingPattern, next[0].range(), message);
            (self.reader).report(found.with_help("put braces around an action of several lines"));
        }
    }

    fn rule_or_scope(&mut self) -> Result<(), Diagnostic> {
        let start = self.reader.at;
        let rest = self.reader.rest();
        let mut modes = self.scopes.last().map(|scope| scope.modes.clone());
        let mut sound = true;
        let has_prefix = rest.starts_with('<') && !starts_with_caseless(rest, END_OF_INPUT);
        if has_prefix {
            let modes = modes.get_or_insert_default();
            sound = self.prefix(modes);
            modes.sort_unstable();
            modes.dedup();
        }
        let limits = &self.file.spec.limits;
        let prefix = start..self.reader.at;
        self.listed += modes.as_ref().unwrap_or(&self.declared.inclusive).len();
        if self.listed > limits.set_size {
            let what = "too many rules are active in too many start conditions";
            return Err(past_limit(prefix, what, "set_size", limits));
        }
        if has_prefix && self.opens_scope() {
            if self.scopes.len() >= self.file.spec.limits.nesting {
                return Err(past_limit(
                    prefix,
                    "scopes nest too deeply",
                    "nesting",
                    &self.file.spec.limits,
                ));
            }
            self.scopes.push(Scope {
                opener: start..self.reader.at,
                modes: modes.unwrap_or_default(),
            });
            return Ok(());
        }
        let trigger = self.trigger(sound);
        let range = start..self.reader.at;
        let action = self.action(trigger.is_some());
        self.list.push(Written {
            range,
            trigger,
            modes,
            action,
        });
        Ok(())
    }

    /// Reads `<A,B>` or `<*>`, and tells whether it was sound.
    fn prefix(&mut self, modes: &mut Vec<ModeId>) -> bool {
        let reader = &mut *self.reader;
        let start = reader.at;
        if reader.eat("<*>") {
            modes.extend((0..self.file.spec.modes.len()).map(ModeId::new));
            return true;
        }
        reader.at += 1;
        let mut undeclared = Vec::new();
        loop {
            reader.take_while(|c| is_blank(c) || c == '\n');
            let Some(range) = reader.name() else { break };
            match self.declared.modes.get(&reader.text[range.clone()]) {
                Some(&mode) => modes.push(mode),
                None => undeclared.push(range),
            }
            reader.take_while(|c| is_blank(c) || c == '\n');
            if reader.eat(">") {
                for range in undeclared.iter().take(10) {
                    reader.report(undeclared_mode(reader.text, range.clone(), &self.file.spec));
                }
                return undeclared.is_empty();
            }
            if !reader.eat(",") {
                break;
            }
        }
        reader.at = start + 1;
        reader.report(
            error(
                start..start + 1,
                "this `<` starts a malformed list of start conditions",
            )
            .with_help("write `<A,B>` or `<*>`, or `\"<\"` to match the character"),
        );
        false
    }

    /// After a prefix, passes over a scope's `{`. Either it or the pattern may be on a later line.
    fn opens_scope(&mut self) -> bool {
        let reader = &mut *self.reader;
        let after_prefix = reader.at;
        let gap = reader.take_while(|c| is_blank(c) || c == '\n');
        if let Some(inside) = reader.rest().strip_prefix('{') {
            let name = name_length(inside);
            if name == 0 || !inside[name..].starts_with('}') {
                reader.at += 1;
                return true;
            }
        }
        if !reader.text[gap].contains('\n') || reader.rest().starts_with("%%") {
            reader.at = after_prefix;
        }
        false
    }

    fn trigger(&mut self, sound: bool) -> Option<Trigger> {
        let start = self.reader.at;
        let parsed = if !sound {
            Err(None)
        } else if !self.reader.eat(END_OF_INPUT) {
            (self.patterns).parse(self.reader, &mut self.declared, &mut self.file.spec)
        } else if self.reader.at_line_end() || self.reader.rest().starts_with(is_blank) {
            Ok(Trigger::End)
        } else {
            Err(Some(error(
                self.reader.here(),
                "nothing may follow `<<EOF>>` in a pattern",
            )))
        };
        parsed
            .map_err(|diagnostic| {
                diagnostic.into_iter().for_each(|d| self.reader.report(d));
                self.reader.at = pattern::recover(self.reader.text, start);
            })
            .ok()
    }

    /// After a broken pattern it is a guess where the action starts, so errors are held back.
    fn action(&mut self, report: bool) -> Option<Range<usize>> {
        let reader = &mut *self.reader;
        reader.skip_blanks();
        // A `{` alone on the next line can be nothing but this rule's action.
        let next_line = reader
            .rest()
            .strip_prefix('\n')
            .and_then(|rest| rest.lines().next());
        if next_line.is_some_and(|line| line.trim() == "{") {
            reader.next_line();
            reader.skip_blanks();
        }
        let start = reader.at;
        if reader.rest().starts_with("%{") {
            return Some(reader.block());
        }
        let mut action = match code::action_end(reader.text, start) {
            Ok(end) => {
                reader.at = end;
                Some(start..end)
            }
            Err(unclosed) => {
                if report {
                    reader.report(unclosed);
                }
                skip_indented_lines(reader);
                return Some(start..start);
            }
        };
        if reader.text[start..].starts_with('|') {
            let mut after = code::tokens(reader.text, start + 1..reader.at);
            if let Some(extra) = after.find(|t| matches!(t.kind, Kind::Word | Kind::Literal)) {
                reader.report(
                    error(extra.range(), "nothing may follow the action `|`").with_help(
                        "a blank ends a pattern, so write alternatives as `a|b`; \
                         an action is an expression that may use `lex`, not a closure",
                    ),
                );
            } else {
                action = None;
            }
        }
        reader.next_line();
        action
    }
}

/// Passes over what looks like the rest of a broken action.
fn skip_indented_lines(reader: &mut Reader) {
    let line_start = reader.text[..reader.at].rfind('\n').map_or(0, |at| at + 1);
    let indent = |line: &str| line.len() - line.trim_start_matches(is_blank).len();
    let own = indent(&reader.text[line_start..]);
    reader.next_line();
    while indent(reader.rest()) > own || reader.rest().starts_with('\n') {
        reader.next_line();
    }
    if indent(reader.rest()) == own && reader.rest()[own..].starts_with('}') {
        reader.next_line();
    }
}
