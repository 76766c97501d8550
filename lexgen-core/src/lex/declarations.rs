//! The first section: definitions, start conditions, options and code.
//!
//! Each is one line, or a block that starts on one, so after an error reading resumes on the next.

use std::ops::Range;

use super::code::{self, Language};
use super::diagnose::{Parsed, error, past_limit, place, refuse};
use super::file::Overrides;
use super::flex::{self, Block};
use super::reader::Reader;
use super::reading::{INITIAL, Reading};
use super::{options, pattern};
use crate::spec::{Limits, Mode, ModeId};

/// Reads up to and including the first `%%`, and tells whether the rules can be read.
pub fn read(reading: &mut Reading, overrides: Overrides, ceiling: Option<&Limits>) -> bool {
    // In what is no Lex file at all, every line would be an error.
    let has_rules = (reading.reader.text.lines()).any(|line| line.trim_start().starts_with("%%"));
    while !reading.reader.unindented().starts_with("%%") {
        let reader = &mut reading.reader;
        if !has_rules || reader.is_done() {
            if reader.errors.is_empty() {
                let end = reader.text.trim_end().len();
                let help = "a line `%%` ends the definitions and starts the rules";
                reader.report(error(end..end, "this file has no rules section").with_help(help));
            }
            return false;
        }
        line(reading);
    }
    let (reader, spec) = (&mut reading.reader, &mut reading.file.spec);
    reader.skip_blanks();
    let marker = reader.at..reader.at + 2;
    reader.next_line();
    spec.place = place(marker.clone());
    spec.modes[INITIAL.index()].place = spec.place.clone();
    spec.options.bytes |= overrides.bytes;
    spec.options.backend = overrides.backend.or(spec.options.backend);
    reading.patterns.flags.bytes = spec.options.bytes;
    if let Some(ceiling) = ceiling {
        spec.limits.cap(ceiling);
    }
    if reader.text.len() > spec.limits.spec_bytes {
        let what = "this file has too many bytes";
        reader.check::<()>(past_limit(marker, what, "spec_bytes", &spec.limits));
        return false;
    }
    true
}

fn line(reading: &mut Reading) {
    let (reader, items) = (&mut reading.reader, &mut reading.file.user.items);
    if let [b'%', b'{' | b'a'..=b'z' | b'A'..=b'Z', ..] = reader.unindented().as_bytes() {
        reader.skip_blanks();
    }
    let outcome = match reader.rest().as_bytes() {
        [b'%', b'{', ..] => return items.push(reader.block(Block::Declarations)),
        [b'%', ..] => directive(reading),
        _ if reader.at_space() => return reader.indented_code(items),
        _ => definition(reading),
    };
    reading.reader.check(outcome);
    reading.reader.next_line();
}

/// Reads a definition, unless the line is only comments or a preprocessor's `#line`.
fn definition(reading: &mut Reading) -> Parsed {
    let reader = &mut reading.reader;
    if reader.skip_comments() {
        return Ok(());
    }
    let after_hash = reader.rest().strip_prefix('#').unwrap_or_default();
    if after_hash.trim_start().starts_with("line") {
        return Ok(());
    }
    let Some(name) = reader.name() else {
        let help = match reader.peek() {
            Some('#') if after_hash.starts_with(' ') => {
                "a comment is written `// ...` or `/* ... */`"
            }
            _ => "rules go after the `%%` line, and code between `%{` and `%}`",
        };
        return refuse(
            reader.here(),
            "expected a definition, a `%` directive or `%%`",
            help,
        );
    };
    if reader.peek().is_some_and(|c| !c.is_ascii()) {
        let message = "a name is made of ASCII letters, digits, `_` and `-`, \
            and ends at a space or tab";
        return Err(error(reader.here(), message));
    }
    // With a blank after it, the sign is an error where the definition is used.
    if let [b'=' | b':', b'[' | b'"' | b'(' | b'{', ..] = reader.rest().as_bytes() {
        let message = "this sign is part of the definition's pattern";
        reader.surprise(reader.here(), message, pattern::NO_SIGN);
    }
    reader.skip_blanks();
    let body = pattern::definition_body(reader);
    // To flex, a comment here ends with the line.
    if reader.layout != Language::C {
        reader.at = body.end;
        reader.skip_comments();
    }
    reading.patterns.definitions.define(reader.text, name, body)
}

fn directive(reading: &mut Reading) -> Parsed {
    let (reader, user) = (&mut reading.reader, &mut reading.file.user);
    let start = reader.at;
    reader.at += 1;
    let word = reader.take_while(|c| c.is_ascii_alphabetic());
    let at = start..word.end;
    match reader.text[word].to_ascii_lowercase().as_str() {
        "option" | "options" => options::read(reading),
        "token" => user_type(reader, at, &mut user.token),
        "error" => user_type(reader, at, &mut user.error),
        "extras" => user_type(reader, at, &mut user.extras),
        "top" => top(reader, at).map(|code| user.items.push(code)),
        // The type of `yytext`, and the table sizes of the original lex.
        "array" | "pointer" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => Ok(()),
        word if word.starts_with(['s', 'x']) => conditions(reading, at, word.starts_with('s')),
        "" if reader.eat("}") => Err(error(start..reader.at, "this `%}` closes nothing")),
        word => {
            let help = "the directives are `%option`, `%s`, `%x`, `%token`, `%error`, \
                `%extras` and `%top`";
            refuse(at, &format!("unknown directive `%{word}`"), help)
        }
    }
}

fn user_type(reader: &Reader, directive: Range<usize>, slot: &mut Option<Range<usize>>) -> Parsed {
    let name = &reader.text[directive.clone()];
    let tokens = code::significant(reader.text, reader.line());
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return Err(error(directive, format!("`{name}` needs a Rust type")));
    };
    match slot.replace(first.start..last.range().end) {
        None => Ok(()),
        Some(earlier) => Err(error(directive, format!("`{name}` is given twice"))
            .with_related(place(earlier), "first given here")),
    }
}

/// Reads the braces after `%top`, and gives what is between.
fn top(reader: &mut Reader, directive: Range<usize>) -> Parsed<Range<usize>> {
    reader.skip_blanks();
    let open = reader.at;
    if reader.peek() != Some('{') {
        return Err(error(directive, "expected `{` after `%top`"));
    }
    if reader.layout == Language::C {
        reader.at = flex::top_end(reader.text, open)?;
        return Ok(open + 1..reader.at);
    }
    reader.at = reader.action_end()?;
    let close = code::tokens(reader.text, open..reader.at).filter(|token| token.text == "}");
    Ok(open + 1..close.last().map_or(reader.at, |close| close.start))
}

fn conditions(reading: &mut Reading, directive: Range<usize>, inclusive: bool) -> Parsed {
    let (reader, modes) = (&mut reading.reader, &mut reading.file.spec.modes);
    if reader.skip_comments() {
        return Err(error(directive, "expected the names of start conditions"));
    }
    while !reader.skip_comments() {
        let Some(at) = reader.name() else {
            let message = "expected the name of a start condition";
            return refuse(reader.here(), message, "separate the names with blanks");
        };
        let (name, id) = (&reader.text[at.clone()], ModeId::new(modes.len()));
        match *reading.modes.entry(name).or_insert(id) {
            // Some files name the initial condition among their own.
            INITIAL => {}
            earlier if earlier != id => {
                let twice = error(at, format!("start condition `{name}` is declared twice"));
                let first = modes[earlier.index()].place.clone();
                reader.report(twice.with_related(first, "first declared here"));
            }
            _ => {
                reading.inclusive.extend(inclusive.then_some(id));
                let (name, place) = (name.into(), place(at));
                modes.push(Mode { name, place });
            }
        }
    }
    Ok(())
}
