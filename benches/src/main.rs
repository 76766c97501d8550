//! Measures lexgen against logos, re2c and flex. docs/performance.md describes the method.
//!
//! This program times no lexer itself and does not depend on lexgen. It builds each lexer as a
//! program of its own, in a crate such as a user would write, and has the programs take turns.

#![forbid(unsafe_code)]

mod build_time;
mod chart;
mod dynamic;
mod engine;
mod files;
mod forms;
mod groups;
mod inputs;
mod language;
mod peers;
mod programs;
mod quadratic;
mod race;
mod report;
mod results;
mod rules;
mod scaling;
mod scratch;
mod size;
mod statistics;
mod table;
mod throughput;
mod use_texts;
mod uses;
mod worker;

use clap::{Parser, Subcommand};
use std::path::PathBuf;
use std::process::ExitCode;

/// Measures lexgen against logos, re2c and flex, and prints Markdown tables.
///
/// With no subcommand, measures throughput on whole files, and then the uses.
#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    throughput: throughput::Options,
}

#[derive(Subcommand)]
enum Command {
    /// Fetch the inputs and build the lexers, but measure nothing
    Build(throughput::Selection),
    /// Scan an input again and again with one engine, for a profiler
    Loop {
        #[command(flatten)]
        selection: throughput::Selection,
        /// How many times to scan it
        #[arg(long, default_value_t = 100)]
        times: u32,
        /// The profiler, such as `perf record`
        #[arg(last = true)]
        profiler: Vec<String>,
    },
    /// Race the stand-in against logos in the ways that programs use a lexer
    Uses(uses::Options),
    /// Race rules that are given at run time against logos and regex-automata
    Dynamic(dynamic::Options),
    /// Time an input that makes a backtracking scanner quadratic
    Quadratic(quadratic::Options),
    /// Time streams, batches, threads and relexing against the plain loop
    Forms(forms::Options),
    /// Race captures and the fallback token against logos and re2c
    Groups(groups::Options),
    /// Time the build of a crate with a C lexer and its dependencies, from nothing
    Cold(build_time::Options),
    /// Time `cargo check` and a release build after a rule is edited
    Rebuild(build_time::Options),
    /// Count the bytes that a lexer adds to a program, and those of its tables
    Size(size::Options),
    /// Time the derive on ever larger specs
    Scaling(scaling::Options),
    /// Draw the results of a throughput run as an SVG chart
    Chart {
        /// The file to write
        output: PathBuf,
        /// What `--save` wrote [default: the last run]
        #[arg(long)]
        results: Option<PathBuf>,
    },
}

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: Arguments) -> anyhow::Result<()> {
    match arguments.command {
        None => throughput::run(&arguments.throughput),
        Some(Command::Build(selection)) => selection.prepare().map(drop),
        Some(Command::Loop {
            selection,
            times,
            profiler,
        }) => throughput::repeat(&selection, times, &profiler),
        Some(Command::Uses(options)) => uses::run(&options.path),
        Some(Command::Dynamic(options)) => dynamic::run(&options),
        Some(Command::Quadratic(options)) => quadratic::run(&options),
        Some(Command::Forms(options)) => forms::run(&options),
        Some(Command::Groups(options)) => groups::run(&options),
        Some(Command::Cold(options)) => build_time::cold(&options),
        Some(Command::Rebuild(options)) => build_time::rebuild(&options),
        Some(Command::Size(options)) => size::run(&options),
        Some(Command::Scaling(options)) => scaling::run(&options),
        Some(Command::Chart { output, results }) => {
            let rows = results::load(&results.unwrap_or_else(results::last_run))?;
            files::write(&output, chart::draw(&rows)?)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Running them would take minutes, so they are only parsed.
    #[test]
    fn the_commands_in_the_manual_are_valid() {
        let page = files::read(&files::root().join("docs/performance.md")).unwrap();
        let commands: Vec<_> = page
            .lines()
            .filter_map(|line| line.strip_prefix("cargo run -p "))
            .collect();
        assert!(!commands.is_empty());
        for command in commands {
            let command = command.replacen("lexgen-bench --", "lexgen-bench", 1);
            if let Err(error) = Arguments::try_parse_from(command.split_whitespace()) {
                panic!("{command}: {error}");
            }
        }
    }
}
