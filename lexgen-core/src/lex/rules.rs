//! The second section: rules, and the scopes that give several of them their start conditions.
//!
//! Each sound rule goes straight into the spec. What depends on its action is filled in later,
//! once all the code is known.

use std::ops::Range;

use super::code::{self, Kind, Language};
use super::diagnose::{Parsed, error, past_limit, place, refuse, undeclared_mode};
use super::file::Code;
use super::flex::Block;
use super::pattern;
use super::reader::{Reader, name_length};
use super::reading::Reading;
use crate::spec::{Action, ModeId, Rule, Trigger};

/// Start conditions, ascending. `None` with no prefix and outside every scope.
type Modes = Option<Vec<ModeId>>;

#[derive(Default)]
struct Section {
    /// Each open scope's prefix and brace, and the start conditions within it.
    scopes: Vec<(Range<usize>, Modes)>,
    /// The last rule's pattern, and its action unless that is `|`.
    last: Option<(Range<usize>, Option<Range<usize>>)>,
    /// The total length of the lists of start conditions, which is limited.
    listed: usize,
}

/// Reads the rest of the file.
pub fn read(reading: &mut Reading) {
    prologue(&mut reading.reader, &mut reading.file.user.prologue);
    let outcome = Section::default().lines(reading);
    reading.reader.check(outcome);
}

/// Reads the blocks and indented lines before the first rule.
fn prologue(reader: &mut Reader, blocks: &mut Vec<Range<usize>>) {
    while !reader.is_done() && !reader.unindented().starts_with("%%") {
        if reader.unindented().starts_with("%{") {
            reader.skip_blanks();
            blocks.push(reader.block(Block::Prologue));
        } else if reader.at_space() {
            reader.indented_code(blocks);
        } else {
            break;
        }
    }
}

impl Section {
    /// Fails only on an error after which there is no reading on.
    fn lines(&mut self, reading: &mut Reading) -> Parsed {
        while !reading.reader.is_done() {
            let (reader, items) = (&mut reading.reader, &mut reading.file.user.items);
            skip_dead_code(reader);
            let ends_line = reader.skip_comments();
            // To flex, an indented `%%` is a pattern.
            let is_alone = || reader.layout != Language::C && reader.line().len() == "%%".len();
            if ends_line {
                reader.next_line();
            } else if reader.rest().starts_with("%%") && (reader.at_margin() || is_alone()) {
                reader.next_line();
                items.push(reader.at..reader.end);
                break;
            } else if reader.rest().starts_with("%{") {
                items.push(reader.block(Block::Rules));
            } else if reader.eat("}") {
                if self.scopes.pop().is_none() {
                    let stray = error(reader.at - 1..reader.at, "this `}` closes nothing");
                    reader.report(stray.with_help("write `\"}\"` to match a brace"));
                }
            } else {
                self.warn_of_run_on_action(reader);
                self.rule_or_scope(reading)?;
            }
        }
        if let Some((opener, _)) = self.scopes.pop() {
            let help = "end it with a line `}`";
            return refuse(opener, "this scope is never closed", help);
        }
        if let Some((at, None)) = self.last.take() {
            let message = "this rule's action is `|`, but no rule follows it";
            return Err(error(at, message));
        }
        Ok(())
    }

    /// Rust's layout puts `.method()` or `else` on a new line, where it reads as a pattern.
    fn warn_of_run_on_action(&self, reader: &mut Reader) {
        let (text, at) = (reader.text, reader.at);
        let Some((pattern, Some(action))) = &self.last else {
            return;
        };
        let (code, gap) = (text[action.clone()].trim_end(), &text[action.end..at]);
        let is_closed = code.is_empty() || code.starts_with('{') || code.ends_with(';');
        if is_closed || !gap.trim_end().is_empty() {
            return;
        }
        let next: Vec<_> = code::tokens(text, reader.line()).take(3).collect();
        let goes_on = match next[..] {
            [dot, name, after] if dot.text == "." && name.start == at + 1 => {
                name.kind == Kind::Word && matches!(after.text, "(" | "::")
            }
            [word, after, ..] => word.text == "else" && matches!(after.text, "{" | "if"),
            _ => false,
        };
        let column = |at: usize| at - text[..at].rfind('\n').map_or(0, |end| end + 1);
        if goes_on && column(at) > column(pattern.start) {
            let message = "this line is a rule, not the rest of the action above";
            let help = "put braces around an action of several lines";
            reader.surprise(next[0].range(), message, help);
        }
    }

    fn rule_or_scope(&mut self, reading: &mut Reading) -> Parsed {
        let (start, rest) = (reading.reader.at, reading.reader.rest());
        let mut modes = self.scopes.last().and_then(|(_, modes)| modes.clone());
        let has_prefix = rest.starts_with('<') && pattern::special(rest).is_none();
        let reader = &mut reading.reader;
        if reader.layout == Language::C
            && (has_prefix || rest.starts_with('^'))
            && reader.text[..start].ends_with(['{', '}'])
        {
            let message = "flex takes this for a plain character, as it does not start its line";
            reader.report(error(reader.here(), message).with_help("start a new line before it"));
        }
        let sound = !has_prefix || prefix(reading, modes.get_or_insert_default());
        let (at, limits) = (start..reading.reader.at, &reading.file.spec.limits);
        self.listed += modes.as_ref().unwrap_or(&reading.inclusive).len();
        if self.listed > limits.set_size {
            let what = "too many rules are active in too many start conditions";
            return past_limit(at, what, "set_size", limits);
        }
        if opens_scope(&mut reading.reader, has_prefix) {
            if self.scopes.len() >= limits.nesting {
                return past_limit(at, "scopes nest too deeply", "nesting", limits);
            }
            self.scopes.push((start..reading.reader.at, modes));
        } else {
            self.rule(reading, start, modes, sound);
        }
        Ok(())
    }

    /// Reads a pattern and its action. The prefix, from `start` on, has been read.
    fn rule(&mut self, reading: &mut Reading, start: usize, modes: Modes, sound: bool) {
        let pattern_start = reading.reader.at;
        let trigger = sound.then(|| trigger(reading));
        let (reader, file) = (&mut reading.reader, &mut reading.file);
        let trigger = trigger.and_then(|parsed| reader.check(parsed));
        if let Some(trigger) = trigger {
            // A bare `<<EOF>>` gets its start conditions later.
            let bare = || (trigger != Trigger::End).then(|| reading.inclusive.clone());
            file.action_of.push(file.actions.len());
            file.spec.rules.push(Rule {
                name: String::new(),
                place: place(start..reader.at),
                trigger,
                modes: modes.or_else(bare).unwrap_or_default(),
                priority: None,
                literal: false,
                action: Action::Skip,
                changes: Vec::new(),
            });
        } else {
            reading.has_broken_rule = true;
            reader.at = pattern::recover(reader, pattern_start);
        }
        let at = start..reader.at;
        let action = action(reader, trigger.is_some());
        file.actions.extend(action.clone().map(|range| Code {
            range,
            ..Code::default()
        }));
        self.last = Some((at, action));
    }
}

/// Adds the start conditions of `<A,B>` or `<*>` to `modes`, and tells whether it was sound.
fn prefix(reading: &mut Reading, modes: &mut Vec<ModeId>) -> bool {
    let (reader, spec) = (&mut reading.reader, &reading.file.spec);
    let opener = reader.here();
    if reader.eat("<*>") {
        *modes = (0..spec.modes.len()).map(ModeId::new).collect();
        return true;
    }
    let mut names = Vec::new();
    while reader.eat(if names.is_empty() { "<" } else { "," }) {
        reader.skip_space();
        names.push(reader.name());
        reader.skip_space();
    }
    if names.contains(&None) || !reader.eat(">") {
        reader.at = opener.end;
        let message = "this `<` starts a malformed list of start conditions";
        let help = "write `<A,B>` or `<*>`, or `\"<\"` to match the character";
        reader.report(error(opener, message).with_help(help));
        return false;
    }
    let mut sound = true;
    for name in names.into_iter().flatten() {
        let mode = reading.modes.get(&reader.text[name.clone()]);
        modes.extend(mode);
        sound &= mode.is_some();
        if mode.is_none() && !reader.gave_up() {
            reader.report(undeclared_mode(reader.text, name, spec));
        }
    }
    modes.sort_unstable();
    modes.dedup();
    sound
}

/// In a C file, passes over blanks, line ends and what flex takes for the action of no rule: the
/// rest of a line after an indented comment, or after a blank that follows a prefix or a scope's
/// brace. That is meant for comments, but any code will do, and it never runs.
fn skip_dead_code(reader: &mut Reader) {
    while reader.layout == Language::C && reader.at_space() && !reader.is_done() {
        let at_margin = reader.at_margin();
        reader.skip_blanks();
        let rest = reader.rest();
        if rest.starts_with("%{") || at_margin && !rest.starts_with("/*") && !reader.at_line_end() {
            return;
        }
        let end = reader.action_end();
        let code = reader.at..reader.check(end).unwrap_or(reader.at);
        if let Some(first) = Language::C.significant(reader.text, code.clone()).first() {
            let message = "as in flex, this is code that never runs, and no rule or scope";
            let help = "start a new line before it, or after a prefix remove the blank";
            reader.surprise(first.range(), message, help);
        }
        reader.at = code.end;
        reader.next_line();
    }
}

/// Passes over a scope's `{`. After a prefix, either it or the pattern may be on a later line.
fn opens_scope(reader: &mut Reader, has_prefix: bool) -> bool {
    let (start, is_c) = (reader.at, reader.layout == Language::C);
    if !has_prefix {
        // Flex needs no prefix for a scope.
        if is_c && reader.eat("{") && reader.at_space() {
            let message = "as in flex, this opens a scope, so the lines in it are rules";
            let help = "an action starts on the line of its pattern";
            reader.surprise(start..reader.at, message, help);
            return true;
        }
        reader.at = start;
        return false;
    }
    skip_dead_code(reader);
    reader.skip_space();
    if let Some(inside) = reader.rest().strip_prefix('{') {
        let name = name_length(inside);
        if name == 0 || !inside[name..].starts_with('}') {
            return reader.eat("{");
        }
    }
    let section_ends = reader.is_done() || reader.rest().starts_with("%%");
    if section_ends || !reader.text[start..reader.at].contains('\n') {
        reader.at = start;
    }
    false
}

fn trigger(reading: &mut Reading) -> Parsed<Trigger> {
    let reader = &mut reading.reader;
    let Some((name, trigger)) = pattern::special(reader.rest()) else {
        return reading.patterns.parse(reader, &mut reading.file.spec);
    };
    reader.at += name.len();
    match reader.at_space() {
        true => Ok(trigger),
        false => Err(error(
            reader.here(),
            format!("nothing may follow `{name}` in a pattern"),
        )),
    }
}

/// Reads an action, and gives `None` for `|`. After a broken pattern it is a guess where the
/// action starts, so its errors are reported only if the pattern was `sound`.
fn action(reader: &mut Reader, sound: bool) -> Option<Range<usize>> {
    reader.skip_blanks();
    // Except to flex, a `{` alone on the next line can be nothing but this rule's action.
    let next_line = || reader.rest().lines().nth(1).map(str::trim);
    if reader.layout != Language::C && reader.at_line_end() && next_line() == Some("{") {
        reader.skip_space();
    }
    let start = reader.at;
    if reader.rest().starts_with("%{") {
        return Some(reader.block(Block::Rules));
    }
    let end = match reader.action_end() {
        Ok(end) => end,
        Err(unclosed) => {
            if sound {
                reader.report(unclosed);
            }
            skip_indented_lines(reader);
            return Some(start..start);
        }
    };
    reader.at = end;
    reader.next_line();
    if reader.text[start..].starts_with('|') {
        let mut after = reader.layout.tokens(reader.text, start + 1..end);
        let extra = after.find(|token| matches!(token.kind, Kind::Word | Kind::Literal))?;
        let help = "a blank ends a pattern, so write alternatives as `a|b`; \
            an action is an expression that may use `lex`, not a closure";
        reader.report(error(extra.range(), "nothing may follow the action `|`").with_help(help));
    }
    Some(start..end)
}

/// Passes over what looks like the rest of a broken action.
fn skip_indented_lines(reader: &mut Reader) {
    let line_start = reader.text[..reader.at].rfind('\n').map_or(0, |at| at + 1);
    let blanks = reader.layout.blanks();
    let indent = |line: &str| line.len() - line.trim_start_matches(blanks).len();
    let own = indent(&reader.text[line_start..]);
    reader.next_line();
    while indent(reader.rest()) > own || reader.rest().starts_with('\n') {
        reader.next_line();
    }
    if indent(reader.rest()) == own && reader.rest()[own..].starts_with('}') {
        reader.next_line();
    }
}
