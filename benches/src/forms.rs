//! Streams, batches, threads and relexing, each against the plain loop of the C lexer.

use crate::engine::Engine;
use crate::language::Language;
use crate::scratch::{self, Scratch};
use crate::table::Table;
use crate::{files, inputs};
use anyhow::{Context, Result};
use clap::Args;
use std::process::Command;

const NAME: &str = "forms";

#[derive(Args)]
pub struct Options {
    /// Use the program as it was last built
    #[arg(long)]
    no_build: bool,
    /// How many times each form takes its turn
    #[arg(short, long, default_value_t = 9, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
}

fn build() -> Result<()> {
    let scratch = Scratch::new(NAME, Engine::Lexgen)?;
    let program = Language::C.program()?;
    let (lexer, _) = program
        .split_once("\nfn main()")
        .context("the lexer has no main")?;
    let lexer = lexer.replace("mod harness;", "mod forms;");
    let lexer = lexer.replace("derive(Lexer)", "derive(Lexer, Clone, Copy, PartialEq)");
    scratch.write("src/bin/forms/main.rs", &(lexer + "\nuse forms::main;\n"))?;
    scratch.write(
        "src/bin/forms/forms.rs",
        &files::read(&files::source("peers/forms.rs"))?,
    )?;
    let build = [
        "build",
        "--release",
        "--quiet",
        "--features",
        "lexgen-rs/rayon",
    ];
    files::run(&mut scratch.cargo(&build)).map(drop)
}

pub fn run(options: &Options) -> Result<()> {
    if !options.no_build {
        build()?;
    }
    let mut table = Table::new(&["Form", "Against"], ["Time", "Other's time", "Ratio"]);
    for input in inputs::standard(|_, name| name == "SQLite")? {
        let mut program = Command::new(scratch::binary(NAME, NAME));
        for line in files::run(program.arg(input.path).arg(options.rounds.to_string()))?.lines() {
            let cells: Vec<_> = line.split('\t').collect();
            table.row(&cells[..2], cells[2..].iter().map(|&cell| cell.to_owned()));
        }
    }
    print!("{table}");
    Ok(())
}
