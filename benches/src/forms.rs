//! Streams, batches, threads and relexing, each against the plain loop of the C lexer.

use crate::engine::Engine;
use crate::language::Language;
use crate::scratch::{self, Scratch};
use crate::table::Table;
use crate::{files, inputs};
use anyhow::{Context, Result, ensure};
use clap::Args;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const NAME: &str = "forms";

/// The bytes that go through `lexgen run`.
const PIPED: usize = 1_200_000_000;

#[derive(Args)]
pub struct Options {
    /// Use the programs as they were last built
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
    files::run(&mut scratch.cargo(&build))?;
    let mut cargo = files::cargo();
    cargo.args(["build", "--release", "--quiet", "--package", "lexgen-cli"]);
    cargo.env("CARGO_TARGET_DIR", files::work(NAME));
    files::run(cargo.current_dir(files::root())).map(drop)
}

/// The peak memory of `lexgen run` on a pipe, which only Linux tells.
fn pipe(input: &Path, threads: &str) -> Result<String> {
    let text = files::read(input)?;
    let mut command = Command::new(scratch::binary(NAME, "lexgen"));
    command.arg("run").arg(files::source("peers/c.l"));
    command.args(["--format", "tsv", "--threads", threads]);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let mut child = command.spawn().context("cannot run lexgen")?;
    let mut stdin = child.stdin.take().context("lexgen has no input")?;
    for _ in 0..PIPED.div_ceil(text.len()) {
        stdin.write_all(text.as_bytes())?;
    }
    let status =
        files::read(Path::new(&format!("/proc/{}/status", child.id()))).unwrap_or_default();
    drop(stdin);
    // Text that no rule matches is a finding, and no failure.
    ensure!(
        matches!(child.wait()?.code(), Some(0 | 1)),
        "{command:?} failed"
    );
    let peak = status
        .split_once("VmHWM:")
        .and_then(|(_, rest)| rest.split_whitespace().next());
    let peak = peak.and_then(|kibibytes| kibibytes.parse::<f64>().ok());
    Ok(peak.map_or("unknown".into(), |peak| format!("{:.0} MB", peak * 1024e-6)))
}

pub fn run(options: &Options) -> Result<()> {
    if !options.no_build {
        build()?;
    }
    let mut table = Table::new(
        &["Form", "Against"],
        ["Time", "Other's time", "Times as fast"],
    );
    let mut piped = Table::new(&["`lexgen run`, 1.2 GB of C in a pipe"], ["Peak memory"]);
    for input in inputs::standard(|_, name| name == "SQLite")? {
        let mut program = Command::new(scratch::binary(NAME, NAME));
        for line in files::run(program.arg(&input.path).arg(options.rounds.to_string()))?.lines() {
            let cells: Vec<_> = line.split('\t').collect();
            table.row(&cells[..2], cells[2..].iter().map(|&cell| cell.to_owned()));
        }
        for threads in ["1", "2"] {
            piped.row(
                &[&format!("`--threads {threads}`")],
                [pipe(&input.path, threads)?],
            );
        }
    }
    print!("{table}\n{piped}");
    Ok(())
}
