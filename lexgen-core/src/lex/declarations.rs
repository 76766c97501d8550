//! The first section: definitions, start conditions, options and code.

use std::collections::HashMap;
use std::ops::Range;

use super::options::{self, Settings};
use super::pattern::{self, Definitions};
use super::reader::{Reader, is_blank};
use super::{LexFile, Overrides, code, error, past_limit, place};
use crate::diagnostic::Diagnostic;
use crate::spec::{LimitSpelling, Mode, ModeId, Order, Unmatched};

/// What the rules may refer to.
#[derive(Default)]
pub struct Declared<'t> {
    pub definitions: Definitions<'t>,
    pub modes: HashMap<&'t str, ModeId>,
    /// Where a rule with no prefix is active.
    pub inclusive: Vec<ModeId>,
    pub settings: Settings,
}

/// Reads up to and including the first `%%`. `None` if the rules cannot be read.
pub fn read<'t>(
    reader: &mut Reader<'t>,
    file: &mut LexFile,
    overrides: Overrides,
) -> Option<Declared<'t>> {
    let mut declared = Declared::default();
    declared.modes.insert("INITIAL", ModeId(0));
    declared.inclusive.push(ModeId(0));
    file.spec.modes.push(Mode {
        name: "INITIAL".into(),
        place: place(0..0),
    });
    file.spec.limits.spelling = LimitSpelling::LexOption;
    let options = &mut file.spec.options;
    options.order = Order::Declared;
    options.unmatched = Unmatched::OneCharacter;
    options.nullable_rules = true;

    if !reader
        .text
        .lines()
        .any(|line| line.trim_start().starts_with("%%"))
    {
        reader.report(no_rules_section(reader.text));
        return None;
    }
    while !reader.rest().trim_start_matches(is_blank).starts_with("%%") {
        if reader.is_done() {
            if reader.diagnostics.is_empty() {
                reader.report(no_rules_section(reader.text));
            }
            return None;
        }
        line(reader, file, &mut declared);
    }
    reader.skip_blanks();
    file.spec.place = place(reader.at..reader.at + 2);
    file.spec.modes[0].place = file.spec.place.clone();
    reader.next_line();

    file.spec.options.bytes |= overrides.bytes;
    file.spec.options.backend = overrides.backend.or(file.spec.options.backend);
    if reader.text.len() > file.spec.limits.spec_bytes {
        let at = file.spec.place.range.clone();
        reader.report(past_limit(
            at,
            "this file has too many bytes",
            "spec_bytes",
            &file.spec.limits,
        ));
        return None;
    }
    Some(declared)
}

fn no_rules_section(text: &str) -> Diagnostic {
    let end = text.trim_end().len();
    error(end..end, "this file has no rules section")
        .with_help("a line `%%` ends the definitions and starts the rules")
}

fn line<'t>(reader: &mut Reader<'t>, file: &mut LexFile, declared: &mut Declared<'t>) {
    let content = reader.rest().trim_start_matches(is_blank);
    // Flex would copy an indented directive to the output, where it could not compile.
    let is_directive = content
        .strip_prefix('%')
        .is_some_and(|name| name.starts_with(|c: char| c == '{' || c.is_ascii_alphabetic()));
    if is_directive {
        reader.skip_blanks();
    }
    if reader.rest().starts_with("%{") {
        file.user.items.push(reader.block());
    } else if reader.rest().starts_with(|c| is_blank(c) || c == '\n') {
        reader.indented_code(&mut file.user.items);
    } else {
        if reader.rest().starts_with('%') {
            directive(reader, file, declared);
        } else if !reader.skip_comments() && !is_line_marker(reader.rest()) {
            definition(reader, declared);
        }
        reader.next_line();
    }
}

fn is_line_marker(text: &str) -> bool {
    text.strip_prefix('#')
        .is_some_and(|rest| rest.trim_start_matches(is_blank).starts_with("line"))
}

fn definition<'t>(reader: &mut Reader<'t>, declared: &mut Declared<'t>) {
    let Some(name) = reader.name() else {
        return reader.report(
            error(
                reader.here(),
                "expected a definition, a `%` directive or `%%`",
            )
            .with_help("rules go after the `%%` line, and code between `%{` and `%}`"),
        );
    };
    if reader.rest().starts_with(|c: char| !c.is_ascii()) {
        return reader.report(error(
            reader.here(),
            "a name is made of ASCII letters, digits, `_` and `-`, and ends at a space or tab",
        ));
    }
    reader.skip_blanks();
    let body = pattern::definition_body(reader.text, reader.at..reader.line_end());
    if body.is_empty() {
        reader.report(
            error(name.clone(), "this definition has no pattern")
                .with_help("write the name, a blank and the pattern on one line"),
        );
    }
    reader.at = body.end;
    reader.skip_comments();
    if let Err(twice) = declared.definitions.define(reader.text, name, body) {
        reader.report(twice);
    }
}

fn directive<'t>(reader: &mut Reader<'t>, file: &mut LexFile, declared: &mut Declared<'t>) {
    let start = reader.at;
    reader.at += 1;
    let word = reader.take_while(|c| c.is_ascii_alphabetic());
    let whole = start..word.end;
    match reader.text[word].to_ascii_lowercase().as_str() {
        "option" | "options" => options::read(reader, file, &mut declared.settings),
        "token" => user_type(reader, whole, &mut file.user.token),
        "error" => user_type(reader, whole, &mut file.user.error),
        "extras" => user_type(reader, whole, &mut file.user.extras),
        "top" => top(reader, whole, file),
        "array" | "pointer" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {}
        word if word.starts_with('s') => conditions(reader, whole, file, declared, true),
        word if word.starts_with('x') => conditions(reader, whole, file, declared, false),
        "" if reader.rest().starts_with('}') => {
            reader.report(error(start..start + 2, "this `%}` closes nothing"));
        }
        word => reader.report(error(whole, format!("unknown directive `%{word}`")).with_help(
            "the directives are `%option`, `%s`, `%x`, `%token`, `%error`, `%extras` and `%top`",
        )),
    }
}

fn user_type(reader: &mut Reader, directive: Range<usize>, slot: &mut Option<Range<usize>>) {
    let name = &reader.text[directive.clone()];
    let tokens = code::significant(reader.text, reader.line());
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return reader.report(error(directive, format!("`{name}` needs a Rust type")));
    };
    if let Some(earlier) = slot.replace(first.start..last.range().end) {
        reader.report(
            error(directive, format!("`{name}` is given twice"))
                .with_related(place(earlier), "first given here"),
        );
    }
}

fn top(reader: &mut Reader, directive: Range<usize>, file: &mut LexFile) {
    reader.skip_blanks();
    if !reader.rest().starts_with('{') {
        return reader.report(error(directive, "expected `{` after `%top`"));
    }
    match code::action_end(reader.text, reader.at) {
        Ok(end) => {
            let tokens = code::significant(reader.text, reader.at..end);
            let close = tokens.iter().rfind(|token| token.text == "}");
            file.user
                .items
                .extend(close.map(|close| reader.at + 1..close.start));
            reader.at = end;
        }
        Err(unclosed) => reader.report(unclosed),
    }
}

fn conditions<'t>(
    reader: &mut Reader<'t>,
    directive: Range<usize>,
    file: &mut LexFile,
    declared: &mut Declared<'t>,
    inclusive: bool,
) {
    if reader.skip_comments() {
        reader.report(error(directive, "expected the names of start conditions"));
    }
    while !reader.skip_comments() {
        let Some(range) = reader.name() else {
            return reader.report(
                error(reader.here(), "expected the name of a start condition")
                    .with_help("separate the names with blanks"),
            );
        };
        let name = &reader.text[range.clone()];
        let id = ModeId::new(file.spec.modes.len());
        match *declared.modes.entry(name).or_insert(id) {
            // Some files name the initial condition among their own.
            ModeId(0) => {}
            earlier if earlier != id => reader.report(
                error(range, format!("start condition `{name}` is declared twice")).with_related(
                    file.spec.modes[earlier.index()].place.clone(),
                    "first declared here",
                ),
            ),
            _ => {
                declared.inclusive.extend(inclusive.then_some(id));
                file.spec.modes.push(Mode {
                    name: name.into(),
                    place: place(range),
                });
            }
        }
    }
}
