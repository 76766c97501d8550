//! Reads the files that `definitions = "..."` names, which have a name and a pattern on each line.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use proc_macro2::Span;

use crate::derive::model::Model;
use crate::derive::origins::Origin;
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::{Pattern, Source, is_name};
use crate::text;

/// Adds the definitions of every file, looked for under `root`. False if some may be missing.
pub fn load(model: &mut Model, root: &Path) -> bool {
    let errors = model.errors.len();
    for (path, span) in model.options.definition_files.clone() {
        load_file(model, root.join(path), span);
    }
    model.errors.len() == errors
}

fn load_file(model: &mut Model, path: PathBuf, span: Span) {
    let decoded = match read_at_most(&path, model.spec.limits.spec_bytes) {
        Ok(bytes) => text::decode(&bytes),
        Err(cause) => return model.error(span, &format!("cannot read {path:?}: {cause}")),
    };
    let text = decoded.clone().unwrap_or_else(|error| error.lossy);
    let origin = model.origins.add(Origin::File { path, text, span }).origin;
    let place = |start: usize, length: usize| Place {
        origin,
        range: start..start + length,
    };
    let text = decoded.unwrap_or_else(|error| {
        let place = place(error.offset, char::REPLACEMENT_CHARACTER.len_utf8());
        model.errors.push(Diagnostic::error(place, error.message));
        String::new()
    });
    let mut end = 0;
    for line in text.split_inclusive('\n') {
        end += line.len();
        let line = line.trim_start();
        if line.is_empty() || line.starts_with('#') || line.starts_with("//") {
            continue;
        }
        let (name, rest) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
        let (rest, name_place) = (rest.trim_start(), place(end - line.len(), name.len()));
        let pattern = without_trailing_blanks(rest);
        let pattern_place = place(end - rest.len(), pattern.len());
        let form = "each line is a name, blanks and a pattern, such as `digit [0-9]`";
        let error = if !is_name(name) {
            Diagnostic::error(name_place, "expected a definition's name").with_help(form)
        } else if pattern.is_empty() {
            Diagnostic::error(name_place, format!("`{name}` has no pattern")).with_help(form)
        } else if pattern.starts_with("= ") || pattern.starts_with("=\t") {
            let message = "no `=` stands between a name and its pattern";
            let help = r"remove it, or write `\=` if the pattern starts with it";
            Diagnostic::error(pattern_place, message).with_help(help)
        } else {
            model.options.definitions.push(Source {
                name: name.to_owned(),
                place: name_place,
                expression: Pattern::regex(pattern, pattern_place).into(),
                shared: true,
            });
            continue;
        };
        model.errors.push(error);
    }
}

fn read_at_most(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let (mut bytes, too_many) = (Vec::new(), (limit as u64).saturating_add(1));
    if File::open(path)?.take(too_many).read_to_end(&mut bytes)? > limit {
        let message = format!("it is longer than the limit `spec_bytes` ({limit})");
        return Err(io::Error::other(message));
    }
    Ok(bytes)
}

/// An escaped space is part of the pattern.
fn without_trailing_blanks(line: &str) -> &str {
    let trimmed = line.trim_end();
    let backslashes = trimmed.len() - trimmed.trim_end_matches('\\').len();
    let keeps_space = backslashes % 2 == 1 && line[trimmed.len()..].starts_with(' ');
    &line[..trimmed.len() + usize::from(keeps_space)]
}
