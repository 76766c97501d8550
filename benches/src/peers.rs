//! Builds the C scanners of re2c and flex from the files in `peers/`.

use crate::files;
use anyhow::{Context, Result};
use std::path::Path;
use std::process::Command;

pub fn build_re2c(program: &Path) -> Result<()> {
    let scanner = files::run(
        Command::new("re2c")
            .arg("-g")
            .arg(files::source("peers/c.re")),
    )?;
    compile(program, "", &scanner)
}

/// flex reads the rules that lexgen reads, each bare name turned into a `return`.
pub fn build_flex(program: &Path) -> Result<()> {
    let (definitions, rules) = lex_file()?;
    let rules: String = rules
        .lines()
        .map(|line| match token_name(line) {
            Some(name) => format!("{}return {name};\n", &line[..line.len() - name.len()]),
            None => format!("{line}\n"),
        })
        .collect();
    let path = program.with_extension("l");
    files::write(
        &path,
        format!(
            "%option noyywrap never-interactive 8bit\n{definitions}\
             %%\n{rules}.|\\n return UNMATCHED;\n<<EOF>> return END;\n"
        ),
    )?;
    let scanner = files::run(Command::new("flex").args(["-Cfa", "-t"]).arg(path))?;
    let items = format!("#define YY_DECL static inline int yylex(void)\n{scanner}");
    compile(
        program,
        &items,
        &files::read(&files::source("peers/flex.h"))?,
    )
}

/// Compiles `serve.c` after the token kinds and `items`, with `scan_loop` as its loop.
fn compile(program: &Path, items: &str, scan_loop: &str) -> Result<()> {
    let (_, rules) = lex_file()?;
    let mut kinds: Vec<_> = rules.lines().filter_map(token_name).collect();
    kinds.dedup();
    let kinds = kinds.join(", ");

    let folder = program.with_extension("source");
    let main = files::read(&files::source("peers/serve.c"))?;
    let main = format!("enum {{ END = -2, UNMATCHED, {kinds} }};\n{items}\n{main}");
    files::write(&folder.join("main.c"), main)?;
    files::write(&folder.join("loop.h"), scan_loop)?;
    let mut gcc = Command::new("gcc");
    gcc.arg("-O3").arg(folder.join("main.c"));
    files::run(gcc.arg("-o").arg(program)).map(drop)
}

/// The definitions and the rules of `c.l`.
fn lex_file() -> Result<(String, String)> {
    let spec = files::read(&files::source("peers/c.l"))?;
    let (definitions, rules) = spec.split_once("%%").context("c.l has no rules section")?;
    Ok((definitions.to_owned(), rules.to_owned()))
}

/// A rule's action, if it yields a token.
fn token_name(rule: &str) -> Option<&str> {
    rule.rsplit_once(' ')
        .map(|(_, action)| action)
        .filter(|&action| action != ";")
}
