//! How long cargo takes over a crate with a lexer in it.

use crate::engine::Engine;
use crate::files;
use crate::language::Language;
use crate::scratch::{Scratch, least_program};
use crate::statistics::median;
use crate::table::Table;
use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use std::time::{SystemTime, UNIX_EPOCH};

const ENGINES: [Engine; 3] = [Engine::Logos, Engine::LogosMachine, Engine::Lexgen];

#[derive(Clone, Copy, ValueEnum)]
pub enum Build {
    Check,
    Debug,
    Release,
}

impl Build {
    fn arguments(self) -> &'static [&'static str] {
        match self {
            Self::Check => &["check"],
            Self::Debug => &["build"],
            Self::Release => &["build", "--release"],
        }
    }
}

#[derive(Args)]
pub struct ColdOptions {
    /// The cargo commands to time
    #[arg(short, long, value_delimiter = ',', default_value = "debug,release")]
    build: Vec<Build>,
    /// How many times each is timed
    #[arg(short, long, default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
}

#[derive(Args)]
pub struct RebuildOptions {
    /// The lexers to edit
    #[arg(short, long, value_delimiter = ',', default_value = "c,rust")]
    language: Vec<Language>,
    /// The cargo commands to time
    #[arg(short, long, value_delimiter = ',', default_value = "check,release")]
    build: Vec<Build>,
    /// How many times each is timed; 0 only builds the dependencies
    #[arg(short, long, default_value_t = 3)]
    rounds: u16,
}

pub fn cold(options: &ColdOptions) -> Result<()> {
    let mut table = new_table();
    for &build in &options.build {
        add_row(&mut table, Language::C, build, options.rounds, |engine| {
            let scratch = Scratch::new("cold", engine)?;
            scratch.write(
                "src/main.rs",
                &least_program(engine, &Language::C.program()?)?,
            )?;
            files::run(&mut scratch.cargo(&["fetch", "--quiet"]))?;
            scratch.time(&["clean"])?;
            scratch.time(build.arguments())
        })?;
    }
    print!("{table}");
    Ok(())
}

pub fn rebuild(options: &RebuildOptions) -> Result<()> {
    let mut table = new_table();
    for &language in &options.language {
        for &build in &options.build {
            let arguments = [build.arguments(), &["--bin", "edited"]].concat();
            let program = language.program()?;
            let edit = |engine| {
                let scratch = Scratch::new("rebuild", engine)?;
                scratch.write(
                    "src/bin/edited.rs",
                    &least_program(engine, &edited(&program)?)?,
                )?;
                scratch.time(&arguments)
            };
            // The first build also compiles the dependencies and fills the incremental cache.
            for engine in ENGINES {
                edit(engine)?;
            }
            add_row(&mut table, language, build, options.rounds, edit)?;
        }
    }
    print!("{table}");
    Ok(())
}

/// The program with its first keyword respelt in a way that no cache has seen.
pub fn edited(program: &str) -> Result<String> {
    let (before, after) = program
        .split_once("#[token(\"")
        .context("the lexer has no #[token]")?;
    let stamp = SystemTime::now().duration_since(UNIX_EPOCH)?.as_micros() % 100_000;
    Ok(format!("{before}#[token(\"z{stamp:05}{after}"))
}

fn new_table() -> Table {
    Table::new(
        &["Lexer", "Command"],
        ENGINES.map(Engine::title).into_iter().chain(["Ratio"]),
    )
}

/// Times the engines in turns. The ratio is lexgen's time over the shorter of logos's two.
fn add_row(
    table: &mut Table,
    language: Language,
    build: Build,
    rounds: u16,
    time: impl Fn(Engine) -> Result<f64>,
) -> Result<()> {
    if rounds == 0 {
        return Ok(());
    }
    let mut samples = ENGINES.map(|_| Vec::new());
    for _ in 0..rounds {
        for (engine, samples) in ENGINES.into_iter().zip(&mut samples) {
            samples.push(time(engine)?);
        }
    }
    let seconds @ [logos, logos_machine, lexgen] = samples.map(median);
    let cells = seconds.map(|seconds| format!("{seconds:.2} s"));
    let ratio = format!("{:.2}", lexgen / logos.min(logos_machine));
    let command = format!("`cargo {}`", build.arguments().join(" "));
    table.row(
        &[language.title(), &command],
        cells.into_iter().chain([ratio]),
    );
    Ok(())
}
