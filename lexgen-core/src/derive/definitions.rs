//! Files of definitions: one `name pattern` a line.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use proc_macro2::Span;

use super::origins::Origin;
use super::read::Reader;
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::{Pattern, Source, is_name};
use crate::text;

/// Adds the definitions of every file named. False if some may be missing.
pub(super) fn load(reader: &mut Reader, root: &Path) -> bool {
    let errors = reader.errors.len();
    for (path, span) in reader.model.definition_files.clone() {
        load_file(reader, &root.join(path), span);
    }
    reader.errors.len() == errors
}

fn load_file(reader: &mut Reader, path: &Path, span: Span) {
    let bytes = match read_at_most(path, reader.model.limits.spec_bytes) {
        Ok(bytes) => bytes,
        Err(cause) => return reader.error(span, format!("cannot read {path:?}: {cause}")),
    };
    let (text, fault) = match text::decode(&bytes) {
        Ok(text) => (text, None),
        Err(error) => (error.lossy, Some((error.offset, error.message))),
    };
    let file = Origin::File {
        path: path.to_owned(),
        text: text.clone(),
        span,
    };
    let origin = reader.origins.add(file).origin;
    let place = |start: usize, length: usize| Place {
        origin,
        range: start..start + length,
    };
    if let Some((offset, message)) = fault {
        let place = place(offset, char::REPLACEMENT_CHARACTER.len_utf8());
        return reader.errors.push(Diagnostic::error(place, message));
    }
    let mut end = 0;
    for line in text.split_inclusive('\n') {
        end += line.len();
        let line = line.trim_start();
        if line.is_empty() || line.starts_with('#') || line.starts_with("//") {
            continue;
        }
        let (name, rest) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
        let rest = rest.trim_start();
        let pattern = without_trailing_blanks(rest);
        let (name_place, pattern_place) = (
            place(end - line.len(), name.len()),
            place(end - rest.len(), pattern.len()),
        );
        let form = "each line is a name, blanks and a pattern, such as `digit [0-9]`";
        let fault = if !is_name(name) {
            Diagnostic::error(name_place, "expected a definition's name").with_help(form)
        } else if pattern.is_empty() {
            Diagnostic::error(name_place, format!("`{name}` has no pattern")).with_help(form)
        } else if pattern.starts_with("= ") || pattern.starts_with("=\t") {
            let help = r"remove it, or write `\=` if the pattern starts with it";
            Diagnostic::error(
                pattern_place,
                "no `=` stands between a name and its pattern",
            )
            .with_help(help)
        } else {
            reader.model.definitions.push(Source {
                name: name.to_owned(),
                place: name_place,
                expression: Pattern::regex(pattern, pattern_place).into(),
                shared: true,
            });
            continue;
        };
        reader.errors.push(fault);
    }
}

fn read_at_most(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?
        .take((limit as u64).saturating_add(1))
        .read_to_end(&mut bytes)?;
    if bytes.len() > limit {
        return Err(io::Error::other(format!(
            "it is longer than the limit `spec_bytes` ({limit})"
        )));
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
