//! How long cargo takes over a crate with a lexer in it.

use crate::engine::Engine;
use crate::files;
use crate::language::Language;
use crate::scratch::{Scratch, empty_program, least_program};
use crate::statistics::median;
use crate::table::Table;
use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use std::time::{SystemTime, UNIX_EPOCH};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Build {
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
pub struct Options {
    /// The lexers [default: c for cold; c,rust for rebuild]
    #[arg(short, long, value_delimiter = ',')]
    language: Vec<Language>,
    /// The cargo commands [default: debug,release for cold; check,release for rebuild]
    #[arg(short, long, value_delimiter = ',')]
    build: Vec<Build>,
    /// The engines, each of which must have a derive
    #[arg(short, long, value_delimiter = ',', default_value = "logos,lexgen")]
    engine: Vec<Engine>,
    /// How many times each is timed; 0 only gets ready
    #[arg(short, long, default_value_t = 1)]
    rounds: u16,
}

pub fn cold(options: &Options) -> Result<()> {
    let scratch = |engine| Scratch::new("cold", engine);
    options.measure(
        (&[Language::C], &[Build::Debug, Build::Release]),
        |engine, program, _| {
            scratch(engine)?.write("src/main.rs", &least_program(engine, program)?)?;
            files::run(&mut scratch(engine)?.cargo(&["fetch", "--quiet"])).map(drop)
        },
        |engine, _, build| {
            files::run(&mut scratch(engine)?.cargo(&["clean", "--quiet"]))?;
            scratch(engine)?.time(build.arguments())
        },
    )
}

pub fn rebuild(options: &Options) -> Result<()> {
    let time = |engine, program: &str, build: Build| {
        let scratch = Scratch::new("rebuild", engine)?;
        scratch.write("src/bin/edited.rs", program)?;
        scratch.time(&[build.arguments(), &["--bin", "edited"]].concat())
    };
    let edit = |engine, program: &str, build| {
        time(engine, &least_program(engine, &edited(program)?)?, build)
    };
    options.measure(
        (
            &[Language::C, Language::Rust],
            &[Build::Check, Build::Release],
        ),
        // Compiles the dependencies, and fills the incremental cache of the builds that have one.
        |engine, program, build| match build {
            Build::Release => time(engine, &empty_program(), build).map(drop),
            _ => edit(engine, program, build).map(drop),
        },
        edit,
    )
}

/// The program with its first keyword respelt in a way that no cache has seen.
pub fn edited(program: &str) -> Result<String> {
    let (before, after) = program
        .split_once("#[token(\"")
        .context("the lexer has no #[token]")?;
    let stamp = SystemTime::now().duration_since(UNIX_EPOCH)?.as_micros() % 100_000;
    Ok(format!("{before}#[token(\"z{stamp:05}{after}"))
}

impl Options {
    /// Prints a row for each lexer and command, on which the engines take turns.
    fn measure(
        &self,
        (languages, builds): (&[Language], &[Build]),
        prepare: impl Fn(Engine, &str, Build) -> Result<()>,
        time: impl Fn(Engine, &str, Build) -> Result<f64>,
    ) -> Result<()> {
        for engine in &self.engine {
            ensure!(engine.has_derive(), "{} has no derive", engine.name());
        }
        let titles = self.engine.iter().map(|engine| engine.title());
        let mut table = Table::new(&["Lexer", "Command"], titles);
        for &language in if self.language.is_empty() {
            languages
        } else {
            &self.language
        } {
            let program = language.program()?;
            for &build in if self.build.is_empty() {
                builds
            } else {
                &self.build
            } {
                let mut lanes = Vec::new();
                for &engine in &self.engine {
                    prepare(engine, &program, build)?;
                    lanes.push((engine, Vec::new()));
                }
                for _ in 0..self.rounds {
                    for (engine, samples) in &mut lanes {
                        samples.push(time(*engine, &program, build)?);
                    }
                }
                if self.rounds > 0 {
                    let command = format!("`cargo {}`", build.arguments().join(" "));
                    table.row(&[language.title(), &command], cells(lanes));
                }
            }
        }
        print!("{table}");
        Ok(())
    }
}

/// Each median, and for lexgen its ratio to the shortest of logos's.
fn cells(lanes: Vec<(Engine, Vec<f64>)>) -> Vec<String> {
    let medians: Vec<_> = lanes
        .into_iter()
        .map(|(engine, samples)| (engine, median(samples)))
        .collect();
    let logos = medians.iter().filter(|(engine, _)| engine.is_logos());
    let logos = logos.map(|&(_, seconds)| seconds).reduce(f64::min);
    let cell = |&(engine, seconds): &(Engine, f64)| match logos {
        Some(logos) if !engine.is_logos() => format!("{seconds:.2} s ({:.2})", seconds / logos),
        _ => format!("{seconds:.2} s"),
    };
    medians.iter().map(cell).collect()
}
