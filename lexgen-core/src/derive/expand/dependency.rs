//! Finds the name under which the user's crate knows ours.
//!
//! A derive has no `$crate`. Most derives either have the user write `crate = path`, or parse
//! `Cargo.toml` with `proc-macro-crate`. The first would break a renamed dependency, and the second
//! adds a TOML parser to every first build. But a macro runs within rustc, whose arguments name
//! each dependency, with workspaces, targets and features resolved. Within another host, such as
//! an editor, nothing is found and the usual name holds.

use std::path::Path;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::derive::dialect::Dialect;

/// The absolute path of the dialect's crate.
pub fn path(dialect: &Dialect) -> TokenStream {
    let mut arguments = Vec::new();
    for argument in std::env::args_os() {
        let argument = argument.to_string_lossy().into_owned();
        // rustdoc and cargo put a long command in a file, an argument a line.
        match argument.strip_prefix('@').map(std::fs::read_to_string) {
            Some(Ok(file)) => arguments.extend(file.lines().map(str::to_owned)),
            _ => arguments.push(argument),
        }
    }
    let name = find(&arguments, dialect.library, dialect.runtime);
    // A name of the user's may be a keyword, in this edition or a later one. No path can start
    // with the few that cannot be raw, so with those the user must write `crate = path`.
    let name = match name {
        "_" | "crate" | "self" | "Self" | "super" => format_ident!("{}", dialect.runtime),
        usual if usual == dialect.runtime => format_ident!("{usual}"),
        renamed => format_ident!("r#{renamed}"),
    };
    quote!(::#name)
}

/// The name that an `--extern` gives to `library`. If several do, `usual` is preferred.
fn find<'a>(arguments: &'a [String], library: &str, usual: &'a str) -> &'a str {
    let values = arguments.windows(2).filter_map(|pair| match &*pair[0] {
        "--extern" => Some(&*pair[1]),
        _ => pair[1].strip_prefix("--extern="),
    });
    let names: Vec<_> = values.filter_map(|value| name_of(value, library)).collect();
    match names.first() {
        Some(first) if !names.contains(&usual) => first,
        _ => usual,
    }
}

/// The name in `[options:]name=folder/libLIBRARY-hash.rlib`.
fn name_of<'a>(value: &'a str, library: &str) -> Option<&'a str> {
    let (name, file) = value.split_once('=')?;
    let (stem, extension) = Path::new(file).file_name()?.to_str()?.rsplit_once('.')?;
    let found = stem.strip_prefix("lib")?.split('-').next()?;
    (found == library && matches!(extension, "rlib" | "rmeta")).then(|| name.rsplit(':').next())?
}

#[cfg(test)]
mod tests {
    #[test]
    fn finds_the_library_by_its_file() {
        for (command, name) in [
            ("rustc --extern lx=/a-b/liblexgen-0f.rmeta", "lx"),
            ("rustc --extern=priv:lx=liblexgen.rlib", "lx"),
            (
                "rustc --extern a=liblexgen-1.rlib --extern lexgen=liblexgen-2.rlib",
                "lexgen",
            ),
            ("rustc --extern core2=liblexgen_core-0f.rlib", "lexgen"),
            (
                "rustc --extern unrelated=liblexgen-0f.so --extern proc_macro",
                "lexgen",
            ),
            ("an-editor", "lexgen"),
        ] {
            let arguments: Vec<_> = command.split(' ').map(str::to_owned).collect();
            assert_eq!(
                super::find(&arguments, "lexgen", "lexgen"),
                name,
                "{command}"
            );
        }
    }
}
