//! The second section: rules, and the scopes that give several of them their start conditions.
//!
//! Each sound rule goes straight into the spec. What depends on its action is filled in later,
//! once all the code is known.

use std::ops::Range;

use super::code::{self, Kind};
use super::diagnose::{Parsed, error, past_limit, place, refuse, undeclared_mode};
use super::file::Code;
use super::pattern;
use super::reader::{Reader, is_blank, name_length, starts_with_caseless};
use super::reading::Reading;
use crate::spec::{Action, ModeId, Rule, Trigger};

const END_OF_INPUT: &str = "<<EOF>>";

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
    while !reader.is_done() && !reader.after_blanks().starts_with("%%") {
        if reader.after_blanks().starts_with("%{") {
            reader.skip_blanks();
            blocks.push(reader.block());
        } else if reader.rest().starts_with(|c| is_blank(c) || c == '\n') {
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
            let at_margin = reader.text[..reader.at].ends_with('\n') && !reader.skip_blanks();
            let is_marker = reader.after_blanks().starts_with("%%");
            if reader.skip_comments() {
                reader.next_line();
            } else if is_marker && (at_margin || reader.line().len() == 2) {
                reader.next_line();
                items.push(reader.at..reader.end);
                break;
            } else if reader.rest().starts_with("%{") {
                items.push(reader.block());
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
        let next: Vec<_> = code::tokens(text, reader.line()).take(3).collect();
        let goes_on = match next[..] {
            [dot, name, after] if dot.text == "." && name.start == at + 1 => {
                name.kind == Kind::Word && matches!(after.text, "(" | "::")
            }
            [word, after, ..] => word.text == "else" && matches!(after.text, "{" | "if"),
            _ => false,
        };
        let column = |at: usize| at - text[..at].rfind('\n').map_or(0, |end| end + 1);
        let is_open =
            |code: &str| !(code.is_empty() || code.starts_with('{') || code.ends_with(';'));
        if goes_on
            && let Some((pattern, Some(action))) = &self.last
            && column(at) > column(pattern.start)
            && is_open(&text[action.clone()])
            && text[action.end..at].trim().is_empty()
        {
            let message = "this line is a rule, not the rest of the action above";
            let help = "put braces around an action of several lines";
            reader.surprise(next[0].range(), message, help);
        }
    }

    fn rule_or_scope(&mut self, reading: &mut Reading) -> Parsed {
        let (start, rest) = (reading.reader.at, reading.reader.rest());
        let mut modes = self.scopes.last().and_then(|(_, modes)| modes.clone());
        let has_prefix = rest.starts_with('<') && !starts_with_caseless(rest, END_OF_INPUT);
        let sound = !has_prefix || prefix(reading, modes.get_or_insert_default());
        let (at, limits) = (start..reading.reader.at, &reading.file.spec.limits);
        self.listed += modes.as_ref().unwrap_or(&reading.inclusive).len();
        if self.listed > limits.set_size {
            let what = "too many rules are active in too many start conditions";
            return past_limit(at, what, "set_size", limits);
        }
        if has_prefix && opens_scope(&mut reading.reader) {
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
            reader.at = pattern::recover(reader.text, pattern_start);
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

/// After a prefix, passes over a scope's `{`. Either it or the pattern may be on a later line.
fn opens_scope(reader: &mut Reader) -> bool {
    let gap = reader.skip_space();
    if let Some(inside) = reader.rest().strip_prefix('{') {
        let name = name_length(inside);
        if name == 0 || !inside[name..].starts_with('}') {
            return reader.eat("{");
        }
    }
    if !reader.text[gap.clone()].contains('\n') || reader.rest().starts_with("%%") {
        reader.at = gap.start;
    }
    false
}

fn trigger(reading: &mut Reading) -> Parsed<Trigger> {
    let reader = &mut reading.reader;
    if !reader.eat(END_OF_INPUT) {
        reading.patterns.parse(reader, &mut reading.file.spec)
    } else if reader.at_line_end() || reader.rest().starts_with(is_blank) {
        Ok(Trigger::End)
    } else {
        let message = "nothing may follow `<<EOF>>` in a pattern";
        Err(error(reader.here(), message))
    }
}

/// Reads an action, and gives `None` for `|`. After a broken pattern it is a guess where the
/// action starts, so its errors are reported only if the pattern was `sound`.
fn action(reader: &mut Reader, sound: bool) -> Option<Range<usize>> {
    reader.skip_blanks();
    // A `{` alone on the next line can be nothing but this rule's action.
    if reader.at_line_end() && reader.rest().lines().nth(1).map(str::trim) == Some("{") {
        reader.skip_space();
    }
    let start = reader.at;
    if reader.rest().starts_with("%{") {
        return Some(reader.block());
    }
    let end = match code::action_end(reader.text, start) {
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
        let mut after = code::tokens(reader.text, start + 1..end);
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
