//! What to type instead, for the slips that people make on the command line.
//!
//! clap already mends a misspelt word. These are guesses at another command's habits, such as
//! flex's `lexgen scanner.l`, and arguments that are taken for files and are none.

use std::io::ErrorKind as Cause;
use std::path::Path;
use std::{env, fs};

use clap::error::{ContextKind, ContextValue, ErrorKind};
use lexgen_core::syntax::did_you_mean;
use lexgen_core::text::printable;

/// The error, with our tip in place of clap's if we have one.
pub fn with_tip(mut error: clap::Error) -> clap::Error {
    let refused = match error.kind() {
        ErrorKind::InvalidSubcommand => error.get(ContextKind::InvalidSubcommand),
        ErrorKind::UnknownArgument => error.get(ContextKind::InvalidArg),
        _ => None,
    };
    let command = env::args_os().nth(1).unwrap_or_default();
    if let Some(ContextValue::String(word)) = refused
        && let Some(tip) = tip(&command.to_string_lossy(), word)
    {
        let tips = ContextValue::StyledStrs(vec![printable(tip).into()]);
        error.insert(ContextKind::Suggested, tips);
    }
    error
}

/// The tip for a `word` that `command` does not take. The two are the same if there is no such command.
fn tip(command: &str, word: &str) -> Option<String> {
    let is_option = word.starts_with('-');
    Some(match (command, word) {
        ("build" | "compile" | "-o" | "--output", _) => {
            "`lexgen generate SPEC -o FILE` writes a scanner".into()
        }
        ("lex" | "scan" | "test" | "tokenize" | "tokens", _) => {
            "`lexgen run SPEC FILE` lists the tokens of a file".into()
        }
        ("version" | "-v", _) => "`lexgen --version` prints the version".into(),
        _ if command == word && !is_option && word.contains('.') => format!(
            "say what to do with it: `lexgen check {word}`, `lexgen run {word} FILE` or `lexgen generate {word} -o FILE`"
        ),
        ("run" | "stats", "--json") => "write `--format json`".into(),
        ("run", "--input" | "--text") => format!("name a file after the spec, or {PIPE}"),
        ("check" | "generate" | "run" | "stats", "--limit") => {
            "set a limit in the spec: `%option limit-states=N`, or `#[lexer(limit states = N)]`"
                .into()
        }
        ("generate", _) if !is_option => format!("to write to that file, put `-o {word}`"),
        ("check" | "run" | "stats", _) if !is_option => "it takes one file at a time".into(),
        _ => return None,
    })
}

const PIPE: &str = "pipe the text in: `echo 'some text' | lexgen run SPEC`";

/// The help for a file that cannot be read, or cannot be written.
pub fn for_file(name: &str, is_read: bool, cause: Cause) -> Option<String> {
    let path = Path::new(name);
    let folder = path.parent().filter(|it| *it != Path::new(""));
    let folder = folder.unwrap_or(Path::new("."));
    match cause {
        Cause::IsADirectory => Some("name a file in that folder".into()),
        Cause::NotFound if !is_read => {
            (!folder.exists()).then(|| format!("make the folder {} first", folder.display()))
        }
        Cause::NotFound if name == "-" => Some("a spec cannot come from standard input".into()),
        Cause::NotFound => similar(path, folder).or_else(|| {
            if name.contains(['[', '(', '|', '*', '+']) {
                Some(
                    "this names a file: put the pattern in a Lex file, or see `lexgen lang --help`"
                        .into(),
                )
            } else {
                name.contains(' ')
                    .then(|| format!("this names a file: to scan text, {PIPE}"))
            }
        }),
        _ => None,
    }
}

/// Offers the file in `folder` that `path` misspells, or names without its extension.
fn similar(path: &Path, folder: &Path) -> Option<String> {
    let wanted = path.file_name()?.to_str()?;
    let entries = fs::read_dir(folder).ok()?.flatten();
    let mut names: Vec<_> = entries
        .filter_map(|it| it.file_name().into_string().ok())
        .collect();
    names.sort();
    let is_whole = |name: &&String| name.rsplit_once('.').is_some_and(|it| it.0 == wanted);
    let whole = names
        .iter()
        .find(is_whole)
        .map(|name| format!("did you mean `{name}`?"));
    whole.or_else(|| did_you_mean(wanted, names.iter().map(String::as_str)))
}
