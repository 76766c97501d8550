//! The `lexgen` command: arguments, files and printing over `lexgen-core`.
//!
//! Each subcommand has a module with its `Args` and a `run` that gives an [`outcome::Outcome`].
//! Results go to standard output and all else to standard error.
#![forbid(unsafe_code)]

mod advice;
mod check;
mod completions;
mod diff;
mod explain;
mod generate;
mod lang;
mod load;
mod options;
mod outcome;
mod run;
mod stats;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

const AFTER_HELP: &str = "\
Examples:
  lexgen run scanner.l input.txt            List the tokens of a file
  lexgen check src/token.rs                 Find the faults in a derived lexer
  lexgen generate scanner.l -o scanner.rs   Write a scanner that needs no crate

Exit status:
  0  success, or yes
  1  a finding: a bad spec, unmatched input, a difference, or no
  2  wrong usage, or a file that cannot be read or written";

/// A lexer generator for Rust.
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Generate(generate::Args),
    Check(check::Args),
    Run(run::Args),
    Stats(stats::Args),
    Explain(explain::Args),
    Diff(diff::Args),
    Lang(lang::Args),
    Completions(completions::Args),
}

fn main() -> ExitCode {
    let cli = Cli::try_parse().unwrap_or_else(|error| advice::with_tip(error).exit());
    let outcome = match cli.command {
        Command::Generate(args) => generate::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Run(args) => run::run(&args),
        Command::Stats(args) => stats::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Diff(args) => diff::run(&args),
        Command::Lang(args) => lang::run(&args),
        Command::Completions(args) => completions::run(&args, Cli::command()),
    };
    outcome.map_or_else(outcome::Failure::report, |()| ExitCode::SUCCESS)
}
