//! Bytes a second, for each engine on each input.

use crate::engine::Engine;
use crate::inputs::{self, Input};
use crate::language::Language;
use crate::results::{self, Row};
use crate::{files, programs, race, report, uses};
use anyhow::{Result, bail, ensure};
use clap::{Args, ValueEnum};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

/// Which rows and columns to measure.
#[derive(Args)]
pub struct Selection {
    /// Files to scan besides the standard inputs
    files: Vec<PathBuf>,
    /// Only these languages
    #[arg(short, long, value_delimiter = ',')]
    language: Vec<Language>,
    /// Only the inputs whose names contain one of these, in any case
    #[arg(short, long, value_delimiter = ',')]
    input: Vec<String>,
    /// Only these engines [default: the compiled ones whose tools are installed]
    #[arg(short, long, value_delimiter = ',')]
    engine: Vec<Engine>,
    /// Use the programs as they were last built
    #[arg(long)]
    no_build: bool,
}

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,
    /// How many times each engine scans each input
    #[arg(short, long, default_value_t = 31, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// Where to keep the figures for `chart` [default: target/bench/results.jsonl]
    #[arg(long)]
    save: Option<PathBuf>,
}

impl Selection {
    /// Fetches the inputs and builds the programs.
    pub fn prepare(&self) -> Result<(Vec<Engine>, Vec<Input>)> {
        let (engines, inputs) = (self.engines(), self.inputs()?);
        let mut languages: Vec<_> = inputs.iter().map(|input| input.language).collect();
        languages.dedup();
        ensure!(
            engines
                .iter()
                .any(|engine| languages.iter().any(|&l| engine.scans(l))),
            "the filters leave nothing to measure"
        );
        if !self.no_build {
            for &engine in &engines {
                programs::build(engine, &languages)?;
            }
        }
        Ok((engines, inputs))
    }

    fn engines(&self) -> Vec<Engine> {
        let mut engines = Engine::value_variants().to_vec();
        engines.retain(|engine| {
            if !self.engine.is_empty() {
                return self.engine.contains(engine);
            }
            if Engine::AT_RUN_TIME.contains(engine) {
                return false;
            }
            let missing = engine.tools().iter().find(|tool| !files::installed(tool));
            missing
                .inspect(|tool| eprintln!("leaving out {}: {tool} is not installed", engine.name()))
                .is_none()
        });
        engines
    }

    fn inputs(&self) -> Result<Vec<Input>> {
        let wanted = |language, name: &str| {
            let named = |part: &String| name.to_lowercase().contains(&part.to_lowercase());
            (self.language.is_empty() || self.language.contains(&language))
                && (self.input.is_empty() || self.input.iter().any(named))
        };
        let fallback = self.language.first().filter(|_| self.language.len() == 1);
        let mut inputs = inputs::standard(wanted)?;
        for (index, path) in self.files.iter().enumerate() {
            let input = inputs::extra(index, path, fallback.copied())?;
            if wanted(input.language, &input.name) {
                inputs.push(input);
            }
        }
        inputs.sort_by_key(|input| input.language as u8);
        Ok(inputs)
    }
}

pub fn run(options: &Options) -> Result<()> {
    let (engines, inputs) = options.selection.prepare()?;
    let mut rows = Vec::new();
    for input in inputs {
        let outcome = race::run(&engines, &input, options.rounds)?;
        let bytes = input.path.metadata()?.len();
        let speed = |(engine, seconds)| (engine, bytes as f64 / 1e6 / seconds);
        rows.push(Row {
            language: input.language,
            input: input.name,
            synthetic: input.synthetic,
            bytes,
            tokens: outcome.tokens as u64,
            speeds: outcome.seconds.into_iter().map(speed).collect(),
        });
    }
    report::print(&rows);
    results::save(
        &options.save.clone().unwrap_or_else(results::last_run),
        &rows,
    )?;
    let Selection {
        language,
        input,
        engine,
        ..
    } = &options.selection;
    if !(language.is_empty() && input.is_empty() && engine.is_empty()) {
        return Ok(());
    }
    if !files::installed("npm") {
        eprintln!("leaving out the uses: npm, whose files they scan, is not installed");
        return Ok(());
    }
    use uses::Path::{Avx2, Best, Debug, Safe, Sse2};
    uses::run(&[Best, Avx2, Sse2, Safe, Debug])
}

/// Runs one program on one input under a profiler.
pub fn repeat(selection: &Selection, times: u32, profiler: &[String]) -> Result<()> {
    ensure!(selection.engine.len() == 1, "give one --engine");
    let (engines, inputs) = selection.prepare()?;
    let [input] = &inputs[..] else {
        bail!(
            "{} inputs match: choose one with --language and --input",
            inputs.len()
        );
    };
    let mut words: Vec<OsString> = profiler.iter().map(Into::into).collect();
    words.push(programs::path(engines[0], input.language).into());
    words.extend([input.path.clone().into(), times.to_string().into()]);
    let mut command = Command::new(&words[0]);
    eprintln!("{:?}", command.args(&words[1..]));
    print!("{}", files::run(&mut command)?);
    Ok(())
}
